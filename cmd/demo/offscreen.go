package main

import (
	"os"
	"slices"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/tarn3d/tarn/scene"
)

// renderOffScreen renders the frames and writes the files. With --watch it does so again after each
// change, going on from where time stands.
func (d *demo) renderOffScreen() error {
	if err := d.renderFrames(); err != nil || !d.watch {
		return err
	}
	for {
		d.say("watching for changes; interrupt to stop")
		for loaded := false; !loaded; loaded = d.reload() {
			select {
			case <-d.ctx.Done():
				return nil
			case <-d.source.watcher.changed:
			}
		}
		err := d.checkPaths() // the scene may now read an output
		if err == nil {
			err = d.renderFrames()
		}
		if err != nil {
			d.say("%v", err)
		}
	}
}

func (d *demo) renderFrames() error {
	defer d.outputs.Discard()
	if err := d.checkDumps(); err != nil {
		return err
	}
	flipbooks, err := d.bake()
	if err != nil {
		return err
	}
	if d.onlyBakes() {
		return d.writeResults(flipbooks...)
	}
	recorder, err := d.newRecorder()
	if err != nil {
		return err
	}
	if recorder != nil {
		defer recorder.close()
	}
	bar := d.progress()
	defer bar.Exit()
	for frame := 0; frame <= d.frames; frame++ {
		if d.ctx.Err() != nil {
			return errInterrupted
		}
		if err := d.renderFrame(frame, recorder != nil); err != nil {
			return err
		}
		if recorder != nil && frame >= max(d.from, 1) {
			if err := recorder.add(frame); err != nil {
				return err
			}
		}
		bar.Set(frame + 1)
	}
	if recorder != nil {
		if err := recorder.finish(); err != nil {
			return err
		}
	}
	return d.writeResults(flipbooks...)
}

func (d *demo) renderFrame(frame int, recorded bool) error {
	// A difference of the clock's readings would be rounded too coarsely after a late start_time.
	r, step := d.renderer, 1/d.fps
	if frame == 0 {
		step = 0
	}
	if frame < d.from {
		return d.skipFrame(frame, step)
	}
	last := frame == d.frames
	if last && d.capture != "" {
		if err := d.captureResult(); err != nil {
			return err
		}
	}
	if err := d.meter.startFrame(r, d.frames-frame); err != nil {
		return err
	}
	err := r.Advance(step)
	if err == nil {
		err = r.Draw()
	}
	if err == nil && (last || recorded || frame == d.from) {
		err = r.Finish()
	}
	d.meter.endFrame()
	return d.outputs.Unmask(err)
}

// historyFrames is how many frames before --from are drawn unseen, so that what depends on earlier frames has nearly
// the history of a full run.
const historyFrames = 24

// skipFrame simulates a frame before --from.
func (d *demo) skipFrame(frame int, seconds float64) error {
	r := d.renderer
	if err := r.Advance(seconds); err != nil {
		return err
	}
	if frame >= d.from-historyFrames && hasHistory(r.Scene()) {
		return r.Draw()
	}
	return nil
}

// hasHistory reports whether a frame may show earlier ones: by temporal antialiasing, or through a camera that sees a
// camera's picture.
func hasHistory(s *scene.Scene) bool {
	isCamera := func(t *scene.Texture) bool {
		_, ok := t.Source.(*scene.CameraImage)
		return ok
	}
	return s.Render.TAA && s.Render.Accumulate == 1 || slices.ContainsFunc(s.Textures, isCamera)
}

// progress shows a bar on a terminal, and nothing elsewhere.
func (d *demo) progress() *progressbar.ProgressBar {
	terminal, ok := d.stderr.(*os.File)
	return progressbar.NewOptions(d.frames+1,
		progressbar.OptionSetVisibility(ok && term.IsTerminal(int(terminal.Fd()))),
		progressbar.OptionSetWriter(d.stderr),
		progressbar.OptionSetDescription("frames"),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(200*time.Millisecond),
		progressbar.OptionClearOnFinish())
}
