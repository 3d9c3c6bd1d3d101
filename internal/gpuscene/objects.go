package gpuscene

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"unsafe"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/prefetch"
	"github.com/tarn3d/tarn/scene"
)

// object is a scene.Object as the mirror has it. One that changes its model is replaced.
type object struct {
	physics.Body
	// changesShape says that it has a clip, morph weights or a wave, or is driven.
	changesShape bool
	// isActive says that the placer has it, and isAtRest that the placer can let it go.
	isActive, isAtRest bool
	isVast, isRemoved  bool
	// longestEdge is that of its rigid triangles, in the model's space.
	longestEdge float64
	child       *child // nil for a root
	// placedIn is the round of the placer that last visited it.
	placedIn uint64
	// animator poses it for ticks and frames. It is nil until the object needs a pose of its own.
	animator *physics.Animator
	// placed is the transform that its items were last placed from, in its parent's frame if it has one.
	placed physics.Transform
	items  []*Item
	model  *model
	pose   *scene.Pose // the model's rest pose, until the object needs one of its own
	looks  *looks      // nil unless its model has parameters
	// order is its place in the scene.
	order int

	driven     *Driven
	waveLength float64 // that its meshes were divided for
	// seen is the object as the last Sync found it.
	seen *scene.Object

	// Most objects have one item. Keeping it here saves each frame two cache misses for every one that moves.
	itemRoom  [1]*Item
	firstItem Item
}

// objectList follows one list of objects. The slices are parallel, so that the scan reads little else.
type objectList struct {
	sources, seen []*scene.Object
	objects       []*object
}

// sameBytes compares two values as memory, which is several times faster than comparing their fields.
func sameBytes[T any](a, b *T) bool { return bytes.Equal(bytesOf(a), bytesOf(b)) }

func bytesOf[T any](value *T) []byte { return graph.Bytes(unsafe.Slice(value, 1)) }

// syncList follows a list of objects. If they are a feature's, driven is parallel to it.
func (s *Scene) syncList(list *objectList, sources []*scene.Object, driven []*Driven) error {
	if !slices.Equal(sources, list.sources) {
		if err := s.relist(list, sources, driven); err != nil {
			return err
		}
	}
	hasChanged := false // in the last batch, and so probably in the next
	for i, source := range list.sources {
		if hasChanged && i%prefetch.Batch == 0 {
			s.readAheadToFollow(list.objects[i:min(i+prefetch.Batch, len(list.objects))])
			hasChanged = false
		}
		// Morph weights, a wave and playbacks lie behind pointers, and so can change while the object's bytes do not.
		var err error
		switch {
		case !sameBytes(source, list.seen[i]) || len(source.Morph) > 0 || source.Wave != nil:
			hasChanged = true
			err = s.follow(list, i)
		case len(source.Play) > 0: // ticks and frames read them anyway
			err = source.Check()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readAheadToFollow fetches what follow reads of some mirrors.
func (s *Scene) readAheadToFollow(objects []*object) {
	for _, o := range objects {
		prefetch.Between(&s.sink, &o.Object, &o.longestEdge)
	}
}

func (s *Scene) syncDriven(driven []*Driven) error {
	sources := s.driven.sources
	if !slices.EqualFunc(driven, sources, func(d *Driven, source *scene.Object) bool { return d.Object == source }) {
		sources = nil
		for _, d := range driven {
			sources = append(sources, d.Object)
		}
	}
	return s.syncList(&s.driven, sources, driven)
}

// relist follows a list whose members or order have changed. It looks only at the window between what the old and
// the new list have in common at their start and at their end. After an error, the list lacks the new objects from
// the one at fault on.
func (s *Scene) relist(list *objectList, sources []*scene.Object, driven []*Driven) (err error) {
	start := 0
	oldEnd := len(list.sources)
	newEnd := len(sources)
	for start < min(oldEnd, newEnd) && list.sources[start] == sources[start] {
		start++
	}
	for start < min(oldEnd, newEnd) && list.sources[oldEnd-1] == sources[newEnd-1] {
		oldEnd--
		newEnd--
	}
	staying := s.removeDeparted(list.objects[start:oldEnd], sources[start:newEnd])
	err = s.models.checkRoom(sources[start:newEnd], staying)
	var window objectList
	for i := start; i < newEnd; i++ {
		o := staying[sources[i]]
		delete(staying, sources[i])
		if o == nil && err == nil {
			o, err = s.admit(sources[i], at(driven, i, nil))
		}
		if o != nil {
			window.sources = append(window.sources, o.Object)
			window.seen = append(window.seen, o.seen)
			window.objects = append(window.objects, o)
		}
	}
	list.sources = slices.Replace(list.sources, start, oldEnd, window.sources...)
	list.seen = slices.Replace(list.seen, start, oldEnd, window.seen...)
	list.objects = slices.Replace(list.objects, start, oldEnd, window.objects...)
	s.itemsMoved = true
	return err
}

// removeDeparted removes the objects that are not among some sources, and returns the others.
func (s *Scene) removeDeparted(objects []*object, sources []*scene.Object) (staying map[*scene.Object]*object) {
	if len(objects) == 0 {
		return nil
	}
	staying = make(map[*scene.Object]*object, len(sources))
	for _, source := range sources {
		staying[source] = nil
	}
	var departed []*object
	for _, o := range objects {
		if _, stays := staying[o.Object]; stays {
			staying[o.Object] = o
		} else {
			departed = append(departed, o)
		}
	}
	if len(departed) > 0 && !s.isRereading {
		gone := departure{s, make(map[*scene.Object]bool, len(departed))}
		for _, o := range departed {
			gone.has[o.Object] = true
		}
		gone.detachFollowers()
	}
	for _, o := range departed {
		delete(s.objects, o.Object)
		s.release(o)
	}
	return staying
}

// admit checks a new object, and makes its mirror.
func (s *Scene) admit(source *scene.Object, driven *Driven) (*object, error) {
	if err := source.Check(); err != nil {
		return nil, err
	}
	if s.objects[source] != nil {
		return nil, fmt.Errorf("object %q is in the scene twice; make another with scene.NewObject", source.Name)
	}
	if err := s.Physics.Weigh(source); err != nil {
		return nil, err
	}
	return s.newObject(source, driven)
}

func (s *Scene) newObject(source *scene.Object, driven *Driven) (*object, error) {
	model, err := s.models.acquire(source)
	if err != nil {
		return nil, err
	}
	o := &object{model: model, pose: model.rest, driven: driven, waveLength: waveLengthOf(source), seen: new(*source)}
	o.looks = newLooks(model)
	o.items = o.itemRoom[:0]
	o.noteSettings()
	s.Physics.Add(&o.Body, source)
	if err := s.addItems(o); err != nil {
		s.release(o)
		return nil, err
	}
	s.objects[source] = o
	s.hierarchy.watchParent(o)
	s.activate(o)
	s.watchSize(o, source.Scale)
	return o, nil
}

func (s *Scene) release(o *object) {
	for _, item := range o.items {
		s.removeItem(item)
	}
	s.models.release(o.model)
	s.Physics.Remove(&o.Body)
	o.isRemoved = true
	s.hierarchy.isStale = true
}

// waveLengthOf rounds down to a power of two, so that a length that drifts seldom needs new meshes.
func waveLengthOf(o *scene.Object) float64 {
	if o.Wave == nil {
		return 0
	}
	return math.Exp2(math.Floor(math.Log2(o.Wave.Length)))
}

// follow takes in the changes to one object of a list.
func (s *Scene) follow(list *objectList, index int) error {
	o := list.objects[index]
	source := list.sources[index]
	seen := list.seen[index]
	if hasVelocity(source) != hasVelocity(seen) && !o.IsDynamic() {
		s.noteObjectsChanged()
	}
	// The motion is acted on before the settings can fail, since the next Sync will no longer find it changed.
	s.Physics.Wake(&o.Body)
	s.activate(o)
	s.watchSize(o, source.Scale)
	if hasValidMotion(source) && (source.Density == 0 || source.Scale == seen.Scale) {
		copyMotion(seen, source)
	}
	if !sameBytes(source, seen) || len(source.Morph) > 0 || source.Wave != nil || len(source.Play) > 0 {
		return s.followSettings(list, index)
	}
	return nil
}

func hasVelocity(o *scene.Object) bool {
	return o.Velocity[0] != 0 || o.Velocity[1] != 0 || o.Velocity[2] != 0
}

// hasValidMotion is a quick form of Object.Check for the fields that change in every tick. It may refuse what that
// would pass, and never the reverse.
func hasValidMotion(o *scene.Object) bool {
	q := &o.Rotation
	rotation := q.W*q.W + q.V[0]*q.V[0] + q.V[1]*q.V[1] + q.V[2]*q.V[2]
	sum := rotation + math.Abs(o.Steering)
	for axis := range 3 {
		sum += math.Abs(o.Position[axis]) + math.Abs(o.Scale[axis]) + math.Abs(o.Velocity[axis]) + math.Abs(o.Spin[axis]) + math.Abs(o.Thrust[axis])
	}
	return rotation > 0 && sum <= math.MaxFloat32 // which is false for NaN
}

func copyMotion(to, from *scene.Object) {
	to.Position, to.Rotation, to.Scale = from.Position, from.Rotation, from.Scale
	to.Velocity, to.Spin = from.Velocity, from.Spin
	to.Thrust, to.Steering = from.Thrust, from.Steering
}

// roles are the settings of an object that decide which passes and features have it.
type roles struct {
	material                                                          *scene.Material
	variant                                                           string
	parent                                                            *scene.Object
	hasMass, hasPlaybacks, dry, collide, barrier, hidden, castsShadow bool
}

func rolesOf(o *scene.Object) roles {
	return roles{o.Material, o.Variant, o.Parent, o.Mass > 0, hasPlaybacks(o), o.Dry, o.Collide, o.Barrier, o.Hidden, o.CastShadow}
}

func (s *Scene) followSettings(list *objectList, index int) error {
	o, source := list.objects[index], list.sources[index]
	if err := source.Check(); err != nil {
		return err
	}
	if err := s.Physics.Weigh(source); err != nil {
		return err
	}
	if source.Model != o.model.source || source.Heights != o.seen.Heights || waveLengthOf(source) != o.waveLength {
		return s.replace(list, index)
	}
	if rolesOf(source) != rolesOf(o.seen) {
		for _, item := range o.items {
			s.findMaterial(item)
		}
		s.noteObjectsChanged()
	}
	if source.Parent != o.seen.Parent || source.ParentNode != o.seen.ParentNode {
		s.hierarchy.watchParent(o)
	}
	*o.seen = *source
	o.noteSettings()
	return nil
}

func (o *object) noteSettings() {
	o.changesShape = o.seen.ActiveClip() != nil || hasPlaybacks(o.seen) || len(o.seen.Morph) > 0 || o.seen.Wave != nil || o.driven != nil
}

// replace gives an object a new mirror. The old one goes first, so that its meshes leave room for the new ones.
func (s *Scene) replace(list *objectList, index int) error {
	old := list.objects[index]
	delete(s.objects, old.Object)
	s.release(old)
	s.itemsMoved = true
	o, err := s.newObject(old.Object, old.driven)
	if err != nil { // the next Sync finds it missing, and tries again
		list.sources = slices.Delete(list.sources, index, index+1)
		list.seen = slices.Delete(list.seen, index, index+1)
		list.objects = slices.Delete(list.objects, index, index+1)
		return err
	}
	list.objects[index], list.seen[index] = o, o.seen
	return nil
}

func (s *Scene) noteObjectsChanged() {
	s.changes.Objects = true
	s.ObjectsRevision++
}

func (s *Scene) listItems() {
	clear(s.Items)
	s.Items = s.Items[:0]
	order := 0
	for _, list := range [...]*objectList{&s.listed, &s.driven} {
		for _, o := range list.objects {
			o.order = order
			order++
			s.Items = append(s.Items, o.items...)
		}
	}
	s.itemsMoved, s.placer.isUnsorted = false, true
	s.noteObjectsChanged()
}
