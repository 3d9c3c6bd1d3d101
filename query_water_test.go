package tarn_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

func TestRaysMeetTheSurfaceThatQueryWaterGives(t *testing.T) {
	for name, toml := range map[string]string{
		"tile":  "water = { size = 64, tile = 16, local.size = 64, agitation = 2, level = 3, current = [0.3, 0] }",
		"ocean": "water = { level = 3, ocean = { wave_height = 1.5, wavelength = 20 } }",
	} {
		t.Run(name, func(t *testing.T) {
			// The rays' hits say where to ask, so a second run of the same sea is asked.
			open := func() *rendertest.Rig {
				r := rendertest.New(t, rendertest.Scene(t, toml), 8, 8)
				gputest.Check(t, r.Drop(scene.Drop{Radius: 2, Height: 0.5}))
				return r.After(3.0 / 60)
			}
			const pointsOnRay = 40
			d, queries := dice{rand.New(rand.NewPCG(1, 1))}, open().After(1.0/60).Queries()
			var rays []tarn.Ray
			var hits []tarn.Hit
			var points []mgl64.Vec3
			var query water.Query
			for i := range 40 {
				side := float64(1 - i%2*2)
				ray := tarn.Ray{Origin: d.within(2), Direction: d.within(1)}
				ray.Origin[1], ray.Direction[1] = 3+2*side, -side*math.Pow(0.01, d.Float64())
				hit, isHit, err := queries.Raycast(ray, tarn.Filter{})
				if err != nil || !isHit || hit.Object != nil {
					t.Fatalf("%+v gives %+v, %v", ray, hit, err)
				}
				rays, hits = append(rays, ray), append(hits, hit)
				for j := range pointsOnRay { // from the hit back along the ray
					p := ray.Origin.Add(ray.Direction.Normalize().Mul(hit.Distance * (1 - float64(j)/pointsOnRay)))
					points, query.Points = append(points, p), append(query.Points, mgl64.Vec2{p[0], p[2]})
				}
			}
			r := open()
			gputest.Check(t, r.QueryWater(&query))
			r.After(3.0 / 60)
			relief := 0.0
			for i, sample := range query.Samples {
				hit, side := hits[i/pointsOnRay], math.Copysign(1, rays[i/pointsOnRay].Origin[1]-3)
				clearance := side * (points[i][1] - sample.Height)
				isWrongHit := i%pointsOnRay == 0 && (math.Abs(clearance) > 1e-3 || hit.Normal.Sub(sample.Normal.Mul(side)).Len() > 0.02)
				if isWrongHit || clearance < -0.02 {
					t.Fatalf("on the way to %+v, the surface at %v is %+v", hit, points[i], sample)
				}
				relief = max(relief, math.Abs(sample.Height-3))
			}
			if query.Tick != 4 || relief < 0.1 {
				t.Errorf("the query was of tick %d, and the waves reach %g m", query.Tick, relief)
			}
		})
	}
}

func TestQueriesMeetAPondAndNotTheLandBesideIt(t *testing.T) {
	s := rendertest.Scene(t, `
		water.ocean.inland = true
		water.pond = [{ outline = [[-5, -5], [5, -5], [5, 5], [-5, 5]], level = 20, wave_height = 0 }]
		object.raft = { shape = "box", position = [3, 20, 0] }`)
	r := rendertest.New(t, s, 8, 8)
	for _, c := range []struct {
		ray    tarn.Ray
		filter tarn.Filter
		want   float64 // the distance, or 0 for no hit
	}{
		{tarn.Ray{Origin: mgl64.Vec3{0, 30, 0}, Direction: mgl64.Vec3{0, -1, 0}}, tarn.Filter{}, 10},
		{tarn.Ray{Origin: mgl64.Vec3{0, 30, 0}, Direction: mgl64.Vec3{0, -1, 0}, Length: 9.9}, tarn.Filter{}, 0},
		{tarn.Ray{Origin: mgl64.Vec3{0, 30, 0}, Direction: mgl64.Vec3{0, -1, 0}}, tarn.Filter{SkipWater: true}, 0},
		{tarn.Ray{Origin: mgl64.Vec3{3, 30, 0}, Direction: mgl64.Vec3{0, -1, 0}}, tarn.Filter{}, 9.5},
		{tarn.Ray{Origin: mgl64.Vec3{9, 30, 0}, Direction: mgl64.Vec3{0, -1, 0}}, tarn.Filter{}, 0},
		// This one passes under the pond's edge, and comes up through its middle.
		{tarn.Ray{Origin: mgl64.Vec3{0, 19.5, -100}, Direction: mgl64.Vec3{0, 0.005, 1}}, tarn.Filter{}, 100},
	} {
		hit, _, err := r.Queries().Raycast(c.ray, c.filter)
		if err != nil || math.Abs(hit.Distance-c.want) > 0.01*c.want {
			t.Errorf("%+v gives %+v, %v", c.ray, hit, err)
		}
	}
	for center, want := range map[mgl64.Vec3]bool{{0, 20.9, 0}: true, {0, 21.1, 0}: false, {0, 12, 0}: true, {9, 20, 0}: false, {-5.5, 19, 0}: true} {
		hits, err := r.Queries().OverlapSphere(nil, center, 1, tarn.Filter{})
		if err != nil || (len(hits) == 1) != want || want && math.Abs(hits[0].Distance-(center[1]-20)) > 0.01 {
			t.Errorf("a sphere at %v gives %+v, %v", center, hits, err)
		}
	}
	held := r.Queries()
	s.Water.Ponds, s.Water.Ocean = nil, nil
	if _, err := held.OverlapSphere(nil, mgl64.Vec3{}, 1, tarn.Filter{}); err == nil {
		t.Error("queries that were made for other water gave no error")
	}
}

func BenchmarkRayAtWater(b *testing.B) {
	for _, toml := range []string{"water.agitation = 1", "water.ocean.wave_height = 2"} {
		r, err := tarn.New(rendertest.Scene(b, toml), tarn.Options{Width: 8, Height: 8})
		gputest.Check(b, err)
		gputest.Check(b, r.Advance(0.1))
		cast := func() {
			_, _, err = r.Queries().Raycast(tarn.Ray{Origin: mgl64.Vec3{0, 9, 0}, Direction: mgl64.Vec3{2, -1, 0}}, tarn.Filter{})
		}
		cast() // a driver may compile on first use
		b.Run(toml, func(b *testing.B) {
			for b.Loop() {
				cast()
			}
		})
		gputest.Check(b, err)
		gputest.Check(b, r.Close())
	}
}
