package tarn_test

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// heightImage samples a function of a terrain's own x and z.
func heightImage(columns, rows int, height func(x, z float64) float64) *image.Gray16 {
	pixels := image.NewGray16(image.Rect(0, 0, columns, rows))
	for i := range columns * rows {
		column, row := i%columns, i/columns
		share := height(float64(column)/float64(columns-1)-0.5, float64(row)/float64(rows-1)-0.5)
		pixels.SetGray16(column, row, color.Gray16{Y: uint16(math.Round(math.MaxUint16 * share))})
	}
	return pixels
}

func addTerrain(s *scene.Scene, pixels image.Image, scale mgl64.Vec3) (*scene.Object, *scene.Image) {
	source := scene.NewImage(pixels)
	land := scene.NewTerrain("land", scene.NewTexture("map", source))
	land.Scale = scale
	s.Objects = append(s.Objects, land)
	return land, source
}

func hills(x, z float64) float64 { return 0.5 + 0.25*math.Sin(17*x+1)*math.Cos(11*z) + 0.2*x }

func TestNoBackgroundShowsThroughATerrain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	s := rendertest.Scene(t, "render = { background = [0, 0, 9], ambient = [1, 1, 0] }\ncamera.fov = 90")
	addTerrain(s, heightImage(700, 513, func(x, z float64) float64 { return hills(x, z) + 0.04*random.Float64() }), mgl64.Vec3{200, 20, 200})
	r := rendertest.New(t, s, 192, 108)
	for range 12 {
		s.Camera.Position = mgl64.Vec3{160*random.Float64() - 80, 19 + 10*random.Float64(), 160*random.Float64() - 80}
		s.Camera.Target = mgl64.Vec3{40*random.Float64() - 20, 0, 40*random.Float64() - 20}
		light, covered := r.Light(), 0
		light.Each(func(x, y int) {
			// A ray from above the terrain that reaches its base must have met it.
			ray := light.Ray(x, y)
			base := ray.At(ray.Ground())
			if !(math.Abs(base[0]) < 99 && math.Abs(base[2]) < 99) {
				return
			}
			covered++
			if light.At(x, y)[2] > 1 {
				t.Fatalf("from %v the background shows at (%d, %d)", s.Camera.Position, x, y)
			}
		})
		if covered < 3000 {
			t.Errorf("the terrain covers only %d pixels", covered)
		}
	}
}

func TestATerrainShadowsWhatLiesBehindItsRidgeAndNothingElse(t *testing.T) {
	// The sun is 20° up. Ripples of up to 9° lie on both sides of a ridge at x = 0, which stands 4 m over them.
	s := rendertest.Scene(t, `
		render.ambient = [0, 0, 0]
		camera = { position = [0, 45, 0.01], fov = 60 }
		light.sun = { type = "sun", position = [-0.9397, 0.342, 0] }`)
	ridge := func(x, z float64) float64 {
		return 0.1 + max(0.8-40*math.Abs(x), 0) + 0.02*math.Sin(100*x)*math.Cos(70*z)
	}
	addTerrain(s, heightImage(513, 513, ridge), mgl64.Vec3{64, 5, 64})
	r := rendertest.New(t, s, 128, 128)
	shadowed := r.Light()
	unshadowed := r.Set("light.sun.shadow = false").Light()
	shadowed.Each(func(x, y int) {
		ray := shadowed.Ray(x, y)
		ray.From[1] -= 0.5 // the plain's height
		east := ray.At(ray.Ground())[0]
		share := shadowed.At(x, y)[0] / unshadowed.At(x, y)[0]
		// The shadow is 4 m / tan 20° = 11 m long.
		if (east < -2 || east > 13) && !(share > 0.97) || east > 2 && east < 9 && !(share < 0.03) {
			t.Fatalf("at x = %.1f the share of sunlight is %g", east, share)
		}
	})
}

const settlingRain = `
[particles.p]
count = 3000
position = [0, 7, 0]
box = [16, 0, 16]
velocity = [0, -30, 0]
spread = 3
collide = true
on_hit = "stick"
size = 0
`

// checkRestsOn checks that points lie on ground of 20 by 6 by 20 m.
func checkRestsOn(t *testing.T, points []mgl64.Vec3, height func(x, z float64) float64, least, most float64) {
	t.Helper()
	for _, p := range points {
		above := p[1] - 6*height(p[0]/20, p[2]/20)
		if !(above >= least && above <= most) {
			t.Fatalf("%v is %g m above the ground", p, above)
		}
	}
}

// pointsOf returns the first three numbers of each element of a dump.
func pointsOf(r *rendertest.Rig, name string) (points []mgl64.Vec3) {
	array := r.Array(name)
	for p := range slices.Chunk(graph.As[float32](array.Data), array.Shape[len(array.Shape)-1]) {
		points = append(points, mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])})
	}
	return points
}

func TestParticlesAndClothRestOnATerrain(t *testing.T) {
	s := rendertest.Scene(t, settlingRain+`
		[cloth.sheet]
		position = [2.2, 5.2, -6.2]
		rotation = [-90, 0, 0]
		grid = [8, 8]
		pin = "none"
		collide = true`)
	// The ripples are too fine for the coarse mesh.
	rippled := func(x, z float64) float64 { return hills(x, z) + 0.002*math.Sin(700*x) }
	addTerrain(s, heightImage(1200, 301, rippled), mgl64.Vec3{20, 6, 20})
	r := rendertest.New(t, s, 8, 8).After(1.5)
	checkRestsOn(t, pointsOf(r, "particles.p"), rippled, -0.003, 0.003)
	// The cloth spans a hollow, so only its lowest point must touch.
	clearance := func(p mgl64.Vec3) float64 { return p[1] - 6*rippled(p[0]/20, p[2]/20) }
	lowest := slices.MinFunc(pointsOf(r, "cloth.sheet"), func(a, b mgl64.Vec3) int { return cmp.Compare(clearance(a), clearance(b)) })
	checkRestsOn(t, []mgl64.Vec3{lowest}, rippled, 0, 0.05)
}

func TestATerrainFollowsItsImage(t *testing.T) {
	s := rendertest.Scene(t, settlingRain+"[camera]\nposition = [0, 3, 30]\ntarget = [0, 3, 0]\nheight = 6\n[render]\nbackground = [0, 0, 9]")
	flat := func(share float64) func(x, z float64) float64 { return func(_, _ float64) float64 { return share } }
	land, source := addTerrain(s, heightImage(40, 40, flat(0.9)), mgl64.Vec3{20, 6, 20})
	r := rendertest.New(t, s, 8, 60)
	for i, side := range []int{40, 70, 70} {
		// It rises away from the camera, so that its far edge is the skyline.
		slope := func(_, z float64) float64 { return (0.3 + 0.2*float64(i)) * (0.5 - z) }
		if i < 2 {
			source.Image = heightImage(side, side, slope)
			source.Revision++
		} else {
			land.Heights = scene.NewTexture("another", scene.NewImage(heightImage(side, side, slope)))
		}
		s.Particles[0].Name = fmt.Sprint("p", i)
		s.Particles[0] = new(*s.Particles[0])
		light := r.After(0.5).Light()
		skyline := 0
		for light.At(4, skyline)[2] > 1 {
			skyline++
		}
		if want := 42 - 12*i; skyline != want {
			t.Errorf("change %d: the skyline is in row %d, not %d", i, skyline, want)
		}
		checkRestsOn(t, pointsOf(r, "particles."+s.Particles[0].Name), slope, -0.001, 0.003)
	}
}

func TestAComputedTerrainIsTheSameAtAnyFrameRate(t *testing.T) {
	const toml = settlingRain + `
		[texture.map]
		type = "shader"
		size = 64
		glsl = "vec4 shade(vec2 uv) { return vec4(0.2 + 0.3 * uv.x + 0.002 * float(tick)); }"
		[object.land]
		shape = "terrain"
		heights = "map"
		scale = [20, 6, 20]`
	run := func(fps int) []mgl64.Vec3 {
		r := rendertest.New(t, rendertest.Scene(t, toml), 8, 8)
		for range fps / 2 {
			gputest.Check(t, r.After(1/float64(fps)).Draw())
		}
		return pointsOf(r, "particles.p")
	}
	slow, fast := run(4), run(144)
	if !slices.Equal(slow, fast) {
		t.Error("the particles differ")
	}
	// They land within the first 15 ticks, on ground that rises 12 mm in each.
	checkRestsOn(t, slow, func(x, _ float64) float64 { return 0.35 + 0.3*x*63/64 }, 0, 0.18)
}

// heightAt casts a ray down onto a scene.
func heightAt(t *testing.T, r *rendertest.Rig, x, z float64) float64 {
	t.Helper()
	hit, _, err := r.Queries().Raycast(tarn.Ray{Origin: mgl64.Vec3{x, 9, z}, Direction: mgl64.Vec3{0, -1, 0}}, tarn.Filter{})
	gputest.Check(t, err)
	return hit.Point[1]
}

func TestAComputedTerrainFollowsItsTexture(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
		texture.map = { type = "shader", size = 16, glsl = "vec4 shade(vec2 uv) { return vec4(uv.y * depth); }", params.depth = 1.2345678 }
		texture.dented = { type = "heights", size = 33 }
		object.slope = { shape = "terrain", heights = "map" }
		object.field = { shape = "terrain", heights = "dented", position = [5, 0, 0] }`), 8, 8)
	check := func(when string, x, z, want, tolerance float64) {
		t.Helper()
		if got := heightAt(t, r, x, z); math.Abs(got-want) > tolerance {
			t.Errorf("%s the height is %.7f, not %.7f", when, got, want)
		}
	}
	check("before any tick", 0, 0.5, 1.2345678*15.5/16, 1e-6)
	r.Set("texture.map.size = 64")
	check("at a new size", 0, 0.5, 1.2345678*63.5/64, 1e-6)
	r.Scene().Texture("dented").Source.(*scene.Heights).Stamp(scene.StampDent, 0.5, 0.5, 0.3)
	r.After(2.0 / 60)
	check("in the tick after a stamp's", 5, 0, 0.5, 1e-4)
	r.After(1.0 / 60)
	check("two ticks after a stamp's", 5, 0, 0.25, 0.01)
}

func TestATerrainLooksTheSameWhateverCameBefore(t *testing.T) {
	open := func() *scene.Scene {
		s := rendertest.Scene(t, "camera.position = [-40, 30, 60]\nlight.sun = { type = 'sun', position = [-9, 3, 2] }\nrender.shadow_size = 256")
		addTerrain(s, heightImage(300, 300, hills), mgl64.Vec3{200, 20, 200})
		return s
	}
	want := rendertest.New(t, open(), 96, 54).DrawImage()

	// A mesh that comes first and then leaves makes the terrain's vertices move on the device.
	s := open()
	land, source := s.Objects[0], s.Objects[0].Heights.Source.(*scene.Image)
	s.Objects = nil
	addTerrain(s, heightImage(300, 300, hills), mgl64.Vec3{9, 9, 9})
	r := rendertest.New(t, s, 96, 54)
	s.Objects = append(s.Objects, land)
	land.Name = "island"
	pixels := source.Image
	source.Image, source.Revision = image.NewGray(image.Rect(0, 0, 1, 1)), 1
	if err := r.Draw(); err == nil || !strings.Contains(err.Error(), `"island"`) {
		t.Errorf("an image of one pixel gives %v", err)
	}
	source.Image, source.Revision = image.NewGray(pixels.Bounds()), 2
	r.DrawImage()
	source.Image, source.Revision = pixels, 3
	s.Objects = s.Objects[1:]
	fly := func() {
		for _, x := range []float64{60, 10, -40} {
			s.Camera.Position[0] = x
			gputest.Check(t, cmp.Or(r.Draw(), r.Finish()))
		}
	}
	for range 6 { // which warms every recording in the device's ring
		fly()
	}
	if !slices.Equal(r.DrawImage().Pix, want.Pix) {
		t.Error("the images differ")
	}
	if allocations := testing.AllocsPerRun(2, fly); allocations > 0 {
		t.Errorf("a flight makes %g allocations", allocations)
	}
}

func TestAWrongTerrainIsRefusedByName(t *testing.T) {
	const start = "version = 1\ntexture.map.type = 'heights'\n[object.isle]\n"
	for keys, want := range map[string]string{
		"shape = 'terrain'":                             "object.isle.heights: is missing",
		"shape = 'box'\nheights = 'map'":                `object.isle.heights: needs shape = "terrain"`,
		"shape = 'terrain'\nheights = 'mop'":            "object.isle.heights",
		"shape = 'terrain'\nheights = 'map'\nmass = 1":  "object.isle.mass",
		"shape = 'terrain'\nheights = 'map'\nwave = {}": "object.isle.wave",
	} {
		_, err := file.Parse([]byte(start+keys), "test.toml", file.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkTerrain flies over 2,049² heights, with a sun's shadows.
func BenchmarkTerrain(b *testing.B) {
	s := rendertest.Scene(b, "light.sun = { type = 'sun', position = [-10, 3, -2] }\ncamera = { position = [0, 230, 700], target = [0, 130, 0] }")
	mountains := func(x, z float64) float64 {
		height := 0.5
		for octave := range 8 {
			frequency := 12 * math.Pow(2.1, float64(octave))
			height += 2.6 / frequency * math.Sin(frequency*x+float64(octave)) * math.Cos(frequency*z)
			x, z = 0.8*x+0.6*z, 0.8*z-0.6*x
		}
		return height
	}
	addTerrain(s, heightImage(2049, 2049, mountains), mgl64.Vec3{2048, 250, 2048})
	r, err := tarn.New(s, tarn.Options{Width: 640, Height: 360})
	gputest.Check(b, err)
	defer r.Close()
	gputest.Check(b, cmp.Or(r.Draw(), r.Finish()))
	for b.Loop() {
		s.Camera.Position[0]++
		gputest.Check(b, cmp.Or(r.Draw(), r.Finish()))
	}
}
