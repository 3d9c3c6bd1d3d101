package scene

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// Pose is a model at one moment. Its slices are indexed like Model.Nodes.
type Pose struct {
	ModelFromNode []mgl32.Mat4
	Weights       [][]float32 // of the morph targets
	// Joints holds, for a node with a skin, a model-from-mesh matrix for each
	// joint. These replace ModelFromNode for the meshes that have joints.
	Joints [][]mgl32.Mat4
	Hidden []bool // the node is, or one of its ancestors

	model   *Model
	nodes   []Node         // the animated copy
	skins   [][]mgl32.Mat4 // indexed like Model.Skins, and shared with Joints
	blender *blender       // nil until Blend needs it

	parameters []posedParameter // indexed like Model.Parameters
}

// NewPose returns the rest pose of a model that passes [Model.Check]. That reads every vertex, so it is left to the
// caller. A model that is nil, or whose nodes and skins do not fit together, gives a pose with no nodes.
func NewPose(m *Model) *Pose {
	if !m.hasSoundHierarchy() {
		return new(Pose)
	}
	n := len(m.Nodes)
	p := &Pose{
		ModelFromNode: make([]mgl32.Mat4, n), Weights: make([][]float32, n), Joints: make([][]mgl32.Mat4, n),
		Hidden: make([]bool, n), model: m, nodes: make([]Node, n), parameters: bindParameters(m),
	}
	for _, skin := range m.Skins {
		p.skins = append(p.skins, make([]mgl32.Mat4, len(skin.Joints)))
	}
	for i, node := range m.Nodes {
		p.Weights[i] = slices.Clone(node.Weights)
		if node.Skin != nil {
			p.Joints[i] = p.skins[slices.Index(m.Skins, node.Skin)]
		}
	}
	p.Evaluate(nil, 0)
	return p
}

// hasSoundHierarchy reports whether every parent, skin and joint that the model refers to is there.
func (m *Model) hasSoundHierarchy() bool {
	if m == nil {
		return false
	}
	for _, skin := range m.Skins {
		if skin.check(len(m.Nodes)) != nil {
			return false
		}
	}
	for i := range m.Nodes {
		node := &m.Nodes[i]
		if node.Parent >= i || node.Skin != nil && !slices.Contains(m.Skins, node.Skin) {
			return false
		}
	}
	return true
}

// Evaluate sets the pose to one of the model's clips, looping, at a time in
// seconds. A nil clip is the rest pose. It allocates nothing.
func (p *Pose) Evaluate(clip *Clip, seconds float64) {
	if p.model == nil {
		return
	}
	p.reset()
	if clip != nil {
		t := loop(seconds, clip.Duration)
		for i := range clip.Channels {
			channel := &clip.Channels[i]
			if channel.Node >= 0 && channel.Node < len(p.nodes) {
				channel.apply(&p.nodes[channel.Node], t)
			}
		}
		p.mixInTracks(clip, t, 1)
	}
	p.compose()
}

// reset puts the animated nodes and the parameters at rest.
func (p *Pose) reset() {
	for i, rest := range p.model.Nodes {
		copy(p.Weights[i], rest.Weights)
		p.nodes[i] = rest
		p.nodes[i].Weights = p.Weights[i]
	}
	for i := range p.parameters {
		p.parameters[i].mean, p.parameters[i].weight = 0, 0
	}
}

// compose derives the matrices, and what is hidden, from the animated nodes.
func (p *Pose) compose() {
	p.applyToNodes()
	for i := range p.nodes {
		p.ModelFromNode[i] = p.nodes[i].parentFromNode()
		parent := p.nodes[i].Parent
		p.Hidden[i] = p.nodes[i].Hidden || parent >= 0 && p.Hidden[parent]
		if parent >= 0 {
			p.ModelFromNode[i] = p.ModelFromNode[parent].Mul4(p.ModelFromNode[i])
		}
	}
	for i, skin := range p.model.Skins {
		for j, joint := range skin.Joints {
			p.skins[i][j] = p.ModelFromNode[joint].Mul4(skin.InverseBind[j])
		}
	}
}

// loop wraps in float64, so that a clip is as smooth after days as at first.
func loop(seconds, duration float64) float32 {
	t := math.Mod(seconds, duration)
	switch {
	case math.IsNaN(t):
		return 0
	case t < 0:
		t += duration
	}
	return float32(t)
}

// Position returns where a vertex of one of a node's meshes lies in the
// model's space, after morphing and skinning. It is zero if there is no such node or vertex.
func (p *Pose) Position(node int, mesh *Mesh, vertex int) mgl32.Vec3 {
	if node < 0 || node >= len(p.Joints) || mesh == nil || vertex < 0 || vertex >= len(mesh.Positions) {
		return mgl32.Vec3{}
	}
	local := mesh.Positions[vertex]
	for i, target := range mesh.Targets {
		if len(target.Positions) > 0 {
			local = local.Add(target.Positions[vertex].Mul(p.Weights[node][i]))
		}
	}
	if len(p.Joints[node]) == 0 || len(mesh.Joints) == 0 {
		return p.ModelFromNode[node].Mul4x1(local.Vec4(1)).Vec3()
	}
	var sum mgl32.Vec4
	for i, joint := range mesh.Joints[vertex] {
		sum = sum.Add(p.Joints[node][joint].Mul4x1(local.Vec4(1)).Mul(mesh.Weights[vertex][i]))
	}
	if len(mesh.MoreJoints) > 0 {
		weights := mesh.MoreWeights[vertex]
		sum = sum.Mul(1 - (weights[0] + weights[1] + weights[2] + weights[3]))
		for i, joint := range mesh.MoreJoints[vertex] {
			sum = sum.Add(p.Joints[node][joint].Mul4x1(local.Vec4(1)).Mul(weights[i]))
		}
	}
	return sum.Vec3()
}

// Bounds returns the box around the posed model. It reads every vertex.
func (p *Pose) Bounds() Bounds {
	b := EmptyBounds()
	for i := range p.nodes {
		for _, mesh := range p.nodes[i].Meshes {
			for vertex := range mesh.Positions {
				b = b.with(p.Position(i, mesh, vertex))
			}
		}
	}
	return b
}
