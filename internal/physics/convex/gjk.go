package convex

import "math"

// closest finds the nearest points of two shapes' cores, with the second moved by a shift that keeps them apart. It
// starts from a normal that separates them. The witness is of the core, and without the shift.
//
// This is GJK (Gilbert, Johnson and Keerthi 1988): the nearest point to the origin of the Minkowski difference b - a,
// through a sequence of simplices. Each step also measures a true gap along some normal, and the result is the best of
// those, so that rounding can end the search early but cannot make it wrong.
func closest(a, b *Shape, shift, normal Vec, tolerance float64) Axis {
	const mostSteps = 32
	best := Axis{Normal: normal, Gap: math.Inf(-1), HasWitness: true}
	var s simplex
	distance := math.Inf(1)
	for range mostSteps {
		onB := b.support(normal.Neg())
		next := vertex{onB.Sub(a.support(normal)).Add(shift), onB}
		gap := next.difference.Dot(normal)
		if gap > best.Gap {
			best.Normal, best.Gap = normal, gap
		}
		if distance-best.Gap <= tolerance {
			break
		}
		reduced, nearest := s.with(next)
		length := nearest.Len()
		if !(length < distance && length > 0) {
			break
		}
		s, distance = reduced, length
		normal = nearest.Scale(1 / length)
	}
	for i, v := range s.vertices[:s.count] {
		best.Witness = best.Witness.AddScaled(v.onB, s.weights[i])
	}
	return best
}

// vertex is a point of the Minkowski difference, and the point of the second shape that it comes from.
type vertex struct{ difference, onB Vec }

// simplex is a point, a line or a triangle, with the barycentric coordinates of its nearest point to the origin.
type simplex struct {
	vertices [3]vertex
	weights  [3]float64
	count    int
}

// with adds a vertex, and returns the least simplex that holds the new nearest point to the origin, and that point.
// The origin lies outside, and the new vertex is among those that remain.
func (s *simplex) with(v vertex) (simplex, Vec) {
	switch s.count {
	case 0:
		return pointSimplex(v)
	case 1:
		return lineSimplex(v, s.vertices[0])
	case 2:
		return triangleSimplex(v, s.vertices[0], s.vertices[1])
	}
	best, nearest := triangleSimplex(v, s.vertices[2], s.vertices[0])
	for i := range 2 {
		other, point := triangleSimplex(v, s.vertices[i], s.vertices[i+1])
		if point.LenSqr() < nearest.LenSqr() {
			best, nearest = other, point
		}
	}
	return best, nearest
}

func pointSimplex(a vertex) (simplex, Vec) {
	return simplex{[3]vertex{a}, [3]float64{1}, 1}, a.difference
}

func lineSimplex(a, b vertex) (simplex, Vec) {
	edge := b.difference.Sub(a.difference)
	t := -a.difference.Dot(edge) / edge.LenSqr()
	switch {
	case !(t > 0):
		return pointSimplex(a)
	case t >= 1:
		return pointSimplex(b)
	}
	return simplex{[3]vertex{a, b}, [3]float64{1 - t, t}, 2}, a.difference.AddScaled(edge, t)
}

// triangleSimplex looks only at the face, and at the two edges that meet in the new vertex a.
func triangleSimplex(a, b, c vertex) (simplex, Vec) {
	ab, ac := b.difference.Sub(a.difference), c.difference.Sub(a.difference)
	normal := ab.Cross(ac)
	squaredArea := normal.LenSqr()
	u := ac.Cross(a.difference).Dot(normal) / squaredArea
	v := a.difference.Cross(ab).Dot(normal) / squaredArea
	if u > 0 && v > 0 && u+v < 1 {
		// Going by the plane keeps the direction exact, where a weighted sum of far corners would cancel.
		nearest := normal.Scale(a.difference.Dot(normal) / squaredArea)
		return simplex{[3]vertex{a, b, c}, [3]float64{1 - u - v, u, v}, 3}, nearest
	}
	first, onFirst := lineSimplex(a, b)
	second, onSecond := lineSimplex(a, c)
	if onFirst.LenSqr() <= onSecond.LenSqr() {
		return first, onFirst
	}
	return second, onSecond
}
