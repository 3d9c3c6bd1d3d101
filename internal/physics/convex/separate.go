package convex

import "math"

// Axis is a direction from one shape to another, with the gap between them along it.
type Axis struct {
	Normal Vec
	// Gap is negative if their projections onto the normal overlap.
	Gap float64
	// Witness is where the second shape comes nearest to the first, if HasWitness.
	Witness    Vec
	HasWitness bool
}

// Along measures two shapes along a unit vector that leads from the first to the second.
func Along(a, b *Shape, normal Vec) Axis {
	gap := b.support(normal.Neg()).Sub(a.support(normal)).Dot(normal)
	return Axis{Normal: normal, Gap: gap - a.rounding() - b.rounding()}
}

// Separate returns the axis along which two shapes are furthest apart, or the nearest way out of each other. It may
// settle for any axis whose gap is greater than enough. Only the first may be a triangle. The hint, unless it is zero,
// is a likely normal, such as the last tick's.
func Separate(a, b *Shape, hint Vec, enough float64) Axis {
	if a.Kind == Box && b.Kind == Box {
		return separateBoxes(a, b, hint, enough)
	}
	best := likelyAxis(a, b, hint)
	if best.Gap > enough {
		return best
	}
	// A guess that overlaps deeply may lie by the wrong local minimum, such as the far side of a shape.
	shallow := -0.02 * b.InnerRadius()
	if best.Gap < shallow {
		best = expand(a, b, best, shallow)
	}
	return refine(a, b, best)
}

// Sweep moves the second shape along a motion until it meets the first, by conservative advancement (Mirtich 1996).
// It returns their axis there, the share of the motion that it took, and whether they come within a margin at all.
// Shapes that pass close by get the axis of their nearest approach, which does not stand in their way.
func Sweep(a, b *Shape, motion, hint Vec, margin float64) (axis Axis, share float64, isNear bool) {
	const mostAdvances = 8
	slop := 0.01 * b.InnerRadius()
	length := motion.Len()
	for advances := 0; ; advances++ {
		left := 1 - share
		axis = Separate(a, b, hint, margin+left*length)
		closing := max(-motion.Dot(axis.Normal), 0)
		gapAtEnd := axis.Gap - closing*left
		if gapAtEnd > margin {
			return axis, share, false
		}
		if gapAtEnd > -slop || axis.Gap < slop || advances == mostAdvances {
			return axis, share, true
		}
		step := axis.Gap / closing
		b.Place.Offset = b.Place.Offset.AddScaled(motion, step)
		share += step
		hint = axis.Normal
	}
}

// likelyAxis returns the best of a few guesses: the hint, the line between the shapes, and the normals of their faces.
func likelyAxis(a, b *Shape, hint Vec) Axis {
	best := Axis{Gap: math.Inf(-1)}
	try := func(normal Vec) {
		if normal == (Vec{}) {
			return
		}
		axis := Along(a, b, normal)
		if axis.Gap > best.Gap {
			best = axis
		}
	}
	try(hint)
	if a.Kind == Triangle {
		try(NormalTowards(a.Corners, b.Place.Offset))
		return best
	}
	between := b.Place.Offset.Sub(a.Place.Offset)
	if between == (Vec{}) {
		between.Y = 1
	}
	try(between.Unit())
	for _, s := range [...]*Shape{a, b} {
		if s.Kind == Sphere {
			continue
		}
		for _, axis := range [...]Vec{s.Place.Linear.X, s.Place.Linear.Y, s.Place.Linear.Z} {
			try(axis.Scale(math.Copysign(1, axis.Dot(between))))
		}
	}
	return best
}

// NormalTowards returns a triangle's unit normal on the side of a point.
func NormalTowards(corners *[3]Vec, point Vec) Vec {
	normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Unit()
	if normal.Dot(point.Sub(corners[0])) < 0 {
		return normal.Neg()
	}
	return normal
}

// refine improves an axis. GJK works only on shapes that are apart, so it is run with the second shape drawn back
// along the axis until they are. The normal that it finds is at least as good, and a few rounds reach a local minimum
// of the penetration depth (Je, Tang, Lee, Lee and Kim, "PolyDepth", 2012). From the last tick's normal, one round is usual.
func refine(a, b *Shape, best Axis) Axis {
	const rounds = 6
	size := b.InnerRadius()
	clearance, tolerance := 5e-3*size, 1e-6*size
	rounding := a.rounding() + b.rounding()
	for range rounds {
		back := max(clearance-best.Gap-rounding, 0)
		shift := best.Normal.Scale(back)
		found := closest(a, b, shift, best.Normal, tolerance)
		gap := found.Gap - shift.Dot(found.Normal) - rounding
		best.Witness, best.HasWitness = found.Witness.AddScaled(found.Normal, -b.rounding()), true
		if gap < best.Gap+tolerance {
			break
		}
		best.Normal, best.Gap = found.Normal, gap
		if back == 0 {
			break
		}
	}
	return best
}
