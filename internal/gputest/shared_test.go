package gputest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// borrower stands in for a test, and notes its failures.
type borrower struct {
	testing.TB
	failures []string
	cleanups []func()
}

func (b *borrower) Error(args ...any)      { b.failures = append(b.failures, fmt.Sprint(args...)) }
func (b *borrower) Failed() bool           { return len(b.failures) > 0 }
func (b *borrower) Cleanup(cleanup func()) { b.cleanups = append(b.cleanups, cleanup) }

// borrow runs a stand-in test with a lender's device, and returns its failures.
func borrow(t *testing.T, l *lender, test func(*vk.Device)) string {
	b := &borrower{TB: t}
	test(l.lend(b))
	for _, cleanup := range slices.Backward(b.cleanups) {
		cleanup()
	}
	return strings.Join(b.failures, "\n")
}

// rawSemaphore makes an object that package vk does not know of. It returns a function that destroys it.
func rawSemaphore(t *testing.T, device *vk.Device, flags vulkan.SemaphoreCreateFlags) (destroy func()) {
	api, err := vulkan.Open()
	Check(t, err)
	handle := vulkan.Device(device.Handles().Device)
	api.LoadInstance(vulkan.Instance(device.Handles().Instance))
	api.LoadDevice(handle)
	var semaphore vulkan.Semaphore
	api.CreateSemaphore(handle, &vulkan.SemaphoreCreateInfo{Flags: flags}, &semaphore)
	return func() { api.DestroySemaphore(handle, semaphore) }
}

func TestCleanTestsGetTheSameDevice(t *testing.T) {
	var l lender
	var first, second *vk.Device
	failures := borrow(t, &l, func(d *vk.Device) { first = d }) + borrow(t, &l, func(d *vk.Device) { second = d })
	if late := l.end(); first != second || failures != "" || len(late) > 0 {
		t.Errorf("they got %p and %p, with the failures %q and %q", first, second, failures, late)
	}
}

func TestAValidationMessageFailsOnlyTheTestThatCausedIt(t *testing.T) {
	var l lender
	var inner string
	outer := borrow(t, &l, func(*vk.Device) {
		const reservedFlag = 1
		inner = borrow(t, &l, func(d *vk.Device) { rawSemaphore(t, d, reservedFlag)() })
	})
	if late := l.end(); !strings.Contains(inner, "VUID-VkSemaphoreCreateInfo-flags") || outer != "" || len(late) > 0 {
		t.Errorf("the subtest got %q, its parent %q and the end %q", inner, outer, late)
	}
}

func TestALeakedBufferFailsOnlyItsTest(t *testing.T) {
	var l lender
	leaker := borrow(t, &l, func(d *vk.Device) {
		_, err := d.NewBuffer(vk.BufferDesc{Name: "forgotten", Size: 4, Usage: vk.UsageCopyTo})
		Check(t, err)
	})
	next := borrow(t, &l, func(*vk.Device) {})
	if late := l.end(); !strings.Contains(leaker, "forgotten") || next != "" || len(late) > 0 {
		t.Errorf("the test got %q, the next %q and the end %q", leaker, next, late)
	}
}

func TestALeakedVulkanObjectIsFoundAtTheEnd(t *testing.T) {
	var l lender
	borrow(t, &l, func(d *vk.Device) { rawSemaphore(t, d, 0) })
	if late := strings.Join(l.end(), "\n"); !strings.Contains(late, "VkSemaphore") {
		t.Errorf("the end got %q", late)
	}
}
