package texanim

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"sync/atomic"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
	"github.com/tarn3d/tarn/vk"
)

// layout is the shape of an image on the device.
type layout struct {
	size   scene.Size
	format vk.Format
}

func (l layout) bytes() int { return l.size.Width * l.size.Height * l.format.TexelSize() }

func layoutOf(source *scene.Image) layout {
	if source.Image == nil {
		return layout{}
	}
	bounds := source.Image.Bounds()
	l := layout{scene.Size{Width: bounds.Dx(), Height: bounds.Dy()}, vk.RGBA8}
	switch source.Image.(type) {
	case *image.Gray16, *image.RGBA64, *image.NRGBA64:
		l.format = vk.RGBA16
	case *hdr.Image:
		return layout{l.size, vk.RGBA16F}
	}
	if source.SRGB {
		l.format = vk.SRGBA8
	}
	return l
}

// pixels are an image's texels as the device takes them, with straight alpha, and what is known of them.
type pixels struct {
	layout
	// serial tells one image from all others in a resource's key.
	serial uint64
	// isFrozen says that it has never been revised. The host then holds its data only until the device has it.
	isFrozen bool
	// wasRead says that the revision was converted without fault.
	wasRead  bool
	revision uint64
	// data is the source's own memory if it has the right form, and otherwise the buffer.
	data, buffer []byte

	opacity     perRevision[bool]
	alphaLevels perRevision[*alphatest.Levels]
	peak        perRevision[float64]
}

var pixelSerials atomic.Uint64

// update converts the source, unless this revision of it is already here.
func (p *pixels) update(source *scene.Image) (err error) {
	if p.data != nil && p.revision == source.Revision {
		return nil
	}
	defer func() { // an image.Image has no other way to say that it has fewer pixels than its bounds
		if cause := recover(); cause != nil {
			p.data = nil
			err = fmt.Errorf("its picture cannot be read within its bounds: %v", cause)
		}
		p.wasRead = err == nil
	}()
	p.revision = source.Revision
	if plain, ok := source.Image.(*image.NRGBA); ok && plain.Stride == 4*p.size.Width {
		p.data = slices.Clip(plain.Pix)[:p.bytes()]
		return nil
	}
	if p.buffer == nil {
		p.buffer = make([]byte, p.bytes())
	}
	p.data = p.buffer
	if light, ok := source.Image.(*hdr.Image); ok {
		texel.FillHalves(graph.As[[4]uint16](p.data), light.Pix, 1)
	} else if p.format == vk.RGBA16 {
		convert(graph.As[[4]uint16](p.data), source.Image, straight)
	} else {
		p.convertToBytes(source.Image)
	}
	return nil
}

// take returns the data, and lets go of it if the image is frozen.
func (p *pixels) take() []byte {
	data := p.data
	if p.isFrozen {
		p.data, p.buffer = nil, nil
	}
	return data
}

// perRevision remembers what was found out about one revision of an image.
type perRevision[T any] struct {
	value    T
	revision uint64
	known    bool
}

func (r *perRevision[T]) of(source *scene.Image, find func(image.Image) T) T {
	if !r.known || r.revision != source.Revision {
		*r = perRevision[T]{find(source.Image), source.Revision, true}
	}
	return r.value
}

func (p *pixels) isOpaque(source *scene.Image) bool { return p.opacity.of(source, isOpaque) }

// measureAlpha returns nil for an image that is opaque, or that its upload will find fault with.
func (p *pixels) measureAlpha(source *scene.Image) *alphatest.Levels {
	return p.alphaLevels.of(source, func(image.Image) *alphatest.Levels {
		if p.isOpaque(source) || layoutOf(source) != p.layout || p.update(source) != nil {
			return nil
		}
		data := p.take()
		alphas := make([]uint8, p.size.Width*p.size.Height)
		stride := p.format.TexelSize()
		for i := range alphas {
			alphas[i] = data[(i+1)*stride-1] // of 16 bits, the high byte
		}
		return alphatest.Measure(alphas, p.size.Width, p.size.Height)
	})
}

func isOpaque(img image.Image) bool {
	defer func() { _ = recover() }() // update reports an image that has fewer pixels than its bounds
	if _, ok := img.(*hdr.Image); ok {
		return true
	}
	solid, ok := img.(interface{ Opaque() bool })
	return ok && solid.Opaque()
}

func (p *pixels) convertToBytes(img image.Image) {
	bounds, stride := img.Bounds(), 4*p.size.Width
	if plain, ok := img.(*image.NRGBA); ok {
		for y := range p.size.Height {
			copy(p.data[y*stride:], slices.Clip(plain.Pix)[y*plain.Stride:][:stride])
		}
		return
	}
	// Without alpha nothing is premultiplied, and package draw has fast paths.
	if isOpaque(img) {
		draw.Draw(&image.RGBA{Pix: p.data, Stride: stride, Rect: bounds}, bounds, img, bounds.Min, draw.Src)
		return
	}
	convert(graph.As[[4]uint8](p.data), img, func(c color.Color) [4]uint8 {
		wide := straight(c)
		return [4]uint8{uint8(wide[0] >> 8), uint8(wide[1] >> 8), uint8(wide[2] >> 8), uint8(wide[3] >> 8)}
	})
}

func convert[T any](texels []T, img image.Image, texel func(color.Color) T) {
	bounds := img.Bounds()
	for i := range texels {
		texels[i] = texel(img.At(bounds.Min.X+i%bounds.Dx(), bounds.Min.Y+i/bounds.Dx()))
	}
}

// straight avoids premultiplying on the way, which would lose the colour of what is transparent.
func straight(c color.Color) [4]uint16 {
	if c, ok := c.(color.NRGBA); ok {
		return [4]uint16{uint16(c.R) * 257, uint16(c.G) * 257, uint16(c.B) * 257, uint16(c.A) * 257}
	}
	wide := color.NRGBA64Model.Convert(c).(color.NRGBA64)
	return [4]uint16{wide.R, wide.G, wide.B, wide.A}
}
