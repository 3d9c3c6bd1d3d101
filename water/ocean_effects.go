package water

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addWetShore adds the pass that darkens what the waves have run up. The lit view holds only what is opaque.
func (w *oceanWaves) addWetShore(g *graph.Graph, lit *frame.LitView) {
	if !w.ocean.HasLand() {
		return
	}
	_, depth := lit.Resolved(g, "lit/water/wet")
	g.Add(graph.Pass{
		Name: "lit/water/wet", Program: vk.Program{Fragment: spirv.Builtin("ocean/wet.frag"), Blend: vk.Multiply},
		Uses: slices.Concat(w.bindings, []graph.Use{lit.Color.DrawTo(), lit.View.Use(), depth.Sample("sceneDepth", clamped.Nearest())}),
		Skip: func() bool { return w.scene.Render.View != scene.ViewLit },
	})
}

// addSpray adds the pass that blends the spray of breaking crests over the surface.
func (w *oceanWaves) addSpray(g *graph.Graph, lit *frame.LitView, foam graph.Image) {
	const grids, cellsConstant = 2, 4 // of ocean/spray.vert
	cells := tuning.Pick(lit.Quality, 48, 96, 128)
	sprays := vk.Program{Vertex: spirv.Builtin("ocean/spray.vert"), Fragment: spirv.Builtin("ocean/spray.frag"), Blend: vk.Premultiplied}
	sprays.Constants[cellsConstant] = uint32(cells)
	program := func() vk.Program { return lit.SpecialiseUnlit(sprays) }
	g.Add(graph.Pass{
		Name: "lit/water/spray", Programs: programs.One(program),
		Uses: append(lit.BlendUses(w.bindings...), foam.Sample("foamTexture", vk.Sampler{})),
		Skip: func() bool {
			return !w.ocean.BreaksEnoughForSpray() || w.scene.Water.Ocean.Inland || w.scene.Render.View != scene.ViewLit
		},
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Draw(vk.Draw{Count: 3 * cells * cells, Instances: grids})
		},
	})
}
