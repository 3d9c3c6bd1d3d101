package gpuscene

import (
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// hierarchy keeps the parents of the mirror's objects, and of their bodies, as the scene has them.
type hierarchy struct {
	// children lists the objects that have a parent, or had one when they were last linked.
	children []*object
	// isStale says that an object has come, gone or changed its parent since then.
	isStale bool
	// round counts the attempts to link them.
	round uint64
}

// child is what an object with a parent has besides.
type child struct {
	parent *object
	// inWorld is where the object is in this tick or frame. Its placed is in the parent's frame.
	inWorld physics.Placement
	// entered and linked are the last rounds in which linking began and ended for it.
	entered, linked uint64
}

// watchParent must be called for an object that is new, or has changed its parent.
func (h *hierarchy) watchParent(o *object) {
	h.isStale = true
	if o.child == nil && o.Object.Parent != nil {
		o.child = new(child)
		h.children = append(h.children, o)
	}
}

// relink attaches every child to its parent. It may pose models, so they must have passed their checks.
func (s *Scene) relink() error {
	h := &s.hierarchy
	if !h.isStale {
		return nil
	}
	h.round++
	for _, o := range h.children {
		if err := s.link(o); err != nil {
			return err
		}
	}
	h.children = slices.DeleteFunc(h.children, func(o *object) bool {
		if o.isRemoved || o.Object.Parent == nil {
			o.child = nil
		}
		return o.child == nil
	})
	h.isStale = false
	return nil
}

// link attaches an object's ancestors and then the object, so that the bodies never form a cycle.
func (s *Scene) link(o *object) error {
	round, source := s.hierarchy.round, o.Object
	if o.child == nil || o.isRemoved || o.child.linked == round {
		return nil
	}
	if o.child.entered == round {
		return fmt.Errorf("object %q is its own ancestor", source.Name)
	}
	o.child.entered = round
	parent := s.objects[source.Parent]
	var parentBody *physics.Body
	node := -1
	if source.Parent != nil {
		node = source.Parent.Model.FindNode(source.ParentNode)
		if !s.has(source.Parent) || node < 0 && source.ParentNode != "" {
			return fmt.Errorf("object %q has lost its parent, or the node that carried it", source.Name)
		}
		if err := s.link(parent); err != nil {
			return err
		}
		parentBody = &parent.Body
	}
	if s.Physics.Attach(&o.Body, parentBody, node) || parent != o.child.parent {
		o.child.parent = parent
		o.placed = physics.Transform{} // which no object has, so it is placed anew
		s.activate(o)
		s.watchSize(o, o.After().Scale)
	}
	o.child.linked = round
	return nil
}

// placement is where the object was last placed in the world.
func (o *object) placement() physics.Placement {
	if o.child != nil {
		return o.child.inWorld
	}
	return physics.PlacementOf(o.placed)
}

// placeOnParent composes a child's interpolated transform with its parent's, and with the parent's pose as it is drawn.
// It reports whether the child has moved in the world.
func (o *object) placeOnParent() (hasMoved bool) {
	parent := o.child.parent
	frame := parent.placement()
	if node := o.ParentNode(); node >= 0 {
		frame = frame.Node(parent.pose.ModelFromNode[node])
	}
	last := o.child.inWorld
	o.child.inWorld = frame.Child(&o.placed)
	return o.child.inWorld != last
}

// BodyOf returns an object's body, or nil if the last Sync did not find the object.
func (s *Scene) BodyOf(source *scene.Object) *physics.Body {
	if o := s.objects[source]; o != nil {
		return &o.Body
	}
	return nil
}

// IsLinked reports whether an object and its ancestors have the parents and the models that the last Sync found. If so,
// its body knows where it is without another.
func (s *Scene) IsLinked(source *scene.Object) bool {
	if s.hierarchy.isStale || !s.has(source) {
		return false
	}
	for o := s.objects[source]; ; o = o.child.parent {
		if o.Object.Parent != o.seen.Parent || o.Object.ParentNode != o.seen.ParentNode || o.Object.Model != o.model.source {
			return false
		}
		if o.child == nil {
			return true
		}
	}
}

// WorldOf is where the last tick left an object in the world, or where the program has since put it. Unlike
// TransformOf, it does not depend on frames.
func (s *Scene) WorldOf(source *scene.Object) physics.Transform {
	if o := s.objects[source]; o != nil {
		return o.World()
	}
	return physics.TransformOf(source)
}
