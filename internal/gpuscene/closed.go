package gpuscene

import (
	"hash/maphash"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// isClosed reports whether every edge is run along as often one way as the other, with the triangles
// facing out. It adds up a hash of each edge less that of its reverse, and so needs no table.
func isClosed(mesh *scene.Mesh) bool {
	if mesh.Topology != scene.Triangles {
		return false
	}
	var unmatched uint64
	var volume float64
	seed, origin := maphash.MakeSeed(), mesh.Positions[0]
	for corners := range slices.Chunk(mesh.Indices, 3) {
		var p [3]mgl32.Vec3
		var hashes [3]uint64
		for i, index := range corners {
			p[i] = mesh.Positions[index].Sub(origin)
			hashes[i] = maphash.Comparable(seed, mesh.Positions[index])
		}
		for i, from := range hashes {
			to := hashes[(i+1)%3]
			unmatched += mix(mix(0, from), to) - mix(mix(0, to), from)
		}
		volume += float64(p[0].Dot(p[1].Cross(p[2])))
	}
	return unmatched == 0 && volume > 0
}
