package particles

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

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
	CameraRows                           float32
	_                                    [2]uint32
	Colors, Scalars                      [scene.MaxStops]mgl32.Vec4
}

// billboards draws one system in one graph.
type billboards struct {
	*System
	isReflected   bool // the view is the water's mirror
	appearanceUse graph.Use
	light         graph.Image
	uses          []graph.Use
}

// drawing draws all the systems in one graph. Each is lit once, though water has it drawn three times.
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
		b.addSortAndLight(f)
		b.addDraw(f.Graph, name, target, depth)
	}
}

// addReflections adds the passes that blend the systems into the water's mirror, if there is one. It sees them from the
// other side, so they are sorted again. They keep the light that the camera sees.
func (d *drawing) addReflections(f *frame.Frame) {
	for i := range d.systems {
		b := &d.systems[i]
		if f.Mirror == nil || !b.structure.reflects {
			continue
		}
		b.addSortAndLight(f)
		reflection := *b
		reflection.isReflected = true
		reflection.uses = b.drawUses(f, b.addSort(f.Graph, b.Rows.Name()+".mirror", f.Mirror.View, b.appearanceUse))
		reflection.addDraw(f.Graph, "lit/water/mirror/particles", f.Mirror, f.Mirror.Depth)
	}
}

// addSortAndLight adds the passes that sort and light the slots for the camera, and sets the uses. Only its first call
// does anything.
func (b *billboards) addSortAndLight(f *frame.Frame) {
	if b.uses != nil {
		return
	}
	g, camera := f.Graph, f.Lit.View
	block := new(appearance)
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		block.update(b.System, camera.Origin, clock.Blend)
		block.CameraRows = float32(camera.Height)
		return nil
	})
	b.appearanceUse = graph.Uniform("appearance", block)
	b.light = placeholderImage(g, "light", vk.RGBA16F)
	if b.structure.lit {
		b.light = b.addLight(g, f.Lit)
	}
	b.uses = b.drawUses(f, b.addSort(g, b.Rows.Name(), camera, b.appearanceUse))
}

// drawUses returns all that drawing the slots in an order reads.
func (b *billboards) drawUses(f *frame.Frame, order graph.Image) []graph.Use {
	return b.shapeUses(b.appearanceUse, order.Read("order"), b.light.Read("light"), b.spriteUse(f.Graph, f.Textures))
}

// shapeUses appends the uses of particles/shape.glsl, apart from the appearance.
func (s *System) shapeUses(more ...graph.Use) []graph.Use {
	return append(s.reads(more...), s.startPlaces.Read("startPlaces"))
}

// spriteUse feeds particles/billboard.glsl.
func (s *System) spriteUse(g *graph.Graph, textures gpuscene.Textures) graph.Use {
	if s.structure.texture == nil {
		return gpuscene.Blank(g, vk.Flat).Sample("sprite", vk.Sampler{})
	}
	sprite, sampler := textures.LookupPremultiplied(s.structure.texture)
	return sprite.Sample("sprite", sampler)
}

// addDraw adds the pass that draws a billboard for each slot.
func (b *billboards) addDraw(g *graph.Graph, name string, lit *frame.LitView, depth graph.Image) {
	program := vk.Program{
		Vertex: spirv.Builtin("particles/draw.vert"), Fragment: spirv.Builtin("particles/draw.frag"), Blend: vk.Premultiplied,
		DepthClamp: b.isReflected, // a billboard has the depth of its near side, which may lie beyond the mirror
	}
	specialised := func() vk.Program { return lit.InMedium(lit.SpecialiseUnlit(b.withStyle(program))) }
	g.Add(graph.Pass{
		Name: name, Subject: b.settings.Name, Programs: programs.One(specialised),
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
	program.Constants[styleConstant] = packFlags(
		st.texture != nil, b.settings.Streak > 0, st.sorted, st.soft, st.lit, b.collides(), st.castsShadow, b.isReflected,
	)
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
func (b *billboards) addLight(g *graph.Graph, lit *frame.LitView) graph.Image {
	light := b.newTable(g, b.Rows.Name()+".light", graph.Transient, vk.RGBA16F)
	program := func() vk.Program {
		p := lit.Specialise(b.withStyle(vk.Program{Fragment: spirv.Builtin("particles/light.frag")}))
		p.DepthTest = vk.Always
		return p
	}
	g.Add(graph.Pass{
		Name: "particles/light", Uses: slices.Concat(b.shapeUses(light.DrawTo(), lit.View.Use(), b.appearanceUse), lit.Lighting),
		Programs: frame.ForAnyLights(programs.One(program)),
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
	return light
}

// addSort lists the slots from far to near. An additive system needs no order, and gets a placeholder.
func (s *System) addSort(g *graph.Graph, name string, view *gpuscene.View, settings graph.Use) graph.Image {
	if !s.structure.sorted {
		return placeholderImage(g, "order", vk.RG32Uint)
	}
	return s.addMergeSort(g, name, graph.Pass{Program: compute("sort_keys.comp"), Uses: s.reads(view.Use(), settings)})
}

// update fills the block for a frame that lies a share, blend, of the way from the tick before last to the last.
// The origin is the view's.
func (a *appearance) update(s *System, origin mgl64.Vec3, blend float64) {
	p := s.settings
	a.Origin = glsl.Vec3(s.sim.origin.Sub(origin))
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
