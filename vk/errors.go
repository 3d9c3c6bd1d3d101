package vk

import (
	"errors"
	"fmt"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Errors that callers can match with errors.Is.
var (
	ErrNoLoader    = vulkan.ErrNoLoader
	ErrNoDevice    = errors.New("no usable Vulkan device")
	ErrNoLayer     = errors.New("no Vulkan validation layer")
	ErrUnsupported = errors.New("not supported by the device")
	ErrOutOfMemory = errors.New("out of memory")
	ErrDeviceLost  = errors.New("the device was lost")
	ErrClosed      = errors.New("used after Close")
)

const driverRemedy = "install your GPU's Vulkan driver, or Mesa's software one (Debian: mesa-vulkan-drivers; macOS: molten-vk)"

// check turns a failed result into an error that says what was being done.
func check(result vulkan.Result, doing string) error {
	switch {
	case result >= vulkan.Success:
		return nil
	case result == vulkan.ErrorDeviceLost:
		return fmt.Errorf("%s: %w", doing, ErrDeviceLost)
	case result == vulkan.ErrorOutOfDeviceMemory, result == vulkan.ErrorOutOfHostMemory:
		return fmt.Errorf("%s: %w (%w)", doing, ErrOutOfMemory, result)
	case result == vulkan.ErrorSurfaceLostKHR:
		return fmt.Errorf("%s: the window is gone (%w); open another, with a new renderer", doing, result)
	}
	return fmt.Errorf("%s: %w", doing, result)
}
