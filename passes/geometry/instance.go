package geometry

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// recordSize is the texels of an instance that sweepInstance reads, in geometry/sweep.glsl.
const recordSize = 7

// terrainMark stands in a terrain's record where a mesh that deforms has its first former triangle.
const terrainMark = -2

// instance is an item in one tick.
type instance struct {
	item          *gpuscene.Item
	bvh           *meshBVH
	revision      uint64 // the item's Revision when it was last followed
	moved         bool
	worldFromMesh mgl64.Mat4
	// past takes a point of the item to its displacement at the start of the tick.
	past mgl64.Mat4
	// box holds it at the end of the tick, and swept all through it.
	box, swept scene.Bounds
}

func boxAround(center, halfExtent mgl64.Vec3) scene.Bounds {
	return scene.Bounds{Min: center.Sub(halfExtent), Max: center.Add(halfExtent)}
}

// follow reports whether the instance differs from the last tick's.
func (n *instance) follow() bool {
	item := n.item
	moved := item.Previous != item.WorldFromMesh
	if item.Revision == n.revision && !moved && !n.moved {
		return false
	}
	last := n.box
	n.box = boxAround(item.Center, item.HalfExtent)
	n.swept = n.box
	if item.Deformed && n.revision != 0 {
		n.swept = n.swept.Union(last)
	}
	n.revision, n.moved = item.Revision, moved
	n.worldFromMesh = geom.Invertible(item.WorldFromMesh)
	n.past = mgl64.Mat4{}
	if moved {
		n.followMotion()
	}
	return true
}

// followMotion sets past, and widens the swept box to hold the item as it turns. A quarter turn or more in one tick is
// a jump, which sweeps nothing.
func (n *instance) followMotion() {
	item := n.item
	beforeFromAfter := geom.Invertible(item.Previous).Mul4(geom.Inverse(n.worldFromMesh))
	turn := beforeFromAfter.Mat3()
	if turn.Trace() > 1 && turn.Det() > 0 { // a rotation's trace is 1 + 2 cos θ
		n.past = beforeFromAfter.Sub(mgl64.Ident4())
		_, swing := geom.TransformBox(n.past, item.Center, item.HalfExtent)
		center, halfExtent := geom.TransformBox(beforeFromAfter, item.Center, item.HalfExtent)
		n.swept = n.swept.Union(boxAround(center, halfExtent.Add(swing)))
	}
}

// topLevel is the BVH of the instances as one user sees it, followed by their records.
type topLevel struct {
	texels   []mgl32.Vec4
	leaves   []bvh.Leaf
	tree     bvh.Tree
	built    bool
	revision uint64
	origin   mgl64.Vec3
}

func (t *topLevel) build(h *Hierarchy, origin mgl64.Vec3) {
	t.built, t.revision, t.origin = true, h.revision, origin
	t.leaves = t.leaves[:0]
	firstRecord := nodeTexelsPerTriangle * h.capacity // an instance is a leaf here, as a triangle is in a mesh
	for i := range h.instances {
		n := &h.instances[i]
		at := firstRecord + recordSize*i
		skin := n.skin(origin)
		n.writeRecord(t.texels[at:], origin, skin, i)
		margin := mgl64.Vec3{2 * skin, 2 * skin, 2 * skin}
		low := n.swept.Min.Sub(origin).Sub(margin)
		high := n.swept.Max.Sub(origin).Add(margin)
		t.leaves = append(t.leaves, bvh.Leaf{Box: bvh.Box{Low: glsl.Vec3(low), High: glsl.Vec3(high)}, Index: int32(at)})
	}
	if len(t.leaves) == 0 { // the shader needs a root, so it gets a leaf that lies far away
		far := bvh.EmptyBox().Low
		t.leaves = append(t.leaves, bvh.Leaf{Box: bvh.Box{Low: far, High: far}})
	}
	t.tree.Build(t.leaves)
	appendNodes(t.texels[:0], t.tree, 0, 0)
}

// skin is how many metres a point keeps from the instance's triangles: some ten times the rounding of the largest
// coordinates that the shader works in.
func (n *instance) skin(origin mgl64.Vec3) float64 {
	const least, perMetre = 2e-5, 1e-6
	furthestPoint := n.box.Center().Sub(origin).Len() + n.box.Size().Len()/2
	translation := n.worldFromMesh.Col(3).Vec3().Sub(origin).Len()
	return least + perMetre*(furthestPoint+translation)
}

// writeRecord lays the instance out for sweepInstance: three rows for each of two matrices, and four numbers.
func (n *instance) writeRecord(record []mgl32.Vec4, origin mgl64.Vec3, skin float64, index int) {
	place := glsl.Rows(n.worldFromMesh, origin)
	past := glsl.Rows(n.past.Mul4(mgl64.Translate3D(origin.Elem())), mgl64.Vec3{})
	firstFormer := none
	if n.item.Deformed {
		firstFormer = n.bvh.firstFormer
	} else if n.bvh.heights != nil {
		firstFormer = terrainMark
	}
	copy(record, place[:])
	copy(record[3:], past[:])
	record[6] = mgl32.Vec4{float32(n.bvh.root()), float32(skin), float32(index), float32(firstFormer)}
}
