package tarn

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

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

// Push gives an object with a mass an impulse, in newton seconds, at a point of the world. With physics, a child
// passes it on to its root. For a steady push in water, set the object's Thrust and Steering.
func (r *Renderer) Push(o *scene.Object, impulse, at mgl64.Vec3) error {
	if err := r.alive(); err != nil {
		return err
	}
	world := r.context.Scene
	var body *physics.Body
	if world.IsLinked(o) {
		body = world.BodyOf(o)
	}
	return world.Physics.Push(o, body, impulse, at)
}

// Emit fires a burst of particles at the start of the next tick. It takes the slots that the system filled longest ago,
// even if their particles still live. A tick has up to 4,096 bursts.
func (r *Renderer) Emit(burst particles.Burst) error {
	const maxBursts = 4096
	if err := r.alive(); err != nil {
		return err
	}
	if err := burst.Check(r.Scene()); err != nil {
		return fmt.Errorf("emit: %w", err)
	}
	if len(r.bursts) == maxBursts {
		return fmt.Errorf("emit: the next tick already has the limit of %d bursts; Advance first", maxBursts)
	}
	r.bursts = append(r.bursts, burst)
	return nil
}

func (r *Renderer) needWater() error {
	if err := r.alive(); err != nil || r.context.Scene.Source.Water != nil {
		return err
	}
	return water.ErrNoWater
}

// OnHits sets the function that gets the collisions of particles whose Events is above 0; nil stops
// them. Ticks with no hits are left out, and the rest come in order, as the device finishes them, from
// within Advance, Draw and Finish. After Finish all have come. The function is one of the [Renderer]'s callbacks.
func (r *Renderer) OnHits(receive func(particles.Hits)) { r.onHits = receive }

func (r *Renderer) deliverHits(hits particles.Hits) {
	if r.onHits != nil {
		r.onHits(hits)
	}
}
