package water

import (
	"errors"
	"fmt"
	"maps"
	"math/bits"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/hull"
)

// bodies is what the sea knows of a world's objects.
type bodies struct {
	world    *gpuscene.Scene
	revision uint64
	massive  gpuscene.ObjectSelection
	hulls    map[*scene.Model]*hull.Hull
	floaters map[*scene.Object]*floater
	probe    heightProbe
	sent     inFlight[*floater]
	wakes    wakes
	dry      dryHulls
	shore    *scene.Texture
}

// DeclareIn is Declare for the renderer's world, whose objects then float, make wakes and stop waves.
// It adds buoyancy to the forces of their physics.
func (s *Sea) DeclareIn(g *graph.Graph, w *gpuscene.Scene, textures gpuscene.Textures) error {
	if err := s.begin(g, w.Source); err != nil {
		return err
	}
	b := &s.bodies
	b.world, b.shore, b.dry.drawn = w, shoreTexture(w.Source.Water), false
	w.Physics.AddForce(buoyancy{s})
	w.PlaceEachTick(g)
	s.addWakes(g)
	s.addSteps(g, s.addBarriers(g, textures))
	s.addProbes(g)
	return nil
}

func (b *bodies) stale() bool {
	return b.world != nil && (b.probesNeeded() > b.probe.capacity || b.shore != shoreTexture(b.world.Source.Water) || b.dryStale())
}

func (b *bodies) massiveObjects() []*scene.Object {
	return b.massive.Of(b.world, func(o *scene.Object) bool { return o.Mass > 0 })
}

func (b *bodies) probesNeeded() int {
	return probes * probes * len(b.massiveObjects())
}

func (b *bodies) hullOf(model *scene.Model) *hull.Hull {
	if b.hulls == nil {
		b.hulls = map[*scene.Model]*hull.Hull{}
	}
	if b.hulls[model] == nil {
		b.hulls[model] = hull.New(model)
	}
	return b.hulls[model]
}

func (b *bodies) floaterOf(o *scene.Object) *floater {
	if b.floaters == nil {
		b.floaters = map[*scene.Object]*floater{}
	}
	if b.floaters[o] == nil {
		b.floaters[o] = new(floater)
	}
	return b.floaters[o]
}

func (b *bodies) rigidOf(o *scene.Object) rigid { return b.floaterOf(o).rigidOf(o, b.hullOf(o.Model)) }

// forgetDeparted drops what was kept for objects and models that have left the world.
func (b *bodies) forgetDeparted() {
	if b.revision == b.world.Revision {
		return
	}
	b.revision = b.world.Revision
	models := map[*scene.Model]bool{}
	for _, o := range b.world.Source.Objects {
		models[o.Model] = true
	}
	maps.DeleteFunc(b.hulls, func(m *scene.Model, _ *hull.Hull) bool { return !models[m] })
	maps.DeleteFunc(b.floaters, func(o *scene.Object, _ *floater) bool { return b.world.ItemsOf(o) == nil })
}

// buoyancy is the force of a sea.
type buoyancy struct{ *Sea }

func (s buoyancy) Apply(dynamic []*physics.Body, seconds float64) {
	b := &s.bodies
	if b.world == nil || s.scene.Water == nil {
		return
	}
	b.forgetDeparted()
	for _, body := range dynamic {
		b.floaterOf(body.Object).step(b.rigidOf(body.Object), s.scene.Water.Level, seconds)
	}
}

// addProbes measures the water under each object with a mass.
func (s *Sea) addProbes(g *graph.Graph) {
	b := &s.bodies
	b.probe.capacity, b.probe.heightsOnly = 1<<bits.Len(uint(max(b.probesNeeded(), 1024))), true
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		sent := b.sent.at(clock.Tick + 1)
		*sent, b.probe.points = (*sent)[:0], b.probe.points[:0]
		for _, o := range b.massiveObjects() {
			if len(b.probe.points) < b.probe.capacity {
				if !finite(o.Position.Len(), o.Velocity.Len(), o.Spin.Len()) {
					return fmt.Errorf("the motion of object %q is no longer finite; check its mass, thrust and steering", o.Name)
				}
				body := b.rigidOf(o)
				for i := range probes * probes {
					b.probe.add(s, body.probe(i))
				}
				*sent = append(*sent, b.floaterOf(o))
			}
		}
		return nil
	})
	b.probe.declare(g, s, "probes", func(tick int64, readings []reading) {
		for i, f := range *b.sent.at(tick) {
			for j := range f.heights {
				f.heights[j] = float64(readings[i*len(f.heights)+j].Height)
			}
		}
	})
}

// Push gives an object with a mass an impulse, in newton seconds, at a point of the world.
func (s *Sea) Push(o *scene.Object, impulse, at mgl64.Vec3) error {
	switch {
	case o == nil || o.Model == nil:
		return errors.New("push: there is no object, or it has no model")
	case !(o.Mass > 0):
		return fmt.Errorf("push: object %q has no mass; give it one, or set its velocity", o.Name)
	case !finite(impulse[:]...) || !finite(at[:]...):
		return fmt.Errorf("push: the impulse %v or its point %v is not finite", impulse, at)
	}
	if s.bodies.hulls[o.Model] == nil {
		if err := o.Model.Check(); err != nil {
			return fmt.Errorf("push: object %q: its model: %w", o.Name, err)
		}
	}
	body := newRigid(o, s.bodies.hullOf(o.Model), o.Scale)
	turn := body.toOwn(at.Sub(o.Position).Sub(body.centre).Cross(impulse))
	body.accelerate(impulse.Mul(1/o.Mass), divide(turn, body.gyration.Mul(o.Mass)))
	return nil
}
