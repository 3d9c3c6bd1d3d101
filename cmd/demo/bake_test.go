package main

import (
	"bytes"
	"encoding/json"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/cmd/demo/internal/exr/exrtest"
	"github.com/tarn3d/tarn/internal/glslc"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/texanim"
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
	const want = `{"frames":5,"columns":3,"rows":2,"width":24,"height":16,"fps":50,` +
		`"color_space":"srgb","alpha":"straight","green":"up","loop":false}`
	if got := strings.TrimSpace(string(fileBytes(t, in("a.json")))); got != want {
		t.Errorf("the description is %v", got)
	}
	atlas, last := bakedImage(t, in("a.png")), bakedImage(t, in("last.png"))
	for i := range 24 * 16 {
		x, y := i%24, i/24
		baked, dumped := atlas.At(24+x, 16+y).(color.NRGBA), last.At(x, y).(color.NRGBA)
		if dumped.A > 0 && baked != dumped || dumped.A == 0 && (baked.A > 0 || baked.R < 128) { // clear texels take a flame's colour
			t.Fatalf("at %d, %d the fifth frame is %v, but the dump %v", x, y, baked, dumped)
		}
	}
	if _, deep := bakedImage(t, in("deep.png")).(*image.NRGBA64); !deep {
		t.Error("--bake-bits 16 wrote 8")
	}
}

func TestABrightLoopWithMotion(t *testing.T) {
	p := newPlace(t)
	p.write("s.toml", "version = 1\ntexture.fire = { type = 'fire', size = [32, 24], glow = 4 }")
	const common = "s.toml --size 8x8 --frames 4 --fps 30 --bake-warmup 2 --bake-loop "
	p.succeed(common + "--bake fire=a.exr --bake-motion a-motion.png")
	p.succeed(common + "--bake fire=b.png --bake-motion b-motion.exr --bake-alpha premultiplied")
	var a, b texanim.Flipbook
	gputest.Check(t, json.Unmarshal(p.read("a.json"), &a))
	gputest.Check(t, json.Unmarshal(p.read("b.json"), &b))
	if !a.Loop || a.ColorSpace != "linear" || a.Alpha != "straight" || b.Alpha != "premultiplied" || !(a.MotionScale > 0) || b.MotionScale != a.MotionScale {
		t.Errorf("the descriptions are %+v and %+v", a, b)
	}
	atlas := exrtest.Read(t, filepath.Join(p.folder, "a.exr"))
	if atlas.Width != 64 || atlas.Height != 48 || slices.Max(atlas.Channels["R"]) < 2 || slices.Max(atlas.Channels["A"]) != 1 {
		t.Errorf("the atlas is %d×%d, and its most red is %g", atlas.Width, atlas.Height, slices.Max(atlas.Channels["R"]))
	}
	var rise float64
	asPNG := p.img("a-motion.png")
	for i, green := range exrtest.Read(t, filepath.Join(p.folder, "b-motion.exr")).Channels["G"] {
		rise += green - 0.5
		if _, other, _, _ := asPNG.At(i%64, i/64).RGBA(); math.Abs(float64(other)/0xffff-green) > 0.003 {
			t.Fatalf("vector %d has a green of %g in EXR, and %d in PNG", i, green, other)
		}
	}
	if rise <= 0 {
		t.Error("the flames sink")
	}
}

func TestBadBakesAreRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.png")
	for want, c := range map[string]struct {
		status int
		args   []string
	}{
		"it has texture.fire":  {failed, []string{"--bake", "flame=" + path}},
		"end in .png":          {misused, []string{"--bake", "fire=a.gif"}},
		"neither 8 nor 16":     {misused, []string{"--bake", "fire=" + path, "--bake-bits", "12"}},
		"needs --bake":         {misused, []string{"--bake-loop"}},
		"seconds from 0 up":    {misused, []string{"--bake", "fire=" + path, "--bake-warmup", "NaN"}},
		"neither straight":     {misused, []string{"--bake", "fire=" + path, "--bake-alpha", "black"}},
		"goes with one --bake": {misused, []string{"--bake", "fire=" + path, "--bake", "smoke=b.png", "--bake-motion", "m.png"}},
		"written twice":        {failed, []string{"--bake", "fire=" + path, "--bake-motion", path}},
		"at least 1":           {misused, []string{"--bake", "fire=" + path, "--frames", "0"}},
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
