package dynamics

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

// solver applies sequential impulses in substeps, with soft constraints (Catto, "Solver2D", 2024; Macklin and others,
// "Small Steps in Physics Simulation", 2019). Each substep does this:
//
//  1. It adds the forces, and the impulses of the substep before, which is called warm starting.
//  2. It solves each constraint once, as a stiff damped spring that also removes overlap.
//  3. It moves the bodies.
//  4. It solves each again with friction and no spring, which takes back the speed that removing overlap gave them.
type solver struct {
	// states has the world's at index 0, which serves every body that stands still, and then those of the active bodies.
	states    []state
	manifolds []manifold
	points    []point
	joints    []*Joint
	// lastManifolds and lastPoints are those of the step before.
	lastManifolds []manifold
	lastPoints    []point
	// bouncy lists the manifolds of the present island that have restitution.
	bouncy []int32

	// substep is in seconds, and rate is its inverse.
	substep, rate float64
	// Contacts with what cannot move are the stiffer, so that nothing is pressed through a wall.
	betweenBodies, againstObstacles, inJoints softness
}

// state is a body during a step.
type state struct {
	velocity, spin Vec
	// moved and turned are the integrals of those since the step began.
	moved, turned  Vec
	inverseMass    float64
	inverseInertia linear.Mat
	// acceleration and angularAcceleration are those of the forces.
	acceleration, angularAcceleration Vec
}

// push applies an impulse, and an angular impulse about the centre of mass.
func (s *state) push(impulse, angular Vec) {
	s.velocity = s.velocity.AddScaled(impulse, s.inverseMass)
	s.spin = s.spin.Add(s.inverseInertia.Apply(angular))
}

// softness makes a constraint act as a damped spring, integrated implicitly (Catto, "Soft Constraints", 2011). A row of
// effective mass m, error C, rate of change v and accumulated impulse λ gains the impulse
//
//	-massScale m (v + biasRate C) - (1 - massScale) λ
type softness struct{ biasRate, massScale float64 }

// rigid removes velocity, and leaves the error.
var rigid = softness{0, 1}

func newSoftness(hertz, dampingRatio, substep float64) softness {
	omega := 2 * math.Pi * hertz
	damping := 2*dampingRatio + substep*omega
	stiffness := substep * omega * damping
	return softness{omega / damping, stiffness / (1 + stiffness)}
}

// fastestCorrection is the most metres, or radians, a second at which an error is removed.
const fastestCorrection = 3

func (s *solver) reset() {
	clear(s.joints)
	s.joints = s.joints[:0]
	s.manifolds, s.lastManifolds = s.lastManifolds[:0], s.manifolds
	s.points, s.lastPoints = s.lastPoints[:0], s.points
}

// solve takes one island at a time through all the substeps, so that its data stay in the processor's cache.
func (s *solver) solve(bodies []*Body, all *islands, gravity Vec, seconds float64, substeps int) {
	s.substep = seconds / float64(substeps)
	s.rate = 1 / s.substep
	// The springs' frequencies are shares of the rate of substeps. From about a quarter, stacks of bodies shake.
	s.betweenBodies = newSoftness(0.22*s.rate, 10, s.substep)
	s.againstObstacles = newSoftness(0.33*s.rate, 10, s.substep)
	s.inJoints = newSoftness(0.22*s.rate, 2, s.substep)
	s.states = slices.Grow(s.states[:0], len(bodies)+1)[:len(bodies)+1]
	s.states[0] = state{}
	for one := range all.each() {
		for _, slot := range one.bodies {
			s.states[slot].load(bodies[slot-1], gravity)
		}
		s.solveIsland(&one, substeps)
	}
}

func (s *solver) solveIsland(one *island, substeps int) {
	s.bouncy = s.bouncy[:0]
	for _, i := range one.manifolds {
		s.prepare(&s.manifolds[i])
		if s.manifolds[i].restitution > 0 {
			s.bouncy = append(s.bouncy, i)
		}
	}
	for range substeps {
		s.noteApproaches()
		s.accelerate(one)
		s.correct(one)
		s.move(one)
		s.relax(one)
		s.bounce()
	}
}

func (s *state) load(b *Body, gravity Vec) {
	*s = state{velocity: b.Velocity, spin: b.Spin}
	if !b.IsDynamic() {
		return
	}
	s.inverseMass = 1 / (b.Mass + b.Load.Mass)
	if b.Load.IsSet || !b.isIsotropic() {
		s.inverseInertia = b.Inertia.Add(linear.Diagonal(b.Load.Inertia)).Inverse().Congruent(b.frame.Linear)
	} else {
		s.inverseInertia = linear.Diagonal(linear.Splat(1 / b.Inertia.X.X))
	}
	s.acceleration = b.acceleration(gravity)
	s.angularAcceleration = s.inverseInertia.Apply(b.Load.Torque)
}

// accelerate adds the forces, and the impulses of the substep before.
func (s *solver) accelerate(one *island) {
	for _, slot := range one.bodies {
		b := &s.states[slot]
		b.velocity = b.velocity.AddScaled(b.acceleration, s.substep)
		b.spin = b.spin.AddScaled(b.angularAcceleration, s.substep)
	}
	for _, i := range one.joints {
		s.warmStartJoint(s.joints[i])
	}
	for _, i := range one.manifolds {
		if m := &s.manifolds[i]; !m.isIdle {
			s.warmStart(m)
		}
	}
}

// correct solves every constraint once, as a spring. Contacts come last, and so have the last word.
func (s *solver) correct(one *island) {
	for _, i := range one.joints {
		s.solveJoint(s.joints[i], s.inJoints)
	}
	for _, i := range one.manifolds {
		m := &s.manifolds[i]
		soft := &s.betweenBodies
		if m.hasObstacle {
			soft = &s.againstObstacles
		}
		m.isIdle = !s.solveNormal(m, soft)
	}
}

func (s *solver) move(one *island) {
	for _, slot := range one.bodies {
		b := &s.states[slot]
		b.moved = b.moved.AddScaled(b.velocity, s.substep)
		b.turned = b.turned.AddScaled(b.spin, s.substep)
	}
}

// relax solves every constraint once, rigidly and with friction.
func (s *solver) relax(one *island) {
	for _, i := range one.joints {
		s.solveJoint(s.joints[i], rigid)
	}
	for _, i := range one.manifolds {
		if m := &s.manifolds[i]; !m.isIdle {
			s.solveNormal(m, &rigid)
			s.solveFriction(m)
		}
	}
}
