package gltf

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// meshOf loads one primitive, under a skin of twelve joints. Its attributes are floats.
func meshOf(t *testing.T, indices []uint32, attributes map[string][]float32) *scene.Mesh {
	t.Helper()
	data, _ := binary.Append(nil, binary.LittleEndian, indices)
	accessors := fmt.Sprintf(`{"bufferView": 0, "componentType": 5125, "count": %d, "type": "SCALAR"}`, len(indices))
	count := len(attributes["POSITION"]) / 3
	var names []string
	for name, values := range attributes {
		accessors += fmt.Sprintf(`, {"bufferView": 0, "byteOffset": %d, "componentType": 5126, "count": %d, "type": "VEC%d"}`, len(data), count, len(values)/count)
		names = append(names, fmt.Sprintf("%q: %d", name, 1+len(names)))
		data, _ = binary.Append(data, binary.LittleEndian, values)
	}
	model := load(t, fmt.Sprintf(`{"asset": {"version": "2.0"}, "nodes": [{"mesh": 0, "skin": 0}%s],
		"skins": [{"joints": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}], "accessors": [%s],
		"meshes": [{"primitives": [{"indices": 0, "attributes": {%s}}]}], "bufferViews": [{"buffer": 0, "byteLength": %d}],
		"buffers": [{"byteLength": %[4]d, "uri": "data:;base64,%s"}]}`,
		strings.Repeat(", {}", 12), accessors, strings.Join(names, ", "), len(data), base64.StdEncoding.EncodeToString(data)))
	return model.Nodes[slices.IndexFunc(model.Nodes, func(n scene.Node) bool { return n.Meshes != nil })].Meshes[0]
}

func TestAVertexKeepsItsEightStrongestJoints(t *testing.T) {
	thrice := func(values ...float32) []float32 { return slices.Repeat(values, 3) }
	attributes := map[string][]float32{ // joint j weighs j + 1
		"POSITION": {0, 0, 0, 1, 0, 0, 0, 1, 0},
		"JOINTS_0": thrice(4, 0, 11, 2), "WEIGHTS_0": thrice(5, 1, 12, 3),
		"JOINTS_1": thrice(9, 1, 6, 7), "WEIGHTS_1": thrice(10, 2, 7, 8),
		"JOINTS_2": thrice(3, 10, 5, 8), "WEIGHTS_2": thrice(4, 11, 6, 9),
	}
	m := meshOf(t, []uint32{0, 1, 2}, attributes)
	check := func(joints [4]uint16, weights mgl32.Vec4, want []uint16, total float64) {
		for k, joint := range joints {
			if !slices.Equal(slices.Sorted(slices.Values(joints[:])), want) || math.Abs(float64(weights[k])-float64(joint+1)/total) > 1e-6 {
				t.Errorf("joints %v weigh %v", joints, weights)
			}
		}
	}
	check(m.Joints[2], m.Weights[2], []uint16{8, 9, 10, 11}, 42)
	check(m.MoreJoints[2], m.MoreWeights[2], []uint16{4, 5, 6, 7}, 68)

	attributes["WEIGHTS_1"], attributes["WEIGHTS_2"] = thrice(0, 0, 0, 0), thrice(0, 0, 0, 0)
	if m := meshOf(t, []uint32{0, 1, 2}, attributes); m.MoreJoints != nil {
		t.Errorf("joints of no weight were kept: %v", m.MoreJoints)
	}
}

func TestVerticesSplitWhereATextureIsMirrored(t *testing.T) {
	indices := []uint32{0, 1, 2, 0, 2, 3} // they share the edge along Y, and U grows away from it
	attributes := map[string][]float32{
		"POSITION": {0, 0, 0, 1, 0, 0, 0, 1, 0, -1, 0, 0}, "NORMAL": slices.Repeat([]float32{0, 0, 1}, 4),
		"TEXCOORD_0": {0, 1, 1, 1, 0, 0, 1, 1}, "COLOR_0": {0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0},
	}
	m := meshOf(t, indices, attributes)
	for corner, vertex := range m.Indices {
		want := [...]mgl32.Vec4{{1, 0, 0, 1}, {-1, 0, 0, -1}}[corner/3]
		if len(m.Positions) != 6 || m.Tangents[vertex] != want || m.Colors[vertex][0] != float32(indices[corner]) {
			t.Errorf("corner %d, of %d vertices, has tangent %v and colour %v", corner, len(m.Positions), m.Tangents[vertex], m.Colors[vertex])
		}
	}

	attributes["TEXCOORD_0"] = make([]float32, 8)
	if m := meshOf(t, indices, attributes); len(m.Positions) != 4 || m.Tangents[0].Vec3().Len() != 1 || m.Tangents[0][2] != 0 {
		t.Errorf("with all UVs in one place, the tangents are %v", m.Tangents)
	}

	attributes["TANGENT"] = slices.Repeat([]float32{0, -1, 0, -1}, 4)
	if m := meshOf(t, indices, attributes); len(m.Positions) != 4 || m.Tangents[0] != (mgl32.Vec4{0, -1, 0, -1}) {
		t.Errorf("the file's own tangents became %v", m.Tangents)
	}
}

func TestTangentsStayAveragedIfCopiesWouldPassTheLimit(t *testing.T) {
	m := &scene.Mesh{
		Indices: []uint32{0, 1, 2, 0, 2, 3}, Positions: []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}},
		Normals: slices.Repeat([]mgl32.Vec3{{0, 0, 1}}, 4), UVs: [2][]mgl32.Vec2{{{0, 1}, {1, 1}, {0, 0}, {1, 1}}},
	}
	var warning string
	r := &reader{spent: budget{numbers: maxNumbers}, options: Options{OnWarning: func(message string) { warning = message }}}
	if err := r.complete(m, &primitive{}); err != nil || len(m.Tangents) != 4 || !strings.Contains(warning, "averaged") {
		t.Errorf("%d tangents, warning %q, error %v", len(m.Tangents), warning, err)
	}
}
