package physics

import (
	"iter"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// hierarchy is a body's place in the tree of parents and children. A child is awake whenever its parent is.
type hierarchy struct {
	// firstChild starts a doubly linked ring, in the order of attaching.
	firstChild *Body
	// addedAfter counts the ticks that had run when the body was added, and jumpTick is the one that followed its last
	// teleport, or 0.
	addedAfter, jumpTick int64
}

// attachment ties a child to its parent. The child's own before and after are in the parent's frame.
type attachment struct {
	parent, previous, next *Body
	// node is that of the parent's model which carries the child, or -1.
	node int
	// before and after are where in the world the last tick found the child and left it.
	before, after Placement
	// isDue says that this tick has yet to carry it.
	isDue bool
	// standIn is the object as it would be without a parent; see Body.inWorld.
	standIn *scene.Object
}

// Parent returns the body that carries this one, or nil for a root.
func (b *Body) Parent() *Body {
	if b.attachment == nil {
		return nil
	}
	return b.attachment.parent
}

// ParentNode returns the node of the parent's model that carries the body, or -1.
func (b *Body) ParentNode() int {
	if b.attachment == nil {
		return -1
	}
	return b.attachment.node
}

// Root returns the ancestor that has no parent, which may be the body itself.
func (b *Body) Root() *Body {
	for b.attachment != nil {
		b = b.attachment.parent
	}
	return b
}

// Children visits the bodies that this one carries directly, in the order of attaching. It allocates nothing.
func (b *Body) Children() iter.Seq[*Body] {
	return func(yield func(*Body) bool) {
		child := b.firstChild
		for child != nil && yield(child) {
			child = child.attachment.next
			if child == b.firstChild {
				return
			}
		}
	}
}

// World is where the last tick left the body in the world, or where the program has since put it or its ancestors. It
// costs a product of matrices for each ancestor.
func (b *Body) World() Transform {
	if b.attachment == nil {
		return TransformOf(b.Object)
	}
	return b.Placement().Transform
}

// WorldMatrix is World as world from model, with any shear.
func (b *Body) WorldMatrix() mgl64.Mat4 { return b.Placement().WorldFromModel }

// Placement is World and WorldMatrix together.
func (b *Body) Placement() Placement {
	if b.attachment == nil {
		return PlacementOf(TransformOf(b.Object))
	}
	return b.placeOn(b.attachment.parent.Placement())
}

// placeOn returns a child's placement for one of its parent.
func (b *Body) placeOn(parent Placement) Placement {
	a := b.attachment
	if a.node >= 0 {
		parent = parent.Node(a.parent.Pose().ModelFromNode[a.node])
	}
	local := TransformOf(b.Object)
	return parent.Child(&local)
}

// Before is where the body was in the world at the start of the last tick.
func (b *Body) Before() Transform {
	if b.attachment == nil {
		return b.before
	}
	return b.attachment.before.Transform
}

// BeforeMatrix is Before as world from model, with any shear.
func (b *Body) BeforeMatrix() mgl64.Mat4 {
	if b.attachment == nil {
		return b.before.Matrix()
	}
	return b.attachment.before.WorldFromModel
}

// After is where the last tick left the body in the world. Unlike World, it costs the same at any depth.
func (b *Body) After() Transform {
	if b.attachment == nil {
		return b.after
	}
	return b.attachment.after.Transform
}

func (b *Body) afterPlacement() Placement {
	if b.attachment == nil {
		return PlacementOf(b.after)
	}
	return b.attachment.after
}

// inWorld returns the body's object, or for a child a copy whose transform is After. It is for reading.
func (b *Body) inWorld() *scene.Object {
	a := b.attachment
	if a == nil {
		return b.Object
	}
	if a.standIn == nil {
		a.standIn = new(scene.Object)
	}
	*a.standIn = *b.Object
	a.standIn.Position, a.standIn.Rotation, a.standIn.Scale = a.after.Position, a.after.Rotation, a.after.Scale
	return a.standIn
}

// Attach makes a body the child of another, or a root if that is nil, and reports whether that changed anything. The
// node is one of the parent's model, or -1. The parent must not descend from the body, so attach parents first.
func (w *World) Attach(b, parent *Body, node int) (hasChanged bool) {
	if b.Parent() == parent && (parent == nil || b.attachment.node == node) {
		return false
	}
	// It moves on from where it was in the world, so one that is picked up or put down in place does not jump.
	was := b.afterPlacement()
	b.unlink()
	b.after = was.Transform
	if parent != nil {
		b.link(parent, node)
		b.after = TransformOf(b.Object)
		if b.addedAfter == w.ticks { // it has not been anywhere yet
			was = b.placeOn(parent.afterPlacement())
		}
		b.attachment.before, b.attachment.after = was, was
	}
	b.before = b.after
	w.Wake(b)
	return true
}

// link makes a root the last child of a parent.
func (b *Body) link(parent *Body, node int) {
	b.attachment = &attachment{parent: parent, node: node, previous: b, next: b}
	first := parent.firstChild
	if first == nil {
		parent.firstChild = b
		return
	}
	last := first.attachment.previous
	b.attachment.previous, b.attachment.next = last, first
	last.attachment.next, first.attachment.previous = b, b
}

// unlink takes a body from its parent's children, if it has a parent.
func (b *Body) unlink() {
	a := b.attachment
	if a == nil {
		return
	}
	a.previous.attachment.next, a.next.attachment.previous = a.next, a.previous
	switch {
	case a.next == b:
		a.parent.firstChild = nil
	case a.parent.firstChild == b:
		a.parent.firstChild = a.next
	}
	b.attachment = nil
}

// leaveHierarchy is for a body that is being removed. Its children are roots until they are attached again.
func (w *World) leaveHierarchy(b *Body) {
	b.unlink()
	for b.firstChild != nil {
		w.Attach(b.firstChild, nil, -1)
	}
}

// wakeChildren wakes all the descendants of a body that has just woken.
func (w *World) wakeChildren(b *Body) {
	for child := range b.Children() {
		w.Wake(child)
	}
}

// deferChild takes a child that a tick finds awake. The caller drops it from the list of those that are, and calls
// carryChildren once all the roots have moved.
func (w *World) deferChild(b *Body) {
	b.awake, b.attachment.isDue = false, true
	w.children = append(w.children, b)
}

// carryChildren moves the deferred children within their parents' frames and with them, and wakes those that may move
// in the next tick.
func (w *World) carryChildren(seconds float64) {
	for _, b := range w.children {
		w.carry(b, seconds)
	}
	clear(w.children)
	w.children = w.children[:0]
}

func (w *World) carry(b *Body, seconds float64) {
	a := b.attachment
	if a == nil || !a.isDue {
		return
	}
	a.isDue = false
	w.carry(a.parent, seconds)
	b.before = b.after
	b.integrate(seconds)
	a.before = a.after
	a.after = b.placeOn(a.parent.afterPlacement())
	ridesAnimation := a.node >= 0 && a.parent.IsAnimated()
	if a.parent.awake || ridesAnimation || b.moves() || b.before != b.after || a.before != a.after {
		w.Wake(b)
	}
}

// Teleport is for a body whose object the program has moved. The body and its descendants then count as having been
// where they now are since before the last tick.
func (w *World) Teleport(b *Body) { w.teleport(b, b.Placement()) }

func (w *World) teleport(b *Body, to Placement) {
	b.jumpTick = w.ticks + 1
	b.after = TransformOf(b.Object)
	b.before = b.after
	if a := b.attachment; a != nil {
		a.before, a.after = to, to
	}
	w.Wake(b)
	for child := range b.Children() {
		w.teleport(child, child.placeOn(to))
	}
}

// HasJumped reports whether the body or an ancestor was teleported since the tick before: it holds from the teleport
// until the second tick after it begins.
func (b *Body) HasJumped() bool { return b.HasJumpedWithin(1) }

// HasJumpedWithin reports whether at most some ticks have begun since the body or an ancestor was teleported.
func (b *Body) HasJumpedWithin(ticks int64) bool {
	return b.jumpTick > 0 && b.world.ticks < b.jumpTick+ticks
}
