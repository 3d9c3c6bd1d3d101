package dynamics

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// Body is a rigid body. One with no mass is kinematic: it goes where it is put, and nothing pushes it. The zero value,
// with a Rotation, is one that stands at the origin. It belongs to a world through its colliders and joints.
//
// Call [World.Place] after changing where it is, and [World.Rouse] after changing its motion or its mass. Whether it has
// a mass must not change while it has colliders.
type Body struct {
	// Object names a dynamic one in [World.Woken].
	Object *scene.Object
	// Centre is its centre of mass in the world, and LocalCentre the same point in its own frame.
	Centre, LocalCentre Vec
	Rotation            linear.Quat
	// Velocity is that of its centre of mass, and Spin is in radians a second about the world's axes.
	Velocity, Spin Vec
	Mass           float64
	// Inertia is about its centre of mass, along its own axes.
	Inertia linear.Mat
	Load    Load

	colliders []*Collider
	joints    []*Joint
	// frame is world from body.
	frame linear.Affine
	// slot is 1 more than its index in World.active, or 0. It is also the index of its state in the solver.
	slot                    int
	isNewlyAwake, isRemoved bool
	// goal is where a kinematic body will be after this step.
	goal struct {
		centre   Vec
		rotation linear.Quat
	}
	// moved is how far the last step took it.
	moved Vec
	// constrained is the last step in which it had a contact or a joint.
	constrained int64
	restSeconds float64
}

// Load is what a fluid does to a body during a step. The zero value is none.
type Load struct {
	// Force takes the place of the body's weight. It acts on the centre of mass, and it and Torque are in the world's axes.
	Force, Torque Vec
	// Mass and Inertia, about the body's own axes, add to the body's. Contacts must push them too, or the fluid would
	// carry only a share of what rests on the body.
	Mass    float64
	Inertia Vec
	// IsSet says that there is a load. The body cannot sleep under one.
	IsSet bool
}

// IsDynamic reports whether forces move the body.
func (b *Body) IsDynamic() bool { return b.Mass > 0 }

// IsAwake reports whether the next step will visit the body.
func (b *Body) IsAwake() bool { return b.slot > 0 }

// Origin is where the origin of the body's frame is in the world.
func (b *Body) Origin() Vec { return b.Centre.Sub(b.Rotation.Apply(b.LocalCentre)) }

// IsFree reports whether the last step found the body with no contact and no joint.
func (w *World) IsFree(b *Body) bool { return b.constrained != w.steps && len(b.joints) == 0 }

func (b *Body) acceleration(gravity Vec) Vec {
	switch {
	case !b.IsDynamic():
		return Vec{}
	case b.Load.IsSet:
		return b.Load.Force.Scale(1 / (b.Mass + b.Load.Mass))
	}
	return gravity
}

// place brings the frame and the colliders to where the body is.
func (b *Body) place() {
	b.frame.Linear = b.Rotation.Mat()
	b.frame.Offset = b.Centre.Sub(b.frame.Linear.Apply(b.LocalCentre))
	for _, c := range b.colliders {
		c.place()
	}
}

// Wake has the next step visit a dynamic body.
func (w *World) Wake(b *Body) {
	if b.IsDynamic() && !b.IsAwake() {
		b.restSeconds = 0
		w.activate(b)
	}
}

// Rouse is Wake, and keeps a body that is awake already from falling asleep just yet.
func (w *World) Rouse(b *Body) {
	w.Wake(b)
	b.restSeconds = 0
}

// Shift moves a body that is awake by a little, which wakes nothing.
func (b *Body) Shift(centre Vec, rotation linear.Quat) {
	b.Centre, b.Rotation = centre, rotation
	b.place()
}

func (w *World) activate(b *Body) {
	if !b.IsAwake() && !b.isRemoved {
		w.active = append(w.active, b)
		b.slot = len(w.active)
		b.isNewlyAwake = true
	}
}

// Place takes note that a body is somewhere else, with no motion between. What it touched wakes.
func (w *World) Place(b *Body) {
	b.place()
	b.goal.centre, b.goal.rotation = b.Centre, b.Rotation
	for _, c := range b.colliders {
		w.wakeAround(c)
	}
	w.activate(b)
}

// Drive has the next step move a kinematic body to a place, at an even speed.
func (w *World) Drive(b *Body, centre Vec, rotation linear.Quat, seconds float64) {
	b.goal.centre, b.goal.rotation = centre, rotation
	b.Velocity = centre.Sub(b.Centre).Scale(1 / seconds)
	b.Spin = rotation.Mul(b.Rotation.Inverse()).Log().Scale(1 / seconds)
	w.activate(b)
}

// Remove takes away a body for good, with its colliders and its joints.
func (w *World) Remove(b *Body) {
	b.isRemoved = true
	for len(b.colliders) > 0 {
		w.RemoveCollider(b.colliders[len(b.colliders)-1])
	}
	for len(b.joints) > 0 {
		w.RemoveJoint(b.joints[len(b.joints)-1])
	}
	if b.IsAwake() {
		last := len(w.active) - 1
		w.active[b.slot-1] = w.active[last]
		w.active[last].slot = b.slot
		w.active = slices.Delete(w.active, last, last+1)
		b.slot = 0
	}
}

// rotate turns the body by what the solver found, and gives it the spin that it has afterwards.
//
// The solver holds the inertia still for the whole step. What it finds is really an angular momentum, and the spin
// follows from that and the new rotation. So a body tumbles and precesses with no gyroscopic torque to integrate, and
// keeps its angular momentum exactly.
func (b *Body) rotate(turned, spin Vec, seconds float64) {
	const slight = 0.01 // radians in a step
	if b.Load.IsSet || b.isIsotropic() {
		b.Rotation = linear.Exp(turned).Mul(b.Rotation).Unit()
		b.Spin = spin
		return
	}
	momentum := b.Rotation.Apply(b.Inertia.Apply(b.Rotation.Inverse().Apply(spin)))
	inverse := b.Inertia.Inverse()
	spinAt := func(q linear.Quat) Vec { return q.Apply(inverse.Apply(q.Inverse().Apply(momentum))) }

	angle := spin.Len() * seconds
	if angle > slight && len(b.joints) == 0 {
		// The even turn that the solver assumed gives way to a free one, by the midpoint method.
		const longest, mostSteps = 0.1, 64 // radians
		steps := min(math.Ceil(angle/longest), mostSteps)
		for range int(steps) {
			middle := linear.Exp(spinAt(b.Rotation).Scale(seconds / steps / 2)).Mul(b.Rotation)
			b.Rotation = linear.Exp(spinAt(middle).Scale(seconds / steps)).Mul(b.Rotation)
		}
		turned = turned.AddScaled(spin, -seconds)
	}
	b.Rotation = linear.Exp(turned).Mul(b.Rotation).Unit()
	b.Spin = spinAt(b.Rotation)

	// The small error that is left must not add energy.
	before, after := spin.Dot(momentum), b.Spin.Dot(momentum)
	if after > before {
		b.Spin = b.Spin.Scale(math.Sqrt(max(before, 0) / after))
	}
}

// isIsotropic reports whether the inertia is the same about every axis, as a ball's and a cube's is.
func (b *Body) isIsotropic() bool { return b.Inertia == linear.Diagonal(linear.Splat(b.Inertia.X.X)) }
