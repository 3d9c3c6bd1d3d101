package tarn_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

const waterIndex = 1.333

// stormySea has waves about 4 m high.
const stormySea = `
water = { size = 128, tile = 128, wave_speed = 7, agitation = 4, local.size = 32 }
`

// brightest is the greatest green in some rows of an image.
func brightest(light rendertest.Light, firstRow, endRow int) (green float64) {
	for _, pixel := range light.Pixels[firstRow*light.Width : endRow*light.Width] {
		green = max(green, float64(pixel[1]))
	}
	return green
}

func TestSeaSqueezesTheSkyIntoSnellsWindow(t *testing.T) {
	gputest.SkipIfShort(t)
	const sky = `
environment.clouds = 0
light.sun = { type = "sun", position = [0, 1, 1] }
camera = { position = [0, -1, 0], fov = 2 }
`
	under := rendertest.New(t, rendertest.Scene(t, inkySea+sky, "render.background=sky", "water.absorption=[0, 0, 0]"), 9, 9)
	inAir := rendertest.New(t, rendertest.Scene(t, sky, "render.background=sky"), 9, 9)
	look := func(r *rendertest.Rig, fromZenith float64) mgl64.Vec3 {
		sin, cos := math.Sincos(fromZenith)
		r.Scene().Camera.Target = mgl64.Vec3{sin, cos - 1, 0}
		return r.Light().Middle()
	}
	for _, degrees := range []float64{10, 30, 43} {
		inside := mgl64.DegToRad(degrees)
		outside := math.Asin(waterIndex * math.Sin(inside))
		// Fresnel's equations, for unpolarised light.
		s := math.Sin(outside-inside) / math.Sin(outside+inside)
		p := math.Tan(outside-inside) / math.Tan(outside+inside)
		want := look(inAir, outside).Mul(1 - (s*s+p*p)/2)
		rendertest.Near(t, fmt.Sprint(degrees, "° from the zenith"), look(under, inside), want, 0.06)
	}
	rendertest.Near(t, "past the critical angle", look(under, math.Asin(1/waterIndex)+0.01), mgl64.Vec3{}, 0.1)
}

func TestSeaFocusesCausticsForAnEyeUnderWater(t *testing.T) {
	gputest.SkipIfShort(t)
	const height, radius, depth = 0.2, 1.0, 1.0
	s := rendertest.Scene(t, inkySea+`
light.sun = { type = "sun", position = [0, 1, 0], shadow = false }
camera = { position = [0, -0.5, 1], target = [0, -1, 0], fov = 2 }
object.bed = { shape = "plane", position = [0, -1, 0], scale = 20 }`, "water.absorption=[0, 0, 0]")
	s.Water.Drops = []*scene.Drop{{Radius: radius, Height: height}}
	r := rendertest.New(t, s, 9, 9).After(1.0 / 60)
	got := r.Light().Middle()[1] / r.Set("water.caustics=0").Light().Middle()[1]
	// The top of the drop is a weak lens. To first order, it shrinks a pencil of rays by its Laplacian times the depth.
	laplacian := -height * math.Pi * math.Pi / (radius * radius)
	want := 1 / (1 + laplacian*(depth+height)*(1-1/waterIndex))
	if math.Abs(got/want-1) > 0.2 {
		t.Errorf("the bed is %.2f times as bright under the drop, want %.2f", got, want)
	}
}

func TestSeaHidesTheSkyBehindACrest(t *testing.T) {
	s := rendertest.Scene(t, inkySea, "render.background=[1, 1, 1]", "camera.position=[0, 0.3, 7]", "camera.target=[0, 1, 2]", "camera.fov=2")
	// The mound's face is 46° from the line of sight, where water reflects 3% and at most 6% by any approximation.
	got := withMound(t, s, 2, 9).Light().Middle()
	if got[1] < 0.02 || got[1] > 0.06 {
		t.Errorf("a crest in front of a white sky is %v", got)
	}
}

func TestSeaGlowsThroughCrestsTowardsALowSun(t *testing.T) {
	// Neither sun is mirrored into this view of the wave's steep face, and both light it from the same height.
	s := rendertest.Scene(t, inkySea+`
light.sun = { type = "sun", position = [0, 0.2, -1], shadow = false }
camera = { position = [0, 1, 7], target = [0, 1.6, 1.2], fov = 2 }`, "water.color=[0, 0.02, 0]", "water.agitation=9", "water.tile=16")
	r := withMound(t, s, 2, 9)
	backlit := r.Light().Middle()[1]
	sidelit := r.Set("light.sun.position=[1, 0.2, 0]").Light().Middle()[1]
	if !(backlit > 2*sidelit) {
		t.Errorf("a crest has green %g with the sun behind it, and %g with the sun to one side", backlit, sidelit)
	}
}

func TestSeaHasWavesUpToTheHorizon(t *testing.T) {
	gputest.SkipIfShort(t)
	const width, height = 256, 64
	s := rendertest.Scene(t, stormySea, "render.background=sky", "camera.position=[0, 8, 0]", "camera.target=[0, 8, -1]", "camera.fov=3")
	light := rendertest.New(t, s, width, height).Light()
	rowOf := func(y int) (mean, deviation float64) {
		var squares float64
		for x := range width {
			green := light.At(x, y)[1]
			mean += green / width
			squares += green * green / width
		}
		return mean, math.Sqrt(max(squares-mean*mean, 0))
	}
	// The rows run from 6 km away to 300 m. A flat band is brighter or darker than the waves, and has no contrast. Waves
	// lose theirs too, but only in the last few rows.
	var nearMean float64
	for y := height - 8; y < height; y++ {
		mean, _ := rowOf(y)
		nearMean += mean / 8
	}
	for y := height/2 + 1; y < height; y++ {
		mean, deviation := rowOf(y)
		isFlat := y >= height/2+6 && deviation < 0.03*mean
		if isFlat || mean > 1.5*nearMean || mean < nearMean/1.5 {
			t.Errorf("row %d has green %.3f ± %.4f, and the near rows %.3f", y, mean, deviation, nearMean)
		}
	}
}

func TestSeaMirrorsObjectsForAnEyeInATrough(t *testing.T) {
	// The wind is weak but the texels are large, so waves count as tall while the trough's floor is smooth.
	s := rendertest.Scene(t, inkySea, "water.tile=256", "water.agitation=0.6", "camera.fov=40")
	s.Water.Drops = []*scene.Drop{{Radius: 100, Height: -1.9}}
	s.Camera.Position, s.Camera.Target = mgl64.Vec3{0, -0.3, 5}, mgl64.Vec3{0, -1.9, -3}
	addGlowingBox(s, scene.Color{1, 0, 0}, mgl64.Vec3{0, 20, -15}, mgl64.Vec3{90, 42, 0.1})
	got := rendertest.New(t, s, 33, 33).After(1.0 / 60).Light().Middle()
	if got[0] < 0.1 || got[0] > 0.7 { // water reflects 0.13 at 70°, and 0.58 at 85°
		t.Errorf("a red wall's reflection is %v", got)
	}
}

func TestFogHidesTheGlitterAsItHidesTheSun(t *testing.T) {
	const pixels = 64
	s := rendertest.Scene(t, `
render.background = "sky"
environment.clouds = 0
light.sun = { type = "sun", position = [0, 1, -10] }
camera = { position = [0, 1, 0], target = [0, 1, -40], fov = 20 }
fog = { density = 0, color = [0.3, 0.3, 0.3] }
water = { size = 64, tile = 8, agitation = 0.3, local.size = 32 }`)
	r := rendertest.New(t, s, pixels, pixels)
	for _, density := range []float64{0, 0.03, 0.1} {
		light := r.Set(fmt.Sprint("fog.density=", density)).Light()
		sun, glitter := brightest(light, 0, pixels/2), brightest(light, pixels/2, pixels)
		// The disc is orange, so its green is a quarter of the most that the white glitter can be.
		if excess := (glitter - 0.3) / (sun - 0.3); excess > 5 || density == 0 && excess < 1 {
			t.Errorf("in fog of density %g the sun has green %.3f, and its glitter %.3f", density, sun, glitter)
		}
	}
}

func TestFogStaysOutOfTheWater(t *testing.T) {
	s := rendertest.Scene(t, inkySea+"fog = { density = 0.2, color = [1, 0, 0] }", "camera.position=[0, -1, 5]", "camera.target=[0, -1, 0]")
	addGlowingBox(s, scene.Color{1, 1, 1}, mgl64.Vec3{0, -1, -0.5}, mgl64.Vec3{1, 1, 1})
	rendertest.Near(t, "a box under water", rendertest.New(t, s, 33, 33).Light().Middle(), afterInk(1+5), 0.01)
}

func TestSeaHidesASunThatHasSet(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, inkySea+`
light.sun = { type = "sun", position = [0, -0.05, -1], shadow = false }
camera = { position = [3, 2, -3] }
object.post = { shape = "box", scale = [1, 3, 1] }`, "water.agitation=4", "water.color=[0.1, 0.1, 0.1]")
	r := rendertest.New(t, s, 32, 32)
	for _, eye := range []string{"[3, 2, -3]", "[0, 1, 5]", "[1, -1, -3]"} {
		if green := brightest(r.Set("camera.position="+eye).Light(), 0, 32); green > 0 {
			t.Errorf("from %s, something has green %g", eye, green)
		}
	}
	s.Water = nil
	if green := brightest(r.Light(), 0, 32); green < 0.1 {
		t.Errorf("with no sea, the post has green %g", green)
	}
}

func TestSeaFoamDoesNotRepeatInAGrid(t *testing.T) {
	// A bed just under a nearly calm sea makes even foam everywhere. The view is five repeats of its texture wide.
	const pixels, longestShift = 160, 48
	s := rendertest.Scene(t, inkySea+`
camera = { position = [0, 9, 0], up = [0, 0, -1], height = 16 }
object.bed = { shape = "plane", position = [0, -0.02, 0], scale = 40 }`,
		"render.view=albedo", "water.agitation=0.02", "water.foam=25")
	light := rendertest.New(t, s, pixels, pixels).Light()
	var mean float64
	light.Each(func(x, y int) { mean += light.At(x, y)[0] / (pixels * pixels) })
	covariance := func(dx, dy int) (sum float64) {
		for y := range pixels - longestShift {
			for x := longestShift; x < pixels-longestShift; x++ {
				sum += (light.At(x, y)[0] - mean) * (light.At(x+dx, y+dy)[0] - mean)
			}
		}
		return sum
	}
	variance, greatest := covariance(0, 0), 0.0
	for dy := range longestShift {
		for dx := -longestShift; dx < longestShift; dx++ {
			if dx*dx+dy*dy > 25 {
				greatest = max(greatest, covariance(dx, dy)/variance)
			}
		}
	}
	t.Logf("the mean is %.2f, and the greatest autocorrelation %.2f", mean, greatest)
	if !(mean > 0.1 && greatest < 0.4) {
		t.Error("there is no foam, or it repeats")
	}
}

// At the ball's edge the water must not take the ball's depth for that of its bed, and so show the background.
func TestASilhouetteOverWaterHasNoBrightRimUnderMSAA(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 4, 1], fov = 30 }
render = { msaa = 4, background = [1, 1, 1] }
water = { size = 32, agitation = 0, local.size = 16 }
object.ball = { shape = "sphere", position = [0, 1, 0.25], material = { unlit = true, color = [0, 0, 0] } }`), 24, 24)
	withBall := brightest(rig.Light(), 0, 24)
	if without := brightest(rig.Set("object.ball.hidden=true").Light(), 0, 24); withBall > 1.05*without {
		t.Errorf("the brightest pixel has %g, and without the black ball %g", withBall, without)
	}
}

func TestALeeStaysCalmWhenANewGraphComesBetweenTicks(t *testing.T) {
	gputest.SkipIfShort(t)
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [2, 1, 0], target = [0, 0, 0] }
render.background = "sky"
water = { size = 32, tile = 8, local.size = 64 }
object.pen = { shape = "torus", scale = [4, 1, 4], barrier = true }`), 16, 16).After(0.1)
	before := rig.DrawImage()
	rig.Array("water.local") // keeping it loads a graph
	if after := rig.DrawImage(); string(after.Pix) != string(before.Pix) {
		t.Error("the picture has changed")
	}
}
