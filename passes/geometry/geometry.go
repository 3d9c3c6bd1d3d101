// Package geometry lets compute shaders meet the scene's real triangles, as each tick leaves them.
//
// It is a two-level bounding volume hierarchy (BVH). Each mesh has a BVH, built once, which its instances share. Meshes
// that are skinned, morphed or waved are captured and refitted on the device in every tick. A small BVH over the
// instances is built again when one of them moves. The shaders' side is geometry/sweep.glsl.
//
// It works on the renderer's own copy of the scene, so programs use it through the Collide of particles and cloth.
package geometry

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Hierarchy holds the objects that collide. It outlives graphs, and its zero value is ready.
type Hierarchy struct {
	world     *gpuscene.Scene
	colliders gpuscene.Selection
	meshes    meshBVHs
	meshUses  []graph.Use
	capacity  int // of instances, in the present graph
	// built and listed are the world's ObjectsRevision for which the meshes have their BVHs, and for which there are instances.
	built, listed uint64

	instances []instance
	objects   []*scene.Object
	// isSettled says that no instance moved in the last tick, and revision changes whenever any does.
	isSettled bool
	revision  uint64
}

func collides(item *gpuscene.Item) bool {
	return item.Object.Collide && !item.IsDriven() && item.IsTriangles()
}

func (h *Hierarchy) items() []*gpuscene.Item { return h.colliders.Of(h.world, collides) }

// Declare adds the BVHs, and the passes that follow the world in each tick.
func (h *Hierarchy) Declare(g *graph.Graph, world *gpuscene.Scene, device vk.Info) error {
	const spareInstances = 128
	h.world = world
	if err := h.meshes.keepOnly(h.items(), device); err != nil {
		return err
	}
	h.capacity = 2*len(h.items()) + spareInstances
	h.built, h.listed = world.ObjectsRevision, 0
	world.PlaceEachTick(g)
	h.meshUses = h.meshes.declare(g, world.Geometry.Positions)
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		if err := h.build(); err != nil {
			return err
		}
		h.follow()
		return nil
	})
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		err := h.build()
		h.meshes.arena.NoteFrame()
		return err
	})
	return nil
}

// Stale reports whether something collides that the present graph has no room for, or the graph holds much that has left.
func (h *Hierarchy) Stale() bool {
	if h.world == nil || h.meshes.arena.IsOutgrown() {
		return true
	}
	return h.built != h.world.ObjectsRevision && (len(h.items()) > h.capacity || !h.meshes.hasRoomFor(h.items()))
}

// Deforms is the value for constant 7 of geometry/sweep.glsl.
func (h *Hierarchy) Deforms() bool { return h.meshes.deforms }

// Objects lists what the object of a Hit counts in, for this tick. The slice is never changed.
func (h *Hierarchy) Objects() []*scene.Object { return h.objects }

// build makes the BVHs of the meshes that have come, and frees those of the ones that have left.
func (h *Hierarchy) build() error {
	if h.built == h.world.ObjectsRevision {
		return nil
	}
	h.meshes.drop(shape.hasLeft)
	if err := h.meshes.add(h.items()); err != nil {
		return err
	}
	h.built = h.world.ObjectsRevision
	return nil
}

// follow brings the instances up to date, and changes the revision if any differs.
func (h *Hierarchy) follow() {
	if h.listed != h.world.ObjectsRevision {
		h.list()
	}
	if h.isSettled && !h.anyMoves() {
		return
	}
	h.isSettled = true
	for i := range h.instances {
		if h.instances[i].follow() {
			h.isSettled = false
			h.revision++
		}
	}
}

func (h *Hierarchy) anyMoves() bool {
	for item := range h.world.Moving() {
		if collides(item) {
			return true
		}
	}
	return false
}

// list makes an instance for each collider. One that stays keeps the box that it had in the last tick.
func (h *Hierarchy) list() {
	items := h.items()
	h.listed = h.world.ObjectsRevision
	isSame := func(n instance, item *gpuscene.Item) bool {
		return n.item == item && n.bvh == h.meshes.byShape[shapeOf(item)]
	}
	if slices.EqualFunc(h.instances, items, isSame) {
		return
	}
	last := map[*gpuscene.Item]instance{}
	for _, n := range h.instances {
		if n.item.Deformed {
			last[n.item] = n
		}
	}
	h.instances = make([]instance, len(items))
	h.objects = make([]*scene.Object, len(items))
	for i, item := range items {
		h.instances[i] = last[item]
		h.instances[i].item = item
		h.instances[i].bvh = h.meshes.byShape[shapeOf(item)]
		h.objects[i] = item.Object
	}
	h.isSettled = false
	h.revision++
}

// Uses feed geometry/sweep.glsl in a pass of each tick. The shader's positions are relative to the
// origin, which is read after the Prepare functions added so far. The name is the caller's own. A nil origin is the
// world's.
func (h *Hierarchy) Uses(g *graph.Graph, name string, origin *mgl64.Vec3) []graph.Use {
	origin = cmp.Or(origin, new(mgl64.Vec3))
	texels := h.capacity * (nodeTexelsPerTriangle + recordSize)
	top := &topLevel{texels: make([]mgl32.Vec4, rowsFor(texels)*tableWidth)}
	image := newTable(g, "geometry.instances."+name, texels, "")
	g.Add(graph.Pass{
		Name: "geometry/instances", When: graph.EachTick, Uses: []graph.Use{image.CopyTo()},
		Skip: func() bool { return top.built && top.revision == h.revision && top.origin == *origin },
		Record: func(c *graph.Context) {
			top.build(h, *origin)
			c.Upload(image, graph.Bytes(top.texels))
		},
	})
	return append(slices.Clip(h.meshUses), image.Read("colliders"))
}
