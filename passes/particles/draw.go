package particles

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// look is the block of particles/look.glsl.
type look struct {
	Origin                               mgl32.Vec3
	Lag                                  float32
	Stops                                mgl32.Vec3
	Seconds                              float32
	Life, LifeSpread, SizeSpread, Streak float32
	Seed                                 uint32
	_                                    [3]uint32
	Colors, Scalars                      [scene.MaxStops]mgl32.Vec4
}

// Draw adds the passes that blend the systems into the renderer's picture, one after another.
//
// It is internal to tarn, and may change.
func Draw(g *graph.Graph, stage *draw.Stage, textures draw.Textures, systems []*System) {
	depth := draw.Blank(g, vk.Flat)
	if slices.ContainsFunc(systems, func(s *System) bool { return s.structure.drawn && s.structure.soft }) {
		_, depth = stage.Resolved(g, "lit/particles/depth")
	}
	for _, s := range systems {
		if s.structure.drawn {
			s.addDraw(g, stage, textures, depth)
		}
	}
}

func (s *System) addDraw(g *graph.Graph, stage *draw.Stage, textures draw.Textures, depth graph.Image) {
	l := new(look)
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		l.describe(s, stage.View, clock.Blend)
		return nil
	})
	sprite, sampler := draw.Blank(g, vk.Flat), vk.Sampler{}
	if s.structure.texture != nil {
		sprite, sampler = textures.LookupPremultiplied(s.structure.texture)
	}
	order := unused(g, "order", vk.RG32Uint)
	if s.structure.sorted {
		order = s.addSort(g, stage.View.Use(), graph.Uniform("look", l))
	}
	light := unused(g, "light", vk.RGBA16F)
	if s.structure.lit {
		light = s.addLight(g, stage, graph.Uniform("look", l))
	}
	program := vk.Program{
		Vertex: spirv.Builtin("particles/draw.vert"), Fragment: spirv.Builtin("particles/draw.frag"), Blend: vk.Premultiplied,
	}
	specialised := func() vk.Program {
		st := &s.structure
		program.Constants[4] = bits(st.texture != nil, s.settings.Streak > 0, st.sorted, st.soft, st.lit, s.collides())
		return stage.Specialise(program)
	}
	g.Add(graph.Pass{
		Name: "lit/particles", Programs: draw.One(specialised),
		Uses: stage.BlendUses(s.reads(graph.Uniform("look", l), s.trail.Read("trail"), order.Read("order"), light.Read("light"),
			sprite.Sample("sprite", sampler), depth.Sample("sceneDepth", vk.Sampler{}.Nearest()))...),
		Record: func(c *graph.Context) {
			p, st, corners := s.settings, s.structure, 3
			if st.texture != nil || p.Streak > 0 {
				corners = 6
			}
			c.Use(specialised())
			c.Draw(vk.Draw{Count: corners * st.count, Instances: 1})
		},
	})
}

// addLight lights each slot once. It is a fragment shader, as the scene's lighting is written for those.
func (s *System) addLight(g *graph.Graph, stage *draw.Stage, look graph.Use) graph.Image {
	light := s.newTable(g, s.Rows.Name()+".light", graph.Transient, vk.RGBA16F)
	program := func() vk.Program {
		p := stage.Specialise(vk.Program{Fragment: spirv.Builtin("particles/light.frag")})
		p.DepthTest = vk.Always
		return p
	}
	g.Add(graph.Pass{
		Name: "particles/light", Uses: slices.Concat(s.reads(light.DrawTo(), stage.View.Use(), look), stage.Lighting),
		Programs: draw.One(program),
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
	return light
}

// addSort lists the slots from far to near, by a merge sort with one pass for each doubling.
func (s *System) addSort(g *graph.Graph, view, look graph.Use) graph.Image {
	runs := s.newTable(g, s.Rows.Name()+".order", graph.Transient, vk.RG32Uint)
	merged := s.newTable(g, s.Rows.Name()+".merged", graph.Transient, vk.RG32Uint)
	g.Add(graph.Pass{Name: "particles/sort", Program: compute("depths.comp"), Uses: s.reads(runs.Write("merged"), view, look)})
	for run := 1; run < s.structure.count; run *= 2 {
		merge := &struct{ Count, Run int32 }{int32(s.structure.count), int32(run)}
		g.Add(graph.Pass{
			Name: "particles/sort", Program: compute("merge.comp"),
			Uses: []graph.Use{merged.Write("merged"), runs.Read("runs"), graph.Push(merge)},
		})
		runs, merged = merged, runs
	}
	return runs
}

func (l *look) describe(s *System, view *draw.View, blend float64) {
	p := s.settings
	l.Origin, l.Seconds, l.Seed = draw.Vec3(s.run.origin.Sub(view.Origin)), s.uniforms.Seconds, s.uniforms.Seed
	l.Lag = l.Seconds * float32(1-blend) * float32(min(s.run.ticks, 1))
	l.Life, l.LifeSpread, l.SizeSpread, l.Streak = float32(p.Life), float32(p.LifeSpread), float32(p.SizeSpread), float32(p.Streak)
	for axis, stops := range [...]int{len(p.ColorOverLife), len(p.SizeOverLife), len(p.OpacityOverLife)} {
		l.Stops[axis] = float32(max(stops-1, 0))
	}
	for i := range scene.MaxStops {
		c := stop(p.ColorOverLife, i, scene.Color{1, 1, 1})
		l.Colors[i] = draw.Vec3(scene.Color{c[0] * p.Color[0], c[1] * p.Color[1], c[2] * p.Color[2]}).Vec4(0)
		l.Scalars[i] = mgl32.Vec4{float32(p.Size * stop(p.SizeOverLife, i, 1)), float32(p.Opacity * stop(p.OpacityOverLife, i, 1))}
	}
}

func stop[T any](values []T, i int, otherwise T) T {
	if i < len(values) {
		return values[i]
	}
	return otherwise
}
