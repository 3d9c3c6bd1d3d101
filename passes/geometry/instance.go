package geometry

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

// recordSize is the texels that sweepInstance reads.
const recordSize = 7

// instance is an item in one tick.
type instance struct {
	item          *draw.Item
	stamp         uint64
	moved         bool
	worldFromMesh mgl64.Mat4
	// past takes a point of the item to its displacement at the start of the tick.
	past mgl64.Mat4
	// box holds it at the end of the tick, and swept all through it.
	box, swept scene.Bounds
}

func boxAround(center, reach mgl64.Vec3) scene.Bounds {
	return scene.Bounds{Min: center.Sub(reach), Max: center.Add(reach)}
}

// follow reports whether the instance differs from the last tick's.
func (n *instance) follow() bool {
	item := n.item
	moved := item.Previous != item.WorldFromMesh
	if item.Stamp == n.stamp && !moved && !n.moved {
		return false
	}
	n.swept = boxAround(item.Center, item.Reach)
	if last := n.box; item.Deformed && n.stamp != 0 {
		n.box, n.swept = n.swept, n.swept.Union(last)
	} else {
		n.box = n.swept
	}
	n.stamp, n.moved, n.worldFromMesh, n.past = item.Stamp, moved, invertible(item.WorldFromMesh), mgl64.Mat4{}
	if !moved {
		return true
	}
	beforeFromAfter := invertible(item.Previous).Mul4(inverse(n.worldFromMesh))
	if turn := beforeFromAfter.Mat3(); turn.Trace() > 1 && turn.Det() > 0 { // a quarter turn or more is a jump
		n.past = beforeFromAfter.Sub(mgl64.Ident4())
		_, swing := draw.TransformBox(n.past, item.Center, item.Reach)
		center, reach := draw.TransformBox(beforeFromAfter, item.Center, item.Reach)
		n.swept = n.swept.Union(boxAround(center, reach.Add(swing)))
	}
	return true
}

// invertible gives a little thickness to what a scale of zero has flattened.
func invertible(m mgl64.Mat4) mgl64.Mat4 {
	const thin = 1e-7
	for axis := range 3 {
		if m.Col(axis).Len() >= thin {
			continue
		}
		var across mgl64.Vec3
		across[axis] = 1
		if normal := m.Col((axis + 1) % 3).Vec3().Cross(m.Col((axis + 2) % 3).Vec3()); normal.Len() > 0 {
			across = normal.Normalize()
		}
		m.SetCol(axis, across.Mul(thin).Vec4(0))
	}
	return m
}

// inverse scales first, as mathgl takes a small determinant for zero.
func inverse(m mgl64.Mat4) mgl64.Mat4 {
	scale := math.Pow(math.Abs(m.Det()), -0.25)
	return m.Mul(scale).Inv().Mul(scale)
}

// top is the tree of instances as one user sees it, followed by their records.
type top struct {
	texels   []mgl32.Vec4
	leaves   []leaf
	built    bool
	revision uint64
	origin   mgl64.Vec3
}

func (t *top) build(h *Hierarchy, origin mgl64.Vec3) {
	t.built, t.revision, t.origin, t.leaves = true, h.revision, origin, t.leaves[:0]
	worldFromLocal := mgl64.Translate3D(origin.Elem())
	for i := range h.instances {
		n, at := &h.instances[i], 4*h.capacity+recordSize*i
		// The skin is some ten times the rounding of the coordinates that the shader works in.
		skin := 2e-5 + 1e-6*(n.box.Center().Sub(origin).Len()+n.box.Size().Len()/2+n.worldFromMesh.Col(3).Vec3().Sub(origin).Len())
		place, past := draw.Rows(n.worldFromMesh, origin), draw.Rows(n.past.Mul4(worldFromLocal), mgl64.Vec3{})
		copy(t.texels[at:], place[:])
		copy(t.texels[at+3:], past[:])
		t.texels[at+6] = mgl32.Vec4{float32(h.forest.roots[shapeOf(n.item)]), float32(skin), float32(i), float32(draw.Flag(n.item.Deformed))}
		margin := mgl64.Vec3{2 * skin, 2 * skin, 2 * skin}
		low, high := n.swept.Min.Sub(origin).Sub(margin), n.swept.Max.Sub(origin).Add(margin)
		t.leaves = append(t.leaves, leaf{box{draw.Vec3(low), draw.Vec3(high)}, int32(at)})
	}
	appendTree(t.texels[:0], t.leaves)
}
