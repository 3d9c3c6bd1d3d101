package gpuscene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// skinVertex is four of a vertex's joints, as draw/pose.comp reads them.
type skinVertex struct {
	Joints  [4]uint32
	Weights mgl32.Vec4 // shares of the whole
}

// skinElement returns an element of a mesh's skin. That has one for each vertex and then, only if the mesh has eight
// joints a vertex, a second for each.
func skinElement(m *scene.Mesh, i int) skinVertex {
	if vertex := i - len(m.Joints); vertex >= 0 {
		return newSkinVertex(m.MoreJoints[vertex], at(m.MoreWeights, vertex, mgl32.Vec4{}))
	}
	more := at(m.MoreWeights, i, mgl32.Vec4{})
	share := 1 - (more[0] + more[1] + more[2] + more[3])
	return newSkinVertex(m.Joints[i], at(m.Weights, i, mgl32.Vec4{}).Mul(share))
}

func newSkinVertex(j [4]uint16, weights mgl32.Vec4) skinVertex {
	return skinVertex{[4]uint32{uint32(j[0]), uint32(j[1]), uint32(j[2]), uint32(j[3])}, weights}
}

// weightedJoints returns, in order, the joints that weigh on some vertex. Each vertex's first counts in any case.
func weightedJoints(m *scene.Mesh) (joints []uint16) {
	for i := range len(m.Joints) + len(m.MoreJoints) {
		element := skinElement(m, i)
		for k, joint := range element.Joints {
			isFirst := k == 0 && i < len(m.Joints)
			place, found := slices.BinarySearch(joints, uint16(joint))
			if !found && (element.Weights[k] != 0 || isFirst) {
				joints = slices.Insert(joints, place, uint16(joint))
			}
		}
	}
	return joints
}
