package convex

import (
	"math"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

// separateBoxes tries the fifteen axes that can separate two boxes: their faces' normals, and the cross products of
// their edges (Gottschalk, Lin and Manocha 1996). It works in a's frame.
func separateBoxes(a, b *Shape, hint Vec, enough float64) Axis {
	// Boxes that are apart mostly stay so along the same axis.
	between := b.Place.Offset.Sub(a.Place.Offset)
	reach := a.Place.Linear.ApplyTransposed(hint).Abs().Dot(a.Half) + b.Place.Linear.ApplyTransposed(hint).Abs().Dot(b.Half)
	if gap := between.Dot(hint) - reach; gap > enough {
		return Axis{Normal: hint, Gap: gap}
	}

	toA := &a.Place.Linear
	offset := toA.ApplyTransposed(between)
	axesOfB := linear.Mat{
		X: toA.ApplyTransposed(b.Place.Linear.X), Y: toA.ApplyTransposed(b.Place.Linear.Y), Z: toA.ApplyTransposed(b.Place.Linear.Z),
	}
	// gapAlong is the gap times the length of the direction.
	gapAlong := func(d Vec) float64 {
		return math.Abs(offset.Dot(d)) - d.Abs().Dot(a.Half) - axesOfB.ApplyTransposed(d).Abs().Dot(b.Half)
	}
	// A later axis must be better by this much, so that the choice does not flicker between equals.
	preference := 1e-3 * b.Half.Least()

	normal, gap := Vec{}, math.Inf(-1)
	for _, d := range [...]Vec{{X: 1}, {Y: 1}, {Z: 1}, axesOfB.X, axesOfB.Y, axesOfB.Z} {
		found := gapAlong(d)
		if found > gap+preference {
			normal, gap = d, found
		}
	}
	for _, edge := range [...]Vec{axesOfB.X, axesOfB.Y, axesOfB.Z} {
		if gap > enough {
			break
		}
		for _, d := range [...]Vec{{Y: -edge.Z, Z: edge.Y}, {X: edge.Z, Z: -edge.X}, {X: -edge.Y, Y: edge.X}} {
			const parallel = 1e-4 // the sine below which the faces' normals serve
			sine := d.Len()
			found := gapAlong(d)
			if sine > parallel && found > (gap+preference)*sine {
				normal, gap = d.Scale(1/sine), found/sine
			}
		}
	}
	if offset.Dot(normal) < 0 {
		normal = normal.Neg()
	}
	return Axis{Normal: toA.Apply(normal), Gap: gap}
}
