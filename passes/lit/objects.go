package lit

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/material"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// objects draws the scene's items in one pass, lighting each fragment as it is drawn.
type objects struct {
	lit              *frame.LitView
	vertex, fragment *spirv.Module
	list             gpuscene.List
	uses             []graph.Use
	// probe is empty if there is none, or if this pass draws one of its faces.
	environment, probe []graph.Use
	hasBackdrop        bool
}

// newObjects takes the backdrop that glass refracts. If that is not valid, glass is blended.
func (p *Passes) newObjects(g *graph.Graph, lit *frame.LitView, backdrop graph.Image) *objects {
	o := &objects{lit: lit, vertex: spirv.Builtin("draw/mesh.vert"), fragment: spirv.Builtin("lit/mesh.frag"), uses: lit.Scene.MeshUses()}
	o.hasBackdrop = backdrop.Valid()
	if !o.hasBackdrop {
		backdrop = gpuscene.Blank(g, vk.Flat)
	}
	o.uses = slices.Concat(o.uses, lit.MediumUses(g), []graph.Use{
		occlusionUse(g, lit), backdrop.Sample("backdrop", vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}),
	})
	if p.probe.blurred.Valid() {
		o.environment, o.probe = p.environment.uses(), p.probe.uses()
		o.uses = append(o.uses, p.probe.blurred.Sample("", vk.Sampler{}), p.probe.irradiance.Uniform(""))
	}
	return o
}

func (o *objects) seesProbe(m *gpuscene.Material) bool { return o.probe != nil && m.Probe }

func (o *objects) program(d *gpuscene.Drawable) vk.Program {
	lit := o.lit
	if o.seesProbe(d.Material) {
		inProbe := *lit
		inProbe.HasEnvironment = true
		lit = &inProbe
	}
	program := lit.InMedium(lit.Specialise(o.materialProgram(d)))
	program.Blend, program.DepthWrite = blendOf(d), d.IsOpaque()
	if o.hasBackdrop {
		program.Blend, program.DepthWrite = vk.Opaque, true
	}
	return program
}

func (o *objects) materialProgram(d *gpuscene.Drawable) vk.Program {
	const backdropConstant = 7
	if !d.Material.IsPhysical() {
		return d.Program(o.vertex, o.fragment)
	}
	program := d.Program(spirv.Builtin("physical/mesh.vert"), spirv.Builtin("physical/mesh.frag"))
	material.SpecialisePhysical(&program, d.Material.Physical)
	program.Constants[backdropConstant] = glsl.Bool(o.hasBackdrop)
	return program
}

func (o *objects) draw(c *graph.Context, order gpuscene.Order, wanted func(*gpuscene.Drawable) bool) {
	o.list.Fill(c, o.lit.Scene, o.lit.View, order, wanted)
	for i := range o.list.Batches {
		batch := &o.list.Batches[i]
		o.list.Label(c, o.lit.Scene, batch)
		o.lit.Scene.BindMaterial(c, batch.Material)
		surroundings := o.environment
		if o.seesProbe(batch.Material) {
			surroundings = o.probe
		}
		for _, use := range surroundings {
			c.Bind(use)
		}
		program := o.program(batch.Drawable)
		if !program.DepthWrite && batch.Material.DoubleSided { // the far side first, which is right for convex things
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
func blendOf(d *gpuscene.Drawable) vk.Blend {
	switch {
	case d.IsOpaque():
		return vk.Opaque
	case d.Material.Alpha == scene.AlphaMultiply:
		return vk.Multiply
	}
	return vk.Premultiplied
}
