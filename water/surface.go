package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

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
	TileFromWorld, LocalFromWorld    [2]mgl32.Vec4
	RipplesFromWorld, SwellFromWorld [2]mgl32.Vec4
	Color                            mgl32.Vec3
	Level                            float32
	Absorption                       mgl32.Vec3
	Texel                            float32
	Focus                            mgl32.Vec3
	FinestRange                      float32
	Anchor                           mgl32.Vec2
	Horizon, DetailStrength          float32
	Foam, Caustics, FoamRepeats      float32
	_                                float32
	Hulls                            [maxHulls]hullUniforms
}

// surface draws the sea into one lit.
type surface struct {
	*Sea
	lit      *frame.LitView
	mirror   gpuscene.View // of the planar reflection
	patches  patches
	uniforms seaUniforms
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
	g.Prepare(graph.EachFrame, f.prepare)

	tile, local, curvature := s.addSlopeMaps(g)
	mirror := lit.Render(g, "lit/water/mirror", &f.mirror)
	color, depth := lit.Snapshot(g, "lit/water/behind")
	repeating := vk.Sampler{NearestMip: quality == tuning.Low}
	bounded := clamped
	bounded.NearestMip = repeating.NearestMip
	shared := []graph.Use{
		graph.Uniform("sea", &f.uniforms), tile.Sample("tileSlopeMap", repeating), local.Sample("localSlopeMap", bounded),
		color.Sample("sceneColor", clamped.Nearest()), depth.Sample("sceneDepth", clamped.Nearest()),
	}
	f.addSubmerged(g, shared)

	indices := graph.NewBuffer(g, "water.patch", graph.BufferDesc[uint32]{Data: f.patches.indices()})
	foam := graph.NewImage(g, "water.froth", graph.ImageDesc{
		Format: vk.R8, Width: foamTextureSize, Height: foamTextureSize,
		Levels: vk.FullLevels(foamTextureSize, foamTextureSize), Data: foamTexture(),
	})
	g.Add(graph.Pass{
		Name: "lit/water", Programs: frame.ForAnyLights(programs.One(f.program)),
		Uses: lit.Uses(append(shared,
			curvature.Sample("localCurvature", clamped), mirror.Sample("mirror", clamped), foam.Sample("foamTexture", repeating),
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

// The specialisation constants of water/surface.vert and water/surface.frag. Lighting has those before them.
const (
	cellsConstant     = 4
	hullCountConstant = 5
	featuresConstant  = 6 // the bits of waterFeatures in water/refraction.glsl
)

func (f *surface) program() vk.Program {
	program := vk.Program{
		Vertex: spirv.Builtin("water/surface.vert"), Fragment: spirv.Builtin("water/surface.frag"),
		InstanceSize: 16, // one vec4 for each patch
		DepthWrite:   true,
	}
	hasCaustics := f.scene.Water.Caustics > 0
	isDetailed := f.lit.Quality > tuning.Low
	program.Constants[cellsConstant] = uint32(f.patches.cells)
	program.Constants[hullCountConstant] = uint32(f.bodies.hullSlots())
	program.Constants[featuresConstant] = glsl.Bool(f.submerged()) | glsl.Bool(hasCaustics)<<1 | glsl.Bool(isDetailed)<<2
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
	program := func() vk.Program {
		p := f.lit.SpecialiseUnlit(vk.Program{Fragment: spirv.Builtin("water/submerged.frag")})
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

// Shading adds two copies of the tile: a smaller one for ripples and a larger one for swell. Their scales and angles,
// in radians, share no simple ratio with the tile's, so the three never line up.
const (
	ripplesPerTile, ripplesAngle = 3.7, 0.6
	tilesPerSwell, swellAngle    = 3.3, -0.35
)

// foamPeriod is about how many texels of the tile one repeat of the foam texture covers.
const foamPeriod = 24

// prepare places the reflection and the patches for a frame, and fills the uniforms.
func (f *surface) prepare(graph.Clock) error {
	view, w, u := f.lit.View, f.scene.Water, &f.uniforms
	if w == nil {
		return ErrNoWater
	}
	f.mirror.Reflect(view, w.Level)
	f.patches.gather(view, f.stepping.texel, w.Level)
	f.bodies.nearestHulls(view, &u.Hulls)

	origin := xz(view.Origin)
	u.TileFromWorld = repeatingUV(origin, f.shape.tileMetres, 0)
	u.RipplesFromWorld = repeatingUV(origin, f.shape.tileMetres/ripplesPerTile, ripplesAngle)
	u.SwellFromWorld = repeatingUV(origin, f.shape.tileMetres*tilesPerSwell, swellAngle)
	side := float64(f.shape.localSize) * f.stepping.texel
	originUV := toFloat32(origin.Sub(f.Origin()).Mul(1 / side))
	u.LocalFromWorld = [2]mgl32.Vec4{{float32(1 / side), 0, originUV[0]}, {0, float32(1 / side), originUV[1]}}

	u.Level = float32(w.Level - view.Origin[1])
	u.Texel = f.field.Texel
	u.Focus = glsl.Vec3(f.patches.focus.Sub(view.Origin))
	u.Anchor = toFloat32(xz(f.patches.anchor).Sub(origin))
	u.FinestRange = float32(f.patches.finestRange())
	u.Horizon = float32(f.patches.horizon)

	u.Color = glsl.Vec3(w.Color)
	u.Absorption = glsl.Vec3(w.Absorption)
	u.DetailStrength = float32(min(2*w.Agitation, 1))
	u.Foam = float32(w.Foam)
	u.Caustics = float32(w.Caustics)
	u.FoamRepeats = float32(max(f.shape.tileSize/foamPeriod, 1))
	return nil
}

// repeatingUV returns the rows that take (x, z, 1), relative to an origin, to the coordinates of a texture that is
// rotated by some radians and repeats after a period in metres. The offset is wrapped here, in float64.
func repeatingUV(origin mgl64.Vec2, period, angle float64) (rows [2]mgl32.Vec4) {
	sin, cos := math.Sincos(angle)
	for i, axis := range [...]mgl64.Vec2{{cos / period, sin / period}, {-sin / period, cos / period}} {
		rows[i] = mgl32.Vec4{float32(axis[0]), float32(axis[1]), float32(wrap(axis.Dot(origin), 1))}
	}
	return rows
}

// addSlopeMaps converts the grids, interpolated to the frame's time, into mipmapped images of height and slope. See
// water/slope_map.glsl. The local field's fourth channel is foam, so its curvature has an image of its own.
func (s *Sea) addSlopeMaps(g *graph.Graph) (tile, local, curvature graph.Image) {
	const tileLevels, localLevels = 7, 4
	var push struct{ SecondsAgo float32 }
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		push.SecondsAgo = float32((1 - clock.Blend) / s.scene.TickRate)
		return nil
	})
	add := func(name string, grid graph.Image, levels int, more ...graph.Use) graph.Image {
		size, _ := grid.Size()
		image := graph.NewImage(g, "water.relief."+name, graph.ImageDesc{
			Format: vk.RGBA16F, Width: size, Height: size, Levels: min(vk.FullLevels(size, size), levels),
		})
		g.Add(graph.Pass{
			Name: "water/relief", Program: compute(name + "_slope_map.comp"),
			Uses: append(more, s.fieldUse(), grid.Read(name), image.Level(0).Write("slopeMap"), graph.Push(&push)),
		})
		g.Mipmaps("water/mipmaps", graph.EachFrame, image, nil)
		return image
	}
	curvature = graph.NewImage(g, "water.curvature", graph.ImageDesc{Format: vk.R16F, Width: s.shape.localSize, Height: s.shape.localSize})
	tile = add("tile", s.tile, tileLevels)
	local = add("local", s.local, localLevels, curvature.Write("curvature"))
	return tile, local, curvature
}
