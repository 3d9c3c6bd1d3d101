package gpuscene

import (
	"hash/maphash"

	"github.com/tarn3d/tarn/scene"
)

// A material's value includes what its Physical points to, and not the pointer.

// materialDigest changes whenever the material's bytes do.
func materialDigest(m *scene.Material) uint64 {
	digest := maphash.Bytes(digestSeed, bytesOf(m))
	if m.Physical != nil {
		digest ^= maphash.Bytes(digestSeed, bytesOf(m.Physical))
	}
	return digest
}

// materialHash is the same for materials that are alike.
func materialHash(m scene.Material) (hash uint64) {
	if m.Physical != nil {
		hash = maphash.Comparable(digestSeed, *m.Physical)
		m.Physical = nil
	}
	return hash ^ maphash.Comparable(digestSeed, m)
}

func areAlike(a, b scene.Material) bool {
	if a.Physical != nil && b.Physical != nil && *a.Physical == *b.Physical {
		a.Physical = b.Physical
	}
	return a == b
}

// copyValue gives a material another's value. The copy has a Physical of its own, which is used again if there was one.
func copyValue(to, from *scene.Material) {
	own := to.Physical
	*to = *from
	if from.Physical == nil {
		return
	}
	if own == nil {
		own = new(scene.Physical)
	}
	*own = *from.Physical
	to.Physical = own
}
