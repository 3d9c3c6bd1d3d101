package surface

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/scene"
)

// Mesh is a [Surface] of any triangles, in a BVH.
type Mesh struct {
	vertices []mgl32.Vec3
	faces    []face
	tree     bvh.Tree
	// hasInside says that some face is closed.
	hasInside bool
}

// face is a triangle, as indices of vertices.
type face struct {
	corners [3]int32
	// opposite is as for a Triangle, with noVertex where there is no neighbour.
	opposite [3]int32
	// isClosed says that it belongs to a piece with no border.
	isClosed bool
}

const noVertex = -1

// NewMesh returns the surface of indexed triangles, without those that have no area. It keeps the vertices.
func NewMesh(vertices []mgl32.Vec3, indices []uint32) *Mesh {
	m := &Mesh{vertices: vertices, faces: connect(vertices, indices)}
	leaves := make([]bvh.Leaf, len(m.faces))
	for i := range m.faces {
		leaves[i] = bvh.Leaf{Box: m.boxOf(int32(i)), Index: int32(i)}
		m.hasInside = m.hasInside || m.faces[i].isClosed
	}
	m.tree.Build(leaves)
	return m
}

// Deform moves the vertices to new places, and refits the BVH.
func (m *Mesh) Deform(vertices []mgl32.Vec3) {
	copy(m.vertices, vertices)
	m.tree.Refit(m.boxOf)
}

func (m *Mesh) boxOf(index int32) bvh.Box {
	box := bvh.EmptyBox()
	for _, vertex := range m.faces[index].corners {
		box.Include(m.vertices[vertex], m.vertices[vertex])
	}
	return box
}

func (m *Mesh) corners(index int32) (a, b, c mgl64.Vec3) {
	corners := &m.faces[index].corners
	return widen(m.vertices[corners[0]]), widen(m.vertices[corners[1]]), widen(m.vertices[corners[2]])
}

// Bounds implements [Surface].
func (m *Mesh) Bounds() scene.Bounds {
	if len(m.tree) == 0 {
		return scene.EmptyBounds()
	}
	return scene.Bounds{Min: widen(m.tree[0].Low), Max: widen(m.tree[0].High)}
}

// AppendNear implements [Surface].
func (m *Mesh) AppendNear(indices []int32, box scene.Bounds) []int32 {
	return m.tree.AppendNear(indices, box.Min, box.Max)
}

// Triangle implements [Surface].
func (m *Mesh) Triangle(index int32, t *Triangle) {
	*t = Triangle{}
	t.Corners[0], t.Corners[1], t.Corners[2] = m.corners(index)
	for i, vertex := range m.faces[index].opposite {
		if vertex != noVertex {
			t.Opposite[i], t.HasNeighbour[i] = widen(m.vertices[vertex]), true
		}
	}
}

// Cast implements [Surface].
func (m *Mesh) Cast(ray bvh.Ray) (index int32, distance float64, isHit bool) {
	n := nearest{Ray: ray}
	m.tree.Along(&n.Ray, func(index int32) {
		a, b, c := m.corners(index)
		n.try(index, a, b, c)
	})
	return n.index, n.Limit, n.isHit
}

// Contains implements [Surface]. It finds the winding number: how much more often a ray from the point leaves closed
// pieces than it enters them. So pieces may overlap, and one that faces inwards is a cavity or a room.
func (m *Mesh) Contains(point mgl64.Vec3) bool {
	if !m.hasInside || !m.tree[0].Meets(&point, &point) {
		return false
	}
	// With no simple ratio in its direction, the ray does not run through the edges of a regular mesh.
	ray := bvh.Ray{From: point, Direction: mgl64.Vec3{math.Sqrt2, math.Pi, math.E}, Limit: math.Inf(1)}
	winding := 0
	m.tree.Along(&ray, func(index int32) {
		a, b, c := m.corners(index)
		at := cross(&ray, a, b, c)
		switch {
		case !m.faces[index].isClosed || at.inset < 0 || at.distance < 0:
		case at.isFront:
			winding--
		default:
			winding++
		}
	})
	return winding > 0
}
