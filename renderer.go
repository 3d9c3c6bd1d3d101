// Package tarn renders a [scene.Scene] with Vulkan: texture animation, water, shadows, projectors and
// particles, simulated on the device in fixed ticks, then a lit pass that draws them.
//
// Change the scene as you like between calls: the renderer follows it. It moves the scene's objects by
// their velocity, spin and mass, and writes the results back to them.
package tarn

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"time"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/passes/scatter"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Renderer simulates and draws one scene. Its methods may be called from any goroutine, but from one
// at a time, and the scene must not change during a call. Separate renderers run side by side. From
// within its callbacks, such as a pass's, only Drop, Push, QueryWater and those that return no error work.
type Renderer struct {
	options Options
	device  *vk.Device
	runner  *graph.Runner
	size    image.Point
	output  output
	capture capture
	// progressShown is when the window last got a progress bar.
	progressShown time.Time

	closed, profiling bool
	// inserting is set while a function of Insert's runs.
	inserting bool

	// These outlive a graph.
	world      *draw.World
	camera     draw.View
	textures   *texanim.Library
	tickRate   float64
	sea        sea
	swarms     swarms
	scatters   scatter.Set
	insertions []insertion
	kept       map[string]bool

	wiring *wiring // nil when the next call must make another
	// time counts in ticks. The ticks that have run are the fewest that reach it.
	time float64
	// exposure counts the frames that are being accumulated into one.
	exposure int
	// drawn says that the frame's resources show the present time and graph.
	drawn bool
}

// New opens a device, and puts the scene on it at time 0.
func New(s *scene.Scene, options Options) (*Renderer, error) {
	r := &Renderer{options: options, kept: map[string]bool{}}
	if err := r.open(s); err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

func (r *Renderer) open(s *scene.Scene) (err error) {
	o := &r.options
	if err := cmp.Or(o.resolve(), checkScene(s), r.capture.load(o.Capture)); err != nil {
		return err
	}
	if r.device = o.Device; r.device == nil {
		r.device, err = vk.Open(o.forDevice())
		if err != nil {
			return err
		}
	}
	if r.device.Handles().Device == 0 {
		return errors.New("Options.Device is empty; get one from vk.Open or vk.Adopt")
	}
	if o.Window != nil {
		if r.output.swapchain, err = r.device.NewSwapchain(); err != nil {
			return err
		}
	}
	r.runner = graph.NewRunner(r.device)
	r.runner.OnCompile(r.reportProgress)
	tuned := tuning.For(r.device.Info(), tuning.Choice(o.Tuning))
	r.world = draw.NewWorld(o.quality(tuned))
	r.world.Scene, r.world.Device, r.world.Tuning = s, r.device.Info(), tuned
	r.size = image.Pt(o.Width, o.Height)
	return r.sync()
}

func checkScene(s *scene.Scene) error {
	if s == nil {
		return errors.New("the scene is nil; make one with scene.New")
	}
	return s.Check()
}

// Scene returns the scene being rendered.
func (r *Renderer) Scene() *scene.Scene {
	if r == nil || r.world == nil {
		return nil
	}
	return r.world.Scene
}

// SetScene changes to another scene. Time goes on, and simulations of the same name and size keep
// their state, unless they are particles of which none is alive. After an error the last scene is still running.
func (r *Renderer) SetScene(s *scene.Scene) error {
	if err := cmp.Or(r.usable(), checkScene(s)); err != nil {
		return err
	}
	last := r.world.Scene
	r.world.Scene, r.wiring = s, nil
	err := r.sync()
	if err != nil {
		r.world.Scene = last
	}
	return err
}

// Size returns the picture's width and height.
func (r *Renderer) Size() (width, height int) { return r.size.X, r.size.Y }

// Resize changes the picture's size, and leaves the simulations as they are. With a window, the size
// follows that.
func (r *Renderer) Resize(width, height int) error {
	if err := cmp.Or(r.usable(), checkSize(width, height)); err != nil {
		return err
	}
	last := r.size
	if r.size = image.Pt(width, height); r.size == last {
		return nil
	}
	r.wiring = nil
	err := r.sync()
	if err != nil {
		r.size = last
	}
	return err
}

// Time returns the seconds that the next frame will show. It is the ticks so far over the scene's
// TickRate, so it jumps if that changes.
func (r *Renderer) Time() float64 { return r.time / r.tickRate }

// Advance moves time on, and runs the fewest ticks that reach it. The state at a tick is the same
// however time was divided. A step of zero pauses.
func (r *Renderer) Advance(seconds float64) error {
	if !(seconds >= 0) || math.IsInf(seconds, 0) {
		return fmt.Errorf("cannot advance by %g seconds; give a finite time of 0 or more", seconds)
	}
	if err := r.sync(); err != nil {
		return err
	}
	const rounding = 1e-6 // of a tick, so that sixty sixtieths of a second are not 61 ticks
	if seconds*r.tickRate > math.MaxInt32 {
		return fmt.Errorf("advancing by %g seconds would take more than the limit of %d ticks; is it in seconds?", seconds, math.MaxInt32)
	}
	goal := r.time + seconds*r.tickRate
	r.drawn = r.drawn && seconds == 0
	for float64(r.runner.Clock().Tick) < goal-rounding {
		if err := r.runner.Tick(); err != nil {
			r.time = float64(r.runner.Clock().Tick)
			return err
		}
	}
	if r.time = goal; math.Abs(goal-math.Round(goal)) <= rounding {
		r.time = math.Round(goal)
	}
	return nil
}

// Draw renders a frame of the present time, with what moves placed between its last two ticks, and
// shows it if there is a window. It returns while the device is still at work.
func (r *Renderer) Draw() error {
	if err := r.usable(); err != nil {
		return err
	}
	if swapchain := r.output.swapchain; swapchain != nil {
		target, err := swapchain.Acquire()
		if target == nil { // the window has no area
			return err
		}
		return r.DrawTo(graph.External{Image: target, After: vk.LayoutPresent})
	}
	return cmp.Or(r.drawFrame(0), r.endCapture())
}

// drawFrame records into the caller's command buffer, unless that is 0.
func (r *Renderer) drawFrame(commandBuffer uintptr) error {
	if err := r.sync(); err != nil {
		return err
	}
	s, toTarget := r.world.Scene, r.output.wanted
	count := s.Render.Accumulate
	for r.exposure = 0; r.exposure < count; r.exposure++ {
		blend := r.time - float64(r.runner.Clock().Tick-1) - draw.ExposureOf(r.exposure, count).Earlier*s.Camera.Shutter*s.TickRate
		var into uintptr
		if r.world.Lag, r.output.wanted = max(-blend, 0), toTarget && r.exposure == count-1; r.output.wanted {
			into = commandBuffer
		}
		if err := r.runner.FrameIn(into, max(blend, 0)); err != nil {
			r.drawn = false
			return err
		}
	}
	r.drawn = true
	return nil
}

// Finish waits until the device has done all that was asked of it.
func (r *Renderer) Finish() error {
	if err := r.usable(); err != nil {
		return err
	}
	return r.runner.Finish()
}

// Device returns the device, for making images to draw to.
func (r *Renderer) Device() *vk.Device { return r.device }

// Close frees everything, and the device unless it was the caller's. Closing twice is harmless.
func (r *Renderer) Close() error {
	if r == nil || r.closed {
		return nil
	}
	if r.inCallback() {
		return errInCallback
	}
	r.closed = true
	if r.runner != nil {
		r.runner.Close()
	}
	if r.output.swapchain != nil {
		r.output.swapchain.Destroy()
	}
	if r.device == nil || r.options.Device != nil {
		return nil
	}
	return r.device.Close()
}

var errInCallback = errors.New("the renderer cannot do this from within one of its callbacks; call it afterwards")

func (r *Renderer) inCallback() bool { return r.inserting || r.runner != nil && r.runner.InCallback() }

// usable is the check of every call that may record, wait or change the graph.
func (r *Renderer) usable() error {
	if err := r.alive(); err != nil || !r.inCallback() {
		return err
	}
	return errInCallback
}

func (r *Renderer) alive() error {
	switch {
	case r == nil:
		return errors.New("the renderer is nil; check the error of tarn.New")
	case r.closed:
		return fmt.Errorf("the renderer was %w", vk.ErrClosed)
	case r.world == nil:
		return errors.New("the renderer has no scene; make one with tarn.New")
	}
	return nil
}
