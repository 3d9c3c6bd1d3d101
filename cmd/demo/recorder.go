package main

import (
	"fmt"

	"github.com/tarn3d/tarn/cmd/demo/internal/gif"
	"github.com/tarn3d/tarn/cmd/demo/internal/video"
)

// recorder takes every frame of a run.
type recorder interface {
	add(frame int) error
	// finish leaves what has been recorded among the demo's outputs, which have yet to be committed.
	finish() error
	// close ends a recording, finished or not.
	close()
}

// newRecorder returns nil if --out wants only the last frame, or none.
func (d *demo) newRecorder() (recorder, error) {
	switch {
	case isSequence(d.out):
		return &sequence{d, d.guard()}, nil
	case isVideo(d.out):
		return d.newVideoRecorder()
	case isAnimation(d.out):
		return &gifRecorder{d, gif.New(d.fps, d.renderer.Scene().Render.Transparent)}, nil
	}
	return nil, nil
}

type gifRecorder struct {
	demo      *demo
	animation *gif.Animation
}

func (g *gifRecorder) add(int) error {
	img, err := g.demo.renderer.Image()
	if err == nil {
		g.animation.Add(img)
	}
	return err
}

func (g *gifRecorder) finish() error { return g.demo.outputs.Add(g.demo.out, g.animation.Write) }

func (*gifRecorder) close() {}

// videoRecorder has ffmpeg write a file beside the one that it is to replace.
type videoRecorder struct {
	demo    *demo
	encoder *video.Encoder
}

func (d *demo) newVideoRecorder() (recorder, error) {
	path, err := d.outputs.Reserve(d.out)
	if err != nil {
		return nil, err
	}
	options := video.Options{
		Format: video.Format(extension(d.out)[1:]), Width: d.size.width, Height: d.size.height, FPS: d.fps,
		HasAlpha: d.renderer.Scene().Render.Transparent,
	}
	v := &videoRecorder{demo: d}
	v.encoder, err = video.Start(d.ctx, path, options)
	return v, v.explain(err)
}

func (v *videoRecorder) add(int) error {
	img, err := v.demo.renderer.Image()
	if err != nil {
		return err
	}
	return v.explain(v.encoder.Add(img))
}

func (v *videoRecorder) finish() error { return v.explain(v.encoder.Finish()) }

func (v *videoRecorder) close() { v.encoder.Close() }

func (v *videoRecorder) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case v.demo.ctx.Err() != nil: // which has ended ffmpeg
		return errInterrupted
	}
	return fmt.Errorf("cannot write %q: %w", v.demo.out, err)
}
