package gpuscene

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Order is how a List sorts its items.
type Order int

// The orders.
const (
	// ByMaterial joins items with one mesh and material into instanced draws, the nearest first.
	ByMaterial Order = iota
	// ByMesh is for passes that need a material only where it has holes, or moves vertices.
	ByMesh
	// FarToNear is for blending. Only neighbours in that order are joined.
	FarToNear
)

// mostSortedExactly is how many opaque items a List sorts one by one. With more, it sorts only their clusters, as
// the order then saves some overdraw and decides nothing else.
const mostSortedExactly = 256

// Batch is one instanced draw. In a list ByMesh, the Drawable is that of one of its items.
type Batch struct {
	*Drawable
	Draw vk.Draw
}

// List is the items that one view sees, sorted and batched. It reuses its memory.
type List struct {
	Batches []Batch
	// LeastRevision leaves out the items whose Revision is lower, which have not moved or changed since.
	LeastRevision uint64

	order   Order
	entries []entry
	// groups has a Drawable for each set of entries that can share a draw.
	groups []group
	// groupOf is by a Drawable's id, and byVertices is for those that a list ByMesh joins.
	groupOf    []int32
	byVertices map[verticesKey]int32
	visible    []visibleCluster
	ranked     []rankedEntry
	// wholeBatches has the batches before terrains were cut into chunks.
	wholeBatches []Batch

	instances         []uint32
	origin            originUniforms
	stream, originUse graph.Use
	// shaderOrigin is the origin as user/material.glsl has it.
	shaderOrigin    []mgl32.Vec4
	shaderOriginUse graph.Use
}

type entry struct{ member, group int32 }

type group struct {
	drawable *Drawable
	// count is how many entries it has, and batch their batch's index plus one, once they are sorted.
	count, batch int32
}

// What groupOf holds until a Drawable has a group, and if it is not wanted. Otherwise it holds the index plus one.
const (
	unasked  = 0
	unwanted = -1
)

type verticesKey struct {
	vertices *Range
	mirrored bool
}

type visibleCluster struct {
	index    int32
	isInside bool // wholly, so that its members need no test
	distance float32
}

type rankedEntry struct {
	entry
	distance float32
	order    int // in the scene, which settles ties
}

// originUniforms is the block Origin of draw/instance.glsl.
type originUniforms struct {
	High mgl32.Vec3
	_    float32
	Low  mgl32.Vec3
	_    float32
}

// Gather fills the list with the visible items whose Drawable passes a test. For a list ByMesh it returns a number that
// changes whenever they, their places or their holes do, and is 0 if there are none.
func (l *List) Gather(s *Scene, view *View, order Order, wanted func(*Drawable) bool) (signature uint64) {
	l.order = order
	l.entries = l.entries[:0]
	l.groups = l.groups[:0]
	l.groupOf = slices.Grow(l.groupOf[:0], len(s.drawables.all))[:len(s.drawables.all)]
	clear(l.groupOf)
	clear(l.byVertices)
	l.cullClusters(s, view)
	leavesOut := view.Hide != nil || len(view.Claimed) > 0
	for _, cluster := range l.visible {
		start, end := s.clusters.span(int(cluster.index))
		for i := start; i < end; i++ {
			m := &s.clusters.members[i]
			if m.drawable == undrawn || l.groupOf[m.drawable] == unwanted ||
				!cluster.isInside && !m.isUnbounded && !view.seesBox(&s.clusters.boxes[i]) ||
				leavesOut && view.leavesOut(s.clusters.items[i].Object) {
				continue
			}
			if l.groupOf[m.drawable] == unasked {
				l.groupOf[m.drawable] = l.findGroup(s.drawables.all[m.drawable], wanted)
			}
			if index := l.groupOf[m.drawable] - 1; index >= 0 && m.revision >= l.LeastRevision {
				l.entries = append(l.entries, entry{int32(i), index})
				l.groups[index].count++
				signature += mix(0, m.revision) // a sum, which the order of the clusters does not change
			}
		}
	}
	for i := 0; order == ByMesh && i < len(l.groups); i++ {
		if m := l.groups[i].drawable.Material; m.shapesShadow() {
			signature += mix(1, m.Revision)
		}
		if t := l.groups[i].drawable.Mesh.terrain; t != nil {
			signature += mix(2, t.revision)
		}
	}
	return signature
}

// mix hashes a number into another, by Fibonacci hashing and a shift that brings its high bits down.
func mix(hash, value uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	hash = (hash ^ value) * goldenRatio
	hash = (hash ^ hash>>32) * goldenRatio
	return hash ^ hash>>29
}

func (l *List) cullClusters(s *Scene, view *View) {
	l.visible = l.visible[:0]
	for i := range s.clusters.all {
		c := &s.clusters.all[i]
		if !c.isEmpty && (c.isUnbounded || view.seesBox(&c.box)) {
			l.visible = append(l.visible, visibleCluster{int32(i), view.holdsBox(&c.box), farSide(view, &c.box)})
		}
	}
	if l.order == ByMaterial {
		slices.SortFunc(l.visible, func(a, b visibleCluster) int { return cmp.Compare(a.distance, b.distance) })
	}
}

// farSide is the distance by which opaque things are sorted, so that floors and walls come after what stands before them.
func farSide(view *View, b *box) float32 {
	return float32(b.center.Sub(view.Eye).Len() + b.halfExtent.Len())
}

// findGroup returns the value of groupOf for a Drawable.
func (l *List) findGroup(d *Drawable, wanted func(*Drawable) bool) int32 {
	if !wanted(d) {
		return unwanted
	}
	if l.order == ByMesh && !d.Material.shapesShadow() {
		key := verticesKey{d.vertices, d.Mirrored}
		if found := l.byVertices[key]; found != unasked {
			return found
		}
		if l.byVertices == nil {
			l.byVertices = map[verticesKey]int32{}
		}
		l.byVertices[key] = int32(len(l.groups) + 1)
	}
	l.groups = append(l.groups, group{drawable: d})
	return int32(len(l.groups))
}

// AnyAround reports whether an item that was gathered has a box that comes within a margin of the view's eye, and a
// Drawable that passes a test.
func (l *List) AnyAround(s *Scene, view *View, margin float64, test func(*Drawable) bool) bool {
	return slices.ContainsFunc(l.entries, func(e entry) bool {
		return s.clusters.boxes[e.member].isWithin(margin, view.Eye) && test(l.groups[e.group].drawable)
	})
}

// Sort makes the batches from what was gathered.
func (l *List) Sort(s *Scene, view *View) {
	l.setOrigin(view)
	l.Batches = l.Batches[:0]
	l.instances = slices.Grow(l.instances[:0], len(l.entries))[:len(l.entries)]
	if l.order == FarToNear || len(l.entries) <= mostSortedExactly {
		l.sortByDistance(s, view)
	}
	if l.order == FarToNear {
		l.batchNeighbours(s)
	} else {
		l.batchGroups(s)
	}
	l.drawChunks(s, view, false)
}

func (l *List) sortByDistance(s *Scene, view *View) {
	l.ranked = l.ranked[:0]
	for _, e := range l.entries {
		b, item := &s.clusters.boxes[e.member], s.clusters.items[e.member]
		ranked := rankedEntry{entry: e, order: item.owner.order*maxParts + int(item.part)}
		switch {
		case l.order != FarToNear:
			ranked.distance = farSide(view, b)
		case view.IsOrthographic():
			ranked.distance = float32(-b.center.Sub(view.Eye).Dot(view.Forward()))
		default:
			ranked.distance = float32(-b.center.Sub(view.Eye).Len())
		}
		l.ranked = append(l.ranked, ranked)
	}
	slices.SortFunc(l.ranked, func(a, b rankedEntry) int { return cmp.Or(cmp.Compare(a.distance, b.distance), a.order-b.order) })
	for i, ranked := range l.ranked {
		l.entries[i] = ranked.entry
	}
}

func (l *List) addBatch(d *Drawable, firstInstance int) {
	draw := d.Draw()
	draw.FirstInstance, draw.Instances = firstInstance, 0
	l.Batches = append(l.Batches, Batch{d, draw})
}

func (l *List) batchNeighbours(s *Scene) {
	for i, e := range l.entries {
		if i == 0 || e.group != l.entries[i-1].group {
			l.addBatch(l.groups[e.group].drawable, i)
		}
		l.Batches[len(l.Batches)-1].Draw.Instances++
		l.instances[i] = uint32(s.clusters.members[e.member].instance)
	}
}

// batchGroups is a counting sort. It keeps the entries' order within a batch, and orders the batches by their first.
func (l *List) batchGroups(s *Scene) {
	for i := range l.groups {
		l.groups[i].batch = 0
	}
	taken := 0
	for _, e := range l.entries {
		g := &l.groups[e.group]
		if g.batch == 0 {
			l.addBatch(g.drawable, taken)
			g.batch = int32(len(l.Batches))
			taken += int(g.count)
		}
		draw := &l.Batches[g.batch-1].Draw
		l.instances[draw.FirstInstance+draw.Instances] = uint32(s.clusters.members[e.member].instance)
		draw.Instances++
	}
}

// Hold makes the list one batch for each item of an object, in view or not.
func (l *List) Hold(s *Scene, view *View, o *scene.Object) {
	l.setOrigin(view)
	l.Batches, l.instances = l.Batches[:0], l.instances[:0]
	for i, item := range s.ItemsOf(o) {
		l.addBatch(item.Drawable, i)
		l.Batches[i].Draw.Instances = 1
		l.instances = append(l.instances, uint32(item.instance))
	}
	l.drawChunks(s, view, true)
}

func (l *List) setOrigin(view *View) { l.origin.High, l.origin.Low = glsl.Split(view.Origin) }

// Bind makes the list's instances those that its batches draw, placed relative to the view's Origin.
func (l *List) Bind(c *graph.Context) {
	if l.stream == (graph.Use{}) {
		l.stream = graph.Elements(vk.InstanceStream, &l.instances)
		l.originUse = graph.Uniform("origin", &l.origin)
		l.shaderOrigin = make([]mgl32.Vec4, 1)
		l.shaderOriginUse = graph.Elements(usershader.MaterialOrigin, &l.shaderOrigin)
	}
	l.shaderOrigin[0] = l.origin.High.Vec4(1)
	c.Bind(l.stream)
	c.Bind(l.originUse)
	c.Bind(l.shaderOriginUse)
}

// Fill is Gather, Sort and Bind.
func (l *List) Fill(c *graph.Context, s *Scene, view *View, order Order, wanted func(*Drawable) bool) {
	l.Gather(s, view, order, wanted)
	l.Sort(s, view)
	l.Bind(c)
}

// Draw draws the batches of a list that is bound. A program gets the batch's material if it may need that.
func (l *List) Draw(c *graph.Context, s *Scene, programOf func(*Drawable) vk.Program) {
	for i := range l.Batches {
		batch := &l.Batches[i]
		program := programOf(batch.Drawable)
		if program.Fragment != nil || batch.Material.Displaces() {
			s.BindMaterial(c, batch.Material)
		}
		l.Label(c, s, batch)
		c.Use(program)
		c.DrawIndexed(batch.Draw)
	}
}
