package tarn_test

import (
	"bytes"
	"errors"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

const seaPixels = 64

// calmSea is 8 m of still water that glows pure blue, under a black sky.
func calmSea() *scene.Scene {
	s := scene.New()
	s.Water, s.Render.Ambient = scene.NewWater(), scene.Color{1, 1, 1}
	s.Water.Size, s.Water.Tile, s.Water.Local.Size, s.Water.Agitation = 64, 8, 64, 0
	s.Water.Color, s.Water.Foam = scene.Color{0, 0, 1}, 0
	return s
}

func addGlowingBox(s *scene.Scene, color scene.Color, position, size mgl64.Vec3) *scene.Object {
	box := scene.NewObject("", scene.Box())
	box.Position, box.Scale, box.Material = position, size, scene.NewMaterial()
	box.Material.Color, box.Material.Unlit = color, true
	s.Objects = append(s.Objects, box)
	return box
}

func lookDownOnSea(s *scene.Scene) {
	s.Camera.Position, s.Camera.Up, s.Camera.Height = mgl64.Vec3{0, 5, 0}, mgl64.Vec3{0, 0, -1}, 8
}

func openSea(t *testing.T, s *scene.Scene) *tarn.Renderer {
	t.Helper()
	r, err := tarn.New(s, rendertest.Options(t, tarn.Options{Width: seaPixels, Height: seaPixels, Device: gputest.SharedDevice(t), Quality: tarn.QualityMedium}))
	gputest.Check(t, err)
	t.Cleanup(func() { gputest.Check(t, r.Close()) })
	return r
}

func seaDump(t *testing.T, r *tarn.Renderer, name string) []byte {
	t.Helper()
	array, err := r.Dump(name)
	gputest.Check(t, err)
	return array.Data
}

func seaLight(t *testing.T, r *tarn.Renderer) [][4]float32 {
	t.Helper()
	return graph.As[[4]float32](seaDump(t, r, "frame.hdr"))
}

func TestSeaIsTheSameBitsAtAnyFrameRate(t *testing.T) {
	gputest.SkipIfShort(t)
	run := func(fps int) ([]byte, scene.Object) {
		s := calmSea()
		boat := addGlowingBox(s, scene.Color{}, mgl64.Vec3{0, 1, 0}, mgl64.Vec3{2, 0.5, 1})
		boat.Mass, boat.Thrust, boat.Steering = 500, mgl64.Vec3{400}, 60
		addGlowingBox(s, scene.Color{}, mgl64.Vec3{3, 0, 2}, mgl64.Vec3{4, 1, 0.2}).Barrier = true
		s.Water.Agitation, s.Water.Rain, s.Water.Local.Follow = 1, 1, boat
		r := openSea(t, s)
		for frame := range 10 * fps {
			gputest.Check(t, r.Advance(1/float64(fps)))
			if frame%29 == 0 {
				gputest.Check(t, r.Draw())
			}
			if frame == 300 { // another graph, in two of the runs
				gputest.Check(t, r.Resize(32, 32))
			}
		}
		return slices.Concat(seaDump(t, r, "water.tiled"), seaDump(t, r, "water.local")), *boat
	}
	want, wantBoat := run(24)
	for _, fps := range []int{60, 144} {
		if got, boat := run(fps); !bytes.Equal(got, want) || boat.Position != wantBoat.Position || boat.Rotation != wantBoat.Rotation {
			t.Errorf("at %d frames a second the water differs, or the boat is at %v and not %v", fps, boat.Position, wantBoat.Position)
		}
	}
}

func TestSeaReachesTheHorizonWithoutCracks(t *testing.T) {
	s := calmSea()
	s.Water.Agitation, s.Render.View, s.Render.MSAA = 2, scene.ViewAlbedo, 4
	r := openSea(t, s)
	gputest.Check(t, r.Resize(256, 256))
	for _, eye := range []mgl64.Vec3{{0, 1, 0}, {1e5, 7.3, -33}, {5, 300, 5}} {
		s.Camera.Position, s.Camera.Target, s.Camera.FOV = eye, eye.Add(mgl64.Vec3{3, 0, -4}), 100
		gputest.Check(t, r.Draw())
		for i, pixel := range seaLight(t, r) {
			if row := i / 256; row < 126 && pixel[2] != 0 || row > 129 && pixel[2] != 1 {
				t.Fatalf("from %v, pixel (%d, %d) is %v", eye, i%256, row, pixel)
			}
		}
	}
}

func TestSeaAbsorbsByDepthAndKeepsHullsDry(t *testing.T) {
	s := calmSea()
	lookDownOnSea(s)
	s.Water.Color = scene.Color{}
	addGlowingBox(s, scene.Color{1, 1, 1}, mgl64.Vec3{0, -2, 0}, mgl64.Vec3{20, 1, 20})
	tub, mesh := addGlowingBox(s, scene.Color{1, 0, 0}, mgl64.Vec3{}, mgl64.Vec3{2, 1, 2}), *scene.Box().Nodes[0].Meshes[0]
	mesh.Indices = slices.DeleteFunc(slices.Clone(mesh.Indices), func(i uint32) bool { return mesh.Normals[i][1] > 0.5 })
	tub.Model, tub.Material.DoubleSided = scene.NewModel(&mesh), true
	r := openSea(t, s)
	through := func(channel int, depth float64) float64 { // down and up again, less what is mirrored
		return 0.98 * math.Exp(-2*depth*s.Water.Absorption[channel])
	}
	for _, c := range []struct {
		dry  bool
		want float64
	}{{false, through(0, 0.5)}, {true, 1}} {
		tub.Dry = c.dry
		gputest.Check(t, r.Draw())
		light := seaLight(t, r)
		if got := float64(light[32*seaPixels+26][0]); math.Abs(got-c.want) > 0.025 {
			t.Errorf("with dry = %v, the tub's floor has red %g, want %g", c.dry, got, c.want)
		}
		for channel, got := range light[32*seaPixels+22][:3] {
			if want := through(channel, 1.5); math.Abs(float64(got)-want) > 0.01 {
				t.Errorf("the bed has %g in channel %d, want %g", got, channel, want)
			}
		}
	}
}

func TestSeaMirrorsByFresnelAndRefractsNothingAboveIt(t *testing.T) {
	s := calmSea()
	s.Camera.Position, s.Camera.FOV = mgl64.Vec3{0, 1, 5}, 20
	wall := addGlowingBox(s, scene.Color{1, 0, 0}, mgl64.Vec3{0, 2.1, -2}, mgl64.Vec3{9, 4, 0.1})
	r := openSea(t, s)
	const fresnelAt79Degrees = 0.31 // for water, unpolarised
	if got := seaLight(t, r)[32*seaPixels+32][0]; math.Abs(float64(got)-fresnelAt79Degrees) > 0.04 {
		t.Errorf("the wall's reflection is %g", got)
	}

	lookDownOnSea(s)
	s.Water.Agitation, wall.Position, wall.Scale = 3, mgl64.Vec3{0, 1, 0}, mgl64.Vec3{2, 0.1, 2}
	addGlowingBox(s, scene.Color{0, 1, 0}, mgl64.Vec3{0, -2, 0}, mgl64.Vec3{20, 1, 20})
	gputest.Check(t, r.Advance(3))
	for i, pixel := range seaLight(t, r) {
		if pixel[1] > 0 && pixel[0] > 0.05 {
			t.Fatalf("pixel (%d, %d) shows the bed, and red from above the water: %v", i%seaPixels, i/seaPixels, pixel)
		}
	}
}

func TestSeaReceivesShadowsAndSlides(t *testing.T) {
	s := calmSea()
	lookDownOnSea(s)
	s.Render.Ambient, s.Water.Color = scene.Color{}, scene.Color{0, 0.5, 0.5}
	sun := scene.NewLight("sun", scene.Sun)
	sun.Position, sun.Color = mgl64.Vec3{-1, 1, 0}, scene.Color{0, 0, 1}
	white := image.NewGray(image.Rect(0, 0, 1, 1))
	white.Pix[0] = 255
	slide := scene.NewProjector("slide", scene.NewTexture("white", scene.NewImage(white)))
	slide.Position, slide.Target, slide.FOV, slide.Color = mgl64.Vec3{-1, 4, 2.5}, mgl64.Vec3{2, 0, 2.5}, 15, scene.Color{0, 1, 0}
	s.Lights, s.Projectors = []*scene.Light{sun}, []*scene.Projector{slide}
	addGlowingBox(s, scene.Color{}, mgl64.Vec3{-2, 2, 0}, mgl64.Vec3{1, 0.1, 1})
	light := seaLight(t, openSea(t, s))
	shaded, open, projected := light[32*seaPixels+32], light[10*seaPixels+32], light[52*seaPixels+48]
	sunlit, lamplit := 0.5*sun.Intensity*math.Sqrt(0.5)/math.Pi, 0.5*slide.Intensity/25*0.8/math.Pi
	if shaded[2] > 0.01 || math.Abs(float64(open[2])/sunlit-1) > 0.1 || open[1] > 0 || math.Abs(float64(projected[1])/lamplit-1) > 0.1 {
		t.Errorf("shadow %v; open water %v, want blue %g; slide %v, want green %g", shaded, open, sunlit, projected, lamplit)
	}
}

func TestSeaIsDrawnWhereQueriesFindIt(t *testing.T) {
	s := calmSea()
	s.Water.Agitation, s.Render.View = 1, scene.ViewAlbedo
	s.Camera.Position, s.Camera.Target = mgl64.Vec3{0, 2, 2}, mgl64.Vec3{0.3, 0, 0.2}
	s.Camera.FOV = 2
	chip := addGlowingBox(s, scene.Color{1, 0, 0}, mgl64.Vec3{0, 9, 0}, mgl64.Vec3{0.005, 0.001, 0.005})
	r, q := openSea(t, s), &water.Query{Points: []mgl64.Vec2{{0.3, 0.2}}}
	gputest.Check(t, errors.Join(r.Drop(scene.Drop{Radius: 2, Height: 0.3}), r.QueryWater(q), r.Advance(3.0/60)))
	if q.Tick != 1 || q.Samples[0].Height < 0.15 {
		t.Fatalf("the query has %+v at tick %d", q.Samples, q.Tick)
	}

	r = openSea(t, s) // the same sea, stopped at that tick
	gputest.Check(t, errors.Join(r.Drop(scene.Drop{Radius: 2, Height: 0.3}), r.Advance(1.0/60)))
	for _, above := range []float64{0.01, -0.01} {
		chip.Position = mgl64.Vec3{0.3, q.Samples[0].Height + above, 0.2}
		s.Camera.Target = chip.Position
		gputest.Check(t, r.Draw())
		if seen := seaLight(t, r)[32*seaPixels+32][0] > 0.5; seen != (above > 0) {
			t.Errorf("a chip %g m above the sample: seen is %v", above, seen)
		}
	}
}

func TestSeaCanComeAndGo(t *testing.T) {
	s := calmSea()
	r, settings := openSea(t, s), s.Water
	s.Water = nil
	if err := errors.Join(r.Advance(0.1), r.Drop(*scene.NewDrop())); !errors.Is(err, water.ErrNoWater) {
		t.Errorf("a drop on dry land: %v", err)
	}
	s.Water, settings.Local.Size, settings.Local.Position = settings, 32, mgl64.Vec2{10, -3}
	s.Camera.Position[1] = -2
	gputest.Check(t, errors.Join(r.Advance(0.1), r.Draw()))
	stats, err := r.Stats()
	if want := (mgl64.Vec2{8, -5}); err != nil || stats.WaterOrigin != want || len(seaDump(t, r, "water.local")) != 32*32*8 {
		t.Errorf("the origin is %v, want %v; error %v", stats.WaterOrigin, want, err)
	}
}

func TestSeaAllocatesNothingOnceWarm(t *testing.T) {
	s := calmSea()
	boat := addGlowingBox(s, scene.Color{}, mgl64.Vec3{}, mgl64.Vec3{2, 0.5, 1})
	boat.Mass, boat.Velocity, s.Water.Agitation, s.Water.Local.Follow = 500, mgl64.Vec3{2}, 1, boat
	addGlowingBox(s, scene.Color{}, mgl64.Vec3{1, 0, 2}, mgl64.Vec3{4, 1, 0.2}).Barrier = true
	r, q, drop := openSea(t, s), &water.Query{Points: make([]mgl64.Vec2, 1024)}, *scene.NewDrop()
	frame := func() { gputest.Check(t, errors.Join(r.Drop(drop), r.QueryWater(q), r.Advance(1.0/60), r.Draw())) }
	for range 20 {
		frame()
	}
	if allocations := testing.AllocsPerRun(30, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %g times", allocations)
	}
}
