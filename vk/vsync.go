package vk

import (
	"errors"
	"slices"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// VSync says how frames keep step with the display. Where a driver lacks a choice, the nearest that it has is used.
type VSync int

// The choices of vsync.
const (
	// VSyncOn shows every frame, one at each refresh, and makes the program wait. It is Vulkan's FIFO mode.
	VSyncOn VSync = iota
	// VSyncOff shows each frame at once, which may tear. It is the immediate mode, or else the mailbox.
	VSyncOff
	// VSyncAdaptive is VSyncOn, but shows a late frame at once. It is the relaxed FIFO mode.
	VSyncAdaptive
	// VSyncMailbox neither waits nor tears: each refresh shows the newest frame, and the others are dropped.
	VSyncMailbox
)

// presentModes has the modes that suit each choice, best first. FIFO comes after them, as every driver has it.
var presentModes = map[VSync][]vulkan.PresentModeKHR{
	VSyncOn:       {},
	VSyncOff:      {vulkan.PresentModeImmediateKHR, vulkan.PresentModeMailboxKHR},
	VSyncAdaptive: {vulkan.PresentModeFifoRelaxedKHR},
	VSyncMailbox:  {vulkan.PresentModeMailboxKHR},
}

// SetVSync applies from the next image that is acquired. A change makes the swapchain again, as a resize does.
func (s *Swapchain) SetVSync(vsync VSync) error {
	if presentModes[vsync] == nil {
		return errors.New("the vsync is none of the constants; use vk.VSyncOn, VSyncOff, VSyncAdaptive or VSyncMailbox")
	}
	if vsync != s.vsync {
		s.vsync, s.stale = vsync, true
	}
	return nil
}

func (d *Device) presentMode(vsync VSync) vulkan.PresentModeKHR {
	offered := enumerate(func(count *uint32, list *vulkan.PresentModeKHR) {
		d.api.GetPhysicalDeviceSurfacePresentModesKHR(d.physical, d.surface, count, list)
	})
	for _, mode := range presentModes[vsync] {
		if slices.Contains(offered, mode) {
			return mode
		}
	}
	return vulkan.PresentModeFifoKHR
}
