package physics

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/dynamics"
	"github.com/tarn3d/tarn/internal/physics/linear"
)

// ballast lowers a solid's centre of mass as far as the water carries it, and gives r the solid's mass. On land a body
// so keeps the centre that its shape gives it, and a ball rolls true.
func (own *solid) ballast(r *rigid, f *Floater) {
	// The share is 0 until the water bears half of its weight, and 1 from three quarters, so that bobbing does not stir it.
	share := mgl64.Clamp(4*f.displaced/own.rigid.Mass-2, 0, 1)
	bottom := r.hull.Bounds.Min[1] * r.scale[1]
	depth := share * r.Ballast * (own.centroid.Y - bottom)
	if depth != own.ballastDepth {
		own.ballastDepth = depth
		own.rigid.LocalCentre = own.centroid.Sub(linear.V(0, depth, 0))
		own.readMotion(r.Object)
	}
	r.Mass, r.bodyCentre = own.rigid.Mass, own.rigid.LocalCentre.Array()
	r.orient()
}

// load is [Floater.step] for a solid. It leaves the motion to the solver, so that the water and the contacts act together.
func (f *Floater) load(s *solids, body *dynamics.Body, r *rigid, level, seconds float64) {
	lastHeight, hasJumped := f.advance()
	if r.volume() == 0 || f.isAboard {
		f.displaced = 0
		return
	}
	water := f.motionAt(r, level)
	velocity, spin := body.Velocity.Array(), body.Spin.Array()
	otherGravity := s.Gravity.Add(linear.V(0, Gravity, 0))
	needsSubsteps := r.longestStep(spin) < seconds
	if needsSubsteps && body.IsAwake() && s.IsFree(body) && otherGravity == (linear.Vec{}) && f.mayTouch(r, level, velocity, seconds) {
		isCarried := !hasJumped && f.followSurface(r, level, lastHeight, seconds)
		velocity, spin = f.substep(r, level, water, isCarried, velocity, spin, seconds)
		// The solver moves it by a tick of its velocity and spin, so leave it that far back.
		body.Velocity, body.Spin = linear.VecOf(velocity), linear.VecOf(spin)
		body.Shift(
			linear.VecOf(r.Position.Add(r.centre)).AddScaled(body.Velocity, -seconds),
			linear.Exp(body.Spin.Scale(-seconds)).Mul(linear.QuatOf(r.Rotation)))
		body.Load.IsSet = true
		return
	}

	got := f.respond(r, level, &water, velocity, spin, seconds)
	if !got.isWet {
		return
	}
	force := linear.VecOf(got.impulse.Mul(1 / seconds).Add(water.acceleration.Mul(got.mass)))
	body.Load = dynamics.Load{
		// Weight and lift both follow the scene's gravity, so a body floats at the same draught under any.
		Force:   force.AddScaled(otherGravity, r.Mass-f.displaced),
		Torque:  linear.VecOf(r.toWorld(got.angularImpulse)).Scale(1 / seconds),
		Mass:    got.mass - r.Mass,
		Inertia: linear.VecOf(got.extraInertia),
		IsSet:   true,
	}
	if needsSubsteps {
		// The torque of lift is a spring, which one step must take implicitly. Its arm is at most the body's radius.
		stiffness := Gravity * f.displaced * r.size.Len() / 2
		body.Load.Inertia = body.Load.Inertia.Add(linear.Splat(seconds * seconds * stiffness))
	}
}
