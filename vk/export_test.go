package vk

import "github.com/tarn3d/tarn/internal/vulkan"

// Replace swaps the address of a Vulkan command, and returns the one it had.
func (d *Device) Replace(command string, proc uintptr) uintptr { return d.api.Replace(command, proc) }

// PresentSemaphores returns what the presentation of each image waits for.
func (s *Swapchain) PresentSemaphores() (all []vulkan.Semaphore) {
	for _, image := range s.images {
		all = append(all, image.presented.drawn)
	}
	return all
}
