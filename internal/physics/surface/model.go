package surface

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// Soup collects triangles for one [Mesh].
type Soup struct {
	vertices []mgl32.Vec3
	indices  []uint32
}

// Mesh returns the surface of what has been added. Its vertices are in that order.
func (s *Soup) Mesh() *Mesh { return NewMesh(s.vertices, s.indices) }

// Add appends a mesh of one of a model's nodes, where a pose has it in the model's space.
func (s *Soup) Add(pose *scene.Pose, node int, mesh *scene.Mesh) {
	modelFromMesh := pose.ModelFromNode[node]
	if isSkinned(pose, node, mesh) {
		modelFromMesh = pose.Joints[node][mesh.Joints[0][0]]
	}
	s.add(mesh, modelFromMesh.Det() < 0, func(vertex int) mgl32.Vec3 { return pose.Position(node, mesh, vertex) })
}

func isSkinned(pose *scene.Pose, node int, mesh *scene.Mesh) bool {
	return len(mesh.Joints) > 0 && len(pose.Joints[node]) > 0
}

// add appends a mesh with its vertices in new places. If those mirror it, its triangles are turned to face as before.
func (s *Soup) add(mesh *scene.Mesh, isMirrored bool, position func(vertex int) mgl32.Vec3) {
	first := uint32(len(s.vertices))
	for vertex := range mesh.Positions {
		s.vertices = append(s.vertices, position(vertex))
	}
	for i := 0; i < len(mesh.Indices); i += 3 {
		a, b, c := first+mesh.Indices[i], first+mesh.Indices[i+1], first+mesh.Indices[i+2]
		if isMirrored {
			b, c = c, b
		}
		s.indices = append(s.indices, a, b, c)
	}
}

// partsOf returns the parts of a model that has passed its check. The one that is Still, if any, comes first.
func partsOf(model *scene.Model) []Part {
	rest := scene.NewPose(model)
	isMoved := movedNodes(model)
	soups := make([]Soup, 1+len(model.Nodes)) // Still, and then each node
	for node := range model.Nodes {
		for _, mesh := range model.Nodes[node].Meshes {
			if mesh.Topology != scene.Triangles {
				continue
			}
			if isMoved[node] && !isSkinned(rest, node, mesh) {
				soups[1+node].add(mesh, false, func(vertex int) mgl32.Vec3 { return Morphed(mesh, rest.Weights[node], vertex) })
			} else {
				soups[0].Add(rest, node, mesh)
			}
		}
	}
	parts := []Part{}
	for i, s := range soups {
		mesh := s.Mesh()
		if len(mesh.faces) > 0 {
			parts = append(parts, Part{Node: i - 1, Surface: mesh})
		}
	}
	return parts
}

// movedNodes says of each node whether some clip moves it, or one of its ancestors.
func movedNodes(model *scene.Model) []bool {
	isMoved := make([]bool, len(model.Nodes))
	for _, clip := range model.Clips {
		for _, channel := range clip.Channels {
			if channel.Property != scene.PropertyWeights {
				isMoved[channel.Node] = true
			}
		}
	}
	for i := range model.Nodes {
		parent := model.Nodes[i].Parent
		isMoved[i] = isMoved[i] || parent >= 0 && isMoved[parent]
	}
	return isMoved
}

// Morphed returns where a vertex lies in its mesh, under some weights of the morph targets.
func Morphed(mesh *scene.Mesh, weights []float32, vertex int) mgl32.Vec3 {
	position := mesh.Positions[vertex]
	for i, target := range mesh.Targets {
		if len(target.Positions) > 0 {
			position = position.Add(target.Positions[vertex].Mul(weights[i]))
		}
	}
	return position
}
