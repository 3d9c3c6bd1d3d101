package taa_test

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

// ownMotion returns a function that gives the last frame's motion at a pixel, in pixels right and down. Its first call for
// a rig draws the frame again, in which nothing moves.
func ownMotion(rig *rendertest.Rig) func(x, y int) mgl64.Vec2 {
	texels := graph.As[[4]float32](rig.Array("taa.motion").Data)
	return func(x, y int) mgl64.Vec2 {
		texel := texels[y*side+x]
		return mgl64.Vec2{float64(texel[0]), float64(texel[1])}.Mul(side)
	}
}

func TestEachKindOfThingHasItsMotionVectors(t *testing.T) {
	const card = `object.card = { shape = "box", scale = [30, 30, 0.5], velocity = [120, 60, 0], material.unlit = true }`
	morph := func(s *scene.Scene) {
		mesh := *scene.Plane().Nodes[0].Meshes[0]
		mesh.Targets = []scene.MorphTarget{{Positions: slices.Repeat([]mgl32.Vec3{{2.0 / 30, 0, -1.0 / 30}}, len(mesh.Positions))}}
		s.Objects[0].Model, s.Objects[0].Morph = scene.NewModel(&mesh), []float64{0}
	}
	// Each moves by two metres along X and one along Y in a frame.
	for name, c := range map[string]struct {
		keys             []string
		setUp, eachFrame func(*scene.Scene)
	}{
		"an object":       {keys: []string{card}},
		"one that blends": {keys: []string{card, "object.card.material.opacity = 0.7"}},
		"a scatter":       {keys: []string{card, `scatter.card = { object = "card", displace.amount = 0 }`}},
		"a particle": {keys: []string{
			`particles.one = { count = 1, velocity = [120, 60, 0], gravity = [0, 0, 0], size = 40, life = 9 }`,
		}},
		"a morph": {
			[]string{`object.card = { shape = "plane", rotation = [90, 0, 0], scale = 30, material.unlit = true }`},
			morph, func(s *scene.Scene) { s.Objects[0].Morph[0]++ },
		},
	} {
		t.Run(name, func(t *testing.T) {
			rig := newRig(t, append([]string{pixelMetres}, c.keys...)...)
			if c.setUp != nil {
				c.setUp(rig.Scene())
			}
			rig.Light()
			ownMotion(rig)
			for range 2 {
				if c.eachFrame != nil {
					c.eachFrame(rig.Scene())
				}
				run(rig, 1)
			}
			at := ownMotion(rig)
			if got := at(side/2, side/2); got.Sub(mgl64.Vec2{2, -1}).Len() > 0.02 || at(0, 0).Len() > 0 {
				t.Errorf("it has moved by %.3f pixels, and the background by %.3f", got, at(0, 0))
			}
		})
	}
}

// Queries give the surface's height at two ticks, and the view is tilted so that a rise shows as motion up the image.
func TestWaterHasTheMotionVectorsOfItsWaves(t *testing.T) {
	const viewHeight = 4.0 // metres
	for name, keys := range map[string]string{
		"the tile": "water = { size = 32, tile = 32, agitation = 0.3, wave_speed = 6 }",
		"an ocean": "water.ocean = { wave_height = 0.3, wavelength = 12, choppiness = 0 }",
	} {
		t.Run(name, func(t *testing.T) {
			// The albedo view spares compiling the water's lighting.
			rig := newRig(t, keys, "camera = { position = [0, 20, 20], height = 4 }", "render.view = 'albedo'")
			img := rig.Light()
			ownMotion(rig)
			var pixels [][2]int
			var before, after water.Query
			for i := range 64 {
				x, y := 2+8*(i%8), 2+8*(i/8)
				point := img.Ray(x, y).At(img.Ray(x, y).Ground())
				pixels, before.Points = append(pixels, [2]int{x, y}), append(before.Points, mgl64.Vec2{point[0], point[2]})
			}
			after.Points = before.Points
			for _, query := range []*water.Query{&before, &after} {
				rig.After(2 * frameSeconds)
				gputest.Check(t, rig.QueryWater(query))
				run(rig, 1)
			}
			at := ownMotion(rig)
			rig.After(2 * frameSeconds)

			var missed, whole float64
			for i, pixel := range pixels {
				want := mgl64.Vec2{0, (before.Samples[i].Height - after.Samples[i].Height) * math.Sqrt(0.5) * side / viewHeight}
				missed += at(pixel[0], pixel[1]).Sub(want).LenSqr()
				whole += want.LenSqr()
			}
			t.Logf("the waves move by %.3f pixels, and the vectors miss %.2f of that", math.Sqrt(whole/64), math.Sqrt(missed/whole))
			if !(math.Sqrt(missed/whole) < 0.35) {
				t.Fail()
			}
		})
	}
}
