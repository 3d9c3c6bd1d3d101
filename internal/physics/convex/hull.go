package convex

import (
	"cmp"
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

// Hull is a convex polyhedron.
type Hull struct {
	Vertices []Vec
	faces    []polygon
	// facesAt lists the faces that meet in each vertex.
	facesAt     [][]int
	innerRadius float64
}

// polygon is a face of a hull, anticlockwise as seen from outside.
type polygon struct {
	vertices []int
	normal   Vec
}

// NewHull returns the convex hull of some points, simplified to at most 128 of them. It is nil if they lie in a plane.
func NewHull(points []Vec) *Hull {
	triangles := quickhull(points)
	if triangles == nil {
		return nil
	}
	h := new(Hull)
	renumbered := map[int]int{}
	for i := range triangles {
		for corner, point := range triangles[i] {
			if _, isKnown := renumbered[point]; !isKnown {
				renumbered[point] = len(h.Vertices)
				h.Vertices = append(h.Vertices, points[point])
			}
			triangles[i][corner] = renumbered[point]
		}
	}
	h.mergeFaces(triangles)
	return h
}

// mergeFaces makes one face of the triangles that lie in a plane, as a contact needs the whole face to rest on.
func (h *Hull) mergeFaces(triangles [][3]int) {
	const flatness = 1e-3 // of the hull's thickness under the face
	areaOf := func(t [3]int) Vec {
		return h.Vertices[t[1]].Sub(h.Vertices[t[0]]).Cross(h.Vertices[t[2]].Sub(h.Vertices[t[0]]))
	}
	// Large triangles go first, as their planes are the most exact.
	slices.SortStableFunc(triangles, func(a, b [3]int) int { return cmp.Compare(areaOf(b).LenSqr(), areaOf(a).LenSqr()) })
	h.facesAt = make([][]int, len(h.Vertices))
	for _, t := range triangles {
		isCovered := slices.ContainsFunc(h.facesAt[t[0]], func(face int) bool {
			return slices.Contains(h.facesAt[t[1]], face) && slices.Contains(h.facesAt[t[2]], face)
		})
		if isCovered {
			continue
		}
		normal := areaOf(t).Unit()
		top := h.Vertices[t[0]].Dot(normal)
		bottom := h.Vertices[furthest(h.Vertices, normal.Neg())].Dot(normal)
		var inPlane []int
		for i, v := range h.Vertices {
			if v.Dot(normal) >= top-flatness*(top-bottom) {
				inPlane = append(inPlane, i)
				h.facesAt[i] = append(h.facesAt[i], len(h.faces))
			}
		}
		h.faces = append(h.faces, polygon{h.outline(inPlane, normal), normal})
	}
}

// outline returns the convex polygon around some vertices, as seen from a direction, by Andrew's monotone chain.
func (h *Hull) outline(vertices []int, normal Vec) (outline []int) {
	u, v := normal.Tangents()
	sweep := u.AddScaled(v, 0.37) // askew, so that no edge of a box ties
	slices.SortFunc(vertices, func(a, b int) int { return cmp.Compare(h.Vertices[a].Dot(sweep), h.Vertices[b].Dot(sweep)) })
	for range 2 {
		start := len(outline)
		for _, next := range vertices {
			for len(outline) >= start+2 {
				a, b := h.Vertices[outline[len(outline)-2]], h.Vertices[outline[len(outline)-1]]
				if b.Sub(a).Cross(h.Vertices[next].Sub(a)).Dot(normal) > 0 {
					break
				}
				outline = outline[:len(outline)-1]
			}
			outline = append(outline, next)
		}
		outline = outline[:len(outline)-1] // the other chain starts with it
		slices.Reverse(vertices)
	}
	return outline
}

// Shape returns the hull's image under a map that has an inverse. It shares the lists of faces' vertices unless the map
// mirrors.
func (h *Hull) Shape(to *linear.Affine) Shape {
	var centre Vec
	for _, v := range h.Vertices {
		centre = centre.AddScaled(v, 1/float64(len(h.Vertices)))
	}
	image := &Hull{Vertices: make([]Vec, len(h.Vertices)), faces: slices.Clone(h.faces), facesAt: h.facesAt, innerRadius: math.Inf(1)}
	s := Shape{Kind: Polytope, Hull: image, Place: linear.Affine{Linear: linear.Identity(), Offset: to.Apply(centre)}}
	for i, v := range h.Vertices {
		moved := to.Linear.Apply(v.Sub(centre))
		image.Vertices[i] = moved
		s.Half = linear.V(max(s.Half.X, math.Abs(moved.X)), max(s.Half.Y, math.Abs(moved.Y)), max(s.Half.Z, math.Abs(moved.Z)))
	}
	inverse := to.Linear.Inverse()
	for i := range image.faces {
		face := &image.faces[i]
		face.normal = inverse.ApplyTransposed(face.normal).Unit()
		if to.Linear.Det() < 0 {
			face.vertices = slices.Clone(face.vertices)
			slices.Reverse(face.vertices)
		}
		image.innerRadius = min(image.innerRadius, image.Vertices[face.vertices[0]].Dot(face.normal))
	}
	return s
}

// Volume is in the cube of the vertices' unit.
func (h *Hull) Volume() (volume float64) {
	apex := h.Vertices[0]
	for _, face := range h.faces {
		first := h.Vertices[face.vertices[0]].Sub(apex)
		for i := 2; i < len(face.vertices); i++ {
			second, third := h.Vertices[face.vertices[i-1]].Sub(apex), h.Vertices[face.vertices[i]].Sub(apex)
			volume += first.Dot(second.Cross(third)) / 6
		}
	}
	return volume
}

// faceTowards returns the face at the furthest vertex in a direction that looks most nearly that way.
func (h *Hull) faceTowards(direction Vec) (best *polygon) {
	for _, i := range h.facesAt[furthest(h.Vertices, direction)] {
		if best == nil || h.faces[i].normal.Dot(direction) > best.normal.Dot(direction) {
			best = &h.faces[i]
		}
	}
	return best
}
