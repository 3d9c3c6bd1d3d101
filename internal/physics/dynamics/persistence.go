package dynamics

import "math"

// recallImpulses warm starts a contact's new manifolds from those that it had in the last step. Each old impulse goes to
// the nearest point with a like normal. That needs no names for the shapes' features, and keeps the sum when a manifold gains
// or loses a point. The new manifolds' centres are still the second body's.
func (s *solver) recallImpulses(old, manifolds []manifold) {
	for i := range old {
		from := &old[i]
		points := s.lastPoints[from.first:from.end]
		load := 0.0
		for j := range points {
			load += points[j].impulse
		}
		for j := range points {
			p := &points[j]
			if p.impulse == 0 {
				continue
			}
			to, heir := s.nearestPoint(manifolds, from.normal, from.armB.Add(p.offset))
			if heir != nil {
				share := p.impulse / load
				heir.impulse += p.impulse
				to.slide = to.slide.AddScaled(from.slide.Reject(to.normal), share)
				to.twist += share * from.twist
			}
		}
	}
}

// nearestPoint returns nil if no manifold has a like normal.
func (s *solver) nearestPoint(manifolds []manifold, normal, arm Vec) (owner *manifold, nearest *point) {
	const alike = 0.9 // the cosine of 26°
	least := math.Inf(1)
	for i := range manifolds {
		m := &manifolds[i]
		if m.normal.Dot(normal) < alike {
			continue
		}
		points := s.pointsOf(m)
		for j := range points {
			distance := points[j].offset.Sub(arm).LenSqr()
			if distance < least {
				owner, nearest, least = m, &points[j], distance
			}
		}
	}
	return owner, nearest
}
