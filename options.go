package tarn

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Progress hears of the compiling of pipelines.
type Progress interface {
	// ShowProgress gets how many are done, at least ten times a second. It is one of the renderer's callbacks.
	ShowProgress(done, total int)
}

// Options say how to render. The zero value draws 1280×720 off screen, on the best device.
type Options struct {
	// Width and Height are the image's. With a Window they follow that.
	Width, Height int
	// Seed seeds all randomness.
	Seed uint64
	// Quality sets what the scene leaves open, and changes no simulation.
	Quality Quality
	// Tuning picks the code paths that suit a kind of device; by default, the kind that is in use.
	Tuning Tuning

	// Window, if set, shows each frame. Package window has one.
	Window vk.Window
	// VSync says how the Window's frames keep step with the display. [Renderer.SetVSync] changes it.
	VSync vk.VSync
	// DeviceName picks the device whose name contains this text.
	DeviceName string
	// Device, if set, is used and not closed; see vk.Adopt. DeviceName, PipelineCache and Validate are then unused.
	Device *vk.Device

	// PipelineCache is the folder that keeps compiled pipelines from one run to the next: by default
	// tarn/pipelines in the user's cache folder. With vk.NoPipelineCache none are kept.
	PipelineCache string
	// Progress, if set, hears how far the renderer is while it waits for pipelines. A *window.Window suits it.
	Progress Progress

	// Validate turns on the Khronos validation layer, with synchronization validation.
	Validate bool
	// Logger receives validation messages. Nothing is printed without it.
	Logger *slog.Logger
	// Capture loads RenderDoc, which must come before the device, so that Renderer.Capture works.
	Capture bool
}

// Quality trades the image's finish for speed.
type Quality int

// The qualities.
const (
	// QualityAuto is high on a discrete GPU, low in a window with no GPU, and otherwise medium. It follows the Tuning.
	QualityAuto Quality = iota
	QualityLow
	QualityMedium
	QualityHigh
)

// Tuning names a kind of device. Any device can run the code paths of either, which is how to test those of a
// GPU without one, or to find whether a fault is peculiar to them.
type Tuning int

// The tunings.
const (
	TuningAuto Tuning = iota
	TuningGPU
	TuningSoftware
)

func (o *Options) resolve() error {
	if o.Width == 0 && o.Height == 0 {
		o.Width, o.Height = 1280, 720
	}
	if o.Window != nil {
		if width, height := o.Window.Size(); width > 0 && height > 0 {
			o.Width, o.Height = width, height
		}
	}
	if o.Quality < QualityAuto || o.Quality > QualityHigh {
		return errors.New("the quality is none of the constants; use QualityAuto, QualityLow, QualityMedium or QualityHigh")
	}
	if o.Tuning < TuningAuto || o.Tuning > TuningSoftware {
		return errors.New("the tuning is none of the constants; use TuningAuto, TuningGPU or TuningSoftware")
	}
	return checkSize(o.Width, o.Height)
}

func (o *Options) forDevice() vk.Options {
	options := vk.Options{Device: o.DeviceName, Validate: o.Validate, Window: o.Window, Logger: o.Logger, PipelineCache: o.PipelineCache}
	if o.Capture { // RenderDoc hides the driver's data, and would replace the file with its own
		options.PipelineCache = vk.NoPipelineCache
	}
	return options
}

func checkSize(width, height int) error {
	if min(width, height) < 1 || max(width, height) > scene.MaxSize {
		return fmt.Errorf("a picture cannot be %d×%d; make each side from 1 to %d", width, height, scene.MaxSize)
	}
	return nil
}

func (o *Options) quality(tuned tuning.Tuning) tuning.Quality {
	switch {
	case o.Quality != QualityAuto:
		return tuning.Low + tuning.Quality(o.Quality-QualityLow)
	case o.Window != nil:
		return tuned.WindowQuality
	}
	return tuned.Quality
}
