package lit_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/rendertest"
)

// occludedFloor is lit by ambient light alone.
const occludedFloor = `
render = { ambient = [1, 1, 1], ambient_occlusion = true }
object.floor = { shape = "plane", scale = 200 }
`

const occlusionWidth, occlusionHeight = 161, 121 // odd, so that half the size is rounded

// visibilityOf returns a frame, and a function that gives a pixel's share of the light that it has without occlusion.
func visibilityOf(rig *rendertest.Rig) (rendertest.Light, func(x, y int) float64) {
	open := rig.Set("render.ambient_occlusion = false").Light()
	occluded := rig.Set("render.ambient_occlusion = true").Light()
	return occluded, func(x, y int) float64 { return occluded.At(x, y)[1] / open.At(x, y)[1] }
}

func TestOcclusionLeavesAnOpenPlane(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, occludedFloor), occlusionWidth, occlusionHeight)
	for _, camera := range []string{
		"{ position = [0.1, 3, 0.2], height = 0 }", "{ position = [2, 2, 3], height = 0 }", "{ position = [1, 0.05, 4], height = 0 }",
		"{ position = [1, 0.3, 4], up = [1, 2, 0], height = 0 }", "{ position = [2, 4, 3], height = 3 }", "{ position = [2, 2, 30], height = 1 }",
	} {
		img, visibility := visibilityOf(rig.Set("camera = " + camera))
		onFloor := 0
		img.Each(func(x, y int) {
			got := visibility(x, y)
			if math.IsNaN(got) { // the background is black
				return
			}
			onFloor++
			if math.Abs(got-1) > 0.02 {
				t.Fatalf("with the camera %s, pixel %d, %d keeps %.3f of its light", camera, x, y, got)
			}
		})
		if onFloor < len(img.Pixels)/3 {
			t.Errorf("the camera %s sees the floor in only %d pixels", camera, onFloor)
		}
	}
}

// castVisibility is the cosine-weighted share of rays from a point of the floor that go a radius without a hit.
func castVisibility(from vec, radius float64, distanceTo func(rendertest.Ray) float64) float64 {
	const rays, goldenAngle = 400, 2.39996323
	open := 0.0
	for i := range rays {
		sine := math.Sqrt((float64(i) + 0.5) / rays)
		z, x := math.Sincos(goldenAngle * float64(i))
		if distanceTo(rendertest.Ray{From: from, Direction: vec{sine * x, math.Sqrt(1 - sine*sine), sine * z}}) > radius {
			open++
		}
	}
	return open / rays
}

func distanceToCorner(r rendertest.Ray) float64 {
	return min(r.Box(vec{0, 2, -1.5}, vec{20, 4, 1}), r.Box(vec{-1.5, 2, 0}, vec{1, 4, 20}))
}

func distanceToBall(r rendertest.Ray) float64 {
	const radius = 0.5
	center := vec{0, radius, 0}
	normal, hits := r.Sphere(center, radius)
	distance := center.Add(normal.Mul(radius)).Sub(r.From).Dot(r.Direction)
	if hits && distance > 0 {
		return distance
	}
	return math.Inf(1)
}

func TestOcclusionMatchesRaysCastInGo(t *testing.T) {
	const corner = `
camera = { position = [2, 2.5, 2.4], target = [-0.4, 0, -0.4] }
object.back = { shape = "box", position = [0, 2, -1.5], scale = [20, 4, 1] }
object.side = { shape = "box", position = [-1.5, 2, 0], scale = [1, 4, 20] }`
	const ball = `
camera = { position = [0, 1.3, 3.5], target = [0, 0.2, 0] }
object.ball = { shape = "sphere", position = [0, 0.5, 0] }`
	for name, c := range map[string]struct {
		objects    string
		distanceTo func(rendertest.Ray) float64
		tuning     tarn.Tuning
		sets       []string
	}{
		"a corner":               {corner, distanceToCorner, tarn.TuningGPU, nil},
		"a corner, deferred":     {corner, distanceToCorner, tarn.TuningSoftware, nil},
		"a corner, half a metre": {corner, distanceToCorner, tarn.TuningGPU, []string{"render.ambient_occlusion_radius = 0.5"}},
		"a corner, orthographic": {corner, distanceToCorner, tarn.TuningGPU, []string{"camera.height = 4"}},
		"a corner of thin walls": {corner, distanceToCorner, tarn.TuningGPU, []string{
			"object.back = { position = [0, 2, -1.005], scale = [20, 4, 0.01] }",
			"object.side = { shape = 'plane', position = [-1, 2, 0], rotation = [0, 0, -90], scale = [4, 1, 20] }",
		}},
		"a ball":            {ball, distanceToBall, tarn.TuningGPU, nil},
		"a ball, with MSAA": {ball, distanceToBall, tarn.TuningGPU, []string{"render.msaa = 4"}},
	} {
		t.Run(name, func(t *testing.T) {
			s := rendertest.Scene(t, occludedFloor+c.objects, c.sets...)
			options := tarn.Options{Width: 2 * occlusionWidth, Height: 2 * occlusionHeight, Quality: tarn.QualityMedium, Tuning: c.tuning}
			img, visibility := visibilityOf(rendertest.NewWith(t, s, options))
			showsFloor := func(x, y int) bool { return img.Ray(x, y).Ground() < c.distanceTo(img.Ray(x, y)) }
			worst, darkest, where := 0.0, 1.0, ""
			img.Each(func(x, y int) {
				point := img.Ray(x, y).At(img.Ray(x, y).Ground())
				// Further out, occluders are off the screen. A pixel on a silhouette shows two surfaces.
				if (x+y)%3 > 0 || !(point.Len() < 1.4) || !showsFloor(x-1, y-1) || !showsFloor(x+1, y-1) || !showsFloor(x, y) {
					return
				}
				got, want := visibility(x, y), castVisibility(point, s.Render.AmbientOcclusionRadius, c.distanceTo)
				darkest = min(darkest, want)
				if !(math.Abs(got-want) <= worst) {
					worst, where = math.Abs(got-want), fmt.Sprintf("%.2f has %.3f, and the rays %.3f", point, got, want)
				}
			})
			t.Logf("the greatest error is %.3f: %s", worst, where)
			if !(worst <= 0.1) || darkest > 0.45 {
				t.Errorf("the greatest error is %.3f, and the darkest point has %.2f", worst, darkest)
			}
		})
	}
}

func TestOcclusionLeavesDirectLightAndTranslucentThings(t *testing.T) {
	const wall = occludedFloor + `
camera = { position = [0, 2, 3] }
object.wall = { shape = "box", position = [0, 1, -0.5], scale = [9, 2, 1] }
`
	rig := rendertest.New(t, rendertest.Scene(t, wall), 48, 48)
	darkest := func(more string, sets ...string) float64 {
		img, visibility := visibilityOf(rig.Show(rendertest.Scene(t, wall+more, sets...)))
		least := 1.0
		img.Each(func(x, y int) { least = min(least, visibility(x, y)) })
		return least
	}
	if got := darkest(""); !(got < 0.8) {
		t.Errorf("the foot of the wall keeps %.2f of its ambient light", got)
	}
	if got := darkest(`light.sun = { type = "sun", position = [0, 1, 1] }`, "render.ambient = [0, 0, 0]"); got != 1 {
		t.Errorf("sunlight is dimmed to %.2f", got)
	}
	if got := darkest("", "object.floor.material.alpha = 'blend'", "object.wall.material.unlit = true"); got != 1 {
		t.Errorf("a floor that blends is dimmed to %.2f", got)
	}
}
