package gpuscene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

const (
	edgesPerWave        = 12
	maxDividedTriangles = 1 << 16
)

// divided returns the mesh that a key stands for: with edges short enough along X to carry a wave, or
// for its focus.
func (k meshKey) divided() *scene.Mesh {
	switch {
	case !isDivisible(k.source):
		return k.source
	case k.waveLength > 0:
		longest := float32(k.waveLength / edgesPerWave)
		return divide(k.source, func(a, b mgl32.Vec3) bool { return mgl32.Abs(a[0]-b[0]) > longest })
	case k.focus != nil:
		return divide(k.source, k.focus.cuts)
	}
	return k.source
}

func isDivisible(m *scene.Mesh) bool {
	return m.Topology == scene.Triangles && len(m.Joints) == 0 && len(m.Targets) == 0
}

// divide halves edges until it cuts no more. Whether an edge is cut depends on that edge alone, so
// neighbouring triangles agree and no cracks open.
func divide(source *scene.Mesh, cuts func(a, b mgl32.Vec3) bool) *scene.Mesh {
	m := *source
	for len(m.Indices) <= 3*maxDividedTriangles/4 {
		d := divider{&m, cuts, map[[2]uint32]uint32{}}
		var indices []uint32
		for corners := range slices.Chunk(m.Indices, 3) {
			indices = d.split(indices, corners[0], corners[1], corners[2], uint32(len(source.Positions)))
		}
		if len(indices) == len(m.Indices) {
			break
		}
		m.Indices, source = indices, new(m)
	}
	return &m
}

type divider struct {
	mesh    *scene.Mesh
	cuts    func(a, b mgl32.Vec3) bool
	middles map[[2]uint32]uint32
}

// split appends a triangle with each of its long edges halved. Vertices from old on are of this round.
func (d *divider) split(indices []uint32, a, b, c, old uint32) []uint32 {
	for range 3 {
		if a < old && b < old && d.cuts(d.mesh.Positions[a], d.mesh.Positions[b]) {
			middle := d.middle(a, b)
			return d.split(d.split(indices, a, middle, c, old), middle, b, c, old)
		}
		a, b, c = b, c, a
	}
	return append(indices, a, b, c)
}

func (d *divider) middle(a, b uint32) uint32 {
	edge, m := [2]uint32{min(a, b), max(a, b)}, d.mesh
	if middle, found := d.middles[edge]; found {
		return middle
	}
	first := len(d.middles) == 0
	d.middles[edge] = uint32(len(m.Positions))
	m.Positions = withMean(m.Positions, edge, first)
	m.Normals = withMean(m.Normals, edge, first)
	m.Tangents = withMean(m.Tangents, edge, first)
	m.Colors = withMean(m.Colors, edge, first)
	m.UVs = [2][]mgl32.Vec2{withMean(m.UVs[0], edge, first), withMean(m.UVs[1], edge, first)}
	return d.middles[edge]
}

// withMean appends the mean of an edge's ends. The first time it copies, as the values may be shared.
func withMean[V interface {
	Add(V) V
	Mul(float32) V
}](values []V, edge [2]uint32, shared bool) []V {
	if len(values) == 0 {
		return nil
	}
	if shared {
		values = slices.Clip(values)
	}
	return append(values, values[edge[0]].Add(values[edge[1]]).Mul(0.5))
}
