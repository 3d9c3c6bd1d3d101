// Package geom has the few operations on boxes and matrices that mathgl lacks.
package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// TransformBox returns the axis-aligned box that holds a transformed one (Arvo 1990). A box is its centre and its
// half extents.
func TransformBox(m mgl64.Mat4, center, halfExtent mgl64.Vec3) (newCenter, newHalfExtent mgl64.Vec3) {
	TransformBoxTo(&newCenter, &newHalfExtent, &m, &center, &halfExtent)
	return newCenter, newHalfExtent
}

// TransformBoxTo is TransformBox without its copies, for a loop over many boxes.
func TransformBoxTo(newCenter, newHalfExtent *mgl64.Vec3, m *mgl64.Mat4, center, halfExtent *mgl64.Vec3) {
	x, y, z := center[0], center[1], center[2]
	width, height, depth := halfExtent[0], halfExtent[1], halfExtent[2]
	for row := range 3 {
		a, b, c := m[row], m[4+row], m[8+row]
		newCenter[row] = m[12+row] + a*x + b*y + c*z
		newHalfExtent[row] = math.Abs(a)*width + math.Abs(b)*height + math.Abs(c)*depth
	}
}

// CrossBox is the slab test, for a box about the origin. It returns the distances at which a line enters and leaves
// the box, in lengths of its direction. If the line misses, the first is the greater.
func CrossBox(from, direction, halfExtent mgl64.Vec3) (enter, exit float64) {
	const nearlyZero = 1e-30 // so that a line along a slab gives huge distances, and not NaN
	enter, exit = math.Inf(-1), math.Inf(1)
	for axis, speed := range direction {
		if speed == 0 {
			speed = nearlyZero
		}
		middle, half := -from[axis]/speed, halfExtent[axis]/math.Abs(speed)
		enter, exit = max(enter, middle-half), min(exit, middle+half)
	}
	return enter, exit
}

// Inverse scales a matrix to a determinant of ±1 before inverting it, as mathgl takes a small one for zero.
func Inverse(m mgl64.Mat4) mgl64.Mat4 {
	scale := math.Pow(math.Abs(m.Det()), -0.25)
	return m.Mul(scale).Inv().Mul(scale)
}

// Invertible gives a little thickness to what a scale of zero has flattened.
func Invertible(m mgl64.Mat4) mgl64.Mat4 {
	const thin = 1e-7
	for axis := range 3 {
		if m.Col(axis).Len() >= thin {
			continue
		}
		var across mgl64.Vec3
		across[axis] = 1
		normal := m.Col((axis + 1) % 3).Vec3().Cross(m.Col((axis + 2) % 3).Vec3())
		if normal.Len() > 0 {
			across = normal.Normalize()
		}
		m.SetCol(axis, across.Mul(thin).Vec4(0))
	}
	return m
}

// Mirrors reports whether an affine matrix reverses the winding of triangles: whether its determinant is negative.
func Mirrors(m *mgl64.Mat4) bool {
	return m[0]*(m[5]*m[10]-m[6]*m[9])-m[4]*(m[1]*m[10]-m[2]*m[9])+m[8]*(m[1]*m[6]-m[2]*m[5]) < 0
}

// Widen converts a matrix to float64.
func Widen(m mgl32.Mat4) (wide mgl64.Mat4) {
	for i, value := range m {
		wide[i] = float64(value)
	}
	return wide
}

// Narrow converts a matrix to float32.
func Narrow(m mgl64.Mat4) (narrow mgl32.Mat4) {
	for i, value := range m {
		narrow[i] = float32(value)
	}
	return narrow
}
