package tarn

import (
	"cmp"
	"errors"

	"github.com/tarn3d/tarn/internal/atomicfile"
	"github.com/tarn3d/tarn/internal/renderdoc"
)

// ErrNoRenderDoc is returned by Capture when RenderDoc was not loaded in time.
var ErrNoRenderDoc = errors.New("RenderDoc must be loaded before the device: set Options.Capture, or launch from RenderDoc")

type capture struct {
	api  *renderdoc.API
	path string // of the capture under way
}

func (c *capture) load(asked bool) (err error) {
	c.api = renderdoc.Attached()
	if asked {
		c.api, err = renderdoc.Load()
	}
	return err
}

// Capture records everything from now to the end of the next Draw, which saves it as a RenderDoc
// capture. Call it before Advance to include the frame's ticks.
func (r *Renderer) Capture(path string) error {
	if err := r.usable(); err != nil {
		return err
	}
	c := &r.capture
	switch {
	case c.api == nil:
		return ErrNoRenderDoc
	case c.path != "":
		return errors.New("a capture is already under way; Draw to finish it")
	}
	r.frame = nil // a new graph has cached no shadow or slide, so every pass shows in the capture
	if err := cmp.Or(atomicfile.Check(path), r.sync(), r.Finish()); err != nil {
		return err
	}
	c.api.Begin(r.device.Handles().Instance)
	c.path = path
	return nil
}

func (r *Renderer) endCapture() error {
	path := r.capture.path
	if path == "" {
		return nil
	}
	r.capture.path = ""
	err := r.Finish()
	// RenderDoc 1.24 breaks an alignment rule as it reads memory back.
	r.device.Foreign(func() { err = cmp.Or(err, r.capture.api.End(r.device.Handles().Instance, path)) })
	return err
}
