package draw

import (
	"fmt"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// The bytes that a vertex has in the streams.
const (
	widestBytes = int(unsafe.Sizeof(mgl32.Vec4{}))
	vertexBytes = 2*int(unsafe.Sizeof(mgl32.Vec3{})) + 3*widestBytes
	skinBytes   = int(unsafe.Sizeof(skinVertex{}))
	morphBytes  = int(unsafe.Sizeof(morphVertex{}))
)

// maxDivided is the most triangles that a scene's waves may add to its meshes.
const maxDivided = 1 << 20

type counts struct{ vertices, indices, joints, targets int }

func countsOf(m *scene.Mesh) counts {
	return counts{len(m.Positions), len(m.Indices), len(m.Joints), len(m.Targets)}
}

// needs adds up what items will take, so that too much is refused before it is gathered.
type needs struct {
	counted                       map[*Mesh]bool
	vertices, otherBytes, divided int
	deforms                       bool
}

func (n *needs) count(item *Item) {
	c := countsOf(item.Mesh.Source)
	if !n.counted[item.Mesh] {
		n.counted[item.Mesh] = true
		n.vertices += c.vertices
		n.otherBytes += morphBytes*c.targets*c.vertices + skinBytes*c.joints + 4*c.indices
		if item.focus == nil {
			n.divided += (c.indices - item.Mesh.made.indices) / 3
		}
	}
	if item.Deformed {
		n.vertices, n.deforms = n.vertices+c.vertices, true
	}
}

// add counts an item, and reports whether it is one too many.
func (n *needs) add(item *Item, device vk.Info) error {
	const copies = "each skinned, morphed or waved object has a copy of its own"
	switch n.count(item); {
	case n.divided > maxDivided:
		return fmt.Errorf("with it the waves add more than the limit of %d triangles; make them longer", maxDivided)
	case device.TotalMemory() > 0 && vertexBytes*n.vertices+n.otherBytes > device.TotalMemory():
		return fmt.Errorf("%w: with it the meshes need more than the device's %d MiB; %s", vk.ErrOutOfMemory, device.TotalMemory()>>20, copies)
	case device.MaxBufferSize > 0 && n.deforms && widestBytes*n.vertices > device.MaxBufferSize:
		return fmt.Errorf("with it there are %d vertices, which is %w, whose limit is %d; %s",
			n.vertices, vk.ErrUnsupported, device.MaxBufferSize/widestBytes, copies)
	}
	return nil
}
