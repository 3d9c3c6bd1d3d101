package graph

import (
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// cell is a subresource, one level of one layer, in one phase.
type cell struct {
	when                   Phase
	resource, level, layer int
}

// checkOrder finds reads of what nothing has written. It also settles whether an attachment that is
// not cleared is loaded.
func (p *Plan) checkOrder() error {
	everWritten := make([]bool, len(p.Resources))
	for _, step := range p.Steps {
		for _, a := range step.Accesses {
			everWritten[a.Resource] = everWritten[a.Resource] || a.Writes
		}
	}
	written := map[cell]bool{}
	for s := range p.Steps {
		step := &p.Steps[s]
		for i := range step.Accesses {
			a := &step.Accesses[i]
			r := &p.graph.resources[a.Resource]
			var err error
			if r.life == Transient {
				err = step.checkTransient(a, &step.uses[i], written)
			} else if r.life != Imported && !r.hasData() && len(r.moves) == 0 && !everWritten[a.Resource] {
				err = misuse(ErrReadBeforeWrite, "no pass writes %q; add one, or give it Data", r.name)
			}
			if err != nil {
				return inPass(step.Name, err)
			}
		}
	}
	return nil
}

// checkTransient checks one access of a transient against the subresources written so far, and adds those that it
// writes.
func (s *Step) checkTransient(a *Access, u *Use, written map[cell]bool) error {
	whole := true
	for level := a.Part.Level; level < a.Part.Level+a.Part.Levels; level++ {
		for layer := a.Part.Layer; layer < a.Part.Layer+a.Part.Layers; layer++ {
			c := cell{s.When, a.Resource, level, layer}
			whole = whole && written[c]
			written[c] = written[c] || a.Writes
		}
	}
	switch {
	case !whole && a.Writes && s.pass.Skip != nil:
		return misuse(ErrInvalid, "it has Skip and is the first to write the transient %q; make that Persistent", u.Name())
	case whole || !a.Reads:
		return nil
	case u.intent != draw:
		return misuse(ErrReadBeforeWrite, "%q is transient, and no earlier pass of the same phase (%v) writes it; "+
			"add one before, or make it Persistent", u.Name(), s.When)
	case u.resource().image.Format.HasDepth() || blends(s.program.Blend):
		return misuse(ErrReadBeforeWrite, "%q is tested or blended with before anything is in it; use ClearTo", u.Name())
	}
	a.Reads = false
	return nil
}

// cull marks the steps whose results never reach a kept or imported resource, or a readback.
func (p *Plan) cull() {
	lasting := make([]bool, len(p.Resources)) // needed whenever it is written
	for i, r := range p.graph.resources {
		lasting[i] = r.kept || r.life == Imported
	}
	for i := range p.Steps {
		p.Steps[i].Culled = true
	}
	// A persistent resource can carry a need to a later step of the frame before, so go round again.
	for again := true; again; {
		again = false
		wanted := map[cell]bool{} // transients that a later step reads
		for s := range slices.Backward(p.Steps) {
			step := &p.Steps[s]
			needed := step.pass.readback != nil || slices.ContainsFunc(step.Accesses, func(a Access) bool {
				return a.Writes && (lasting[a.Resource] || wanted[cell{when: step.When, resource: a.Resource}])
			})
			if !needed {
				continue
			}
			again = again || step.Culled
			step.Culled = false
			for _, a := range step.Accesses {
				if a.Reads && p.Resources[a.Resource].Life == Transient {
					wanted[cell{when: step.When, resource: a.Resource}] = true
				} else if a.Reads {
					lasting[a.Resource] = true
				}
			}
		}
	}
}

// lifetime is a run of steps, both ends included.
type lifetime struct{ first, last int }

// shareMemory gives each transient a slot, the largest first, such that none in a slot meet.
func (p *Plan) shareMemory() {
	lifetimes := p.markLifetimes()
	var order []int
	for r := range p.Resources {
		if len(lifetimes[r]) > 0 {
			order = append(order, r)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return p.Resources[b].Bytes - p.Resources[a].Bytes })
	type slot struct {
		images bool
		busy   []lifetime
	}
	var slots []slot
	for _, r := range order {
		planned := &p.Resources[r]
		planned.Slot = slices.IndexFunc(slots, func(s slot) bool { return s.images == planned.IsImage && !meet(s.busy, lifetimes[r]) })
		if planned.Slot < 0 {
			planned.Slot = len(slots)
			slots = append(slots, slot{images: planned.IsImage})
		}
		slots[planned.Slot].busy = append(slots[planned.Slot].busy, lifetimes[r]...)
	}
	p.Slots = len(slots)
}

// markLifetimes sets First and Last, and returns each transient's lifetime in each phase that uses it.
func (p *Plan) markLifetimes() [][]lifetime {
	lifetimes := make([][]lifetime, len(p.Resources))
	for s := range p.Steps {
		step := &p.Steps[s]
		for i := range step.Accesses {
			a := &step.Accesses[i]
			if step.Culled || p.Resources[a.Resource].Life != Transient {
				continue
			}
			list := lifetimes[a.Resource]
			a.First = len(list) == 0 || p.Steps[list[len(list)-1].first].When != step.When
			if a.First {
				list = append(list, lifetime{first: s})
			}
			list[len(list)-1].last = s
			lifetimes[a.Resource] = list
		}
	}
	for r, list := range lifetimes {
		if p.graph.resources[r].kept && len(list) > 0 {
			lifetimes[r] = []lifetime{{0, len(p.Steps)}}
			continue
		}
		for _, l := range list {
			for i := range p.Steps[l.last].Accesses {
				a := &p.Steps[l.last].Accesses[i]
				if a.Resource == r {
					a.Last = true
				}
			}
		}
	}
	return lifetimes
}

// meet reports whether any two lifetimes, one of each list, overlap.
func meet(these, those []lifetime) bool {
	for _, a := range these {
		if slices.ContainsFunc(those, func(b lifetime) bool { return a.first <= b.last && b.first <= a.last }) {
			return true
		}
	}
	return false
}

// load says what an attachment must hold when its pass begins.
func load(a *Access, u *Use) vk.Load {
	switch {
	case u.clear != nil:
		return vk.LoadCleared
	case a.Reads:
		return vk.LoadKept
	}
	return vk.LoadUndefined
}
