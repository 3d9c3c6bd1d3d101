package graph

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// Load compiles a graph, makes its resources and pipelines, and runs its Once passes. Persistent and
// ping-pong resources keep their contents from the last graph if their name and description are the
// same, even from one of those lives to the other; the rest are freed. If the graph is refused, the last one stays loaded.
func (r *Runner) Load(g *Graph) error {
	if err := r.usable(); err != nil {
		return err
	}
	plan, err := g.Compile()
	if err != nil {
		return err
	}
	if err := plan.fitsIn(r.device.Info()); err != nil {
		return err
	}
	if err := r.store.checkInheritance(plan); err != nil {
		return err
	}
	for i := range plan.Steps {
		step := &plan.Steps[i]
		if !step.Culled {
			if err := r.checkSupport(plan, step); err != nil {
				return inPass(step.Name, err)
			}
		}
	}
	if err := r.compile(plan); err != nil {
		return err
	}
	fresh, err := r.makeResources(plan)
	if err != nil {
		return err
	}
	old := r.store
	r.plan, r.graph, r.store = plan, g, fresh
	r.tracker = newTracker(plan)
	r.changed = make([]bool, len(fresh))
	mistake, err := r.fillAll(old)
	old.destroyExcept(fresh)
	if err != nil {
		return err
	}
	recorded, err := r.prepareAndRun(Once, 0)
	for i, p := range fresh {
		if p != nil {
			p.awaitsOnce = r.changed[i] && !recorded
		}
	}
	return cmp.Or(r.submitUploads(), mistake, err)
}

// makeResources makes those of a plan, and opens a recording to fill them in. The loaded graph's transients hold
// nothing between runs, so they are freed first to make room, and are made again if the new graph does not fit.
func (r *Runner) makeResources(plan *Plan) (store, error) {
	r.dropKeptSets()
	if r.plan.Slots > 0 {
		if err := cmp.Or(r.submit(), r.fatal(r.device.Wait(r.submitted))); err != nil {
			return nil, err
		}
		r.store.destroyTransients()
	}
	fresh, err := newStore(r.device, plan, r.store)
	if err == nil {
		err = r.begin(0)
		if err != nil {
			fresh.destroyExcept(r.store)
		}
	}
	if err != nil {
		r.restoreTransients()
	}
	return fresh, err
}

// restoreTransients makes the loaded graph's transients again, after makeResources freed them for a graph that was
// refused.
func (r *Runner) restoreTransients() {
	if r.plan.Slots > 0 && r.fatal(r.store.makeTransients(r.device, r.plan)) == nil {
		r.tracker = newTracker(r.plan)
		r.trackStore()
	}
}

// trackStore has the tracker carry on from the states that the resources are in.
func (r *Runner) trackStore() {
	for i, p := range r.store {
		if p != nil {
			r.tracker.histories[i] = p.history
		}
	}
}

// fitsIn refuses a plan before any of it is made or compiled. A software device would take the host's memory without end.
func (p *Plan) fitsIn(device vk.Info) error {
	total := 0
	slots := make([]int, p.Slots)
	largest := Planned{}
	for _, r := range p.Resources {
		switch {
		case r.Usage == 0 || r.Life == Imported:
			continue
		case !r.IsImage && r.Usage&vk.UsageStorage != 0 && r.Bytes > device.MaxBufferSize:
			return fmt.Errorf("buffer %q: a size of %d bytes is %w, whose limit is %d", r.Name, r.Bytes, vk.ErrUnsupported, device.MaxBufferSize)
		case r.Slot >= 0:
			total += max(r.Bytes-slots[r.Slot], 0)
			slots[r.Slot] = max(slots[r.Slot], r.Bytes)
		case r.Life == PingPong:
			total += 2 * r.Bytes
		default:
			total += r.Bytes
		}
		if r.Bytes > largest.Bytes {
			largest = r
		}
	}
	if total > device.TotalMemory() {
		return fmt.Errorf("%w: the graph needs %d MiB and the device has %d; the largest resource is %q, so make that smaller",
			vk.ErrOutOfMemory, total/mebibyte, device.TotalMemory()/mebibyte, largest.Name)
	}
	return nil
}

// checkSupport asks the device for a step's formats.
func (r *Runner) checkSupport(plan *Plan, step *Step) error {
	for i := range step.uses {
		u := &step.uses[i]
		res, usage := &plan.graph.resources[u.index], step.usage(u)
		if res.isImage {
			if err := r.device.Supports(res.image.Format, usage); err != nil {
				return fmt.Errorf("%q: %w", res.name, err)
			}
		}
		if res.life == Imported && usage&^(vk.UsageFiltered|vk.UsageBlended|res.external.usage()) != 0 {
			return misuse(ErrInvalid, "the imported %q was not made for %v; add that to its Usage", res.name, u.intent)
		}
	}
	return nil
}

// due reports whether a Once step must run: if it touches something new, or writes something that
// cannot have been kept.
func (r *Runner) due(step *Step) bool {
	changed := slices.ContainsFunc(step.Accesses, func(a Access) bool { return r.changed[a.Resource] })
	mustRepeat := step.pass.readback != nil
	for _, a := range step.Accesses {
		life := r.plan.Resources[a.Resource].Life
		if a.Writes {
			r.changed[a.Resource] = r.changed[a.Resource] || changed
			mustRepeat = mustRepeat || life == Transient || life == Imported
		}
	}
	return changed || mustRepeat
}
