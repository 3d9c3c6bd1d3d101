package gpuscene

import (
	"iter"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/prefetch"
	"github.com/tarn3d/tarn/scene"
)

// placer keeps the objects that ticks and frames must visit: those that have changed, move or are animated.
type placer struct {
	active     []*object
	isUnsorted bool
	// round counts the ticks and frames that have been placed.
	round uint64
	// unpublished lists the items that have changed since a frame last placed them.
	unpublished []*Item
	// eachTick says that the present graph places the items in ticks as well as in frames.
	eachTick, lastGraphTicked bool
}

// activate has the next tick or frame place an object and its descendants.
func (s *Scene) activate(o *object) {
	if !o.isSettled() { // then nor are its descendants
		return
	}
	o.isAtRest = false
	if !o.isActive {
		o.isActive, s.placer.isUnsorted = true, true
		s.placer.active = append(s.placer.active, o)
	}
	for child := range o.Children() {
		s.activate(s.objects[child.Object])
	}
}

// isSettled reports whether the placer has let the object go, or will. A child settles no sooner than its parent.
func (o *object) isSettled() bool { return !o.isActive || o.isAtRest }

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
	p.round++
	count := 0
	for batch := range slices.Chunk(p.active, prefetch.Batch) {
		s.readAhead(batch)
		for _, o := range batch {
			if o.isRemoved || o.isAtRest && o.placedIn != p.round {
				o.isActive = false
				continue
			}
			s.visit(o, when, time, blend)
			p.active[count] = o
			count++
		}
	}
	p.active = slices.Delete(p.active, count, len(p.active))
	s.Time = time
}

// readAhead fetches what placing some objects reads.
func (s *Scene) readAhead(objects []*object) {
	for _, o := range objects {
		prefetch.Between(&s.sink, &o.Object, &o.firstItem.vertices)
	}
	for _, o := range objects {
		prefetch.Between(&s.sink, &o.Object.Position, &o.Object.Scale[2])
	}
}

// visit places an object once in a round, after its ancestors, and notes whether it has come to rest.
func (s *Scene) visit(o *object, when graph.Phase, time, blend float64) {
	if o.placedIn == s.placer.round || o.isSettled() {
		return
	}
	o.placedIn = s.placer.round
	isCarried := false
	if o.child != nil {
		s.visit(o.child.parent, when, time, blend)
		isCarried = !o.child.parent.isSettled()
	}
	s.placeObject(o, when, time, blend)
	if when == graph.EachTick {
		for _, item := range o.items {
			item.noteTick()
		}
	}
	o.isAtRest = !isCarried && !o.IsAwake() && !o.changesShape && s.placer.settle(o)
}

func (s *Scene) placeObject(o *object, when graph.Phase, time, blend float64) {
	isReshaped := (o.changesShape || o.animator != nil) && o.reshape(time, s.player.between(o.Object, blend))
	hasMoved := o.Between(blend, &o.placed)
	if o.child != nil {
		hasMoved = o.placeOnParent() || hasMoved
		s.watchSize(o, o.child.inWorld.Scale)
	}
	if !hasMoved && !isReshaped {
		return
	}
	var worldFromModel mgl64.Mat4
	if o.child != nil {
		worldFromModel = o.child.inWorld.WorldFromModel
	} else {
		o.placed.MatrixTo(&worldFromModel)
	}
	for _, item := range o.items {
		if item.place(&worldFromModel) {
			s.noteMoved(item, when)
		}
	}
}

// reshape poses the object for a time or by its playbacks, and reports whether its shape may differ from that at the last time.
func (o *object) reshape(time float64, playbacks []scene.Playback) (hasChanged bool) {
	source := o.Object
	if o.animator == nil && (o.IsAnimated() || len(source.Morph) > 0) {
		o.animator = new(physics.Animator)
	}
	if o.animator != nil {
		o.pose, hasChanged = o.animator.Pose(source, time, playbacks)
	}
	return hasChanged || source.Wave != nil || o.driven != nil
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
	s.continuity.notePublished(item)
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

// placementOf is where an object is in the world in this tick or frame.
func (s *Scene) placementOf(source *scene.Object) physics.Placement {
	o := s.objects[source]
	switch {
	case o == nil:
		return physics.PlacementOf(physics.TransformOf(source))
	case o.placed == physics.Transform{}: // nothing has placed it yet
		return o.Placement()
	}
	return o.placement()
}

// TransformOf is where an object is in the world in this tick or frame.
func (s *Scene) TransformOf(source *scene.Object) physics.Transform {
	return s.placementOf(source).Transform
}

// PositionOf is the position of TransformOf.
func (s *Scene) PositionOf(source *scene.Object) mgl64.Vec3 { return s.placementOf(source).Position }

// WorldFromModel is the matrix of TransformOf, with any shear.
func (s *Scene) WorldFromModel(source *scene.Object) mgl64.Mat4 {
	return s.placementOf(source).WorldFromModel
}

// RigidTransforms are an object's position and rotation in the world, without its scale, at the start of the last tick
// and now.
func (s *Scene) RigidTransforms(source *scene.Object) (before, now mgl64.Mat4) {
	now = s.WorldOf(source).RigidMatrix()
	if o := s.objects[source]; o != nil {
		return o.Before().RigidMatrix(), now
	}
	return now, now
}
