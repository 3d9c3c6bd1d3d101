package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// maxSubsteps bounds the cost of one body in one tick.
const maxSubsteps = 256

// longestStep is the longest time step, in seconds, that is accurate for a body. Its spin is in radians a second.
func (r *rigid) longestStep(spin mgl64.Vec3) float64 {
	// A step may cover this many radians of spinning, or of the phase of rocking.
	const angle = 0.5
	// The torque of lift about the centre of mass is explicit. It rocks a body like a pendulum that is
	// about as long as its least radius of gyration.
	rocking := angle * math.Sqrt(r.leastRadius()/Gravity)
	// The implicit lift brakes a body from 2 g t² above the surface, and lets it down by as little as an eighth
	// of its draught in each step t. It so takes up to 16 g t³ / draught seconds to settle.
	const settlingSeconds = 2
	thickness := min(r.size[0], r.size[1], r.size[2])
	draught := thickness * min(r.Mass/(WaterDensity*r.volume()), 1)
	settling := math.Cbrt(settlingSeconds * draught / (16 * Gravity))
	return min(rocking, settling, angle/spin.Len())
}

// leastRadius is the smallest radius of gyration, in metres.
func (r *rigid) leastRadius() float64 {
	return math.Sqrt(min(r.unitInertia[0], r.unitInertia[1], r.unitInertia[2]))
}

// clearance is the metres between a body's box and a surface at some height above the level, on either side of it.
func (r *rigid) clearance(level, height float64) float64 {
	return max(math.Abs(r.Position[1]+r.boxCentre[1]-level-height)-r.halfExtent[1], 0)
}

// mayTouch reports whether a body can be in the water during a tick, however it turns.
func (f *Floater) mayTouch(r *rigid, level float64, velocity mgl64.Vec3, seconds float64) bool {
	lowest := r.Position[1] + r.centre[1] - r.boxCentre.Sub(r.centre).Len() - r.halfExtent.Len()
	drop := max(-velocity[1], 0)*seconds + 3*Gravity*seconds*seconds
	_, crest := f.heightRange()
	return lowest-drop < level+crest
}

// followSurface lifts a body with the water around it, and reports whether it did. Between two ticks the surface can
// rise by many times a small body's size, and would leave it behind. It gains no speed from this, so a sudden wave
// cannot throw it. lastHeight is the last tick's middleHeight.
func (f *Floater) followSurface(r *rigid, level, lastHeight, seconds float64) bool {
	const (
		surfaceLayer = 1  // metres; a body whose top is deeper does not move with the waves
		fastestRise  = 10 // metres a second, which is over twice that of a storm's waves
	)
	height := f.middleHeight()
	clearance := r.clearance(level, height)
	if !(f.displaced > 0 && clearance < surfaceLayer) {
		return false
	}
	// A surface that arrives at the body faster than any wave is other water than the body was in.
	rise := height - lastHeight
	if math.Abs(rise) > fastestRise*seconds {
		if r.clearance(level, lastHeight) > clearance || math.Abs(rise) > surfaceLayer+fastestRise*seconds {
			return false
		}
	}
	r.Position[1] += rise
	return true
}

// substep moves a body through a tick in steps that are short enough for it, from the velocity of its centre of
// mass and its spin in radians a second, which it returns as they end. The surface stands still meanwhile. A body that
// followSurface has carried has already risen with the water, and so moves up only by its velocity through the water.
func (f *Floater) substep(r *rigid, level float64, water motion, isCarried bool, velocity, spin mgl64.Vec3, seconds float64) (_, _ mgl64.Vec3) {
	centre := r.Position.Add(r.centre)
	for left := seconds; left > 0; {
		// It may not jump far past the surface, since the water would not have slowed it on the way.
		crossing := (r.clearance(level, f.middleHeight()) + r.leastRadius()) / math.Abs(velocity[1])
		longest := max(min(r.longestStep(spin), crossing), seconds/maxSubsteps)
		step := left / math.Ceil(left/longest)
		got := f.respond(r, level, &water, velocity, spin, step)
		// For a thin, light body the implicit term of lift dwarfs its mass. It resists only vertical motion,
		// or it would cancel the horizontal drag.
		velocity = velocity.Add(divide(got.impulse, mgl64.Vec3{got.horizontalMass, got.mass, got.horizontalMass}))
		if got.isWet {
			velocity = water.addGain(velocity, step)
		}
		water.velocity = water.addGain(water.velocity, step)
		spin = spin.Add(r.toWorld(got.bodySpin))
		centre = centre.Add(velocity.Mul(step))
		if isCarried {
			centre[1] -= water.velocity[1] * step
		}
		r.Spin = toDegrees(spin)
		turn(&r.Rotation, &r.Spin, step)
		r.orient()
		r.Position = centre.Sub(r.centre)
		left -= step
	}
	return velocity, spin
}
