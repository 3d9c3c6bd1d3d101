package gpuscene

import (
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// looks is what the clips of one object make of its model's parameters: its materials, which of its nodes are hidden,
// and its lights. These can call for another graph, so Sync finds them, for the time of the frame to come.
type looks struct {
	animator physics.Animator
	pose     *scene.Pose
	// materials has the object's own copy of each that a clip animates.
	materials map[*scene.Material]*ownMaterial
}

type ownMaterial struct {
	scene.Material
	physical scene.Physical
}

// newLooks returns nil for a model with no parameters.
func newLooks(m *model) *looks {
	if len(m.source.Parameters) == 0 {
		return nil
	}
	l := &looks{pose: m.rest, materials: map[*scene.Material]*ownMaterial{}}
	for _, parameter := range m.source.Parameters {
		if original := parameter.Material; original != nil && l.materials[original] == nil {
			l.materials[original] = &ownMaterial{Material: *original}
		}
	}
	return l
}

func hasParameters(o *scene.Object) bool { return len(o.Model.Parameters) > 0 }

// animateLooks brings the looks of all objects up to date.
func (s *Scene) animateLooks() {
	for _, source := range s.withLooks.Of(s, hasParameters) {
		o := s.objects[source]
		l := o.looks
		var hasChanged bool
		l.pose, hasChanged = l.animator.Pose(source, s.timeAt(s.Coming), s.player.between(source, s.Coming.Blend))
		for original, own := range l.materials { // which the program may have changed
			own.Material = *original
			if original.Physical != nil {
				own.physical, own.Physical = *original.Physical, &own.physical
			}
			l.pose.AnimateMaterial(&own.Material, original)
		}
		for _, item := range o.items {
			if hasChanged && item.Drawable != nil && item.Hidden != item.isHidden() {
				s.unclassified = append(s.unclassified, item)
			}
		}
	}
}

// lookPose is the pose that decides which of the object's nodes are hidden, and how its lights shine.
func (o *object) lookPose() *scene.Pose {
	if o.looks != nil {
		return o.looks.pose
	}
	return o.model.rest
}

func (i *Item) isHidden() bool { return i.Object.Hidden || i.owner.lookPose().Hidden[i.node] }

// wantedMaterial returns what the item is to be drawn with, and reports whether that is its object's own copy.
func (i *Item) wantedMaterial() (m *scene.Material, isAnimated bool) {
	m = i.Object.MaterialOf(i.source)
	if l := i.owner.looks; l != nil && l.materials[m] != nil {
		return &l.materials[m].Material, true
	}
	return m, false
}
