package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/cmd/demo/internal/inspector"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/window"
)

// controls is the state that the keys change.
type controls struct {
	flying, helping, timing, inspecting, vsyncIsOff bool
	shown                                           string
	// loadedCamera is the statedCamera of the scene as it was loaded.
	loadedCamera []string

	inspector inspector.Inspector
	messages  messages
	screen    screen
}

// bindings has what each key does. While the inspector is open only the function keys act, as it takes the rest.
var bindings = map[window.Key]func(*demo) error{
	"H": (*demo).toggleHelp, "F1": (*demo).toggleHelp,
	"P": (*demo).screenshot, "F9": (*demo).screenshot,
	window.Space: (*demo).togglePause, "F8": (*demo).togglePause,

	"T":              func(d *demo) error { d.timing = !d.timing; return nil },
	"]":              func(d *demo) error { return d.showImage(1) },
	"[":              func(d *demo) error { return d.showImage(-1) },
	"C":              (*demo).switchCamera,
	"M":              func(d *demo) error { d.window.CaptureCursor(!d.window.CursorCaptured()); return nil },
	"V":              (*demo).toggleVSync,
	".":              (*demo).step,
	"F2":             (*demo).toggleInspector,
	"F3":             (*demo).printCamera,
	"F5":             (*demo).saveToNewFile,
	"F11":            func(d *demo) error { d.window.SetFullScreen(!d.window.FullScreen()); return nil },
	"F12":            (*demo).captureFrame,
	window.Tab:       (*demo).nextScene,
	window.Backspace: func(d *demo) error { d.messages = messages{}; return nil },
	window.Escape:    (*demo).escape,
}

func isFunctionKey(key window.Key) bool { return len(key) > 1 && key[0] == 'F' }

// react answers the input since the last frame.
func (d *demo) react(seconds float64) error {
	d.inspector.BeginFrame()
	d.messages.age(seconds)
	if err := d.move(seconds); err != nil {
		return err
	}
	for _, stroke := range d.window.Keystrokes() {
		if err := d.answer(stroke); err != nil {
			return err
		}
	}
	dropped := d.window.Dropped()
	if len(dropped) > 0 {
		d.switchTo(dropped[0])
	}
	if d.watch && len(d.source.watcher.changed) > 0 {
		<-d.source.watcher.changed
		d.reload()
	}
	d.paint(true)
	return nil
}

func (d *demo) answer(stroke window.Keystroke) error {
	switch do := bindings[stroke.Key]; {
	case stroke.Key == window.Escape && stroke.Repeat: // holding it should not close the inspector and then the window
	case d.inspecting && !isFunctionKey(stroke.Key):
		d.withoutScreen(func() { d.inspecting = d.inspector.Type(stroke) })
	case do != nil && !stroke.Repeat:
		return do(d)
	}
	return nil
}

// move works the camera and the boat, with the input that the inspector leaves.
func (d *demo) move(seconds float64) error {
	w, camera := d.window, &d.renderer.Scene().Camera
	if d.inspecting {
		d.helm.steer(0, 0, false)
		if d.pointAtInspector() {
			return nil
		}
		w.Orbit(camera)
		return d.click()
	}
	stick := w.Gamepad(0).LeftStick
	throttle := cmp.Or(w.Axis(window.Down, window.Up), stick.Y())
	rudder := cmp.Or(w.Axis(window.Right, window.Left), -stick.X())
	if d.flying {
		w.Fly(camera, seconds)
	} else {
		w.Orbit(camera)
		throttle = cmp.Or(throttle, w.Axis("S", "W"))
		rudder = cmp.Or(rudder, w.Axis("D", "A"))
	}
	d.helm.steer(throttle, rudder, !d.flying)
	return d.click()
}

func (d *demo) click() error {
	point, clicked := d.window.Clicked()
	if !clicked {
		return nil
	}
	return ripple(d.renderer, point)
}

// pointAtInspector reports whether the inspector has the mouse.
func (d *demo) pointAtInspector() (isUsed bool) {
	w := d.window
	mouse := inspector.Mouse{
		At: w.Cursor().Mul(1 / w.Scale()), Wheel: w.Wheel().Y(), Shift: w.Held(window.Shift), Control: w.Held(window.Control),
		Pressed: w.Pressed(window.MouseLeft), Released: w.Released(window.MouseLeft),
		Held: w.Held(window.MouseLeft) || w.Held(window.MouseRight) || w.Held(window.MouseMiddle),
	}
	d.withoutScreen(func() { isUsed = d.inspector.Point(mouse) })
	return isUsed
}

func (d *demo) toggleHelp() error {
	d.helping = !d.helping
	return nil
}

func (d *demo) togglePause() error {
	d.window.Paused = !d.window.Paused
	return nil
}

func (d *demo) toggleInspector() error {
	d.inspecting = !d.inspecting
	d.window.CaptureCursor(false)
	return nil
}

func (d *demo) toggleVSync() error {
	d.vsyncIsOff = !d.vsyncIsOff
	if d.vsyncIsOff {
		d.notify("vsync is off")
		return d.renderer.SetVSync(vk.VSyncOff)
	}
	d.notify("vsync is on")
	return d.renderer.SetVSync(vk.VSyncOn)
}

// escape lets a captured cursor go, or else quits.
func (d *demo) escape() error {
	if d.window.CursorCaptured() {
		d.window.CaptureCursor(false)
	} else {
		d.window.Stop()
	}
	return nil
}

// showImage goes through the graph's images, with none between the last and the first.
func (d *demo) showImage(step int) error {
	plan, err := d.renderer.Plan()
	if err != nil {
		return err
	}
	names := slices.DeleteFunc(append(plan.Images(), ""), func(name string) bool {
		return strings.HasPrefix(name, "blank.") || strings.HasPrefix(name, "overlay.") || strings.HasPrefix(name, "hud.")
	})
	d.shown = names[(slices.Index(names, d.shown)+step+len(names))%len(names)]
	return nil
}

func (d *demo) switchCamera() error {
	d.flying = !d.flying
	if d.flying {
		d.notify("flying")
		return freeCamera(d.renderer)
	}
	d.notify("orbiting")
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
	if !d.replaceScene(false) {
		d.source.name, d.sets = lastName, lastSets
	}
	d.window.SetTitle("tarn: " + d.source.title())
}

func (d *demo) screenshot() error {
	d.paint(false)
	if err := d.renderer.Draw(); err != nil {
		return err
	}
	path := unusedPath(d.source.title(), ".png")
	d.announce("screenshot", path, d.renderer.SavePNG(path))
	return nil
}

// saveToNewFile writes the scene as it stands, with the inspector's changes and without what the demo draws over it.
func (d *demo) saveToNewFile() error {
	s, err := d.renderer.Snapshot()
	if err != nil {
		return err
	}
	s.HUD, s.Overlay = d.screen.ownHUD, d.screen.ownOverlay
	path := unusedPath(d.source.title(), ".toml")
	d.announce("saving", path, file.Save(s, path))
	return nil
}

func (d *demo) captureFrame() error {
	r := d.renderer
	path := unusedPath(d.source.title(), ".rdc")
	err := r.Capture(path)
	switch {
	case errors.Is(err, tarn.ErrNoRenderDoc):
		d.notify("RenderDoc must be loaded at the start: run with --capture FILE.rdc, or launch from RenderDoc")
	case err != nil:
		d.noteOutcome("capture", err)
	case d.window.Paused:
		d.announce("capture", path, r.Draw())
	default:
		d.announce("capture", path, cmp.Or(r.Advance(1/r.Scene().TickRate), r.Draw()))
	}
	return nil
}
