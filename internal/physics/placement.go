package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/scene"
)

// Placement is where a chain of transforms puts a model. A turned child of an unevenly scaled parent is sheared, which
// only the matrix can hold. The Transform then has the chain's rotations, and the lengths of the sheared axes.
type Placement struct {
	Transform
	WorldFromModel mgl64.Mat4
}

// PlacementOf starts a chain.
func PlacementOf(t Transform) Placement { return Placement{t, t.Matrix()} }

// Child returns the placement of a transform in this one's frame.
func (p *Placement) Child(local *Transform) Placement {
	return p.append(local.Matrix(), local.Rotation.Normalize(), local.Scale)
}

// Node returns the placement of a node of the model, from its matrix in a [scene.Pose]. A node that mirrors is taken
// to do so along its X, so that it keeps the Y and Z by which cameras and lights aim.
func (p *Placement) Node(modelFromNode mgl32.Mat4) Placement {
	m := geom.Widen(modelFromNode)
	signs := mgl64.Vec3{1, 1, 1}
	if geom.Mirrors(&m) {
		signs[0] = -1
	}
	rotation := mgl64.QuatIdent()
	up, back := m.Col(1).Vec3(), m.Col(2).Vec3()
	if back.LenSqr() > 0 { // a node that is scaled to nothing has no direction
		rotation = mgl64.Mat4ToQuat(scene.Facing(back, mgl64.Vec3{}, up).Mat4())
	}
	return p.append(m, rotation, signs)
}

// append extends the chain by a matrix, which has a rotation and the signs of a scale.
func (p *Placement) append(parentFromChild mgl64.Mat4, rotation mgl64.Quat, signs mgl64.Vec3) (child Placement) {
	child.WorldFromModel = p.WorldFromModel.Mul4(parentFromChild)
	child.Position = child.WorldFromModel.Col(3).Vec3()
	// The signs D of the parent's scale must pass to the right of the child's rotation R: D R = (D R D) D. The matrix
	// D R D turns by R's angle, about R's axis times D det D.
	determinant := sign(p.Scale[0]) * sign(p.Scale[1]) * sign(p.Scale[2])
	for axis := range 3 {
		mirror := sign(p.Scale[axis])
		rotation.V[axis] *= mirror * determinant
		child.Scale[axis] = mirror * sign(signs[axis]) * child.WorldFromModel.Col(axis).Len()
	}
	child.Rotation = p.Rotation.Mul(rotation).Normalize()
	return child
}

func sign(x float64) float64 { return math.Copysign(1, x) }
