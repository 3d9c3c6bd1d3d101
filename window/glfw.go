//go:build cgo

package window

import (
	"fmt"
	"image"
	"io"
	"log"
	"os"

	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

type glfwWindow struct {
	*glfw.Window
	owner *Window
	// These are kept from events, as asking for them allocates.
	width, height int // in pixels
	screenHeight  int // in screen coordinates, which on macOS are points
	density       float32
	minimised     bool
	closed        bool
	cursor        mgl64.Vec2 // in screen coordinates

	// cursorJumps says that the events of the next poll may move the cursor though the mouse has not moved.
	cursorJumps bool
	// windowed is the place to go back to from full screen.
	windowed image.Rectangle
	surface  vulkan.SurfaceKHR
}

var openWindows int

func openNative(title string, width, height int, owner *Window) (native, error) {
	if openWindows == 0 {
		if err := startGLFW(); err != nil {
			return nil, err
		}
	}
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	glfw.WindowHint(glfw.ScaleToMonitor, glfw.True)
	glfw.WindowHint(glfw.AutoIconify, glfw.False) // full screen keeps the display's mode, so there is none to restore
	window, err := glfw.CreateWindow(width, height, title, nil, nil)
	if err != nil || window == nil {
		return nil, fmt.Errorf("opening a window of %d×%d: %w", width, height, err)
	}
	openWindows++
	w := &glfwWindow{Window: window, owner: owner}
	w.width, w.height = w.GetFramebufferSize()
	_, w.screenHeight = w.GetSize()
	w.density, _ = w.GetContentScale()
	w.listen()
	w.listenToInput()
	return w, nil
}

// startGLFW turns the binding's way of failing, a log line and then a panic in the next call, into an error.
func startGLFW() (err error) {
	noDisplay := fmt.Errorf("%w: DISPLAY is %q; start an X server, or render off screen", ErrNoDisplay, os.Getenv("DISPLAY"))
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() != nil {
			err = noDisplay
		}
	}()
	if glfw.Init() != nil {
		return noDisplay
	}
	glfw.DefaultWindowHints()
	guardDisplay()
	return nil
}

func (w *glfwWindow) listen() {
	w.SetSizeCallback(func(_ *glfw.Window, _, height int) { w.screenHeight = height })
	w.SetFramebufferSizeCallback(func(_ *glfw.Window, width, height int) { w.width, w.height = width, height })
	w.SetContentScaleCallback(func(_ *glfw.Window, scale, _ float32) {
		w.density = scale
		w.rescaleSurface()
	})
	w.SetIconifyCallback(func(_ *glfw.Window, minimised bool) { w.minimised = minimised })
	w.SetCloseCallback(func(*glfw.Window) { w.closed = true })
}

func (w *glfwWindow) poll(wait bool) bool {
	if wait {
		glfw.WaitEventsTimeout(0.1) // seconds
	} else {
		glfw.PollEvents()
	}
	w.cursorJumps = false
	return !w.closed
}

func (w *glfwWindow) setTitle(title string) { w.SetTitle(title) }

func (w *glfwWindow) scale() float64 { return float64(w.density) }

func (w *glfwWindow) destroy() bool {
	_, inUse := vulkan.LiveSurfaces.Load(w.surface)
	if inUse {
		w.Hide()
		return false
	}
	w.Destroy()
	openWindows--
	if openWindows == 0 {
		glfw.Terminate()
	}
	return true
}

func (w *glfwWindow) Size() (width, height int) {
	if w.minimised {
		return 0, 0
	}
	return w.width, w.height
}

func (w *glfwWindow) CreateSurface(instance uintptr) (surface uint64, err error) {
	if len(w.InstanceExtensions()) == 0 {
		return 0, fmt.Errorf("%w: the Vulkan driver cannot draw to windows; update it, or render off screen", vk.ErrNoDevice)
	}
	w.surface, err = w.createSurface(instance)
	if err != nil {
		return 0, err
	}
	vulkan.LiveSurfaces.Store(w.surface, true)
	return uint64(w.surface), nil
}
