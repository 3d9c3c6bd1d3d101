// Package surface keeps the triangles of models and terrains on the host, for contacts and rays. It knows nothing of
// Vulkan, nor of where objects are: everything is in a model's own space.
package surface

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/scene"
)

// Triangle is one of a [Surface]. Seen from the front, its corners run counter-clockwise.
type Triangle struct {
	Corners [3]mgl64.Vec3
	// Opposite[i] is the far corner of the neighbour across the edge from Corners[i] to Corners[(i+1)%3], if
	// HasNeighbour[i]. Vertices are welded by position, whatever the winding. An edge with more than two triangles has
	// no neighbour.
	Opposite     [3]mgl64.Vec3
	HasNeighbour [3]bool
}

// Surface is a set of triangles that can be searched. No method allocates, or changes it.
type Surface interface {
	Bounds() scene.Bounds
	// AppendNear appends the triangles whose bounds meet a box, in a fixed order.
	AppendNear(indices []int32, box scene.Bounds) []int32
	// Triangle fills in one that AppendNear or Cast has named.
	Triangle(index int32, t *Triangle)
	// Cast returns the first triangle that a ray meets, from either side, and how many lengths of its direction away.
	Cast(ray bvh.Ray) (index int32, distance float64, isHit bool)
	// Contains reports whether a point is inside: in a closed piece of a mesh, or under a height field.
	Contains(point mgl64.Vec3) bool
}

// Part is a piece of a model that moves as one.
type Part struct {
	// Node is Still for all the nodes that no clip moves, merged and in the model's space. Otherwise the Surface is in
	// that node's space.
	Node    int
	Surface Surface
}

// Still is the Node of the [Part] that no clip moves.
const Still = -1

// crossing is where a line meets the plane of a triangle.
type crossing struct {
	// distance is in lengths of the line's direction.
	distance float64
	// inset is the least of the point's barycentric coordinates, and so negative outside the triangle.
	inset float64
	// isFront says that the line comes from the triangle's front.
	isFront bool
}

// cross follows Möller and Trumbore (1997). A line in the triangle's plane has an inset of -1.
func cross(ray *bvh.Ray, a, b, c mgl64.Vec3) crossing {
	ab, ac := b.Sub(a), c.Sub(a)
	p := ray.Direction.Cross(ac)
	determinant := ab.Dot(p)
	if determinant == 0 {
		return crossing{inset: -1}
	}
	offset := ray.From.Sub(a)
	q := offset.Cross(ab)
	u, v := offset.Dot(p)/determinant, ray.Direction.Dot(q)/determinant
	return crossing{distance: ac.Dot(q) / determinant, inset: min(u, v, 1-u-v), isFront: determinant > 0}
}

// nearest is a ray that stops at the nearest of the triangles that it is shown.
type nearest struct {
	bvh.Ray
	index int32
	isHit bool
}

func (n *nearest) try(index int32, a, b, c mgl64.Vec3) {
	const overlap = 1e-9 // of a triangle's size, so that rounding lets no ray through an edge
	at := cross(&n.Ray, a, b, c)
	if at.inset >= -overlap && at.distance >= 0 && at.distance <= n.Limit {
		n.Limit, n.index, n.isHit = at.distance, index, true
	}
}

func widen(v mgl32.Vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }
