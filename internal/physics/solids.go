package physics

import (
	"cmp"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/dynamics"
	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// Bodies finds the body of one of the program's objects, or returns nil.
type Bodies interface{ ListedBody(*scene.Object) *Body }

// solids joins a world's bodies to the rigid-body solver, in a scene that has physics.
//
// The state after a tick must not depend on how many frames came before it. Each frame wakes the bodies that it finds
// changed, even by the last tick. So only a tick changes the solver's world, only for what really differs, and in the
// order in which the bodies were added.
type solids struct {
	dynamics.World
	scene  *scene.Scene
	bodies Bodies
	// ground is the other end of the joints that have no second object.
	ground dynamics.Body
	links  []*link
	// forces counts the world's, as the last tick found them.
	forces int
	// departed holds the solids of the bodies that were removed since the last tick.
	departed []*solid
	// due and kinematic are lists that a tick makes and empties.
	due, kinematic []*Body
}

// Follow takes in a scene's physics, and checks the shapes of the bodies that are awake. Call it whenever the program
// may have changed the scene, once the bodies have been added, woken and attached.
func (w *World) Follow(s *scene.Scene, bodies Bodies) error {
	if (s.Physics != nil) != (w.solids != nil) {
		w.solids = nil
		if s.Physics != nil {
			w.solids = &solids{ground: dynamics.Body{Rotation: linear.Quat{W: 1}}}
		}
		for _, o := range s.Objects {
			b := bodies.ListedBody(o)
			b.solid, b.state.compound = nil, nil
			w.Wake(b)
		}
	}
	if w.solids == nil {
		return nil
	}
	w.solids.scene, w.solids.bodies = s, bodies
	for i := 0; i < len(w.awake); i++ { // which grows, as children wake their roots
		if w.awake[i] == nil {
			continue
		}
		if err := w.solids.check(w.awake[i]); err != nil {
			return err
		}
	}
	return nil
}

// Events lists the touches that began and ended in the last tick. It is valid until the next.
func (w *World) Events() []dynamics.Event {
	if w.solids == nil {
		return nil
	}
	return w.solids.Events
}

// Woken names the objects that slept until the last tick moved them. It is valid until the next.
func (w *World) Woken() []*scene.Object {
	if w.solids == nil {
		return nil
	}
	return w.solids.Woken
}

// stepSolids is a tick with contacts and joints. Kinematic bodies move first, so that the solver knows where to.
func (w *World) stepSolids(seconds float64) error {
	s := w.solids
	s.followWorld(w)
	if err := s.followBodies(w, seconds); err != nil {
		return err
	}
	if err := s.each(w.dynamic, (*Body).hasNewMotion, s.followMotion); err != nil {
		return err
	}
	s.followJoints()
	s.applyForces(w, seconds)

	w.integrate(seconds, func(b *Body) bool { return !b.Root().IsDynamic() })
	if err := s.driveKinematic(seconds); err != nil {
		return err
	}
	s.Step(seconds, s.scene.Physics.SubstepRate)
	for _, woken := range s.Woken {
		w.Wake(s.bodies.ListedBody(woken))
	}
	w.integrate(seconds, func(b *Body) bool { return b.Root().IsDynamic() })
	return nil
}

// each acts on the bodies of a list that pass a test, in the order in which they were added.
func (s *solids) each(bodies []*Body, test func(*Body) bool, act func(*Body) error) error {
	defer func() { s.due = emptied(s.due) }()
	for _, b := range bodies {
		if b != nil && test(b) {
			s.due = append(s.due, b)
		}
	}
	sortByAge(s.due)
	for _, b := range s.due {
		if err := act(b); err != nil {
			return err
		}
	}
	return nil
}

func sortByAge(bodies []*Body) {
	slices.SortFunc(bodies, func(a, b *Body) int { return cmp.Compare(a.serial, b.serial) })
}

func emptied[T any](list []T) []T {
	clear(list)
	return list[:0]
}

// followWorld takes away the bodies that have gone, and wakes all the others if other forces now act on them.
func (s *solids) followWorld(w *World) {
	for _, gone := range s.departed {
		s.dismantle(gone)
	}
	s.departed = nil
	gravity := linear.VecOf(s.scene.Physics.Gravity)
	if gravity == s.Gravity && len(w.forces) == s.forces {
		return
	}
	s.Gravity, s.forces = gravity, len(w.forces)
	for _, o := range s.scene.Objects {
		if own := s.bodies.ListedBody(o).solid; own != nil && own.role.isDynamic {
			w.Wake(own.body)
			s.Rouse(&own.rigid)
			own.rigid.Load = dynamics.Load{}
		}
	}
}

// followBodies hands the solver the shapes that have changed, and lists the dynamic and the kinematic bodies that are awake.
func (s *solids) followBodies(w *World, seconds float64) error {
	isDue := func(b *Body) bool { return b.needsFollowing() && s.bodies.ListedBody(b.Object) == b } // and not a cloth's
	if err := s.each(w.awake, isDue, s.follow); err != nil {
		return err
	}
	s.kinematic = emptied(s.kinematic)
	w.clearDynamic()
	for b := range w.Awake() {
		switch own := b.solid; {
		case own == nil || own.role.carrier != nil:
		case own.role.isDynamic:
			w.dynamic = append(w.dynamic, b)
		default:
			own.hasLeapt = b.hasLeapt(seconds)
			s.kinematic = append(s.kinematic, b)
		}
	}
	return nil
}

// applyForces finds the loads on the dynamic bodies, and wakes the sleepers that have one.
func (s *solids) applyForces(w *World, seconds float64) {
	if len(w.forces) == 0 {
		return
	}
	for _, b := range w.dynamic {
		b.solid.rigid.Load = dynamics.Load{}
	}
	for _, f := range w.forces {
		f.Apply(w.dynamic, seconds)
	}
	isReached := func(b *Body) bool { return b.solid.rigid.Load.IsSet && !b.solid.rigid.IsAwake() }
	_ = s.each(w.dynamic, isReached, func(b *Body) error {
		s.Wake(&b.solid.rigid)
		return nil
	})
}
