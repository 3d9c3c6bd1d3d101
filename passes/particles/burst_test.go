package particles_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
)

func (w world) emit(b particles.Burst) {
	w.t.Helper()
	b.System = w.Scene().Particles[0]
	gputest.Check(w.t, w.Emit(b))
}

func TestBurstsFlyFromWhereTheyAreFired(t *testing.T) {
	w := fresh(t, `particles.p = { count = 300, on_demand = true, burst = 30, life = 1, velocity = [0, 4, 0], position = [7, 7, 7], size = 0 }`)
	near(t, "the share alive in frame 0", share(w.after(0), alive), 0, 0)
	near(t, "the share alive with no burst", share(w.after(3), alive), 0, 0)
	wantFlown := func(all []particle, from, velocity vec, seconds float64, count int) {
		t.Helper()
		want := from.Add(velocity.Mul(seconds)).Add(vec{0, -9.81 * seconds * seconds / 2, 0})
		found := share(all, func(p particle) bool { return math.Abs(p.age-seconds) < 1e-5 && p.position.Sub(want).Len() < 1e-3 })
		near(t, "the particles of a burst", found*300, float64(count), 1e-6)
	}
	w.emit(particles.Burst{Position: vec{1, 2, 3}})
	w.emit(particles.Burst{Count: 150, Position: vec{-200, 0, 0}, Rotation: scene.Euler(0, 0, 90), Velocity: vec{0, 0, 1}})
	all := w.after(6)
	wantFlown(all, vec{1, 2, 3}, vec{0, 4, 0}, 0.1, 30)
	wantFlown(all, vec{-200, 0, 0}, vec{-4, 0, 1}, 0.1, 150)

	// There are 120 free slots, so this takes 20 of the oldest burst's.
	w.emit(particles.Burst{Count: 140})
	all = w.after(6)
	wantFlown(all, vec{1, 2, 3}, vec{0, 4, 0}, 0.2, 10)
	wantFlown(all, vec{-200, 0, 0}, vec{-4, 0, 1}, 0.2, 150)
	wantFlown(all, vec{}, vec{0, 4, 0}, 0.1, 140)

	// Within one tick too, the later burst wins.
	w.emit(particles.Burst{Count: 200})
	w.emit(particles.Burst{Count: 250, Position: vec{5, 0, 0}})
	all = w.after(6)
	wantFlown(all, vec{}, vec{0, 4, 0}, 0.1, 50)
	wantFlown(all, vec{5, 0, 0}, vec{0, 4, 0}, 0.1, 250)
	near(t, "the share alive after their life", share(w.after(60), alive), 0, 0)
}

func TestABadBurstIsRefused(t *testing.T) {
	w := fresh(t, "particles.p = { count = 10, on_demand = true, size = 0 }\nparticles.q = { size = 0 }")
	p, q := w.Scene().Particles[0], w.Scene().Particles[1]
	for want, burst := range map[string]particles.Burst{
		"has no system":            {},
		`"x" are not in the scene`: {System: scene.NewParticles("x")},
		"set on_demand":            {System: q},
		"the 10 slots":             {System: p, Count: 11},
		"is not finite":            {System: p, Velocity: vec{math.NaN()}},
	} {
		if err := w.Emit(burst); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	near(t, "the share alive", share(w.after(1), alive), 0, 0)
}

// They fall 1 m, which takes √(2 / g) seconds and gives √(2 g) metres a second.
func TestLandingInWaterIsAnEventOnlyIfAskedFor(t *testing.T) {
	const drops = `
		particles.p = { count = 8, position = [1, 1.5, 0], velocity = [2, 0, 0], collide = true, events = 16, size = 0 }
		water = { level = 0.5, size = 32, tile = 8, agitation = 0, local = { size = 32 } }`
	for _, sets := range [][]string{
		{},
		{"particles.p.water_events=true"},
		{"particles.p.water_events=true", "particles.p.collide=false", "water.ocean.wave_height=0"},
	} {
		w := fresh(t, drops, sets...)
		var got []particles.Hit
		w.OnHits(func(hits particles.Hits) { got = slices.Concat(got, hits.List) })
		near(t, "the share alive", share(w.after(30), alive), 0, 0)
		gputest.Check(t, w.Finish())
		near(t, "the events", float64(len(got)), float64(8*min(len(sets), 1)), 0)
		for slot, hit := range got {
			if hit.Slot != slot || !hit.IsWater || hit.Object != nil {
				t.Errorf("event %d is %+v", slot, hit)
			}
			nearVec(t, "the position", hit.Position, vec{1 + 2*math.Sqrt(2/9.81), 0.5, 0}, 2e-3)
			nearVec(t, "the normal", hit.Normal, vec{0, 1, 0}, 1e-4)
			near(t, "the speed", hit.Speed, math.Sqrt(2*9.81), 9.81/60)
		}
	}
}
