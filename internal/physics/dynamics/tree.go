package dynamics

import "github.com/tarn3d/tarn/internal/physics/linear"

// tree is a dynamic bounding volume hierarchy of colliders' boxes. A leaf is inserted where it adds the least area,
// and rotations on the way back up keep the tree good whatever the order of insertion (Kopta and others 2012; Catto,
// "Dynamic Bounding Volume Hierarchies", 2019). Its zero value is empty.
type tree struct {
	// nodes leaves index 0 unused, so that 0 can mean none.
	nodes []node
	root  int32
	// free starts a list of unused nodes, linked by their parents.
	free  int32
	stack []int32
}

type node struct {
	box      linear.Box
	parent   int32
	children [2]int32
	collider *Collider // nil unless it is a leaf
}

func (t *tree) newNode(n node) int32 {
	index := t.free
	if index != 0 {
		t.free = t.nodes[index].parent
		t.nodes[index] = n
		return index
	}
	if len(t.nodes) == 0 {
		t.nodes = append(t.nodes, node{})
	}
	t.nodes = append(t.nodes, n)
	return int32(len(t.nodes) - 1)
}

func (t *tree) freeNode(index int32) {
	t.nodes[index] = node{parent: t.free}
	t.free = index
}

// insert returns the leaf of a collider with a box.
func (t *tree) insert(c *Collider, box *linear.Box) int32 {
	leaf := t.newNode(node{box: *box, collider: c})
	if t.root == 0 {
		t.root = leaf
		return leaf
	}
	sibling := t.bestSibling(box)
	above := t.nodes[sibling].parent
	parent := t.newNode(node{children: [2]int32{sibling, leaf}})
	t.replaceChild(above, sibling, parent)
	t.nodes[sibling].parent, t.nodes[leaf].parent = parent, parent
	for at := parent; at != 0; at = t.nodes[at].parent {
		t.refit(at)
		t.rotate(at)
	}
	return leaf
}

// bestSibling descends into the child whose area would grow least, until pairing the box with a whole subtree costs less.
func (t *tree) bestSibling(box *linear.Box) int32 {
	at := t.root
	for t.nodes[at].collider == nil {
		n := &t.nodes[at]
		var costs [2]float64
		for i, index := range n.children {
			child := &t.nodes[index]
			joined := child.box.Union(box)
			costs[i] = joined.Area()
			if child.collider == nil {
				costs[i] += box.Area() - child.box.Area()
			}
		}
		// Either way, this node's place in the tree comes to hold both boxes. What differs is the node below it.
		if n.box.Area() < min(costs[0], costs[1]) {
			break
		}
		at = n.children[0]
		if costs[1] < costs[0] {
			at = n.children[1]
		}
	}
	return at
}

func (t *tree) remove(leaf int32) {
	parent := t.nodes[leaf].parent
	t.freeNode(leaf)
	if parent == 0 {
		t.root = 0
		return
	}
	children, above := t.nodes[parent].children, t.nodes[parent].parent
	t.replaceChild(above, parent, children[0]+children[1]-leaf)
	t.freeNode(parent)
	for at := above; at != 0; at = t.nodes[at].parent {
		last := t.nodes[at].box
		t.refit(at)
		if t.nodes[at].box == last {
			break
		}
	}
}

// replaceChild puts a node in another's place under a parent, which is 0 for the root.
func (t *tree) replaceChild(parent, old, next int32) {
	t.nodes[next].parent = parent
	switch {
	case parent == 0:
		t.root = next
	case t.nodes[parent].children[0] == old:
		t.nodes[parent].children[0] = next
	default:
		t.nodes[parent].children[1] = next
	}
}

func (t *tree) refit(at int32) {
	n := &t.nodes[at]
	n.box = t.nodes[n.children[0]].box.Union(&t.nodes[n.children[1]].box)
}

// rotate swaps one child of a node with a child of the other, if that makes the other's box smaller.
func (t *tree) rotate(at int32) {
	children := t.nodes[at].children
	var uncle, parent, nephew int32
	gain := 0.0
	for side, index := range children {
		n := &t.nodes[index]
		if n.collider != nil {
			continue
		}
		for i, grandchild := range n.children {
			swapped := t.nodes[children[1-side]].box.Union(&t.nodes[n.children[1-i]].box)
			saved := n.box.Area() - swapped.Area()
			if saved > gain {
				gain = saved
				uncle, parent, nephew = children[1-side], index, grandchild
			}
		}
	}
	if gain > 0 {
		t.replaceChild(at, uncle, nephew)
		t.replaceChild(parent, nephew, uncle)
		t.refit(parent)
	}
}

// appendMeeting appends the colliders whose boxes meet a box.
func (t *tree) appendMeeting(found []*Collider, box *linear.Box) []*Collider {
	if t.root == 0 {
		return found
	}
	stack := append(t.stack[:0], t.root)
	for len(stack) > 0 {
		n := &t.nodes[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		switch {
		case !n.box.Meets(box):
		case n.collider != nil:
			found = append(found, n.collider)
		default:
			stack = append(stack, n.children[0], n.children[1])
		}
	}
	t.stack = stack
	return found
}
