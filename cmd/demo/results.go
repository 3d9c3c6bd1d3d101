package main

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"

	"github.com/tarn3d/tarn/scene/file"
)

// result is a file whose contents are ready.
type result struct {
	path  string
	write func(io.Writer) error
}

// captureResult begins the capture that --capture asks for, which waits with the other results.
func (d *demo) captureResult() error {
	path, err := d.outputs.Reserve(d.capture)
	if err != nil {
		return err
	}
	return d.renderer.Capture(path)
}

// writeResults replaces no file until all are written, so that a failure changes none.
func (d *demo) writeResults(ready ...result) error {
	results, err := d.gatherResults()
	if err != nil {
		return err
	}
	err = d.checkPaths()
	if err != nil {
		return err
	}
	for _, r := range append(results, ready...) {
		if r.path == "-" {
			err = r.write(d.stdout)
		} else {
			err = d.outputs.Add(r.path, r.write)
		}
		if err != nil {
			return err
		}
	}
	if d.window == nil && d.ctx.Err() != nil { // in a window, an interrupt is a way to quit
		return errInterrupted
	}
	if err := d.saveScene(); err != nil {
		return err
	}
	if err := d.outputs.Commit(); err != nil {
		return err
	}
	if d.announceOut {
		path, _ := filepath.Abs(d.out)
		d.say("there is no window to draw in, so the picture is in %s", path)
	}
	return nil
}

// saveScene does what --save asks for. It comes once the other results are written, and before any replaces a file.
func (d *demo) saveScene() error {
	if d.save == "" {
		return nil
	}
	s, err := d.renderer.Snapshot()
	if err != nil {
		return err
	}
	return file.Save(s, d.save)
}

func (d *demo) gatherResults() (results []result, err error) {
	// The figures and the graph come first, as a dump can add passes.
	if d.stats != "" {
		write, err := d.meter.report(d.renderer, d.frames)
		if err != nil {
			return nil, err
		}
		results = append(results, result{d.stats, write})
	}
	if d.graph != "" {
		plan, err := d.renderer.Plan()
		if err != nil {
			return nil, err
		}
		write := plan.WriteJSON
		if extension(d.graph) == ".dot" {
			write = plan.WriteDOT
		}
		results = append(results, result{d.graph, write})
	}
	dumps := d.dumps
	if isPicture(d.out) && !isSequence(d.out) {
		dumps = append(namedFiles{frameDump(d.out)}, dumps...)
	}
	for _, dump := range dumps {
		write, err := d.dump(dump)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", dump.path, err)
		}
		results = append(results, result{dump.path, write})
	}
	return results, nil
}

func asPNG(img image.Image) func(io.Writer) error {
	return func(w io.Writer) error { return png.Encode(w, img) }
}
