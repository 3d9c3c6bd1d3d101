//go:build cgo

package window

import "github.com/tarn3d/tarn/internal/vulkan"

// GLFW 3.3 looks for the Vulkan loader by itself, where Homebrew does not put it, and cannot be given another.
// So on macOS it makes only the window, and the surface comes from tarn's loader.

func (w *glfwWindow) InstanceExtensions() []string {
	return []string{"VK_KHR_surface", "VK_EXT_metal_surface"}
}

func (w *glfwWindow) createSurface(instance uintptr) (vulkan.SurfaceKHR, error) {
	return newMetalSurface(instance, uintptr(w.GetCocoaWindow()))
}

func (w *glfwWindow) rescaleSurface() { rescaleMetalLayer(uintptr(w.GetCocoaWindow())) }
