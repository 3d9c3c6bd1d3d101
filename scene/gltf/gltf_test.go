package gltf

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"golang.org/x/text/encoding/unicode"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/modelfile"
	"github.com/tarn3d/tarn/scene/internal/reference"
)

// square is a unit square, as a strip, 5 m along X under a node that doubles
// it. Accessors 2 to 5 are spare parts for the tests' edits.
const square = `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [1]}],
"nodes": [{"mesh": 0, "translation": [5, 0, 0]}, {"children": [0], "scale": [2, 2, 2]}, {"mesh": 0}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "mode": 5, "material": 0}]}],
"materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
"textures": [{"source": 0}], "images": [{"uri": "t%C3%A9.jpg"}],
"accessors": [
 {"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
 {"bufferView": 1, "componentType": 5121, "count": 4, "type": "SCALAR"},
 {"componentType": 5120, "normalized": true, "count": 4, "type": "VEC3", "sparse": {"count": 1,
  "indices": {"bufferView": 1, "byteOffset": 3, "componentType": 5121}, "values": {"bufferView": 1, "byteOffset": 4}}},
 {"bufferView": 2, "componentType": 5126, "count": 2, "type": "SCALAR"},
 {"bufferView": 0, "componentType": 5126, "count": 2, "type": "VEC3"},
 {"bufferView": 2, "byteOffset": 8, "componentType": 5126, "count": 4, "type": "VEC3"}],
"bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 8}, {"buffer": 0, "byteOffset": 56, "byteLength": 56}],
"buffers": [{"byteLength": 112, "uri": "a b.bin"}]}`

func squareBuffer() []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, []float32{0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0})
	data = append(data, 0, 1, 2, 3, 0, 0, 0x80, 0)
	data, _ = binary.Append(data, binary.LittleEndian, [14]float32{0, 2, mgl32.NaN})
	return data
}

// whitePNG is one white pixel, with a header that claims this many a side.
func whitePNG(side uint32) []byte {
	var out bytes.Buffer
	_ = png.Encode(&out, &image.Gray{Pix: []uint8{255}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)})
	data := out.Bytes()
	binary.BigEndian.PutUint32(data[16:], side)
	binary.BigEndian.PutUint32(data[20:], side)
	binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
	return data
}

func squareFiles() fstest.MapFS {
	return fstest.MapFS{
		"m/a b.bin": {Data: squareBuffer()}, "m/sub/c.bin": {Data: squareBuffer()}, "out.bin": {Data: squareBuffer()},
		"m/té.jpg": {Data: whitePNG(1)}, "m/huge.png": {Data: whitePNG(60000)},
	}
}

func edited(edits ...string) string { return strings.NewReplacer(edits...).Replace(square) }

func load(t *testing.T, source string) *scene.Model {
	t.Helper()
	model, err := Parse([]byte(source), "m/square.gltf", Options{FS: squareFiles()})
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func glb() string {
	source := edited(`, "uri": "a b.bin"`, "")
	size := func(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }
	return "glTF" + size(2) + size(28+len(source)+112) + size(len(source)) + "JSON" + source + size(112) + "BIN\x00" + string(squareBuffer())
}

func TestEveryWayToSaveIt(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(square)
	for name, source := range map[string]string{
		"plain": square, "glb": glb(), "marked": "\ufeff" + square, "UTF-16": wide,
		"CRLF": strings.ReplaceAll(square, "\n", "\r\n") + "\r\n", "capitals": edited(`"nodes"`, `"Nodes"`, "POSITION", "position", "scale", "SCALE"),
		"data URI":  edited("a b.bin", "data:application/octet-stream;base64,"+base64.StdEncoding.EncodeToString(squareBuffer())),
		"backslash": edited("a b.bin", `sub\\c.bin`), "decomposed": edited("%C3%A9", "e\u0301"), "decimal": edited(`"count": 4`, `"count": 4.0`),
	} {
		t.Run(name, func(t *testing.T) {
			model := load(t, source)
			if got := model.Bounds(); got != (scene.Bounds{Min: mgl64.Vec3{10, 0, 0}, Max: mgl64.Vec3{12, 2, 0}}) {
				t.Errorf("bounds %v", got)
			}
			m := model.Nodes[2].Meshes[0]
			if !slices.Equal(m.Normals, slices.Repeat([]mgl32.Vec3{{0, 0, 1}}, 6)) || m.Material.Metallic != 1 {
				t.Errorf("normals %v, metallic %g", m.Normals, m.Material.Metallic)
			}
		})
	}
}

var (
	morphed   = edited(`"mode": 5`, `"mode": 5, "targets": [{"POSITION": 2}]`, `"translation"`, `"weights": [0.5], "translation"`)
	instanced = edited(`"translation"`, `"extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}, "translation"`)
	animated  = edited(`"scenes"`, `"animations": [{"samplers": [{"input": 3, "output": 4}],
		"channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}], "scenes"`)
	glossy = edited(`"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}`, `"extensions": {"KHR_materials_pbrSpecularGlossiness":
		{"diffuseFactor": [0, 0, 0, 1], "specularFactor": [1, 0.5, 0], "glossinessFactor": 0.8, "specularGlossinessTexture": {"index": 0}}}`)
)

func TestMorphsInstancesAndClips(t *testing.T) {
	if got := load(t, morphed).Bounds().Min; got != (mgl64.Vec3{10, 0, -1}) {
		t.Errorf("a sparse, quantized morph reaches %v", got)
	}
	if got := load(t, instanced).Bounds().Max; got != (mgl64.Vec3{14, 4, 0}) {
		t.Errorf("instances reach %v", got)
	}
	model := load(t, animated)
	pose := scene.NewPose(model)
	pose.Evaluate(model.Clips[0], 3)
	if pose.Bounds().Min[0] != 10.5 {
		t.Errorf("half way through the clip it is at %v", pose.Bounds().Min)
	}
}

func TestModes(t *testing.T) {
	for mode, want := range [][]uint32{
		{0, 1, 2, 3}, {0, 1, 2, 3}, {0, 1, 1, 2, 2, 3, 3, 0}, {0, 1, 1, 2, 2, 3}, {0, 1, 2}, {0, 1, 2, 1, 3, 2}, {1, 2, 0, 2, 3, 0},
	} {
		if _, got, _ := toList(integer(mode), []uint32{0, 1, 2, 3}); !slices.Equal(got, want) {
			t.Errorf("mode %d: got %v, want %v", mode, got, want)
		}
	}
}

func TestSpecularGlossiness(t *testing.T) {
	m := load(t, glossy).Nodes[2].Meshes[0].Material
	if base, rough := pixelsOf(m.ColorMap).At(0, 0), pixelsOf(m.MetalRoughMap).At(0, 0); base != (color.NRGBA{255, 188, 0, 255}) || rough != (color.NRGBA{0, 51, 255, 255}) {
		t.Errorf("gold became %v and %v", base, rough)
	}
	base, metallic := gloss{mgl64.Vec4{0.5, 0.5, 0.5}, mgl64.Vec4{0.04, 0.04, 0.04}}.toMetal()
	if math.Abs(base[0]-0.5) > 1e-6 || metallic > 1e-6 {
		t.Errorf("grey plastic became %v, metallic %g", base, metallic)
	}
}

func TestRefusals(t *testing.T) {
	for want, source := range map[string]string{
		"accessors[0]: it ends at byte 60":                 edited(`"count": 4, "type": "VEC3"},`, `"count": 5, "type": "VEC3"},`),
		"accessors[5]: element 0 holds NaN":                edited(`"POSITION": 0`, `"POSITION": 5`),
		"accessors[1]: element 2 is 2":                     edited(`"POSITION": 0`, `"POSITION": 4`),
		"accessors[9] does not exist":                      edited(`"indices": 1`, `"indices": 9`),
		"accessors[3]: its type is SCALAR":                 edited(`"POSITION": 0`, `"POSITION": 3`),
		"bufferViews[0]: it ends at byte 480":              edited(`"byteLength": 48`, `"byteLength": 480`),
		"form a cycle":                                     edited(`{"mesh": 0,`, `{"children": [1],`),
		"nodes[1]: scale has 2 numbers":                    edited("[2, 2, 2]", "[2, 2]"),
		`nodes[1]: Scale cannot be the value "[2,2,1e99]"`: edited("[2, 2, 2]", "[2, 2, 1e99]"),
		`meshes[0]: "-1" is not a whole`:                   edited(`"mode": 5`, `"mode": -1`),
		"limit of 268435456 numbers":                       edited(`true, "count": 4`, `true, "count": 2000000000`),
		"images[0]: the image is 60000×60000":              edited("t%C3%A9.jpg", "huge.png"),
		"not a PNG, JPEG, WebP, KTX2 or":                   edited("t%C3%A9.jpg", "a b.bin"),
		"never fetched":                                    edited("a b.bin", "https://example.invalid/a.bin"),
		"AllowOutside":                                     edited("a b.bin", "%2E%2E/out.bin"),
		`"X_y" is not supported`:                           edited(`"scenes"`, `"extensionsRequired": ["X_y"], "scenes"`),
		"convert the file to glTF 2.0":                     `{"asset": {"version": "1.0"}, "nodes": {}}`,
		"line 3: it is not valid JSON":                     edited(`"mode": 5`, `"mode": 5,5`),
		"write decimals with a point":                      edited("[5, 0, 0]", `[5, 0, 0], "weight": 0,5`),
		`Translation cannot be the value "[5,null,0]"`:     edited("[5, 0, 0]", "[5, null, 0]"),
		"not 3; write decimals with a point":               edited("[5, 0, 0]", "[5,5, 0, 0]"),
		"it is empty":                                      "",
		"128 levels":                                       strings.Repeat("[", 200),
		"cut short":                                        glb()[:100],
	} {
		if _, err := Parse([]byte(source), "m/square.gltf", Options{FS: squareFiles()}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLinkOutOfTheFolderNeedsTheOption(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, squareFiles()); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../out.bin", filepath.Join(dir, "m/link.bin")); err != nil {
		t.Fatal(err)
	}
	source, path := []byte(edited("a b.bin", "link.bin", `"scenes"`, `"extensionsUsed": ["X_y"], "scenes"`)), filepath.Join(dir, "m/square.gltf")
	if _, err := Parse(source, path, Options{}); !errors.Is(err, ErrOutside) {
		t.Errorf("got %v", err)
	}
	var warning string
	if _, err := Parse(source, path, Options{AllowOutside: true, OnWarning: func(m string) { warning = m }}); err != nil || !strings.Contains(warning, "X_y") {
		t.Errorf("error %v, warning %q", err, warning)
	}
}

func FuzzParse(f *testing.F) {
	for _, source := range []string{square, glb(), morphed, instanced, animated, glossy} {
		f.Add([]byte(source))
	}
	for _, c := range reference.Stored[twins](f) {
		f.Add([]byte(c.Compressed))
	}
	pointers := pointerSource("{}", "STEP", []key{
		{"/materials/0/emissiveFactor", []float32{0, 0, 0}, []float32{1, 1, 1}}, {"/nodes/1/weights/0", []float32{0}, []float32{1}},
	})
	f.Add(pointers)
	if model, err := Parse(pointers, "m.gltf", Options{}); err == nil {
		saved, _ := modelfile.Encode(model)
		f.Add(saved)
	}
	files := squareFiles()
	f.Fuzz(func(t *testing.T, data []byte) {
		model, err := Parse(data, "m/square.gltf", Options{FS: files})
		if err != nil {
			return
		}
		pose := scene.NewPose(model)
		for _, clip := range append(model.Clips, nil) {
			pose.Evaluate(clip, 0.7)
			pose.Bounds() // it must stay within every slice
		}
	})
}
