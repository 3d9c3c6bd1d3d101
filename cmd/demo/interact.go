package main

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// interact runs the window until it closes, then writes the results.
func (d *demo) interact() error {
	r := d.renderer
	printHelp(d.stderr)
	d.adopt(r.Scene(), statedCamera(r.Scene(), d.source.name))
	d.screen.attach(r.Scene())
	if !d.framesGiven {
		d.messages.post("H for help, F2 for the inspector")
	}
	if err := r.Advance(float64(d.from) / d.fps); err != nil {
		return err
	}
	frame, captured := d.from-1, false
	err := d.runWindow(func(seconds float64) error {
		d.meter.endFrame()
		if d.ctx.Err() != nil { // in a window, an interrupt is a way to quit
			d.interruption.isExcused.Store(d.hasResults())
			return errInterrupted
		}
		frame++
		if err := d.react(seconds); err != nil {
			return err
		}
		toCome := math.MaxInt
		if d.framesGiven {
			toCome = d.frames - frame
		}
		if toCome == 0 {
			d.window.Stop()
			captured = d.capture != ""
			if captured {
				return cmp.Or(d.captureResult(), d.meter.startFrame(r, toCome))
			}
		}
		return d.meter.startFrame(r, toCome)
	})
	if errors.Is(err, errInterrupted) {
		err = nil
	}
	err = cmp.Or(err, r.Finish())
	if err != nil {
		return err
	}
	d.meter.endFrame()
	d.frames = max(frame, 0)
	if d.capture != "" && !captured { // nobody knew that the last frame was the last
		if err := cmp.Or(d.captureResult(), r.Advance(1/r.Scene().TickRate), r.Draw()); err != nil {
			return err
		}
	}
	return d.writeResults()
}

// runWindow draws frames until the window closes. A change in the inspector that the renderer refuses is taken back, and ends nothing.
func (d *demo) runWindow(update func(seconds float64) error) error {
	for {
		err := d.window.Run(d.renderer, update)
		if err == nil || errors.Is(err, errInterrupted) {
			return err
		}
		isMended := false
		d.withoutScreen(func() { isMended = d.inspector.Refuse(err) })
		if !isMended {
			return err
		}
		d.say("%v", err)
	}
}

// showInWindow changes to a scene that has just been loaded.
func (d *demo) showInWindow(s *scene.Scene, isSameSource bool) error {
	camera := statedCamera(s, d.source.name)
	if isSameSource && slices.Equal(camera, d.loadedCamera) {
		if err := keepView(d.renderer, s); err != nil {
			return err
		}
	}
	d.screen.overlay.Show = "" // the new graph may not have it
	d.screen.attach(s)
	err := d.renderer.SetScene(s)
	d.screen.attach(d.renderer.Scene())
	if err == nil {
		d.shown = ""
		d.adopt(s, camera)
	}
	return err
}

// adopt turns the controls to the scene that is now drawn.
func (d *demo) adopt(s *scene.Scene, camera []string) {
	d.loadedCamera = camera
	d.inspector.Show(file.Tree(s, d.source.folder(), d.source.options()))
}
