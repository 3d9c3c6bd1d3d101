package main

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/window"
)

const help = `In the window:
W A S D, arrows   steer the boat
drag, wheel       turn, zoom; right drag slides
C                 orbit or fly (W A S D Q E, Shift)
click             a ripple
Space  .          pause, step a tick
Tab, drop a file  another scene
T                 the passes' times
]  [              the images of the graph
P  F12            screenshot, RenderDoc capture
H  Esc            this help, quit`

// hintTime is how many seconds the window says where the help is.
const hintTime = 5

// controls is the state that the keys change.
type controls struct {
	flying, helping, timing bool
	shown                   string
	age                     float64
	// panel takes the place of the scene's own overlay while there is something to show.
	panel scene.Overlay
	own   *scene.Overlay
}

var bindings = []struct {
	key window.Key
	do  func(*demo) error
}{
	{"H", func(d *demo) error { d.helping = !d.helping; return nil }},
	{"T", func(d *demo) error { d.timing = !d.timing; return nil }},
	{"]", func(d *demo) error { return d.showImage(1) }},
	{"[", func(d *demo) error { return d.showImage(-1) }},
	{"C", (*demo).switchCamera},
	{window.Space, func(d *demo) error { d.window.Paused = !d.window.Paused; return nil }},
	{".", (*demo).step},
	{window.Tab, (*demo).nextScene},
	{"P", (*demo).screenshot},
	{"F12", (*demo).captureFrame},
	{window.Escape, func(d *demo) error { d.window.Stop(); return nil }},
}

// react answers the input since the last frame.
func (d *demo) react(seconds float64) error {
	w, camera := d.window, &d.renderer.Scene().Camera
	throttle := w.Axis(window.Down, window.Up)
	rudder := w.Axis(window.Right, window.Left)
	if d.flying {
		w.Fly(camera, seconds)
	} else {
		w.Orbit(camera)
		throttle = cmp.Or(throttle, w.Axis("S", "W"))
		rudder = cmp.Or(rudder, w.Axis("D", "A"))
	}
	d.helm.steer(throttle, rudder, !d.flying)
	point, clicked := w.Clicked()
	if clicked {
		if err := ripple(d.renderer, point); err != nil {
			return err
		}
	}
	d.age += seconds
	for _, b := range bindings {
		if w.Pressed(b.key) {
			d.age = hintTime
			if err := b.do(d); err != nil {
				return err
			}
		}
	}
	dropped := w.Dropped()
	if len(dropped) > 0 {
		d.switchTo(dropped[0])
	}
	if d.watch && len(d.source.watcher.changed) > 0 {
		<-d.source.watcher.changed
		d.reload()
	}
	d.updateOverlay()
	return nil
}

func (d *demo) updateOverlay() {
	s := d.renderer.Scene()
	if s.Overlay != &d.panel {
		d.own = s.Overlay
	}
	d.panel = scene.Overlay{Times: d.timing, Show: d.shown, Scale: int(mgl64.Clamp(math.Round(d.window.Scale()), 1, 16))}
	switch {
	case d.helping:
		d.panel.Text = help
	case d.age < hintTime && d.own == nil && !d.framesGiven:
		d.panel.Text = "H for help"
	}
	s.Overlay = d.own
	if d.panel.Text != "" || d.timing || d.shown != "" {
		s.Overlay = &d.panel
	}
}

// showImage goes through the graph's images, with none between the last and the first.
func (d *demo) showImage(step int) error {
	plan, err := d.renderer.Plan()
	if err != nil {
		return err
	}
	names := slices.DeleteFunc(append(plan.Images(), ""), func(name string) bool {
		return strings.HasPrefix(name, "blank.") || strings.HasPrefix(name, "overlay.")
	})
	d.shown = names[(slices.Index(names, d.shown)+step+len(names))%len(names)]
	return nil
}

func (d *demo) switchCamera() error {
	d.flying = !d.flying
	if d.flying {
		d.say("flying")
		return freeCamera(d.renderer)
	}
	d.say("orbiting")
	return nil
}

func (d *demo) step() error {
	d.window.Paused = true
	return d.renderer.Advance(1 / d.renderer.Scene().TickRate)
}

func (d *demo) nextScene() error {
	names := sceneNames()
	d.switchTo(names[(slices.Index(names, d.source.name)+1)%len(names)])
	return nil
}

// switchTo shows another scene, without the overrides that were meant for the first.
func (d *demo) switchTo(name string) {
	lastName, lastSets := d.source.name, d.sets
	d.source.name, d.sets = name, nil
	if !d.reload() {
		d.source.name, d.sets = lastName, lastSets
	}
	d.window.SetTitle("tarn: " + d.source.title())
}

func (d *demo) screenshot() error {
	d.updateOverlay()
	if err := d.renderer.Draw(); err != nil {
		return err
	}
	path := unusedPath(d.source.title(), ".png")
	d.announce(path, d.renderer.SavePNG(path))
	return nil
}

func (d *demo) captureFrame() error {
	r := d.renderer
	path := unusedPath(d.source.title(), ".rdc")
	err := r.Capture(path)
	switch {
	case errors.Is(err, tarn.ErrNoRenderDoc):
		d.say("RenderDoc must be loaded at the start: run with --capture FILE.rdc, or launch from RenderDoc")
	case err != nil:
		d.say("%v", err)
	case d.window.Paused:
		d.announce(path, r.Draw())
	default:
		d.announce(path, cmp.Or(r.Advance(1/r.Scene().TickRate), r.Draw()))
	}
	return nil
}

func (d *demo) announce(path string, err error) {
	if err != nil {
		d.say("%v", err)
	} else {
		d.say("saved %s", path)
	}
}
