package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// oceanWaves offers an ocean for drawing.
type oceanWaves struct {
	*Sea
	maps     *ocean.Maps
	bindings []graph.Use
}

// newOceanWaves adds the passes that make the maps in each frame.
func newOceanWaves(s *Sea, g *graph.Graph, quality tuning.Quality) *oceanWaves {
	w := &oceanWaves{Sea: s, maps: s.ocean.DeclareMaps(g)}
	w.bindings = w.maps.Uses(vk.Sampler{NearestMip: quality == tuning.Low})
	return w
}

func (w *oceanWaves) shaderPrefix() string { return "ocean/" }
func (w *oceanWaves) uses() []graph.Use    { return w.bindings }

// constant is oceanFeatures of ocean/waves.glsl.
func (w *oceanWaves) constant() uint32 {
	return glsl.Bool(w.ocean.HasLand()) | glsl.Bool(w.ocean.HasStreams())<<1 | glsl.Bool(len(w.ocean.Sheets()) > 0)<<2
}

func (w *oceanWaves) prepare(view *gpuscene.View, clock graph.Clock) error {
	w.maps.Prepare(clock, view.Origin, w.driftSince(clock))
	return nil
}

func (w *oceanWaves) extent() waveExtent {
	const (
		// The finest cells are a power of two of metres, so that they seldom change, and at most this share of the height.
		cellInHeights, smallestCell, largestCell = 0.2, 1.0 / 32, 1.0 / 8
		// The mesh follows the waves until they are this many of their heights away, which is about a pixel.
		rangeInHeights, leastRange = 800, 200
	)
	height := w.ocean.Weather.Height()
	cell := mgl64.Clamp(math.Exp2(math.Floor(math.Log2(cellInHeights*height))), smallestCell, largestCell)
	vertical, horizontal := w.ocean.Reach()
	return waveExtent{
		cell: cell, vertical: vertical, horizontal: horizontal, crest: height / 2,
		displacedRange: max(rangeInHeights*height, leastRange),
	}
}

// patchValue packs what ocean/waves.glsl describes.
func (w *oceanWaves) patchValue(sheet int, least, greatest mgl64.Vec2) float32 {
	_, sideways := w.ocean.Reach()
	margin := mgl64.Vec2{sideways, sideways}
	least, greatest = least.Sub(margin), greatest.Add(margin)
	isShared := false
	for i, other := range w.ocean.Sheets() {
		isShared = isShared || i != sheet && other.Area.Overlaps(least, greatest)
	}
	return float32(w.ocean.FieldsOver(least, greatest) | glsl.Bool(isShared)<<ocean.MaxFields | uint32(sheet+1)<<(ocean.MaxFields+1))
}
