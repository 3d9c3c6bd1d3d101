package geometry

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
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

type box struct{ low, high mgl32.Vec3 }

var emptyBox = box{
	mgl32.Vec3{math.MaxFloat32, math.MaxFloat32, math.MaxFloat32},
	mgl32.Vec3{-math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32},
}

func (b *box) include(low, high mgl32.Vec3) {
	for axis := range 3 {
		b.low[axis], b.high[axis] = min(b.low[axis], low[axis]), max(b.high[axis], high[axis])
	}
}

type leaf struct {
	box
	index int32
}

// appendBVH adds the hierarchy over some leaves, which it reorders, in the layout of geometry/sweep.glsl.
func appendBVH(texels []mgl32.Vec4, leaves []leaf) []mgl32.Vec4 {
	if len(leaves) == 0 { // a leaf that is not there would be descended into, so it lies far away
		return append(texels, emptyBox.low.Vec4(none), emptyBox.low.Vec4(0))
	}
	texels, _ = appendNode(texels, leaves, none)
	return texels
}

// appendNode adds a subtree in depth-first order, and returns its box. Next is the node that follows it.
func appendNode(texels []mgl32.Vec4, leaves []leaf, next int) ([]mgl32.Vec4, box) {
	at := len(texels)
	bounds, index := leaves[0].box, leaves[0].index
	texels = append(texels, mgl32.Vec4{}, mgl32.Vec4{})
	if len(leaves) > 1 {
		var right box
		left := split(leaves)
		rightNode := at/2 + 2*left // after this node and the left subtree, whose n leaves make 2n - 1 nodes
		texels, bounds = appendNode(texels, leaves[:left], rightNode)
		texels, right = appendNode(texels, leaves[left:], next)
		bounds.include(right.low, right.high)
		index = none
	}
	texels[at] = bounds.low.Vec4(float32(next))
	texels[at+1] = bounds.high.Vec4(float32(index))
	return texels, bounds
}

// split parts the leaves at the spatial median of their centres' longest extent, and returns how many come first.
func split(leaves []leaf) int {
	centers := emptyBox // of twice the centres, which saves halving them
	for i := range leaves {
		twice := leaves[i].low.Add(leaves[i].high)
		centers.include(twice, twice)
	}
	axis, size := 0, centers.high.Sub(centers.low)
	for a := range size {
		if size[a] > size[axis] {
			axis = a
		}
	}
	left, middle := 0, centers.low[axis]+size[axis]/2
	for i := range leaves {
		if leaves[i].low[axis]+leaves[i].high[axis] < middle {
			leaves[left], leaves[i] = leaves[i], leaves[left]
			left++
		}
	}
	if left == 0 || left == len(leaves) {
		return len(leaves) / 2
	}
	return left
}
