package geometry

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

// tableWidth is the texels in a row of the images of geometry/table.glsl.
const tableWidth = 1 << 11

// none is the index of no node and no leaf. Indices are kept as floats, which are exact up to maxNodes.
const none, maxNodes = -1, 1 << 24

func rowsFor(texels int) int { return max(texels+tableWidth-1, tableWidth) / tableWidth }

// padded fills up the last row of a table.
func padded(texels []mgl32.Vec4) []mgl32.Vec4 {
	return append(texels, make([]mgl32.Vec4, rowsFor(len(texels))*tableWidth-len(texels))...)
}

func newTable(g *graph.Graph, name string, texels []mgl32.Vec4) graph.Image {
	return graph.NewImage(g, name, graph.ImageDesc{
		Format: vk.RGBA32F, Width: tableWidth, Height: len(texels) / tableWidth, Data: graph.Bytes(texels),
	})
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

// appendTree adds the tree over some leaves, which it reorders, in the layout of geometry/sweep.glsl.
func appendTree(texels []mgl32.Vec4, leaves []leaf) []mgl32.Vec4 {
	if len(leaves) == 0 { // a leaf that is not there would be descended into, so it lies out of reach
		return append(texels, emptyBox.low.Vec4(none), emptyBox.low.Vec4(0))
	}
	texels, _ = appendNode(texels, leaves, none)
	return texels
}

func appendNode(texels []mgl32.Vec4, leaves []leaf, next int) ([]mgl32.Vec4, box) {
	at, bounds, index := len(texels), leaves[0].box, leaves[0].index
	texels = append(texels, mgl32.Vec4{}, mgl32.Vec4{})
	if len(leaves) > 1 {
		var right box
		left := split(leaves)
		texels, bounds = appendNode(texels, leaves[:left], at/2+2*left)
		texels, right = appendNode(texels, leaves[left:], next)
		bounds.include(right.low, right.high)
		index = none
	}
	texels[at], texels[at+1] = bounds.low.Vec4(float32(next)), bounds.high.Vec4(float32(index))
	return texels, bounds
}

// split parts the leaves across the middle of their longest extent, and returns how many come first.
func split(leaves []leaf) int {
	centers := emptyBox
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
