package modelfile

import (
	"encoding/binary"
	"fmt"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// The component types.
const (
	typeUint16  = 5123
	typeUint32  = 5125
	typeFloat32 = 5126
)

var (
	accessorTypes = [...]string{1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"} // by width
	modes         = [...]int{scene.Triangles: 4, scene.Lines: 1, scene.Points: 0}
)

// contents identifies the slice that an accessor holds.
type contents struct {
	start        unsafe.Pointer
	bytes, width int
}

// addAccessor returns the accessor of some numbers or vectors, given the type of their components and how many make an
// element. Every element is a multiple of 4 bytes, so all stay aligned.
func addAccessor[T any](w *writer, values []T, componentType, width int) int {
	key := contents{unsafe.Pointer(unsafe.SliceData(values)), binary.Size(values), width}
	if index, isWritten := w.accessors[key]; isWritten {
		return index
	}
	elementBytes := 4 * width
	if componentType == typeUint16 {
		elementBytes /= 2
	}
	index := len(w.doc.Accessors)
	w.accessors[key] = index
	w.doc.Accessors = append(w.doc.Accessors, accessor{
		BufferView: index, ComponentType: componentType, Count: key.bytes / elementBytes, Type: accessorTypes[width],
	})
	w.doc.BufferViews = append(w.doc.BufferViews, bufferView{ByteOffset: len(w.data), ByteLength: key.bytes})
	w.data, _ = binary.Append(w.data, binary.LittleEndian, values) // which fails only for types of no fixed size
	return index
}

// addMesh returns the index of the glTF mesh that has some meshes as its primitives, or nil for none.
func (w *writer) addMesh(parts []*scene.Mesh) *int {
	var key []byte
	for _, part := range parts {
		key = fmt.Appendf(key, "%p", part)
	}
	if index := w.meshes[string(key)]; index != nil || len(parts) == 0 {
		return index
	}
	var m mesh
	for _, part := range parts {
		m.Primitives = append(m.Primitives, w.primitive(part))
	}
	index := len(w.doc.Meshes)
	w.doc.Meshes, w.meshes[string(key)] = append(w.doc.Meshes, m), &index
	return &index
}

func (w *writer) primitive(m *scene.Mesh) primitive {
	p := primitive{
		Attributes: w.vertices(m), Indices: addAccessor(w, m.Indices, typeUint32, 1),
		Material: w.materials[m.Material], Mode: modes[m.Topology],
	}
	for _, from := range m.Targets {
		morph := attributes{}
		w.addPositions(morph, from.Positions)
		addFloats(w, morph, "NORMAL", from.Normals)
		addFloats(w, morph, "TANGENT", from.Tangents)
		p.Targets = append(p.Targets, morph)
	}
	mappings := &p.Extensions.Variants.Mappings
	for i, name := range w.model.Variants {
		if index := w.materials[m.Variants[name]]; index != nil {
			*mappings = append(*mappings, mapping{*index, [1]int{i}})
		}
	}
	return p
}

func (w *writer) vertices(m *scene.Mesh) attributes {
	all := attributes{}
	w.addPositions(all, m.Positions)
	addFloats(w, all, "NORMAL", m.Normals)
	addFloats(w, all, "TANGENT", m.Tangents)
	addFloats(w, all, "TEXCOORD_0", m.UVs[0])
	addFloats(w, all, "TEXCOORD_1", m.UVs[1])
	addFloats(w, all, "COLOR_0", m.Colors)
	weights := m.Weights
	if len(m.Joints) > 0 {
		all["JOINTS_0"] = addAccessor(w, m.Joints, typeUint16, 4)
	}
	if len(m.MoreJoints) > 0 { // in glTF all eight weights sum to 1
		all["JOINTS_1"] = addAccessor(w, m.MoreJoints, typeUint16, 4)
		addFloats(w, all, "WEIGHTS_1", m.MoreWeights)
		addFloats(w, all, RawWeights, m.Weights)
		weights = make([]mgl32.Vec4, len(weights))
		for i, more := range m.MoreWeights {
			weights[i] = m.Weights[i].Mul(1 - (more[0] + more[1] + more[2] + more[3]))
		}
	}
	addFloats(w, all, "WEIGHTS_0", weights)
	return all
}

func addFloats[V mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4](w *writer, to attributes, name string, values []V) {
	if len(values) > 0 {
		to[name] = addAccessor(w, values, typeFloat32, len(values[0]))
	}
}

// addPositions also gives their bounds, as glTF requires.
func (w *writer) addPositions(to attributes, positions []mgl32.Vec3) {
	if len(positions) == 0 {
		return
	}
	addFloats(w, to, "POSITION", positions)
	least, most := positions[0], positions[0]
	for _, p := range positions {
		for axis := range p {
			least[axis], most[axis] = min(least[axis], p[axis]), max(most[axis], p[axis])
		}
	}
	a := &w.doc.Accessors[to["POSITION"]]
	a.Min, a.Max = least[:], most[:]
}
