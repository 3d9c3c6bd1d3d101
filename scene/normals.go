package scene

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// Complete checks the mesh and fills in what it lacks: indices that take the
// vertices in order, flat normals for triangles, and tangents where there are
// UVs. [NewModel] and the glTF reader call it.
func (m *Mesh) Complete() error {
	if len(m.Indices) == 0 {
		m.Indices = sequence(len(m.Positions))
	}
	if err := m.Check(); err != nil || m.Topology != Triangles {
		return err
	}
	if len(m.Normals) == 0 {
		m.flatten()
	}
	uvs := m.UVs[0]
	if m.Material != nil && m.Material.NormalMap.UVSet == 1 && len(m.UVs[1]) > 0 {
		uvs = m.UVs[1]
	}
	if len(m.Tangents) == 0 && len(uvs) > 0 {
		m.generateTangents(uvs)
	}
	return nil
}

func sequence(n int) []uint32 {
	indices := make([]uint32, n)
	for i := range indices {
		indices[i] = uint32(i)
	}
	return indices
}

func gather[T any](values []T, indices []uint32) []T {
	if len(values) == 0 {
		return nil
	}
	out := make([]T, len(indices))
	for i, index := range indices {
		out[i] = values[index]
	}
	return out
}

// flatten gives each triangle its own vertices, with the normal of its face.
func (m *Mesh) flatten() {
	in := m.Indices
	m.Positions, m.Colors = gather(m.Positions, in), gather(m.Colors, in)
	m.UVs = [2][]mgl32.Vec2{gather(m.UVs[0], in), gather(m.UVs[1], in)}
	m.Joints, m.Weights = gather(m.Joints, in), gather(m.Weights, in)
	m.MoreJoints, m.MoreWeights = gather(m.MoreJoints, in), gather(m.MoreWeights, in)
	m.Indices = sequence(len(in))
	m.Tangents = nil
	m.Normals = faceNormals(m.Positions, nil)
	targets := make([]MorphTarget, len(m.Targets))
	for i, t := range m.Targets {
		if len(t.Positions) == 0 {
			continue
		}
		offsets := gather(t.Positions, in)
		normalOffsets := faceNormals(m.Positions, offsets)
		for j := range normalOffsets {
			normalOffsets[j] = normalOffsets[j].Sub(m.Normals[j])
		}
		targets[i] = MorphTarget{Positions: offsets, Normals: normalOffsets}
	}
	m.Targets = targets
}

// faceNormals returns a normal for each corner of unindexed triangles, moved by a morph target's
// offsets unless those are nil.
func faceNormals(positions, offsets []mgl32.Vec3) []mgl32.Vec3 {
	normals := make([]mgl32.Vec3, len(positions))
	for i := 0; i < len(positions); i += 3 {
		p := [3]mgl32.Vec3(positions[i:])
		if offsets != nil {
			p = [3]mgl32.Vec3{p[0].Add(offsets[i]), p[1].Add(offsets[i+1]), p[2].Add(offsets[i+2])}
		}
		n := unitOr(p[1].Sub(p[0]).Cross(p[2].Sub(p[0])), mgl32.Vec3{0, 1, 0})
		normals[i], normals[i+1], normals[i+2] = n, n, n
	}
	return normals
}

// generateTangents averages, at each vertex, the directions in which U grows
// and V shrinks on the triangles around it (Lengyel's method), and makes the tangent
// perpendicular to the normal. W holds the handedness.
func (m *Mesh) generateTangents(uvs []mgl32.Vec2) {
	tangents := make([]mgl32.Vec3, len(uvs))
	bitangents := make([]mgl32.Vec3, len(uvs))
	for i := 0; i < len(m.Indices); i += 3 {
		a, b, c := m.Indices[i], m.Indices[i+1], m.Indices[i+2]
		e1 := m.Positions[b].Sub(m.Positions[a])
		e2 := m.Positions[c].Sub(m.Positions[a])
		d1, d2 := uvs[b].Sub(uvs[a]), uvs[c].Sub(uvs[a])
		area := d1[0]*d2[1] - d2[0]*d1[1]
		faceTangent := unitOr(e1.Mul(d2[1]).Sub(e2.Mul(d1[1])).Mul(1/area), mgl32.Vec3{})
		faceBitangent := unitOr(e1.Mul(d2[0]).Sub(e2.Mul(d1[0])).Mul(1/area), mgl32.Vec3{})
		for _, v := range [...]uint32{a, b, c} {
			tangents[v] = tangents[v].Add(faceTangent)
			bitangents[v] = bitangents[v].Add(faceBitangent)
		}
	}
	m.Tangents = make([]mgl32.Vec4, len(uvs))
	for i, n := range m.Normals {
		anyTangent := unitOr(n.Cross(mgl32.Vec3{0, 0, 1}), mgl32.Vec3{1, 0, 0})
		t := unitOr(tangents[i].Sub(n.Mul(n.Dot(tangents[i]))), anyTangent)
		m.Tangents[i] = t.Vec4(1)
		if n.Cross(t).Dot(bitangents[i]) < 0 {
			m.Tangents[i][3] = -1
		}
	}
}

// unitOr returns v at unit length, or the fallback if v has no direction.
func unitOr(v, fallback mgl32.Vec3) mgl32.Vec3 {
	x, y, z := float64(v[0]), float64(v[1]), float64(v[2])
	length := math.Sqrt(x*x + y*y + z*z)
	if length == 0 || !isFinite(length) {
		return fallback
	}
	return mgl32.Vec3{float32(x / length), float32(y / length), float32(z / length)}
}
