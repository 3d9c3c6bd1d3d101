package geometry

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/vk"
)

// tableWidth is the texels in a row of the images of geometry/table.glsl.
const tableWidth = 1 << 11

const texelBytes = 16

// none is the index of no node and no leaf. Indices are kept as floats, which are exact up to maxNodes.
const none, maxNodes = -1, 1 << 24

func rowsFor(texels int) int { return max(texels+tableWidth-1, tableWidth) / tableWidth }

// newTable declares an image with room for some texels, which start as zeros. A pass must write it.
func newTable(g *graph.Graph, name string, texels int, key string) graph.Image {
	return graph.NewImage(g, name, graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Width: tableWidth, Height: rowsFor(texels), Key: key})
}

// newZeroTable is newTable for one that may have no pass to write it.
func newZeroTable(g *graph.Graph, name string, texels int) graph.Image {
	table := newTable(g, name, texels, "")
	table.StartWith(func() []byte { return make([]byte, rowsFor(texels)*tableWidth*texelBytes) })
	return table
}

// appendNodes lays out nodes for geometry/sweep.glsl, with their links counted from a first node and a first leaf.
func appendNodes(texels []mgl32.Vec4, nodes []bvh.Node, firstNode, firstLeaf int) []mgl32.Vec4 {
	for _, node := range nodes {
		texels = append(texels, node.Low.Vec4(link(node.Next, firstNode)), node.High.Vec4(link(node.Leaf, firstLeaf)))
	}
	return texels
}

func link(index int32, first int) float32 {
	if index == bvh.None {
		return none
	}
	return float32(first + int(index))
}
