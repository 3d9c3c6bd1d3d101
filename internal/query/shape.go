package query

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Shape is a box, or else a sphere.
type Shape struct {
	Center mgl64.Vec3
	// Axes has the box's as its columns. A sphere's are the world's, and its HalfExtent is its radius along each.
	Axes       mgl64.Mat3
	HalfExtent mgl64.Vec3
	IsSphere   bool
}

// Sphere returns the shape of one.
func Sphere(center mgl64.Vec3, radius float64) Shape {
	return Shape{center, mgl64.Ident3(), mgl64.Vec3{radius, radius, radius}, true}
}

// latticeSide is how many points of a shape's lattice lie along each axis. It is odd, so one is the centre.
const latticeSide = 7

// AppendLattice appends points that fill the shape evenly, out to its surface.
func (s *Shape) AppendLattice(points []mgl64.Vec3) []mgl64.Vec3 {
	for i := range latticeSide * latticeSide * latticeSide {
		var p mgl64.Vec3 // from -1 to 1
		for axis, index := range [3]int{i % latticeSide, i / latticeSide % latticeSide, i / (latticeSide * latticeSide)} {
			p[axis] = 2*float64(index)/(latticeSide-1) - 1
		}
		if s.IsSphere && p != (mgl64.Vec3{}) {
			p = p.Mul(max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])) / p.Len())
		}
		points = append(points, s.Center.Add(s.Axes.Mul3x1(mgl64.Diag3(s.HalfExtent).Mul3x1(p))))
	}
	return points
}

// nearestIn returns the point of a triangle that is in the shape and nearest to its centre, if it has any in the shape.
// All are offsets from that centre.
func (s *Shape) nearestIn(corners *[3]mgl64.Vec3) (nearest mgl64.Vec3, isIn bool) {
	if s.IsSphere {
		nearest = nearestToOrigin(corners[:])
		return nearest, nearest.Len() <= s.HalfExtent[0]
	}
	inside := polygon{count: len(corners)}
	for i, corner := range corners {
		inside.corners[i] = s.Axes.Transpose().Mul3x1(corner)
	}
	for axis, half := range s.HalfExtent {
		inside.clip(axis, 1, half)
		inside.clip(axis, -1, half)
	}
	if inside.count == 0 {
		return nearest, false
	}
	return s.Axes.Mul3x1(nearestToOrigin(inside.corners[:inside.count])), true
}

// polygon is flat and convex. A box's six planes add at most six corners to a triangle, and the rest is room for rounding.
type polygon struct {
	corners [16]mgl64.Vec3
	count   int
}

// clip keeps the part where a coordinate, times a sign, is within a limit (Sutherland and Hodgman 1974).
func (p *polygon) clip(axis int, sign, limit float64) {
	whole := *p
	p.count = 0
	for i, from := range whole.corners[:whole.count] {
		to := whole.corners[(i+1)%whole.count]
		fromBeyond, toBeyond := sign*from[axis]-limit, sign*to[axis]-limit
		if fromBeyond <= 0 {
			p.add(from)
		}
		if fromBeyond < 0 && toBeyond > 0 || fromBeyond > 0 && toBeyond < 0 {
			p.add(from.Add(to.Sub(from).Mul(fromBeyond / (fromBeyond - toBeyond))))
		}
	}
}

func (p *polygon) add(corner mgl64.Vec3) {
	if p.count < len(p.corners) {
		p.corners[p.count] = corner
		p.count++
	}
}

// nearestToOrigin returns the nearest point of a flat, convex polygon: the origin's foot on its plane if that is within
// all its edges, and otherwise a point of an edge.
func nearestToOrigin(corners []mgl64.Vec3) mgl64.Vec3 {
	var normal mgl64.Vec3
	for i := 2; i < len(corners); i++ {
		normal = normal.Add(corners[i-1].Sub(corners[0]).Cross(corners[i].Sub(corners[0])))
	}
	nearest, isOverIt := corners[0], normal.LenSqr() > 0
	for i, from := range corners {
		edge := corners[(i+1)%len(corners)].Sub(from)
		if edge.LenSqr() == 0 {
			continue
		}
		isOverIt = isOverIt && from.Cross(edge).Dot(normal) >= 0
		onEdge := from.Add(edge.Mul(mgl64.Clamp(-from.Dot(edge)/edge.LenSqr(), 0, 1)))
		if onEdge.LenSqr() < nearest.LenSqr() {
			nearest = onEdge
		}
	}
	if isOverIt {
		return normal.Mul(normal.Dot(corners[0]) / normal.LenSqr())
	}
	return nearest
}
