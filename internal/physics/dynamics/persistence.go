package dynamics

import "math"

// rememberedPoint is what a contact keeps of a point from one step to the next.
type rememberedPoint struct {
	// arm leads to it from the second body's centre of mass.
	normal, arm Vec
	impulse     float64
	// slide and twist are its share of the manifold's friction.
	slide Vec
	twist float64
}

// recallImpulses warm starts a contact's new points. Each old impulse goes to the nearest one with a like normal. That
// needs no names for the shapes' features, and keeps the sum when a manifold gains or loses a point. The
// manifolds' centres are still the second body's.
func (s *solver) recallImpulses(c *contact, manifolds []manifold) {
	const alike = 0.9 // the cosine of 26°
	for i := range c.remembered {
		old := &c.remembered[i]
		var heir *point
		var owner *manifold
		least := math.Inf(1)
		for j := range manifolds {
			m := &manifolds[j]
			if m.normal.Dot(old.normal) < alike {
				continue
			}
			points := s.pointsOf(m)
			for k := range points {
				distance := points[k].offset.Sub(old.arm).LenSqr()
				if distance < least {
					heir, owner, least = &points[k], m, distance
				}
			}
		}
		if heir != nil {
			heir.impulse += old.impulse
			owner.slide = owner.slide.Add(old.slide.Reject(owner.normal))
			owner.twist += old.twist
		}
	}
	c.remembered = c.remembered[:0]
}

// remember keeps a manifold's impulses in its contact.
func (s *solver) remember(m *manifold) {
	c := m.contact
	c.lastNormal = m.normal
	points := s.pointsOf(m)
	load := 0.0
	for i := range points {
		load += points[i].impulse
	}
	for i := range points {
		p := &points[i]
		if p.impulse > 0 {
			share := p.impulse / load
			c.remembered = append(c.remembered, rememberedPoint{m.normal, m.armB.Add(p.offset), p.impulse, m.slide.Scale(share), m.twist * share})
		}
	}
}
