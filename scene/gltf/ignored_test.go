package gltf

import (
	"strings"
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

func TestWhatIsDroppedIsReportedOnce(t *testing.T) {
	withCamera := func(camera string) string {
		return edited(`"scenes"`, `"cameras": [`+camera+`], "scenes"`, `"children"`, `"camera": 0, "children"`)
	}
	withTargets := func(targets string) string { return edited(`"mode": 5`, `"mode": 5, "targets": `+targets) }
	for _, c := range []struct{ source, want string }{
		{withCamera(`{"perspective": {"yfov": 1, "znear": 1}}`), ""},
		{withCamera(`{"perspective": {"yfov": 1, "znear": 1, "aspectRatio": 1.5}}`), "aspectRatio is ignored; for the same view, draw a picture 1.5 times"},
		{withCamera(`{"orthographic": {"xmag": 6, "ymag": 2, "zfar": 9}}`), "xmag is ignored; for the same view, draw a picture 3 times"},
		{withTargets(`[{"POSITION": 2, "NORMAL": 2}]`), ""},
		{withTargets(`[{"TEXCOORD_0": 2}, {"TEXCOORD_0": 2}]`), `meshes[0]: morphs of "TEXCOORD_0" are ignored`},
		{withTargets(`[{"POSITION": 2, "COLOR_0": 2}]`), `morphs of "COLOR_0" are ignored`},
	} {
		var warnings []string
		options := Options{FS: squareFiles(), OnWarning: func(message string) { warnings = append(warnings, message) }}
		if _, err := Parse([]byte(c.source), "m/square.gltf", options); err != nil {
			t.Fatal(err)
		}
		if len(warnings) != min(len(c.want), 1) || !strings.Contains(strings.Join(warnings, ""), c.want) {
			t.Errorf("got the warnings %q, want %q", warnings, c.want)
		}
	}
}
