package graph

import (
	"cmp"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// barrier is a vk.Barrier that names its resource, and so needs no device.
type barrier struct {
	resource, half int
	part           vk.Part
	before, after  vk.Scope
	// aliasing marks an aliasing barrier: one on all memory that passes a slot from one transient to the next.
	aliasing bool
}

// state is what the next access to one level of one layer must wait for.
type state struct {
	// written is the last write or change of layout, and the present layout.
	written vk.Scope
	// seen is the reads that the write has been made visible to.
	seen vk.Scope
	// readers is the stages that have read since.
	readers vk.Stage
}

// advance records an access. It returns the barrier that must precede it, if one must.
func (s *state) advance(scope vk.Scope) (before, after vk.Scope, needed bool) {
	before, after = s.written, scope
	writes := scope.Access.Writes()
	if writes != 0 || scope.Layout != before.Layout {
		before.Stage |= s.readers
		*s = state{written: vk.Scope{Stage: scope.Stage, Access: writes, Layout: scope.Layout}}
		if writes == 0 {
			s.seen = scope
		}
		return before, after, before.Stage != 0 || before.Layout != scope.Layout
	}
	s.readers |= scope.Stage
	// The barrier repeats the earlier readers, so that every stage in seen goes with every access.
	after.Stage = scope.Stage | s.seen.Stage
	after.Access = scope.Access | s.seen.Access
	needed = before.Stage != 0 && (after.Stage != s.seen.Stage || after.Access != s.seen.Access)
	s.seen = after
	return before, after, needed
}

// history is the state of a resource. It outlives a plan when the resource does.
type history struct {
	whole  vk.Part
	halves [2][]state // by level, then layer
	latest int
}

func newHistory(whole vk.Part) *history {
	count := whole.Levels * whole.Layers
	return &history{whole: whole, halves: [2][]state{make([]state, count), make([]state, count)}}
}

// half returns the index of the latest half of a ping-pong resource, or of the other.
func (h *history) half(other bool) int {
	if other {
		return 1 - h.latest
	}
	return h.latest
}

func (h *history) wasWritten() bool {
	return slices.ContainsFunc(h.halves[0], func(s state) bool { return s.written.Stage != 0 })
}

// reset forgets a resource's contents, and makes its next access wait for a scope.
func (h *history) reset(written vk.Scope) {
	for i := range h.halves[0] {
		h.halves[0][i] = state{written: written}
	}
}

// tracker derives barriers from the accesses of steps, as they run in whatever order ticks and frames
// come. Hazards therefore cross frames, skipped passes and reloads with no special case.
type tracker struct {
	plan      *Plan
	histories []*history
	slots     []slotState
	acquired  []bool // imported, and touched in this run
	// settled says, by step, that its constant resources are as it needs them; see Plan.findVarying.
	settled  []bool
	barriers []barrier
}

// slotState is everything that a slot's present occupant has done.
type slotState struct {
	occupant int
	busy     vk.Scope
}

func newTracker(plan *Plan) *tracker {
	t := &tracker{
		plan:     plan,
		slots:    make([]slotState, plan.Slots),
		acquired: make([]bool, len(plan.Resources)),
		settled:  make([]bool, len(plan.Steps)),
	}
	for _, r := range plan.Resources {
		t.histories = append(t.histories, newHistory(r.Whole))
	}
	return t
}

// accessesOf returns those of a step's accesses that may need a barrier in its next run.
func (t *tracker) accessesOf(step int) []Access {
	if t.settled[step] {
		return t.plan.Steps[step].varying
	}
	return t.plan.Steps[step].Accesses
}

// enterStep is enter for a step of the plan.
func (t *tracker) enterStep(step int) []barrier {
	accesses := t.accessesOf(step)
	t.settled[step] = true
	return t.enter(accesses...)
}

// enterUnplanned is enter for an access between runs, which may change the layout of a constant image.
func (t *tracker) enterUnplanned(a Access) []barrier {
	clear(t.settled)
	return t.enter(a)
}

// enter returns the barriers to record before some accesses. They are valid until the next call.
func (t *tracker) enter(accesses ...Access) []barrier {
	t.barriers = t.barriers[:0]
	for i := range accesses {
		a := &accesses[i]
		planned := &t.plan.Resources[a.Resource]
		switch {
		case planned.Slot >= 0:
			t.occupy(&t.slots[planned.Slot], a)
		case planned.Life == Imported && !t.acquired[a.Resource]:
			t.acquired[a.Resource] = true
			outside := vk.Scope{Stage: vk.StageAll, Access: vk.AnyWrite}
			if planned.IsImage {
				outside.Layout = t.plan.graph.resources[a.Resource].external.Before
			}
			t.histories[a.Resource].reset(outside)
		}
		t.access(a.Resource, t.histories[a.Resource].half(a.Other), a.Part, a.Scope)
	}
	return t.barriers
}

// resume returns the barriers between two parts of one step, which the second must enter as the first left it.
func (t *tracker) resume(accesses []Access) []barrier {
	t.barriers = t.barriers[:0]
	for i := range accesses {
		a := &accesses[i]
		t.access(a.Resource, t.histories[a.Resource].half(a.Other), a.Part, a.Scope)
	}
	return t.barriers
}

// leave swaps the ping-pong resources that a step wrote.
func (t *tracker) leave(accesses []Access) {
	for i := range accesses {
		a := &accesses[i]
		if a.Other && a.Writes {
			t.histories[a.Resource].latest ^= 1
		}
	}
}

// finish returns the barriers that hand imported resources back at the end of a run.
func (t *tracker) finish() []barrier {
	t.barriers = t.barriers[:0]
	for r, acquired := range t.acquired {
		if !acquired {
			continue
		}
		outside := vk.Scope{Stage: vk.StageAll, Access: vk.AnyRead | vk.AnyWrite}
		if t.plan.Resources[r].IsImage {
			outside.Layout = cmp.Or(t.plan.graph.resources[r].external.After, vk.LayoutGeneral)
		}
		t.access(r, 0, t.plan.Resources[r].Whole, outside)
	}
	clear(t.acquired)
	return t.barriers
}

// occupy notes an access of a transient in its slot. The first access of its lifetime must wait for the slot's last
// occupant, with an aliasing barrier if its own image barrier is not enough.
func (t *tracker) occupy(slot *slotState, a *Access) {
	if a.First {
		// An image's own barrier covers neither writes made through another image, nor its other parts.
		planned := &t.plan.Resources[a.Resource]
		if slot.busy.Stage != 0 && planned.IsImage && (slot.occupant != a.Resource || a.Part != planned.Whole) {
			after := vk.Scope{Stage: a.Scope.Stage, Access: a.Scope.Access}
			t.barriers = append(t.barriers, barrier{resource: a.Resource, before: slot.busy, after: after, aliasing: true})
		}
		t.histories[a.Resource].reset(slot.busy)
		*slot = slotState{occupant: a.Resource}
	}
	slot.busy.Stage |= a.Scope.Stage
	slot.busy.Access |= a.Scope.Access.Writes()
}

// access advances a part, joining the barriers of neighbouring layers and levels that are alike.
func (t *tracker) access(resource, half int, part vk.Part, scope vk.Scope) {
	h := t.histories[resource]
	start := len(t.barriers)
	for level := part.Level; level < part.Level+part.Levels; level++ {
		for layer := part.Layer; layer < part.Layer+part.Layers; layer++ {
			before, after, needed := h.halves[half][level*h.whole.Layers+layer].advance(scope)
			if needed {
				one := vk.Part{Level: level, Levels: 1, Layer: layer, Layers: 1}
				t.barriers = append(t.barriers, barrier{resource: resource, half: half, part: one, before: before, after: after})
				t.join(start)
			}
		}
		t.join(start)
	}
}

// join merges the last barrier into the one before, if they are alike and form a rectangle.
func (t *tracker) join(start int) {
	n := len(t.barriers)
	if n-start < 2 || t.barriers[n-2].before != t.barriers[n-1].before || t.barriers[n-2].after != t.barriers[n-1].after {
		return
	}
	a, b := &t.barriers[n-2].part, t.barriers[n-1].part
	switch {
	case a.Level == b.Level && a.Levels == b.Levels && a.Layer+a.Layers == b.Layer:
		a.Layers += b.Layers
	case a.Layer == b.Layer && a.Layers == b.Layers && a.Level+a.Levels == b.Level:
		a.Levels += b.Levels
	default:
		return
	}
	t.barriers = t.barriers[:n-1]
}
