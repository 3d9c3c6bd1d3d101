package volumetric_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

const (
	density   = 0.05
	intensity = 100
	darkFog   = `
render = { background = [0, 0, 0], ambient = [0, 0, 0] }
camera = { position = [0, 0, 8], target = [0, 0, 0] }
fog = { color = [0, 0, 0], density = 0.05, scattering = 0.8 }
`
	bulb = `light.bulb = { type = "point", position = [0, 0, 0], intensity = 100 }` + "\n"
)

func phase(cosine, g float64) float64 {
	return (1 - g*g) / (4 * math.Pi * math.Pow(1+g*g-2*g*cosine, 1.5))
}

// glow integrates, in small steps along a ray, the light of the bulb at the origin. share gives the medium's scattering at a
// point, for each metre, and its extinction.
func glow(ray rendertest.Ray, length, g float64, medium func(p vec) (scattering, extinction float64)) (sum float64) {
	const step = 0.004
	opticalDepth := 0.0
	for t := step / 2; t < min(length, 100); t += step {
		p := ray.At(t)
		scattering, extinction := medium(p)
		cosine := -p.Normalize().Dot(ray.Direction.Normalize())
		sum += step * scattering * phase(cosine, g) * intensity / p.LenSqr() * math.Exp(-opticalDepth-extinction*step/2)
		opticalDepth += extinction * step
	}
	return sum
}

func evenFog(vec) (scattering, extinction float64) { return 0.8 * density, density }

// compare checks pixels on a slanting line from near the middle to the edge, and returns the worst share by which one is off.
func compare(t *testing.T, what string, light rendertest.Light, want func(rendertest.Ray) float64) (worst float64) {
	t.Helper()
	for _, share := range []float64{0.04, 0.07, 0.12, 0.2, 0.3, 0.45, -0.05, -0.25} {
		x, y := light.Width/2+int(share*float64(light.Width)), light.Height/2+int(0.6*share*float64(light.Height))
		got, wanted := light.At(x, y)[1], want(light.Ray(x, y))
		worst = max(worst, math.Abs(got/wanted-1))
		if !(math.Abs(got-wanted) <= 0.08*wanted) {
			t.Errorf("%s: pixel (%d, %d) has %g, want %g", what, x, y, got, wanted)
		}
	}
	return worst
}

func TestAPointLightsGlowIsItsIntegral(t *testing.T) {
	for _, tuning := range []tarn.Tuning{tarn.TuningGPU, tarn.TuningSoftware} {
		r := rendertest.NewWith(t, rendertest.Scene(t, darkFog+bulb), tarn.Options{Width: 240, Height: 160, Quality: tarn.QualityMedium, Tuning: tuning})
		for _, g := range []float64{-0.4, 0, 0.7} {
			light := r.Set(fmt.Sprint("fog.anisotropy=", g)).Light()
			worst := compare(t, fmt.Sprint("anisotropy ", g), light, func(ray rendertest.Ray) float64 { return glow(ray, 100, g, evenFog) })
			t.Logf("at an anisotropy of %g it is within %.1f%%", g, 100*worst)
		}
	}
}

func TestGlowInOtherViewsFogsAndCones(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, darkFog+bulb), 120, 90)
	for name, c := range map[string]struct {
		sets   []string
		medium func(vec) (float64, float64)
	}{
		"orthographic": {[]string{"camera.height=8"}, evenFog},
		"thinning with height": {[]string{"fog.thickness=2", "fog.level=-1"}, func(p vec) (float64, float64) {
			share := math.Exp(-max(p[1]+1, 0) / 2)
			return 0.8 * density * share, density * share
		}},
		"a cone towards the eye": {[]string{"light.bulb.type='spot'", "light.bulb.target=[0,0,1]", "light.bulb.cone=40", "light.bulb.inner_cone=39"},
			func(p vec) (float64, float64) {
				if p.Normalize()[2] < math.Cos(mgl64.DegToRad(39.5)) {
					return 0, density
				}
				return evenFog(p)
			}},
	} {
		light := r.Show(rendertest.Scene(t, darkFog+bulb, c.sets...)).Light()
		compare(t, name, light, func(ray rendertest.Ray) float64 { return glow(ray, 100, 0, c.medium) })
	}

	// A sun lights all of an endless fog alike.
	light := r.Show(rendertest.Scene(t, darkFog+`light.sun = { type = "sun", position = [1, 1, -1], intensity = 3 }`, "fog.anisotropy=0.5")).Light()
	compare(t, "a sun", light, func(ray rendertest.Ray) float64 {
		return 0.8 * 3 * phase(ray.Direction.Normalize().Dot(vec{1, 1, -1}.Normalize()), 0.5)
	})
}

func TestNoGlowComesThroughAWall(t *testing.T) {
	const wall = `object.wall = { shape = "box", position = [0, 0, 0.4], scale = [300, 300, 0.1], material = { color = [0, 0, 0], unlit = true } }`
	r := rendertest.New(t, rendertest.Scene(t, darkFog+bulb+wall), 120, 90)
	worst := 0.0
	for _, sets := range [][]string{
		{}, {"object.wall.position=[0,0,0.9]"}, {"object.wall.position=[0,0,3]"}, {"object.wall.rotation=[0,40,0]"}, {"render.msaa=4"},
	} {
		light := r.Show(rendertest.Scene(t, darkFog+bulb+wall, sets...)).Light()
		for x := 2; x < 120; x += 5 {
			share := light.At(x, 46)[1] / glow(light.Ray(x, 46), 100, 0, evenFog)
			worst = max(worst, share)
			if !(share < 0.03) {
				t.Errorf("with %v, pixel %d has %.1f%% of the open glow", sets, x, 100*share)
			}
		}
	}
	t.Logf("at worst %.2f%% of the open glow", 100*worst)

	light := r.Show(rendertest.Scene(t, darkFog+bulb+wall, "object.wall.position=[0,0,-0.55]")).Light()
	compare(t, "before a wall", light, func(ray rendertest.Ray) float64 { return glow(ray, 8.5/-ray.Direction.Normalize()[2], 0, evenFog) })
}

func TestATwoColourSlideGivesATwoColourBeam(t *testing.T) {
	slide := image.NewNRGBA(image.Rect(0, 0, 16, 16))
	for i := range 256 {
		slide.Set(i%16, i/16, color.NRGBA{R: 255 * uint8(1-i/128), B: 255 * uint8(i/128), G: 255 * uint8(i%16/8), A: 255})
	}
	s := rendertest.Scene(t, darkFog)
	projector := scene.NewProjector("beam", scene.NewTexture("slide", scene.NewImage(slide)))
	projector.Position, projector.Target, projector.FOV = vec{-4, 0, 0}, vec{}, 30
	s.Projectors = append(s.Projectors, projector)
	r := rendertest.New(t, s, 96, 96)

	// From the side, the slide's red top is up.
	light := r.Light()
	upper, lower, outside := light.Of(vec{1, 0.7, 0}), light.Of(vec{1, -0.7, 0}), light.Of(vec{1, 2, 0})
	if !(upper[0] > 20*upper[2] && lower[2] > 20*lower[0] && outside.Len() < 0.01*upper.Len()) {
		t.Errorf("the beam has %v above its axis, %v below, and %v outside", upper, lower, outside)
	}
	// From above, its green right half is towards +Z.
	light = r.Set("camera.position=[0,8,0.01]").Light()
	if right, left := light.Of(vec{1, 0, 0.7}), light.Of(vec{1, 0, -0.7}); !(right[1] > 20*left[1]) {
		t.Errorf("the beam has %v on its right, and %v on its left", right, left)
	}
}

func TestWhatBlendsSitsInTheGlowAtItsOwnDepth(t *testing.T) {
	for name, pane := range map[string]string{
		"a mesh": `object.pane = { shape = "plane", position = [0, 0, 1], rotation = [90, 0, 0], scale = 40, cast_shadow = false,
material = { color = [0, 0, 0], unlit = true, opacity = 0.75, alpha = "blend" } }`,
		"a particle": `particles.puff = { count = 1, rate = 0, life = 0, position = [0, 0, 1], velocity = [0, 0, 0], spread = 0, gravity = [0, 0, 0],
size = 400, color = [0, 0, 0], opacity = 0.75, blend = "alpha" }`,
	} {
		light := rendertest.New(t, rendertest.Scene(t, darkFog+bulb+pane), 120, 90).After(0.05).Light()
		compare(t, name, light, func(ray rendertest.Ray) float64 {
			return 0.75*glow(ray, 7/-ray.Direction.Normalize()[2], 0, evenFog) + 0.25*glow(ray, 100, 0, evenFog)
		})
	}
}

const darkWater = `
render = { background = [0, 0, 0], ambient = [0, 0, 0] }
camera = { position = [0, 0, 8], target = [0, 0, 0] }
water = { level = 30, size = 64, local.size = 16, color = [0, 0, 0], absorption = [0.1, 0.1, 0.1], scattering = 0.02, anisotropy = 0.3 }
`

func TestALampGlowsUnderWater(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, darkWater+bulb), 96, 72)
	// Water, unlike fog, dims the light on its way in too.
	inWater := func(p vec) (float64, float64) { return 0.02 * math.Exp(-0.1*p.Len()), 0.1 }
	compare(t, "from in the water", r.Light(), func(ray rendertest.Ray) float64 { return glow(ray, 100, 0.3, inWater) })

	light := r.Set("water.level=4", "water.agitation=0", "camera.position=[0,8,0.01]", "light.bulb.shadow=false").Light()
	compare(t, "from above it", light, func(ray rendertest.Ray) float64 {
		return 0.98 * glow(ray, 100, 0.3, func(p vec) (float64, float64) {
			if p[1] > 4 {
				return 0, 0
			}
			return inWater(p)
		})
	})
}

func TestWavesBreakSunlightIntoShafts(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, darkWater+`light.sun = { type = "sun", position = [0, 1, 0] }`, "water.level=4", "water.agitation=3"), 96, 72)
	// A smooth glow has nearly no second difference along a row.
	roughness := func() (sum float64) {
		light := r.Light()
		for x := 4; x < 92; x++ {
			sum += math.Abs(light.At(x-3, 40)[1]+light.At(x+3, 40)[1]-2*light.At(x, 40)[1]) / light.At(x, 40)[1] / 88
		}
		return sum
	}
	r.After(0.5)
	shafts := roughness()
	r.Set("water.caustics=0")
	if even := roughness(); !(shafts > 0.01 && shafts > 5*even) {
		t.Errorf("the glow varies by %g with caustics, and by %g without", shafts, even)
	}
}

func TestFogThinsWithHeight(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 6, 20], target = [0, 4, 0], fov = 70 }
fog = { color = [0, 0, 0], density = 0.1, thickness = 3, level = 1 }
object.wall = { shape = "plane", rotation = [90, 0, 0], scale = 200, material = { color = [1, 1, 1], unlit = true } }
`), 9, 41)
	light := r.Light()
	for y := range 41 {
		ray := light.Ray(4, y)
		direction := ray.Direction.Normalize()
		opticalDepth := 0.0
		for t := 0.005; t < 20/-direction[2]; t += 0.01 {
			opticalDepth += 0.01 * 0.1 * math.Exp(-max(6+t*direction[1]-1, 0)/3)
		}
		rendertest.Near(t, fmt.Sprint("row ", y), light.At(4, y), rendertest.Gray(math.Exp(-opticalDepth)), 0.005)
	}
}

func TestAnEdgeAgainstTheGlowIsAntialiased(t *testing.T) {
	// The wall's edge runs down the middle of a column of pixels.
	light := rendertest.New(t, rendertest.Scene(t, darkFog+bulb+`
object.wall = { shape = "box", position = [-20, 0, 7], scale = [40, 40, 0.01], cast_shadow = false, material = { color = [0, 0, 0], unlit = true } }
`, "render.msaa=4"), 61, 61).Light()
	hidden, edge, open := light.At(29, 5)[1], light.At(30, 5)[1], light.At(31, 5)[1]
	if share := (edge - hidden) / (open - hidden); !(math.Abs(share-0.5) < 0.05) {
		t.Errorf("the edge has %g of the glow", share)
	}
}

func TestSunlightFallsInAShaftThroughASlot(t *testing.T) {
	// The roof's two halves leave a slot 2 m wide along the line of sight, which ends on a wall 12 m away.
	light := rendertest.New(t, rendertest.Scene(t, darkFog+`
light.sun = { type = "sun", position = [0, 10, 0], intensity = 3 }
object.left = { shape = "box", position = [-6, 3, 2], scale = [10, 0.1, 16] }
object.right = { shape = "box", position = [6, 3, 2], scale = [10, 0.1, 16] }
object.wall = { shape = "box", position = [0, 0, -4.05], scale = [20, 6, 0.1], material = { color = [0, 0, 0], unlit = true } }
`, "camera.height=5"), 64, 48).Light()
	want := 0.8 * 3 * phase(0, 0) * (1 - math.Exp(-12*density))
	rendertest.Near(t, "the shaft", light.Of(vec{}), rendertest.Gray(want), 0.08)
	if beside := light.Of(vec{2, 0, 0})[1]; !(beside < 0.03*want) {
		t.Errorf("the shade beside the shaft has %g, and the shaft %g", beside, want)
	}
}
