//go:build cgo && !darwin

package window

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// GLFW makes the surface here. It asks for the Vulkan loader by name, and so gets the one that tarn has loaded.

func (w *glfwWindow) InstanceExtensions() []string {
	if !glfw.VulkanSupported() {
		return nil
	}
	return w.GetRequiredInstanceExtensions()
}

func (w *glfwWindow) createSurface(instance uintptr) (vulkan.SurfaceKHR, error) {
	// The binding wants the instance as a pointer, and returns the address of the surface.
	address, err := w.CreateWindowSurface(*(**byte)(unsafe.Pointer(&instance)), nil)
	if err != nil {
		return 0, err
	}
	return **(**vulkan.SurfaceKHR)(unsafe.Pointer(&address)), nil
}

func (w *glfwWindow) rescaleSurface() {}
