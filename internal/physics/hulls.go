package physics

import (
	"fmt"

	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// Hulls caches the hull of each model, since voxelising one takes milliseconds. Its zero value is ready.
type Hulls struct {
	byModel map[*scene.Model]*sharedHull
	// unused lists the hulls that have had no body at some time since the last prune.
	unused []*sharedHull
}

// sharedHull is the entry of one model.
type sharedHull struct {
	model  *scene.Model
	hull   *hull.Hull   // nil until something needs it
	rest   *scene.Pose  // likewise
	convex *convexModel // likewise
	bodies int
}

// Of returns the hull of an object's model. The object need not be a body.
func (h *Hulls) Of(o *scene.Object) (*hull.Hull, error) {
	shared := h.byModel[o.Model]
	if shared == nil {
		shared = h.acquire(o.Model)
		defer h.release(shared)
	}
	return shared.build(o)
}

func (h *Hulls) acquire(model *scene.Model) *sharedHull {
	if h.byModel == nil {
		h.byModel = map[*scene.Model]*sharedHull{}
	}
	shared := h.byModel[model]
	if shared == nil {
		shared = &sharedHull{model: model}
		h.byModel[model] = shared
	}
	shared.bodies++
	return shared
}

// release keeps a hull that has lost its last body until the next prune, in case another takes that body's place.
func (h *Hulls) release(shared *sharedHull) {
	shared.bodies--
	switch {
	case shared.bodies > 0:
	case shared.hull == nil:
		delete(h.byModel, shared.model)
	default:
		h.unused = append(h.unused, shared)
	}
}

// prune forgets the models that no body has.
func (h *Hulls) prune() {
	for _, shared := range h.unused {
		if shared.bodies == 0 {
			delete(h.byModel, shared.model)
		}
	}
	h.unused = nil
}

// build returns the hull, and makes it on the first call. An error names the object that needed it.
func (s *sharedHull) build(user *scene.Object) (*hull.Hull, error) {
	if s.hull != nil {
		return s.hull, nil
	}
	// Voxelising follows the indices, which the program may have broken since the model was last checked.
	if err := s.model.Check(); err != nil {
		return nil, fmt.Errorf("object %q: its model: %w", user.Name, err)
	}
	s.hull = hull.New(s.model)
	return s.hull, nil
}

// buildConvex is build for the model's convex hulls.
func (s *sharedHull) buildConvex(user *scene.Object) (*convexModel, error) {
	inside, err := s.build(user)
	if err == nil && s.convex == nil {
		s.convex = convexOf(s.model, inside)
	}
	return s.convex, err
}
