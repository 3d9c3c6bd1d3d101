package gpuscene

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Teleport is for an object that the program has just moved. Ticks and frames then take it and its descendants to have
// always been where they now are. An object that the last Sync did not find has no past, and needs nothing.
func (s *Scene) Teleport(source *scene.Object) {
	o := s.objects[source]
	if o == nil {
		return
	}
	s.Physics.Teleport(&o.Body)
	s.activate(o)
	s.forgetMotion(o)
}

// forgetMotion drops what the items of an object and its descendants hold of earlier ticks and frames.
func (s *Scene) forgetMotion(o *object) {
	s.continuity.isBroken = true
	if o.Object == s.Source.Camera.Follow {
		s.CameraCuts++
	}
	for _, item := range o.items {
		item.lastTick = mgl64.Mat4{}
		item.serial = s.instances.nextSerial() // so it has no motion vectors in the next frame
		item.Revision = s.nextRevision()
		s.queue(item)
	}
	for child := range o.Children() {
		s.forgetMotion(s.objects[child.Object])
	}
}

// HasJumped reports, within a tick, whether an object was teleported just before it. The object may be nil.
func (s *Scene) HasJumped(source *scene.Object) bool {
	o := s.objects[source]
	return o != nil && o.HasJumped()
}

// HasJumped is [Scene.HasJumped] for the item's object.
func (i *Item) HasJumped() bool { return i.owner.HasJumped() }

// IsJumping reports whether an object has been teleported since the last tick. The object may be nil.
func (s *Scene) IsJumping(source *scene.Object) bool {
	o := s.objects[source]
	return o != nil && o.HasJumpedWithin(0)
}
