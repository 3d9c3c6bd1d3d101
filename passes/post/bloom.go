package post

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addBloom blurs the bright parts of the light down a chain of halved pictures and back up it. The
// chain ends at a fixed fraction of the picture, so the glow looks the same at any size.
func addBloom(g *graph.Graph, s *scene.Scene, light graph.Image, gain graph.Use) graph.Image {
	const smallestSide = 8
	width, height := light.Size()
	width, height = max(width/2, 1), max(height/2, 1)
	levels := vk.FullLevels(min(width, height)/smallestSide, 1)
	chain := graph.NewImage(g, "post.bloom", graph.ImageDesc{Format: draw.ColorFormat, Width: width, Height: height, Levels: levels})

	var settings struct{ Threshold float32 }
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		settings.Threshold = float32(s.Bloom.Threshold / s.Render.Exposure)
		return nil
	})
	source := light
	for level := range levels {
		g.Add(graph.Pass{
			Name:    "post/bloom",
			Program: vk.Program{Fragment: spirv.Builtin("post/shrink.frag"), Constants: [8]uint32{draw.Flag(level == 0)}},
			Uses:    []graph.Use{chain.Level(level).DrawTo(), source.Sample("source", clamped), gain, graph.Push(&settings)},
		})
		source = chain.Level(level)
	}
	for level := levels - 2; level >= 0; level-- {
		g.Add(graph.Pass{
			Name:    "post/bloom",
			Program: vk.Program{Fragment: spirv.Builtin("post/grow.frag"), Blend: vk.Premultiplied},
			Uses:    []graph.Use{chain.Level(level).DrawTo(), chain.Level(level+1).Sample("source", clamped)},
		})
	}
	return chain.Level(0)
}
