package ocean_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
)

func TestASeaThatJumpsDoesNotFlowFasterThanItsWaves(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, "water.ocean = { wave_height = 1, wavelength = 40, response = 0 }")
	s.After(0.5)
	for _, change := range []string{"water.ocean.wave_height = 2", "water.ocean.depth = 2", "tick_rate = 30"} {
		s.Set(change)
		var fastest float64
		for _, flow := range s.ask(mgl64.Vec2{0, 0}, mgl64.Vec2{30, 0}, mgl64.Vec2{50, 7}, mgl64.Vec2{-9, 20}).Flows {
			fastest = max(fastest, flow.Len())
		}
		// A wave 2 m high and 40 m long has orbits of 1.2 m/s.
		between(t, "the fastest flow after "+change, fastest, 0.2, 2.5)
	}
}

func TestAResponseOfMinusZeroIsAtOnce(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, flat)
	s.Scene().Water.Ocean.Response = math.Copysign(0, -1)
	s.Set("water.ocean.wave_height = 1").After(0.05)
	within(t, "the height", s.survey(mgl64.Vec2{}, 600).significant(), 1, 0.15)
}

func TestAnOceanThatComesBackHasItsOwnWeatherAndLand(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, "water.ocean = { wave_height = 6, wavelength = 20 }\nobject.isle = { shape = 'box', scale = [40, 4, 40] }")
	s.After(0.05)
	world := s.Scene()
	water, textures := world.Water, world.Textures
	world.Water, world.Textures = nil, nil
	world.Object("isle").Position[0] = 500
	s.After(0.15)
	world.Water, world.Textures = water, textures
	s.Set("water.ocean.wave_height = 1").After(0.05)
	within(t, "the height of the open sea", s.survey(mgl64.Vec2{-400, 0}, 300).significant(), 1, 0.15)
	between(t, "the height within the isle", s.survey(mgl64.Vec2{500, 0}, 20).significant(), 0, 0.1)
}

func TestADropRocksABoatThatHasAWake(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, flat+"object.boat = { shape = 'box', position = [500, 0, 0], scale = [3, 0.6, 1], mass = 900, velocity = [1, 0, 0] }")
	s.After(0.25)
	gputest.Check(t, s.Drop(scene.Drop{Position: mgl64.Vec2{500, 0}, Radius: 4, Height: 0.3}))
	s.After(0.4)
	between(t, "the boat's rise", s.Scene().Object("boat").Position[1], 0.03, 0.4)
}

func TestFarLandLeavesTheSeaItsWavesBeforeTheFirstTick(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, `water.ocean = { wave_height = 2, wavelength = 20 }
texture.early = { type = 'water_height', size = 64, extent = 300 }
water.flow.texture = 'early' # so that ticks read it, and it is measured when the graph loads
object.isle = { shape = 'box', position = [900, 0, 0], scale = 5 }`)
	gputest.Check(t, s.Draw())
	var early survey
	for _, height := range graph.As[float32](s.Array("texture.early.state").Data) {
		early.heights = append(early.heights, float64(height))
	}
	within(t, "the height", early.significant(), 2, 0.15)
}
