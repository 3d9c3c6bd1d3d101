package gltf

import (
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

// twins are a compressed model, and the plain one that the format's own decoder makes of it.
type twins struct {
	Name, Path        string
	Compressed, Plain json.RawMessage
}

func checkTwins(t *testing.T, cases []twins) {
	for _, c := range cases {
		want, err := Parse(c.Plain, c.Path, Options{})
		if err != nil {
			t.Errorf("%s, plain: %v", c.Name, err)
			continue
		}
		got, err := Parse(c.Compressed, c.Path, Options{})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s differs from its plain twin; error: %v", c.Name, err)
		}
	}
}

func TestCompressedModelsEqualTheirPlainTwins(t *testing.T) {
	checkTwins(t, reference.Stored[twins](t))
}

// editCompressed replaces every match of a pattern in one of the stored models.
func editCompressed(t *testing.T, name, pattern, replacement string) []byte {
	t.Helper()
	cases := reference.Stored[twins](t)
	source := cases[slices.IndexFunc(cases, func(c twins) bool { return strings.Contains(c.Name, name) })].Compressed
	matcher := regexp.MustCompile(pattern)
	if !matcher.Match(source) {
		t.Fatalf("%s does not hold %s", name, pattern)
	}
	return matcher.ReplaceAll(source, []byte(replacement))
}

func TestFaultsInCompressedModelsNameTheElement(t *testing.T) {
	const inDraco = `meshes\[0\]: primitives\[0\]: KHR_draco_mesh_compression: `
	for _, c := range []struct{ name, pattern, replacement, want string }{
		{"draco", `"buffer":0,"byteLength":\d+`, `"buffer":0,"byteLength":200`, inDraco + `bufferViews\[0\]: its attributes: the data ends too soon`},
		{"draco", `base64,RFJB`, `base64,RFJC`, inDraco + `bufferViews\[0\]: it is not Draco`},
		{"draco", `"count":54`, `"count":51`, inDraco + `bufferViews\[0\]: its triangles: it has 18 triangles, where at most 17`},
		{"draco", `"count":16`, `"count":7`, inDraco + `.* vertices, where at most 14`},
		{"draco", `"count":54`, `"count":90000000`, `meshes\[0\]: decoding its Draco data may take more`},
		{"draco", `"WEIGHTS_0":5`, `"WEIGHTS_0":50`, inDraco + `WEIGHTS_0: accessors\[6\]: the data has no attribute 50`},
		{"draco", `"WEIGHTS_0":5`, `"WEIGHTS_0":2`, inDraco + `WEIGHTS_0: accessors\[6\]: it is a VEC4, but attribute 2 has 2`},
		{"draco", `"indices":0`, `"indices":0,"mode":0`, inDraco + `glTF allows it for triangles only`},
		{"-cc", `"mode":"TRIANGLES"`, `"mode":"INDICES"`, `indices: accessors\[\d+\]: bufferViews\[\d+\]: meshopt: the data is corrupt`},
		{"-cz", `"mode":"TRIANGLES"`, `"mode":"TRIANGLES","byteLength":20`, `bufferViews\[\d+\]: meshopt: the data ends too soon`},
		{"-cz", `"mode":"TRIANGLES"`, `"mode":"TRIANGLES","byteLength":99999`, `bufferViews\[\d+\]: meshopt: it ends at byte`},
		{"-cz", `("mode":"TRIANGLES","count":)\d+`, `${1}300000000`, `bufferViews\[\d+\]: meshopt: .* more than the \d+ bytes expected`},
		{"-cc", `("buffer":1,"byteOffset":\d+,"byteLength":)\d+`, `${1}2000000000`, `limit of 2147483648 bytes`},
	} {
		_, err := Parse(editCompressed(t, c.name, c.pattern, c.replacement), "m.gltf", Options{})
		if err == nil || !regexp.MustCompile(c.want).MatchString(err.Error()) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestFallbackDataIsNotRead(t *testing.T) {
	for _, source := range [][]byte{
		editCompressed(t, "-cc", `"fallback":true}}`, `$0,"uri":"absent.bin"`),
		editCompressed(t, "draco", `"count":16`, `$0,"bufferView":99`),
	} {
		onRead := func(path string) { t.Errorf("%s was read", path) }
		if _, err := Parse(source, "m.gltf", Options{OnRead: onRead}); err != nil {
			t.Error(err)
		}
	}
}

func TestTheSurveyCountsWhatWillBeDecoded(t *testing.T) {
	// The indices can use only 54 of these vertices.
	claim, _, err := Survey(editCompressed(t, "draco", `"count":16`, `"count":100000`), "m.gltf", Options{})
	if stored := int64(100000 * (3 + 3 + 2 + 3*4)); err != nil || claim.Numbers < 2*stored {
		t.Errorf("the claim is %+v; error: %v", claim, err)
	}
}
