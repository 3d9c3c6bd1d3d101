package gif

import (
	"cmp"
	"image"
	"image/color"
	"slices"
)

// quantise gives each pixel the mean colour of its box, after Heckbert's median cut: the box with the
// most error is halved until there are 256. A GIF has no partial alpha: pixels that are under half opaque
// are clear, and take one of the 256.
func quantise(img *image.NRGBA) *image.Paletted {
	const dropped = 2 // low bits, to keep the list of colours short
	// A bin's index is 6 bits each of red, green and blue.
	keyOf := func(p []byte) int { return int(p[0]>>dropped)<<12 | int(p[1]>>dropped)<<6 | int(p[2]>>dropped) }
	bins := make([]colorBin, 1<<18)
	var used colorBox
	isClear := func(p []byte) bool { return p[3] < 128 }
	const paletteSize = 256
	colors := paletteSize
	for p := range slices.Chunk(img.Pix, 4) {
		if isClear(p) {
			colors = paletteSize - 1
			continue
		}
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
	for len(boxes) < colors {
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
	if colors < paletteSize {
		out.Palette = append(out.Palette, color.NRGBA{})
	}
	for i := range out.Pix {
		p := img.Pix[4*i:]
		out.Pix[i] = bins[keyOf(p)].index
		if isClear(p) {
			out.Pix[i] = byte(len(boxes))
		}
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
