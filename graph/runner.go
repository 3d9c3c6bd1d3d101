package graph

import (
	"cmp"
	"fmt"

	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/vk"
)

const framesInFlight = 2

// Runner runs graphs on a device. Once warm, a tick or a frame allocates nothing. Its methods may be
// called from any goroutine, but from one at a time, and it is an error to call one from the graph's callbacks.
type Runner struct {
	regions regions
	device  *vk.Device
	graph   *Graph
	plan    *Plan
	store   store
	tracker *tracker
	changed []bool // by resource, while Once passes run
	// keptSets holds the descriptor sets of bind groups. They are all dropped, and the epoch is counted up,
	// whenever resources are made anew.
	keptSets vk.KeptSets
	epoch    int
	clock    Clock

	commands  *vk.Commands // the open recording
	pace      pace
	submitted vk.Serial
	frames    [framesInFlight]vk.Serial
	// closing is the slot of a frame whose recording is complete and awaits submission.
	closing *vk.Serial

	context   Context
	barriers  []vk.Barrier
	readbacks readbacks
	profile   profile
	onCompile func(done, total int)
	dependant vk.Dependant
	// calling is set while the graph's callbacks may run.
	calling bool
	// err is a failure of the device, after which the tracked states cannot be trusted.
	err error
}

// NewRunner makes a runner with an empty graph.
func NewRunner(device *vk.Device) *Runner {
	plan := &Plan{graph: new(Graph)}
	r := &Runner{device: device, plan: plan, tracker: newTracker(plan), clock: Clock{Blend: 1}}
	r.context = Context{runner: r, layouts: layouts{}, scalable: map[vk.Format]error{}}
	if device != nil {
		r.dependant = vk.Dependant{Name: "a renderer or runner", InUse: r.InCallback, End: r.Close}
		device.Register(&r.dependant)
		r.pace.budget = tuning.SubmissionWork(device.Info())
	}
	return r
}

// Plan returns the plan of the loaded graph. It must not be changed.
func (r *Runner) Plan() *Plan { return r.plan }

// Clock returns the number of ticks and frames so far. Loading a graph does not reset it.
func (r *Runner) Clock() Clock { return r.clock }

// Tick runs the EachTick passes. Ticks are submitted in batches, apart from frames.
func (r *Runner) Tick() error {
	if err := r.collect(r.clock.Tick + 1); err != nil {
		return err
	}
	r.clock.Blend = 1
	recorded, err := r.prepareAndRun(EachTick, 0)
	if !recorded {
		return err
	}
	r.clock.Tick++
	r.pace.ticks++
	if r.pace.ticks >= ticksPerSubmission || r.readbacks.awaited() {
		return cmp.Or(r.submit(), err)
	}
	return err
}

// Frame runs the EachFrame passes, with a Clock.Blend, and submits them. It waits only so that no
// more than two frames are in flight.
func (r *Runner) Frame(blend float64) error { return r.FrameIn(0, blend) }

// FrameIn is Frame recorded into a primary VkCommandBuffer of the caller's, which is recording and not
// within a render pass. Submit that once, to the device's queue, before the runner is next used;
// after an error, drop it. The buffer's pipelines, bindings and dynamic state are left changed.
func (r *Runner) FrameIn(commandBuffer uintptr, blend float64) error {
	if err := r.usable(); err != nil {
		return err
	}
	slot := &r.frames[r.clock.Frame%framesInFlight]
	if err := cmp.Or(r.submit(), r.fatal(r.device.Wait(*slot)), r.collect(0)); err != nil {
		return err
	}
	r.clock.Blend = blend
	recorded, err := r.prepareAndRun(EachFrame, commandBuffer)
	if !recorded {
		return err
	}
	r.clock.Frame++
	if commandBuffer == 0 {
		r.closing = slot
		return cmp.Or(r.submit(), err)
	}
	if r.fatal(cmp.Or(r.commands.Err(), err)) == nil { // a dropped buffer leaves the tracked states untrue
		r.closing = slot
	}
	return r.err
}

// Finish submits what is recorded and waits for it. Readbacks with no Delay have then been delivered.
func (r *Runner) Finish() error {
	if err := r.usable(); err != nil {
		return err
	}
	if err := r.submit(); err != nil {
		return err
	}
	return cmp.Or(r.fatal(r.device.Wait(r.submitted)), r.collect(0))
}

// Demand runs the OnDemand passes after all that is recorded, waits for them, and delivers their readbacks and no
// others. The clock stands still.
func (r *Runner) Demand() error {
	if err := r.usable(); err != nil {
		return err
	}
	recorded, mistake := r.prepareAndRun(OnDemand, 0)
	if !recorded {
		return mistake
	}
	if err := r.submit(); err != nil {
		return err
	}
	if err := r.fatal(r.device.Wait(r.submitted)); err != nil {
		return err
	}
	r.calling = true
	defer r.leaveCallbacks()
	isDemanded := func(p pendingCopy) bool { return p.request.When == OnDemand }
	return cmp.Or(r.fatal(r.readbacks.deliverIf(r.device, isDemanded)), mistake)
}

// Close frees the resources once the device has finished with them. Closing twice is harmless.
func (r *Runner) Close() {
	if r.calling {
		r.fatal(errInCallback)
		return
	}
	r.dependant.Forget()
	if r.closing != nil && r.commands != nil { // the caller's submission may still be running
		r.commands.Submit()
	}
	if r.commands != nil {
		r.commands.Discard()
	}
	r.store.destroyExcept(nil)
	r.dropKeptSets()
	r.readbacks.destroy()
	r.profile.destroy()
	r.commands = nil
	r.closing = nil
	r.store = nil
	r.err = fmt.Errorf("the runner was %w", vk.ErrClosed)
}

// dropKeptSets frees the descriptor sets of all bind groups, which see that by the epoch.
func (r *Runner) dropKeptSets() {
	r.keptSets.Destroy()
	r.epoch++
	r.context.groups, r.context.bound = [vk.MaxSets]*BindGroup{}, nil // they would keep the last graph alive
}

// usable returns why the runner cannot be called now, or nil.
func (r *Runner) usable() error {
	switch {
	case r.device == nil || r.device.Handles().Device == 0:
		return misuse(ErrInvalid, "there is no device; get one from vk.Open or vk.Adopt")
	case r.calling:
		return errInCallback
	}
	return r.err
}

var errInCallback = misuse(ErrInvalid, "this cannot be called from within a tick, a frame or a readback; call it afterwards")

// InCallback reports whether a callback of the graph's is running.
func (r *Runner) InCallback() bool { return r.calling }

func (r *Runner) leaveCallbacks() { r.calling = false }

// fatal keeps the first failure of the device, and returns it.
func (r *Runner) fatal(err error) error {
	r.err = cmp.Or(r.err, err)
	return r.err
}

// begin makes sure that a recording is open: in the caller's command buffer, unless that is 0.
func (r *Runner) begin(commandBuffer uintptr) (err error) {
	if r.closing != nil {
		r.submit()
	}
	if r.commands == nil && r.err == nil {
		r.commands, err = r.device.Begin(commandBuffer)
	}
	return cmp.Or(r.err, err)
}

// submit submits the open recording, if there is one.
func (r *Runner) submit() error {
	if r.commands == nil || r.err != nil {
		return r.err
	}
	r.closeRegions(0)
	serial, err := r.commands.Submit()
	if r.closing != nil {
		*r.closing = serial
	}
	r.commands, r.closing = nil, nil
	r.pace.submitted()
	if err == nil {
		r.submitted = serial
		r.readbacks.submitted(serial)
		r.profile.submitted(serial)
	}
	return r.fatal(err)
}

// collect takes in finished timings and readbacks, and those readbacks that the coming tick awaits.
func (r *Runner) collect(comingTick int64) error {
	if err := r.usable(); err != nil {
		return err
	}
	finished, err := r.device.Finished()
	if err != nil {
		return r.fatal(err)
	}
	r.calling = true
	defer r.leaveCallbacks()
	lastFrame := r.frames[(r.clock.Frame+framesInFlight-1)%framesInFlight]
	if r.readbacks.newestDue(comingTick) > lastFrame {
		r.pace.drained = true
	}
	return r.fatal(cmp.Or(r.profile.collect(finished), r.readbacks.deliver(r.device, finished, comingTick)))
}

// prepareAndRun calls a phase's Prepare functions and records its passes. It reports whether it came as far as
// recording.
func (r *Runner) prepareAndRun(when Phase, commandBuffer uintptr) (recorded bool, err error) {
	r.calling = true
	defer r.leaveCallbacks()
	if err := r.prepare(when); err != nil {
		return false, err
	}
	if err := r.begin(commandBuffer); err != nil {
		return false, err
	}
	return true, r.record(when)
}

func (r *Runner) prepare(when Phase) error {
	return runAll(r.plan.graph.prepare[when], r.clock)
}

// record records a phase. A pass that errs does not stop the others, so that the tracked states stay
// true and the runner can go on.
func (r *Runner) record(when Phase) error {
	// With room for every step, a stopwatch serves ticks and frames alike.
	timing, first := r.profile.start(r.device, r.commands, len(r.plan.Steps))
	defer timing.stop()
	r.pace.begin(when)
	defer r.pace.end()
	var prepared *section
	for _, i := range r.plan.running[when] {
		step := &r.plan.Steps[i]
		if when == EachFrame && step.pass.section != prepared {
			prepared = step.pass.section
			if err := runAll(prepared.prepare, r.clock); err != nil {
				first = cmp.Or(first, err)
				break
			}
		}
		if when == Once && !r.due(step) || step.pass.Skip != nil && step.pass.Skip() {
			continue
		}
		if err := r.betweenPasses(); err != nil {
			return err
		}
		if err := r.recordStep(i); err != nil && first == nil {
			first = inPass(step.Name, err)
		}
		if r.err != nil { // the device failed between two slices of the pass
			return r.err
		}
		timing.lap(r.commands, step.Name)
	}
	r.recordBarriers(r.tracker.finish())
	r.closeRegions(0)
	return first
}

// recordStep records a step's barriers, and then its work.
func (r *Runner) recordStep(index int) error {
	step := &r.plan.Steps[index]
	accesses := r.tracker.accessesOf(index)
	for _, a := range accesses {
		res := &r.plan.graph.resources[a.Resource]
		if res.life == Imported {
			if err := res.checkImport(r.device); err != nil {
				return err
			}
		}
	}
	r.enterRegionsOf(step)
	r.recordBarriers(r.tracker.enterStep(index))
	err := r.context.record(step)
	r.tracker.leave(accesses)
	r.closeRegions(r.regions.shared)
	return err
}

// recordBarriers turns the tracker's barriers into the device's, and records them as one command.
func (r *Runner) recordBarriers(barriers []barrier) {
	r.barriers = r.barriers[:0]
	for _, b := range barriers {
		var region vk.Region
		if !b.aliasing {
			image, _ := r.locate(b.resource, b.half)
			region = vk.Region{Image: image, Part: b.part}
		}
		r.barriers = append(r.barriers, vk.Barrier{Region: region, Before: b.before, After: b.after})
	}
	r.commands.Barriers(r.barriers...)
}

// locate returns the image or the buffer behind a half of a resource.
func (r *Runner) locate(index, half int) (*vk.Image, *vk.Buffer) {
	res := &r.plan.graph.resources[index]
	if res.life == Imported && res.isImage {
		return res.external.Image, nil
	} else if res.life == Imported {
		return nil, res.external.Buffer
	}
	return r.store[index].images[half], r.store[index].buffers[half]
}
