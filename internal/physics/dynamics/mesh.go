package dynamics

import (
	"iter"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/convex"
	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// placedTriangle is a triangle of a collider's mesh. Its shape is in the world.
type placedTriangle struct {
	convex.Shape
	source        surface.Triangle
	worldFromMesh linear.Affine
}

// trianglesNear visits the triangles of a collider's mesh that a piece may come within a margin of, along a motion.
func (n *narrowphase) trianglesNear(c *Collider, piece *convex.Shape, motion Vec, margin float64) iter.Seq[*placedTriangle] {
	return func(yield func(*placedTriangle) bool) {
		reach := piece.Bounds().Swept(motion).Grown(margin)
		if !reach.Meets(&c.bounds) {
			return
		}
		t := &n.triangle
		t.Shape = convex.Shape{Kind: convex.Triangle, Corners: &n.corners}
		t.worldFromMesh = c.body.frame.Mul(&c.BodyFromMesh)
		inMesh := reach.Under(new(t.worldFromMesh.Inverse()))
		n.indices = c.Mesh.AppendNear(n.indices[:0], scene.Bounds{Min: inMesh.Min.Array(), Max: inMesh.Max.Array()})
		for _, index := range n.indices {
			c.Mesh.Triangle(index, &t.source)
			for i, corner := range t.source.Corners {
				n.corners[i] = t.worldFromMesh.Apply(linear.VecOf(corner))
			}
			if !yield(t) {
				return
			}
		}
	}
}

// meetMesh finds the points of a piece against a collider's triangles, from either side.
//
// Taken alone, a triangle is a thin plate with sharp edges, which would trip what slides over a floor of many. So a
// normal that its neighbours rule out gives way to the triangle's own, for the points that lie right over it.
func (n *narrowphase) meetMesh(c *Collider, piece *convex.Shape) {
	for t := range n.trianglesNear(c, piece, n.motion, n.margin) {
		moved := *piece
		axis, share, isNear := convex.Sweep(&t.Shape, &moved, n.motion, n.hint, n.margin)
		if !isNear {
			continue
		}
		face := convex.NormalTowards(t.Corners, moved.Place.Offset)
		// A piece that is deep in the triangle goes back to the side of its heart, even if the way on through is shorter.
		const opposite = -0.999 // a cosine
		if axis.Normal.Dot(face) < opposite {
			axis = convex.Along(&t.Shape, &moved, face)
		}
		normal := axis.Normal
		if t.isExposed(normal, face) {
			n.points = n.clipper.AppendPoints(n.points[:0], &t.Shape, &moved, &axis, n.reach(normal, share))
		} else {
			normal = face
			n.points = n.clipper.AppendOverFace(n.points[:0], &t.Shape, &moved, normal, n.reach(normal, share))
			// Points far behind the triangle belong to a piece that reaches round its edge.
			deepest := min(axis.Gap, 0) - 0.05*piece.InnerRadius()
			n.points = slices.DeleteFunc(n.points, func(p convex.Point) bool { return p.Gap < deepest })
		}
		n.addCorners(&t.Shape, &moved, normal, share)
		n.keepPoints(normal, share, piece.InnerRadius())
	}
}

// isExposed reports whether the mesh can have a normal at the part of the triangle that lies furthest along it: whether
// that is the face, or an edge or a corner which stands out from the neighbours. face is the triangle's normal on the
// side of the other shape.
func (t *placedTriangle) isExposed(normal, face Vec) bool {
	const (
		level = 1e-3 // the sine within which an edge counts as at right angles to the normal
		flat  = 1e-4 // and within which a neighbour counts as lying in a plane
	)
	if normal.Cross(face).Len() < flat {
		return true
	}
	corners := t.Corners
	top := 0
	for i := range corners {
		if corners[i].Dot(normal) > corners[top].Dot(normal) {
			top = i
		}
	}
	// rise is the sine of the slope from the top corner to the far corner of an edge's neighbour, along a direction.
	rise := func(edge int, along Vec) float64 {
		if !t.source.HasNeighbour[edge] {
			return -1
		}
		return t.worldFromMesh.Apply(linear.VecOf(t.source.Opposite[edge])).Sub(corners[top]).Unit().Dot(along)
	}
	next, previous := (top+1)%3, (top+2)%3
	dropToNext := corners[top].Sub(corners[next]).Unit().Dot(normal)
	dropToPrevious := corners[top].Sub(corners[previous]).Unit().Dot(normal)
	switch {
	case dropToNext < min(level, dropToPrevious):
		return rise(top, normal) <= flat
	case dropToPrevious < level:
		return rise(previous, normal) <= flat
	}
	// Only two of the triangles round a corner are known. Where neither falls away, some other has the ridge, if any.
	isRidge := min(rise(top, face), rise(previous, face)) < -flat
	return isRidge && max(rise(top, normal), rise(previous, normal)) <= flat
}
