package vk

import (
	"testing"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Replace swaps the address of a Vulkan command, and returns the one it had.
func (d *Device) Replace(command string, proc uintptr) uintptr { return d.api.Replace(command, proc) }

// OpenThrough is Open with another vkGetInstanceProcAddr.
func OpenThrough(getInstanceProcAddr uintptr, options Options) (*Device, error) {
	return openWith(vulkan.FromProcAddr(getInstanceProcAddr), options)
}

// PoseAsMacOS makes devices that are opened during a test take the system for a version of macOS.
func PoseAsMacOS(t *testing.T, major int) {
	macOSVersion = func() int { return major }
	t.Cleanup(func() { macOSVersion = systemMacOSVersion })
}

// PresentSemaphores returns what the presentation of each image waits for.
func (s *Swapchain) PresentSemaphores() (all []vulkan.Semaphore) {
	for _, image := range s.images {
		all = append(all, image.presented.drawn)
	}
	return all
}
