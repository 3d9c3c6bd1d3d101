package draw

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/scene"
)

// maxParts is the most nodes and meshes in a scene, counted for each object that has them.
const maxParts = 1 << 22

var errChanged = errors.New("it has changed while in use; give the object a new model, with new meshes for those that differ")

// usedModel is a model that has passed its checks, and what they relied on.
type usedModel struct {
	model   *scene.Model
	object  *scene.Object // the first that has it, for errors
	outline []int
	meshes  []*scene.Mesh // each once
}

func (u *usedModel) blame(err error) error {
	return fmt.Errorf("object %q: its model: %w", u.object.Name, err)
}

// models keeps a model that is wrong, or has been changed against the rules, from the device.
type models struct {
	used    []usedModel
	scratch []int
}

// admit returns the models of some objects, having checked those that are new.
func (m *models) admit(objects []*scene.Object) (used []usedModel, err error) {
	known, seen, parts := map[*scene.Model]usedModel{}, map[*scene.Model]bool{}, 0
	for _, u := range m.used {
		known[u.model] = u
	}
	for _, o := range objects {
		for i := range o.Model.Nodes {
			parts += 1 + len(o.Model.Nodes[i].Meshes)
		}
		if parts > maxParts {
			return nil, fmt.Errorf("with object %q the scene is past the limit of %d nodes and meshes; use fewer objects or simpler models", o.Name, maxParts)
		}
		if seen[o.Model] {
			continue
		}
		u, checked := known[o.Model]
		if u.model, u.object = o.Model, o; !checked {
			if err := o.Model.Check(); err != nil {
				return nil, u.blame(err)
			}
			u.outline, u.meshes = o.Model.AppendOutline(nil), meshesOf(o.Model)
		}
		used, seen[o.Model] = append(used, u), true
	}
	return used, m.checkUnchanged(used)
}

func meshesOf(model *scene.Model) (meshes []*scene.Mesh) {
	seen := map[*scene.Mesh]bool{}
	for i := range model.Nodes {
		for _, mesh := range model.Nodes[i].Meshes {
			if !seen[mesh] {
				meshes, seen[mesh] = append(meshes, mesh), true
			}
		}
	}
	return meshes
}

// checkUnchanged reads no vertices, and allocates nothing once warm.
func (m *models) checkUnchanged(used []usedModel) error {
	for i := range used {
		u := &used[i]
		if m.scratch = u.model.AppendOutline(m.scratch[:0]); !slices.Equal(m.scratch, u.outline) {
			return u.blame(errChanged)
		}
		for _, mesh := range u.meshes {
			if err := mesh.CheckMaterial(); err != nil {
				return u.blame(err)
			}
		}
	}
	return nil
}

// CheckModels reads every model whole. Call it before a new graph, which uploads them again.
func (w *World) CheckModels() error {
	for i := range w.models.used {
		if err := w.models.used[i].model.Check(); err != nil {
			return w.models.used[i].blame(err)
		}
	}
	return nil
}
