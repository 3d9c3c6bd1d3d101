package water

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var clamped = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}

// seaUniforms is the block Sea of water/surface.glsl, which describes its members.
type seaUniforms struct {
	Color                   mgl32.Vec3
	Level                   float32
	Absorption              mgl32.Vec3
	Cell                    float32
	Focus                   mgl32.Vec3
	FinestRange             float32
	Anchor                  mgl32.Vec2
	Horizon, Foam, Caustics float32
	_                       [3]float32
	Hulls                   [maxHulls]hullUniforms
}

// surface draws the sea into one lit.
type surface struct {
	*Sea
	lit      *frame.LitView
	waves    waves
	mirror   gpuscene.View // of the planar reflection
	patches  patches
	uniforms seaUniforms

	vertex, fragment *spirv.Module
}

// Draw adds the passes that draw the surface into a lit, with its planar reflection and the view from under water.
// The lit must already hold all that shows through the surface. Call it after DeclareIn.
func (s *Sea) Draw(g *graph.Graph, lit *frame.LitView) {
	quality := lit.Quality
	f := &surface{Sea: s, lit: lit, mirror: gpuscene.View{Skyless: true}, patches: patches{cells: tuning.Pick(quality, 4, 12, 32)}}
	downscale := tuning.Pick(quality, 3, 2, 1)
	f.mirror.Width = max(lit.View.Width/downscale, 1)
	f.mirror.Height = max(lit.View.Height/downscale, 1)
	f.mirror.Reflect(lit.View, s.scene.Water.Level) // before the first frame, as its passes choose their programs by it
	f.waves = s.newWaves(g, quality)
	f.vertex, f.fragment = f.shader("surface.vert"), f.shader("surface.frag")
	g.Prepare(graph.EachFrame, f.prepare)

	mirror := lit.Render(g, "lit/water/mirror", &f.mirror)
	color, depth := lit.Snapshot(g, "lit/water/behind")
	repeating := vk.Sampler{NearestMip: quality == tuning.Low}
	shared := slices.Concat(f.waves.uses(), []graph.Use{
		graph.Uniform("sea", &f.uniforms), color.Sample("sceneColor", clamped.Nearest()), depth.Sample("sceneDepth", clamped.Nearest()),
	})
	f.addSubmerged(g, shared)

	indices := graph.NewBuffer(g, "water.patch", graph.BufferDesc[uint32]{Data: f.patches.indices()})
	foam := graph.NewImage(g, "water.froth", graph.ImageDesc{
		Format: vk.R8, Width: foamTextureSize, Height: foamTextureSize,
		Levels: vk.FullLevels(foamTextureSize, foamTextureSize), Data: foamTexture(),
	})
	g.Add(graph.Pass{
		Name: "lit/water", Programs: frame.ForAnyLights(programs.One(f.program)),
		Uses: lit.Uses(append(shared,
			mirror.Sample("mirror", clamped), foam.Sample("foamTexture", repeating),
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

// The specialisation constants of the surface's shaders. Lighting has those before them.
const (
	cellsConstant     = 4
	hullCountConstant = 5
	featuresConstant  = 6 // the bits of waterFeatures in water/surface.glsl
	wavesConstant     = 7
)

// shader is one of the entry points of the waves.
func (f *surface) shader(name string) *spirv.Module {
	return spirv.Builtin(f.waves.shaderPrefix() + name)
}

func (f *surface) program() vk.Program {
	program := vk.Program{
		Vertex: f.vertex, Fragment: f.fragment,
		InstanceSize: 16, // one vec4 for each patch
		DepthWrite:   true,
	}
	hasCaustics := f.scene.Water.Caustics > 0
	isDetailed := f.lit.Quality > tuning.Low
	program.Constants[cellsConstant] = uint32(f.patches.cells)
	program.Constants[hullCountConstant] = uint32(f.bodies.hullSlots())
	program.Constants[featuresConstant] = glsl.Bool(f.submerged()) | glsl.Bool(hasCaustics)<<1 | glsl.Bool(isDetailed)<<2
	program.Constants[wavesConstant] = f.waves.constant()
	return f.lit.Specialise(program)
}

// submerged reports whether the view sees the surface from below. The whole frame is drawn from one side.
func (f *surface) submerged() bool {
	view := f.lit.View
	if view.IsOrthographic() {
		return view.Forward()[1] > 0
	}
	return view.Eye[1] < f.scene.Water.Level
}

// addSubmerged adds the full-screen pass that applies the water's absorption to the scene, for an eye under water.
func (f *surface) addSubmerged(g *graph.Graph, uses []graph.Use) {
	fragment := f.shader("submerged.frag")
	program := func() vk.Program {
		p := f.lit.SpecialiseUnlit(vk.Program{Fragment: fragment})
		p.Constants[wavesConstant] = f.waves.constant()
		p.DepthTest = vk.Always
		return p
	}
	g.Add(graph.Pass{
		Name: "lit/water/submerged", Uses: f.lit.Uses(uses...), Programs: programs.When(f.submerged, program),
		Skip: func() bool { return !f.submerged() },
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}

// prepare places the reflection and the patches for a frame, and fills the uniforms.
func (f *surface) prepare(clock graph.Clock) error {
	view, w, u := f.lit.View, f.scene.Water, &f.uniforms
	if w == nil {
		return ErrNoWater
	}
	if err := f.waves.prepare(view, clock); err != nil {
		return err
	}
	f.mirror.Reflect(view, w.Level)
	f.patches.gather(view, f.waves, w.Level)
	f.bodies.nearestHulls(view, &u.Hulls)

	origin := xz(view.Origin)
	u.Level = float32(w.Level - view.Origin[1])
	u.Cell = float32(f.patches.cell)
	u.Focus = glsl.Vec3(f.patches.focus.Sub(view.Origin))
	u.Anchor = toFloat32(xz(f.patches.anchor).Sub(origin))
	u.FinestRange = float32(f.patches.finestRange())
	u.Horizon = float32(f.patches.horizon)

	u.Color = glsl.Vec3(w.Color)
	u.Absorption = glsl.Vec3(w.Absorption)
	u.Foam = float32(w.Foam)
	u.Caustics = float32(w.Caustics)
	return nil
}
