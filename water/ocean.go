package water

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// emptyTile is the texels along the tile that an ocean keeps, flat, for shaders that include water/splash.glsl.
const emptyTile = 4

// chooseOcean gives a graph the ocean that is running, a new one, or none, as suits some water, which may be nil. The
// running one is let go only when the graph is loaded, so a graph that is refused costs it nothing.
func (s *Sea) chooseOcean(g *graph.Graph, water *scene.Water) {
	chosen := s.loadedOcean
	switch {
	case water == nil || water.Ocean == nil:
		chosen = nil
	case chosen == nil || chosen.Period() != s.period:
		chosen = ocean.New(s.seed, water, s.period)
	}
	s.ocean = chosen
	g.Prepare(graph.Once, func(graph.Clock) error {
		s.loadedOcean = chosen
		return nil
	})
}

// addOcean adds an ocean's ticks, in place of the tile's steps. The textures are nil for a sea with no world.
func (s *Sea) addOcean(g *graph.Graph, textures gpuscene.Textures) {
	in := ocean.Inputs{
		Scene: s.scene, Epoch: s.epoch, Drift: &s.drift, LocalCorner: &s.origin, LocalTexel: s.stepping.texel, Textures: textures,
		Splashes:    []graph.Use{s.fieldUse(), s.splashes.image.Read("splashes")},
		HasSplashes: func() bool { return s.splashes.used },
		Shelter:     s.bodies.shelter.image, ShelterArea: &s.bodies.shelter.made.area,
	}
	if s.bodies.world != nil {
		in.Bodies = s.bodies.world.Physics
	}
	s.ocean.Declare(g, in)
	s.addClearingOfSplashes(g)
	s.addQueries(g)

	desc := graph.ImageDesc{Life: graph.Persistent, Format: vk.RG32F, Width: emptyTile, Height: emptyTile}
	desc.Data = make([]byte, emptyTile*emptyTile*desc.Format.TexelSize())
	s.tile = graph.NewImage(g, "water.ocean.tile", desc)
	desc = graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Width: ocean.Texels, Height: ocean.Texels}
	s.local = graph.NewImage(g, "water.ocean.local", desc)
	sample := graph.Pass{
		Name: "water/local", When: graph.EachTick, Program: ocean.Compute("local.comp"), Uses: s.ocean.ProbeUses(s.local.Write("local")),
		Skip: func() bool { return !s.splashes.readsGrids },
	}
	g.Add(sample)

	desc.Life = graph.Transient
	dumped := graph.NewImage(g, "water.ocean.dumped", desc)
	desc.Format = vk.RG32F
	totals := graph.NewImage(g, "water.local", desc)
	g.Add(graph.Pass{Name: "water/totals", Program: sample.Program, Uses: s.ocean.ProbeUses(dumped.Write("local"))})
	g.Add(graph.Pass{Name: "water/totals", Program: ocean.Compute("totals.comp"), Uses: []graph.Use{dumped.Read("local"), totals.Write("totals")}})
}

// oceanSplashUses feed ocean/splash.glsl, as SplashUses does water/splash.glsl.
func (s *Sea) oceanSplashUses(g *graph.Graph, origin *mgl64.Vec3) []graph.Use {
	var frame struct {
		Origin ocean.Place
		Level  float32
	}
	s.splashes.used = true
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		frame.Origin = ocean.PlaceOf(xz(*origin))
		frame.Level = float32(s.scene.Water.Level - origin[1])
		return nil
	})
	return s.ocean.ProbeUses(s.fieldUse(), s.splashes.image.Modify("waterSplashes"), graph.Uniform("splashFrame", &frame))
}
