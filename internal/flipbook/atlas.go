package flipbook

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"

	"github.com/tarn3d/tarn/internal/srgb"
)

// Depth is the bits of each channel of an atlas.
type Depth int

// Whole numbers run from 0 to 1, and hold colours in sRGB. Floats are linear and unclipped.
const (
	Bytes  Depth = 8
	Words  Depth = 16
	Floats Depth = 32
)

// Clear is the greatest alpha that is stored as 0.
func (d Depth) Clear() float32 {
	if d == Floats {
		return 0
	}
	return 0.5 / float32(int(1)<<d-1)
}

// MaxBytes is the most that an atlas may take.
const MaxBytes = 1 << 30

// Grid is the cells of an atlas, which frames fill in rows from the top left.
type Grid struct {
	Frames, Columns, Rows int
	Cell                  image.Point
	Depth                 Depth
}

// NewGrid returns one that is as nearly square as the count allows.
func NewGrid(frames int, cell image.Point, depth Depth) (Grid, error) {
	columns := int(math.Ceil(math.Sqrt(float64(frames))))
	g := Grid{frames, columns, (frames + columns - 1) / columns, cell, depth}
	size := g.bounds().Size()
	if float64(size.X)*float64(size.Y)*4*float64(depth/8) > MaxBytes {
		return g, fmt.Errorf("an atlas of %d×%d is over the limit of 1 GiB; bake fewer or smaller frames", size.X, size.Y)
	}
	return g, nil
}

func (g Grid) bounds() image.Rectangle { return image.Rect(0, 0, g.Columns*g.Cell.X, g.Rows*g.Cell.Y) }

// Pack returns an *image.NRGBA, an *image.NRGBA64 or a *FloatImage. Cells past the last frame are zero.
func (g Grid) Pack(ctx context.Context, c Clip) (image.Image, error) {
	atlas, set := g.newAtlas(c.IsColor)
	inParallel(g.Frames, func(frame int) {
		if ctx.Err() != nil {
			return
		}
		left := frame % g.Columns * g.Cell.X
		top := frame / g.Columns * g.Cell.Y
		for i, t := range c.Frame(frame).Texels {
			set(left+i%g.Cell.X, top+i/g.Cell.X, t)
		}
	})
	return atlas, ctx.Err()
}

func (g Grid) newAtlas(isColor bool) (atlas image.Image, set func(x, y int, t Texel)) {
	switch g.Depth {
	case Bytes:
		m := image.NewNRGBA(g.bounds())
		return m, func(x, y int, t Texel) {
			v := quantise[uint8](t, isColor)
			m.SetNRGBA(x, y, color.NRGBA{v[0], v[1], v[2], v[3]})
		}
	case Words:
		m := image.NewNRGBA64(g.bounds())
		return m, func(x, y int, t Texel) { m.SetNRGBA64(x, y, toNRGBA64(t, isColor)) }
	}
	size := g.bounds().Size()
	m := &FloatImage{g.bounds(), isColor, make([]float32, 4*size.X*size.Y)}
	return m, func(x, y int, t Texel) { *m.texel(x, y) = t }
}

func quantise[T uint8 | uint16](t Texel, isColor bool) (result [4]T) {
	for channel, value := range t {
		v := min(max(float64(value), 0), 1)
		if isColor && channel != alpha {
			v = srgb.Encode(v)
		}
		result[channel] = T(math.Round(v * float64(^T(0))))
	}
	return result
}

func toNRGBA64(t Texel, isColor bool) color.NRGBA64 {
	v := quantise[uint16](t, isColor)
	return color.NRGBA64{v[0], v[1], v[2], v[3]}
}

// FloatImage is an atlas of floats. As an image.Image it is clipped and encoded as one of 16 bits would be.
type FloatImage struct {
	bounds  image.Rectangle
	isColor bool
	values  []float32
}

// Floats returns the linear RGBA of each texel, in rows from the top left.
func (m *FloatImage) Floats() []float32 { return m.values }

func (m *FloatImage) texel(x, y int) *Texel { return (*Texel)(m.values[4*(y*m.bounds.Dx()+x):]) }

// ColorModel is that of 16 bits and straight alpha.
func (m *FloatImage) ColorModel() color.Model { return color.NRGBA64Model }

// Bounds starts at 0, 0.
func (m *FloatImage) Bounds() image.Rectangle { return m.bounds }

// At returns a color.NRGBA64.
func (m *FloatImage) At(x, y int) color.Color {
	if !image.Pt(x, y).In(m.bounds) {
		return color.NRGBA64{}
	}
	return toNRGBA64(*m.texel(x, y), m.isColor)
}
