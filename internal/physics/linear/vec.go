// Package linear is the vector algebra of collisions and contacts. Its types are structs of scalars, because Go keeps
// those in registers, and arrays such as mathgl's in memory, which makes a solver several times slower.
package linear

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Vec is a vector or a point.
type Vec struct{ X, Y, Z float64 }

// V returns a vector.
func V(x, y, z float64) Vec { return Vec{x, y, z} }

// Splat returns the vector whose components are all the same.
func Splat(s float64) Vec { return Vec{s, s, s} }

// VecOf converts from mathgl.
func VecOf(v mgl64.Vec3) Vec { return Vec{v[0], v[1], v[2]} }

// Array converts to mathgl.
func (a Vec) Array() mgl64.Vec3 { return mgl64.Vec3{a.X, a.Y, a.Z} }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Neg returns -a.
func (a Vec) Neg() Vec { return Vec{-a.X, -a.Y, -a.Z} }

// Scale returns s a.
func (a Vec) Scale(s float64) Vec { return Vec{a.X * s, a.Y * s, a.Z * s} }

// AddScaled returns a + s b.
func (a Vec) AddScaled(b Vec, s float64) Vec { return Vec{a.X + b.X*s, a.Y + b.Y*s, a.Z + b.Z*s} }

// Times multiplies each component by b's.
func (a Vec) Times(b Vec) Vec { return Vec{a.X * b.X, a.Y * b.Y, a.Z * b.Z} }

// Abs drops the sign of each component.
func (a Vec) Abs() Vec { return Vec{math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)} }

// Dot returns a · b.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns a × b.
func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// LenSqr is the square of the length.
func (a Vec) LenSqr() float64 { return a.Dot(a) }

// Len is the length.
func (a Vec) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Least is the smallest component.
func (a Vec) Least() float64 { return min(a.X, a.Y, a.Z) }

// Unit scales the vector to a length of 1. One with no length stays zero.
func (a Vec) Unit() Vec {
	length := a.Len()
	if length == 0 {
		return Vec{}
	}
	return a.Scale(1 / length)
}

// Reject returns the part of a that is at right angles to a unit vector.
func (a Vec) Reject(unit Vec) Vec { return a.AddScaled(unit, -a.Dot(unit)) }

// Tangents completes a unit vector to a right-handed orthonormal basis (u, v, a). They vary smoothly around each of the
// world's axes, where most normals lie.
func (a Vec) Tangents() (u, v Vec) {
	if math.Abs(a.X) > 0.6 {
		u = Vec{a.Y, -a.X, 0}.Unit()
	} else {
		u = Vec{0, a.Z, -a.Y}.Unit()
	}
	return u, a.Cross(u)
}
