package surface

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// soup collects triangles for one [Mesh].
type soup struct {
	vertices []mgl32.Vec3
	indices  []uint32
}

// add appends a mesh with its vertices in new places. If those mirror it, its triangles are turned to face as before.
func (s *soup) add(mesh *scene.Mesh, isMirrored bool, position func(vertex int) mgl32.Vec3) {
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
	soups := make([]soup, 1+len(model.Nodes)) // Still, and then each node
	for node := range model.Nodes {
		for _, mesh := range model.Nodes[node].Meshes {
			if mesh.Topology != scene.Triangles {
				continue
			}
			modelFromMesh := rest.ModelFromNode[node]
			isSkinned := len(mesh.Joints) > 0 && model.Nodes[node].Skin != nil
			if isSkinned {
				modelFromMesh = rest.Joints[node][mesh.Joints[0][0]]
			}
			if isMoved[node] && !isSkinned {
				soups[1+node].add(mesh, false, func(vertex int) mgl32.Vec3 { return morphed(mesh, rest.Weights[node], vertex) })
			} else {
				soups[0].add(mesh, modelFromMesh.Det() < 0, func(vertex int) mgl32.Vec3 { return rest.Position(node, mesh, vertex) })
			}
		}
	}
	parts := []Part{}
	for i, s := range soups {
		mesh := NewMesh(s.vertices, s.indices)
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

func morphed(mesh *scene.Mesh, weights []float32, vertex int) mgl32.Vec3 {
	position := mesh.Positions[vertex]
	for i, target := range mesh.Targets {
		if len(target.Positions) > 0 {
			position = position.Add(target.Positions[vertex].Mul(weights[i]))
		}
	}
	return position
}
