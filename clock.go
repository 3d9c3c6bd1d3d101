package tarn

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

// Time returns the seconds that the next frame will show. It is the scene's StartTime, and then the ticks so far over
// its TickRate, so it jumps if either changes.
func (r *Renderer) Time() float64 {
	if r.context.Scene == nil {
		return 0
	}
	return r.context.Scene.Epoch + r.time/r.tickRate
}

// followClock tells the scene's mirror which frame is to come, and sets the clock if the scene has a new StartTime.
func (r *Renderer) followClock() {
	world, ticks := r.context.Scene, r.runner.Clock().Tick
	world.Coming = graph.Clock{Tick: ticks, Blend: r.time - float64(ticks-1)}
	if s := world.Source; s.StartTime != r.startTime && s.Check() == nil {
		r.startTime, r.frame = s.StartTime, nil
		world.SetClock(s.StartTime, ticks)
	}
}

// Snapshot returns the scene as the last tick left it, to be saved: its StartTime is the end of that tick, and its water
// has only the drops that are still to fall. It shares all else with the running scene, so use it before the next call.
func (r *Renderer) Snapshot() (*scene.Scene, error) {
	if err := r.sync(); err != nil {
		return nil, err
	}
	s, ticks := *r.Scene(), r.runner.Clock().Tick
	s.StartTime = max(r.context.Scene.Epoch+float64(ticks)/s.TickRate, 0)
	if s.Water == nil {
		return &s, nil
	}
	s.Water = new(*s.Water)
	s.Water.Drops = slices.DeleteFunc(slices.Clone(s.Water.Drops), func(d *scene.Drop) bool { return int64(d.Tick) < ticks })
	for i, drop := range s.Water.Drops {
		s.Water.Drops[i] = new(*drop)
		s.Water.Drops[i].Tick -= int(ticks)
	}
	return &s, nil
}
