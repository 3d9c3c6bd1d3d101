package rendertest

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Ray is a half line. Distances along it are in lengths of its direction.
type Ray struct{ From, Direction mgl64.Vec3 }

// At returns the point at a distance.
func (r Ray) At(distance float64) mgl64.Vec3 { return r.From.Add(r.Direction.Mul(distance)) }

// Ground returns the distance to the plane y = 0, or infinity.
func (r Ray) Ground() float64 {
	distance := -r.From[1] / r.Direction[1]
	if distance > 0 {
		return distance
	}
	return math.Inf(1)
}

// Box returns the distance to a box along the axes, or infinity.
func (r Ray) Box(center, size mgl64.Vec3) float64 {
	enter, leave := 0.0, math.Inf(1)
	for axis := range center {
		low := (center[axis] - size[axis]/2 - r.From[axis]) / r.Direction[axis]
		high := (center[axis] + size[axis]/2 - r.From[axis]) / r.Direction[axis]
		enter, leave = max(enter, min(low, high)), min(leave, max(low, high))
	}
	if enter <= leave {
		return enter
	}
	return math.Inf(1)
}

// Sphere returns the normal where a ray of unit direction first meets a sphere, if it does.
func (r Ray) Sphere(center mgl64.Vec3, radius float64) (normal mgl64.Vec3, hit bool) {
	along := center.Sub(r.From).Dot(r.Direction)
	inside := radius*radius - r.At(along).Sub(center).LenSqr()
	return r.At(along - math.Sqrt(inside)).Sub(center).Mul(1 / radius), inside > 0
}
