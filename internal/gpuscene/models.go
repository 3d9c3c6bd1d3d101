package gpuscene

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/scene"
)

// maxParts is the most nodes and meshes in a scene, counted for each object that has them.
const maxParts = 1 << 22

var errChanged = errors.New("it has changed while in use; give the object a new model, with new meshes for those that differ")

// model is a scene.Model that has passed its checks, and what they relied on.
type model struct {
	source  *scene.Model
	outline []int
	// meshes has each of the model's once, and materials the one that each had in the last Sync.
	meshes    []*scene.Mesh
	materials []*scene.Material
	rest      *scene.Pose
	parts     int
	users     int
	index     int // in models.all
}

// models keeps a model that is wrong, or has been changed against the rules, from the device.
type models struct {
	all      []*model
	bySource map[*scene.Model]*model
	parts    int
	scratch  []int
}

func inModelOf(o *scene.Object, err error) error {
	return fmt.Errorf("object %q: its model: %w", o.Name, err)
}

// blameModel names the first object that has a model.
func (s *Scene) blameModel(source *scene.Model, err error) error {
	for _, o := range s.listed.sources {
		if o.Model == source {
			return inModelOf(o, err)
		}
	}
	return err
}

func partsOf(m *scene.Model) (parts int) {
	for i := range m.Nodes {
		parts += 1 + len(m.Nodes[i].Meshes)
	}
	return parts
}

func tooManyParts(o *scene.Object) error {
	return fmt.Errorf("with object %q the scene is past the limit of %d nodes and meshes; use fewer objects or simpler models", o.Name, maxParts)
}

// checkRoom refuses a crowd of objects before any memory is taken for them. Those that are known have their room.
func (ms *models) checkRoom(objects []*scene.Object, known map[*scene.Object]*object) error {
	parts := ms.parts
	for _, o := range objects {
		if o == nil || o.Model == nil || known[o] != nil {
			continue
		}
		parts += partsOf(o.Model)
		if parts > maxParts {
			return tooManyParts(o)
		}
	}
	return nil
}

// acquire returns the model of an object. It reads one that is new whole.
func (ms *models) acquire(o *scene.Object) (*model, error) {
	parts := partsOf(o.Model)
	if ms.parts+parts > maxParts {
		return nil, tooManyParts(o)
	}
	m := ms.bySource[o.Model]
	if m == nil {
		if err := o.Model.Check(); err != nil {
			return nil, inModelOf(o, err)
		}
		m = ms.add(o.Model, parts)
	} else if ms.hasChanged(m) {
		return nil, inModelOf(o, errChanged)
	}
	m.users++
	ms.parts += m.parts
	return m, nil
}

func (ms *models) add(source *scene.Model, parts int) *model {
	m := &model{source: source, outline: source.AppendOutline(nil), rest: scene.NewPose(source), parts: parts, index: len(ms.all)}
	seen := map[*scene.Mesh]bool{}
	for i := range source.Nodes {
		for _, mesh := range source.Nodes[i].Meshes {
			if !seen[mesh] {
				seen[mesh] = true
				m.meshes = append(m.meshes, mesh)
				m.materials = append(m.materials, mesh.Material)
			}
		}
	}
	if ms.bySource == nil {
		ms.bySource = map[*scene.Model]*model{}
	}
	ms.all, ms.bySource[source] = append(ms.all, m), m
	return m
}

func (ms *models) release(m *model) {
	m.users--
	ms.parts -= m.parts
	if m.users == 0 {
		delete(ms.bySource, m.source)
		ms.all[len(ms.all)-1].index = m.index
		ms.all = swapOut(ms.all, m.index)
	}
}

// swapOut removes an element by putting the last in its place.
func swapOut[T any](list []T, index int) []T {
	last := len(list) - 1
	list[index] = list[last]
	return slices.Delete(list, last, last+1)
}

// hasChanged reads no vertices, and allocates nothing once warm.
func (ms *models) hasChanged(m *model) bool {
	ms.scratch = m.source.AppendOutline(ms.scratch[:0])
	return !slices.Equal(ms.scratch, m.outline)
}

// syncModels checks that the models in use are as they were, and follows the one thing in them that may change: which
// material each mesh has. No copy of the variants is kept, so with those every item is asked.
func (s *Scene) syncModels() error {
	for _, m := range s.models.all {
		if s.models.hasChanged(m) {
			return s.blameModel(m.source, errChanged)
		}
	}
	swapped := false
	for _, m := range s.models.all {
		for i, mesh := range m.meshes {
			swapped = swapped || mesh.Material != m.materials[i] || len(mesh.Variants) > 0
			m.materials[i] = mesh.Material
		}
	}
	if swapped {
		for _, item := range s.Items {
			if wanted, _ := item.wantedMaterial(); wanted != item.material.source {
				s.findMaterial(item)
			}
		}
	}
	return nil
}

// CheckMesh reads the item's mesh whole. A feature calls it before it follows the indices on the host, since a program
// that changes them against the rules must get an error, and not a panic.
func (i *Item) CheckMesh() error {
	if err := i.mesh.Source.Check(); err != nil {
		return inModelOf(i.Object, err)
	}
	return nil
}
