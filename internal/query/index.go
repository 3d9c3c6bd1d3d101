// Package query answers ray casts and overlap queries about a scene's objects, on the host.
//
// It is a two-level BVH. The lower level is each model's surface, which is built when a query first reaches an object with
// that model. The upper level has one tree for the objects that stand still, and a smaller one for those that have
// moved since that was built.
package query

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// Index finds the objects near a ray or a shape. Its zero value is ready, and empty until Update.
type Index struct {
	world    *gpuscene.Scene
	revision uint64 // the world's ObjectsRevision, when the entries were listed
	// entries are in the scene's order.
	entries []*entry
	byBody  map[*physics.Body]*entry
	objects gpuscene.ObjectSelection
	// round counts the updates.
	round uint64

	still, recent tree
	// moved lists the entries that this update has changed.
	moved []*entry
	// waste counts the work that has gone to entries in the wrong tree since the still one was built.
	waste int

	// These are room for one query.
	near     []*entry
	parts    []part
	indices  []int32
	triangle surface.Triangle
	leaves   []bvh.Leaf
}

// tree is a BVH over some entries, which its leaves index.
type tree struct {
	nodes   bvh.Tree
	entries []*entry
}

// Hit is where a query meets an object.
type Hit struct {
	Object        *scene.Object
	Point, Normal mgl64.Vec3
	Distance      float64
}

// Update follows a world that has just had its Sync. It compares every object with what it last saw, and works on only
// those that differ or are animated.
func (x *Index) Update(world *gpuscene.Scene) {
	x.round++
	if x.world != world || x.revision != world.ObjectsRevision {
		x.world, x.revision = world, world.ObjectsRevision
		x.list()
	}
	for _, e := range x.entries {
		x.follow(e)
	}
	x.sortIntoTrees()
	clear(x.moved)
	x.moved = x.moved[:0]
}

// list makes an entry for each object. One that keeps its body keeps its entry.
func (x *Index) list() {
	if x.byBody == nil {
		x.byBody = map[*physics.Body]*entry{}
	}
	clear(x.entries)
	x.entries = x.entries[:0]
	for order, o := range x.objects.Of(x.world, func(*scene.Object) bool { return true }) {
		body := x.world.BodyOf(o)
		e := x.byBody[body]
		if e == nil {
			e = &entry{object: o, body: body, items: x.world.ItemsOf(o)}
			x.byBody[body] = e
		}
		e.order, e.listedIn = order, x.round
		x.entries = append(x.entries, e)
	}
	for body, e := range x.byBody {
		if e.listedIn != x.round {
			delete(x.byBody, body)
			*e = entry{} // a tree may still have it, but must not keep its object
			x.waste++
		}
	}
	for _, e := range x.entries {
		e.relink(x.byBody[e.body.Parent()])
	}
}

// follow brings an entry up to date once in a round, after its ancestors.
func (x *Index) follow(e *entry) {
	if e.followedIn == x.round {
		return
	}
	e.followedIn = x.round
	isCarried := false
	if e.parent != nil {
		x.follow(e.parent)
		isCarried = e.parent.movedIn == x.round
	}
	if e.update(isCarried, x.world.Physics.Time()) {
		e.movedIn = x.round
		x.moved = append(x.moved, e)
	}
}

// sortIntoTrees rebuilds the recent tree if anything has moved. Once the entries that have stopped in it have cost as much
// as building the still tree would, it builds that.
func (x *Index) sortIntoTrees() {
	if len(x.moved) == 0 && x.waste <= len(x.entries) {
		return
	}
	arrivals := 0
	for _, e := range x.moved {
		if e.tree == nil {
			arrivals++
		}
		if e.tree != &x.recent {
			e.tree = &x.recent
			x.recent.entries = append(x.recent.entries, e)
		}
	}
	x.waste += len(x.recent.entries) - len(x.moved)
	isCrowd := 2*arrivals > len(x.entries) // as in the first update; most of them will never move
	if isCrowd || x.waste > len(x.entries) {
		x.waste = 0
		clear(x.still.entries)
		x.still.entries = x.still.entries[:0]
		for _, e := range x.entries {
			if isCrowd || e.movedIn != x.round {
				e.tree = &x.still
				x.still.entries = append(x.still.entries, e)
			}
		}
		x.build(&x.still)
	}
	x.recent.entries = slices.DeleteFunc(x.recent.entries, func(e *entry) bool { return e.tree != &x.recent })
	x.build(&x.recent)
}

func (x *Index) build(t *tree) {
	x.leaves = x.leaves[:0]
	for i, e := range t.entries {
		if !e.bounds.Empty() {
			x.leaves = append(x.leaves, bvh.Leaf{Box: boxAround(e.bounds), Index: int32(i)})
		}
	}
	t.nodes.Build(x.leaves)
}

// boxAround rounds a box outwards to float32.
func boxAround(bounds scene.Bounds) (box bvh.Box) {
	const far = math.MaxFloat32 / 4 // so that sums of corners are finite
	for axis := range 3 {
		box.Low[axis] = math.Nextafter32(mgl32.Clamp(float32(bounds.Min[axis]), -far, far), -math.MaxFloat32)
		box.High[axis] = math.Nextafter32(mgl32.Clamp(float32(bounds.Max[axis]), -far, far), math.MaxFloat32)
	}
	return box
}

// isWithin reports whether the entry's object is one of some, or descends from one.
func (e *entry) isWithin(objects []*scene.Object) bool {
	for ; e != nil && len(objects) > 0; e = e.parent {
		if slices.Contains(objects, e.object) {
			return true
		}
	}
	return false
}

func (x *Index) trees() [2]*tree { return [...]*tree{&x.still, &x.recent} }
