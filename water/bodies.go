package water

import (
	"fmt"
	"math/bits"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// bodies is what the sea knows of a world's objects.
type bodies struct {
	world    *gpuscene.Scene
	buoyancy physics.Buoyancy
	massive  gpuscene.ObjectSelection
	probe    heightProbe
	sent     inFlight[sentFloater]
	wakes    wakes
	dry      dryHulls
	shore    *scene.Texture
	shelter  shelter
	barriers *barriers // the tile's
	// pushed holds the hulls for Sea.Push, which needs no world.
	pushed physics.Hulls
}

// sentFloater is a body whose probes are on their way.
type sentFloater struct {
	*physics.Floater
	// spacing is the metres between the probes, along x and z.
	spacing mgl64.Vec2
}

// DeclareIn is Declare for the renderer's world, whose objects then float, make wakes and stop waves.
// It adds buoyancy to the forces of their physics.
func (s *Sea) DeclareIn(g *graph.Graph, w *gpuscene.Scene, textures gpuscene.Textures) error {
	if err := s.begin(g, w.Source, w.Epoch); err != nil {
		return err
	}
	b := &s.bodies
	b.world = w
	b.shore = shoreTexture(w.Source.Water)
	b.dry.floors = graph.Image{}
	if err := b.findBoats(); err != nil {
		return err
	}
	b.buoyancy.Level = s.level
	b.buoyancy.HasKeel = s.ocean != nil
	w.Physics.AddForce(&b.buoyancy)
	w.PlaceEachTick(g)
	s.addShelter(g, textures)
	if s.ocean != nil {
		s.addOcean(g, textures)
	} else {
		s.addWakes(g)
		s.addSteps(g, s.addBarriers(g, textures))
	}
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
	if !b.shelter.image.Valid() && b.shelter.land.mayExist(b.world) {
		return true
	}
	return b.probesNeeded() > b.probe.capacity || b.shore != shoreTexture(b.world.Source.Water) || b.dry.stale()
}

const probesPerBody = physics.ProbesAcross * physics.ProbesAcross

// probesNeeded counts those of the objects with a mass or whose lift is read, and in an ocean of some others.
func (b *bodies) probesNeeded() int {
	count := len(b.massive.Of(b.world, func(o *scene.Object) bool { return o.Mass > 0 }))
	count += len(b.world.Physics.Measured())
	if b.world.Source.Water.Ocean != nil {
		count += ocean.MaxDriven
	}
	return probesPerBody * count
}

// addProbes measures the water under each body that needs it, and hands the readings to its floater.
func (s *Sea) addProbes(g *graph.Graph) {
	const fewestProbes = 1024
	b := &s.bodies
	b.probe.capacity = 1 << bits.Len(uint(max(b.probesNeeded(), fewestProbes)))
	b.probe.heightsOnly = true
	g.Prepare(graph.EachTick, func(clock graph.Clock) error { return s.placeProbes(b.sent.at(clock.Tick + 1)) })
	sea := s.ocean // as it is in this graph, whose last readings may arrive in the next
	b.probe.declare(g, s, "probes", func(tick int64, r readings) {
		for i, sent := range *b.sent.at(tick) {
			if sea != nil {
				sea.Float(sent.Floater, sent.spacing, r.ofOcean[i*probesPerBody:][:probesPerBody])
				continue
			}
			for j, each := range r.ofTile[i*probesPerBody:][:probesPerBody] {
				sent.Heights[j] = float64(each.Height)
			}
		}
	})
}

// placeProbes lists the probes of this tick, and the floaters that they are for.
func (s *Sea) placeProbes(sent *[]sentFloater) error {
	b := &s.bodies
	clear(*sent)
	*sent = (*sent)[:0]
	b.probe.reset()
	lists := [3][]*physics.Body{b.world.Physics.Dynamic(), b.world.Physics.Measured()}
	if s.ocean != nil {
		lists[2] = s.ocean.Driven()
	}
	for _, list := range lists {
		for _, body := range list[:min(len(list), (b.probe.capacity-b.probe.count())/probesPerBody)] {
			spacing, err := s.probeUnder(body)
			if err != nil {
				return err
			}
			*sent = append(*sent, sentFloater{body.Floater(), spacing})
		}
	}
	return nil
}

// probeUnder lists one body's probes, and returns their spacing.
func (s *Sea) probeUnder(body *physics.Body) (spacing mgl64.Vec2, err error) {
	o := body.Object
	if !finite(o.Position.Len(), o.Velocity.Len(), o.Spin.Len()) {
		return spacing, fmt.Errorf("the motion of object %q is no longer finite; check its mass, thrust and steering", o.Name)
	}
	probes, err := body.Probes()
	if err != nil {
		return spacing, err
	}
	if s.ocean != nil {
		s.bodies.probe.addOceanGrid(&probes, s.ocean.FieldsOf(o))
	} else {
		s.bodies.probe.addGrid(s, &probes)
		// The tile's water moves only with the current.
		floater, current := body.Floater(), s.scene.Water.Current
		floater.Current = mgl64.Vec3{current[0], 0, current[1]}
		floater.Flow, floater.Acceleration = mgl64.Vec3{}, mgl64.Vec3{}
	}
	return mgl64.Vec2{probes.X[1] - probes.X[0], probes.Z[1] - probes.Z[0]}, nil
}

// Push gives an object with a mass an impulse, in newton seconds, at a point of the world.
func (s *Sea) Push(o *scene.Object, impulse, at mgl64.Vec3) error {
	return physics.Push(&s.bodies.pushed, o, impulse, at)
}
