// Package window shows a renderer in a desktop window, with keyboard and mouse input and camera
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

	native  native
	hidden  native // closed, but not yet destroyed
	input   input
	closing bool
	// title is the program's own, which ShowProgress adds to.
	title   string
	running bool
}

// native is the windowing library's part.
type native interface {
	vk.Window
	// poll takes in events, waiting a moment for one if asked, and reports whether the window should stay.
	poll(wait bool) bool
	setTitle(string)
	scale() float64
	// destroy only hides a window that a device still uses, and then reports false.
	destroy() bool
}

// Open opens a window of a size in screen points.
func Open(title string, width, height int) (*Window, error) {
	if width < 1 || height < 1 {
		return nil, fmt.Errorf("a window cannot be %d×%d; make both sides positive", width, height)
	}
	w := &Window{title: title, input: input{down: map[Key]bool{}, pressed: map[Key]bool{}}}
	var err error
	w.native, err = openNative(title, width, height, &w.input)
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Run draws frames in real time until the window is closed, Stop is called, or something fails. Before
// each it calls update, if not nil, with the seconds since the last.
func (w *Window) Run(r *tarn.Renderer, update func(seconds float64) error) error {
	if r == nil {
		return errors.New("there is no renderer to run; make one with this window as its Options.Window")
	}
	w.closing, w.running = false, true
	defer func() { w.running = false }()
	for last := time.Now(); w.native != nil && !w.closing; {
		width, height := w.Size()
		w.input.beginFrame()
		if !w.native.poll(width == 0 || height == 0) {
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
		if err := r.Draw(); err != nil {
			return err
		}
	}
	return nil
}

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
	if !w.running { // within a frame, it would take input that the next frame should see
		w.native.poll(false)
	}
}

// Close destroys the window. Close its renderer first: until then it is only hidden. Closing twice is harmless.
func (w *Window) Close() {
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
