// Package flipbook prepares the frames of an animated texture for a game engine: it makes them loop, carries colour
// under their clear texels, finds their motion, and packs them into an atlas. It uses no device.
package flipbook

import (
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

const alpha = 3 // the channel

// Texel is four channels. A colour is linear light with straight alpha.
type Texel [4]float32

func (t Texel) plus(u Texel) Texel {
	return Texel{t[0] + u[0], t[1] + u[1], t[2] + u[2], t[3] + u[3]}
}

func (t Texel) minus(u Texel) Texel {
	return Texel{t[0] - u[0], t[1] - u[1], t[2] - u[2], t[3] - u[3]}
}

func (t Texel) times(k float32) Texel { return Texel{t[0] * k, t[1] * k, t[2] * k, t[3] * k} }

func (t Texel) dot(u Texel) float32 { return t[0]*u[0] + t[1]*u[1] + t[2]*u[2] + t[3]*u[3] }

func mix(a, b Texel, share float32) Texel { return a.plus(b.minus(a).times(share)) }

func (t Texel) premultiplied() Texel { return t.times(t[alpha]).withAlpha(t[alpha]) }

func (t Texel) withAlpha(a float32) Texel { return Texel{t[0], t[1], t[2], a} }

// Image is texels in rows from the top left.
type Image struct {
	Width, Height int
	// Tiles says, for x and y, that the image goes on at its opposite edge. Otherwise its edge repeats.
	Tiles  [2]bool
	Texels []Texel
}

// generate returns an image of a size, which tiles as m does.
func (m *Image) generate(width, height int, texel func(x, y int) Texel) *Image {
	result := &Image{width, height, m.Tiles, make([]Texel, width*height)}
	for y := range height {
		for x := range width {
			result.Texels[y*width+x] = texel(x, y)
		}
	}
	return result
}

func (m *Image) mapped(convert func(Texel) Texel) *Image {
	return m.generate(m.Width, m.Height, func(x, y int) Texel { return convert(m.Texels[y*m.Width+x]) })
}

// Premultiplied returns the image with its colours times their alpha.
func (m *Image) Premultiplied() *Image { return m.mapped(Texel.premultiplied) }

// address brings a coordinate into the image.
func address(i, size int, tiles bool) int {
	switch {
	case i >= 0 && i < size:
		return i
	case tiles:
		return (i%size + size) % size
	}
	return min(max(i, 0), size-1)
}

func (m *Image) row(y int) []Texel {
	return m.Texels[address(y, m.Height, m.Tiles[1])*m.Width:][:m.Width]
}

func (m *Image) at(x, y int) Texel {
	return m.Texels[address(y, m.Height, m.Tiles[1])*m.Width+address(x, m.Width, m.Tiles[0])]
}

// sample filters bilinearly. Whole coordinates are the centres of texels.
func (m *Image) sample(x, y float32) Texel {
	left := int(math.Floor(float64(x)))
	top := int(math.Floor(float64(y)))
	across := x - float32(left)
	upper := mix(m.at(left, top), m.at(left+1, top), across)
	lower := mix(m.at(left, top+1), m.at(left+1, top+1), across)
	return mix(upper, lower, y-float32(top))
}

// sampleFor samples where a texel of an image of another size lies, plus an offset in m's own texels.
func (m *Image) sampleFor(x, y, width, height int, dx, dy float32) Texel {
	u := (float32(x) + 0.5) / float32(width)
	v := (float32(y) + 0.5) / float32(height)
	return m.sample(u*float32(m.Width)-0.5+dx, v*float32(m.Height)-0.5+dy)
}

func (m *Image) enlarged(width, height int) *Image {
	return m.generate(width, height, func(x, y int) Texel { return m.sampleFor(x, y, width, height, 0, 0) })
}

// halved returns the next level of a pyramid. Its four bilinear taps make a filter of 1, 3, 3, 1 each way.
func (m *Image) halved() *Image {
	const reach = 0.75
	width, height := (m.Width+1)/2, (m.Height+1)/2
	return m.generate(width, height, func(x, y int) (sum Texel) {
		for _, tap := range [4][2]float32{{-reach, -reach}, {reach, -reach}, {-reach, reach}, {reach, reach}} {
			sum = sum.plus(m.sampleFor(x, y, width, height, tap[0], tap[1]))
		}
		return sum.times(0.25)
	})
}

// distance is the root mean square of the differences between two images' channels.
func distance(a, b *Image) float64 {
	var sum float64
	for i := range a.Texels {
		difference := a.Texels[i].minus(b.Texels[i])
		sum += float64(difference.dot(difference))
	}
	return math.Sqrt(sum / float64(4*len(a.Texels)))
}

// inParallel does the work of each index below count, on all the processors.
func inParallel(count int, work func(i int)) {
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(taken.Add(1)); i <= count; i = int(taken.Add(1)) {
				work(i - 1)
			}
		})
	}
	workers.Wait()
}
