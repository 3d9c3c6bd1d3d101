package dynamics

import (
	"math"

	"github.com/tarn3d/tarn/internal/physics/convex"
)

// manifold is the solver's form of a patch. Its impulses are those of one substep, on the second body.
//
// All of them add up to one impulse at its centre and one couple, so the bodies are pushed once and not for each point.
// Friction acts at the centre, with a couple against twisting.
type manifold struct {
	contact *contact
	// a and b index the solver's states, and first and end its points.
	a, b, first, end int32
	normal           Vec
	// armA and armB lead from the centres of mass to its centre.
	armA, armB Vec
	// hasObstacle says that one of the bodies cannot be pushed.
	hasObstacle bool
	// isIdle says that it has no impulses, as its points are apart and cannot meet in this substep.
	isIdle bool
	// wasTouching is the contact's isTouching.
	wasTouching           bool
	friction, restitution float64

	slideMass, twistMass float64
	slide                Vec
	twist                float64
}

// point is one point of a manifold.
type point struct {
	// offset leads to it from the manifold's centre, and lever is that × the normal, whose length is the radius.
	offset, lever Vec
	radius        float64
	// gap is as the step found it.
	gap float64
	// response is the speed that each of the manifold's points gains from a unit impulse at this one. mass is the inverse
	// of its own.
	response [convex.MaxPoints]float64
	mass     float64
	// total sums the impulses of all the substeps.
	impulse, total float64
	// approach is the speed at which it was closing when this substep began. Only manifolds with restitution keep it.
	approach float64
}

// perPoint has a value for each point of a manifold.
type perPoint = [convex.MaxPoints]float64

func (s *solver) pointsOf(m *manifold) []point { return s.points[m.first:m.end] }

// addContact takes a contact's patches. Its bodies must be awake if they can move.
func (s *solver) addContact(c *contact, patches []patch, step int64) {
	a, b := c.a.body, c.b.body
	first := len(s.manifolds)
	for i := range patches {
		m := manifold{
			contact: c, a: int32(a.slot), b: int32(b.slot), first: int32(len(s.points)), normal: patches[i].normal,
			armA: b.Centre.Sub(a.Centre), hasObstacle: !a.IsDynamic() || !b.IsDynamic(),
			wasTouching: c.isTouching, friction: math.Sqrt(c.a.Friction * c.b.Friction), restitution: max(c.a.Restitution, c.b.Restitution),
		}
		for _, p := range patches[i].points {
			s.points = append(s.points, point{offset: p.Position.Sub(b.Centre), gap: p.Gap})
		}
		m.end = int32(len(s.points))
		s.manifolds = append(s.manifolds, m)
	}
	if c.solved == step-1 { // one that has slept starts cold
		s.recallImpulses(s.lastManifolds[c.first:c.end], s.manifolds[first:])
	}
	c.solved, c.first, c.end = step, int32(first), int32(len(s.manifolds))
	c.lastNormal = patches[0].normal
	for i := range patches {
		s.centre(&s.manifolds[first+i], 0.02*patches[i].size)
	}
}

// centre moves a manifold's centre from the second body's to the middle of the points that touch, or soonest will: of
// those whose gaps are within about a falloff of the least.
func (s *solver) centre(m *manifold, falloff float64) {
	points := s.pointsOf(m)
	least := math.Inf(1)
	for i := range points {
		least = min(least, points[i].gap)
	}
	var centre Vec
	sum := 0.0
	for i := range points {
		height := (points[i].gap - least) / falloff
		weight := 1 / (1 + height*height*height*height)
		centre = centre.AddScaled(points[i].offset, weight)
		sum += weight
	}
	centre = centre.Scale(1 / sum)
	m.armA, m.armB = m.armA.Add(centre), centre
	for i := range points {
		p := &points[i]
		p.offset = p.offset.Sub(centre)
		p.lever = p.offset.Cross(m.normal)
		p.radius = p.lever.Len()
	}
}

// prepare finds a manifold's effective masses.
func (s *solver) prepare(m *manifold) {
	a, b := &s.states[m.a], &s.states[m.b]
	inverseMass := a.inverseMass + b.inverseMass
	leverA, leverB := m.armA.Cross(m.normal), m.armB.Cross(m.normal)
	points := s.pointsOf(m)
	for i := range points {
		p := &points[i]
		turnA, turnB := a.inverseInertia.Apply(leverA.Add(p.lever)), b.inverseInertia.Apply(leverB.Add(p.lever))
		atCentre := inverseMass + turnA.Dot(leverA) + turnB.Dot(leverB)
		for j := range points {
			p.response[j] = atCentre + turnA.Add(turnB).Dot(points[j].lever)
		}
		p.mass = 1 / p.response[i]
	}

	// Sliding has one mass for all directions, so that friction ends up exactly against the slip. It is the least of
	// them, from the greater eigenvalue of their 2×2 matrix, so that it never overshoots.
	u, v := m.normal.Tangents()
	uA, uB, vA, vB := m.armA.Cross(u), m.armB.Cross(u), m.armA.Cross(v), m.armB.Cross(v)
	turnA, turnB := a.inverseInertia.Apply(uA), b.inverseInertia.Apply(uB)
	uu := turnA.Dot(uA) + turnB.Dot(uB)
	uv := turnA.Dot(vA) + turnB.Dot(vB)
	vv := a.inverseInertia.Apply(vA).Dot(vA) + b.inverseInertia.Apply(vB).Dot(vB)
	spread := (uu - vv) / 2
	m.slideMass = 1 / (inverseMass + (uu+vv)/2 + math.Sqrt(spread*spread+uv*uv))
	if response := a.inverseInertia.Apply(m.normal).Add(b.inverseInertia.Apply(m.normal)).Dot(m.normal); response > 0 {
		m.twistMass = 1 / response
	}
}

// push applies an impulse at a manifold's centre, and a couple, to the second body, and the opposite to the first.
func (s *solver) push(m *manifold, impulse, couple Vec) {
	a, b := &s.states[m.a], &s.states[m.b]
	a.velocity = a.velocity.AddScaled(impulse, -a.inverseMass)
	a.spin = a.spin.Sub(a.inverseInertia.Apply(m.armA.Cross(impulse).Add(couple)))
	b.velocity = b.velocity.AddScaled(impulse, b.inverseMass)
	b.spin = b.spin.Add(b.inverseInertia.Apply(m.armB.Cross(impulse).Add(couple)))
}

// relativeMotion is the second body's velocity at a manifold's centre, and its spin, less the first's.
func (s *solver) relativeMotion(m *manifold) (velocity, spin Vec) {
	a, b := &s.states[m.a], &s.states[m.b]
	return b.velocity.Add(b.spin.Cross(m.armB)).Sub(a.velocity).Sub(a.spin.Cross(m.armA)), b.spin.Sub(a.spin)
}

func (s *solver) warmStart(m *manifold) {
	sum, couple := 0.0, m.normal.Scale(m.twist)
	points := s.pointsOf(m)
	for i := range points {
		sum += points[i].impulse
		couple = couple.AddScaled(points[i].lever, points[i].impulse)
	}
	if sum > 0 {
		s.push(m, m.slide.AddScaled(m.normal, sum), couple)
	}
}

// solveNormal keeps a manifold's points from closing further than their gaps. It reports whether any touches or bears a load.
func (s *solver) solveNormal(m *manifold, soft *softness) (isActive bool) {
	const sweeps = 4
	a, b := &s.states[m.a], &s.states[m.b]
	leverA, leverB := m.armA.Cross(m.normal), m.armB.Cross(m.normal)
	// The gaps are taken to be linear in the motion. Turning the arms instead would lift a rolling ball off its point.
	widening := b.moved.Sub(a.moved).Dot(m.normal) + leverB.Dot(b.turned) - leverA.Dot(a.turned)
	speed := b.velocity.Sub(a.velocity).Dot(m.normal) + leverB.Dot(b.spin) - leverA.Dot(a.spin)
	turned, spin := b.turned.Sub(a.turned), b.spin.Sub(a.spin)

	var excess, scales perPoint
	isNeeded, isTouching := false, false
	points := s.pointsOf(m)
	for i := range points {
		p := &points[i]
		gap := p.gap + widening + p.lever.Dot(turned)
		// A point that is apart may close its gap in this substep, and no more.
		bias, scale := gap*s.rate, 1.0
		if gap < 0 {
			isTouching = true
			bias, scale = gap*soft.biasRate, soft.massScale
			if bias < -fastestCorrection {
				bias = -fastestCorrection
			}
		}
		excess[i], scales[i] = speed+p.lever.Dot(spin)+bias, scale
		isNeeded = isNeeded || excess[i] < 0 || p.impulse > 0
	}
	if isNeeded {
		s.solvePoints(m, &excess, &scales, sweeps)
	}
	return isNeeded || isTouching
}

// solvePoints finds the impulses that leave no point with a negative excess of speed, and applies their change. scales
// are the massScales of the points' softness.
//
// The points of a face pull against each other, and one sweep over them would leave it tilted towards the last, which
// sets a stack swaying. Sweeps of projected Gauss-Seidel on their small matrix cost little, so there are several.
func (s *solver) solvePoints(m *manifold, excess, scales *perPoint, sweeps int) {
	const settled = 1e-3 // the share of the load by which a last sweep may change it
	points := s.pointsOf(m)
	var changes perPoint
	for range sweeps {
		unsettled, load := 0.0, 0.0
		for i := range points {
			p := &points[i]
			impulse := scales[i] * (p.impulse - p.mass*excess[i])
			if impulse < 0 {
				impulse = 0
			}
			change := impulse - p.impulse
			p.impulse = impulse
			changes[i] += change
			excess[0] += change * p.response[0]
			excess[1] += change * p.response[1]
			excess[2] += change * p.response[2]
			excess[3] += change * p.response[3]
			unsettled += math.Abs(change)
			load += impulse
		}
		if len(points) == 1 || unsettled <= settled*load {
			break
		}
	}
	sum, couple := 0.0, Vec{}
	for i := range points {
		sum += changes[i]
		couple = couple.AddScaled(points[i].lever, changes[i])
	}
	s.push(m, m.normal.Scale(sum), couple)
}

// solveFriction stops sliding and twisting, as far as Coulomb's law allows.
func (s *solver) solveFriction(m *manifold) {
	load, moment := 0.0, 0.0
	points := s.pointsOf(m)
	for i := range points {
		p := &points[i]
		p.total += p.impulse
		load += p.impulse
		moment += p.impulse * p.radius
	}
	if load == 0 && m.twist == 0 && m.slide == (Vec{}) {
		return
	}
	velocity, spin := s.relativeMotion(m)
	slide := m.slide.AddScaled(velocity.Reject(m.normal), -m.slideMass)
	if squared, limit := slide.LenSqr(), m.friction*load; squared > limit*limit {
		slide = slide.Scale(limit / math.Sqrt(squared))
	}
	twist := m.twist - m.twistMass*spin.Dot(m.normal)
	if limit := m.friction * moment; math.Abs(twist) > limit {
		twist = math.Copysign(limit, twist)
	}
	s.push(m, slide.Sub(m.slide), m.normal.Scale(twist-m.twist))
	m.slide, m.twist = slide, twist
}
