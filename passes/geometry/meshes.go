package geometry

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// A triangle takes two nodes of two texels each, and three corners.
const nodeTexelsPerTriangle, cornersPerTriangle = 4, 3

// shape is what has a BVH: a mesh that its instances share, or an item that deforms.
type shape struct {
	mesh     *gpuscene.Mesh
	deformed *gpuscene.Item
}

func shapeOf(item *gpuscene.Item) shape {
	if item.Deformed {
		return shape{item.Mesh, item}
	}
	return shape{mesh: item.Mesh}
}

func (s shape) hasLeft() bool { return !s.mesh.IsUsed() || s.deformed != nil && s.deformed.IsRemoved() }

// meshBVH is the hierarchy of one shape, in its mesh's own space.
type meshBVH struct {
	shape
	// triangles is its place in the tables. The nodes count from its own root and first triangle until they are sent.
	triangles *gpuscene.Range
	nodes     bvh.Tree
	corners   []mgl32.Vec4
	isSent    bool
	// heights stand in for the nodes and corners of a terrain.
	heights *surface.HeightField

	// levels lists the nodes of one that deforms by their height above the leaves, which is the order of refitting.
	levels [][]int32
	// firstFormer is where its triangles lie among the former corners, and indices are those of its mesh.
	firstFormer int
	indices     []uint32
}

func (b *meshBVH) root() int { return 2 * b.triangles.Start }

func (b *meshBVH) build(mesh *scene.Mesh) {
	count := len(mesh.Indices) / 3
	leaves := make([]bvh.Leaf, 0, count)
	b.corners = make([]mgl32.Vec4, 0, cornersPerTriangle*count)
	for triangle := range slices.Chunk(mesh.Indices, 3) {
		l := bvh.Leaf{Box: bvh.EmptyBox(), Index: int32(len(leaves))}
		for _, vertex := range triangle {
			corner := mesh.Positions[vertex]
			l.Include(corner, corner)
			b.corners = append(b.corners, corner.Vec4(0))
		}
		leaves = append(leaves, l)
	}
	b.nodes.Build(leaves)
	if b.deformed != nil {
		b.indices = slices.Clone(mesh.Indices)
		b.sortIntoLevels(0)
	}
}

// sortIntoLevels adds a node and all below it to the levels, and returns its height.
func (b *meshBVH) sortIntoLevels(node int32) (height int) {
	if b.nodes[node].Leaf == bvh.None {
		left, right := b.nodes.Children(node)
		height = 1 + max(b.sortIntoLevels(left), b.sortIntoLevels(right))
	}
	if height == len(b.levels) {
		b.levels = append(b.levels, nil)
	}
	b.levels[height] = append(b.levels[height], node)
	return height
}

// send uploads the BVH to its place, a piece at a time, with its links counted from the start of the tables.
func (b *meshBVH) send(c *graph.Context, nodes, corners graph.Image) {
	const mostInPiece = 1 << 13
	first := nodeTexelsPerTriangle * b.triangles.Start
	b.isSent = true
	if b.heights != nil {
		sendHeights(c, nodes, first, b.heights)
		return
	}
	var placed []mgl32.Vec4
	for piece := range slices.Chunk(b.nodes, mostInPiece) {
		placed = appendNodes(placed[:0], piece, b.root(), b.triangles.Start)
		c.UploadAt(nodes, first*texelBytes, graph.Bytes(placed))
		first += len(placed)
	}
	c.UploadAt(corners, cornersPerTriangle*b.triangles.Start*texelBytes, graph.Bytes(b.corners))
}

// meshBVHs holds the BVHs of the shapes. Each is built once, and is sent again only if the tables are resized.
type meshBVHs struct {
	all       []*meshBVH
	byShape   map[shape]*meshBVH
	arena     gpuscene.Arena
	hasUnsent bool
	// deforms says that the present graph refits some, and hasTerrain that its shaders can read heights.
	deforms, hasTerrain bool
}

// add builds the BVHs that some items lack, and follows the heights of terrains.
func (bs *meshBVHs) add(items []*gpuscene.Item) error {
	if bs.byShape == nil {
		bs.byShape = map[shape]*meshBVH{}
		bs.arena = gpuscene.Arena{ElementBytes: (nodeTexelsPerTriangle + cornersPerTriangle) * texelBytes, Headroom: 1 << 13}
	}
	for _, item := range items {
		if bs.byShape[shapeOf(item)] == nil {
			if err := bs.addOne(item); err != nil {
				return err
			}
		}
		b, terrain := bs.byShape[shapeOf(item)], item.Mesh.Terrain()
		if terrain != nil && terrain.Field() != b.heights {
			b.heights, b.isSent, bs.hasUnsent = terrain.Field(), false, true
		}
	}
	return nil
}

func (bs *meshBVHs) addOne(item *gpuscene.Item) error {
	if err := item.CheckMesh(); err != nil {
		return err
	}
	b := &meshBVH{shape: shapeOf(item), triangles: bs.arena.Allocate(trianglesOf(item))}
	if !isTerrain(item) {
		b.build(item.Mesh.Source)
	}
	bs.all = append(bs.all, b)
	bs.byShape[b.shape] = b
	bs.hasUnsent = true
	return nil
}

func isTerrain(item *gpuscene.Item) bool { return item.Mesh.Terrain() != nil }

// trianglesOf is the room that an item takes in the tables.
func trianglesOf(item *gpuscene.Item) int {
	if isTerrain(item) {
		return roomForHeights(item.Mesh.Terrain().Field())
	}
	return item.Draw().Count / 3
}

// drop frees the BVHs whose shapes pass a test.
func (bs *meshBVHs) drop(test func(shape) bool) {
	bs.all = slices.DeleteFunc(bs.all, func(b *meshBVH) bool {
		if !test(b.shape) {
			return false
		}
		bs.arena.Free(b.triangles)
		delete(bs.byShape, b.shape)
		return true
	})
}

// hasRoomFor reports whether some items can get the BVHs that they lack without a new graph. One that deforms cannot,
// since it needs passes, and nor can the first terrain.
func (bs *meshBVHs) hasRoomFor(items []*gpuscene.Item) bool {
	triangles := 0
	for _, item := range items {
		switch {
		case bs.byShape[shapeOf(item)] != nil:
		case item.Deformed, isTerrain(item) && !bs.hasTerrain:
			return false
		default:
			triangles += trianglesOf(item)
		}
	}
	return triangles <= bs.arena.Room()
}

// keepOnly makes the BVHs those of some items, and sizes the tables for them.
func (bs *meshBVHs) keepOnly(items []*gpuscene.Item, device vk.Info) error {
	wanted, triangles := map[shape]bool{}, 0
	for _, item := range items {
		if !wanted[shapeOf(item)] {
			wanted[shapeOf(item)] = true
			triangles += trianglesOf(item)
		}
	}
	most := min(maxNodes/2, device.MaxImageSize*tableWidth/nodeTexelsPerTriangle)
	if triangles > most {
		return fmt.Errorf("%d triangles collide, and the limit is %d; set collide = false on some objects", triangles, most)
	}
	bs.drop(func(s shape) bool { return !wanted[s] })
	if err := bs.add(items); err != nil {
		return err
	}
	bs.arena.Pack(most)
	bs.hasTerrain = slices.ContainsFunc(items, isTerrain)
	return nil
}

// declare adds the tables, and the passes that keep them up to date.
func (bs *meshBVHs) declare(g *graph.Graph, positions graph.Buffer) []graph.Use {
	key := strconv.Itoa(bs.arena.Generation())
	capacity := bs.arena.Capacity()
	nodes := newTable(g, "geometry.nodes", nodeTexelsPerTriangle*capacity, key)
	corners := newTable(g, "geometry.corners", cornersPerTriangle*capacity, key)
	uses := []graph.Use{nodes.CopyTo(), corners.CopyTo()}
	send := func(c *graph.Context, again bool) {
		for _, b := range bs.all {
			if again || !b.isSent {
				b.send(c, nodes, corners)
			}
		}
		bs.hasUnsent = false
	}
	// The first runs only if the tables are new to the device.
	g.Add(graph.Pass{Name: "geometry/bvh", When: graph.Once, Uses: uses, Record: func(c *graph.Context) { send(c, true) }})
	g.Add(graph.Pass{
		Name: "geometry/bvh", When: graph.EachTick, Uses: uses,
		Skip:   func() bool { return !bs.hasUnsent },
		Record: func(c *graph.Context) { send(c, false) },
	})
	former := bs.addRefits(g, positions, nodes, corners)
	return []graph.Use{nodes.Read("meshNodes"), corners.Read("meshCorners"), former.Read("formerCorners")}
}

// addRefits adds the passes that follow the shapes that deform, and returns their corners as the tick before left them.
func (bs *meshBVHs) addRefits(g *graph.Graph, positions graph.Buffer, nodes, corners graph.Image) (former graph.Image) {
	var captured []capturedCorner
	var levels [][][2]int32 // as geometry/refit.comp takes them
	for _, b := range bs.all {
		b.firstFormer = len(captured) / cornersPerTriangle
		for i, index := range b.indices {
			captured = append(captured, capturedCorner{uint32(b.deformed.BaseVertex()) + index, uint32(cornersPerTriangle*b.triangles.Start + i)})
		}
		for height, level := range b.levels {
			if height == len(levels) {
				levels = append(levels, nil)
			}
			for _, node := range level {
				levels[height] = append(levels[height], [2]int32{int32(b.root()) + node, int32(b.firstFormer - b.triangles.Start)})
			}
		}
	}
	former = newZeroTable(g, "geometry.former corners", len(captured))
	bs.deforms = len(captured) > 0
	if bs.deforms {
		addCapture(g, positions, constant(g, "geometry.deforming", captured), corners, former)
	}
	for height, level := range levels {
		g.Add(graph.Pass{
			Name: "geometry/refit", When: graph.EachTick, Program: vk.Program{Compute: spirv.Builtin("geometry/refit.comp")},
			Uses: []graph.Use{
				nodes.Modify("meshNodes"), corners.Read("meshCorners"), former.Read("formerCorners"),
				constant(g, fmt.Sprint("geometry.level ", height), level).Read("Level"),
			},
			Record: func(c *graph.Context) { c.Dispatch(len(level), 1, 1) },
		})
	}
	return former
}

// capturedCorner is a posed vertex, and the corner of a table that it goes to.
type capturedCorner = [2]uint32

// addCapture adds the pass that copies some posed vertices to corners in each tick, and what was there to former.
func addCapture(g *graph.Graph, positions, captured graph.Buffer, corners, former graph.Image) {
	g.Add(graph.Pass{
		Name: "geometry/capture", When: graph.EachTick, Program: vk.Program{Compute: spirv.Builtin("geometry/capture.comp")},
		Uses: []graph.Use{
			former.Write("formerCorners"), corners.Modify("meshCorners"), positions.Read("Positions"), captured.Read("Captured"),
		},
	})
}

func constant[T any](g *graph.Graph, name string, data []T) graph.Buffer {
	return graph.NewBuffer(g, name, graph.BufferDesc[T]{Data: data})
}
