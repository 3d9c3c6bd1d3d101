package convex

import "math"

// Point is one point of a contact. It lies on the second shape.
type Point struct {
	Position Vec
	// Gap is its distance from the first shape along the normal, and is negative inside.
	Gap float64
}

// Clipper makes contact points. It keeps its memory from one call to the next.
type Clipper struct {
	ofA, ofB Face
	spare    []Vec
}

// AppendPoints appends the points at which two shapes are within some reach of each other along an axis.
func (c *Clipper) AppendPoints(points []Point, a, b *Shape, axis *Axis, reach float64) []Point {
	if b.Kind == Sphere {
		return append(points, Point{b.Support(axis.Normal.Neg()), axis.Gap})
	}
	if a.Kind == Sphere {
		return append(points, Point{a.Support(axis.Normal).AddScaled(axis.Normal, axis.Gap), axis.Gap})
	}
	first := len(points)
	a.face(axis.Normal, &c.ofA)
	b.face(axis.Normal.Neg(), &c.ofB)
	// The reference face is the one that is squarer to the normal, and the other is cut to fit it. A line serves only
	// against another line.
	const preference = 1e-3
	isLineA, isLineB := len(c.ofA.Corners) < 3, len(c.ofB.Corners) < 3
	isSquarerB := -c.ofB.Normal.Dot(axis.Normal) > c.ofA.Normal.Dot(axis.Normal)+preference
	switch {
	case isLineA && isLineB && !areParallel(c.ofA.Corners, c.ofB.Corners):
	case !isLineB && (isLineA || isSquarerB):
		points = c.clip(points, &c.ofB, &c.ofA, axis.Normal.Neg(), reach)
		for i := first; i < len(points); i++ {
			points[i].Position = points[i].Position.AddScaled(axis.Normal, points[i].Gap)
		}
	default:
		points = c.clip(points, &c.ofA, &c.ofB, axis.Normal, reach)
	}

	// Two faces can miss the nearest point, as where a cylinder's round rim meets an edge.
	least := math.Inf(1)
	for _, p := range points[first:] {
		least = min(least, p.Gap)
	}
	if axis.HasWitness && least > axis.Gap+5e-3*b.InnerRadius() {
		points = append(points, Point{axis.Witness, axis.Gap})
	}
	return points
}

// AppendOverFace appends the points of a shape that are within some reach of a triangle, and right over it. The normal
// is the triangle's.
func (c *Clipper) AppendOverFace(points []Point, triangle, b *Shape, normal Vec, reach float64) []Point {
	triangle.face(normal, &c.ofA)
	b.face(normal.Neg(), &c.ofB)
	return c.clip(points, &c.ofA, &c.ofB, normal, reach)
}

// AppendCorners appends every vertex of a polytope that lies over the face which another shape turns along a normal,
// and within some reach of it.
func (c *Clipper) AppendCorners(points []Point, a, polytope *Shape, normal Vec, reach float64) []Point {
	const square = 0.999 // the cosine above which the contact is with the face, and not with an edge of it
	a.face(normal, &c.ofA)
	if len(c.ofA.Corners) < 3 || c.ofA.Normal.Dot(normal) < square {
		return points
	}
	for _, vertex := range polytope.Hull.Vertices {
		corner := polytope.Place.Apply(vertex)
		if corner.Sub(c.ofA.Corners[0]).Dot(c.ofA.Normal) <= reach {
			c.ofB.Corners = append(c.ofB.Corners[:0], corner)
			points = c.clip(points, &c.ofA, &c.ofB, normal, reach)
		}
	}
	return points
}

func areParallel(a, b []Vec) bool {
	const sine = 0.05
	return a[1].Sub(a[0]).Unit().Cross(b[1].Sub(b[0]).Unit()).Len() < sine
}

// clip cuts the incident face to the prism that the reference face sweeps along its outward direction (Sutherland and
// Hodgman 1974), and appends the corners that remain. It spoils the incident face.
func (c *Clipper) clip(points []Point, reference, incident *Face, direction Vec, reach float64) []Point {
	const edgeOn = 0.02 // the cosine below which a face's plane gives no useful distances
	slant := reference.Normal.Dot(direction)
	if slant < edgeOn {
		return points
	}
	from := reference.Corners[len(reference.Corners)-1]
	for _, to := range reference.Corners {
		inwards := to.Sub(from)
		if len(reference.Corners) > 2 { // a line has only the planes at its ends
			inwards = direction.Cross(inwards)
		}
		c.spare = cut(c.spare[:0], incident.Corners, from, inwards)
		incident.Corners, c.spare = c.spare, incident.Corners
		from = to
	}
	for _, corner := range incident.Corners {
		gap := corner.Sub(from).Dot(reference.Normal) / slant
		if gap <= reach {
			points = append(points, Point{corner, gap})
		}
	}
	return points
}

// cut appends the part of a polygon, a line or a point that lies on the inner side of a plane.
func cut(kept, corners []Vec, onPlane, inwards Vec) []Vec {
	if len(corners) == 0 {
		return kept
	}
	from := corners[len(corners)-1]
	fromHeight := from.Sub(onPlane).Dot(inwards)
	for i, to := range corners {
		height := to.Sub(onPlane).Dot(inwards)
		isEdge := i > 0 || len(corners) > 2 // a line does not close
		if isEdge && (fromHeight < 0) != (height < 0) {
			kept = append(kept, from.AddScaled(to.Sub(from), fromHeight/(fromHeight-height)))
		}
		if height >= 0 {
			kept = append(kept, to)
		}
		from, fromHeight = to, height
	}
	return kept
}
