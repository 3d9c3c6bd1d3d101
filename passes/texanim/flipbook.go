package texanim

import (
	"context"
	"image"
	"math"

	"github.com/tarn3d/tarn/internal/flipbook"
	"github.com/tarn3d/tarn/scene"
)

// FlipbookOptions say what [Bake] does besides recording frames. The zero value does nothing more.
type FlipbookOptions struct {
	// Warmup is how many seconds the texture runs before the flipbook's time 0.
	Warmup float64
	// Loop makes the first frame follow from the last. Unless the texture already repeats, it runs half as long again,
	// and those frames are faded into the first ones. Fire and smoke warm up at least until they have their full height.
	Loop bool
	// Bleed gives the clear texels of each frame the colours near them, so that filtering draws no dark rim. Except in
	// fire and smoke, it leaves those that are not black.
	Bleed bool
	// Premultiply multiplies colours by alpha, in linear light, in place of Bleed.
	Premultiply bool
	// Float makes atlases of linear floats, which keep values above 1. It implies Options.Deep.
	Float bool
	// Motion also makes an atlas of motion vectors.
	Motion bool
}

// Flipbook is frames 1 to N of a texture, in rows from the top left. As JSON it describes its atlas.
type Flipbook struct {
	// Atlas is an *image.NRGBA, or with Options.Deep an *image.NRGBA64. Colours are sRGB. With FlipbookOptions.Float it
	// is an image with a method Floats() []float32, which returns each texel's linear RGBA.
	Atlas   image.Image `json:"-"`
	Frames  int         `json:"frames"`
	Columns int         `json:"columns"`
	Rows    int         `json:"rows"`
	Width   int         `json:"width"` // of one frame
	Height  int         `json:"height"`
	FPS     float64     `json:"fps"`
	// Range is the metres from black to white, if the texture is a water_height.
	Range float64 `json:"range,omitempty"`
	// ColorSpace is "srgb", or "linear" for floats and for data such as normals.
	ColorSpace string `json:"color_space"`
	// Alpha is "straight" or "premultiplied". The fourth channel of data counts as straight.
	Alpha string `json:"alpha"`
	// Green is "up" or "down": the way along the image that green points, in a normal map and in Motion.
	Green string `json:"green"`
	// Loop says that the first frame follows from the last, by itself or through FlipbookOptions.Loop.
	Loop bool `json:"loop"`
	// Motion is nil, or an atlas of linear data with the type and the cells of Atlas. Each texel has gone
	// (2 × red - 1) × MotionScale widths of a frame to the right by the next frame, and likewise in heights by green.
	Motion      image.Image `json:"-"`
	MotionScale float64     `json:"motion_scale,omitempty"`
}

func (o *Options) atlasDepth() flipbook.Depth {
	switch {
	case o.Flipbook.Float:
		return flipbook.Floats
	case o.Deep:
		return flipbook.Words
	}
	return flipbook.Bytes
}

// newFlipbook describes a flipbook of a node, and has no atlas yet.
func (n *node) newFlipbook(grid flipbook.Grid, fps float64) *Flipbook {
	book := &Flipbook{
		Frames: grid.Frames, Columns: grid.Columns, Rows: grid.Rows, Width: grid.Cell.X, Height: grid.Cell.Y, FPS: fps,
		ColorSpace: "linear", Alpha: "straight", Green: "up",
	}
	if n.heightRange != nil {
		book.Range = n.heightRange()
	}
	if n.holdsColors() && grid.Depth != flipbook.Floats {
		book.ColorSpace = "srgb"
	}
	if n.holdsColors() && n.Flipbook.Premultiply {
		book.Alpha = "premultiplied"
	}
	if n.flipsGreen() {
		book.Green = "down"
	}
	return book
}

// flipsGreen reports that the image is a normal map whose green points down, or is a filter of one.
func (n *node) flipsGreen() bool {
	switch source := n.texture.Source.(type) {
	case *scene.Normal:
		return source.FlipGreen
	case *scene.Ripples:
		return source.FlipGreen
	case *scene.Blur, *scene.Frosted, *scene.Convolve:
		return n.inputs[0].flipsGreen()
	}
	return false
}

// fill makes the atlases.
func (f *Flipbook) fill(ctx context.Context, rec *recording, grid flipbook.Grid, options FlipbookOptions) (err error) {
	clip := rec.clip()
	f.Loop = clip.RepeatsAfter(f.Frames)
	if options.Loop && !f.Loop {
		clip = clip.Loop(f.Frames)
		f.Loop = true
	}
	if rec.ramp != nil {
		clip = clip.ThroughRamp(rec.ramp)
	}

	finished := clip
	switch {
	case clip.IsColor && options.Premultiply:
		finished.Frame = func(i int) *flipbook.Image { return clip.Frame(i).Premultiplied() }
	case clip.IsColor && options.Bleed:
		brightest := float32(flipbook.Black)
		if rec.node.flames != nil { // the cold end of a ramp is itself a dark rim
			brightest = math.MaxFloat32
		}
		finished.Frame = func(i int) *flipbook.Image { return flipbook.Bleed(clip.Frame(i), grid.Depth.Clear(), brightest) }
	}
	f.Atlas, err = grid.Pack(ctx, finished)
	if err != nil || !options.Motion {
		return err
	}

	motion, err := clip.Motion(ctx, f.Frames)
	if err != nil {
		return err
	}
	encoded := func(i int) *flipbook.Image { return motion.Encoded(i, f.Green == "up") }
	f.MotionScale = float64(motion.Scale)
	f.Motion, err = grid.Pack(ctx, flipbook.Clip{Length: f.Frames, Frame: encoded})
	return err
}
