package gltf

import (
	"testing"

	"github.com/tarn3d/tarn/scene"
)

func TestAnUnlitMaterialDoesNotEmit(t *testing.T) {
	const emission = `"emissiveFactor": [0, 1, 0], "emissiveTexture": {"index": 0}, `
	for extensions, want := range map[string]scene.Color{`{}`: {0, 1, 0}, `{"KHR_materials_unlit": {}}`: {}} {
		model := load(t, edited(`"pbrMetallicRoughness"`, emission+`"extensions": `+extensions+`, "pbrMetallicRoughness"`))
		if got := model.Nodes[2].Meshes[0].Material.Emissive; got != want {
			t.Errorf("with the extensions %s, it emits %v, want %v", extensions, got, want)
		}
	}
}
