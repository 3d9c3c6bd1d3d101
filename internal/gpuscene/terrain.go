package gpuscene

import (
	"iter"
	"slices"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/internal/terrain"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Terrain is what an object with heights has besides. Its one Item has the coarse mesh, which is the same from any
// viewpoint and so serves the ticks. A List draws the terrain's chunks in place of that.
type Terrain struct {
	item    *Item
	texture *scene.Texture
	tree    *terrain.Quadtree
	coarse  *terrain.Coarse
	chunks
}

// Terrain is nil unless the mesh is a terrain's coarse one.
func (m *Mesh) Terrain() *Terrain { return m.terrain }

// Drawn is the mesh whose indices a List draws for this one.
func (m *Mesh) Drawn() *Mesh {
	if m.terrain != nil {
		return m.terrain.grid
	}
	return m
}

// Field has the terrain's full heights. It is another whenever they change, but keeps its size.
func (t *Terrain) Field() *surface.HeightField { return t.tree.Field }

// Heights is the texture that the Field is read from.
func (t *Terrain) Heights() *scene.Texture { return t.texture }

// Pieces visits runs of an item's indices that together are its mesh, each with its box in the world. Only a terrain has
// more than one.
func (i *Item) Pieces() iter.Seq2[vk.Draw, scene.Bounds] {
	return func(yield func(vk.Draw, scene.Bounds) bool) {
		whole := [...]terrain.Patch{{Count: i.mesh.indices.Count}}
		patches := whole[:]
		if i.mesh.terrain != nil {
			patches = i.mesh.terrain.coarse.Patches
		}
		for _, patch := range patches {
			center, halfExtent := i.Center, i.HalfExtent
			if i.mesh.terrain != nil {
				center, halfExtent = geom.TransformBox(i.WorldFromMesh, patch.Bounds.Center(), patch.Bounds.Size().Mul(0.5))
			}
			draw := i.Draw()
			draw.First, draw.Count = draw.First+patch.First, patch.Count
			if !yield(draw, scene.Bounds{Min: center.Sub(halfExtent), Max: center.Add(halfExtent)}) {
				return
			}
		}
	}
}

// Terrains lists those of the scene. The slice is valid until the next Sync.
func (s *Scene) Terrains() []*Terrain { return s.meshes.terrains }

// addTerrain gives a new object with heights its item.
func (s *Scene) addTerrain(o *object) error {
	field, err := s.Physics.Surfaces.FieldOf(o.Object)
	if err != nil {
		return err
	}
	t := &Terrain{item: &o.firstItem, texture: o.Object.Heights, tree: terrain.NewQuadtree(field), coarse: terrain.NewCoarse(field)}
	if err := s.addItem(o, 0, t.coarse.Mesh); err != nil {
		return inObject(o.Object, err)
	}
	t.item.longestEdge, o.longestEdge = 0, 0 // chunks are as fine as the camera needs; see focus
	t.grid, err = s.meshes.acquire(meshKey{source: terrain.Grid()}, &s.changes)
	if err != nil {
		return inObject(o.Object, err)
	}
	t.reserve(&s.meshes.vertices, t.tree.Capacity())
	t.item.mesh.terrain = t
	t.item.mesh.setBounds(field.Bounds())
	s.meshes.terrains = append(s.meshes.terrains, t)
	return inObject(o.Object, s.meshes.checkBudget())
}

func (ms *meshes) removeTerrain(t *Terrain) {
	t.item.mesh.terrain = nil
	ms.release(t.grid)
	ms.vertices.Free(t.vertices)
	ms.terrains = slices.DeleteFunc(ms.terrains, func(other *Terrain) bool { return other == t })
}

// syncTerrains follows the heights of all terrains. One that has changed its size gets a new mirror.
func (s *Scene) syncTerrains() error {
	for i := len(s.meshes.terrains) - 1; i >= 0; i-- {
		t := s.meshes.terrains[i]
		isResized, err := s.followHeights(t)
		if isResized {
			err = s.replace(&s.listed, slices.Index(s.listed.objects, t.item.owner))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// tickTerrains follows the heights that have come back from the device.
func (s *Scene) tickTerrains() error {
	for _, t := range s.meshes.terrains {
		if _, err := s.followHeights(t); err != nil {
			return err
		}
	}
	return nil
}

// followHeights takes in new heights where they are, which needs no new graph, unless their size has changed.
func (s *Scene) followHeights(t *Terrain) (isResized bool, err error) {
	o, mesh := t.item.owner, t.item.mesh
	field, err := s.Physics.Surfaces.FieldOf(o.seen)
	if err != nil || field == t.Field() {
		return false, err
	}
	if field.Cells != t.Field().Cells {
		return true, nil
	}
	t.tree = terrain.NewQuadtree(field)
	t.forget()
	t.coarse.Fill(field)
	mesh.digest = digestOf(t.coarse.Mesh)
	mesh.setBounds(field.Bounds())
	if mesh.vertices.resident != absent {
		mesh.vertices.resident = absent
		s.meshes.pending = append(s.meshes.pending, upload{mesh, mesh.vertices})
	}
	o.placed = physics.Transform{} // which no object has, so it is placed anew
	s.Physics.Wake(&o.Body)
	s.activate(o)
	s.noteObjectsChanged()
	return false, nil
}
