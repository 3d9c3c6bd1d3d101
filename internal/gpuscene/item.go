package gpuscene

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/scene"
)

// Item is one mesh of one object.
type Item struct {
	*Drawable
	Object *scene.Object

	WorldFromMesh mgl64.Mat4
	// Center and HalfExtent are its axis-aligned box in the world.
	Center, HalfExtent mgl64.Vec3
	// Revision is unique to this item in this place and shape.
	Revision uint64

	// published is the Revision that the instance table and the clusters have for it.
	published uint64
	// instance is its record in the table, and member its place in the clusters, or -1.
	instance, member int32
	serial           float32 // tells it from the record's earlier holders
	// node is its place in the model, and part its place among the object's items.
	node, part int32
	isSkinned  bool
	// restsAtOrigin says that in the rest pose its node is where the model is.
	restsAtOrigin bool
	// hasMirroredJoints says that its skin turns it inside out. WorldFromMesh then holds a mirror along X, and the
	// joints the same one, so that the sign of its determinant gives the winding as it does for any other item.
	hasMirroredJoints bool
	isQueued          bool // for publishing
	isRemoved         bool
	owner             *object
	mesh              *Mesh
	// vertices are its own if it deforms, and otherwise nil.
	vertices *Range

	source   *scene.Mesh
	material *materialSource
	// longestEdge is in the model's space, and 0 if the item deforms. focus is nil unless that edge is vast.
	longestEdge float64
	focus       *focus

	// Previous is WorldFromMesh as the tick before left it; see Scene.PlaceEachTick.
	Previous mgl64.Mat4
	lastTick mgl64.Mat4
}

// addItems gives a new object its items.
func (s *Scene) addItems(o *object) error {
	source := o.Object
	if source.Heights != nil {
		return s.addTerrain(o)
	}
	for node := range source.Model.Nodes {
		for _, mesh := range source.Model.Nodes[node].Meshes {
			if err := s.addItem(o, node, mesh); err != nil {
				return inObject(source, err)
			}
		}
	}
	return nil
}

// inObject names an object in an error, which may be nil.
func inObject(o *scene.Object, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("object %q: %w", o.Name, err)
}

func (s *Scene) addItem(o *object, node int, source *scene.Mesh) error {
	item := &o.firstItem
	if len(o.items) > 0 {
		item = new(Item)
	}
	*item = Item{Object: o.Object, owner: o, node: int32(node), part: int32(len(o.items)), source: source, member: -1}
	item.restsAtOrigin = o.model.rest.ModelFromNode[node] == mgl32.Ident4()
	item.isSkinned = isSkinned(o.Object, node, source)
	mesh, err := s.meshes.acquire(item.meshKey(), &s.changes)
	if err != nil {
		return err
	}
	item.mesh = mesh
	if deforms(o.Object, node, source) || o.driven != nil {
		item.vertices = s.meshes.copyVertices(item.mesh)
	} else {
		item.longestEdge = item.mesh.longestEdge * float64(mgl32.ExtractMaxScale(o.pose.ModelFromNode[node]))
		o.longestEdge = max(o.longestEdge, item.longestEdge)
	}
	item.instance, item.serial = s.instances.add(item)
	s.findMaterial(item)
	o.items = append(o.items, item)
	return s.meshes.checkBudget()
}

func isSkinned(o *scene.Object, node int, mesh *scene.Mesh) bool {
	return len(mesh.Joints) > 0 && o.Model.Nodes[node].Skin != nil
}

func deforms(o *scene.Object, node int, mesh *scene.Mesh) bool {
	return isSkinned(o, node, mesh) || len(mesh.Targets) > 0 || o.Wave != nil
}

func (s *Scene) removeItem(item *Item) {
	s.clusters.remove(item)
	s.instances.remove(item.instance)
	s.drawables.release(item.Drawable)
	s.materials.release(item.material)
	if item.mesh.terrain != nil {
		s.meshes.removeTerrain(item.mesh.terrain)
	}
	s.meshes.release(item.mesh)
	if item.vertices != nil {
		s.meshes.freeVertices(item.vertices)
	}
	item.isRemoved = true
	s.nextRevision()
	s.continuity.isBroken = true
}

// findMaterial has an item follow the material that its object or its mesh now has.
func (s *Scene) findMaterial(item *Item) {
	last := item.material
	wanted, isAnimated := item.wantedMaterial()
	item.material = s.materials.acquire(wanted)
	item.material.isAnimated = isAnimated
	s.materials.release(last)
	s.unclassified = append(s.unclassified, item)
}

func (i *Item) meshKey() meshKey { return meshKey{i.source, i.owner.waveLength, i.focus} }

// Node is the index of the item's node in its model.
func (i *Item) Node() int { return int(i.node) }

// Model is the one that the item comes from.
func (i *Item) Model() *scene.Model { return i.owner.model.source }

// Shape is the item's mesh, apart from any dividing for the camera's sake.
func (i *Item) Shape() *scene.Mesh {
	if i.focus != nil {
		return i.source
	}
	return i.mesh.Source
}

// IsSkinned reports whether joints place the item's vertices, and not its node.
func (i *Item) IsSkinned() bool { return i.isSkinned }

// IsDriven reports whether a feature computes the item's vertices.
func (i *Item) IsDriven() bool { return i.owner.driven != nil }

// IsRemoved reports whether the item has left the scene. It never comes back.
func (i *Item) IsRemoved() bool { return i.isRemoved }

// place moves the item with its object, and reports whether it or its shape may have changed.
func (i *Item) place(worldFromModel *mgl64.Mat4) bool {
	if i.vertices == nil && i.owner.pose == i.owner.model.rest && i.restsAtOrigin { // as any shape does
		i.WorldFromMesh = *worldFromModel
		geom.TransformBoxTo(&i.Center, &i.HalfExtent, worldFromModel, &i.mesh.center, &i.mesh.halfExtent)
		return true
	}
	i.hasMirroredJoints = i.isSkinned && i.jointsMostlyMirror()
	worldFromMesh := i.under(worldFromModel)
	if i.vertices == nil && sameBytes(&worldFromMesh, &i.WorldFromMesh) {
		return false
	}
	i.WorldFromMesh = worldFromMesh
	center, halfExtent := i.localBox()
	i.Center, i.HalfExtent = geom.TransformBox(worldFromMesh, center, halfExtent)
	return true
}

// under returns the matrix of the item's vertices, once they are posed, under that of its object.
func (i *Item) under(worldFromModel *mgl64.Mat4) mgl64.Mat4 {
	switch {
	case i.hasMirroredJoints:
		return worldFromModel.Mul4(mgl64.Scale3D(-1, 1, 1))
	case i.isSkinned:
		return *worldFromModel
	}
	return worldFromModel.Mul4(geom.Widen(i.owner.pose.ModelFromNode[i.node]))
}

// jointsMostlyMirror goes by a vote, as a mesh is drawn with one winding.
func (i *Item) jointsMostlyMirror() bool {
	mirrors := 0
	for _, joint := range i.mesh.joints {
		modelFromMesh := geom.Widen(i.owner.pose.Joints[i.node][joint])
		if geom.Mirrors(&modelFromMesh) {
			mirrors++
		}
	}
	return 2*mirrors > len(i.mesh.joints)
}

// noteTick sets Previous, once a tick has placed the item.
func (i *Item) noteTick() {
	i.Previous = i.lastTick
	if !i.hasTicked() {
		i.Previous = i.under(new(i.owner.BeforeMatrix()))
	}
	i.lastTick = i.WorldFromMesh
}

// hasTicked reads the corner that is 1 in any affine matrix.
func (i *Item) hasTicked() bool { return i.lastTick[15] != 0 }

// BoundsAt holds the item in the world for any transform and pose of its object.
func (i *Item) BoundsAt(worldFromModel *mgl64.Mat4, pose *scene.Pose) scene.Bounds {
	center, halfExtent := i.posedBox(pose)
	worldFromMesh := *worldFromModel
	if !i.isSkinned {
		worldFromMesh = worldFromMesh.Mul4(geom.Widen(pose.ModelFromNode[i.node]))
	}
	center, halfExtent = geom.TransformBox(worldFromMesh, center, halfExtent)
	// The host poses vertices in float32, which may round them out of the box.
	const rounding = 1e-6
	margin := rounding * (halfExtent.Len() + center.Sub(worldFromModel.Col(3).Vec3()).Len())
	halfExtent = halfExtent.Add(mgl64.Vec3{margin, margin, margin})
	return scene.Bounds{Min: center.Sub(halfExtent), Max: center.Add(halfExtent)}
}

// localBox bounds the vertices that the device has.
func (i *Item) localBox() (center, halfExtent mgl64.Vec3) {
	center, halfExtent = i.posedBox(i.owner.pose)
	if i.hasMirroredJoints {
		center[0] = -center[0]
	}
	return center, halfExtent
}

// posedBox bounds the deformed vertices without reading them.
func (i *Item) posedBox(pose *scene.Pose) (center, halfExtent mgl64.Vec3) {
	center, halfExtent = i.mesh.center, i.mesh.halfExtent
	if i.vertices == nil {
		return center, halfExtent
	}
	if driven := i.owner.driven; driven != nil {
		center = driven.Bounds.Center()
		halfExtent = driven.Bounds.Size().Mul(0.5)
	}
	for target, moves := range i.mesh.morphExtents {
		halfExtent = halfExtent.Add(moves.Mul(math.Abs(float64(pose.Weights[i.node][target]))))
	}
	if i.isSkinned { // each vertex is a mean of its places under the joints
		box := scene.EmptyBounds()
		for _, joint := range i.mesh.joints {
			c, h := geom.TransformBox(geom.Widen(pose.Joints[i.node][joint]), center, halfExtent)
			box = box.Union(scene.Bounds{Min: c.Sub(h), Max: c.Add(h)})
		}
		center, halfExtent = box.Center(), box.Size().Mul(0.5)
	}
	if wave := i.Object.Wave; wave != nil {
		halfExtent[1] += math.Abs(wave.Height)
	}
	return center, halfExtent
}

// Crossing returns the distances at which a line enters and leaves the item's own box, which turns with it.
// If the line misses, the first is the greater.
func (i *Item) Crossing(from, direction mgl64.Vec3) (enter, exit float64) {
	enter, exit = geom.CrossBox(from.Sub(i.Center), direction, i.HalfExtent)
	if enter > exit || i.WorldFromMesh.Det() == 0 {
		return enter, exit
	}
	meshFromWorld := geom.Inverse(i.WorldFromMesh)
	center, halfExtent := i.localBox()
	return geom.CrossBox(meshFromWorld.Mul4x1(from.Vec4(1)).Vec3().Sub(center), meshFromWorld.Mat3().Mul3x1(direction), halfExtent)
}
