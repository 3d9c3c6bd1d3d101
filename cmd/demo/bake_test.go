package main

import (
	"bytes"
	"encoding/json"
	"image"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/glslc"
	"github.com/tarn3d/tarn/internal/gputest"
)

// runTextures runs the demo on the textures scene.
func runTextures(t *testing.T, args ...string) (status int, messages string) {
	var output strings.Builder
	status = run(&interruption{ctx: t.Context()}, append([]string{"textures", "--validate", "--size", "160x90"}, args...), &output, &output)
	return status, output.String()
}

func fileBytes(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	gputest.Check(t, err)
	return data
}

func bakedImage(t *testing.T, path string) image.Image {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(fileBytes(t, path)))
	gputest.Check(t, err)
	return img
}

func TestABakeEndsWithTheLastFrameAndRepeats(t *testing.T) {
	gputest.SkipIfShort(t)
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	for _, args := range [][]string{
		{"--bake", "texture.fire=" + in("a.png"), "--dump", "texture.fire=" + in("last.png")},
		{"--bake", "fire=" + in("b.png")},
		{"--bake", "fire=" + in("deep.png"), "--bake-bits", "16"},
	} {
		if status, messages := runTextures(t, append(args, "--frames", "5", "--fps", "50", "--set", "texture.fire.size=[24,16]")...); status != succeeded {
			t.Fatalf("%q: status %d: %s", args, status, messages)
		}
	}
	if !bytes.Equal(fileBytes(t, in("a.png")), fileBytes(t, in("b.png"))) {
		t.Error("two runs differ")
	}
	var got map[string]float64
	gputest.Check(t, json.Unmarshal(fileBytes(t, in("a.json")), &got))
	if !maps.Equal(got, map[string]float64{"frames": 5, "columns": 3, "rows": 2, "width": 24, "height": 16, "fps": 50}) {
		t.Errorf("the description is %v", got)
	}
	atlas, last := bakedImage(t, in("a.png")), bakedImage(t, in("last.png"))
	for i := range 24 * 16 {
		if x, y := i%24, i/24; atlas.At(24+x, 16+y) != last.At(x, y) {
			t.Fatalf("at %d, %d the fifth frame is %v, but the dump %v", x, y, atlas.At(24+x, 16+y), last.At(x, y))
		}
	}
	if _, deep := bakedImage(t, in("deep.png")).(*image.NRGBA64); !deep {
		t.Error("--bake-bits 16 wrote 8")
	}
}

func TestBadBakesAreRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.png")
	for want, c := range map[string]struct {
		status int
		args   []string
	}{
		"it has texture.fire": {failed, []string{"--bake", "flame=" + path}},
		"end in .png":         {misused, []string{"--bake", "fire=a.gif"}},
		"neither 8 nor 16":    {misused, []string{"--bake", "fire=" + path, "--bake-bits", "12"}},
		"at least 1":          {misused, []string{"--bake", "fire=" + path, "--frames", "0"}},
	} {
		if status, messages := runTextures(t, c.args...); status != c.status || !strings.Contains(messages, want) {
			t.Errorf("%q: status %d: %s", c.args, status, messages)
		}
	}
}

func TestTheScenesShaderIsCompiled(t *testing.T) {
	code, err := glslc.Run("-fshader-stage=frag", "-I", "../../shaders", "-o", "-", "scenes/reaction.glsl")
	gputest.Check(t, err)
	if !bytes.Equal(code, fileBytes(t, "scenes/reaction.spv")) {
		t.Error("scenes/reaction.spv is out of date: run make generate")
	}
}
