package lit

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

func catchesShadows(d *gpuscene.Drawable) bool { return d.Material.CatchesShadows() }

// addShadowCatchers adds the pass that darkens the camera's opaque scene with the shadows on them. No other view has
// them. They are drawn as the opaque objects are lit, since only those get ambient occlusion and every kind of shadow.
func addShadowCatchers(g *graph.Graph, opaque *frame.LitView) {
	s := opaque.Scene
	vertex, fragment := spirv.Builtin("draw/mesh.vert"), spirv.Builtin("lit/shadow_catcher.frag")
	program := func(d *gpuscene.Drawable) vk.Program {
		p := frame.WithAnyLights(opaque.Specialise(d.Program(vertex, fragment)))
		p.Blend = vk.Premultiplied
		return p
	}
	var list gpuscene.List
	g.Add(graph.Pass{
		Name: "lit/shadow catchers", Uses: opaque.BlendUses(append(s.MeshUses(), occlusionUse(g, opaque))...),
		Skip:     func() bool { return !s.Any(catchesShadows) },
		Programs: s.Programs(catchesShadows, program),
		Record: func(c *graph.Context) {
			list.Fill(c, s, opaque.View, gpuscene.ByMaterial, catchesShadows)
			list.Draw(c, s, program)
		},
	})
}
