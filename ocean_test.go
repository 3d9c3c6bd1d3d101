package tarn_test

import (
	"errors"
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

// surfaceIn returns the points of the world that a frame's depth shows, apart from the sky. The near plane must be set.
func surfaceIn(r *rendertest.Rig) (points []mgl64.Vec3) {
	light := r.Light()
	depths := graph.As[float32](r.Array("lit.depth").Data)
	forward := light.Camera.Target.Sub(light.Camera.Position).Normalize()
	light.Each(func(x, y int) {
		if depth := float64(depths[y*light.Width+x]); depth > 0 {
			ray := light.Ray(x, y)
			points = append(points, ray.At(light.Camera.Near/depth/ray.Direction.Dot(forward)))
		}
	})
	return points
}

// queryUnder measures the water under some points, in a twin of a scene after some ticks.
func queryUnder(t *testing.T, twin *scene.Scene, ticks int, points []mgl64.Vec3) []water.Sample {
	var query water.Query
	for _, point := range points {
		query.Points = append(query.Points, mgl64.Vec2{point[0], point[2]})
	}
	r := rendertest.New(t, twin, 8, 8).After(float64(ticks-1) / twin.TickRate)
	gputest.Check(t, r.QueryWater(&query))
	r.After(3 / twin.TickRate)
	return query.Samples
}

func TestAnOceanIsDrawnWhereQueriesFindIt(t *testing.T) {
	gputest.SkipIfShort(t)
	const ticks = 20
	for _, c := range []struct {
		height, length, x float64
		more              string
	}{
		{0.2, 5, 0, ""}, {2, 40, 1e5, "water.current = [1, 2]"}, {8, 160, 0, ""},
		{2, 40, 0, "object.reef = { shape = 'box', position = [0, -8, 0], scale = [60, 10, 60] }"},
	} {
		build := func() *scene.Scene {
			s := rendertest.Scene(t, "camera = { near = 0.1, fov = 40 }\nwater.ocean = {}\n"+c.more)
			s.Water.Ocean.WaveHeight, s.Water.Ocean.Wavelength = &c.height, &c.length
			s.Camera.Position, s.Camera.Target = mgl64.Vec3{c.x, 3 * c.height, 4 * c.height}, mgl64.Vec3{c.x, 0, 0}
			s.Water.Drops = []*scene.Drop{{Position: mgl64.Vec2{c.x, 0}, Radius: 2 * c.height, Height: c.height / 4}}
			return s
		}
		r := rendertest.NewWith(t, build(), tarn.Options{Width: 40, Height: 40, Quality: tarn.QualityHigh})
		points := surfaceIn(r.After(ticks / 60.0))
		var sum, worst float64
		for i, sample := range queryUnder(t, build(), ticks, points) {
			sum += math.Pow(sample.Height-points[i][1], 2)
			worst = max(worst, math.Abs(sample.Height-points[i][1]))
		}
		mean := math.Sqrt(sum / float64(len(points)))
		t.Logf("%v: they differ by %.2f%% of the height, and at worst by %.2f%%", c, 100*mean/c.height, 100*worst/c.height)
		if len(points) != 40*40 || !(worst < 0.02*c.height) {
			t.Errorf("%v: %d points, which are up to %g m from the queries", c, len(points), worst)
		}
	}
}

func TestPondsAndRiversAreDrawnAtTheirLevelsWithinTheirOutlines(t *testing.T) {
	gputest.SkipIfShort(t)
	const toml = `camera = { position = [0, 45, 30], target = [0, 5, 0], near = 0.1 }
water.ocean = { wave_height = 0 }
water.pond = [{ level = 6, outline = [[-16, -10], [0, -10], [0, 0], [-8, 0], [-8, 10], [-16, 10]] }, { level = -2, outline = [[-4, 5], [4, 5], [0, 15]] }]
water.river = [{ path = [[-2, 6, -5], [10, 4, -5], [14, 1, 10]], width = 5 }]`
	for _, inland := range []string{"water.ocean.inland = false", "water.ocean.inland = true"} {
		points := surfaceIn(rendertest.New(t, rendertest.Scene(t, toml, inland), 60, 60).After(1.0 / 60))
		counts := map[float64]int{}
		for i, sample := range queryUnder(t, rendertest.Scene(t, toml, inland), 1, points) {
			isSeaBeneath := math.Abs(points[i][1]) < 0.1 && sample.Height > 0.9
			if math.Abs(sample.Height-points[i][1]) > 0.3 && !isSeaBeneath {
				t.Fatalf("%s: water is drawn at %.2f, where it is %g m high", inland, points[i], sample.Height)
			}
			counts[math.Round(points[i][1])]++
		}
		if counts[6] < 200 || counts[3] < 10 || counts[-2] < 10 || (counts[0] > 1000) != (inland == "water.ocean.inland = false") {
			t.Errorf("%s: the pixels by their height are %v", inland, counts)
		}
	}
}

func TestAnEyeInAPondIsUnderWater(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, `camera = { position = [0, 48, 0], target = [0, 48, -3] }
water = { color = [0, 0, 0], ocean.wave_height = 0, pond = [{ level = 50, outline = [[-9, -9], [9, -9], [9, 9], [-9, 9]] }] }
object.wall = { shape = "box", position = [0, 48, -3.5], material = { unlit = true, color = [1, 1, 1] } }`)
	var want mgl64.Vec3
	for channel, absorption := range s.Water.Absorption {
		want[channel] = math.Exp(-absorption * (2 + 3)) // down to the wall, and across to the eye
	}
	rendertest.Near(t, "the wall", rendertest.New(t, s, 17, 17).Light().Middle(), want, 0.03)
}

// whiteShare is the mean share of foam in an albedo view of black water.
func whiteShare(r *rendertest.Rig) (share float64) {
	light := r.Light()
	for _, pixel := range light.Pixels {
		share += float64(pixel[0]) / 0.8 / float64(len(light.Pixels))
	}
	return share
}

func TestWhitecapsGrowWithTheWindAndLinger(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, `tick_rate = 10
render.view = "albedo"
camera = { position = [0, 50, 0], up = [0, 0, -1], height = 150 }
water = { color = [0, 0, 0], ocean = { wind_speed = 4, response = 0 } }`)
	r := rendertest.New(t, s, 200, 200)
	light := whiteShare(r)
	gale := whiteShare(r.Set("water.ocean.wind_speed = 20").After(5))
	after := whiteShare(r.Set("water.ocean.whitecaps = 0").After(1))
	gone := whiteShare(r.After(15))
	t.Logf("foam covers %.3f in a breeze and %.3f in a gale; then %.3f and %.3f", light, gale, after, gone)
	const monahan = 0.105 // 3.84e-6 × 20^3.41
	if light > 1e-3 || gale < monahan/3 || gale > 2*monahan || after < gale/10 || gone > 1e-3 {
		t.Error("that is wrong")
	}
}

func TestSprayRisesFromAGaleAlone(t *testing.T) {
	gputest.SkipIfShort(t)
	spray := func(wind string) (sum float64) {
		const toml = "render.ambient = [1, 1, 1]\ncamera = { position = [0, 9, 0], target = [0, 4, -30] }\nwater = { foam = 0, ocean = {} }"
		with := rendertest.New(t, rendertest.Scene(t, toml, wind), 96, 48).Light()
		without := rendertest.New(t, rendertest.Scene(t, toml, wind, "water.ocean.spray = 0"), 96, 48).Light()
		with.Each(func(x, y int) { sum += (with.At(x, y)[0] - without.At(x, y)[0]) / float64(len(with.Pixels)) })
		return sum
	}
	if breeze, gale := spray("water.ocean.wind_speed = 6"), spray("water.ocean.wind_speed = 24"); breeze != 0 || gale < 1e-3 || gale > 0.2 {
		t.Errorf("spray adds %g to the light in a breeze, and %g in a gale", breeze, gale)
	}
}

func TestSurfRunsUpABeachAndLeavesItWet(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, `tick_rate = 15
render.ambient = [1, 1, 1]
camera = { position = [0, 50, 0], up = [0, 0, -1], height = 40 }
water = { color = [0, 0, 0], absorption = [1000, 0, 0], ocean = { wave_height = 1.5, wavelength = 30, response = 0 } }
object.beach = { shape = "plane", scale = 90, rotation = [0, 0, 3], material = { unlit = true, color = [1, 0, 0] } }`)
	r := rendertest.New(t, s, 80, 80).After(10)
	var foam float64
	light := r.Light()
	light.Each(func(x, y int) { foam += light.At(x, y)[1] / float64(len(light.Pixels)) })
	light = r.Set("water.ocean.wave_height = 0").After(0.5).Light()
	wet, dry := light.Of(mgl64.Vec3{0.7, 0, 0})[0], light.Of(mgl64.Vec3{15, 0, 0})[0]
	t.Logf("foam %.3f; the sand is %.2f where the waves reached, and %.2f above", foam, wet, dry)
	if foam < 0.02 || wet < 0.4 || wet > 0.7 || dry != 1 {
		t.Error("that is wrong")
	}
}

func TestParticlesEndAtTheRealSurfaceAndNotInDryHulls(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, sea := range []string{"water = { size = 32, tile = 8, agitation = 0 }", "water.ocean = { wave_height = 0.1, wavelength = 5 }"} {
		s := rendertest.Scene(t, sea+`
particles.beside = { count = 16, rate = 0, life = 0, position = [503, 0.5, 0], velocity = [0, 0, 0], spread = 0 }
particles.aboard = { count = 16, rate = 0, life = 0, position = [500, 0.5, 0], velocity = [0, 0, 0], spread = 0 }`)
		mesh := *scene.Box().Nodes[0].Meshes[0]
		mesh.Indices = slices.DeleteFunc(slices.Clone(mesh.Indices), func(i uint32) bool { return mesh.Normals[i][1] > 0.5 })
		barge := scene.NewObject("barge", scene.NewModel(&mesh))
		barge.Position, barge.Scale, barge.Dry = mgl64.Vec3{500, -0.5, 0}, mgl64.Vec3{2, 3, 2}, true
		s.Objects = append(s.Objects, barge)
		stats, err := rendertest.New(t, s, 8, 8).After(0.55).Stats()
		if err != nil || stats.Particles["beside"].Alive != 0 || stats.Particles["aboard"].Alive != 16 {
			t.Errorf("%s: %+v, with the error %v", sea, stats.Particles, err)
		}
	}

	s := rendertest.Scene(t, `water.ocean = { wave_height = 4, wavelength = 80 }
texture.h = { type = "water_height", size = 1, position = [900, 0] }
particles.stone = { count = 1, rate = 0, life = 0, position = [900, 4, 0], velocity = [0, 0, 0], spread = 0 }`)
	r := rendertest.New(t, s, 8, 8)
	for tick := 1.0; tick < 90; tick++ {
		stats, err := r.After(1.0 / 60).Stats()
		gputest.Check(t, err)
		above := 4 - 9.81/2*math.Pow(tick/60, 2) - float64(heightsOf(r)[0])
		if isAlive := stats.Particles["stone"].Alive == 1; isAlive != (above > 0) && math.Abs(above) > 0.01 {
			t.Fatalf("in tick %g the stone is %g m above the surface, and alive is %v", tick, above, isAlive)
		}
	}
}

func TestAnOceanIsAsSmoothAfter72Hours(t *testing.T) {
	gputest.SkipIfShort(t)
	sea := rendertest.Scene(t, `render.view = "normal"
camera = { position = [0, 8, 6] }
water.ocean = { wave_height = 2, wavelength = 40 }`)
	early, late := filmTwice(t, map[string]*scene.Scene{"": sea}, 1, 2, 1.0/16)
	least, most := strides(early[""])
	if lateLeast, lateMost := strides(late[""]); least == 0 || lateLeast < least/2 || lateMost > 2*most {
		t.Errorf("frames were %g to %g apart, and are later %g to %g", least, most, lateLeast, lateMost)
	}
}

func TestAnOceanCanComeAndGoAndAllocatesNothing(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, `water = { size = 32, tile = 8, rain = 1, local.follow = "boat" }
object.boat = { shape = "box", scale = [3, 0.6, 1], mass = 600, thrust = [900, 0, 0] }
object.ferry = { shape = "box", position = [0, 0, 9], velocity = [2, 0, 0] }
object.mole = { shape = "box", position = [-20, 0, 6], scale = [3, 8, 14] }
particles.hail = { count = 64, rate = 60, position = [0, 2, 0] }`)
	r, query, drop := openSea(t, s), &water.Query{Points: make([]mgl64.Vec2, 64)}, *scene.NewDrop()
	frame := func() { gputest.Check(t, errors.Join(r.Drop(drop), r.QueryWater(query), r.Advance(1.0/60), r.Draw())) }
	for _, ocean := range []*scene.Ocean{scene.NewOcean(), nil, scene.NewOcean()} {
		s.Water.Ocean = ocean
		for range 7 {
			frame()
		}
	}
	s.Water.Ocean.WindSpeed = 18
	for range 40 {
		frame()
	}
	if allocations := testing.AllocsPerRun(20, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %g times", allocations)
	}
	if height := s.Object("boat").Position[1]; !(math.Abs(height) < 3) || len(query.Flows) != 64 {
		t.Errorf("the boat is %g m high, and the query has %d flows", height, len(query.Flows))
	}
}
