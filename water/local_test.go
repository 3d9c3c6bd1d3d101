package water

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

func TestAnUndisturbedLocalFieldIsTheTileEvenWhileMoving(t *testing.T) {
	s := still(40)
	s.Water.Agitation, s.Water.Local.Size = 1, 96
	s.Water.Drops = []*scene.Drop{{Position: mgl64.Vec2{50, 0}, Radius: 1, Height: 1}} // wakes the field, but misses it
	r := newRig(t, s)
	for _, move := range []mgl64.Vec2{{}, {0.3, -0.7}, {-1e5, 7e4}} {
		s.Water.Local.Position = s.Water.Local.Position.Add(move)
		local, tile, corner := r.tick(10).dump("water.local"), r.dump("water.tiled"), r.Origin().Mul(1/texel)
		near(t, "distance of the middle", corner.Add(mgl64.Vec2{48, 48}).Mul(texel).Sub(s.Water.Local.Position).Len(), 0, texel)
		for i, got := range local.texels {
			if want := float32(tile.at(int(corner[0])+i%96, int(corner[1])+i/96)); got != (mgl32.Vec2{want, want}) || tile.peak() == 0 {
				t.Fatalf("after moving by %v, texel %d is %v, and the tile has %g", move, i, got, want)
			}
		}
	}
}

func TestQueriesSeeRipplesButNoneInTheNextTile(t *testing.T) {
	s := still(64)
	s.Water.Level, s.Water.Drops = 2, []*scene.Drop{{Radius: 1, Height: 0.1}}
	r := newRig(t, s).tick(19)
	q := &Query{}
	for i := range 2048 { // the middles of texels, then the same places a tile away
		q.Points = append(q.Points, mgl64.Vec2{float64(i%32-16+i/1024*64) + 0.5, float64(i/32%32-16) + 0.5}.Mul(texel))
	}
	before := r.dump("water.local")
	gputest.Check(t, r.Ask(q))
	local := r.tick(1).dump("water.local")
	r.tick(2)
	if q.Tick != 20 || len(q.Samples) != 2048 {
		t.Fatalf("%d samples of tick %d", len(q.Samples), q.Tick)
	}
	var height, normal, velocity float64
	for i, got := range q.Samples[:1024] {
		x, z := 16+i%32, 16+i/32
		want := mgl64.Vec3{local.at(x-1, z) - local.at(x+1, z), 2 * texel, local.at(x, z-1) - local.at(x, z+1)}.Normalize()
		height, normal = max(height, math.Abs(got.Height-2-local.at(x, z))), max(normal, got.Normal.Sub(want).Len())
		velocity = max(velocity, math.Abs(got.Velocity-60*(local.at(x, z)-before.at(x, z))))
		if next := q.Samples[1024+i]; next != (Sample{2, mgl64.Vec3{0, 1, 0}, 0}) {
			t.Fatalf("the next tile has %+v", next)
		}
	}
	near(t, "error in height", height, 0, 1e-6)
	near(t, "error in normal", normal, 0, 1e-5)
	near(t, "error in velocity", velocity, 0, 0.01) // of about 0.2
}

func TestTheRimReturnsLittleOfWhatAWallWould(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, c := range []struct{ size, radius int }{{64, 4}, {64, 8}, {128, 4}, {128, 8}} {
		s := still(c.size)
		s.Water.WaveSpeed, s.Water.Drops = 4, []*scene.Drop{{Radius: float64(c.radius) * texel, Height: 0.1}}
		r := newRig(t, s)
		steps, half, radius := int(0.9*float64(c.size)/r.stepping.courant), float64(c.size/2), float64(c.radius)
		got := r.tick(steps).dump("water.local")
		open := newReference(2*c.size, 2*half, 2*half, radius, 0.1).step(r.stepping.constants(), steps)
		walled := newReference(c.size, half, half, radius, 0.1)
		walled.walls = true
		walled.step(r.stepping.constants(), steps)
		var echo, wallEcho float64
		for i := range c.size * c.size / 4 {
			x, z := c.size/4+i%(c.size/2), c.size/4+i/(c.size/2)
			free := open.at(x+c.size/2, z+c.size/2)
			echo, wallEcho = echo+math.Pow(got.at(x, z)-free, 2), wallEcho+math.Pow(walled.at(x, z)-free, 2)
		}
		near(t, "echo over a wall's", echo/wallEcho, 0, 0.05)
	}
}

func TestARingStaysPutWhileTheFieldMoves(t *testing.T) {
	s := still(128)
	s.Water.Drops = []*scene.Drop{{Radius: 5 * texel, Height: 0.1}}
	r := newRig(t, s)
	for range 60 {
		s.Water.Local.Position[0] += 0.37 * texel
		r.tick(1)
	}
	got, want := r.dump("water.local"), newReference(256, 128, 128, 5, 0.1).step(r.stepping.constants(), 60)
	corner, worst := r.Origin().Mul(1/texel), 0.0
	near(t, "texels moved", corner[0]+64, 22, 0)
	for i := range got.texels {
		worst = max(worst, math.Abs(got.at(i%128, i/128)-want.at(128+int(corner[0])+i%128, 128+int(corner[1])+i/128)))
	}
	near(t, "error over peak", worst/got.peak(), 0, 1e-3)
}

// beyond is the energy that a drop sends across a line through the origin, slanted by some degrees.
func beyond(t *testing.T, degrees float64, build func(*scene.Scene)) float64 {
	s := still(96)
	sin, cos := math.Sincos(mgl64.DegToRad(degrees))
	s.Water.WaveSpeed, s.Water.Drops = 3, []*scene.Drop{{Position: mgl64.Vec2{-cos, sin}.Mul(1.5), Radius: 0.6, Height: 0.1}}
	build(s)
	return newRig(t, s).tick(60).dump("water.local").sum(func(x, z, h float64) float64 {
		if x*cos-z*sin > 2 {
			return h * h
		}
		return 0
	})
}

func TestThinBarriersStopWaves(t *testing.T) {
	open := beyond(t, 0, func(*scene.Scene) {})
	for degrees, thickness := range map[float64]float64{0: texel, 30: texel, 45: texel, 71: 0.001} {
		passed := beyond(t, degrees, func(s *scene.Scene) {
			s.Water.Drops[0].Tiled = degrees == 30 // an ambient wave
			wall := addBox(s, mgl64.Vec3{thickness, 2, 40}, 0)
			wall.Barrier, wall.Rotation = true, scene.Euler(0, degrees, 0)
		})
		near(t, "share that passes a wall", passed/open, 0, 0.01)
	}
	bridge := beyond(t, 0, func(s *scene.Scene) {
		deck := addBox(s, mgl64.Vec3{1, 1, 40}, 0)
		deck.Barrier, deck.Position[1] = true, 1
	})
	near(t, "share that passes under a bridge", bridge/open, 1, 1e-6)

	for strength, want := range map[uint8][2]float64{255: {0, 0.01}, 80: {0.5, 0.4}} {
		passed := beyond(t, 0, func(s *scene.Scene) {
			img := image.NewNRGBA(image.Rect(0, 0, 1, 1))
			img.Set(0, 0, color.NRGBA{G: strength, A: 255})
			s.Textures = []*scene.Texture{scene.NewTexture("shore", &scene.Image{Image: img})}
			s.Water.Barrier = &scene.WaterBarrier{Texture: s.Textures[0], Size: mgl64.Vec2{2 * texel, 40}}
		})
		near(t, "share that passes a texture", passed/open, want[0], want[1])
	}
}

func TestAMovingBarrierStillsTheAmbientWaves(t *testing.T) {
	s := still(96)
	s.Water.Agitation = 1
	block := addBox(s, mgl64.Vec3{2, 2, 2}, 0)
	block.Barrier, block.Position[0], block.Velocity[0] = true, -2, 4
	local := newRig(t, s).tick(60).dump("water.local")
	near(t, "height inside", math.Abs(local.at(64, 48))+math.Abs(local.at(60, 52)), 0, 0)
	if local.at(32, 48) == 0 || local.texels[48*96+64][1] == 0 {
		t.Error("the water is still where the barrier was, or the tile is")
	}
}

func TestWaterIsTheSameFarFromTheOrigin(t *testing.T) {
	run := func(x float64) (grid, mgl64.Vec3) {
		s := still(64)
		boat := addBox(s, mgl64.Vec3{2, 0.5, 1}, 400)
		boat.Position, boat.Thrust, boat.Steering = mgl64.Vec3{x, 0.3, -x}, mgl64.Vec3{900}, 100
		s.Water.Agitation, s.Water.Local.Follow = 1, boat
		s.Water.Drops = []*scene.Drop{{Position: mgl64.Vec2{x + 1.01, 1.02 - x}, Radius: 0.5, Height: 0.1}}
		return newRig(t, s).tick(120).dump("water.local"), boat.Position.Sub(mgl64.Vec3{x, 0, -x})
	}
	home, homeBoat := run(0)
	far, farBoat := run(100_000)
	near(t, "distance between the boats", homeBoat.Sub(farBoat).Len(), 0, 1e-5)
	if !slices.EqualFunc(home.texels, far.texels, func(a, b mgl32.Vec2) bool { return a.Sub(b).Len() < 1e-4 }) {
		t.Error("the heights differ")
	}
}

func TestAShaderReadsTheWaterAndSplashes(t *testing.T) {
	s := still(64)
	s.Water.Level, s.Water.Local.Position = 3, mgl64.Vec2{1000, 0}
	var heights graph.Buffer
	r := newRig(t, s, func(r *rig) {
		heights = graph.NewBuffer(r.graph, "heights", graph.BufferDesc[float32]{Life: graph.Persistent, Count: 64})
		r.graph.Keep(heights)
		r.graph.Add(graph.Pass{
			Name: "spray", When: graph.EachTick,
			Uses: append([]graph.Use{heights.Write("Heights")}, r.SplashUses(r.graph, &mgl64.Vec3{999, 1, 0})...),
			Program: vk.Program{Compute: gputest.Shader(t, "spray.comp", `
				#include "water/splash.glsl"
				layout(local_size_x = 64) in;
				writeonly buffer Heights { float heights[]; };
				void main() {
					vec3 place = vec3(1.5625, 0, -0.9375);
					heights[gl_LocalInvocationIndex] = waterHeight(place);
					splash(place, 1e-5);
				}`)},
		})
	})
	near(t, "peak in the same tick", r.tick(1).dump("water.local").peak(), 0, 0)
	local := r.tick(1).dump("water.local")
	near(t, "volume", local.sum(func(_, _, h float64) float64 { return h })*texel*texel, -64e-5, 1e-5)
	near(t, "height under the splash", local.at(36, 24), -local.peak(), 0)
	near(t, "height that the shader read", float64(gputest.Read[float32](t, r.runner, heights)[0]), 2-local.peak(), 1e-6)
}
