package graph

import (
	"cmp"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// Readback copies a resource to the host on every run of a phase, without stalling.
type Readback struct {
	Name string
	When Phase
	// Source is a buffer, or an image whose first level is packed row by row and layer by layer.
	Source Resource
	// Deliver gets each copy, in order, with the number of ticks that had run when it was made,
	// counting the one that made it. The data is valid only during the call, which comes from within
	// the runner's Tick, Frame, Finish or Demand.
	Deliver func(tick int64, data []byte)
	// Delay, if positive, fixes when: the copy of tick n is delivered just before tick n + Delay is
	// prepared, waiting if need be. Use 2 for results that feed a simulation, which then does not
	// depend on the device's pace. With 0, a copy is delivered as soon as it is found ready.
	Delay int
	// Skip is as in Pass.
	Skip func() bool
}

// Readback adds a pass that reads a resource back.
func (g *Graph) Readback(r Readback) {
	g.add(pass{
		Pass:     Pass{Name: r.Name, When: r.When, Skip: r.Skip, Uses: []Use{handleOf(r.Source).CopyFrom()}},
		readback: &r,
	})
}

// readbacks holds the copies on their way to the host. They survive the loading of another graph.
type readbacks struct {
	pending []pendingCopy
	free    []*vk.Buffer
}

type pendingCopy struct {
	request *Readback
	buffer  *vk.Buffer
	tick    int64
	serial  vk.Serial // 0 until submitted
}

// maxFreeBuffers stops buffers of sizes that are no longer read from piling up.
const maxFreeBuffers = 64

// take returns a free host buffer of a size, or makes one.
func (q *readbacks) take(device *vk.Device, size int) (*vk.Buffer, error) {
	for i, buffer := range slices.Backward(q.free) {
		if buffer.Desc().Size == size {
			q.free = slices.Delete(q.free, i, i+1)
			return buffer, nil
		}
	}
	if len(q.free) > maxFreeBuffers {
		q.free[0].Destroy()
		q.free = slices.Delete(q.free, 0, 1)
	}
	return newHostBuffer(device, size)
}

func newHostBuffer(device *vk.Device, size int) (*vk.Buffer, error) {
	return device.NewBuffer(vk.BufferDesc{Name: "readback", Size: size, Usage: vk.UsageCopyTo, Memory: vk.FromDevice})
}

// awaited reports whether a later tick will wait for something that is not yet submitted.
func (q *readbacks) awaited() bool {
	return slices.ContainsFunc(q.pending, func(p pendingCopy) bool { return p.serial == 0 && p.request.Delay > 0 })
}

// isDue reports whether a copy with a Delay must be delivered before a tick.
func (p *pendingCopy) isDue(comingTick int64) bool {
	return p.request.Delay > 0 && p.tick+int64(p.request.Delay) <= comingTick
}

// newestDue returns the latest submission that a tick must wait for, or 0.
func (q *readbacks) newestDue(comingTick int64) (serial vk.Serial) {
	for i := range q.pending {
		if q.pending[i].isDue(comingTick) {
			serial = max(serial, q.pending[i].serial)
		}
	}
	return serial
}

func (q *readbacks) submitted(serial vk.Serial) {
	for i := range q.pending {
		q.pending[i].serial = cmp.Or(q.pending[i].serial, serial)
	}
}

// deliver hands over, in order, the copies that are finished or that the coming tick is due to get, and waits for
// those.
func (q *readbacks) deliver(device *vk.Device, finished vk.Serial, comingTick int64) error {
	return q.deliverIf(device, func(p pendingCopy) bool {
		if p.request.Delay > 0 {
			return p.isDue(comingTick)
		}
		return p.serial != 0 && p.serial <= finished
	})
}

// deliverIf waits for the copies that pass a test, and hands them over in order.
func (q *readbacks) deliverIf(device *vk.Device, isDue func(pendingCopy) bool) (err error) {
	q.pending = slices.DeleteFunc(q.pending, func(p pendingCopy) bool {
		if !isDue(p) || err != nil {
			return false
		}
		var data []byte
		err = device.Wait(p.serial)
		if err == nil {
			data, err = p.buffer.Bytes()
		}
		if err == nil && p.request.Deliver != nil {
			p.request.Deliver(p.tick, data)
		}
		q.free = append(q.free, p.buffer)
		return true
	})
	return err
}

func (q *readbacks) destroy() {
	for _, p := range q.pending {
		p.buffer.Destroy()
	}
	for _, buffer := range q.free {
		buffer.Destroy()
	}
	*q = readbacks{}
}

// recordReadback copies a readback's source to a host buffer, and queues that for delivery.
func (r *Runner) recordReadback(step *Step) error {
	source := step.uses[0].handle
	buffer, err := r.readbacks.take(r.device, source.byteSize())
	if err != nil {
		return err
	}
	r.copyToHost(buffer, source)
	tick := r.clock.Tick
	if step.When == EachTick {
		tick++
	}
	r.readbacks.pending = append(r.readbacks.pending, pendingCopy{request: step.pass.readback, buffer: buffer, tick: tick})
	return nil
}

// copyToHost records a copy, and the barrier that lets the host read it.
func (r *Runner) copyToHost(to *vk.Buffer, from handle) {
	written := vk.Scope{Stage: vk.StageTransfer, Access: vk.TransferWrite}
	image, buffer := r.locate(from.index, r.tracker.histories[from.index].half(from.previous))
	if image != nil {
		r.commands.CopyFromImage(to.All(), vk.Region{Image: image, Part: from.part})
	} else {
		r.commands.CopyBuffer(to.All(), buffer.All())
	}
	r.commands.Barriers(vk.Barrier{Before: written, After: vk.Scope{Stage: vk.StageHost, Access: vk.HostRead}})
}

// Read waits for all work so far and returns a resource's contents, laid out as for a Readback. It is
// for tests and tools. The resource must be persistent or ping-pong and in use, or else kept.
func (r *Runner) Read(source Resource) ([]byte, error) {
	u := handleOf(source).CopyFrom()
	if err := cmp.Or(r.usable(), r.graph.checkUse(&u)); err != nil {
		return nil, err
	}
	if u.index >= len(r.store) || r.store[u.index] == nil || r.store[u.index].usage&vk.UsageCopyFrom == 0 ||
		u.resource().life == Transient && !r.plan.graph.resources[u.index].kept {
		return nil, misuse(ErrUndeclared, "%q cannot be read; Keep it before loading the graph", u.Name())
	}
	if u.resource().life == Transient && !r.tracker.histories[u.index].wasWritten() {
		return nil, misuse(ErrReadBeforeWrite, "%q holds nothing since the last Load; run the tick or frame that writes it", u.Name())
	}
	buffer, err := newHostBuffer(r.device, u.byteSize())
	if err != nil {
		return nil, err
	}
	defer buffer.Destroy()
	if err := r.begin(0); err != nil {
		return nil, err
	}
	scope, _ := u.scope(0)
	r.recordBarriers(r.tracker.enterUnplanned(Access{Resource: u.index, Part: u.part, Scope: scope, Other: u.previous}))
	r.copyToHost(buffer, u.handle)
	if err := r.Finish(); err != nil {
		return nil, err
	}
	data, err := buffer.Bytes()
	return slices.Clone(data), err
}
