package draw

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

// instance is one record of the stream that draw/instance.glsl reads.
type instance = [3]mgl32.Vec4

const instanceSize = 48

// Order is how a List sorts its items.
type Order int

// The orders.
const (
	// ByMaterial joins items with one mesh and material into instanced draws, the nearest first.
	ByMaterial Order = iota
	// ByMesh is for passes that need a material only where it has holes.
	ByMesh
	// FarToNear is for blending. Only neighbours in that order are joined.
	FarToNear
)

// Batch is one instanced draw. Item stands for all its items.
type Batch struct {
	*Item
	vk.Draw
	distance float32
}

// List is the items that one view sees, sorted and batched. It reuses its memory.
type List struct {
	Batches []Batch

	entries   []entry
	instances []instance
	use       graph.Use
}

type entry struct {
	group    uint64 // items of one group can share a draw
	distance float32
	index    int32
}

// Gather fills the list with the visible items that pass a test, and returns a number that changes
// whenever they or their places or shapes do.
func (l *List) Gather(w *World, view *View, order Order, wanted func(*Item) bool) (signature uint64) {
	l.entries = l.entries[:0]
	for index, item := range w.Items {
		if view.leavesOut(item.Object) || !wanted(item) || !view.Sees(item.Center, item.Reach) {
			continue
		}
		e := entry{group: uint64(item.BaseVertex)<<1 | uint64(Flag(item.Mirrored)), index: int32(index)}
		signature = mix(signature, item.Stamp)
		if order != ByMesh || item.Material.Masks() {
			e.group |= uint64(item.Material.id+1) << 33
			signature = mix(signature, item.Material.Stamp)
		}
		offset := item.Center.Sub(view.Eye)
		switch {
		case order != FarToNear: // by the far side, so that floors and walls come after what stands before them
			e.distance = float32(offset.Len() + item.Reach.Len())
		case view.IsOrthographic():
			e.distance = float32(-offset.Dot(view.Forward()))
		default:
			e.distance = float32(-offset.Len())
		}
		l.entries = append(l.entries, e)
	}
	return signature
}

func mix(signature, stamp uint64) uint64 {
	signature = (signature ^ stamp) * 0x9e3779b97f4a7c15
	return signature ^ signature>>29
}

// Any reports whether any item that was gathered passes a test.
func (l *List) Any(w *World, test func(*Item) bool) bool {
	return slices.ContainsFunc(l.entries, func(e entry) bool { return test(w.Items[e.index]) })
}

// Sort makes the batches from what was gathered.
func (l *List) Sort(w *World, view *View, order Order) {
	slices.SortFunc(l.entries, func(a, b entry) int {
		if a.group != b.group && order != FarToNear {
			return cmp.Compare(a.group, b.group)
		}
		if a.distance != b.distance {
			return cmp.Compare(a.distance, b.distance)
		}
		return int(a.index - b.index)
	})
	l.Batches, l.instances = l.Batches[:0], l.instances[:0]
	for i, e := range l.entries {
		item := w.Items[e.index]
		if i == 0 || e.group != l.entries[i-1].group {
			l.Batches = append(l.Batches, Batch{Item: item, distance: e.distance, Draw: vk.Draw{
				First: item.Mesh.FirstIndex, Count: len(item.Mesh.Source.Indices), BaseVertex: item.BaseVertex, FirstInstance: i,
			}})
		}
		l.Batches[len(l.Batches)-1].Instances++
		l.instances = append(l.instances, Rows(item.WorldFromMesh, view.Origin))
	}
	if order != FarToNear {
		slices.SortFunc(l.Batches, func(a, b Batch) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), a.FirstInstance-b.FirstInstance)
		})
	}
}

// Bind makes the list's instances those that its batches draw.
func (l *List) Bind(c *graph.Context) {
	if l.use == (graph.Use{}) {
		l.use = graph.Elements(vk.InstanceStream, &l.instances)
	}
	c.Bind(l.use)
}
