package vk

import (
	"cmp"
	"errors"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// commandsInFlight is the length of the ring of recordings: two frames, each with a few
// submissions of ticks. Begin waits when the host gets further ahead than that.
const commandsInFlight = 6

// Commands records work for the queue. It has its own descriptors and mapped memory, recycled when
// the work has finished, so recording allocates nothing once warm. The first failure is kept and
// returned by Submit.
//
// Get one from [Device.Begin]. The methods that record are thin, as they run for every draw, and check neither their
// receiver nor their arguments: as in Vulkan itself, a zero value, a nil pointer or a range out of bounds may crash the
// program. Package graph checks all of that.
type Commands struct {
	device *Device
	api    *vulkan.Table
	pool   vulkan.CommandPool
	// handle is where commands go: own, or a buffer of the caller's.
	handle, own vulkan.CommandBuffer
	serial      Serial
	err         error

	shaderData, uploads staging
	descriptors         descriptorPools
	presents            *presentable

	// scratch holds arguments, which must not be on a Go stack while the driver reads them.
	scratch struct {
		begin       vulkan.CommandBufferBeginInfo
		submit      vulkan.SubmitInfo2
		submitted   vulkan.CommandBufferSubmitInfo
		wait        vulkan.SemaphoreSubmitInfo
		signals     [2]vulkan.SemaphoreSubmitInfo
		label       vulkan.DebugUtilsLabelEXT
		text        []byte
		barriers    barrierScratch
		transfer    transferScratch
		rendering   renderingScratch
		descriptors descriptorScratch
	}
}

// Begin starts a recording, which must end with Submit or Discard. Unless commandBuffer is 0, commands
// go into that VkCommandBuffer, which the caller has begun and submits to the device's queue. Submit
// comes after that, and only marks the place.
func (d *Device) Begin(commandBuffer uintptr) (*Commands, error) {
	c, err := d.nextCommands()
	if err != nil {
		return nil, err
	}
	c.handle = cmp.Or(vulkan.CommandBuffer(commandBuffer), c.own)
	c.err = nil
	c.presents = nil
	c.shaderData.reset()
	c.uploads.reset()
	c.resetDescriptors()
	c.check(d.api.ResetCommandPool(d.handle, c.pool, 0), "resetting commands")
	c.scratch.begin.Flags = vulkan.CommandBufferUsageOneTimeSubmitBit
	if c.err == nil && c.handle == c.own {
		c.check(d.api.BeginCommandBuffer(c.handle, &c.scratch.begin), "beginning commands")
	}
	if c.err != nil {
		return nil, c.err
	}
	c.serial = unsubmitted
	d.timeline.recording++
	return c, nil
}

// nextCommands takes the oldest recording of the ring. Going round in a fixed order, whatever the
// device's pace, warms every one up within a few frames.
func (d *Device) nextCommands() (*Commands, error) {
	if d.isGone() {
		return nil, ErrClosed
	}
	t := &d.timeline
	if len(t.commands)-t.recording < commandsInFlight {
		return d.newCommands()
	}
	oldest := t.commands[0]
	for _, c := range t.commands {
		if c.serial < oldest.serial {
			oldest = c
		}
	}
	return oldest, d.Wait(oldest.serial)
}

func (d *Device) newCommands() (*Commands, error) {
	c := &Commands{device: d, api: d.api, shaderData: staging{memory: toShaders}, uploads: staging{memory: ToDevice}}
	pool := vulkan.CommandPoolCreateInfo{Flags: vulkan.CommandPoolCreateTransientBit, QueueFamilyIndex: d.family}
	if c.check(d.api.CreateCommandPool(d.handle, &pool, &c.pool), "creating a command pool") {
		buffer := vulkan.CommandBufferAllocateInfo{CommandPool: c.pool, CommandBufferCount: 1}
		c.check(d.api.AllocateCommandBuffers(d.handle, &buffer, &c.own), "creating a command buffer")
	}
	if c.err != nil {
		c.destroy()
		return nil, c.err
	}
	d.timeline.commands = append(d.timeline.commands, c)
	return c, nil
}

func (c *Commands) destroy() {
	c.shaderData.destroy()
	c.uploads.destroy()
	c.descriptors.destroy(c.device)
	c.api.DestroyCommandPool(c.device.handle, c.pool)
}

// ok keeps the first error, and reports whether there has been none.
func (c *Commands) ok(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return c.err == nil
}

func (c *Commands) check(result vulkan.Result, doing string) bool { return c.ok(check(result, doing)) }

// Err returns the first failure of the recording.
func (c *Commands) Err() error { return c.err }

// CanSplit reports whether the work so far can be submitted, and the rest go in another recording. It cannot
// in a buffer of the caller's, nor once a swapchain's image is in use, whose semaphores serve one submission.
func (c *Commands) CanSplit() bool { return c.handle == c.own && c.presents == nil }

// Discard drops the recording.
func (c *Commands) Discard() {
	if c.serial == unsubmitted {
		c.serial = 0
		c.device.timeline.recorded()
	}
}

// Submit sends the recording to the queue.
func (c *Commands) Submit() (Serial, error) {
	if c.device.isGone() {
		return 0, ErrClosed
	}
	if c.serial != unsubmitted {
		return 0, errors.New("these commands were already submitted or discarded")
	}
	t := &c.device.timeline
	submit := func() vulkan.Result { return c.api.QueueSubmit2(c.device.queue, 1, c.submitInfo(t.submitted+1), 0) }
	if c.err != nil ||
		c.handle == c.own && !c.check(c.api.EndCommandBuffer(c.handle), "ending commands") ||
		!c.check(t.blocked(submit), "submitting commands") {
		c.Discard()
		return 0, c.err
	}
	t.submitted++
	c.serial = t.submitted
	if c.presents != nil {
		c.presents.submitted(c.serial)
	}
	t.recorded()
	return c.serial, nil
}

// submitInfo describes the submission: it signals the timeline with a serial, and if it draws to a swapchain's image,
// it waits for that to be acquired and signals that it is drawn.
func (c *Commands) submitInfo(serial Serial) *vulkan.SubmitInfo2 {
	s := &c.scratch
	s.submitted = vulkan.CommandBufferSubmitInfo{SType: vulkan.StructureTypeCommandBufferSubmitInfo, CommandBuffer: c.handle}
	s.signals[0] = semaphoreInfo(c.device.timeline.semaphore, uint64(serial))
	s.submit = vulkan.SubmitInfo2{
		CommandBufferInfoCount:   bool32(c.handle == c.own), // a signal covers earlier submissions too
		PCommandBufferInfos:      &s.submitted,
		SignalSemaphoreInfoCount: 1,
		PSignalSemaphoreInfos:    &s.signals[0],
	}
	p := c.presents
	if p != nil {
		s.wait = semaphoreInfo(p.acquired.semaphore, 0)
		s.signals[1] = semaphoreInfo(p.drawn, 0)
		s.wait.StageMask = vulkan.PipelineStage2ColorAttachmentOutputBit
		s.submit.WaitSemaphoreInfoCount = 1
		s.submit.PWaitSemaphoreInfos = &s.wait
		s.submit.SignalSemaphoreInfoCount = 2
	}
	return &s.submit
}

func semaphoreInfo(semaphore vulkan.Semaphore, value uint64) vulkan.SemaphoreSubmitInfo {
	return vulkan.SemaphoreSubmitInfo{
		SType:     vulkan.StructureTypeSemaphoreSubmitInfo,
		Semaphore: semaphore,
		Value:     value,
		StageMask: vulkan.PipelineStage2AllCommandsBit,
	}
}
