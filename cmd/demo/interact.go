package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/window"
)

const controls = `In the window:
  W A S D, arrows   steer the boat         Space, .   pause, step a tick
  drag, wheel       turn, zoom             Tab        next built-in scene
  right drag        slide                  P          save a screenshot
  click             a ripple               F12        save a RenderDoc capture (needs --capture)
  drop a file       show it                Esc        quit`

// interact runs the window until it closes, then writes the results.
func (d *demo) interact() error {
	r := d.renderer
	fmt.Fprintln(d.stderr, controls)
	if err := r.Advance(float64(d.from) / d.fps); err != nil {
		return err
	}
	frame, captured := d.from-1, false
	err := d.window.Run(r, func(float64) error {
		if frame++; frame > d.from {
			d.meter.endFrame()
		}
		if d.ctx.Err() != nil {
			d.window.Stop()
		}
		if err := d.react(); err != nil {
			return err
		}
		toCome := math.MaxInt
		if d.framesGiven {
			toCome = d.frames - frame
		}
		if toCome == 0 {
			d.window.Stop()
			if captured = d.capture != ""; captured {
				return cmp.Or(d.captureResult(), d.meter.startFrame(r, toCome))
			}
		}
		return d.meter.startFrame(r, toCome)
	})
	if err = cmp.Or(err, r.Finish()); err != nil {
		return err
	}
	d.meter.endFrame()
	if d.frames = max(frame, 0); d.capture != "" && !captured { // nobody knew that the last frame was the last
		if err := cmp.Or(d.captureResult(), r.Advance(1/r.Scene().TickRate), r.Draw()); err != nil {
			return err
		}
	}
	return d.writeResults(nil)
}

// react answers the input since the last frame.
func (d *demo) react() error {
	w, r := d.window, d.renderer
	w.Orbit(&r.Scene().Camera)
	d.helm.steer(axis(w, "W", window.Up, "S", window.Down), axis(w, "A", window.Left, "D", window.Right))
	if place, clicked := w.Clicked(); clicked {
		if err := ripple(r, place); err != nil {
			return err
		}
	}
	switch {
	case w.Pressed(window.Escape):
		w.Stop()
	case w.Pressed(window.Space):
		w.Paused = !w.Paused
	case w.Pressed("."):
		w.Paused = true
		return r.Advance(1 / r.Scene().TickRate)
	case w.Pressed(window.Tab):
		names := sceneNames()
		d.switchTo(names[(slices.Index(names, d.source.name)+1)%len(names)])
	case len(w.Dropped()) > 0:
		d.switchTo(w.Dropped()[0])
	case w.Pressed("P"):
		path := unusedPath(d.source.title(), ".png")
		d.announce(path, savePicture(r, path))
	case w.Pressed("F12"):
		path := unusedPath(d.source.title(), ".rdc")
		d.announce(path, d.captureNow(path))
	case d.watch && len(d.source.watcher.changed) > 0:
		<-d.source.watcher.changed
		d.reload()
	}
	return nil
}

func axis(w *window.Window, more, alsoMore, less, alsoLess window.Key) (value float64) {
	if w.Held(more, alsoMore) {
		value++
	}
	if w.Held(less, alsoLess) {
		value--
	}
	return value
}

// switchTo shows another scene, without the overrides that were meant for the first.
func (d *demo) switchTo(name string) {
	lastName, lastSets := d.source.name, d.sets
	if d.source.name, d.sets = name, nil; !d.reload() {
		d.source.name, d.sets = lastName, lastSets
	}
	d.window.SetTitle("tarn: " + d.source.title())
}

func (d *demo) captureNow(path string) error {
	r := d.renderer
	err := r.Capture(path)
	if errors.Is(err, tarn.ErrNoRenderDoc) {
		return errors.New("RenderDoc must be loaded at the start: run with --capture FILE.rdc, or launch from RenderDoc")
	} else if err != nil {
		return err
	}
	if !d.window.Paused {
		err = r.Advance(1 / r.Scene().TickRate)
	}
	return cmp.Or(err, r.Draw())
}

func (d *demo) announce(path string, err error) {
	if err != nil {
		d.say("%v", err)
	} else {
		d.say("saved %s", path)
	}
}

func unusedPath(stem, extension string) string {
	for n := 1; ; n++ {
		path := fmt.Sprintf("%s-%d%s", stem, n, extension)
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) {
			return path
		}
	}
}
