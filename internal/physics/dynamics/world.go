// Package dynamics moves rigid bodies that collide and are joined. It knows shapes and masses, and package physics
// makes those from a scene's objects.
//
// A step finds the pairs of colliders whose boxes meet (broadphase.go), and their points of contact (narrowphase.go).
// It solves contacts and joints in substeps (solver.go), stops what would pass through a wall (continuous.go), and puts
// to sleep what has come to rest (sleep.go). All lists have an order that follows from the calls made, and from nothing
// else, so the same calls give the same bits.
package dynamics

import (
	"math"

	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// Vec is a vector or a point.
type Vec = linear.Vec

// World holds bodies, their contacts and their joints. Its zero value is empty, and has no gravity.
type World struct {
	Gravity Vec
	// Events is what began and ended in the last step, or since the one before.
	Events []Event
	// Woken names the dynamic bodies that the last step moved, and the one before did not.
	Woken []*scene.Object

	// active lists the dynamic bodies that are awake, and the kinematic ones that move in this step.
	active []*Body
	// driven holds the kinematic ones while a step ends.
	driven []*Body
	// steps counts those that have begun, and colliders all that were ever added.
	steps, colliders int64
	pendingEvents    []Event

	broadphase  broadphase
	narrowphase narrowphase
	solver      solver
	islands     islands
	// sensed lists this step's contacts with sensors.
	sensed []*contact
}

// Step advances the world by some seconds, in as many substeps as make up a rate in hertz.
func (w *World) Step(seconds, substepRate float64) {
	const rounding = 1e-9
	w.steps++
	foreseen := len(w.active)
	for _, b := range w.active {
		for _, c := range b.colliders {
			c.swept = c.reach(seconds, w.Gravity)
			w.broadphase.update(c, c.swept)
		}
	}
	w.findPairs()

	w.solver.reset()
	clear(w.sensed)
	w.sensed = w.sensed[:0]
	for i := 0; i < len(w.active); i++ { // which grows, as bodies wake their neighbours
		if i >= foreseen {
			for _, c := range w.active[i].colliders {
				c.swept = c.reach(seconds, w.Gravity)
			}
		}
		w.gatherConstraints(w.active[i], seconds)
	}
	w.islands.find(len(w.active), &w.solver)
	w.solver.solve(w.active, &w.islands, w.Gravity, seconds, int(math.Ceil(seconds*substepRate-rounding)))
	w.judgeTouches()

	clear(w.Woken)
	w.Woken = w.Woken[:0]
	for i, b := range w.active {
		if !b.IsDynamic() {
			w.driven = append(w.driven, b)
			continue
		}
		w.finish(b, &w.solver.states[i+1], seconds)
		if b.isNewlyAwake {
			b.isNewlyAwake = false
			w.Woken = append(w.Woken, b.Object)
		}
	}
	for _, b := range w.driven { // last, as the others were swept against where they started
		b.moved = b.goal.centre.Sub(b.Centre)
		b.Shift(b.goal.centre, b.goal.rotation)
	}
	clear(w.driven)
	w.driven = w.driven[:0]
	w.sense()
	w.sleep(seconds)
	w.publishEvents()
}

// gatherConstraints hands the solver those contacts and joints of a body that it does not yet have.
func (w *World) gatherConstraints(b *Body, seconds float64) {
	for _, c := range b.colliders {
		c.gathered = w.steps
		for i := 0; i < len(c.edges); i++ {
			e := &c.edges[i]
			switch {
			case e.other.gathered == w.steps:
			case !c.fat.Meets(&e.other.fat):
				w.removeContact(e.contact) // which puts another in its place
				i--
			case e.isClose || c.swept.Meets(&e.other.swept):
				isClose := w.collide(e.contact, seconds)
				if isClose != e.isClose {
					e.contact.setClose(isClose)
				}
			}
		}
	}
	for _, j := range b.joints {
		if j.step != w.steps && (j.A.IsDynamic() || j.B.IsDynamic()) {
			j.step = w.steps
			w.Wake(j.A)
			w.Wake(j.B)
			w.solver.joints = append(w.solver.joints, j)
		}
	}
}

// finish moves a dynamic body by what the solver found.
func (w *World) finish(b *Body, s *state, seconds float64) {
	b.moved = s.moved.Scale(w.freeShare(b, s.moved))
	b.Centre = b.Centre.Add(b.moved)
	b.Velocity = s.velocity
	b.rotate(s.turned, s.spin, seconds)
	b.place()
}
