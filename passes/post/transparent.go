package post

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// straighten adds the pass that turns premultiplied sRGB values into a frame with straight alpha.
func straighten(g *graph.Graph, name string, premultiplied graph.Image) graph.Image {
	width, height := premultiplied.Size()
	straight := graph.NewImage(g, name, graph.ImageDesc{Format: vk.RGBA8, Width: width, Height: height})
	g.Add(graph.Pass{
		Name: "post/straighten", Program: vk.Program{Fragment: spirv.Builtin("post/straighten.frag")},
		Uses: []graph.Use{straight.DrawTo(), premultiplied.Sample("source", clamped.Nearest())},
	})
	return straight
}

// addsLight reports whether anything in a scene adds light to a pixel without covering it.
func addsLight(s *gpuscene.Scene) bool {
	source := s.Source
	isGlowing := func(d *gpuscene.Drawable) bool {
		m := d.Material
		return m.Transmits() || m.Alpha == scene.AlphaAdditive || m.Alpha == scene.AlphaPremultiplied
	}
	return source.Fog != nil && source.Fog.Scattering > 0 || len(source.PostEffects) > 0 || s.Any(isGlowing) ||
		slices.ContainsFunc(source.Particles, func(p *scene.Particles) bool { return p.Blend != scene.BlendAlpha }) ||
		slices.ContainsFunc(source.Scatters, func(each *scene.Scatter) bool { return each.Order == scene.OrderAdd })
}
