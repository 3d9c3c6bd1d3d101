package tarn_test

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
)

const hailstorm = `
[object.drum]
shape = "box"
scale = 4
spin = [0, 30, 50]
hidden = true
[particles.hail]
count = 500
rate = 900
life = 0.5
spread = 30
collide = true
events = 1000
blend = "alpha"
[cloth.flag]
grid = [6, 4]
wind = [5, 0, 1]
[cloth.rag]
grid = [3, 3]
pin = "none"
`

func TestHitEventsMatchTheCount(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, hailstorm), 8, 8)
	var received, lost, lastTick int64
	r.OnHits(func(hits particles.Hits) {
		if hits.Tick <= lastTick || hits.System.Name != "hail" || hits.List[0].Object.Name != "drum" ||
			!slices.IsSortedFunc(hits.List, func(a, b particles.Hit) int { return a.Slot - b.Slot }) {
			t.Errorf("after tick %d came %+v", lastTick, hits)
		}
		received, lost, lastTick = received+int64(len(hits.List)), lost+int64(hits.Lost), hits.Tick
	})
	for _, capacity := range []int{1000, 5} {
		r.Scene().Particles[0].Events = capacity
		stats, err := r.After(1).Stats()
		gputest.Check(t, err)
		if hits := stats.Particles["hail"].Hits; hits < 1000 || received+lost != hits || (lost > 0) != (capacity == 5) || lastTick != stats.Ticks {
			t.Errorf("room for %d: %d hits, %d received, %d lost, up to tick %d", capacity, hits, received, lost, lastTick)
		}
	}
}

func TestSwarmsAreTheSameAtAnyFrameRate(t *testing.T) {
	state := func(seed uint64, frames int) []byte {
		r, err := tarn.New(rendertest.Scene(t, hailstorm), rendertest.Options(t, tarn.Options{Width: 8, Height: 8, Seed: seed}))
		gputest.Check(t, err)
		defer r.Close()
		for frame := range frames {
			if frames > 1 {
				gputest.Check(t, r.Resize(8+frame/10, 8))
				gputest.Check(t, r.Draw())
			}
			gputest.Check(t, r.Advance(1/float64(frames)))
		}
		hail, err := r.Dump("particles.hail")
		gputest.Check(t, err)
		flag, err := r.Dump("cloth.flag")
		gputest.Check(t, err)
		return slices.Concat(hail.Data, flag.Data)
	}
	want := state(1, 1)
	if !bytes.Equal(state(1, 23), want) || !bytes.Equal(state(1, 77), want) {
		t.Error("the state depends on the frames")
	}
	if bytes.Equal(state(2, 1), want) {
		t.Error("the seed changes nothing")
	}
}

func TestBadSwarmsAreNamedAndLoseNothing(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, "[particles.hail]\nsize = 0\n[cloth.flag]\ngrid = [2, 2]\ncollide = false"), 8, 8).After(0.5)
	want, hail, flag := r.Array("particles.hail").Data, r.Scene().Particles[0], r.Scene().Cloths[0]
	spoilers := map[string]func(){
		"particles.hail.drag":    func() { hail.Drag = math.NaN() },
		"particles.hail.follow":  func() { hail.Follow = scene.NewObject("stranger", scene.Box()) },
		"particles.hail.count":   func() { hail.Count = r.Device().Info().Memory/64 + 1 },
		"particles.hail.attract": func() { hail.Attractors = []*scene.Attractor{nil} },
		"cloth.flag.wind":        func() { flag.Wind[1] = math.Inf(1) },
	}
	for key, spoil := range spoilers {
		goodHail, goodFlag := *hail, *flag
		spoil()
		if err := r.Advance(1); err == nil || !strings.Contains(err.Error(), key) {
			t.Errorf("got %v, want %s", err, key)
		}
		*hail, *flag = goodHail, goodFlag
		if !bytes.Equal(r.Array("particles.hail").Data, want) {
			t.Errorf("%s lost the state", key)
		}
	}
	refused := rendertest.Scene(t, "[particles.hail]\ncount = 7\n[particles.snow]")
	refused.Particles[1].Count = r.Device().Info().Memory/64 + 1
	if r.SetScene(refused) == nil || !bytes.Equal(r.Array("particles.hail").Data, want) {
		t.Error("a scene that should be refused lost the state")
	}
}

func TestUnnamedSystemsKeepTheirState(t *testing.T) {
	s := scene.New()
	s.Particles = []*scene.Particles{scene.NewParticles(""), scene.NewParticles("")}
	r := rendertest.New(t, s, 8, 8).After(1)
	s.Particles = []*scene.Particles{scene.NewParticles(""), s.Particles[1]}
	r.After(0.5)
	for name, want := range map[string]float64{"particles.#1": 1.5, "particles.#2": 0.5} {
		if age := graph.As[float32](r.Array(name).Data)[6]; math.Abs(float64(age)-want) > 1e-4 {
			t.Errorf("%s is %g s old, want %g", name, age, want)
		}
	}
}

func TestSprayDentsTheWaterAndEnds(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
		[water]
		size = 32
		tile = 8
		agitation = 0
		local = { size = 64 }
		[particles.rain]
		count = 50
		position = [2.1, 0.3, -0.9]
		size = 0`), 8, 8)
	deepest := func() (x, z, depth float64) {
		for i, texel := range graph.As[[2]float32](r.Array("water.local").Data) {
			if d := -float64(texel[0]); d > depth {
				x, z, depth = float64(i%64-32)/4, float64(i/64-32)/4, d
			}
		}
		return x, z, depth
	}
	r.After(0.2)
	if _, _, depth := deepest(); depth != 0 {
		t.Errorf("a dent of %g before they land", depth)
	}
	stats, err := r.After(0.1).Stats()
	gputest.Check(t, err)
	if x, z, depth := deepest(); math.Hypot(x-2, z+1) > 0.3 || depth < 1e-3 || stats.Particles["rain"].Alive != 0 {
		t.Errorf("a dent of %g at %g, %g, with %+v", depth, x, z, stats.Particles)
	}
}

func TestSwarmsAllocateNothing(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, hailstorm), 8, 8)
	r.OnHits(func(particles.Hits) {})
	frame := func() {
		if r.Advance(1.0/60) != nil || r.Draw() != nil {
			t.Fatal("a frame failed")
		}
	}
	for range 60 {
		frame()
	}
	if allocations := testing.AllocsPerRun(30, frame); allocations > 0 && !gputest.Race {
		t.Errorf("%g allocations a frame", allocations)
	}
}

func TestANewSystemFiresWhateverItsName(t *testing.T) {
	r := rendertest.New(t, scene.New(), 8, 8)
	check := func(what string, wantAge float64) {
		t.Helper()
		stats, err := r.After(0.1).Stats()
		gputest.Check(t, err)
		for name, figures := range stats.Particles {
			age := float64(graph.As[float32](r.Array("particles." + name).Data)[6])
			if figures.Alive != 50 || math.Abs(age-wantAge) > 1e-4 {
				t.Errorf("%s: %d of %q are alive, at an age of %g, want 50 at %g", what, figures.Alive, name, age, wantAge)
			}
		}
	}
	explosion := func(name string) []*scene.Particles {
		p := scene.NewParticles(name)
		p.Count, p.Life, p.Size = 50, 0.5, 0
		return []*scene.Particles{p}
	}
	reload := func(list []*scene.Particles) {
		s := scene.New()
		s.Particles = list
		r.Show(s)
	}
	for _, name := range []string{"", "bang"} {
		r.Scene().Particles = explosion(name)
		check("the first", 0.1)
		r.Scene().Particles = explosion(name)
		check("in place of a live one", 0.1)
		r.After(1).Scene().Particles = explosion(name)
		check("in place of a spent one", 0.1)
		r.After(1)
		reload(explosion(name))
		check("in another scene, after a spent one", 0.1)
	}
	reload(explosion("bang"))
	check("in another scene, where it carries on", 0.2)
}
