package tarn

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

// sea is the renderer's water.
type sea struct {
	*water.Sea
	// wet says that the present graph has the water in it.
	wet bool
}

// Stale reports whether the water needs another graph.
func (s *sea) Stale() bool { return s.wet && s.Sea.Stale() }

// seaTextures lists the textures that the water reads.
func (r *Renderer) seaTextures() []*scene.Texture {
	if w := r.world.Scene.Water; w != nil && w.Barrier != nil {
		return []*scene.Texture{w.Barrier.Texture}
	}
	return nil
}

// simulateSea adds the water's ticks. It is called for every graph, with water or without.
func (r *Renderer) simulateSea(g *graph.Graph) error {
	if r.sea.Sea == nil {
		r.sea.Sea = water.NewSea(r.options.Seed)
	}
	if r.sea.wet = r.world.Scene.Water != nil; !r.sea.wet {
		r.world.Forces = nil
		return nil
	}
	return r.sea.DeclareIn(g, r.world, r.textures)
}

// drawSea adds the passes that draw the surface.
func (r *Renderer) drawSea(g *graph.Graph, stage *draw.Stage) { r.sea.Draw(g, stage) }

// seaStats fills in the water's figures.
func (r *Renderer) seaStats(stats *Stats) {
	if r.sea.wet {
		stats.WaterOrigin = r.sea.Origin()
	}
}

// Drop disturbs the water at the next tick, whatever the drop's Tick. One that is not Tiled has no
// effect outside the local field. A drop that is not finite is an error, and changes nothing.
func (r *Renderer) Drop(d scene.Drop) error {
	if err := r.needWater(); err != nil {
		return err
	}
	return r.sea.Drop(d)
}

// QueryWater measures the surface at the query's points in the next tick, and returns at once. The
// Advance that runs the second tick after that fills in the query's Samples and Tick.
func (r *Renderer) QueryWater(q *water.Query) error {
	if err := r.needWater(); err != nil {
		return err
	}
	return r.sea.Ask(q)
}

// Push gives an object with a mass an impulse, in newton seconds, at a point of the world. For a steady
// push, set the object's Thrust and Steering.
func (r *Renderer) Push(o *scene.Object, impulse, at mgl64.Vec3) error {
	if err := r.alive(); err != nil {
		return err
	}
	return r.sea.Push(o, impulse, at)
}

func (r *Renderer) needWater() error {
	if err := r.alive(); err != nil || r.world.Scene.Water != nil {
		return err
	}
	return water.ErrNoWater
}
