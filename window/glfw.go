//go:build cgo

package window

import (
	"fmt"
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
	// These are kept from events, as asking for them allocates.
	width, height int
	density       float32
	minimised     bool
	closed        bool
	surface       vulkan.SurfaceKHR
}

var openWindows int

func openNative(title string, width, height int, in *input) (native, error) {
	if openWindows == 0 {
		if err := startGLFW(); err != nil {
			return nil, err
		}
	}
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	glfw.WindowHint(glfw.ScaleToMonitor, glfw.True)
	window, err := glfw.CreateWindow(width, height, title, nil, nil)
	if err != nil || window == nil {
		return nil, fmt.Errorf("opening a window of %d×%d: %w", width, height, err)
	}
	openWindows++
	w := &glfwWindow{Window: window}
	w.width, w.height = w.GetFramebufferSize()
	w.density, _ = w.GetContentScale()
	w.listen(in)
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

func (w *glfwWindow) listen(in *input) {
	w.SetFramebufferSizeCallback(func(_ *glfw.Window, width, height int) { w.width, w.height = width, height })
	w.SetContentScaleCallback(func(_ *glfw.Window, scale, _ float32) {
		w.density = scale
		w.rescaleSurface()
	})
	w.SetIconifyCallback(func(_ *glfw.Window, minimised bool) { w.minimised = minimised })
	w.SetCloseCallback(func(*glfw.Window) { w.closed = true })
	w.SetScrollCallback(func(_ *glfw.Window, _, up float64) { in.scrolled += up })
	w.SetDropCallback(func(_ *glfw.Window, paths []string) { in.dropped = append(in.dropped, paths...) })
	w.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, _ int, action glfw.Action, _ glfw.ModifierKey) {
		in.key(nameOf(key), action != glfw.Release)
	})
	w.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, _ glfw.ModifierKey) {
		in.button(button == glfw.MouseButtonLeft, action == glfw.Press)
	})
	w.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) {
		width, height := w.GetSize()
		if width > 0 && height > 0 {
			in.move(mgl64.Vec2{x / float64(width), y / float64(height)}, float64(width)/float64(height))
		}
	})
}

var namedKeys = map[glfw.Key]Key{
	glfw.KeyLeft: Left, glfw.KeyRight: Right, glfw.KeyUp: Up, glfw.KeyDown: Down, glfw.KeySpace: Space,
	glfw.KeyEscape: Escape, glfw.KeyEnter: Enter, glfw.KeyTab: Tab, glfw.KeyLeftShift: Shift, glfw.KeyRightShift: Shift,
}

func nameOf(key glfw.Key) Key {
	switch {
	case key > glfw.KeySpace && key <= glfw.KeyGraveAccent:
		return Key(rune(key))
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return Key(fmt.Sprint("F", int(key-glfw.KeyF1)+1))
	}
	return namedKeys[key]
}

func (w *glfwWindow) poll(wait bool) bool {
	if wait {
		glfw.WaitEventsTimeout(0.1) // seconds
	} else {
		glfw.PollEvents()
	}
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
