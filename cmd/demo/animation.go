package main

import (
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"io"
	"math"
	"slices"

	"github.com/tarn3d/tarn"
)

// animation gathers frames into a GIF.
type animation struct {
	renderer *tarn.Renderer
	path     string
	delay    int
	gif      gif.GIF
}

// newAnimation rounds the rate to whole hundredths of a second, and at least two: viewers slow a shorter delay down.
func newAnimation(r *tarn.Renderer, path string, fps float64) *animation {
	return &animation{renderer: r, path: path, delay: int(min(max(math.Round(100/fps), 2), math.MaxUint16))}
}

func (a *animation) add(int) error {
	img, err := a.renderer.Image()
	if err == nil {
		a.gif.Image = append(a.gif.Image, quantise(img))
		a.gif.Delay = append(a.gif.Delay, a.delay)
	}
	return err
}

func (a *animation) results() []result {
	return []result{{a.path, func(w io.Writer) error { return gif.EncodeAll(w, &a.gif) }}}
}

// quantise gives each pixel the mean colour of its box, after Heckbert's median cut: the box with the
// most error is halved until there are 256.
func quantise(img *image.NRGBA) *image.Paletted {
	const dropped = 2 // low bits, to keep the list of colours short
	// A bin's index is 6 bits each of red, green and blue.
	keyOf := func(p []byte) int { return int(p[0]>>dropped)<<12 | int(p[1]>>dropped)<<6 | int(p[2]>>dropped) }
	bins := make([]colorBin, 1<<18)
	var used colorBox
	for p := range slices.Chunk(img.Pix, 4) {
		bin := &bins[keyOf(p)]
		bin.count++
		if bin.count == 1 {
			used.bins = append(used.bins, bin)
		}
		for c := range bin.mean {
			bin.mean[c] += (float64(p[c]) - bin.mean[c]) / bin.count
		}
	}
	boxes := []colorBox{used.measured()}
	for len(boxes) < 256 {
		worst := 0
		for i := range boxes {
			if boxes[i].error > boxes[worst].error {
				worst = i
			}
		}
		if len(boxes[worst].bins) < 2 {
			break
		}
		low, high := boxes[worst].halves()
		boxes[worst] = low
		boxes = append(boxes, high)
	}
	out := image.NewPaletted(img.Rect, nil)
	for i, box := range boxes {
		out.Palette = append(out.Palette, color.NRGBA{byte(box.mean[0] + 0.5), byte(box.mean[1] + 0.5), byte(box.mean[2] + 0.5), 255})
		for _, bin := range box.bins {
			bin.index = byte(i)
		}
	}
	for i := range out.Pix {
		out.Pix[i] = bins[keyOf(img.Pix[4*i:])].index
	}
	return out
}

// colorBin is the pixels whose colours differ only in their low bits.
type colorBin struct {
	count float64
	mean  [3]float64
	index byte
}

type colorBox struct {
	bins   []*colorBin
	mean   [3]float64
	widest int // the channel with the most squared error
	error  float64
}

// measured fills in a new box's mean and its error, by Welford's method, weighted by the bins' counts.
func (b colorBox) measured() colorBox {
	for c := range b.mean {
		var count, squares float64
		for _, bin := range b.bins {
			count += bin.count
			off := bin.mean[c] - b.mean[c]
			b.mean[c] += off * bin.count / count
			squares += off * (bin.mean[c] - b.mean[c]) * bin.count
		}
		if squares > b.error && len(b.bins) > 1 {
			b.widest, b.error = c, squares
		}
	}
	return b
}

// halves splits a box at the mean of its widest channel.
func (b colorBox) halves() (low, high colorBox) {
	slices.SortFunc(b.bins, func(p, q *colorBin) int { return cmp.Compare(p.mean[b.widest], q.mean[b.widest]) })
	cut := max(slices.IndexFunc(b.bins, func(bin *colorBin) bool { return bin.mean[b.widest] > b.mean[b.widest] }), 1)
	return colorBox{bins: b.bins[:cut]}.measured(), colorBox{bins: b.bins[cut:]}.measured()
}
