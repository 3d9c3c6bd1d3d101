package water

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
)

func TestAHundredStepsEqualTheFormula(t *testing.T) {
	s := still(50)
	s.Water.Constants = scene.NewWaterConstants()
	s.Water.Drops = []*scene.Drop{{Position: mgl64.Vec2{-0.2, 1.3}, Radius: 0.6, Height: 0.1, Tick: 3, Tiled: true}}
	got := newRig(t, s).tick(103).dump("water.tiled")
	want := newReference(50, -0.2/texel, 1.3/texel, 0.6/texel, 0.1).step(*s.Water.Constants, 100)
	var worst float64
	for i, state := range got.texels {
		worst = max(worst, math.Abs(float64(state[0])-want.height[i]), math.Abs(float64(state[1])-want.velocity[i]))
	}
	near(t, "error over peak", worst/slices.Max(want.height), 0, 1e-4)
}

func TestAHundredThousandStepsKeepTheLevel(t *testing.T) {
	gputest.SkipIfShort(t)
	s := still(16)
	s.Water.Agitation, s.Water.Rain = 1, 1
	s.Water.WaveSpeed, s.Water.Damping = 224, 4.0/50 // 50 steps a tick, each damped as by default
	tile := newRig(t, s).tick(2000).dump("water.tiled")
	near(t, "mean level", tile.sum(func(_, _, h float64) float64 { return h })/256, 0, 1e-5)
	near(t, "peak", tile.peak(), 0.05, 0.0499)
}

func TestWavesRunAtTheSetSpeed(t *testing.T) {
	for _, c := range []struct {
		size            int
		tickRate, speed float64
	}{{128, 60, 1.5}, {128, 20, 3}, {256, 60, 3}, {256, 20, 1.5}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			s := still(c.size)
			s.TickRate, s.Water.Tile, s.Water.WaveSpeed = c.tickRate, 16, c.speed
			side := 16 / float64(c.size)
			s.Water.Drops = []*scene.Drop{{Position: mgl64.Vec2{side / 2, side / 2}, Radius: 4 * side, Height: 0.1, Tiled: true}}
			r, ticks := newRig(t, s), int(3/c.speed*c.tickRate)
			first := crest(r.tick(ticks).dump("water.tiled"))
			second := crest(r.tick(ticks).dump("water.tiled"))
			near(t, "speed over setting", (second-first)*side*c.tickRate/float64(ticks)/c.speed, 1, 0.03)
		})
	}
}

// crest is the distance along +X of the highest point, between texels.
func crest(g grid) float64 {
	best := 1
	for x := range g.size / 2 {
		if g.at(x, 0) > g.at(best, 0) {
			best = x
		}
	}
	before, top, after := g.at(best-1, 0), g.at(best, 0), g.at(best+1, 0)
	return float64(best) + (before-after)/(2*(before-2*top+after))
}

func TestLongWavesDieInTheSetTime(t *testing.T) {
	s := still(64)
	s.Water.Damping, s.Water.WaveSpeed = 2, 4 // the longest wave has a period of 2 s
	s.Water.Drops = []*scene.Drop{{Radius: 3, Height: 0.1, Tiled: true}}
	r := newRig(t, s)
	longest := func(g grid) float64 {
		return g.sum(func(x, _, h float64) float64 { return h * math.Cos(2*math.Pi*x/64) })
	}
	first := longest(r.tick(1).dump("water.tiled"))
	near(t, "share left", longest(r.tick(120).dump("water.tiled"))/first, 1/math.E, 0.02)
}

func TestWindKeepsTheWavesAsTheyStart(t *testing.T) {
	s := still(96)
	s.Water.Agitation = 1
	r := newRig(t, s)
	first, later := r.dump("water.tiled").energy(), 0.0
	for range 4 {
		later += r.tick(240).dump("water.tiled").energy() / 4
	}
	near(t, "later height over first", math.Sqrt(later/first), 1, 0.3)
}

func TestUnstableSettingsAreRefusedWithTheLimit(t *testing.T) {
	fast, stiff := still(16), still(16)
	fast.Water.WaveSpeed = 1000
	stiff.Water.Constants = scene.NewWaterConstants()
	stiff.Water.Constants.K = 2.6
	for want, s := range map[string]*scene.Scene{"limit is 288": fast, "below 2.569": stiff, "no water": scene.New()} {
		if err := NewSea(0).Declare(new(graph.Graph), s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}

func TestABadDisturbanceIsAnErrorAndChangesNothing(t *testing.T) {
	run := func(bad ...float64) grid {
		r := newRig(t, still(32))
		gputest.Check(t, r.Drop(*scene.NewDrop()))
		r.tick(5)
		for _, v := range bad {
			for _, d := range []scene.Drop{{Radius: v, Height: 1}, {Radius: 1, Height: v}, {Position: mgl64.Vec2{0, v}, Radius: 1, Height: 1}} {
				if r.Drop(d) == nil {
					t.Errorf("%+v was accepted", d)
				}
			}
			box := addBox(scene.New(), mgl64.Vec3{1, 1, 1}, 1)
			if r.Push(box, mgl64.Vec3{v}, mgl64.Vec3{}) == nil || r.Ask(&Query{Points: []mgl64.Vec2{{v}}}) == nil {
				t.Errorf("a push or a query of %g was accepted", v)
			}
		}
		return r.tick(5).dump("water.local")
	}
	if clean := run(); clean.peak() == 0 || !slices.Equal(run(math.NaN(), math.Inf(1), math.Inf(-1), 1e300).texels, clean.texels) {
		t.Error("the water differs")
	}
}

// Drops fall independently, so the energy of their waves grows as their number does.
func TestHeavyRainRaisesWavesInProportion(t *testing.T) {
	energy := func(rain float64) float64 {
		s := still(128)
		s.Water.Rain = rain
		return newRig(t, s).tick(60).dump("water.tiled").energy() / rain
	}
	light := energy(20)
	for _, rain := range []float64{400, 10000} {
		near(t, fmt.Sprint("the energy of a drop in a rain of ", rain), energy(rain)/light, 1, 0.25)
	}
}
