package vk

import (
	"math"
	"slices"
	"time"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Serial numbers a submission. They finish in order, and 0 is always finished.
type Serial uint64

const unsubmitted = Serial(math.MaxUint64)

// timeline follows the queue's progress with one semaphore, and recycles what the queue is past.
type timeline struct {
	semaphore           vulkan.Semaphore
	submitted, finished Serial
	recording           int
	commands            []*Commands
	retired             []retirement

	wait  vulkan.SemaphoreWaitInfo
	value uint64
	// waited is the host's time spent blocked on the device.
	waited time.Duration
}

// retirement is a deferred deletion, which runs once a submission has finished.
type retirement struct {
	after   Serial
	destroy func()
}

func (d *Device) startTimeline() error {
	info := vulkan.SemaphoreCreateInfo{PNext: unsafe.Pointer(&vulkan.SemaphoreTypeCreateInfo{
		SType:         vulkan.StructureTypeSemaphoreTypeCreateInfo,
		SemaphoreType: vulkan.SemaphoreTypeTimeline,
	})}
	return check(d.api.CreateSemaphore(d.handle, &info, &d.timeline.semaphore), "creating the timeline")
}

func (d *Device) stopTimeline() {
	t := &d.timeline
	for _, c := range t.commands {
		c.destroy()
	}
	for _, r := range t.retired {
		r.destroy()
	}
	d.api.DestroySemaphore(d.handle, t.semaphore)
}

// retire runs destroy once nothing submitted or being recorded can refer to the object.
func (d *Device) retire(destroy func()) {
	t := &d.timeline
	switch {
	case d.closed:
	case t.recording > 0:
		t.retired = append(t.retired, retirement{unsubmitted, destroy})
	case t.finished < t.submitted:
		t.retired = append(t.retired, retirement{t.submitted, destroy})
	default:
		destroy()
	}
}

// recorded notes that a recording was submitted or dropped.
func (t *timeline) recorded() {
	t.recording--
	if t.recording == 0 {
		for i := range t.retired {
			t.retired[i].after = min(t.retired[i].after, t.submitted)
		}
	}
}

// reach notes that a submission has finished, and runs the deletions that waited for it.
func (t *timeline) reach(serial Serial) {
	t.finished = max(t.finished, serial)
	t.retired = slices.DeleteFunc(t.retired, func(r retirement) bool {
		due := r.after <= t.finished
		if due {
			r.destroy()
		}
		return due
	})
}

// Finished returns the latest submission that the device has finished, without waiting.
func (d *Device) Finished() (Serial, error) {
	t := &d.timeline
	if d.closed {
		return 0, ErrClosed
	}
	if t.finished < t.submitted {
		if err := check(d.api.GetSemaphoreCounterValue(d.handle, t.semaphore, &t.value), "polling the device"); err != nil {
			return 0, err
		}
		// Waiting, which returns at once, is what tells the validation layer that the work is over.
		if err := d.Wait(Serial(t.value)); err != nil {
			return 0, err
		}
	}
	return t.finished, nil
}

// Wait blocks until a submission has finished.
func (d *Device) Wait(serial Serial) error {
	t := &d.timeline
	if d.closed {
		return ErrClosed
	}
	serial = min(serial, t.submitted)
	if serial > t.finished {
		t.value = uint64(serial)
		t.wait = vulkan.SemaphoreWaitInfo{SemaphoreCount: 1, PSemaphores: &t.semaphore, PValues: &t.value}
		result := t.blocked(func() vulkan.Result { return d.api.WaitSemaphores(d.handle, &t.wait, math.MaxUint64) })
		if err := check(result, "waiting for the device"); err != nil {
			return err
		}
	}
	t.reach(serial)
	return nil
}

// blocked makes a call in which the driver may wait for the device, and counts its time.
func (t *timeline) blocked(call func() vulkan.Result) vulkan.Result {
	start := time.Now()
	result := call()
	t.waited += time.Since(start)
	return result
}

// Waited is how long the host has spent in calls that can block: waits, submissions and presentation.
func (d *Device) Waited() time.Duration { return d.timeline.waited }
