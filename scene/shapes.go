package scene

import (
	"math"
	"sync"

	"github.com/go-gl/mathgl/mgl32"
)

// Plane returns the shared model of a 1 m square that faces +Y. A texture's
// top row lies at -Z and its left column at -X.
func Plane() *Model { return plane() }

// Box returns the shared model of a 1 m cube, with a whole texture on each face.
func Box() *Model { return box() }

// Sphere returns the shared model of a ball 1 m across, with its poles on Y.
func Sphere() *Model { return sphere() }

// Cylinder returns the shared model of a closed cylinder about Y, 1 m across
// and 1 m tall.
func Cylinder() *Model { return cylinder() }

// Torus returns the shared model of a ring about Y, 1 m across and 0.3 m thick.
func Torus() *Model { return torus() }

// segments is how many faces a round shape has about its axis.
const segments = 48

var (
	axisX, axisY, axisZ = mgl32.Vec3{1, 0, 0}, mgl32.Vec3{0, 1, 0}, mgl32.Vec3{0, 0, 1}

	plane = shape(func(m *Mesh) { m.addSquare(axisY, axisX, 0) })

	box = shape(func(m *Mesh) {
		for _, side := range [...]mgl32.Vec3{axisX, axisZ, axisX.Mul(-1), axisZ.Mul(-1)} {
			m.addSquare(side, axisY.Cross(side), 0.5)
		}
		m.addSquare(axisY, axisX, 0.5)
		m.addSquare(axisY.Mul(-1), axisX, 0.5)
	})

	sphere = shape(func(m *Mesh) {
		m.addLathe(segments/2, func(v float32) (position, normal mgl32.Vec2) {
			sin, cos := sinCosOfTurn(v / 2)
			return mgl32.Vec2{sin / 2, cos / 2}, mgl32.Vec2{sin, cos}
		})
	})

	cylinder = shape(func(m *Mesh) {
		m.addLathe(1, func(v float32) (position, normal mgl32.Vec2) {
			return mgl32.Vec2{0.5, 0.5 - v}, mgl32.Vec2{1, 0}
		})
		m.addCap(1)
		m.addCap(-1)
	})

	torus = shape(func(m *Mesh) {
		const tube = 0.15
		m.addLathe(segments/2, func(v float32) (position, normal mgl32.Vec2) {
			sin, cos := sinCosOfTurn(v)
			return mgl32.Vec2{0.5 - tube - tube*cos, tube * sin}, mgl32.Vec2{-cos, sin}
		})
	})
)

func shape(build func(*Mesh)) func() *Model {
	return sync.OnceValue(func() *Model {
		var m Mesh
		build(&m)
		return NewModel(&m)
	})
}

// sinCosOfTurn returns the sine and cosine of a fraction of a circle. Rounding makes
// seams and poles meet exactly, so that closed shapes have no cracks.
func sinCosOfTurn(fraction float32) (sin, cos float32) {
	const steps = 4 * segments
	s, c := math.Sincos(2 * math.Pi * math.Mod(math.Round(float64(fraction)*steps)+steps, steps) / steps)
	return float32(math.Round(s*1e9) / 1e9), float32(math.Round(c*1e9) / 1e9)
}

func (m *Mesh) addVertex(position, normal, tangent mgl32.Vec3, u, v float32) {
	m.Positions = append(m.Positions, position)
	m.Normals = append(m.Normals, normal)
	m.Tangents = append(m.Tangents, tangent.Vec4(1))
	m.UVs[0] = append(m.UVs[0], mgl32.Vec2{u, v})
}

// addGrid adds a patch whose vertices come from a function of u and v. It
// leaves out the triangles that collapse at a pole.
func (m *Mesh) addGrid(columns, rows uint32, addVertex func(u, v float32)) {
	first := uint32(len(m.Positions))
	for row := range rows + 1 {
		for column := range columns + 1 {
			addVertex(float32(column)/float32(columns), float32(row)/float32(rows))
		}
	}
	for row := range rows {
		for column := range columns {
			above := first + row*(columns+1) + column
			below := above + columns + 1
			if m.Positions[above] != m.Positions[above+1] {
				m.Indices = append(m.Indices, above, below, above+1)
			}
			if m.Positions[below] != m.Positions[below+1] {
				m.Indices = append(m.Indices, above+1, below, below+1)
			}
		}
	}
}

func (m *Mesh) addSquare(normal, right mgl32.Vec3, distance float32) {
	down := right.Cross(normal)
	m.addGrid(1, 1, func(u, v float32) {
		m.addVertex(normal.Mul(distance).Add(right.Mul(u-0.5)).Add(down.Mul(v-0.5)), normal, right, u, v)
	})
}

// addLathe turns a profile of (radius, height) about Y. The seam is at -Z.
func (m *Mesh) addLathe(rows uint32, profile func(v float32) (position, normal mgl32.Vec2)) {
	m.addGrid(segments, rows, func(u, v float32) {
		sin, cos := sinCosOfTurn(u - 0.5)
		p, n := profile(v)
		m.addVertex(mgl32.Vec3{p[0] * sin, p[1], p[0] * cos}, mgl32.Vec3{n[0] * sin, n[1], n[0] * cos}, mgl32.Vec3{cos, 0, -sin}, u, v)
	})
}

// addCap closes the cylinder's top (side 1) or bottom (side -1).
func (m *Mesh) addCap(side float32) {
	m.addGrid(segments, 1, func(u, v float32) {
		sin, cos := sinCosOfTurn(side * u)
		x, z := v*sin/2, v*cos/2
		m.addVertex(mgl32.Vec3{x, side / 2, z}, axisY.Mul(side), axisX, 0.5+x, 0.5+side*z)
	})
}
