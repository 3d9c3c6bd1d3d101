package water

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

// splashes accumulates the dents that other features' shaders make in a tick, through water/splash.glsl.
type splashes struct {
	image graph.Image // depths in fixed point, over the local field
	used  bool        // some pass of this graph can splash
}

// addSplashes adds the passes that apply the last tick's splashes and clear them. They come before the scroll, while
// the local field still lies where it did when they were made.
func (s *Sea) addSplashes(g *graph.Graph) {
	desc := s.local.Desc()
	desc.Life, desc.Format = graph.Persistent, vk.R32Int
	image := graph.NewImage(g, "water.splashes", desc)
	s.splashes = splashes{image: image}
	unused := func() bool { return !s.splashes.used }
	g.Add(graph.Pass{
		Name: "water/splashes", When: graph.EachTick, Program: compute("apply_splashes.comp"), Skip: unused,
		Uses: []graph.Use{s.fieldUse(), image.Read("splashes"), s.local.Modify("local")},
	})
	g.Add(graph.Pass{
		Name: "water/splashes", When: graph.EachTick, Skip: unused,
		Uses: []graph.Use{image.CopyTo()}, Record: func(c *graph.Context) { c.Clear(image) },
	})
}

// SplashUses feed water/splash.glsl in a compute pass of each tick, added after the sea's. The
// shader's positions are relative to the origin, which is read in each tick after the Prepare
// functions added so far. Nil is the world's origin.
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
	s.splashes.used = true
	s.localAwake = true
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		frame.InTile, frame.InLocal = s.gridCoordinates(xz(*origin))
		frame.Level = float32(s.scene.Water.Level - origin[1])
		return nil
	})
	return s.probeUses(s.splashes.image.Modify("waterSplashes"), graph.Uniform("splashFrame", &frame))
}
