package gpuscene

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// clusterSize is how many items share a bounding box.
const clusterSize = 64

// clusters is what views are culled against. It keeps the items' boxes in runs of neighbours, each with a box of its
// own, so a view tests the items of only those runs that its edges cut.
//
// Items are sorted along a Morton curve. A new one goes at the end, one that leaves makes a gap, and one that moves
// stretches its cluster. When that has made the clusters loose, they are sorted again.
type clusters struct {
	// These are parallel. An item's member field indexes them.
	members []member
	boxes   []box
	items   []*Item

	all     []cluster
	isDirty bool
	// edits counts the items that came or went since the last sort, and refits the frames in which any moved.
	edits, refits int
	// sortedGirth is the sum of the clusters' girths after that sort.
	sortedGirth float64
	keys        []uint64
	scratch     []*Item
}

// member is what a List needs of an item.
type member struct {
	// drawable is its id, or undrawn for a hidden item or a gap.
	drawable    int32
	instance    int32
	revision    uint64
	castsShadow bool
	// isUnbounded says that its box is only a guess, by which it is not culled.
	isUnbounded bool
}

const undrawn = -1

type box struct{ center, halfExtent mgl64.Vec3 }

// isWithin reports whether the box comes within a margin of a point, along every axis.
func (b *box) isWithin(margin float64, point mgl64.Vec3) bool {
	for axis, at := range point {
		if math.Abs(at-b.center[axis]) > b.halfExtent[axis]+margin {
			return false
		}
	}
	return true
}

type cluster struct {
	box                  // of the bounds
	bounds, casterBounds scene.Bounds
	isDirty, isEmpty     bool
	isUnbounded          bool // a member is
}

// span returns where a cluster's members start and end.
func (cs *clusters) span(index int) (start, end int) {
	return index * clusterSize, min((index+1)*clusterSize, len(cs.members))
}

func (cs *clusters) set(item *Item) {
	if item.member < 0 {
		cs.add(item)
		cs.edits++
	}
	m := member{drawable: item.id, instance: item.instance, revision: item.Revision, castsShadow: item.CastShadow}
	if item.Hidden {
		m.drawable = undrawn
	}
	b := box{item.Center, item.HalfExtent}
	if item.Material.Displaces() {
		m.isUnbounded = item.Material.isUnbounded()
		b.halfExtent = b.halfExtent.Add(item.displacementMargin())
	}
	cs.members[item.member] = m
	cs.boxes[item.member] = b
	cs.touch(item)
}

func (cs *clusters) add(item *Item) {
	item.member = int32(len(cs.members))
	if item.member%clusterSize == 0 {
		cs.all = append(cs.all, cluster{})
	}
	cs.members = append(cs.members, member{})
	cs.boxes = append(cs.boxes, box{})
	cs.items = append(cs.items, item)
}

func (cs *clusters) remove(item *Item) {
	if item.member >= 0 {
		cs.members[item.member].drawable, cs.items[item.member] = undrawn, nil
		cs.touch(item)
		cs.edits++
	}
}

func (cs *clusters) touch(item *Item) {
	cs.all[item.member/clusterSize].isDirty, cs.isDirty = true, true
}

// refit brings the clusters' boxes up to date, and reports whether any may have changed.
func (cs *clusters) refit() bool {
	// A sort costs as much as some tens of refits, so it waits for that many.
	const leastRefits, mostStretch = 60, 2
	if !cs.isDirty {
		return false
	}
	cs.refits++
	girth := cs.fit()
	isLoose := len(cs.all) > 1 && cs.refits >= leastRefits && girth > mostStretch*cs.sortedGirth
	if isLoose || cs.edits > clusterSize+len(cs.members)/4 {
		cs.sort()
		cs.sortedGirth, cs.edits, cs.refits = cs.fit(), 0, 0
	}
	return true
}

// fit returns the sum of the clusters' girths: their width, height and depth.
func (cs *clusters) fit() (girth float64) {
	for i := range cs.all {
		c := &cs.all[i]
		if c.isDirty {
			cs.fitOne(i)
		}
		girth += 2 * (c.halfExtent[0] + c.halfExtent[1] + c.halfExtent[2])
	}
	cs.isDirty = false
	return girth
}

func (cs *clusters) fitOne(index int) {
	c := &cs.all[index]
	*c = cluster{bounds: scene.EmptyBounds(), casterBounds: scene.EmptyBounds()}
	start, end := cs.span(index)
	for i := start; i < end; i++ {
		m := &cs.members[i]
		c.isUnbounded = c.isUnbounded || m.isUnbounded
		switch {
		case m.drawable == undrawn:
		case m.castsShadow:
			include(&c.casterBounds, &cs.boxes[i])
		default:
			include(&c.bounds, &cs.boxes[i])
		}
	}
	c.bounds = c.bounds.Union(c.casterBounds)
	c.isEmpty = c.bounds.Empty()
	if !c.isEmpty {
		c.box = box{c.bounds.Center(), c.bounds.Size().Mul(0.5)}
	}
}

// include compares, as min and max would spend most of their time on the rules for NaN.
func include(bounds *scene.Bounds, b *box) {
	for axis := range 3 {
		if low := b.center[axis] - b.halfExtent[axis]; low < bounds.Min[axis] {
			bounds.Min[axis] = low
		}
		if high := b.center[axis] + b.halfExtent[axis]; high > bounds.Max[axis] {
			bounds.Max[axis] = high
		}
	}
}

func (cs *clusters) bounds() (all, casters scene.Bounds) {
	all, casters = scene.EmptyBounds(), scene.EmptyBounds()
	for i := range cs.all {
		all = all.Union(cs.all[i].bounds)
		casters = casters.Union(cs.all[i].casterBounds)
	}
	return all, casters
}

// A sort key has a Morton code above an index, which holds any of maxParts items and their gaps.
const (
	mortonBits = 13 // along each axis
	indexBits  = 64 - 3*mortonBits
)

func (cs *clusters) sort() {
	centers := scene.EmptyBounds()
	for i, item := range cs.items {
		if item != nil {
			include(&centers, &box{center: cs.boxes[i].center})
		}
	}
	size := centers.Size()
	cellsPerMetre := (1<<mortonBits - 1) / max(size[0], size[1], size[2], math.SmallestNonzeroFloat32)
	cs.keys = cs.keys[:0]
	for i, item := range cs.items {
		if item != nil {
			cs.keys = append(cs.keys, mortonCode(cs.boxes[i].center.Sub(centers.Min).Mul(cellsPerMetre))<<indexBits|uint64(i))
		}
	}
	slices.Sort(cs.keys)

	cs.scratch = append(cs.scratch[:0], cs.items...)
	clear(cs.items)
	cs.members = cs.members[:0]
	cs.boxes = cs.boxes[:0]
	cs.items = cs.items[:0]
	cs.all = cs.all[:0]
	for _, key := range cs.keys {
		item := cs.scratch[key&(1<<indexBits-1)]
		cs.add(item)
		cs.set(item)
	}
	clear(cs.scratch)
}

// mortonCode interleaves the bits of a cell's coordinates.
func mortonCode(cell mgl64.Vec3) (code uint64) {
	x, y, z := uint64(cell[0]), uint64(cell[1]), uint64(cell[2])
	for bit := range mortonBits {
		code |= (x>>bit&1 | y>>bit&1<<1 | z>>bit&1<<2) << (3 * bit)
	}
	return code
}
