package dynamics

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/convex"
)

// narrowphase finds the points at which two colliders touch, or may within a step. Those that do not touch yet are
// speculative: the solver lets them close their gap and no more, so that nothing passes through at any speed.
type narrowphase struct {
	// motion is that of the second collider in the step, as the first sees it. margin is how much nearer it may come
	// by turning or by gaining speed, and hint is a likely normal.
	motion, hint Vec
	margin       float64
	// fall is how far the forces alone could bring them together in the step.
	fall float64
	// patches is the result. If there are none, lastNormal may be an axis that separates the colliders.
	patches    []patch
	lastNormal Vec

	heart    convex.Shape
	clipper  convex.Clipper
	points   []convex.Point
	indices  []int32
	corners  [3]Vec
	triangle placedTriangle
}

// patch is the points of a contact that share a normal, which leads from the first collider to the second.
type patch struct {
	normal Vec
	// leastGap is that of the points which gave it its normal, and size is the smaller piece's inner radius.
	leastGap, size float64
	points         []convex.Point
}

// collide hands the solver a contact's points, if it has any, and then wakes its bodies. It reports whether the next
// step must visit the contact in any case.
func (w *World) collide(c *contact, seconds float64) (isClose bool) {
	if !c.a.meets(c.b) {
		w.noteApart(c)
		return false
	}
	c.order()
	if c.a.IsSensor || c.b.IsSensor {
		w.sensed = append(w.sensed, c)
		return true
	}
	a, b := c.a.body, c.b.body
	n := &w.narrowphase
	// The second collider is the smaller, so the motion is taken where it is.
	middle := c.b.bounds.Centre()
	n.motion = b.velocityAt(middle).Sub(a.velocityAt(middle)).Scale(seconds)
	gain := b.acceleration(w.Gravity).Len() + a.acceleration(w.Gravity).Len()
	turning := min(c.b.radius, c.b.size) * min(b.Spin.Sub(a.Spin).Len()*seconds, 1)
	n.fall = gain * seconds * seconds
	n.margin = c.b.margin() + turning + n.fall
	n.hint, n.lastNormal = c.lastNormal, Vec{}
	n.findPatches(c.a, c.b)
	if len(n.patches) == 0 {
		c.lastNormal = n.lastNormal
		w.noteApart(c)
		return false
	}
	w.Wake(a)
	w.Wake(b)
	a.constrained, b.constrained = w.steps, w.steps
	w.solver.addContact(c, n.patches, w.steps)
	return true
}

func (b *Body) velocityAt(point Vec) Vec { return b.Velocity.Add(b.Spin.Cross(point.Sub(b.Centre))) }

// order makes the second collider one that has convex pieces, and if both have, the smaller.
func (c *contact) order() {
	if len(c.b.Pieces) == 0 || len(c.a.Pieces) > 0 && c.a.size < c.b.size {
		c.a, c.b = c.b, c.a
		c.slotA, c.slotB = c.slotB, c.slotA
	}
}

// usesMesh reports whether a collider's triangles stand for it against another.
func (c *Collider) usesMesh(other *Collider) bool {
	if c.Mesh == nil {
		return false
	}
	return len(c.Pieces) == 0 || other.body.IsDynamic() && !other.IsSensor && other.volume < c.volume/2
}

func (n *narrowphase) findPatches(a, b *Collider) {
	n.patches = n.patches[:0]
	for i := range b.placed {
		piece := &b.placed[i]
		if a.usesMesh(b) {
			n.meetMesh(a, piece)
			continue
		}
		reach := b.bounds
		if len(b.placed) > 1 {
			reach = piece.Bounds()
		}
		reach = reach.Swept(n.motion).Grown(n.margin)
		if !reach.Meets(&a.bounds) {
			continue
		}
		for j := range a.placed {
			if len(a.placed) == 1 || reach.Meets(new(a.placed[j].Bounds())) {
				n.meetPiece(&a.placed[j], *piece)
			}
		}
	}
	for i := range n.patches {
		p := &n.patches[i]
		p.points = convex.Reduce(p.points, p.normal, p.size)
	}
}

// meetPiece takes a copy of the second piece, which it moves.
func (n *narrowphase) meetPiece(a *convex.Shape, b convex.Shape) {
	axis, share, isNear := convex.Sweep(a, &b, n.motion, n.hint, n.margin)
	n.lastNormal = axis.Normal
	if isNear {
		n.points = n.clipper.AppendPoints(n.points[:0], a, &b, &axis, n.reach(axis.Normal, share))
		n.addCorners(a, &b, axis.Normal, share)
		n.keepPoints(axis.Normal, share, min(a.InnerRadius(), b.InnerRadius()))
	}
}

// addCorners gives a small hull, which has points already, those of its other corners that may come down on a face. It
// can rock far within a step, and on the points of one facet alone it would swing through the face.
func (n *narrowphase) addCorners(a, b *convex.Shape, normal Vec, share float64) {
	const small = 50 // the most that its inner radius is, in falls
	if len(n.points) > 0 && b.Kind == convex.Polytope && b.InnerRadius() < small*n.fall {
		n.points = n.clipper.AppendCorners(n.points, a, b, normal, n.reach(normal, share))
	}
}

// reach is the greatest gap that can close along a normal, after a share of the motion.
func (n *narrowphase) reach(normal Vec, share float64) float64 {
	return n.margin + max(-n.motion.Dot(normal), 0)*(1-share)
}

// keepPoints takes points that were found after a share of the motion back to its start, and adds them to the patch
// that has their normal.
func (n *narrowphase) keepPoints(normal Vec, share, size float64) {
	if len(n.points) == 0 {
		return
	}
	back := n.motion.Scale(-share)
	leastGap := math.Inf(1)
	for i := range n.points {
		p := &n.points[i]
		p.Position = p.Position.Add(back)
		p.Gap += back.Dot(normal)
		leastGap = min(leastGap, p.Gap)
	}
	p := n.patchFor(normal, leastGap)
	if p == nil {
		return
	}
	if leastGap < p.leastGap {
		p.normal, p.leastGap, p.size = normal, leastGap, size
	}
	p.points = append(p.points, n.points...)
}

// leastGapInStep is what the motion would leave of a gap along a normal, if nothing stopped it.
func (n *narrowphase) leastGapInStep(normal Vec, gap float64) float64 {
	return gap + min(n.motion.Dot(normal), 0)
}

// patchFor returns the patch for some points, or nil if there is no room and all the others come nearer in this step.
// By their present gaps, the many faces that a piece only passes would crowd out the one that stands in its way.
func (n *narrowphase) patchFor(normal Vec, gap float64) *patch {
	const (
		sameNormal  = 0.9995 // the cosine of 1.8°
		mostPatches = 12
	)
	furthest, furthestGap := 0, math.Inf(-1)
	for i := range n.patches {
		if n.patches[i].normal.Dot(normal) > sameNormal {
			return &n.patches[i]
		}
		atEnd := n.leastGapInStep(n.patches[i].normal, n.patches[i].leastGap)
		if atEnd > furthestGap {
			furthest, furthestGap = i, atEnd
		}
	}
	index := furthest
	if len(n.patches) < mostPatches {
		index = len(n.patches)
		n.patches = slices.Grow(n.patches, 1)[:index+1] // which brings back the memory of its points
	} else if furthestGap <= n.leastGapInStep(normal, gap) {
		return nil
	}
	p := &n.patches[index]
	p.leastGap, p.points = math.Inf(1), p.points[:0]
	return p
}
