package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// interact runs the window until it closes, then writes the results.
func (d *demo) interact() error {
	r := d.renderer
	fmt.Fprintln(d.stderr, help)
	if err := r.Advance(float64(d.from) / d.fps); err != nil {
		return err
	}
	frame, captured := d.from-1, false
	err := d.window.Run(r, func(seconds float64) error {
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
