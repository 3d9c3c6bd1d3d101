package water

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
)

// waves is all that drawing knows of what moves the surface. Its other half is the functions of water/waves.glsl.
type waves interface {
	// shaderPrefix starts the names of its entry points, such as "water/tile_" in "water/tile_surface.vert".
	shaderPrefix() string
	// uses feed its include: at most one uniform block and five samplers.
	uses() []graph.Use
	// constant is specialisation constant 7 of its shaders.
	constant() uint32
	// prepare fills its uniforms for a frame, with positions relative to the view's origin. It comes before the
	// frame's calls of patchValue.
	prepare(*gpuscene.View, graph.Clock) error
	// extent may be asked for at any time, even before the first prepare.
	extent() waveExtent
	// patchValue is handed to its shaders for the patch of a sheet whose rest positions lie between two corners, which
	// are x and z of the world.
	patchValue(sheet int, least, greatest mgl64.Vec2) float32
	// addWetShore and addSpray add its passes, if it has any, that come before and after the surface's.
	addWetShore(*graph.Graph, *frame.LitView)
	addSpray(g *graph.Graph, lit *frame.LitView, foam graph.Image)
}

// waveExtent is what the mesh must allow for, in metres.
type waveExtent struct {
	// cell is the side of the mesh's finest cells.
	cell float64
	// vertical and horizontal bound how far a vertex moves from rest.
	vertical, horizontal float64
	// crest is how far the tall waves go above and below the level. An eye within that gets the finest mesh under it.
	crest float64
	// displacedRange is the least distance from the eye to the flat, far part of the mesh.
	displacedRange float64
}

// newWaves adds the passes that ready the sea's waves for drawing in each frame.
func (s *Sea) newWaves(g *graph.Graph, quality tuning.Quality) waves {
	if s.ocean != nil {
		return newOceanWaves(s, g, quality)
	}
	return newTileWaves(s, g, quality)
}
