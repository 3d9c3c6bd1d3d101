// Package physics moves a scene's objects in fixed ticks, under a list of forces. It knows nothing of Vulkan.
//
// Units are metres, seconds and kilograms. A tick costs time only for the bodies that are awake.
package physics

import (
	"slices"

	"github.com/tarn3d/tarn/scene"
)

// Gravity is the acceleration of objects with a mass, along -Y.
const Gravity = 9.81

// Force changes the velocities and spins of bodies.
type Force interface {
	// Apply acts for one tick. The bodies are all the dynamic ones, in no particular order.
	Apply(bodies []*Body, seconds float64)
}

type gravity struct{}

func (gravity) Apply(bodies []*Body, seconds float64) {
	for _, b := range bodies {
		b.Object.Velocity[1] -= Gravity * seconds
	}
}

// World owns the bodies, and the forces on them.
type World struct {
	forces         []Force
	awake, dynamic []*Body
}

// NewWorld returns a world with no bodies, and no force but gravity.
func NewWorld() *World { return &World{forces: []Force{gravity{}}} }

// AddForce appends a force, which acts after those before it. Adding it again does nothing.
func (w *World) AddForce(f Force) {
	if !slices.Contains(w.forces, f) {
		w.forces = append(w.forces, f)
	}
}

// RemoveForce undoes AddForce.
func (w *World) RemoveForce(f Force) {
	w.forces = slices.DeleteFunc(w.forces, func(other Force) bool { return other == f })
}

// Add makes a body stand for an object. The caller holds the body, so that it can lie beside the caller's own data.
func (w *World) Add(b *Body, o *scene.Object) {
	*b = Body{Object: o, before: TransformOf(o), after: TransformOf(o)}
	if b.moves() {
		w.Wake(b)
	}
}

// Remove takes a body out of the world for good.
func (w *World) Remove(b *Body) { b.isRemoved = true }

// Wake must be called when the program has changed a body's object.
func (w *World) Wake(b *Body) {
	if !b.awake {
		b.awake = true
		w.awake = append(w.awake, b)
	}
}

// Dynamic lists the bodies that forces acted on in the last step.
func (w *World) Dynamic() []*Body { return w.dynamic }

// Step runs one tick, and writes the results to the objects.
func (w *World) Step(seconds float64) {
	clear(w.dynamic)
	w.dynamic = w.dynamic[:0]
	for _, b := range w.awake {
		if b.IsDynamic() && !b.isRemoved {
			w.dynamic = append(w.dynamic, b)
		}
	}
	for _, f := range w.forces {
		f.Apply(w.dynamic, seconds)
	}
	w.awake = slices.DeleteFunc(w.awake, func(b *Body) (sleeps bool) {
		if b.isRemoved {
			return true
		}
		b.before = b.after
		b.integrate(seconds)
		b.awake = b.moves() || b.before != b.after
		return !b.awake
	})
}
