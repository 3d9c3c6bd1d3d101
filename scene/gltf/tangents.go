package gltf

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/mikktspace"
)

// complete fills in what a primitive lacks. glTF asks for MikkTSpace tangents, so those replace the averaged ones of
// [scene.Mesh.Complete]. The averaged ones stay where the UVs give no direction, as they are still across the normal.
func (r *reader) complete(m *scene.Mesh, p *primitive) error {
	hasOwn := len(m.Tangents) > 0 && len(m.Normals) > 0
	if err := m.Complete(); err != nil || hasOwn || m.Topology != scene.Triangles || len(m.Tangents) == 0 {
		return err
	}
	if !r.replaceTangents(m, p) {
		r.warn("a mesh is too large for MikkTSpace, so its tangents are averaged; export it with tangents")
	}
	return nil
}

// replaceTangents leaves the mesh as it is if the work, or the vertices that it adds, would be past the limits.
func (r *reader) replaceTangents(m *scene.Mesh, p *primitive) bool {
	const scratchPerIndex = 14
	if len(m.Indices) > maxScratch/scratchPerIndex {
		return false
	}
	uvs := m.UVs[0]
	if m.Material != nil && m.Material.NormalMap.UVSet == 1 && len(m.UVs[1]) > 0 {
		uvs = m.UVs[1]
	}
	atCorners := mikktspace.Tangents(mikktspace.Mesh{Indices: m.Indices, Positions: m.Positions, Normals: m.Normals, UVs: uvs})
	tangents, indices, originals := shareTangents(m, atCorners)
	added := int64(len(originals)) * p.numbersPerVertex()
	if r.spent.numbers+added > maxNumbers {
		return false
	}
	r.spent.numbers += added
	copyVertices(m, originals)
	m.Tangents, m.Indices = tangents, indices
	return true
}

// shareTangents gives each vertex the tangent of its first corner. A corner with another tangent gets a new vertex, at
// the end; originals has the vertex that each of those is a copy of.
func shareTangents(m *scene.Mesh, atCorners []mgl32.Vec4) (tangents []mgl32.Vec4, indices, originals []uint32) {
	type variant struct {
		vertex  uint32
		tangent mgl32.Vec4
	}
	tangents, indices = slices.Clone(m.Tangents), slices.Clone(m.Indices)
	isSet := make([]bool, len(tangents))
	copies := map[variant]uint32{}
	for corner, vertex := range m.Indices {
		tangent := atCorners[corner]
		switch {
		case tangent == mgl32.Vec4{}:
		case !isSet[vertex]:
			tangents[vertex], isSet[vertex] = tangent, true
		case tangent != tangents[vertex]:
			index, found := copies[variant{vertex, tangent}]
			if !found {
				index = uint32(len(tangents))
				copies[variant{vertex, tangent}] = index
				tangents, originals = append(tangents, tangent), append(originals, vertex)
			}
			indices[corner] = index
		}
	}
	return tangents, indices, originals
}

// copyVertices appends copies of some vertices to each attribute but the tangents.
func copyVertices(m *scene.Mesh, originals []uint32) {
	appendCopies(originals, &m.Positions, &m.Normals)
	appendCopies(originals, &m.UVs[0], &m.UVs[1])
	appendCopies(originals, &m.Colors, &m.Weights, &m.MoreWeights)
	appendCopies(originals, &m.Joints, &m.MoreJoints)
	for i := range m.Targets {
		target := &m.Targets[i]
		appendCopies(originals, &target.Positions, &target.Normals, &target.Tangents)
	}
}

func appendCopies[T vector | [4]uint16](originals []uint32, attributes ...*[]T) {
	for _, values := range attributes {
		if len(*values) == 0 {
			continue
		}
		for _, vertex := range originals {
			*values = append(*values, (*values)[vertex])
		}
	}
}
