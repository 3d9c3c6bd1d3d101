package draw

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Item is one mesh of one object.
type Item struct {
	Object   *scene.Object
	Mesh     *Mesh
	Material *Material
	// BaseVertex is where its vertices lie in the Geometry: the mesh's, unless it is Deformed.
	BaseVertex int
	// Deformed items are skinned, morphed, waved or driven, into vertices of their own.
	Deformed bool

	WorldFromMesh mgl64.Mat4
	// Previous is WorldFromMesh as the tick before left it; see World.PlaceEachTick.
	Previous mgl64.Mat4
	// Center and Reach are the middle and the half sides of its box in the world.
	Center, Reach mgl64.Vec3
	Mirrored      bool
	// Stamp is unique to this item in this place and shape.
	Stamp uint64

	body    *body
	node    int
	source  *scene.Mesh
	skinned bool
	// hasMirroredJoints says that its skin turns it inside out. WorldFromMesh then holds a mirror along X, and the
	// joints the same one, so that the sign of its determinant gives the winding as it does for any other item.
	hasMirroredJoints bool
	seated            bool // it has vertices of its own in the present layout
	lastTick          mgl64.Mat4
	// longestEdge is in the model's space, and 0 if the item is deformed. focus is nil unless that edge is vast.
	longestEdge float64
	focus       *focus
}

func newItem(b *body, node int, mesh *scene.Mesh) *Item {
	item := &Item{Object: b.object, body: b, node: node, source: mesh}
	item.skinned = len(mesh.Joints) > 0 && b.model.Nodes[node].Skin != nil
	item.Deformed = item.skinned || len(mesh.Targets) > 0 || b.object.Wave != nil || b.driven != nil
	return item
}

func (i *Item) meshKey() meshKey { return meshKey{i.source, i.body.waveLength, i.focus} }

// IsDriven reports whether a feature computes the item's vertices.
func (i *Item) IsDriven() bool { return i.body.driven != nil }

func (i *Item) place(w *World, worldFromModel mgl64.Mat4) {
	i.hasMirroredJoints = i.skinned && i.jointsMostlyMirror()
	worldFromMesh := i.under(worldFromModel)
	if worldFromMesh == i.WorldFromMesh && !i.Deformed {
		return
	}
	i.WorldFromMesh, i.Mirrored, i.Stamp = worldFromMesh, worldFromMesh.Mat3().Det() < 0, w.nextStamp()
	center, reach := i.localBox()
	i.Center, i.Reach = TransformBox(worldFromMesh, center, reach)
}

// under returns the matrix of the item's vertices, once they are posed, under that of its object.
func (i *Item) under(worldFromModel mgl64.Mat4) mgl64.Mat4 {
	switch {
	case !i.skinned:
		return worldFromModel.Mul4(widen(i.body.pose.ModelFromNode[i.node]))
	case i.hasMirroredJoints:
		return worldFromModel.Mul4(mgl64.Scale3D(-1, 1, 1))
	}
	return worldFromModel
}

// jointsMostlyMirror goes by a vote, as a mesh is drawn with one winding.
func (i *Item) jointsMostlyMirror() bool {
	mirrors := 0
	for _, joint := range i.Mesh.joints {
		if widen(i.body.pose.Joints[i.node][joint]).Mat3().Det() < 0 {
			mirrors++
		}
	}
	return 2*mirrors > len(i.Mesh.joints)
}

func (i *Item) noteTick() {
	i.Previous = i.lastTick
	if i.Previous == (mgl64.Mat4{}) {
		i.Previous = i.under(i.body.before.worldFromModel())
	}
	i.lastTick = i.WorldFromMesh
}

// localBox bounds the deformed vertices without reading them.
func (i *Item) localBox() (center, reach mgl64.Vec3) {
	box := i.Mesh.Bounds
	if i.body.driven != nil {
		box = i.body.driven.Bounds
	}
	center, reach = box.Center(), box.Size().Mul(0.5)
	for target, moves := range i.Mesh.morphReach {
		reach = reach.Add(moves.Mul(math.Abs(float64(i.body.pose.Weights[i.node][target]))))
	}
	if i.skinned { // each vertex is a mean of its places under the joints
		box = scene.EmptyBounds()
		for _, joint := range i.Mesh.joints {
			c, r := TransformBox(widen(i.body.pose.Joints[i.node][joint]), center, reach)
			box = box.Union(scene.Bounds{Min: c.Sub(r), Max: c.Add(r)})
		}
		center, reach = box.Center(), box.Size().Mul(0.5)
	}
	if i.hasMirroredJoints {
		center[0] = -center[0]
	}
	if wave := i.Object.Wave; wave != nil {
		reach[1] += math.Abs(wave.Height)
	}
	return center, reach
}

// Crossing returns the distances at which a line enters and leaves the item's own box, which turns with it.
// If the line misses, the first is the greater.
func (i *Item) Crossing(from, direction mgl64.Vec3) (enter, exit float64) {
	enter, exit = crossBox(from.Sub(i.Center), direction, i.Reach)
	if enter > exit || i.WorldFromMesh.Det() == 0 {
		return enter, exit
	}
	meshFromWorld := inverse(i.WorldFromMesh)
	center, reach := i.localBox()
	return crossBox(meshFromWorld.Mul4x1(from.Vec4(1)).Vec3().Sub(center), meshFromWorld.Mat3().Mul3x1(direction), reach)
}

// crossBox is the slab test, for a box about the origin.
func crossBox(from, direction, reach mgl64.Vec3) (enter, exit float64) {
	enter, exit = math.Inf(-1), math.Inf(1)
	for axis, speed := range direction {
		if speed == 0 {
			speed = 1e-30
		}
		middle, half := -from[axis]/speed, reach[axis]/math.Abs(speed)
		enter, exit = max(enter, middle-half), min(exit, middle+half)
	}
	return enter, exit
}

// TransformBox returns the box along the axes that holds a transformed one.
func TransformBox(m mgl64.Mat4, center, reach mgl64.Vec3) (newCenter, newReach mgl64.Vec3) {
	for row := range 3 {
		newCenter[row] = m[12+row]
		for column := range 3 {
			newCenter[row] += m[4*column+row] * center[column]
			newReach[row] += math.Abs(m[4*column+row]) * reach[column]
		}
	}
	return newCenter, newReach
}

// Rows gives the three rows of an affine matrix, after moving its result by -origin.
func Rows(m mgl64.Mat4, origin mgl64.Vec3) (rows [3]mgl32.Vec4) {
	for r := range rows {
		rows[r] = mgl32.Vec4{float32(m[r]), float32(m[4+r]), float32(m[8+r]), float32(m[12+r] - origin[r])}
	}
	return rows
}

// Vec3 narrows a vector or a colour for the device.
func Vec3[V ~[3]float64](v V) mgl32.Vec3 {
	return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])}
}

// Mat4 narrows a matrix for the device.
func Mat4(m mgl64.Mat4) (narrow mgl32.Mat4) {
	for i, value := range m {
		narrow[i] = float32(value)
	}
	return narrow
}

func widen(m mgl32.Mat4) (wide mgl64.Mat4) {
	for i, value := range m {
		wide[i] = float64(value)
	}
	return wide
}

func lerp(from, to mgl64.Vec3, t float64) mgl64.Vec3 { return from.Add(to.Sub(from).Mul(t)) }
