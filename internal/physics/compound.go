package physics

import (
	"iter"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// compound is the hull of a dynamic body together with its members, in the space of the body's model.
type compound struct {
	hull    *hull.Hull
	members []member
}

// member is what a compound's hull was made from. Voxelising takes milliseconds, so a member that only moves or turns
// does not renew it.
type member struct {
	body  *Body
	scale mgl64.Vec3
}

// isMember reports whether a descendant of a dynamic body is a part of that body's shape, and not a load on it.
func (b *Body) isMember() bool { return b.Object.Solid && !b.Object.Sensor && b.Object.Mass == 0 }

// descendants visits the body's children and theirs, parents first.
func (b *Body) descendants() iter.Seq[*Body] {
	return func(yield func(*Body) bool) {
		for at := b.firstChild; at != nil && yield(at); {
			at = at.nextWithin(b)
		}
	}
}

// nextWithin is the body that follows this one among the descendants of another, or nil.
func (b *Body) nextWithin(top *Body) *Body {
	if b.firstChild != nil {
		return b.firstChild
	}
	for ; b != top; b = b.attachment.parent {
		if a := b.attachment; a.next != a.parent.firstChild {
			return a.next
		}
	}
	return nil
}

// inRoot places the body in its root's frame, which turns with the root but is not scaled. It leaves the root's place
// out of the product, and so gives the same bits wherever that is.
func (b *Body) inRoot() Placement {
	if b.attachment == nil {
		return PlacementOf(Transform{Rotation: mgl64.QuatIdent(), Scale: b.Object.Scale})
	}
	return b.placeOn(b.attachment.parent.inRoot())
}

// followMembers renews a dynamic body's compound hull if its members have changed.
func (b *Body) followMembers() {
	var known []member
	if c := b.state.compound; c != nil {
		known = c.members
	}
	count, isSame := 0, true
	for each := range b.descendants() {
		if each.isMember() {
			isSame = isSame && count < len(known) && known[count] == member{each, each.Object.Scale}
			count++
		}
	}
	switch {
	case count == 0:
		b.state.compound = nil
	case !isSame || count != len(known):
		b.state.compound = newCompound(b)
	}
}

// newCompound voxelises a model that holds the nodes of the body's and of its members'.
func newCompound(root *Body) *compound {
	c := new(compound)
	whole := new(scene.Model)
	addModel(whole, root.Object.Model, mgl32.Ident4())
	modelFromRoot := root.inRoot().WorldFromModel.Inv()
	for b := range root.descendants() {
		if b.isMember() {
			c.members = append(c.members, member{b, b.Object.Scale})
			addModel(whole, b.Object.Model, geom.Narrow(modelFromRoot.Mul4(b.inRoot().WorldFromModel)))
		}
	}
	c.hull = hull.New(whole)
	return c
}

// addModel appends a model's meshes, as they lie before skinning, under a matrix.
func addModel(whole, model *scene.Model, wholeFromModel mgl32.Mat4) {
	pose := scene.NewPose(model)
	for i, node := range model.Nodes {
		matrix := wholeFromModel.Mul4(pose.ModelFromNode[i])
		whole.Nodes = append(whole.Nodes, scene.Node{Parent: -1, Matrix: &matrix, Meshes: node.Meshes, Weights: node.Weights})
	}
}
