package gltf

import (
	"math"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// influences are four of a vertex's joints, and their weights.
type influences struct {
	joints  *[4]uint16
	weights *mgl32.Vec4
}

// offer puts a joint in the place of the weakest, if it is stronger, and returns the one that is left out.
func (in influences) offer(joint uint16, weight float32) (uint16, float32) {
	weakest := slices.Index(in.weights[:], slices.Min(in.weights[:]))
	if weight > in.weights[weakest] {
		joint, in.joints[weakest] = in.joints[weakest], joint
		weight, in.weights[weakest] = in.weights[weakest], weight
	}
	return joint, weight
}

// fillInfluences keeps the eight strongest joints of each vertex, out of all the sets, with the four strongest first.
// A mesh in which no vertex has more than four gets no MoreJoints.
func (r *vertexReader) fillInfluences(m *scene.Mesh, from attributes) {
	for set := 0; ; set++ {
		joints := attribute[mgl32.Vec4](r, from, "JOINTS_"+strconv.Itoa(set), "VEC4")
		weights := attribute[mgl32.Vec4](r, from, "WEIGHTS_"+strconv.Itoa(set), "VEC4")
		if joints == nil || weights == nil {
			break
		}
		if set == 0 {
			m.Joints, m.Weights = make([][4]uint16, len(joints)), make([]mgl32.Vec4, len(joints))
		}
		for vertex := range joints {
			for k, weight := range weights[vertex] {
				addInfluence(m, vertex, uint16(min(max(joints[vertex][k], 0), math.MaxUint16)), weight)
			}
		}
	}
	for vertex := range m.Weights {
		normalizeWeights(m, vertex)
	}
}

func addInfluence(m *scene.Mesh, vertex int, joint uint16, weight float32) {
	joint, weight = influences{&m.Joints[vertex], &m.Weights[vertex]}.offer(joint, weight)
	if weight <= 0 {
		return
	}
	if m.MoreJoints == nil {
		m.MoreJoints, m.MoreWeights = make([][4]uint16, len(m.Joints)), make([]mgl32.Vec4, len(m.Joints))
	}
	influences{&m.MoreJoints[vertex], &m.MoreWeights[vertex]}.offer(joint, weight)
}

// normalizeWeights makes a vertex's Weights sum to 1, and its MoreWeights shares of all eight.
func normalizeWeights(m *scene.Mesh, vertex int) {
	sum := func(w mgl32.Vec4) float32 { return w[0] + w[1] + w[2] + w[3] }
	over := func(w mgl32.Vec4, total float32) mgl32.Vec4 {
		return mgl32.Vec4{w[0] / total, w[1] / total, w[2] / total, w[3] / total}
	}
	first := sum(m.Weights[vertex])
	if first == 0 {
		m.Weights[vertex][0] = 1
		return
	}
	m.Weights[vertex] = over(m.Weights[vertex], first)
	if m.MoreWeights != nil {
		m.MoreWeights[vertex] = over(m.MoreWeights[vertex], first+sum(m.MoreWeights[vertex]))
	}
}
