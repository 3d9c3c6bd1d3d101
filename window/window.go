// Package window shows a renderer in a desktop window, with input from the keyboard, the mouse and gamepads, and camera
// controls. It is the only part of tarn that needs cgo; built without it, Open returns ErrNoDisplay.
//
// Call it only from the main goroutine, which importing it locks to the main thread.
package window

import (
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/vk"
)

func init() { runtime.LockOSThread() }

// ErrNoDisplay says that no window can be opened here.
var ErrNoDisplay = errors.New("no display")

// longestStep bounds the time that one frame advances, so that a stall does not start a spiral of
// ever longer frames.
const longestStep = 0.25

// Window is a desktop window. Give it to the renderer as Options.Window.
type Window struct {
	// Paused stops the time that Run advances.
	Paused bool
	// BeforeDraw, if not nil, is called by Run in each frame, after the simulation has advanced. It is the place for what must not
	// lag behind that, such as a camera or a label that follows a body. An error ends Run.
	BeforeDraw func() error
	// DeadZone is the share of a stick's travel that counts as none. Open sets it to 0.15.
	DeadZone float64

	native  native
	hidden  native // closed, but not yet destroyed
	closing bool
	// title is the program's own, which ShowProgress adds to.
	title string
	// running is the renderer of Run, until that returns.
	running *tarn.Renderer

	keys     keys
	mouse    mouse
	gamepads gamepads
	dropped  []string
	focused  bool
}

// native is the windowing library's part.
type native interface {
	vk.Window
	joysticks
	// poll takes in events, waiting a moment for one if asked, and reports whether the window should stay.
	poll(wait bool) bool
	setTitle(string)
	scale() float64
	captureCursor(bool)
	setFullScreen(bool)
	isFullScreen() bool
	// destroy only hides a window that a device still uses, and then reports false.
	destroy() bool
}

// Open opens a window of a size in screen points.
func Open(title string, width, height int) (*Window, error) {
	if width < 1 || height < 1 {
		return nil, fmt.Errorf("a window cannot be %d×%d; make both sides positive", width, height)
	}
	w := &Window{DeadZone: defaultDeadZone, title: title, keys: newKeys()}
	var err error
	w.native, err = openNative(title, width, height, w)
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Run draws frames in real time until the window is closed, Stop is called, or something fails. In each
// it takes in input, calls update, if not nil, with the seconds since the last, advances by those, calls BeforeDraw, and draws.
func (w *Window) Run(r *tarn.Renderer, update func(seconds float64) error) error {
	if r == nil {
		return errors.New("there is no renderer to run; make one with this window as its Options.Window")
	}
	w.closing, w.running = false, r
	defer func() { w.running = nil }()
	for last := time.Now(); w.native != nil && !w.closing; {
		if !w.takeInput() {
			break
		}
		now := time.Now()
		seconds := min(now.Sub(last).Seconds(), longestStep)
		last = now
		if update != nil {
			if err := update(seconds); err != nil {
				return err
			}
		}
		if w.Paused {
			seconds = 0
		}
		if err := r.Advance(seconds); err != nil {
			return err
		}
		if w.BeforeDraw != nil {
			if err := w.BeforeDraw(); err != nil {
				return err
			}
		}
		if err := r.Draw(); err != nil {
			return err
		}
	}
	return nil
}

// takeInput begins a frame, and reports whether the window should stay.
func (w *Window) takeInput() bool {
	w.keys.beginFrame()
	w.mouse.beginFrame()
	w.dropped = nil
	width, height := w.Size()
	stays := w.native.poll(width == 0 || height == 0)
	w.gamepads.poll(w.native, w.DeadZone, w.focused)
	return stays
}

// Dropped lists the files dropped on the window since the last frame.
func (w *Window) Dropped() []string { return w.dropped }

// Focused reports whether the window has the keyboard. A game may pause while it does not.
func (w *Window) Focused() bool { return w.focused }

// SetFullScreen fills the display that the window is on, in that display's present mode, or puts the window back as it was.
// The renderer follows the size.
func (w *Window) SetFullScreen(full bool) {
	if w.native != nil {
		w.native.setFullScreen(full)
	}
}

// FullScreen reports whether SetFullScreen has made the window fill a display.
func (w *Window) FullScreen() bool { return w.native != nil && w.native.isFullScreen() }

// Stop makes Run return after the present frame.
func (w *Window) Stop() { w.closing = true }

// SetTitle changes the title.
func (w *Window) SetTitle(title string) {
	w.title = title
	if w.native != nil {
		w.native.setTitle(title)
	}
}

// ShowProgress is for tarn.Options.Progress. It counts the pipelines in the title, and until Run begins it answers the
// desktop, which would otherwise take the program for hung.
func (w *Window) ShowProgress(done, total int) {
	if w.native == nil {
		return
	}
	title := w.title
	if done < total {
		title = fmt.Sprintf("%s (compiling shaders, %d of %d)", title, done, total)
	}
	w.native.setTitle(title)
	if w.running == nil { // within a frame, it would take input that the next frame should see
		w.native.poll(false)
	}
}

// Close destroys the window. Close its renderer first: until then it is only hidden. Closing twice is harmless.
func (w *Window) Close() {
	w.CaptureCursor(false)
	if w.native != nil {
		w.hidden, w.native = w.native, nil
	}
	if w.hidden != nil && w.hidden.destroy() {
		w.hidden = nil
	}
}

// Size is the drawable size in pixels; 0 when minimised or closed.
func (w *Window) Size() (width, height int) {
	if w.native == nil {
		return 0, 0
	}
	return w.native.Size()
}

// Scale is the display's pixels to a point: 1 on an ordinary one, and often 2 on a dense one.
func (w *Window) Scale() float64 {
	if w.native == nil {
		return 1
	}
	return w.native.scale()
}

// InstanceExtensions is for package vk.
func (w *Window) InstanceExtensions() []string {
	if w.native == nil {
		return nil
	}
	return w.native.InstanceExtensions()
}

// CreateSurface is for package vk.
func (w *Window) CreateSurface(instance uintptr) (uint64, error) {
	if w.native == nil {
		return 0, fmt.Errorf("the window was %w", vk.ErrClosed)
	}
	return w.native.CreateSurface(instance)
}
