package gpuscene

import (
	"iter"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// placer keeps the objects that ticks and frames must visit: those that have changed, move or are animated.
type placer struct {
	active     []*object
	isUnsorted bool
	// unpublished lists the items that have changed since a frame last placed them.
	unpublished []*Item
	// eachTick says that the present graph places the items in ticks as well as in frames.
	eachTick, lastGraphTicked bool
}

func (p *placer) activate(o *object) {
	o.isAtRest = false
	if !o.isActive {
		o.isActive, p.isUnsorted = true, true
		p.active = append(p.active, o)
	}
}

func (p *placer) startTicking() {
	p.eachTick = true
	if p.lastGraphTicked {
		return
	}
	for _, o := range p.active {
		for _, item := range o.items {
			item.lastTick = mgl64.Mat4{} // it is of some earlier tick
		}
	}
}

// place poses the active objects at a time in seconds, and puts them a share of the way through the last tick.
func (s *Scene) place(when graph.Phase, time, blend float64) {
	p := &s.placer
	if p.isUnsorted { // so that what features make of them does not depend on when each woke
		slices.SortFunc(p.active, func(a, b *object) int { return a.order - b.order })
		p.isUnsorted = false
	}
	p.active = slices.DeleteFunc(p.active, func(o *object) bool {
		if o.isRemoved || o.isAtRest {
			o.isActive = false
			return true
		}
		s.placeObject(o, when, time, blend)
		if when == graph.EachTick {
			for _, item := range o.items {
				item.noteTick()
			}
		}
		o.isAtRest = !o.IsAwake() && !o.changesShape && p.settle(o)
		return false
	})
	s.Time = time
}

func (s *Scene) placeObject(o *object, when graph.Phase, time, blend float64) {
	isReshaped := false
	if o.changesShape || o.clip != nil || o.isMorphed {
		isReshaped = o.reshape(time, s.Time)
	}
	if hasMoved := o.Between(blend, &o.placed); !hasMoved && !isReshaped {
		return
	}
	var worldFromModel mgl64.Mat4
	o.placed.MatrixTo(&worldFromModel)
	for _, item := range o.items {
		if item.place(&worldFromModel) {
			s.noteMoved(item, when)
		}
	}
}

// reshape poses the object for a time, and reports whether its shape may differ from that at the last time.
func (o *object) reshape(time, lastTime float64) bool {
	source := o.Object
	clip := source.ActiveClip()
	if clip != o.clip || clip != nil && time != lastTime || o.isMorphed || len(source.Morph) > 0 {
		o.repose(clip, time)
		return true
	}
	return source.Wave != nil || o.driven != nil
}

func (o *object) repose(clip *scene.Clip, time float64) {
	if o.pose == o.model.rest {
		o.pose = scene.NewPose(o.model.source)
	}
	o.pose.Evaluate(clip, time)
	morph := o.Object.Morph
	o.clip, o.isMorphed = clip, len(morph) > 0
	for _, weights := range o.pose.Weights {
		for i, weight := range morph[:min(len(weights), len(morph))] {
			weights[i] = float32(weight)
		}
	}
}

// settle reports whether the ticks have seen a sleeping object stand still, and if so leaves its items that way.
func (p *placer) settle(o *object) bool {
	for _, item := range o.items {
		if p.eachTick && item.hasTicked() && (item.Previous != item.WorldFromMesh || item.lastTick != item.WorldFromMesh) {
			return false
		}
	}
	for _, item := range o.items {
		item.Previous, item.lastTick = item.WorldFromMesh, item.WorldFromMesh
	}
	return true
}

func (s *Scene) noteMoved(item *Item, when graph.Phase) {
	item.Revision = s.nextRevision()
	if mirrored := geom.Mirrors(&item.WorldFromMesh); mirrored != item.Mirrored {
		s.classify(item, mirrored)
	}
	if when == graph.EachFrame {
		s.publish(item)
	} else {
		s.queue(item)
	}
}

func (s *Scene) queue(item *Item) {
	if !item.isQueued {
		item.isQueued = true
		s.placer.unpublished = append(s.placer.unpublished, item)
	}
}

// publish hands an item's place to the device and to culling.
func (s *Scene) publish(item *Item) {
	item.published = item.Revision
	s.instances.set(item)
	s.clusters.set(item)
}

// publishAll ends the placing of a frame.
func (s *Scene) publishAll() {
	for _, item := range s.placer.unpublished {
		item.isQueued = false
		if !item.isRemoved && item.published != item.Revision {
			s.publish(item)
		}
	}
	clear(s.placer.unpublished)
	s.placer.unpublished = s.placer.unpublished[:0]
	if s.clusters.refit() {
		s.nextRevision()
		s.Bounds, s.CasterBounds = s.clusters.bounds()
	}
}

// Moving lists, in the scene's order, the items that this tick or frame has placed. An item that is not among
// them is where it was in the last two ticks.
func (s *Scene) Moving() iter.Seq[*Item] {
	return func(yield func(*Item) bool) {
		for _, o := range s.placer.active {
			for _, item := range o.items {
				if !item.isRemoved && !yield(item) {
					return
				}
			}
		}
	}
}

// TransformOf is where an object is in this tick or frame.
func (s *Scene) TransformOf(source *scene.Object) physics.Transform {
	if o := s.objects[source]; o != nil && o.placed != (physics.Transform{}) {
		return o.placed
	}
	return physics.TransformOf(source)
}

// PositionOf is the position of TransformOf.
func (s *Scene) PositionOf(source *scene.Object) mgl64.Vec3 { return s.TransformOf(source).Position }

// WorldFromModel is the matrix of TransformOf.
func (s *Scene) WorldFromModel(source *scene.Object) mgl64.Mat4 {
	transform := s.TransformOf(source)
	return transform.Matrix()
}

// RigidTransforms are an object's position and rotation, without its scale, at the start of the last tick and now.
func (s *Scene) RigidTransforms(source *scene.Object) (before, now mgl64.Mat4) {
	now = physics.TransformOf(source).RigidMatrix()
	if o := s.objects[source]; o != nil {
		return o.Before().RigidMatrix(), now
	}
	return now, now
}
