package window

import (
	"fmt"

	"github.com/ebitengine/purego/objc"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// newMetalSurface backs an NSWindow's view with a CAMetalLayer, and makes a surface of that. It calls Objective-C
// without cgo, so that builds for macOS on other systems compile it.
func newMetalSurface(instance, nsWindow uintptr) (vulkan.SurfaceKHR, error) {
	api, err := vulkan.Open()
	if err != nil {
		return 0, err
	}
	if _, err := vulkan.OpenLibrary("/System/Library/Frameworks/QuartzCore.framework/QuartzCore"); err != nil {
		return 0, fmt.Errorf("loading QuartzCore: %w", err)
	}
	layer := objc.ID(objc.GetClass("CAMetalLayer")).Send(objc.RegisterName("new"))
	defer layer.Send(objc.RegisterName("release")) // the view keeps it
	view := objc.ID(nsWindow).Send(objc.RegisterName("contentView"))
	view.Send(objc.RegisterName("setLayer:"), layer)
	view.Send(objc.RegisterName("setWantsLayer:"), true)
	rescaleMetalLayer(nsWindow)

	api.LoadInstance(vulkan.Instance(instance))
	var surface vulkan.SurfaceKHR
	result := api.CreateMetalSurfaceEXT(vulkan.Instance(instance), &vulkan.MetalSurfaceCreateInfoEXT{PLayer: uintptr(layer)}, &surface)
	if result != vulkan.Success {
		return 0, result
	}
	return surface, nil
}

// rescaleMetalLayer gives a window's layer, if it has one, all the pixels of the display that it is on.
func rescaleMetalLayer(nsWindow uintptr) {
	window := objc.ID(nsWindow)
	scale := objc.Send[float64](window, objc.RegisterName("backingScaleFactor"))
	layer := window.Send(objc.RegisterName("contentView")).Send(objc.RegisterName("layer"))
	layer.Send(objc.RegisterName("setContentsScale:"), scale)
}
