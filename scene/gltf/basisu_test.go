package gltf

import (
	"image"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/tarn3d/tarn/scene"
)

func TestBasisuTextures(t *testing.T) {
	data, err := os.ReadFile("../internal/ktx2/testdata/etc1s-grey-linear.ktx2")
	if err != nil {
		t.Fatal(err)
	}
	source := []byte(edited(
		`"scenes"`, `"extensionsRequired": ["KHR_texture_basisu"], "scenes"`,
		`{"source": 0}`, `{"source": 0, "extensions": {"KHR_texture_basisu": {"source": 1}}}`,
		`.jpg"}`, `.jpg"}, {"uri": "a.ktx2"}`))
	files := squareFiles()
	files["m/a.ktx2"] = &fstest.MapFile{Data: data}
	model, err := Parse(source, "m/square.gltf", Options{FS: files})
	if err != nil {
		t.Fatal(err)
	}
	got := model.Nodes[2].Meshes[0].Material.ColorMap.Texture.Source.(*scene.Image)
	if got.Image.Bounds().Size() != image.Pt(18, 37) || !got.SRGB {
		t.Errorf("the base colour is %v, with SRGB %t", got.Image.Bounds(), got.SRGB)
	}

	files["m/a.ktx2"].Data = data[:len(data)-1]
	_, err = Parse(source, "m/square.gltf", Options{FS: files})
	if err == nil || !strings.Contains(err.Error(), "images[1]") || !strings.Contains(err.Error(), "level 0 is cut short") {
		t.Errorf("got %v", err)
	}
}
