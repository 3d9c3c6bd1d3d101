package post

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addBloom blurs the bright parts of an HDR image by downsampling through a mip chain and upsampling back, and returns
// the result at half the size. The chain ends at a fixed size, so the glow covers the same share of any image.
func addBloom(g *graph.Graph, s *scene.Scene, hdr graph.Image, gain graph.Use) graph.Image {
	const smallestSide = 8 // texels
	width, height := hdr.Size()
	width, height = max(width/2, 1), max(height/2, 1)
	levels := vk.FullLevels(min(width, height)/smallestSide, 1)
	chain := graph.NewImage(g, "post.bloom", graph.ImageDesc{Format: frame.ColorFormat, Width: width, Height: height, Levels: levels})

	var settings struct{ Threshold float32 }
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		settings.Threshold = float32(s.Bloom.Threshold / s.Render.Exposure) // the setting applies after exposure
		return nil
	})
	source := hdr
	for level := range levels {
		g.Add(graph.Pass{
			Name:    "post/bloom",
			Program: vk.Program{Fragment: spirv.Builtin("post/bloom_downsample.frag"), Constants: [8]uint32{glsl.Bool(level == 0)}},
			Uses:    []graph.Use{chain.Level(level).DrawTo(), source.Sample("source", clamped), gain, graph.Push(&settings)},
		})
		source = chain.Level(level)
	}
	for level := levels - 2; level >= 0; level-- {
		g.Add(graph.Pass{
			Name:    "post/bloom",
			Program: vk.Program{Fragment: spirv.Builtin("post/bloom_upsample.frag"), Blend: vk.Premultiplied},
			Uses:    []graph.Use{chain.Level(level).DrawTo(), chain.Level(level+1).Sample("source", clamped)},
		})
	}
	return chain.Level(0)
}
