package scene

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Euler returns the rotation about the world's X, then Y, then Z, in degrees.
func Euler(x, y, z float64) mgl64.Quat {
	about := func(degrees float64, axis mgl64.Vec3) mgl64.Quat {
		return mgl64.QuatRotate(mgl64.DegToRad(degrees), axis)
	}
	return about(z, mgl64.Vec3{0, 0, 1}).Mul(about(y, mgl64.Vec3{0, 1, 0})).Mul(about(x, mgl64.Vec3{1, 0, 0}))
}

// Facing returns the rotation of something at position that looks at target:
// its columns are right, up and back. Where up is parallel to the line of
// sight, -Z takes its place (or +Y, for a line along Z).
func Facing(position, target, up mgl64.Vec3) mgl64.Mat3 {
	back := position.Sub(target).Normalize()
	var right mgl64.Vec3
	for _, hint := range [...]mgl64.Vec3{up.Normalize(), {0, 0, -1}, {0, 1, 0}} {
		right = hint.Cross(back)
		if right.Len() > 1e-9 {
			break
		}
	}
	right = right.Normalize()
	return mgl64.Mat3FromCols(right, back.Cross(right), back)
}

// Bounds is a box along the axes.
type Bounds struct{ Min, Max mgl64.Vec3 }

// EmptyBounds returns the box that holds nothing.
func EmptyBounds() Bounds {
	inf := math.Inf(1)
	return Bounds{mgl64.Vec3{inf, inf, inf}, mgl64.Vec3{-inf, -inf, -inf}}
}

// Empty reports whether the box holds no point.
func (b Bounds) Empty() bool { return b.Min[0] > b.Max[0] }

// Center returns the middle of the box.
func (b Bounds) Center() mgl64.Vec3 { return b.Min.Add(b.Max).Mul(0.5) }

// Size returns the lengths of the box's sides.
func (b Bounds) Size() mgl64.Vec3 { return b.Max.Sub(b.Min) }

// Union returns the smallest box around both.
func (b Bounds) Union(other Bounds) Bounds {
	for i := range 3 {
		b.Min[i] = min(b.Min[i], other.Min[i])
		b.Max[i] = max(b.Max[i], other.Max[i])
	}
	return b
}

func (b Bounds) with(p [3]float32) Bounds {
	v := mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}
	return b.Union(Bounds{v, v})
}
