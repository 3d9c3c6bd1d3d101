package dynamics

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/scene"
)

// Event is the start or the end of a touch between two colliders.
type Event struct {
	// A is the sensor, if there is one, and otherwise the collider of the lower rank.
	A, B               *scene.Object
	IsSensor, HasEnded bool
	// Point, Normal, Impulse and Speed describe the start of a contact. The normal leads from A to B, the impulse is
	// that of the step along it, and the speed is that at which they closed.
	Point, Normal  Vec
	Impulse, Speed float64

	order [2]int64
}

// report queues an event of a contact. Its normal leads from the contact's first collider.
func (w *World) report(c *contact, e Event) {
	a, b := c.a, c.b
	if b.IsSensor || !a.IsSensor && b.Rank < a.Rank {
		a, b = b, a
		e.Normal = e.Normal.Neg()
	}
	e.A, e.B, e.IsSensor, e.order = a.Object, b.Object, a.IsSensor, [2]int64{a.Rank, b.Rank}
	c.isTouching = !e.HasEnded
	w.pendingEvents = append(w.pendingEvents, e)
}

func (w *World) noteApart(c *contact) {
	if c.isTouching {
		w.report(c, Event{HasEnded: true})
	}
}

// judgeTouches reports the contacts in the solver that began or ended. A contact's manifolds lie together.
func (w *World) judgeTouches() {
	manifolds := w.solver.manifolds
	for len(manifolds) > 0 {
		count := 1
		for count < len(manifolds) && manifolds[count].contact == manifolds[0].contact {
			count++
		}
		w.judgeTouch(manifolds[:count])
		manifolds = manifolds[count:]
	}
}

// judgeTouch begins a touch when the bodies press on each other. It ends only once they are clearly apart, so that a
// body which rocks or rattles gives one event.
func (w *World) judgeTouch(manifolds []manifold) {
	first := &manifolds[0]
	impulse, leastGap := 0.0, math.Inf(1)
	for _, p := range w.solver.points[first.first:manifolds[len(manifolds)-1].end] {
		impulse += p.total
		leastGap = min(leastGap, p.gap)
	}
	switch {
	case impulse > 0 && !first.wasTouching:
		w.report(first.contact, w.solver.describe(manifolds, impulse))
	case impulse == 0 && first.wasTouching && leastGap > first.contact.b.margin()/2:
		w.noteApart(first.contact)
	}
}

// describe returns the event of a contact that began with some impulse. Its bodies are still as the step found them.
func (s *solver) describe(manifolds []manifold, impulse float64) Event {
	e := Event{Impulse: impulse}
	greatest := 0.0
	for i := range manifolds {
		m := &manifolds[i]
		a, b := m.contact.a.body, m.contact.b.body
		for _, p := range s.pointsOf(m) {
			if p.total == 0 {
				continue
			}
			onB := b.Centre.Add(m.armB).Add(p.offset)
			onA := onB.AddScaled(m.normal, -p.gap).Add(s.states[m.a].moved)
			e.Point = e.Point.AddScaled(onA, p.total/impulse)
			e.Speed = max(e.Speed, a.velocityAt(onB).Sub(b.velocityAt(onB)).Dot(m.normal))
			if p.total > greatest {
				e.Normal, greatest = m.normal, p.total
			}
		}
	}
	return e
}

// publishEvents ends a step. The events are in the order of their colliders' ranks.
func (w *World) publishEvents() {
	clear(w.Events)
	w.Events, w.pendingEvents = w.pendingEvents, w.Events[:0]
	slices.SortStableFunc(w.Events, func(a, b Event) int { return slices.Compare(a.order[:], b.order[:]) })
}

// sense finds what has entered and left the sensors. It looks back along the motion of the step, so that even a body
// which went right through one is inside for a step.
func (w *World) sense() {
	for _, c := range w.sensed {
		isInside := w.narrowphase.hasCrossed(c.a, c.b, c.a.body.lastMotion().Sub(c.b.body.lastMotion()))
		if isInside != c.isTouching {
			w.report(c, Event{HasEnded: !isInside})
		}
	}
}

func (b *Body) lastMotion() Vec {
	if !b.IsAwake() {
		return Vec{}
	}
	return b.moved
}

func (n *narrowphase) hasCrossed(a, b *Collider, motion Vec) bool {
	for i := range b.placed {
		for range n.impacts(a, &b.placed[i], motion) {
			return true
		}
	}
	return false
}
