package water

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
)

// maxBodySubsteps bounds the cost of one body in one tick.
const maxBodySubsteps = 256

// longestStep is the longest time step, in seconds, that is accurate for a body. Its spin is in radians a second.
func (r *rigid) longestStep(spin mgl64.Vec3) float64 {
	// A step may cover this many radians of spinning, or of the phase of rocking.
	const angle = 0.5
	// The torque of lift about the centre of mass is explicit. It rocks a body like a pendulum that is
	// about as long as its least radius of gyration.
	rocking := angle * math.Sqrt(r.leastRadius()/physics.Gravity)
	// The implicit lift brakes a body from 2 g t² above the surface, and lets it down by as little as an eighth
	// of its draught in each step t. It so takes up to 16 g t³ / draught seconds to settle.
	const settlingSeconds = 2
	size := multiply(r.hull.Bounds.Size(), r.scale)
	thickness := min(math.Abs(size[0]), math.Abs(size[1]), math.Abs(size[2]))
	draught := thickness * min(r.Mass/(density*r.volume()), 1)
	settling := math.Cbrt(settlingSeconds * draught / (16 * physics.Gravity))
	return min(rocking, settling, angle/spin.Len())
}

// leastRadius is the smallest radius of gyration, in metres.
func (r *rigid) leastRadius() float64 {
	return math.Sqrt(min(r.gyration[0], r.gyration[1], r.gyration[2]))
}

// clearance is the metres between a body's box and the surface, on either side of it.
func (f *floater) clearance(r *rigid, level float64) float64 {
	return max(math.Abs(r.Position[1]+r.middle[1]-level-f.heightAt(0, 0))-r.reach[1], 0)
}

// mayTouch reports whether a body can be in the water during a tick, however it turns.
func (f *floater) mayTouch(r *rigid, level float64, velocity mgl64.Vec3, seconds float64) bool {
	lowest := r.Position[1] + r.centre[1] - r.middle.Sub(r.centre).Len() - r.reach.Len()
	drop := max(-velocity[1], 0)*seconds + 3*physics.Gravity*seconds*seconds
	return lowest-drop < level+slices.Max(f.heights[:])
}

// carry lifts a body with the water around it. Between two ticks the surface can rise by many times a small
// body's size, and would leave it behind. It gains no speed from this, so a sudden wave cannot throw it.
func (f *floater) carry(r *rigid, level, rise float64) {
	if f.displaced > 0 && f.clearance(r, level) < sunkDepth {
		r.Position[1] += rise
	}
}

// substep moves a body through a tick in steps that are short enough for it, from the velocity of its centre of
// mass and its spin in radians a second.
func (f *floater) substep(r *rigid, level float64, velocity, spin mgl64.Vec3, seconds float64) {
	centre := r.Position.Add(r.centre)
	for left := seconds; left > 0; {
		// It may not jump far past the surface, since the water would not have slowed it on the way.
		crossing := (f.clearance(r, level) + r.leastRadius()) / math.Abs(velocity[1])
		longest := max(min(r.longestStep(spin), crossing), seconds/maxBodySubsteps)
		step := left / math.Ceil(left/longest)
		got := f.respond(r, level, velocity, spin, step)
		// For a thin, light body the implicit term of lift dwarfs its mass. It resists only vertical motion,
		// or it would cancel the horizontal drag.
		velocity = velocity.Add(divide(got.impulse, mgl64.Vec3{got.glidingMass, got.mass, got.glidingMass}))
		spin = spin.Add(r.rotation.Mul3x1(got.ownSpin))
		centre = centre.Add(velocity.Mul(step))
		r.Rotation = integrateRotation(r.Rotation, spin, step)
		r.orient()
		r.Position = centre.Sub(r.centre)
		left -= step
	}
	r.Velocity = velocity.Sub(spin.Cross(r.centre))
	r.Spin = spin.Mul(180 / math.Pi)
	// The world now moves every object by a tick of its velocity and spin, so leave it that far back.
	r.Position = r.Position.Sub(r.Velocity.Mul(seconds))
	r.Rotation = integrateRotation(r.Rotation, spin, -seconds)
}

// integrateRotation is a rotation after some seconds of a spin, in radians a second.
func integrateRotation(rotation mgl64.Quat, spin mgl64.Vec3, seconds float64) mgl64.Quat {
	rate := spin.Len()
	if rate == 0 {
		return rotation
	}
	return mgl64.QuatRotate(rate*seconds, spin.Mul(1/rate)).Mul(rotation).Normalize()
}
