package linear

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Quat is a rotation, as a quaternion of unit length.
type Quat struct {
	V Vec
	W float64
}

// QuatOf converts from mathgl, whose quaternion may have any length.
func QuatOf(q mgl64.Quat) Quat { return Quat{VecOf(q.V), q.W}.Unit() }

// Array converts to mathgl.
func (q Quat) Array() mgl64.Quat { return mgl64.Quat{W: q.W, V: q.V.Array()} }

// Exp returns the rotation about a vector by its length in radians.
func Exp(turn Vec) Quat {
	angle := turn.Len()
	if angle == 0 {
		return Quat{W: 1}
	}
	sin, cos := math.Sincos(angle / 2)
	return Quat{turn.Scale(sin / angle), cos}
}

// Log undoes Exp, by the shorter way round.
func (q Quat) Log() Vec {
	sin := q.V.Len()
	if sin == 0 {
		return Vec{}
	}
	angle := 2 * math.Atan2(sin, math.Abs(q.W))
	return q.V.Scale(math.Copysign(angle, q.W) / sin)
}

// Mul returns the rotation by r, and then by q.
func (q Quat) Mul(r Quat) Quat {
	return Quat{q.V.Cross(r.V).AddScaled(r.V, q.W).AddScaled(q.V, r.W), q.W*r.W - q.V.Dot(r.V)}
}

// Inverse undoes the rotation.
func (q Quat) Inverse() Quat { return Quat{q.V.Neg(), q.W} }

// Unit removes what rounding has added to the length.
func (q Quat) Unit() Quat {
	scale := 1 / math.Sqrt(q.V.LenSqr()+q.W*q.W)
	return Quat{q.V.Scale(scale), q.W * scale}
}

// Apply rotates a vector.
func (q Quat) Apply(v Vec) Vec {
	t := q.V.Cross(v).Scale(2)
	return v.AddScaled(t, q.W).Add(q.V.Cross(t))
}

// Mat returns the rotation as a matrix.
func (q Quat) Mat() Mat {
	x, y, z, w := q.V.X, q.V.Y, q.V.Z, q.W
	return Mat{
		Vec{1 - 2*(y*y+z*z), 2 * (x*y + w*z), 2 * (x*z - w*y)},
		Vec{2 * (x*y - w*z), 1 - 2*(x*x+z*z), 2 * (y*z + w*x)},
		Vec{2 * (x*z + w*y), 2 * (y*z - w*x), 1 - 2*(x*x+y*y)},
	}
}
