// Package glsl converts the host's values to the types that shaders take.
package glsl

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// Bool is 1 for true and 0 for false.
func Bool(on bool) uint32 {
	if on {
		return 1
	}
	return 0
}

// Vec3 narrows a vector or a colour.
func Vec3[V ~[3]float64](v V) mgl32.Vec3 {
	return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])}
}

// Mat4 narrows a matrix.
func Mat4(m mgl64.Mat4) (narrow mgl32.Mat4) {
	for i, value := range m {
		narrow[i] = float32(value)
	}
	return narrow
}

// Rows gives the three rows of an affine matrix, after moving its result by -origin. In GLSL they are a mat3x4,
// which a point multiplies from the left.
func Rows(m mgl64.Mat4, origin mgl64.Vec3) (rows [3]mgl32.Vec4) {
	for r := range rows {
		rows[r] = mgl32.Vec4{float32(m[r]), float32(m[4+r]), float32(m[8+r]), float32(m[12+r] - origin[r])}
	}
	return rows
}

// Split gives a position as the sum of two float32 vectors, which hold 48 bits of it between them (Dekker 1971).
// relativeTo in draw/table.glsl subtracts one such position from another.
func Split(position mgl64.Vec3) (high, low mgl32.Vec3) {
	for axis, value := range position {
		high[axis] = float32(value)
		low[axis] = float32(value - float64(high[axis]))
	}
	return high, low
}
