package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/scene"
)

// Repeat makes the ambient waves periodic: in time after some seconds, and along x and z after some metres. 0 leaves
// either as it is. Call it before Declare.
//
// The tile repeats once it has forgotten its start, and in space only if the metres are a whole number of tiles.
func (s *Sea) Repeat(seconds, metres float64) {
	const longest = 1e9 // seconds or metres; a period that is longer, or no number, is never seen to repeat
	s.period.Seconds, s.period.Metres = 0, 0
	if seconds > 0 && seconds <= longest {
		s.period.Seconds = seconds
	}
	if metres > 0 && metres <= longest {
		s.period.Metres = metres
	}
}

// periodSteps is after how many of its steps the tile's weather repeats, or 0 if it does not.
func (s *Sea) periodSteps() int64 {
	if s.period.Seconds == 0 {
		return 0
	}
	return max(int64(math.Round(s.period.Seconds*s.stepping.stepsPerSecond)), 1)
}

// settlingTicks is how long the sea takes to forget its start, and so to repeat.
func (s *Sea) settlingTicks() int64 {
	const (
		residue = 1e-4 // the share of the start that may remain
		most    = 20000
	)
	if s.ocean != nil { // its waves are a function of time alone
		return 0
	}
	// The longest waves that oscillate last longest.
	for cycles := 1; cycles <= s.shape.tileSize/2; cycles++ {
		frequency, decay := s.stepping.Mode(2*math.Pi*float64(cycles)/float64(s.shape.tileSize), 0)
		if frequency > 0 && decay > 0 {
			return int64(min(math.Ceil(-math.Log(residue)/(decay*float64(s.stepping.substeps))), most))
		}
	}
	return most
}

// Looping is a scene's water as the Water of texanim's Options, with which a water_height texture can be baked. It is
// the open sea alone, without objects, barriers, listed drops or currents, and repeats with the flipbook.
type Looping struct{ Scene *scene.Scene }

// DeclareLoop is for texanim.Bake to call.
func (w Looping) DeclareLoop(g *graph.Graph, loop frame.Loop, maps []frame.HeightMap) (settlingTicks int64, err error) {
	if w.Scene == nil || w.Scene.Water == nil {
		return 0, ErrNoWater
	}
	alone := *w.Scene
	alone.Water, alone.TickRate = repeatable(*w.Scene.Water), loop.TickRate

	sea := NewSea(loop.Seed)
	extent := math.Inf(1)
	for _, m := range maps {
		extent = min(extent, m.Settings.Extent)
	}
	sea.Repeat(float64(loop.Ticks)/loop.TickRate, extent)
	if err := sea.Declare(g, &alone); err != nil {
		return 0, err
	}
	sea.addHeightMaps(g, maps)
	return sea.settlingTicks(), nil
}

// repeatable returns a copy of some water without all that would keep it from looping or tiling.
func repeatable(w scene.Water) *scene.Water {
	w.Drops, w.Barrier = nil, nil
	w.Current = mgl64.Vec2{}
	w.Flow, w.Ponds, w.Rivers = nil, nil, nil
	if w.Ocean != nil {
		open := *w.Ocean
		open.Inland = false
		w.Ocean = &open
		w.Rain = 0 // which falls only on an ocean's local field
	}
	return &w
}
