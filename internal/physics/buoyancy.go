package physics

import "github.com/go-gl/mathgl/mgl64"

// Buoyancy is the force of water: lift, drag and added mass, and the thrust and steering of a body that is in it.
// The waves under each body are the Heights of its [Floater].
type Buoyancy struct {
	// Level returns the height of the surface at rest, and whether there is any water. It is called in each tick.
	Level func() (level float64, hasWater bool)
	// HasKeel gives a keel to each body that is longer than it is wide.
	HasKeel bool
	// DryHulls lists the open hulls that keep the water out. A body that lies in one is in air.
	DryHulls []DryHull

	holds []hold // the DryHulls, where this tick found them
}

// Apply passes over a body whose model is broken; [Body.Probes] has the error.
func (force *Buoyancy) Apply(bodies []*Body, seconds float64) {
	level, hasWater := force.Level()
	if !hasWater {
		return
	}
	force.placeHolds()
	var r rigid
	for _, b := range bodies {
		h, err := b.Hull()
		if err != nil {
			continue
		}
		f := b.Floater()
		f.shape(&r, b.Object, h)
		own := b.solid
		if own != nil {
			own.ballast(&r, f)
		}
		f.keel = keel{}
		if force.HasKeel {
			f.keel = keelOf(&r)
		}
		f.isAboard = force.isAboard(&r, level+f.middleHeight())
		if own != nil {
			f.load(b.world.solids, &own.rigid, &r, level, seconds)
		} else {
			f.step(&r, level, seconds)
		}
	}
}

// advance begins a tick. It returns the last one's middleHeight, and whether the Heights have jumped since.
func (f *Floater) advance() (lastHeight float64, hasJumped bool) {
	lastHeight, hasJumped = f.lastHeight, f.HasJumped
	f.lastHeight, f.HasJumped = f.middleHeight(), false
	return lastHeight, hasJumped
}

// step changes the motion of a body on which gravity has already acted, for one tick.
func (f *Floater) step(r *rigid, level, seconds float64) {
	lastHeight, hasJumped := f.advance()
	if r.volume() == 0 || f.isAboard {
		f.displaced = 0
		return
	}
	water := f.motionAt(r, level)
	// Gravity is taken back, as the implicit step must solve for it and the lift together.
	spin := toRadians(r.Spin)
	velocity := r.Velocity.Sub(fall(seconds)).Add(spin.Cross(r.centre))
	if r.longestStep(spin) < seconds && f.mayTouch(r, level, velocity, seconds) {
		isCarried := !hasJumped && f.followSurface(r, level, lastHeight, seconds)
		velocity, spin = f.substep(r, level, water, isCarried, velocity, spin, seconds)
		r.Velocity = velocity.Sub(spin.Cross(r.centre))
		// The world now moves every object by a tick of its velocity and spin, so leave it that far back.
		r.Position = r.Position.Sub(r.Velocity.Mul(seconds))
		turn(&r.Rotation, &r.Spin, -seconds)
		return
	}
	got := f.respond(r, level, &water, velocity, spin, seconds)
	if !got.isWet {
		return
	}
	// The world turns an object about its position, which must therefore swing round the centre of mass.
	centripetal := spin.Cross(spin.Cross(r.centre)).Mul(seconds)
	gained := water.addGain(got.impulse.Mul(1/got.mass), seconds)
	r.accelerate(gained.Sub(fall(seconds)).Sub(centripetal), got.bodySpin)
}

// response is what water and gravity do to a body in one step. If the body is wet, it is as seen from a frame that
// moves with the water, so the body also gains the velocity that the water does.
type response struct {
	isWet bool
	// impulse acts on the centre of mass, in the world's axes.
	impulse mgl64.Vec3
	// mass is the kilograms that resist it, with the added and the implicit mass. horizontalMass leaves out what
	// resists only heaving.
	mass, horizontalMass float64
	// bodySpin is the radians a second that it gains about the body axes.
	bodySpin mgl64.Vec3
	// angularImpulse gives it that, against its own inertia and the extraInertia. Both are about the body axes.
	angularImpulse, extraInertia mgl64.Vec3
}

// respond takes the velocity of the centre of mass, and the spin in radians a second, both in the world's axes.
func (f *Floater) respond(r *rigid, level float64, water *motion, velocity, spin mgl64.Vec3, seconds float64) response {
	velocity = velocity.Sub(water.velocity)
	l := f.loadOn(r, level, r.toBody(velocity), r.toBody(spin), seconds)
	newlyDisplaced := max(l.displaced-f.displaced, 0)
	f.displaced = l.displaced
	weight := fall(seconds).Mul(r.Mass)
	if l.implicitMass == 0 {
		return response{impulse: weight, mass: r.Mass, horizontalMass: r.Mass}
	}
	water.addInertialLoad(&l, r)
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
		angularImpulse: angularImpulse,
		extraInertia:   l.extraInertia,
	}
}

// fall is the velocity that gravity adds in some seconds.
func fall(seconds float64) mgl64.Vec3 { return mgl64.Vec3{0, -Gravity * seconds, 0} }
