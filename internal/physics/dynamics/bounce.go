package dynamics

// slowestBounce is the speed, in metres a second, below which nothing rebounds, so that a ball comes to rest.
const slowestBounce = 0.3

func (s *solver) noteApproaches() {
	for _, index := range s.bouncy {
		m := &s.manifolds[index]
		velocity, spin := s.relativeMotion(m)
		points := s.pointsOf(m)
		for i := range points {
			points[i].approach = -velocity.Dot(m.normal) - points[i].lever.Dot(spin)
		}
	}
}

// bounce ends a substep. Each point that was stopped in it leaves at a share of the speed at which it came, which is
// Newton's law of restitution.
func (s *solver) bounce() {
	const sweeps = 32 // for a face that lands flat to leave without spin
	for _, index := range s.bouncy {
		m := &s.manifolds[index]
		velocity, spin := s.relativeMotion(m)
		var excess, scales perPoint
		isStruck := false
		points := s.pointsOf(m)
		for i := range points {
			p := &points[i]
			excess[i] = velocity.Dot(m.normal) + p.lever.Dot(spin)
			if p.impulse > 0 { // the others keep a scale of 0, and so get no impulse
				scales[i] = 1
			}
			if p.impulse > 0 && p.approach > slowestBounce {
				excess[i] -= m.restitution * p.approach
				isStruck = true
			}
		}
		if !isStruck {
			continue
		}
		for i := range points {
			points[i].total -= points[i].impulse
		}
		s.solvePoints(m, &excess, &scales, sweeps)
		// The next substep must not start with the blow.
		for i := range points {
			points[i].total += points[i].impulse
			points[i].impulse = 0
		}
		m.slide, m.twist = Vec{}, 0
	}
}
