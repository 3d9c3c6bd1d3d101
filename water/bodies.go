package water

import (
	"fmt"
	"math/bits"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// bodies is what the sea knows of a world's objects.
type bodies struct {
	world    *gpuscene.Scene
	buoyancy physics.Buoyancy
	massive  gpuscene.ObjectSelection
	probe    heightProbe
	sent     inFlight[*physics.Floater]
	wakes    wakes
	dry      dryHulls
	shore    *scene.Texture
	// pushed holds the hulls for Sea.Push, which needs no world.
	pushed physics.Hulls
}

// DeclareIn is Declare for the renderer's world, whose objects then float, make wakes and stop waves.
// It adds buoyancy to the forces of their physics.
func (s *Sea) DeclareIn(g *graph.Graph, w *gpuscene.Scene, textures gpuscene.Textures) error {
	if err := s.begin(g, w.Source); err != nil {
		return err
	}
	b := &s.bodies
	b.world = w
	b.shore = shoreTexture(w.Source.Water)
	b.dry.drawn = false
	if err := b.findBoats(); err != nil {
		return err
	}
	b.buoyancy.Level = s.level
	w.Physics.AddForce(&b.buoyancy)
	w.PlaceEachTick(g)
	s.addWakes(g)
	s.addSteps(g, s.addBarriers(g, textures))
	s.addProbes(g)
	return nil
}

// level is the height of the surface at rest, if the sea is still that of its world.
func (s *Sea) level() (level float64, hasWater bool) {
	if s.bodies.world == nil || s.scene.Water == nil {
		return 0, false
	}
	return s.scene.Water.Level, true
}

func (b *bodies) stale() bool {
	if b.world == nil {
		return false
	}
	if b.findBoats() != nil { // declaring the sea again reports the error
		return true
	}
	return b.probesNeeded() > b.probe.capacity || b.shore != shoreTexture(b.world.Source.Water) || b.dry.stale()
}

const probesPerBody = physics.ProbesAcross * physics.ProbesAcross

func (b *bodies) probesNeeded() int {
	return probesPerBody * len(b.massive.Of(b.world, func(o *scene.Object) bool { return o.Mass > 0 }))
}

// addProbes measures the water under each object with a mass, and hands the heights to its floater.
func (s *Sea) addProbes(g *graph.Graph) {
	const fewestProbes = 1024
	b := &s.bodies
	b.probe.capacity = 1 << bits.Len(uint(max(b.probesNeeded(), fewestProbes)))
	b.probe.heightsOnly = true
	g.Prepare(graph.EachTick, func(clock graph.Clock) error { return s.placeProbes(b.sent.at(clock.Tick + 1)) })
	b.probe.declare(g, s, "probes", func(tick int64, readings []reading) {
		for i, floater := range *b.sent.at(tick) {
			for j, r := range readings[i*probesPerBody:][:probesPerBody] {
				floater.Heights[j] = float64(r.Height)
			}
		}
	})
}

// placeProbes lists the probes of this tick, and the floaters that they are for.
func (s *Sea) placeProbes(sent *[]*physics.Floater) error {
	b := &s.bodies
	clear(*sent)
	*sent = (*sent)[:0]
	b.probe.points = b.probe.points[:0]
	for _, body := range b.world.Physics.Dynamic() {
		if len(b.probe.points) >= b.probe.capacity {
			break
		}
		o := body.Object
		if !finite(o.Position.Len(), o.Velocity.Len(), o.Spin.Len()) {
			return fmt.Errorf("the motion of object %q is no longer finite; check its mass, thrust and steering", o.Name)
		}
		probes, err := body.Probes()
		if err != nil {
			return err
		}
		b.probe.addGrid(s, &probes)
		*sent = append(*sent, body.Floater())
	}
	return nil
}

// Push gives an object with a mass an impulse, in newton seconds, at a point of the world.
func (s *Sea) Push(o *scene.Object, impulse, at mgl64.Vec3) error {
	return physics.Push(&s.bodies.pushed, o, impulse, at)
}
