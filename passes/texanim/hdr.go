package texanim

import (
	"image"
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
	"github.com/tarn3d/tarn/vk"
)

// brightest is the greatest value that an HDR image keeps. To scale more into half floats would leave too few bits for its sky.
const brightest = texel.LargestHalf * (1 << 16)

// Peak is the greatest value in a declared texture that is an hdr.Image. For any other it is 1.
func (l frameTextures) Peak(t *scene.Texture) float64 {
	source, isPlain := t.Source.(*scene.Image)
	if !isPlain || l.images[source] == nil {
		return 1
	}
	return l.images[source].pixels.peak.of(source, peakOf)
}

func peakOf(source image.Image) float64 {
	radiance, isHDR := source.(*hdr.Image)
	if !isHDR || radiance == nil {
		return 1
	}
	var peak float32
	for _, color := range radiance.Pix {
		for _, value := range color {
			if value > peak && !math.IsInf(float64(value), 0) {
				peak = value
			}
		}
	}
	return min(float64(peak), brightest)
}

// LookupUnclipped is Lookup for an environment, whose sun may be brighter than a half float holds. The texels
// must be multiplied by the scale. If that is not 1 they are a copy without mipmaps, which each call declares.
func (l frameTextures) LookupUnclipped(t *scene.Texture) (texture graph.Image, sampler vk.Sampler, scale float64) {
	texture, sampler = l.Lookup(t)
	n := l.byTexture[t]
	scale = texel.ScaleToFit(l.Peak(t))
	if scale == 1 {
		n.rebuildIf(func() bool { return l.Peak(t) > texel.LargestHalf })
		return texture, sampler, 1
	}
	source := t.Source.(*scene.Image)
	rebuildOn(n, &source.Revision)
	size := n.size()
	texels := make([][4]uint16, size.Width*size.Height)
	texel.FillHalves(texels, source.Image.(*hdr.Image).Pix, float32(1/scale))
	return n.newImage(".unclipped", graph.Persistent, vk.RGBA16F, size, graph.Bytes(texels)), sampler, scale
}
