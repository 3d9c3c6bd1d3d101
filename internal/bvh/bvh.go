// Package bvh builds bounding volume hierarchies of boxes, for the host and for shaders alike.
package bvh

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// None is the index of no node and no leaf.
const None = -1

// Box is aligned with the axes.
type Box struct{ Low, High mgl32.Vec3 }

// EmptyBox returns the box that holds nothing.
func EmptyBox() Box {
	const far = math.MaxFloat32
	return Box{mgl32.Vec3{far, far, far}, mgl32.Vec3{-far, -far, -far}}
}

// Include grows the box to hold another.
func (b *Box) Include(low, high mgl32.Vec3) {
	for axis := range 3 {
		b.Low[axis] = min(b.Low[axis], low[axis])
		b.High[axis] = max(b.High[axis], high[axis])
	}
}

// Leaf is a box, and the caller's index of what it holds.
type Leaf struct {
	Box
	Index int32
}

// Node is a leaf, or the box around two subtrees.
type Node struct {
	Box
	// Next is the node that follows its subtree, or None. Leaf is a leaf's Index, and None for any other node.
	Next, Leaf int32
}

// Tree lists nodes in depth-first order, so a node's first child follows it, and that one's Next is the second.
type Tree []Node

// Build makes the tree that of some leaves, which it reorders. It reuses the tree's memory.
func (t *Tree) Build(leaves []Leaf) {
	*t = (*t)[:0]
	if len(leaves) == 0 {
		return
	}
	if cap(*t) < nodesFor(len(leaves)) {
		*t = make(Tree, 0, nodesFor(len(leaves)))
	}
	t.appendSubtree(leaves, None)
}

func nodesFor(leaves int) int { return 2*leaves - 1 }

// appendSubtree adds the nodes over some leaves, and returns their box. Next is the node that follows them.
func (t *Tree) appendSubtree(leaves []Leaf, next int32) Box {
	at := len(*t)
	*t = append(*t, Node{leaves[0].Box, next, leaves[0].Index})
	if len(leaves) == 1 {
		return leaves[0].Box
	}
	left := split(leaves)
	bounds := t.appendSubtree(leaves[:left], int32(at+1+nodesFor(left)))
	right := t.appendSubtree(leaves[left:], next)
	bounds.Include(right.Low, right.High)
	(*t)[at] = Node{bounds, next, None}
	return bounds
}

// split parts the leaves at the spatial median of their centres' longest extent, and returns how many come first.
func split(leaves []Leaf) int {
	centers := EmptyBox() // of twice the centres, which saves halving them
	for i := range leaves {
		twice := leaves[i].Low.Add(leaves[i].High)
		centers.Include(twice, twice)
	}
	axis, size := 0, centers.High.Sub(centers.Low)
	for a := range size {
		if size[a] > size[axis] {
			axis = a
		}
	}
	left, middle := 0, centers.Low[axis]+size[axis]/2
	for i := range leaves {
		if leaves[i].Low[axis]+leaves[i].High[axis] < middle {
			leaves[left], leaves[i] = leaves[i], leaves[left]
			left++
		}
	}
	if left == 0 || left == len(leaves) {
		return len(leaves) / 2
	}
	return left
}

// Children returns those of a node that is not a leaf.
func (t Tree) Children(node int32) (first, second int32) { return node + 1, t[node+1].Next }

// Refit gives each leaf a new box, and each other node the box around its children.
func (t Tree) Refit(boxOf func(leaf int32) Box) {
	for i := int32(len(t)) - 1; i >= 0; i-- {
		node := &t[i]
		if node.Leaf != None {
			node.Box = boxOf(node.Leaf)
			continue
		}
		first, second := t.Children(i)
		node.Box = t[first].Box
		node.Include(t[second].Low, t[second].High)
	}
}
