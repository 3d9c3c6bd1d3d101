package lit

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// deferrable reports whether lit/packed.glsl can hold all that lighting an item takes. An orthographic
// view's depth is too coarse to give positions back.
func deferrable(stage *draw.Stage, item *draw.Item) bool {
	const plainIOR = 1.5
	m, mesh := item.Material, item.Mesh.Source
	return draw.Opaque(item) && !m.Unlit && len(mesh.Normals) > 0 && mesh.Topology == scene.Triangles &&
		m.Shading == scene.ShadingPBR && m.Emissive == scene.Color{} && m.Refraction == 0 && m.IOR == plainIOR && !m.Probe &&
		stage.World.Scene.Render.View == scene.ViewLit && !stage.View.IsOrthographic()
}

// addDeferred clears the stage, stores the plain surfaces, and lights each pixel once. A software
// rasteriser shades 4×4 pixels for the smallest triangle, and compiles slowly; this way it runs the
// lighting a fraction as often, and compiles it once and not for each material.
func (p *Passes) addDeferred(g *graph.Graph, name string, stage *draw.Stage, background *[4]float32, wanted func(*draw.Item) bool) {
	world, nearest := stage.World, vk.Sampler{}.Nearest()
	width, height := stage.Depth.Size()
	surfaces, made := g.Find(stage.Depth.Name() + ".surfaces").(graph.Image)
	if !made { // a probe's faces share it
		surfaces = graph.NewImage(g, stage.Depth.Name()+".surfaces", graph.ImageDesc{Format: vk.RGBA32Uint, Width: width, Height: height})
	}
	var list draw.List
	store := func(item *draw.Item) vk.Program {
		program := item.Program(spirv.Builtin("lit/defer.frag"))
		program.DepthTest, program.DepthWrite, program.Mirrored = vk.GreaterOrEqual, true, item.Mirrored != stage.View.Mirrored
		return program
	}
	g.Add(graph.Pass{
		Name:     name + "/surfaces",
		Uses:     slices.Concat([]graph.Use{surfaces.DrawTo(), stage.Depth.ClearTo(nil), stage.View.Use()}, world.Geometry.Uses(), world.MaterialUses()),
		Programs: world.Programs(wanted, store),
		Record: func(c *graph.Context) {
			list.Gather(world, stage.View, draw.ByMaterial, wanted)
			list.Sort(world, stage.View, draw.ByMaterial)
			list.Bind(c)
			for _, batch := range list.Batches {
				world.BindMaterial(c, batch.Material)
				c.Use(store(batch.Item))
				c.DrawIndexed(batch.Draw)
			}
		},
	})
	var push struct{ Color [4]float32 }
	clear := vk.Program{Compute: spirv.Builtin("lit/clear.comp")}
	light := func(*draw.Item) vk.Program { // one for all the items
		return vk.Program{Compute: spirv.Builtin("lit/deferred.comp"), Constants: stage.Specialise(vk.Program{}).Constants}
	}
	g.Add(graph.Pass{
		Name: name + "/light",
		Uses: append([]graph.Use{
			stage.Color.Write("picture"), surfaces.Read("surfaces"), stage.Depth.Sample("depths", nearest), stage.View.Use(), graph.Push(&push),
		}, stage.Lighting...),
		Programs: draw.Join(draw.These(clear), world.Programs(wanted, light)),
		Record: func(c *graph.Context) {
			push.Color = *background
			program := clear
			if len(list.Batches) > 0 {
				program = light(list.Batches[0].Item)
			}
			c.Use(program)
			c.Dispatch(1, height, (width-1)/program.Compute.LocalSize[0]+1)
		},
	})
}
