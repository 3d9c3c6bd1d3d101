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
	NearHeightsFromWorld                 [2]mgl32.Vec4
	Background                           mgl32.Vec3
	Level                                float32
	MirrorLevel, MirrorSide, Crest, Cell float32
	Focus                                mgl32.Vec3
	FinestRange                          float32
	Anchor                               mgl32.Vec2
	Horizon, Foam, Caustics, MirrorRange float32
	_                                    [2]float32
	Hulls                                [maxHulls]hullUniforms
}

// surface draws the sea into one lit view, in one graph. docs/water-drawing.md describes its passes.
type surface struct {
	*Sea
	graph    *graph.Graph
	lit      *frame.LitView
	waves    waves
	vertex   *spirv.Module // of the mesh
	sheets   sheets
	patches  patches
	indices  graph.Buffer
	uniforms seaUniforms
	// shared feeds water/surface.glsl, water/hulls.glsl and the waves.
	shared []graph.Use

	mirror      gpuscene.View // of the planar reflection
	reflection  *frame.LitView
	behindColor graph.Image // the opaque scene, with one sample a pixel
	behindDepth graph.Image
	waterline   waterline
	translucent *frame.Beyond // nil if nothing blends
}

// newSurface adds the passes that come before anything translucent. The lit must already hold all that is opaque.
// Call it after DeclareIn.
func (s *Sea) newSurface(g *graph.Graph, lit *frame.LitView) *surface {
	f := &surface{Sea: s, graph: g, lit: lit, waves: s.newWaves(g, lit.Quality)}
	f.vertex = f.shader("surface.vert")
	f.patches.cells = tuning.Pick(lit.Quality, 4, 12, 32)
	f.indices = graph.NewBuffer(g, "water.patch", graph.BufferDesc[uint32]{Data: f.patches.indices()})
	f.shared = slices.Concat(f.waves.uses(), []graph.Use{
		graph.Uniform("sea", &f.uniforms), s.bodies.declareFloors(g).Sample("hullFloors", clamped),
	})
	g.Prepare(graph.EachFrame, f.prepare)
	f.sheets.gather(s, lit.View) // before the first frame, as passes choose their programs by it
	f.addMirror()
	f.waves.addWetShore(g, lit)
	f.behindColor, f.behindDepth = lit.Snapshot(g, "lit/water/behind")
	f.addWaterline()
	return f
}

// draw adds the passes that draw the water itself.
func (f *surface) draw() {
	g := f.graph
	behind := slices.Concat(f.shared, []graph.Use{
		f.behindColor.Sample("sceneColor", clamped.Nearest()), f.behindDepth.Sample("sceneDepth", clamped.Nearest()),
	})
	foam := graph.NewImage(g, "water.froth", graph.ImageDesc{
		Format: vk.R8, Width: foamTextureSize, Height: foamTextureSize,
		Levels: vk.FullLevels(foamTextureSize, foamTextureSize), Data: foamTexture(),
	})
	layer := gpuscene.Blank(g, vk.Flat)
	if f.translucent != nil {
		layer = f.translucent.Layer.Color
	}
	fragment := f.shader("surface.frag")
	program := func(isUnderside bool) vk.Program {
		p := f.meshProgram(fragment)
		p.Constants[featuresConstant] = f.features() | glsl.Bool(isUnderside)
		return f.lit.Specialise(p)
	}
	uses := f.lit.Uses(append(behind,
		f.reflection.Color.Sample("mirror", clamped), layer.Sample("translucentLayer", clamped),
		foam.Sample("foamTexture", vk.Sampler{NearestMip: f.lit.Quality == tuning.Low}),
	)...)
	// Rounding can turn a sliver of the underside over. In this order the water covers that, where it would sparkle.
	f.addTopSide("lit/water", program, uses)
	f.addSubmerged(behind)
	f.addUnderside("lit/water/underside", program, uses)
	f.waves.addSpray(g, f.lit, foam)
	f.addMeniscus()
}

// The specialisation constants of the surface's shaders. Lighting has those before them.
const (
	cellsConstant     = 4
	hullCountConstant = 5
	featuresConstant  = 6 // the bits of waterFeatures in water/surface.glsl
	wavesConstant     = 7
)

// features has the bits of waterFeatures, apart from the first, which is the side.
func (f *surface) features() (bits uint32) {
	for i, isOn := range [...]bool{
		f.scene.Water.Caustics > 0, f.lit.Quality > tuning.Low, f.waves.extent().crest > 0, f.translucent != nil,
		f.scene.Render.Background.Sky, f.lit.Color.Desc().Samples > 1,
	} {
		bits |= glsl.Bool(isOn) << (1 + i)
	}
	return bits
}

// shader is one of the entry points of the waves.
func (f *surface) shader(name string) *spirv.Module {
	return spirv.Builtin(f.waves.shaderPrefix() + name)
}

// meshProgram draws patches with a fragment shader.
func (f *surface) meshProgram(fragment *spirv.Module) vk.Program {
	p := vk.Program{
		Vertex: f.vertex, Fragment: fragment,
		InstanceSize: 16, // one vec4 for each patch
		DepthTest:    vk.GreaterOrEqual, DepthWrite: true,
	}
	p.Constants[cellsConstant] = uint32(f.patches.cells)
	p.Constants[hullCountConstant] = uint32(f.bodies.hullSlots())
	p.Constants[featuresConstant] = f.features()
	p.Constants[wavesConstant] = f.waves.constant()
	return p
}

// addTopSide adds a pass that draws the patches in view as they are seen from the air. Each side has a program and a
// draw of its own, so that a fragment pays for one. Near the waves, the device leaves out a side that cannot be seen.
func (f *surface) addTopSide(name string, program func(isUnderside bool) vk.Program, uses []graph.Use) {
	culled := func() vk.Program {
		p := program(false)
		p.Cull = vk.CullBack
		return p
	}
	f.graph.Add(graph.Pass{
		Name: name, Uses: f.meshUses(uses), Programs: frame.ForAnyLights(programs.One(culled)),
		Record: func(c *graph.Context) {
			c.Use(culled())
			if f.eyeMayBeWet() {
				c.DrawIndexedIndirect(f.waterline.draws, topSideDraw)
			} else if len(f.patches.list) > 0 {
				c.DrawIndexed(vk.Draw{Count: f.indices.Count(), Instances: len(f.patches.list)})
			}
		},
	})
}

// addUnderside is addTopSide for the patches as they are seen from the water.
func (f *surface) addUnderside(name string, program func(isUnderside bool) vk.Program, uses []graph.Use) {
	culled := func() vk.Program {
		p := program(true)
		p.Cull = vk.CullFront
		return p
	}
	f.graph.Add(graph.Pass{
		Name: name, Uses: f.meshUses(uses), Skip: f.eyeIsDry, Programs: frame.ForAnyLights(programs.When(f.eyeMayGetWet, culled)),
		Record: func(c *graph.Context) {
			c.Use(culled())
			c.DrawIndexedIndirect(f.waterline.draws, undersideDraw)
		},
	})
}

// meshUses adds what it takes to draw the patches to some uses.
func (f *surface) meshUses(uses []graph.Use) []graph.Use {
	return slices.Concat(uses, []graph.Use{
		f.indices.Indices(), graph.Elements(vk.InstanceStream, &f.patches.list), f.waterline.draws.Indirect(),
	})
}

// prepare places the patches and the other views for a frame, and fills the uniforms.
func (f *surface) prepare(clock graph.Clock) error {
	view, w, u := f.lit.View, f.scene.Water, &f.uniforms
	if w == nil {
		return ErrNoWater
	}
	if err := f.waves.prepare(view, clock); err != nil {
		return err
	}
	f.sheets.gather(f.Sea, view)
	f.patches.gather(view, view, f.waves, &f.sheets)
	f.bodies.nearestHulls(view.Origin, view, f.sheets.lowest-f.patches.vertical-f.patches.crest, &u.Hulls)
	f.placeMirror()
	f.placeNearHeights()

	u.Level = float32(f.sheets.level - view.Origin[1])
	f.lit.Scene.Lights.SetWaterLevel(u.Level)
	u.Crest = float32(f.patches.crest)
	u.Cell = float32(f.patches.cell)
	u.Focus = glsl.Vec3(f.patches.focus.Sub(view.Origin))
	u.Anchor = toFloat32(xz(f.patches.anchor.Sub(view.Origin)))
	u.FinestRange = float32(f.patches.finestRange())
	u.Horizon = float32(f.patches.horizon)
	u.Foam = float32(w.Foam)
	u.Caustics = float32(w.Caustics)
	u.Background = mgl32.Vec3{}
	if !f.scene.Render.Background.Sky {
		u.Background = glsl.Vec3(f.scene.Render.Background.Color)
	}
	return nil
}
