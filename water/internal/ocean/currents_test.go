package ocean_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
)

const crate = "object.crate = { shape = 'box', scale = [1, 0.5, 1], mass = 250 }\n"

// centroid is the centre of a survey's energy.
func (v survey) centroid() (centre mgl64.Vec2) {
	var all float64
	for i, height := range v.heights {
		centre = centre.Add(v.pointOf(i).Mul(height * height))
		all += height * height
	}
	return centre.Mul(1 / all)
}

// addFlow lays an even flow over the 100 m around the origin.
func (s sea) addFlow(velocity mgl64.Vec2) {
	img := image.NewNRGBA64(image.Rect(0, 0, 1, 1))
	img.Set(0, 0, color.NRGBA64{uint16(0x8000 + 0x2000*velocity[0]), uint16(0x8000 + 0x2000*velocity[1]), 0, 0xffff})
	source := scene.NewImage(img)
	source.SRGB = false
	s.Scene().Water.Flow = &scene.WaterFlow{Texture: scene.NewTexture("flow", source), Size: mgl64.Vec2{100, 100}, Speed: 4}
}

func TestCurrentsCarryBodiesAndWaves(t *testing.T) {
	gputest.SkipIfShort(t)
	current := mgl64.Vec2{1.2, -0.5}
	for name, start := range map[string]func(*testing.T) sea{
		"the tile": func(t *testing.T) sea {
			return open(t, crate+"water = { current = [1.2, -0.5], size = 64, tile = 8, agitation = 0, wave_speed = 1 }")
		},
		"an ocean": func(t *testing.T) sea { return open(t, crate+flat+"water.current = [1.2, -0.5]") },
		"a texture": func(t *testing.T) sea {
			s := open(t, crate+flat)
			s.addFlow(current)
			return s
		},
		"a pond": func(t *testing.T) sea {
			return open(t, crate+flat+"water.pond = [{ outline = [[-50, -50], [50, -50], [50, 50], [-50, 50]], current = [1.2, -0.5] }]")
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t)
			s.Scene().TickRate = 10
			body := s.Scene().Object("crate")
			body.Position = mgl64.Vec3{-30, 0, 30}
			gputest.Check(t, s.Drop(scene.Drop{Radius: 1, Height: 0.1}))
			s.After(3)
			between(t, "the rings' distance from where they should be", s.survey(current.Mul(3), 16).centroid().Sub(current.Mul(3)).Len(), 0, 0.25)
			s.After(15)
			between(t, "the body's speed through the water", mgl64.Vec2{body.Velocity[0], body.Velocity[2]}.Sub(current).Len(), 0, 0.04)
			flow := s.ask(mgl64.Vec2{20, 20}).Flows[0]
			between(t, "the query's error", mgl64.Vec2{flow[0], flow[2]}.Sub(current).Len(), 0, 0.02)
		})
	}
}

func TestALiveFluidIsACurrent(t *testing.T) {
	gputest.SkipIfShort(t)
	const size, column, row = 32, 16, 22
	s := open(t, flat+"texture.stream = { type = 'fluid', size = 32 }\nwater.flow = { texture = 'stream', size = 64, speed = 3 }")
	s.After(1)
	point := mgl64.Vec2{column + 0.5, row + 0.5}.Mul(64.0 / size).Sub(mgl64.Vec2{32, 32})
	twin := open(t, flat+"texture.stream = { type = 'fluid', size = 32 }")
	faces := graph.As[[2]float32](twin.After(1.05).Array("texture.stream.state").Data)
	texelsPerTick := float64(faces[row*size+column][1]+faces[(row+1)*size+column][1]) / 2
	want := 3 * texelsPerTick * 20 / size
	between(t, "the fluid's own speed", math.Abs(want), 0.2, 10)
	within(t, "the flow along z", s.ask(point).Flows[0][2], want, 0.1)
}

func TestPondsAndRiversHaveTheirOwnLevelAndOutline(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, crate+`tick_rate = 10
water.ocean = { wave_height = 2, wavelength = 40 }
water.pond = [{ level = 12, outline = [[0, 0], [30, 0], [30, 10], [10, 10], [10, 30], [0, 30]] }]
water.river = [{ path = [[100, 9, 0], [140, 7, 0], [140, 3, 60]], width = 6, speed = 1.5 }]`)
	body := s.Scene().Object("crate")
	body.Position = mgl64.Vec3{5, 12.2, 5}
	query := s.ask(mgl64.Vec2{5, 25}, mgl64.Vec2{9.8, 20}, mgl64.Vec2{120, 2.7}, mgl64.Vec2{140, 45}, mgl64.Vec2{10.2, 20}, mgl64.Vec2{120, 3.3})
	for i, want := range []float64{12, 12, 8, 4} {
		between(t, "the height inside", query.Samples[i].Height, want-0.07, want+0.07)
	}
	for _, sample := range query.Samples[4:] {
		between(t, "the height just outside", sample.Height, -2, 2)
	}
	between(t, "the river's speed", query.Flows[3][2], 1.3, 1.7)
	s.After(4)
	between(t, "the height of a crate in the pond", body.Position[1], 11.95, 12.05)

	s.Set("water.ocean.inland = true", "water.pond.0.level = 13")
	body.Position = mgl64.Vec3{105, 8.8, 0}
	s.After(8)
	between(t, "how far the river has taken it", body.Position[0]-105, 6, 12.5)
	between(t, "its height over the river", body.Position[1]-(9-(body.Position[0]-100)/20), -0.1, 0.1)
	query = s.ask(mgl64.Vec2{5, 25}, mgl64.Vec2{-50, 0})
	within(t, "the pond's new level", query.Samples[0].Height, 13, 0.01)
	between(t, "the height on dry land", query.Samples[1].Height, -2e4, -9e3)
}

func TestABoatInAHardTurnSlipsLessThanItAdvances(t *testing.T) {
	s := open(t, flat+"object.boat = { shape = 'box', scale = [3, 0.6, 1], mass = 600, thrust = [1500, 0, 0], steering = 1200 }")
	boat := s.After(8).Scene().Object("boat")
	velocity := boat.Rotation.Conjugate().Rotate(boat.Velocity)
	between(t, "its turn, in degrees a second", boat.Spin[1], 15, 180)
	between(t, "its slip over its advance", math.Abs(velocity[2])/velocity[0], 0, 0.7)
}

func TestABuoyRidesTheWavesAndStaysInPlace(t *testing.T) {
	gputest.SkipIfShort(t)
	s := open(t, "tick_rate = 30\nwater.ocean = { wave_height = 2, wavelength = 40 }\n"+crate)
	buoy := s.After(3).Scene().Object("crate")
	var worst, highest float64
	for range 50 {
		at := buoy.Position.Add(buoy.Velocity.Mul(1.0 / 30))
		height := s.ask(mgl64.Vec2{at[0], at[2]}).Samples[0].Height
		worst, highest = max(worst, math.Abs(at[1]-height)), max(highest, at[1])
	}
	between(t, "its highest", highest, 0.3, 2)
	between(t, "its greatest distance from the surface", worst, 0, 0.25)
	between(t, "its distance from the start", math.Hypot(buoy.Position[0], buoy.Position[2]), 0, 3.5)
}
