// Package physics moves a scene's objects in fixed ticks, under gravity and a list of forces. In a scene that has
// physics it hands them to package dynamics, so that they collide. It knows nothing of Vulkan.
//
// Units are metres, seconds and kilograms. A tick costs time only for the bodies that are awake.
package physics

import (
	"iter"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/internal/prefetch"
	"github.com/tarn3d/tarn/scene"
)

// Gravity is the acceleration of objects with a mass, along -Y.
const Gravity = 9.81

// Force is one besides gravity. It changes the velocities and spins of bodies, or with physics gives them a load.
type Force interface {
	// Apply acts for one tick, after gravity. The bodies are all the dynamic ones, in no particular order.
	Apply(bodies []*Body, seconds float64)
}

// World owns the bodies, and the forces on them.
type World struct {
	// Hulls keeps a model's hull until the first tick in which no body has that model.
	Hulls Hulls
	// Surfaces keeps the triangles of the bodies' shapes likewise.
	Surfaces surface.Cache

	forces []Force
	// solids is nil in a scene without physics, where bodies pass through each other.
	solids *solids
	// added counts all the bodies that were ever added.
	added    int64
	measured []*Body
	// awake is in the order of waking. It has nil where a body was removed since the last tick.
	awake   []*Body
	dynamic []*Body
	// hasHadMass says that some body has had one. Until then, ticks need not look for those that are dynamic.
	hasHadMass bool
	sink       prefetch.Sink
	// departed holds the floaters of the bodies that were removed since the last tick. An object that is back by the
	// next one, as it is after a change of model, floats on as if it had never left.
	departed map[*scene.Object]*Floater
	// children holds the awake bodies that have parents, while a tick moves the roots.
	children []*Body
	// ticks counts the steps that have begun, and time is the seconds on the scene's clock at the end of the last.
	ticks int64
	time  float64
}

// bodyState is what the world and its forces keep for a body.
type bodyState struct {
	hull    *sharedHull
	surface *surface.Entry
	floater *Floater // nil until buoyancy needs it
	// compound is nil unless the body has members, in a scene with physics.
	compound   *compound
	isMeasured bool
}

// NewWorld returns a world with no bodies, and no force but gravity.
func NewWorld() *World { return new(World) }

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
// If the object changes its model, remove the body and add another. It is a root until [World.Attach].
func (w *World) Add(b *Body, o *scene.Object) {
	*b = Body{Object: o, before: TransformOf(o), after: TransformOf(o), world: w, serial: w.added}
	w.added++
	b.addedAfter = w.ticks
	b.state = bodyState{hull: w.Hulls.acquire(o.Model), surface: w.Surfaces.Hold(o), floater: w.departed[o]}
	if b.moves() || w.solids != nil {
		w.Wake(b)
	}
}

// Remove takes a body out of the world for good.
func (w *World) Remove(b *Body) {
	if b.isRemoved {
		return
	}
	b.isRemoved = true
	w.leaveHierarchy(b)
	w.stopMeasuring(b)
	if b.solid != nil && w.solids != nil {
		b.wakeCarrier()
		w.solids.departed = append(w.solids.departed, b.solid)
	}
	// A program may never run another tick, so the lists let go of the body now.
	if b.awake {
		w.awake[b.slot] = nil
	}
	w.clearDynamic()
	w.Hulls.release(b.state.hull)
	w.Surfaces.Release(b.state.surface)
	if b.state.floater != nil {
		if w.departed == nil {
			w.departed = map[*scene.Object]*Floater{}
		}
		w.departed[b.Object] = b.state.floater
	}
	b.state, b.solid = bodyState{}, nil
}

// Wake must be called when the program has changed a body's object. Its descendants wake too.
func (w *World) Wake(b *Body) {
	w.hasHadMass = w.hasHadMass || b.Object.Mass > 0
	if !b.awake && !b.isRemoved {
		b.awake = true
		b.slot = int32(len(w.awake))
		w.awake = append(w.awake, b)
		w.wakeChildren(b)
	}
}

// Awake visits the bodies that are awake, in the order in which they woke, but after a tick roots first. It allocates nothing.
func (w *World) Awake() iter.Seq[*Body] {
	return func(yield func(*Body) bool) {
		for _, b := range w.awake {
			if b != nil && !yield(b) {
				return
			}
		}
	}
}

// Dynamic lists the bodies that forces acted on in the last step. It is empty once any body has been removed.
func (w *World) Dynamic() []*Body { return w.dynamic }

func (w *World) clearDynamic() {
	clear(w.dynamic)
	w.dynamic = w.dynamic[:0]
}

// Time is the seconds on the scene's clock at the end of the last tick.
func (w *World) Time() float64 { return w.time }

// SetTime sets that clock, and moves no body.
func (w *World) SetTime(seconds float64) { w.time = seconds }

func (w *World) listDynamic() {
	w.clearDynamic()
	if !w.hasHadMass {
		return
	}
	for b := range w.Awake() {
		if b.IsDynamic() {
			w.dynamic = append(w.dynamic, b)
		}
	}
}

// Step runs one tick, and writes the results to the objects. It fails only if a model is broken.
func (w *World) Step(seconds float64) error { return w.StepTo(w.time+seconds, seconds) }

// StepTo is Step for a tick that ends at a given time on the scene's clock, by which models are posed.
func (w *World) StepTo(time, seconds float64) error {
	w.ticks++
	w.time = time
	w.departed = nil
	w.Hulls.prune()
	w.Surfaces.Prune()
	if w.solids != nil {
		return w.stepSolids(seconds)
	}
	w.listDynamic()
	for _, b := range w.dynamic {
		b.Object.Velocity[1] -= Gravity * seconds
	}
	for _, f := range w.forces {
		f.Apply(w.dynamic, seconds)
	}
	w.integrate(seconds, nil)
	return nil
}

// integrate moves the bodies that are awake, and puts to sleep those that have stood still for the whole tick. A test,
// unless it is nil, picks the ones to move. It must pick a parent and its children alike.
func (w *World) integrate(seconds float64, isDue func(*Body) bool) {
	count := 0
	keep := func(b *Body) {
		b.slot = int32(count)
		w.awake[count] = b
		count++
	}
	for i, b := range w.awake {
		if i%prefetch.Batch == 0 {
			w.readAhead(w.awake[i:min(i+prefetch.Batch, len(w.awake))])
		}
		if b == nil {
			continue
		}
		if isDue != nil && !isDue(b) {
			keep(b)
			continue
		}
		if b.Parent() != nil {
			w.deferChild(b)
			continue
		}
		b.before = b.after
		b.integrate(seconds)
		w.hasHadMass = w.hasHadMass || b.Object.Mass > 0
		b.awake = b.moves() || b.before != b.after
		if b.awake {
			keep(b)
		}
	}
	w.awake = slices.Delete(w.awake, count, len(w.awake))
	w.carryChildren(seconds)
}

func (w *World) readAhead(bodies []*Body) {
	for _, b := range bodies {
		if b != nil {
			prefetch.Between(&w.sink, &b.before, &b.awake)
		}
	}
	for _, b := range bodies {
		if b != nil {
			prefetch.Between(&w.sink, &b.Object.Position, &b.Object.Mass)
		}
	}
}
