package tarn_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// The function adds a stone before tick 10, pushes it before tick 20, and removes it before tick 40. So it falls for
// 30 ticks, and moves sideways for 20.
func TestOnTickChangesTheSceneAlikeAtAnyFrameRate(t *testing.T) {
	var ends []mgl64.Vec3
	for _, frames := range []int{1, 24, 144} {
		r := rendertest.New(t, scene.New(), 8, 8)
		s, stone := r.Scene(), scene.NewObject("stone", scene.Box())
		stone.Mass, stone.Ballast = 2, 0
		var last int64
		r.OnTick(func(tick int64) error {
			if tick != last+1 || r.Time() != float64(last)/60 {
				t.Errorf("tick %d follows tick %d, at %g s", tick, last, r.Time())
			}
			last = tick
			switch tick {
			case 10:
				s.Objects = append(s.Objects, stone)
			case 20:
				return r.Push(stone, mgl64.Vec3{6, 0, 0}, stone.Position)
			case 40:
				s.Objects = nil
			}
			return nil
		})
		for range frames {
			r.After(1 / float64(frames))
		}
		want := mgl64.Vec3{3 * 20.0 / 60, -9.81 * (30 * 31 / 2) / 3600, 0}
		if last != 60 || stone.Position.Sub(want).Len() > 1e-6 {
			t.Errorf("at %d frames a second, after %d ticks the stone is at %v, want %v", frames, last, stone.Position, want)
		}
		ends = append(ends, stone.Position)
	}
	if len(slices.Compact(ends)) != 1 {
		t.Errorf("the ends differ in their bits: %v", ends)
	}
}

func TestAnErrorInOnTickStopsBeforeTheTick(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `object.box = { shape = "box", velocity = [60, 0, 0] }`), 8, 8)
	box, stop := r.Scene().Object("box"), errors.New("stop")
	r.OnTick(func(tick int64) error {
		if tick == 4 {
			return stop
		}
		return nil
	})
	if err := r.Advance(1); !errors.Is(err, stop) || r.Time() != 3.0/60 {
		t.Errorf("Advance gave %v, at %g s", err, r.Time())
	}
	r.OnTick(func(int64) error { return r.Advance(1) })
	wantError(t, "advancing within a tick", r.Advance(1), "Advance cannot be called from")
	r.OnTick(func(int64) error {
		box.Scale[0] = math.NaN()
		return nil
	})
	wantError(t, "a wrong scene", r.Advance(1), "object.box.scale")
	box.Scale[0] = 1
	r.OnTick(nil)
	wantAt(t, r.After(2.0/60), "box", mgl64.Vec3{5, 0, 0})

	r.OnTick(func(int64) error { return r.Close() })
	wantError(t, "closing within a tick", r.Advance(1), "after Close")
	gputest.Check(t, r.Close())
}
