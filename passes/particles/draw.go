package particles

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// appearance is the block of particles/appearance.glsl, which describes its members.
type appearance struct {
	Origin                               mgl32.Vec3
	Lag                                  float32
	LastStops                            mgl32.Vec3
	Seconds                              float32
	Life, LifeSpread, SizeSpread, Streak float32
	Seed                                 uint32
	_                                    [3]uint32
	Colors, Scalars                      [scene.MaxStops]mgl32.Vec4
}

// billboards draws one system in one graph.
type billboards struct {
	*System
	uses []graph.Use
}

// drawing draws all the systems in one graph. Each is sorted and lit once, though water has it drawn twice.
type drawing struct {
	systems []billboards
}

// newDrawing lists the systems that have a size.
func newDrawing(systems []*System) *drawing {
	d := new(drawing)
	for _, s := range systems {
		if s.structure.drawn {
			d.systems = append(d.systems, billboards{System: s})
		}
	}
	return d
}

// addBeyondWater adds the passes that blend the systems beyond the water's surface, if there is one.
func (d *drawing) addBeyondWater(f *frame.Frame) {
	if f.BeyondWater != nil && len(d.systems) > 0 {
		beyond := f.BeyondWater()
		d.add(f, "lit/particles/beyond water", beyond.Layer, beyond.OpaqueDepth)
	}
}

// addInFront adds the passes that blend the systems into the frame's lit view.
func (d *drawing) addInFront(f *frame.Frame) {
	depth := gpuscene.Blank(f.Graph, vk.Flat)
	if slices.ContainsFunc(d.systems, func(b billboards) bool { return b.structure.soft }) {
		_, depth = f.Lit.Resolved(f.Graph, "lit/particles/depth")
	}
	d.add(f, "lit/particles", f.Lit, depth)
}

// add draws the systems one after another. Soft particles fade out behind the depth.
func (d *drawing) add(f *frame.Frame, name string, target *frame.LitView, depth graph.Image) {
	for i := range d.systems {
		b := &d.systems[i]
		if b.uses == nil {
			b.uses = b.addSortAndLight(f.Graph, f.Lit, f.Textures)
		}
		b.addDraw(f.Graph, name, target, depth)
	}
}

// addSortAndLight adds the passes that sort and light the slots, if need be, and returns all that drawing them reads.
func (s *System) addSortAndLight(g *graph.Graph, lit *frame.LitView, textures gpuscene.Textures) []graph.Use {
	block := new(appearance)
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		block.update(s, lit.View, clock.Blend)
		return nil
	})
	settings := graph.Uniform("appearance", block)
	sprite := gpuscene.Blank(g, vk.Flat)
	sampler := vk.Sampler{}
	if s.structure.texture != nil {
		sprite, sampler = textures.LookupPremultiplied(s.structure.texture)
	}
	order := placeholderImage(g, "order", vk.RG32Uint)
	if s.structure.sorted {
		order = s.addSort(g, lit.View.Use(), settings)
	}
	light := placeholderImage(g, "light", vk.RGBA16F)
	if s.structure.lit {
		light = s.addLight(g, lit, settings)
	}
	return s.reads(settings, s.startPlaces.Read("startPlaces"), order.Read("order"), light.Read("light"), sprite.Sample("sprite", sampler))
}

// addDraw adds the pass that draws a billboard for each slot.
func (b *billboards) addDraw(g *graph.Graph, name string, lit *frame.LitView, depth graph.Image) {
	program := vk.Program{
		Vertex: spirv.Builtin("particles/draw.vert"), Fragment: spirv.Builtin("particles/draw.frag"), Blend: vk.Premultiplied,
	}
	specialised := func() vk.Program { return lit.InMedium(lit.SpecialiseUnlit(b.withStyle(program))) }
	g.Add(graph.Pass{
		Name: name, Programs: programs.One(specialised),
		Uses: slices.Concat(lit.BlendUses(b.uses...), lit.MediumUses(g), []graph.Use{depth.Sample("sceneDepth", vk.Sampler{}.Nearest())}),
		Record: func(c *graph.Context) {
			c.Use(specialised())
			c.Draw(b.allSlots())
		},
	})
}

// withStyle specialises a program that includes particles/appearance.glsl.
func (b *billboards) withStyle(program vk.Program) vk.Program {
	const styleConstant = 4
	st := &b.structure
	program.Constants[styleConstant] = packFlags(st.texture != nil, b.settings.Streak > 0, st.sorted, st.soft, st.lit, b.collides())
	return program
}

// allSlots draws a billboard for each slot.
func (b *billboards) allSlots() vk.Draw {
	vertices := 3 // a triangle around a disc
	if b.structure.texture != nil || b.settings.Streak > 0 {
		vertices = 6 // a quad
	}
	return vk.Draw{Count: vertices * b.structure.count, Instances: 1}
}

// addLight lights each slot once. It is a fragment shader, as the scene's lighting is written for those.
func (s *System) addLight(g *graph.Graph, lit *frame.LitView, settings graph.Use) graph.Image {
	light := s.newTable(g, s.Rows.Name()+".light", graph.Transient, vk.RGBA16F)
	program := func() vk.Program {
		p := lit.Specialise(vk.Program{Fragment: spirv.Builtin("particles/light.frag")})
		p.DepthTest = vk.Always
		return p
	}
	g.Add(graph.Pass{
		Name: "particles/light", Uses: slices.Concat(s.reads(light.DrawTo(), lit.View.Use(), settings), lit.Lighting),
		Programs: frame.ForAnyLights(programs.One(program)),
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
	return light
}

// addSort lists the slots from far to near, by a merge sort with one pass for each doubling of the runs' length.
// A texel of the result holds a key and a slot.
func (s *System) addSort(g *graph.Graph, view, settings graph.Use) graph.Image {
	runs := s.newTable(g, s.Rows.Name()+".order", graph.Transient, vk.RG32Uint)
	merged := s.newTable(g, s.Rows.Name()+".merged", graph.Transient, vk.RG32Uint)
	g.Add(graph.Pass{Name: "particles/sort", Program: compute("sort_keys.comp"), Uses: s.reads(runs.Write("merged"), view, settings)})
	for run := 1; run < s.structure.count; run *= 2 {
		merge := &struct{ Count, Run int32 }{int32(s.structure.count), int32(run)}
		g.Add(graph.Pass{
			Name: "particles/sort", Program: compute("sort_merge.comp"),
			Uses: []graph.Use{merged.Write("merged"), runs.Read("runs"), graph.Push(merge)},
		})
		runs, merged = merged, runs
	}
	return runs
}

// update fills the block for a frame that lies a share, blend, of the way from the tick before last to the last.
func (a *appearance) update(s *System, view *gpuscene.View, blend float64) {
	p := s.settings
	a.Origin = glsl.Vec3(s.sim.origin.Sub(view.Origin))
	a.Seconds = s.uniforms.Seconds
	a.Seed = s.uniforms.Seed
	a.Lag = 0
	if s.sim.ticks > 0 {
		a.Lag = a.Seconds * float32(1-blend)
	}
	a.Life, a.LifeSpread = float32(p.Life), float32(p.LifeSpread)
	a.SizeSpread = float32(p.SizeSpread)
	a.Streak = float32(p.Streak)
	for i, stops := range [...]int{len(p.ColorOverLife), len(p.SizeOverLife), len(p.OpacityOverLife)} {
		a.LastStops[i] = float32(max(stops-1, 0))
	}
	for i := range scene.MaxStops {
		tint := stopOr(p.ColorOverLife, i, scene.Color{1, 1, 1})
		a.Colors[i] = glsl.Vec3(scene.Color{tint[0] * p.Color[0], tint[1] * p.Color[1], tint[2] * p.Color[2]}).Vec4(0)
		size := p.Size * stopOr(p.SizeOverLife, i, 1)
		opacity := p.Opacity * stopOr(p.OpacityOverLife, i, 1)
		a.Scalars[i] = mgl32.Vec4{float32(size), float32(opacity)}
	}
}

// stopOr returns a stop of a ramp, or a default beyond its end.
func stopOr[T any](ramp []T, i int, otherwise T) T {
	if i < len(ramp) {
		return ramp[i]
	}
	return otherwise
}
