package particles_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

type particle struct {
	position, velocity vec
	age                float64
}

func vecOf(v []float32) vec { return vec{float64(v[0]), float64(v[1]), float64(v[2])} }

func decode(rows [][7]float32) (all []particle) {
	for _, row := range rows {
		all = append(all, particle{vecOf(row[:]), vecOf(row[3:]), float64(row[6])})
	}
	return all
}

// alone is a system with a graph and no renderer.
type alone struct {
	t      testing.TB
	runner *graph.Runner
	system *particles.System
}

func newAlone(t testing.TB) *alone { return &alone{t: t, runner: gputest.Load(t, new(graph.Graph))} }

// start begins a system afresh, from the keys of its table.
func (a *alone) start(tickRate float64, keys string) *scene.Particles {
	a.t.Helper()
	settings, g := rendertest.Scene(a.t, "[particles.p]\n"+keys).Particles[0], new(graph.Graph)
	a.system = new(particles.System)
	gputest.Check(a.t, a.system.Declare(g, settings, particles.Options{TickRate: tickRate}))
	g.Keep(a.system.Rows)
	gputest.Check(a.t, a.runner.Load(g))
	return settings
}

func (a *alone) after(ticks int) []particle {
	a.t.Helper()
	gputest.Tick(a.t, a.runner, ticks)
	gputest.Check(a.t, a.runner.Frame(1))
	return decode(gputest.Read[[7]float32](a.t, a.runner, a.system.Rows))
}

// world is a renderer whose system is named p.
type world struct {
	*rendertest.Rig
	t testing.TB
}

func newWorld(t testing.TB) world { return world{rendertest.New(t, scene.New(), 8, 8), t} }

// start shows a scene with its objects hidden, which saves compiling their materials.
func (w world) start(s *scene.Scene) *scene.Scene {
	w.t.Helper()
	for _, o := range s.Objects {
		o.Hidden = true
	}
	return w.Show(s).Scene()
}

// fresh returns a world with a scene file, at tick 0.
func fresh(t testing.TB, toml string, sets ...string) world {
	t.Helper()
	w := newWorld(t)
	w.start(rendertest.Scene(t, toml, sets...))
	return w
}

func (w world) after(ticks int) []particle {
	w.t.Helper()
	return decode(graph.As[[7]float32](w.After(float64(ticks) / w.Scene().TickRate).Array("particles.p").Data))
}

func (w world) hits() int64 {
	w.t.Helper()
	stats, err := w.Stats()
	gputest.Check(w.t, err)
	return stats.Particles["p"].Hits
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s: got %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

func nearVec(t testing.TB, what string, got, want vec, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Len() <= tolerance) {
		t.Fatalf("%s: got %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

func share(all []particle, is func(particle) bool) (found float64) {
	for _, p := range all {
		if is(p) {
			found++
		}
	}
	return found / float64(len(all))
}

func alive(p particle) bool { return p.age >= 0 }
