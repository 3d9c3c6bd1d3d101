package gltf

import (
	"reflect"
	"strings"
	"testing"
)

func TestRefusedDataOfAnOptionalExtensionGivesWayToItsFallback(t *testing.T) {
	const draco = `"extensions": {"KHR_draco_mesh_compression": {"bufferView": 2, "attributes": {"POSITION": 0}}}`
	const meshopt = `"extensions": {"EXT_meshopt_compression": {"buffer": 0, "byteLength": 48, "byteStride": 12, "count": 4, "mode": "ATTRIBUTES"}}`
	want := load(t, square).Nodes[2].Meshes[0]
	for extension, edit := range map[string][2]string{
		"KHR_draco_mesh_compression": {`"mode": 5`, `"mode": 5, ` + draco},
		"EXT_meshopt_compression":    {`"byteLength": 48}`, `"byteLength": 48, ` + meshopt + `}`},
		"KHR_texture_basisu":         {`{"source": 0}`, `{"source": 0, "extensions": {"KHR_texture_basisu": {"source": 1}}}`},
	} {
		var warnings []string
		options := Options{FS: squareFiles(), OnWarning: func(message string) { warnings = append(warnings, message) }}
		listedIn := func(list string) []byte {
			return []byte(edited(edit[0], edit[1], `"scenes"`, `"`+list+`": ["`+extension+`"], "scenes"`, `.jpg"}`, `.jpg"}, {"uri": "a b.bin"}`))
		}
		model, err := Parse(listedIn("extensionsUsed"), "m/square.gltf", options)
		if err != nil {
			t.Fatalf("%s: %v", extension, err)
		}
		if !reflect.DeepEqual(model.Nodes[2].Meshes[0], want) || len(warnings) != 1 || !strings.Contains(warnings[0], "fallback") {
			t.Errorf("%s: the mesh is %+v, with the warnings %q", extension, model.Nodes[2].Meshes[0], warnings)
		}
		if _, err := Parse(listedIn("extensionsRequired"), "m/square.gltf", options); err == nil {
			t.Errorf("%s is required, and its refusal was no error", extension)
		}
	}
}
