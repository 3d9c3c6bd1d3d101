package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var clamped = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}

type seaUniforms struct {
	TileFromWorld, LocalFromWorld    [2]mgl32.Vec4
	RipplesFromWorld, SwellFromWorld [2]mgl32.Vec4
	Color                            mgl32.Vec3
	Level                            float32
	Absorption                       mgl32.Vec3
	Texel                            float32
	Focus                            mgl32.Vec3
	Finest                           float32
	Anchor                           mgl32.Vec2
	Horizon, Breeze                  float32
	Foam, Caustics, FrothRepeats     float32
	_                                float32
	Hulls                            [maxHulls]hullUniforms
}

// surface draws the sea into one stage.
type surface struct {
	*Sea
	stage    *draw.Stage
	mirror   draw.View
	patches  patches
	uniforms seaUniforms
}

// Draw adds the surface to a stage that holds all that lies under it. It follows DeclareIn.
//
// It is internal to tarn, and may change.
func (s *Sea) Draw(g *graph.Graph, stage *draw.Stage) {
	quality := stage.World.Quality
	f := &surface{Sea: s, stage: stage, mirror: draw.View{Skyless: true}, patches: patches{cells: draw.Pick(quality, 4, 12, 32)}}
	shrink := draw.Pick(quality, 3, 2, 1)
	f.mirror.Width, f.mirror.Height = max(stage.View.Width/shrink, 1), max(stage.View.Height/shrink, 1)
	f.mirror.Reflect(stage.View, s.scene.Water.Level) // its passes list their programs by it
	g.Prepare(graph.EachFrame, f.prepare)

	tile, local, curvature := s.addRelief(g)
	mirror := stage.Render(g, "lit/water/mirror", &f.mirror)
	color, depth := stage.Snapshot(g, "lit/water/behind")
	sampler := vk.Sampler{NearestMip: quality == draw.Low}
	edged := clamped
	edged.NearestMip = sampler.NearestMip
	shared := []graph.Use{
		graph.Uniform("sea", &f.uniforms), tile.Sample("tileRelief", sampler), local.Sample("localRelief", edged),
		color.Sample("sceneColor", clamped.Nearest()), depth.Sample("sceneDepth", clamped.Nearest()),
	}
	f.addSubmerged(g, shared)

	indices := graph.NewBuffer(g, "water.patch", graph.BufferDesc[uint32]{Data: f.patches.indices()})
	bubbles := graph.NewImage(g, "water.froth", graph.ImageDesc{
		Format: vk.R8, Width: frothSize, Height: frothSize, Levels: vk.FullLevels(frothSize, frothSize), Data: froth(),
	})
	g.Add(graph.Pass{
		Name: "lit/water", Programs: draw.One(f.program),
		Uses: stage.Uses(append(shared,
			curvature.Sample("localCurvature", clamped), mirror.Sample("mirror", clamped), bubbles.Sample("froth", sampler),
			s.bodies.declareFloors(g).Sample("hullFloors", clamped), indices.Indices(), graph.Elements(vk.InstanceStream, &f.patches.list),
		)...),
		Record: func(c *graph.Context) {
			if len(f.patches.list) == 0 {
				return
			}
			c.Use(f.program())
			c.DrawIndexed(vk.Draw{Count: indices.Count(), Instances: len(f.patches.list)})
		},
	})
}

func (f *surface) program() vk.Program {
	program := vk.Program{
		Vertex: spirv.Builtin("water/surface.vert"), Fragment: spirv.Builtin("water/surface.frag"), InstanceSize: 16, DepthWrite: true,
	}
	hasCaustics, isFine := f.scene.Water.Caustics > 0, f.stage.World.Quality > draw.Low
	program.Constants[4], program.Constants[5] = uint32(f.patches.cells), uint32(f.bodies.hullSlots())
	program.Constants[6] = draw.Flag(f.submerged()) | draw.Flag(hasCaustics)<<1 | draw.Flag(isFine)<<2
	return f.stage.Specialise(program)
}

func (f *surface) submerged() bool {
	view := f.stage.View
	if view.IsOrthographic() {
		return view.Forward()[1] > 0
	}
	return view.Eye[1] < f.scene.Water.Level
}

func (f *surface) addSubmerged(g *graph.Graph, uses []graph.Use) {
	everywhere := func() vk.Program {
		program := f.stage.Specialise(vk.Program{Fragment: spirv.Builtin("water/submerged.frag")})
		program.DepthTest = vk.Always
		return program
	}
	g.Add(graph.Pass{
		Name: "lit/water/submerged", Uses: f.stage.Uses(uses...), Programs: draw.When(f.submerged, everywhere),
		Skip: func() bool { return !f.submerged() },
		Record: func(c *graph.Context) {
			c.Use(everywhere())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}

func (f *surface) prepare(graph.Clock) error {
	view, w, p, u := f.stage.View, f.scene.Water, &f.patches, &f.uniforms
	if w == nil {
		return ErrNoWater
	}
	f.mirror.Reflect(view, w.Level)
	p.gather(view, f.tuning.texel, w.Level)
	f.bodies.nearestHulls(view, &u.Hulls)

	origin, side := ground(view.Origin), float64(f.shape.localSize)*f.tuning.texel
	u.TileFromWorld = repeating(origin, f.shape.tile, 0)
	u.RipplesFromWorld, u.SwellFromWorld = repeating(origin, f.shape.tile/3.7, 0.6), repeating(origin, f.shape.tile*3.3, -0.35)
	corner := narrow(origin.Sub(f.Origin()).Mul(1 / side))
	u.LocalFromWorld = [2]mgl32.Vec4{{float32(1 / side), 0, corner[0]}, {0, float32(1 / side), corner[1]}}
	u.Color, u.Absorption, u.Level, u.Texel = draw.Vec3(w.Color), draw.Vec3(w.Absorption), float32(w.Level-view.Origin[1]), f.field.Texel
	u.Focus, u.Anchor = draw.Vec3(p.focus.Sub(view.Origin)), narrow(ground(p.anchor).Sub(origin))
	u.Finest, u.Horizon, u.Breeze = float32(p.finest()), float32(p.horizon), float32(min(2*w.Agitation, 1))
	u.Foam, u.Caustics, u.FrothRepeats = float32(w.Foam), float32(w.Caustics), float32(max(f.shape.tileSize/24, 1))
	return nil
}

// repeating maps x and z, from an origin, to a texture that is turned by some radians and repeats.
func repeating(origin mgl64.Vec2, period, turn float64) (rows [2]mgl32.Vec4) {
	sin, cos := math.Sincos(turn)
	for i, axis := range [...]mgl64.Vec2{{cos / period, sin / period}, {-sin / period, cos / period}} {
		rows[i] = mgl32.Vec4{float32(axis[0]), float32(axis[1]), float32(wrap(axis.Dot(origin), 1))}
	}
	return rows
}

// addRelief makes the grids, as they were at the frame's moment, into images that can be filtered.
func (s *Sea) addRelief(g *graph.Graph) (tile, local, curvature graph.Image) {
	var moment struct{ SecondsAgo float32 }
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		moment.SecondsAgo = float32((1 - clock.Blend) / s.scene.TickRate)
		return nil
	})
	relief := func(name string, grid graph.Image, levels int, more ...graph.Use) graph.Image {
		size, _ := grid.Size()
		image := graph.NewImage(g, "water.relief."+name, graph.ImageDesc{
			Format: vk.RGBA16F, Width: size, Height: size, Levels: min(vk.FullLevels(size, size), levels),
		})
		g.Add(graph.Pass{
			Name: "water/relief", Program: compute(name + "_relief.comp"),
			Uses: append(more, s.fieldUse(), grid.Read(name), image.Level(0).Write("relief"), graph.Push(&moment)),
		})
		g.Mipmaps("water/mipmaps", graph.EachFrame, image, nil)
		return image
	}
	curvature = graph.NewImage(g, "water.curvature", graph.ImageDesc{Format: vk.R16F, Width: s.shape.localSize, Height: s.shape.localSize})
	return relief("tile", s.tile, 7), relief("local", s.local, 4, curvature.Write("curvature")), curvature
}
