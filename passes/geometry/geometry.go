// Package geometry lets compute shaders meet the scene's real triangles, as each tick leaves them.
//
// Each mesh has a bounding volume hierarchy, built once, which its instances share. Meshes that are
// skinned, morphed or waved are captured and refitted on the device in every tick. A small tree over the
// instances is built again when one of them moves. The shaders' side is geometry/sweep.glsl.
//
// It is internal to tarn, and may change.
package geometry

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Hierarchy holds the objects that collide. It outlives graphs, and its zero value is ready.
type Hierarchy struct {
	world    *draw.World
	forest   forest
	trees    []graph.Use
	capacity int // of instances, in the present graph
	// meshes counts those of each model whose shapes have trees.
	meshes map[*scene.Model]int

	instances []instance
	objects   []*scene.Object
	revision  uint64
}

func collides(item *draw.Item) bool {
	return item.Object.Collide && !item.IsDriven() && item.Mesh.Source.Topology == scene.Triangles
}

// Declare adds the trees, and the passes that follow the world in each tick.
func (h *Hierarchy) Declare(g *graph.Graph, world *draw.World, device vk.Info) error {
	items := slices.DeleteFunc(slices.Clone(world.Items), func(item *draw.Item) bool { return !collides(item) })
	if err := h.forest.plant(items, device); err != nil {
		return err
	}
	h.world, h.capacity, h.meshes = world, 128, map[*scene.Model]int{}
	for _, o := range world.Scene.Objects {
		if o.Collide {
			h.meshes[o.Model] = len(world.ItemsOf(o))
			h.capacity += 2 * h.meshes[o.Model]
		}
	}
	world.PlaceEachTick(g)
	h.trees = h.forest.declare(g, world.Geometry.Positions)
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		h.follow()
		return nil
	})
	return nil
}

// Stale reports whether something collides that has no tree, or no room.
func (h *Hierarchy) Stale() bool {
	count := 0
	for _, o := range h.world.Scene.Objects {
		if !o.Collide {
			continue
		}
		meshes, known := h.meshes[o.Model]
		if !known || slices.ContainsFunc(h.world.ItemsOf(o), h.lacksTree) {
			return true
		}
		count += meshes
	}
	return count > h.capacity
}

func (h *Hierarchy) lacksTree(item *draw.Item) bool {
	_, known := h.forest.roots[shapeOf(item)]
	return !known && collides(item)
}

// Deforms is the value for constant 7 of geometry/sweep.glsl.
func (h *Hierarchy) Deforms() bool { return len(h.forest.levels) > 0 }

// Objects lists what the object of a Hit counts in, for this tick. The slice is never changed.
func (h *Hierarchy) Objects() []*scene.Object { return h.objects }

// follow brings the instances up to date, and changes the revision if any differs.
func (h *Hierarchy) follow() {
	count, sameMembers := 0, true
	for _, item := range h.world.Items {
		if count == h.capacity || !collides(item) || h.lacksTree(item) {
			continue
		}
		if count == len(h.instances) || h.instances[count].item != item {
			h.instances, sameMembers = append(h.instances[:count], instance{item: item}), false
		}
		if h.instances[count].follow() {
			h.revision++
		}
		count++
	}
	if !sameMembers || count != len(h.instances) {
		h.instances, h.objects = h.instances[:count], make([]*scene.Object, count)
		for i := range h.instances {
			h.objects[i] = h.instances[i].item.Object
		}
		h.revision++
	}
}

// Uses feed geometry/sweep.glsl in a pass of each tick. The shader's positions are relative to the
// origin, which is read after the Prepare functions added so far. The name is the caller's own.
func (h *Hierarchy) Uses(g *graph.Graph, name string, origin *mgl64.Vec3) []graph.Use {
	top := &top{texels: padded(make([]mgl32.Vec4, h.capacity*(4+recordSize)))}
	image := newTable(g, "geometry.instances."+name, slices.Clone(top.texels))
	g.Add(graph.Pass{
		Name: "geometry/instances", When: graph.EachTick, Uses: []graph.Use{image.CopyTo()},
		Skip: func() bool { return top.built && top.revision == h.revision && top.origin == *origin },
		Record: func(c *graph.Context) {
			top.build(h, *origin)
			c.Upload(image, graph.Bytes(top.texels))
		},
	})
	return append(slices.Clip(h.trees), image.Read("colliders"))
}
