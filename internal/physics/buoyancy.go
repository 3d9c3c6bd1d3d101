package physics

import "github.com/go-gl/mathgl/mgl64"

// Buoyancy is the force of water: lift, drag and added mass, and the thrust and steering of a body that is in it. It
// must come after gravity. The waves under each body are the Heights of its [Floater].
type Buoyancy struct {
	// Level returns the height of the surface at rest, and whether there is any water. It is called in each tick.
	Level func() (level float64, hasWater bool)
}

// Apply passes over a body whose model is broken; [Body.Probes] has the error.
func (force *Buoyancy) Apply(bodies []*Body, seconds float64) {
	level, hasWater := force.Level()
	if !hasWater {
		return
	}
	var r rigid
	for _, b := range bodies {
		h, err := b.hull()
		if err != nil {
			continue
		}
		f := b.Floater()
		f.shape(&r, b.Object, h)
		f.step(&r, level, seconds)
	}
}

// step changes the motion of a body on which gravity has already acted, for one tick.
func (f *Floater) step(r *rigid, level, seconds float64) {
	height := f.middleHeight()
	rise := height - f.lastHeight
	f.lastHeight = height
	if r.volume() == 0 {
		f.displaced = 0
		return
	}
	// Gravity is taken back, as the implicit step must solve for it and the lift together.
	spin := toRadians(r.Spin)
	velocity := r.Velocity.Sub(fall(seconds)).Add(spin.Cross(r.centre))
	if r.longestStep(spin) < seconds && f.mayTouch(r, level, velocity, seconds) {
		f.followSurface(r, level, rise)
		f.substep(r, level, velocity, spin, seconds)
		return
	}
	got := f.respond(r, level, velocity, spin, seconds)
	if !got.isWet {
		return
	}
	// The world turns an object about its position, which must therefore swing round the centre of mass.
	centripetal := spin.Cross(spin.Cross(r.centre)).Mul(seconds)
	r.accelerate(got.impulse.Mul(1/got.mass).Sub(fall(seconds)).Sub(centripetal), got.bodySpin)
}

// response is what water and gravity do to a body in one step.
type response struct {
	isWet bool
	// impulse acts on the centre of mass, in the world's axes.
	impulse mgl64.Vec3
	// mass is the kilograms that resist it, with the added and the implicit mass. horizontalMass leaves out what
	// resists only heaving.
	mass, horizontalMass float64
	// bodySpin is the radians a second that it gains about the body axes.
	bodySpin mgl64.Vec3
}

// respond takes the velocity of the centre of mass, and the spin in radians a second, both in the world's axes.
func (f *Floater) respond(r *rigid, level float64, velocity, spin mgl64.Vec3, seconds float64) response {
	l := f.loadOn(r, level, r.toBody(velocity), r.toBody(spin), seconds)
	newlyDisplaced := max(l.displaced-f.displaced, 0)
	f.displaced = l.displaced
	weight := fall(seconds).Mul(r.Mass)
	if l.implicitMass == 0 {
		return response{impulse: weight, mass: r.Mass, horizontalMass: r.Mass}
	}
	impulse := r.toWorld(l.force.Add(r.Thrust)).Mul(seconds).Add(weight)
	// Slamming: a falling body shares its momentum with the added mass that it gains.
	impulse[1] -= addedMass * newlyDisplaced * min(velocity[1], 0)
	angularImpulse := l.torque.Add(mgl64.Vec3{0, r.Steering, 0}).Mul(seconds)
	mass := r.Mass + addedMass*l.displaced
	return response{
		isWet:          true,
		impulse:        impulse,
		mass:           mass + l.implicitMass,
		horizontalMass: mass + l.implicitDragMass,
		bodySpin:       divide(angularImpulse, r.inertia().Add(l.extraInertia)),
	}
}

// fall is the velocity that gravity adds in some seconds.
func fall(seconds float64) mgl64.Vec3 { return mgl64.Vec3{0, -Gravity * seconds, 0} }
