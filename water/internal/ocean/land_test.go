package ocean_test

import (
	"fmt"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
)

// addBasin adds four walls round a square of 40 m.
func (s sea) addBasin(centre mgl64.Vec3, thickness, degrees float64, isBarrier bool) {
	for side := range 4 {
		wall := scene.NewObject("", scene.Box())
		wall.Rotation = scene.Euler(0, degrees+90*float64(side), 0)
		wall.Position = centre.Add(wall.Rotation.Rotate(mgl64.Vec3{20 + thickness/2, 0, 0}))
		wall.Scale, wall.Barrier = mgl64.Vec3{thickness, 20, 40 + 2*thickness}, isBarrier
		s.Scene().Objects = append(s.Scene().Objects, wall)
	}
}

func TestAClosedBasinIsCalm(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, c := range []struct{ height, length, thickness, degrees, x float64 }{{2, 40, 4, 0, 0}, {0.2, 5, 0.05, 30, 0}, {8, 160, 1, 45, 1e5}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			s := open(t, "water.ocean = { wave_height = $, wavelength = $ }", c.height, c.length)
			s.addBasin(mgl64.Vec3{c.x, 0, 0}, c.thickness, c.degrees, false)
			between(t, "the share inside, before any tick", s.survey(mgl64.Vec2{c.x, 0}, 28).significant()/c.height, 0, 0.1)
			s.After(1)
			between(t, "the share inside", s.survey(mgl64.Vec2{c.x, 0}, 28).significant()/c.height, 0, 0.1)
			within(t, "the height upwind", s.survey(mgl64.Vec2{c.x - 30 - 8*c.length, 0}, 16*c.length).significant(), c.height, 0.15)
		})
	}
}

func TestAClosedBasinGrowsCalmWithTheTileToo(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, "water = { size = 128, tile = 128, agitation = 2, wave_speed = 7, local.size = 128 }")
	s.addBasin(mgl64.Vec3{}, 4, 0, true)
	s.After(30)
	open := s.survey(mgl64.Vec2{500, 0}, 128).significant()
	between(t, "the share inside", s.survey(mgl64.Vec2{}, 36).significant()/open, 0, 0.1)
}

// shareOf compares the heights in two seas that differ only in their objects.
func shareOf(with, without sea, centre mgl64.Vec2, extent float64) float64 {
	return with.survey(centre, extent).significant() / without.survey(centre, extent).significant()
}

func TestABreakwaterSheltersItsLeeAndFollowsTheWind(t *testing.T) {
	gputest.SkipIfShort(t)
	const weather = "water.ocean = { wave_height = 1, wavelength = 15, response = 0 }\n"
	without := open(t, weather)
	s := open(t, weather+`object.mole = { shape = "box", scale = [3, 6, 80] }
object.bridge = { shape = "box", position = [0, 5, 70], scale = [8, 1, 50] }
object.post = { shape = "box", position = [-30, 0, 0], scale = [0.5, 6, 0.5] }`)
	between(t, "the share in the lee", shareOf(s, without, mgl64.Vec2{14, 0}, 16), 0, 0.15)
	within(t, "the share upwind, behind a post", shareOf(s, without, mgl64.Vec2{-20, 0}, 16), 1, 0.05)
	within(t, "the share behind a bridge", shareOf(s, without, mgl64.Vec2{12, 75}, 16), 1, 0.05)
	s.Set("water.wind = 180").After(1)
	without.Set("water.wind = 180").After(1)
	between(t, "the share in the new lee", shareOf(s, without, mgl64.Vec2{-14, 0}, 16), 0, 0.15)
	s.Scene().Object("mole").Position[1] = 50
	s.After(1)
	without.After(1)
	within(t, "the share once it has gone", shareOf(s, without, mgl64.Vec2{-14, 0}, 16), 1, 0.05)
}

func TestWavesShortenAndFadeOverShallows(t *testing.T) {
	gputest.SkipIfShort(t)
	const weather = "water.ocean = { wave_height = 1, wavelength = 30, spread = 10 }\n"
	s := open(t, weather+"object.shelf = { shape = 'box', position = [0, -6.5, 0], scale = [320, 10, 320] }")
	shelf := s.survey(mgl64.Vec2{}, 280)
	// In 1.5 m of water, ω² = g k tanh(k d) takes a wave of 30 m to one of 15.9 m.
	within(t, "the peak's wavelength", shelf.peakWavelength(), 15.9, 0.15)
	between(t, "the height", shelf.significant(), 0.5, 0.9)
	s.Scene().Object("shelf").Position[1] = -5.3
	s.After(3)
	between(t, "the height in 0.3 m", s.survey(mgl64.Vec2{}, 280).significant(), 0.1, 0.4)
}

func TestATerrainIsTheBed(t *testing.T) {
	gputest.SkipIfShort(t)
	// A shelf 1.5 m deep, like the box above.
	s := open(t, `water.ocean = { wave_height = 1, wavelength = 30, spread = 10 }
texture.map = { type = "heights", level = 0.85, size = 8 }
object.shelf = { shape = "terrain", heights = "map", position = [0, -10, 0], scale = [320, 10, 320] }`)
	within(t, "the peak's wavelength", s.survey(mgl64.Vec2{}, 280).peakWavelength(), 15.9, 0.15)
	s.Set("texture.map.level = 0.97").After(1)
	between(t, "the height in 0.3 m", s.survey(mgl64.Vec2{}, 280).significant(), 0.1, 0.4)
}

func TestAChildIsLandWhereItStandsUnlessItsParentMoves(t *testing.T) {
	gputest.SkipIfShort(t)
	const weather = "water.ocean = { wave_height = 1, wavelength = 15, response = 0 }\n"
	without := open(t, weather)
	s := open(t, weather+`object.crane = { shape = "box", position = [0, 50, 0] }
object.mole = { shape = "box", parent = "crane", position = [0, -50, 0], scale = [3, 6, 80] }`)
	between(t, "the share in the lee", shareOf(s, without, mgl64.Vec2{14, 0}, 16), 0, 0.15)
	crane := s.Scene().Object("crane")
	s.After(0.1)
	gputest.Check(t, s.Teleport(crane, mgl64.Vec3{200, 50, 1}, crane.Rotation))
	s.After(0.4)
	without.After(0.5)
	between(t, "the share in the lee after a teleport", shareOf(s, without, mgl64.Vec2{214, 0}, 16), 0, 0.15)
	crane.Velocity[2] = 1e-30 // too slow to change its position, so that only the velocity tells
	s.After(0.5)
	without.After(0.5)
	within(t, "the share behind what moves", shareOf(s, without, mgl64.Vec2{214, 0}, 16), 1, 0.05)
}
