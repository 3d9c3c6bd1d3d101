package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// Shading adds two copies of the tile: a smaller one for ripples and a larger one for swell. Their scales and angles,
// in radians, share no simple ratio with the tile's, so the three never line up.
const (
	ripplesPerTile, ripplesAngle = 3.7, 0.6
	tilesPerSwell, swellAngle    = 3.3, -0.35
)

// One repeat of the foam texture covers this many texels of the tile, and is turned from its axes by this many radians.
const foamPeriod, foamAngle = 25.6, 0.4

const (
	// tallestWave is how far drops and wakes are taken to move the surface above and below the level, in texels.
	tallestWave = 16
	// windCrest and windPeak are how high the wind's tall waves and its tallest go, in texels at an agitation of 1.
	windCrest, windPeak = 0.7, 3
	// lowCrest is the metres up to which waves do not count as tall.
	lowCrest = 0.25
	// displacedTexels is how far from the eye, at least, the mesh follows the waves.
	displacedTexels = 800
)

// tileUniforms is the block Tile of water/tile_waves.glsl, which describes its members.
type tileUniforms struct {
	TileFromWorld, LocalFromWorld                [2]mgl32.Vec4
	RipplesFromWorld, SwellFromWorld             [2]mgl32.Vec4
	FoamFromWorld, ShelterFromWorld              [2]mgl32.Vec4
	Texel, DetailStrength, FarRoughness, Calming float32
}

// tileWaves offers the tile and its local field for drawing.
type tileWaves struct {
	*Sea
	uniforms tileUniforms
	bindings []graph.Use
}

// newTileWaves adds the passes that make the slope maps in each frame.
func newTileWaves(s *Sea, g *graph.Graph, quality tuning.Quality) *tileWaves {
	t := &tileWaves{Sea: s}
	tile, local, curvature := s.addSlopeMaps(g)
	repeating := vk.Sampler{NearestMip: quality == tuning.Low}
	bounded := clamped
	bounded.NearestMip = repeating.NearestMip
	t.bindings = []graph.Use{
		graph.Uniform("tile", &t.uniforms), tile.Sample("tileSlopeMap", repeating), local.Sample("localSlopeMap", bounded),
		curvature.Sample("localCurvature", clamped), s.shelterUse(g),
	}
	return t
}

func (t *tileWaves) shaderPrefix() string                      { return "water/tile_" }
func (t *tileWaves) uses() []graph.Use                         { return t.bindings }
func (t *tileWaves) constant() uint32                          { return glsl.Bool(t.bodies.shelter.image.Valid()) }
func (t *tileWaves) patchValue(_ int, _, _ mgl64.Vec2) float32 { return 0 }

func (t *tileWaves) addWetShore(*graph.Graph, *frame.LitView)           {}
func (t *tileWaves) addSpray(*graph.Graph, *frame.LitView, graph.Image) {}

// tileReach bounds how far the tile and its local field move the surface from the level, in metres.
func (s *Sea) tileReach() float64 {
	return max(tallestWave, windPeak*s.scene.Water.Agitation) * s.stepping.texel
}

func (t *tileWaves) extent() waveExtent {
	texel, agitation := t.stepping.texel, t.scene.Water.Agitation
	return waveExtent{
		cell:           texel,
		vertical:       t.tileReach(),
		crest:          max(windCrest*agitation*texel-lowCrest, 0),
		displacedRange: displacedTexels * texel,
	}
}

func (t *tileWaves) prepare(view *gpuscene.View, clock graph.Clock) error {
	u := &t.uniforms
	origin := xz(view.Origin).Sub(t.drift).Sub(t.driftSince(clock)) // in the frame that drifts with the water
	u.TileFromWorld = repeatingUV(origin, t.shape.tileMetres, 0)
	u.RipplesFromWorld = repeatingUV(origin, t.shape.tileMetres/ripplesPerTile, ripplesAngle)
	u.SwellFromWorld = repeatingUV(origin, t.shape.tileMetres*tilesPerSwell, swellAngle)
	u.FoamFromWorld = repeatingUV(origin, foamWrap*foamPeriod*t.stepping.texel, foamAngle)
	side := float64(t.shape.localSize) * t.stepping.texel
	u.LocalFromWorld = boundedUV(origin, ocean.Area{Corner: t.origin.Mul(t.stepping.texel), Size: mgl64.Vec2{side, side}})
	if t.bodies.shelter.image.Valid() {
		u.ShelterFromWorld = boundedUV(xz(view.Origin), t.bodies.shelter.made.area)
		u.Calming = float32(glsl.Bool(t.bodies.barriers.present))
	}
	u.Texel = t.field.Texel
	u.DetailStrength = float32(min(2*t.scene.Water.Agitation, 1))
	// A steeper sea is darker far away. The numbers match that to the waves nearby, which are resolved.
	steepening := math.Pow(max(t.scene.Water.Agitation, 1), 0.25)
	u.FarRoughness = min(0.16*u.DetailStrength*float32(steepening), 0.5)
	return nil
}

// boundedUV returns the rows that take (x, z, 1), relative to an origin, to the coordinates of a texture over a square.
func boundedUV(origin mgl64.Vec2, area ocean.Area) [2]mgl32.Vec4 {
	scale := 1 / area.Size[0]
	originUV := toFloat32(origin.Sub(area.Corner).Mul(scale))
	return [2]mgl32.Vec4{{float32(scale), 0, originUV[0]}, {0, float32(scale), originUV[1]}}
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
