package geometry

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// shape is what has a tree: a mesh that its instances share, or an item that deforms.
type shape struct {
	mesh     *scene.Mesh
	deformed *draw.Item
}

func shapeOf(item *draw.Item) shape {
	if item.Deformed {
		return shape{item.Mesh.Source, item}
	}
	return shape{mesh: item.Mesh.Source}
}

// forest holds the trees of the shapes, in their meshes' own space. Those that deform come first.
type forest struct {
	shapes         []shape
	roots          map[shape]int
	nodes, corners []mgl32.Vec4
	// levels lists the nodes that need refitting, by their height above the leaves.
	levels [][]int32
}

// plant builds the trees, unless they are those that it has.
func (f *forest) plant(items []*draw.Item, device vk.Info) error {
	var shapes []shape
	roots, triangles := map[shape]int{}, 0
	for _, deformed := range []bool{true, false} {
		for _, item := range items {
			s := shapeOf(item)
			if _, known := roots[s]; !known && item.Deformed == deformed {
				shapes, roots[s] = append(shapes, s), none
				triangles += len(s.mesh.Indices) / 3
			}
		}
	}
	if most := min(maxNodes/2, device.MaxImageSize*tableWidth/4); triangles > most {
		return fmt.Errorf("%d triangles collide, and the limit is %d; set collide = false on some objects", triangles, most)
	}
	if f.roots != nil && slices.Equal(shapes, f.shapes) {
		return nil
	}
	*f = forest{shapes: shapes, roots: roots}
	for _, s := range shapes {
		if roots[s] = f.grow(s.mesh); s.deformed != nil {
			f.level(roots[s])
		}
	}
	f.nodes, f.corners = padded(f.nodes), padded(f.corners)
	return nil
}

func (f *forest) grow(mesh *scene.Mesh) (root int) {
	leaves := make([]leaf, 0, len(mesh.Indices)/3)
	for triangle := range slices.Chunk(mesh.Indices, 3) {
		l := leaf{emptyBox, int32(len(f.corners) / 3)}
		for _, vertex := range triangle {
			corner := mesh.Positions[vertex]
			l.include(corner, corner)
			f.corners = append(f.corners, corner.Vec4(0))
		}
		leaves = append(leaves, l)
	}
	root = len(f.nodes) / 2
	f.nodes = appendTree(f.nodes, leaves)
	return root
}

func (f *forest) level(node int) (height int) {
	if f.nodes[2*node+1].W() == none {
		height = 1 + max(f.level(node+1), f.level(int(f.nodes[2*node+2].W())))
	}
	if height == len(f.levels) {
		f.levels = append(f.levels, nil)
	}
	f.levels[height] = append(f.levels[height], int32(node))
	return height
}

// declare adds the trees, and the passes that keep those of deforming items up to date.
func (f *forest) declare(g *graph.Graph, positions graph.Buffer) []graph.Use {
	var vertices []uint32
	for _, s := range f.shapes {
		if s.deformed != nil {
			for _, index := range s.mesh.Indices {
				vertices = append(vertices, uint32(s.deformed.BaseVertex)+index)
			}
		}
	}
	nodes := newTable(g, "geometry.nodes", f.nodes)
	corners := newTable(g, "geometry.corners", f.corners)
	former := newTable(g, "geometry.former corners", padded(make([]mgl32.Vec4, len(vertices))))
	if len(vertices) > 0 {
		addCapture(g, positions, constant(g, "geometry.deforming", vertices), corners, former)
	}
	for height, level := range f.levels {
		g.Add(graph.Pass{
			Name: "geometry/refit", When: graph.EachTick, Program: vk.Program{Compute: spirv.Builtin("geometry/refit.comp")},
			Uses: []graph.Use{
				nodes.Modify("meshNodes"), corners.Read("meshCorners"), former.Read("formerCorners"),
				constant(g, fmt.Sprint("geometry.level ", height), level).Read("Level"),
			},
			Record: func(c *graph.Context) { c.Dispatch(len(level), 1, 1) },
		})
	}
	return []graph.Use{nodes.Read("meshNodes"), corners.Read("meshCorners"), former.Read("formerCorners")}
}

// addCapture adds the pass that copies some posed vertices to corners in each tick, and what was there to former.
func addCapture(g *graph.Graph, positions, vertices graph.Buffer, corners, former graph.Image) {
	g.Add(graph.Pass{
		Name: "geometry/capture", When: graph.EachTick, Program: vk.Program{Compute: spirv.Builtin("geometry/capture.comp")},
		Uses: []graph.Use{
			former.Write("formerCorners"), corners.Modify("meshCorners"), positions.Read("Positions"), vertices.Read("Vertices"),
		},
	})
}

func constant[T any](g *graph.Graph, name string, data []T) graph.Buffer {
	return graph.NewBuffer(g, name, graph.BufferDesc[T]{Data: data})
}
