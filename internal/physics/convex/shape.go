// Package convex finds where convex shapes touch, or are about to: spheres, boxes, cylinders, hulls and triangles.
//
// It takes two steps. [Separate] finds the axis along which two shapes are furthest apart, or overlap least. Then a
// [Clipper] cuts the faces that each turns to the other down to their common part, which gives a contact manifold
// (Gregorius, "Robust Contact Creation for Physics Simulations", 2015).
package convex

import (
	"math"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

// Vec is a vector or a point, in metres.
type Vec = linear.Vec

// Kind says which of its fields describe a Shape.
type Kind uint8

// The kinds.
const (
	Sphere   Kind = iota // of the radius Half.X
	Box                  // of the half extent Half
	Cylinder             // about Y, of the radius Half.X and the half height Half.Y
	Polytope             // Hull
	Triangle             // Corners
)

// Shape is a convex shape at some place.
type Shape struct {
	Kind Kind
	// Place is rigid, and its Offset lies inside the shape. A triangle has none.
	Place linear.Affine
	// Half bounds the shape about Place's origin, along Place's axes.
	Half    Vec
	Hull    *Hull
	Corners *[3]Vec // in the world
}

// Bounds is the shape's box in the world.
func (s *Shape) Bounds() linear.Box {
	if s.Kind == Sphere {
		return linear.BoxAround(s.Place.Offset, s.Half)
	}
	own := linear.BoxAround(Vec{}, s.Half)
	return own.Under(&s.Place)
}

// InnerRadius is that of a ball about the shape's origin which lies within it.
func (s *Shape) InnerRadius() float64 {
	if s.Kind == Polytope {
		return s.Hull.innerRadius
	}
	return s.Half.Least()
}

// rounding is the distance by which the shape stands out from its core. A sphere's core is a point, on which GJK ends
// in a step or two.
func (s *Shape) rounding() float64 {
	if s.Kind == Sphere {
		return s.Half.X
	}
	return 0
}

// support returns a point of the core that lies furthest in a direction.
func (s *Shape) support(direction Vec) Vec {
	switch s.Kind {
	case Sphere:
		return s.Place.Offset
	case Triangle:
		return s.Corners[furthest(s.Corners[:], direction)]
	}
	d := s.Place.Linear.ApplyTransposed(direction)
	var own Vec
	switch s.Kind {
	case Box:
		own = linear.V(math.Copysign(s.Half.X, d.X), math.Copysign(s.Half.Y, d.Y), math.Copysign(s.Half.Z, d.Z))
	case Cylinder:
		own = linear.V(d.X, 0, d.Z).Unit().Scale(s.Half.X)
		own.Y = math.Copysign(s.Half.Y, d.Y)
	case Polytope:
		own = s.Hull.Vertices[furthest(s.Hull.Vertices, d)]
	}
	return s.Place.Apply(own)
}

// Support returns a point of the shape that lies furthest along a unit vector.
func (s *Shape) Support(direction Vec) Vec {
	return s.support(direction).AddScaled(direction, s.rounding())
}

func furthest(points []Vec, direction Vec) (index int) {
	greatest := math.Inf(-1)
	for i, p := range points {
		height := p.Dot(direction)
		if height > greatest {
			greatest = height
			index = i
		}
	}
	return index
}

// Face is the part of a shape's surface that it turns in some direction.
type Face struct {
	// Corners are a point, the ends of a line, or a convex polygon, anticlockwise as seen from outside.
	Corners []Vec
	Normal  Vec
}

// face finds the face that holds the shape's furthest point along a unit vector, and looks most nearly that way.
func (s *Shape) face(direction Vec, f *Face) {
	f.Corners = f.Corners[:0]
	switch s.Kind {
	case Sphere:
		f.Corners = append(f.Corners, s.Support(direction))
		f.Normal = direction
	case Box:
		s.boxFace(direction, f)
	case Cylinder:
		s.cylinderFace(direction, f)
	case Polytope:
		polygon := s.Hull.faceTowards(s.Place.Linear.ApplyTransposed(direction))
		for _, vertex := range polygon.vertices {
			f.Corners = append(f.Corners, s.Place.Apply(s.Hull.Vertices[vertex]))
		}
		f.Normal = s.Place.Linear.Apply(polygon.normal)
	case Triangle:
		a, b, c := s.Corners[0], s.Corners[1], s.Corners[2]
		f.Normal = b.Sub(a).Cross(c.Sub(a)).Unit()
		if f.Normal.Dot(direction) < 0 {
			f.Normal = f.Normal.Neg()
			b, c = c, b
		}
		f.Corners = append(f.Corners, a, b, c)
	}
}

func (s *Shape) boxFace(direction Vec, f *Face) {
	axes := &s.Place.Linear
	along := axes.ApplyTransposed(direction).Abs()
	var depth float64
	var u, v Vec // half of the face's sides, such that u × v is the normal
	switch {
	case along.X >= along.Y && along.X >= along.Z:
		f.Normal, depth = axes.X, s.Half.X
		u, v = axes.Y.Scale(s.Half.Y), axes.Z.Scale(s.Half.Z)
	case along.Y >= along.Z:
		f.Normal, depth = axes.Y, s.Half.Y
		u, v = axes.Z.Scale(s.Half.Z), axes.X.Scale(s.Half.X)
	default:
		f.Normal, depth = axes.Z, s.Half.Z
		u, v = axes.X.Scale(s.Half.X), axes.Y.Scale(s.Half.Y)
	}
	if f.Normal.Dot(direction) < 0 {
		f.Normal = f.Normal.Neg()
		u = u.Neg()
	}
	centre := s.Place.Offset.AddScaled(f.Normal, depth)
	f.Corners = append(f.Corners, centre.Add(u).Add(v), centre.Sub(u).Add(v), centre.Sub(u).Sub(v), centre.Add(u).Sub(v))
}

// capCorners are the cosines and sines of the corners of the polygon that stands for a cylinder's cap.
var capCorners = func() (corners [12][2]float64) {
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = [2]float64{cos, sin}
	}
	return corners
}()

// cylinderFace gives a line along the side, or a polygon in a cap with a corner at the furthest point.
func (s *Shape) cylinderFace(direction Vec, f *Face) {
	// Below this sine of its tilt, a cap's corners turn with the cylinder. They would otherwise leap about as it settles.
	const level = 2e-3
	radius, axis := s.Half.X, s.Place.Linear.Y
	if axis.Dot(direction) < 0 {
		axis = axis.Neg()
	}
	outwards := direction.Reject(axis)
	tilt := outwards.Len()
	if tilt < level {
		outwards = s.Place.Linear.X
	}
	outwards = outwards.Unit()
	if tilt > math.Sqrt2/2 {
		middle := s.Place.Offset.AddScaled(outwards, radius)
		f.Corners = append(f.Corners, middle.AddScaled(axis, s.Half.Y), middle.AddScaled(axis, -s.Half.Y))
		f.Normal = outwards
		return
	}
	centre := s.Place.Offset.AddScaled(axis, s.Half.Y)
	around := axis.Cross(outwards)
	for _, corner := range &capCorners {
		f.Corners = append(f.Corners, centre.AddScaled(outwards, radius*corner[0]).AddScaled(around, radius*corner[1]))
	}
	f.Normal = axis
}
