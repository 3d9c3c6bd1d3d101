package water

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/vk"
)

// splashes accumulates the dents that other features' shaders make in a tick, through water/splash.glsl.
type splashes struct {
	image graph.Image // depths in fixed point, over the local field
	// used says that some pass of this graph can splash, and readsGrids that one does so through water/splash.glsl.
	used, readsGrids bool
}

func (s *Sea) newSplashes(g *graph.Graph) {
	size := s.shape.localSize
	desc := graph.ImageDesc{Life: graph.Persistent, Format: vk.R32Int, Width: size, Height: size, Key: fmt.Sprint(s.shape)}
	s.splashes = splashes{image: graph.NewImage(g, "water.splashes", desc)}
}

// addSplashes adds the passes that apply the last tick's splashes to the tile's local field, and clear them. They come
// before the scroll, while the field still lies where it did when they were made.
func (s *Sea) addSplashes(g *graph.Graph) {
	g.Add(graph.Pass{
		Name: "water/splashes", When: graph.EachTick, Program: compute("apply_splashes.comp"),
		Uses: []graph.Use{s.fieldUse(), s.splashes.image.Read("splashes"), s.local.Modify("local")},
		Skip: func() bool { return !s.splashes.used },
	})
	s.addClearingOfSplashes(g)
}

func (s *Sea) addClearingOfSplashes(g *graph.Graph) {
	image := s.splashes.image
	g.Add(graph.Pass{
		Name: "water/splashes", When: graph.EachTick, Skip: func() bool { return !s.splashes.used },
		Uses: []graph.Use{image.CopyTo()}, Record: func(c *graph.Context) { c.Clear(image) },
	})
}

// particleUses feed particles/splash.glsl, with the include that suits the sea.
func (s *Sea) particleUses(g *graph.Graph, origin *mgl64.Vec3) []graph.Use {
	if s.ocean != nil {
		return append(s.oceanSplashUses(g, origin), s.boatUses(g, origin)...)
	}
	return s.SplashUses(g, origin)
}

// boatUses give particles/splash.glsl the open boats that are nearest to an origin.
func (s *Sea) boatUses(g *graph.Graph, origin *mgl64.Vec3) []graph.Use {
	var boats struct {
		Hulls [maxHulls]hullUniforms
		Mask  uint32
	}
	b := &s.bodies
	floors := gpuscene.Blank(g, vk.Array)
	if b.world != nil {
		floors = b.declareFloors(g)
		g.Prepare(graph.EachTick, func(graph.Clock) error {
			b.nearestHulls(*origin, nil, math.Inf(-1), &boats.Hulls)
			boats.Mask = 1<<min(len(b.dry.visible), maxHulls) - 1
			return nil
		})
	}
	return []graph.Use{graph.Uniform("waterBoats", &boats), floors.Sample("hullFloors", clamped)}
}

// SplashUses feed water/splash.glsl in a compute pass of each tick, added after the sea's. The
// shader's positions are relative to the origin, which is read in each tick after the Prepare
// functions added so far. Nil is the world's origin. With an ocean, the shader finds waves only over the local field.
func (s *Sea) SplashUses(g *graph.Graph, origin *mgl64.Vec3) []graph.Use {
	var frame struct {
		InTile, InLocal mgl32.Vec2
		Level           float32
	}
	if !s.splashes.image.Valid() { // the pass that lacks these will be refused by name
		return nil
	}
	if origin == nil {
		origin = new(mgl64.Vec3)
	}
	s.splashes.used, s.splashes.readsGrids = true, true
	s.localAwake = true
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		frame.InTile, frame.InLocal = s.gridCoordinates(xz(*origin))
		frame.Level = float32(s.scene.Water.Level - origin[1])
		return nil
	})
	return s.probeUses(append(s.boatUses(g, origin), s.splashes.image.Modify("waterSplashes"), graph.Uniform("splashFrame", &frame))...)
}
