package lit

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// objects draws the world's items in one pass.
type objects struct {
	stage    *draw.Stage
	fragment *spirv.Module
	list     draw.List
	uses     []graph.Use
	// probe is empty if there is none, or if this pass draws one of its faces.
	environment, probe []graph.Use
}

func (p *Passes) newObjects(stage *draw.Stage) *objects {
	o := &objects{
		stage: stage, fragment: spirv.Builtin("lit/mesh.frag"),
		uses: slices.Concat(stage.World.Geometry.Uses(), stage.World.MaterialUses()),
	}
	if p.probe.blurred.Valid() {
		o.environment, o.probe = p.environment.uses(), p.probe.uses()
		o.uses = append(o.uses, p.probe.blurred.Sample("", vk.Sampler{}), p.probe.irradiance.Uniform(""))
	}
	return o
}

func (o *objects) seesProbe(m *draw.Material) bool { return m.Probe && o.probe != nil }

func (o *objects) program(item *draw.Item) vk.Program {
	stage, m := *o.stage, item.Material
	stage.HasEnvironment = stage.HasEnvironment || o.seesProbe(m)
	program := stage.Specialise(item.Program(o.fragment))
	program.Blend, program.DepthWrite = blendOf(m), !m.Blends()
	return program
}

func (o *objects) draw(c *graph.Context, order draw.Order, wanted func(*draw.Item) bool) {
	world := o.stage.World
	o.list.Gather(world, o.stage.View, order, wanted)
	o.list.Sort(world, o.stage.View, order)
	o.list.Bind(c)
	var bound *draw.Material
	for _, batch := range o.list.Batches {
		m, surroundings := batch.Material, o.environment
		if o.seesProbe(m) {
			surroundings = o.probe
		}
		if m != bound {
			bound = m
			world.BindMaterial(c, m)
			for _, use := range surroundings {
				c.Bind(use)
			}
		}
		program := o.program(batch.Item)
		if m.Blends() && m.DoubleSided { // the far side first, which is right for convex things
			program.Cull = vk.CullFront
			c.Use(program)
			c.DrawIndexed(batch.Draw)
			program.Cull = vk.CullBack
		}
		c.Use(program)
		c.DrawIndexed(batch.Draw)
	}
}

// blendOf has few cases because lit/mesh.frag premultiplies.
func blendOf(m *draw.Material) vk.Blend {
	switch {
	case !m.Blends():
		return vk.Opaque
	case m.Alpha == scene.AlphaMultiply:
		return vk.Multiply
	}
	return vk.Premultiplied
}
