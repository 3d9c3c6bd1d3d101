package selftest

import (
	"image"
	"iter"
)

// grid is an image in float64, in rows from the top.
type grid struct {
	width, height, channels int
	values                  []float64
}

func newGrid(width, height, channels int) grid {
	return grid{width, height, channels, make([]float64, width*height*channels)}
}

// gridOf gives an image's levels, from 0 to 255.
func gridOf(img *image.NRGBA) grid {
	return grid{img.Rect.Dx(), img.Rect.Dy(), 4, toFloat64(img.Pix)}
}

// blank returns zeros in the same shape.
func (g grid) blank() grid { return newGrid(g.width, g.height, g.channels) }

// texels yields the column and row of every texel.
func (g grid) texels() iter.Seq2[int, int] {
	return func(yield func(x, y int) bool) {
		for i := range g.width * g.height {
			if !yield(i%g.width, i/g.width) {
				return
			}
		}
	}
}

// at returns a texel's channels, to read or to change. The grid repeats beyond its edges.
func (g grid) at(x, y int) []float64 {
	x = (x%g.width + g.width) % g.width
	y = (y%g.height + g.height) % g.height
	return g.values[(y*g.width+x)*g.channels:][:g.channels]
}

// clampedAt is like at, but the edges' texels go on beyond them.
func (g grid) clampedAt(x, y int) []float64 {
	return g.at(clamp(x, 0, g.width-1), clamp(y, 0, g.height-1))
}

func (g grid) contains(x, y int) bool { return x >= 0 && x < g.width && y >= 0 && y < g.height }

// compareChannel adds a sample for one channel of every texel.
func (f *figure) compareChannel(got, want grid, channel int) {
	for x, y := range want.texels() {
		f.compare(got.at(x, y)[channel], want.at(x, y)[channel])
	}
}
