package file

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
)

// list joins count items, in which any %d is the item's number.
func list(count int, item, separator string) string {
	if !strings.Contains(item, "%") {
		return strings.Repeat(item+separator, count-1) + item
	}
	items := make([]string, count)
	for i := range items {
		items[i] = fmt.Sprintf(item, i, i+1)
	}
	return strings.Join(items, separator)
}

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// writeLargeFiles fills the current folder with files that are each within the limits, and some that are not.
func writeLargeFiles(t *testing.T) {
	var img bytes.Buffer
	if err := png.Encode(&img, image.NewGray(image.Rect(0, 0, 2048, 2048))); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"large.png": img.String(), "wide.hdr": "#?RADIANCE\n\n-Y 16384 +X 16384\n"} {
		write(t, name, text)
	}
	for name, size := range map[string]int64{"large.bin": 1 << 30, "huge.glb": 1<<30 + 1, "huge.rle": 1 << 30, "huge.toml": 1 << 30} {
		if os.WriteFile(name, nil, 0o666) != nil || os.Truncate(name, size) != nil { // holes, which take no room
			t.Fatal("cannot make", name)
		}
	}
}

func TestRefusalsComeBeforeLargeAllocations(t *testing.T) {
	t.Chdir(t.TempDir())
	writeLargeFiles(t)
	model := func(parts ...string) string { return `{"asset": {"version": "2.0"},` + strings.Join(parts, ",") + "}" }
	many := func(name string, count int, item string) string {
		return `"` + name + `":[` + list(count, item, ",") + "]"
	}
	zeros := func(count int) string {
		return many("accessors", 1, fmt.Sprintf(`{"componentType": 5126, "type": "VEC3", "count": %d}`, count))
	}
	drawn := func(count int, primitive string) string {
		return `"meshes": [{` + many("primitives", count, primitive) + "}]"
	}
	const triangles, painted = `{"attributes": {"POSITION": 0}}`, `{"attributes": {"POSITION": 0}, "material": %[1]d}`
	node := many("nodes", 1, `{"mesh": 0}`)
	for i := range 3 {
		write(t, fmt.Sprintf("dense%d.gltf", i), model(zeros(12e6), drawn(1, triangles), node))
	}

	for _, c := range []struct{ name, text, want string }{
		{"huge.glb", "", "limit is 1024 MiB"},
		{"huge.rle", "", "limit is 64 MiB"},
		{"huge.toml", "", "limit is 8 MiB"},
		{"a.rle", "x = 16384, y = 16384\no!", "67108864 cells"},
		{"a.rle", "99999999999999999999o!", "a run is longer"},
		{"a.rle", list(5000, "16384o", "$") + "!", "67108864 cells"},
		{"a.cells", list(20000, "O", "\n"), "16384 a side"},
		{"a.toml", "a = [" + list(2<<20, "1", ",") + "]", "values"},
		{"a.toml", list(100, "a", ".") + " = 1", "32 parts"},
		{"a.toml", "version = 1\ntexture.a = {type = 'image', file = 'wide.hdr'}", "67108864 pixels"},
		{"a.toml", "version = 1\ntexture.a = {type = 'automaton', size = 100000}", "16384"},
		{"a.toml", "version = 1\nparticles.a.count = 2000000000", "particles.a.count"},
		{"a.toml", "version = 1\ntexture.t0.type = 'fire'\n" + list(40, "texture.t%[2]d = {type = 'blur', source = 't%[1]d'}", "\n"), "32"},
		{"a.toml", "version = 1\n" + list(2049, "texture.t%[1]d.type = 'fire'", "\n"), "texture: there are 2049"},
		{"a.toml", "version = 1\n" + list(1025, "particles.p%[1]d = {}", "\n"), "particles: there are 1025"},
		{"a.toml", "version = 1\n" + list(1025, "cloth.c%[1]d = {}", "\n"), "cloth: there are 1025"},
		{"a.toml", "version = 1\n" + list(1025, "scatter.s%[1]d = {}", "\n"), "scatter: there are 1025"},
		{"a.toml", "version = 1\n" + list(3, "cloth.c%[1]d.grid = [1024, 1024]", "\n"), "3145728 points"},
		{"a.toml", "version = 1\n" + list(5, "texture.t%[1]d = {type = 'image', file = 'large.bin'}", "\n"), ":6: texture.t4.file: with this"},
		{"a.toml", "version = 1\n" + list(257, "texture.t%[1]d = {type = 'image', file = 'large.png'}", "\n"), "pixels in its images"},
		{"a.toml", "version = 1\n" + list(3, "object.o%[1]d.model = 'dense%[1]d.gltf'", "\n"), "numbers in its models"},
		{"a.gltf", strings.Repeat("[", 1<<20), "128 levels"},
		{"a.gltf", model(many("extras", 5<<20, "0")), "4194304 values"},
		{"a.gltf", model(many("nodes", 1<<18+1, "{}")), "limit is 262144"},
		{"a.gltf", model(many("skins", 4097, "{}")), "limit is 4096"},
		{"a.gltf", model(`"nodes": [` + list(2000, `{"children": [%[2]d]}`, ",") + ",{}]"), "deeper than the limit"},
		{"a.gltf", model(zeros(2e9), drawn(1, triangles), node), "numbers"},
		{"a.gltf", model(zeros(3e6), drawn(50, triangles), node), "numbers"},
		{"a.gltf", model(zeros(12e6), drawn(1, triangles), many("nodes", 30, `{"mesh": 0}`)), "vertices drawn"},
		{"a.gltf", model(zeros(3), drawn(2000, triangles), many("nodes", 2000, `{"mesh": 0}`)), "primitives drawn"},
		{"a.gltf", model(zeros(12e6), drawn(1, triangles),
			many("nodes", 1, `{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 0}}}}`)), "instances"},
		{"a.gltf", model(many("buffers", 3, `{"uri": "large.bin"}`), many("bufferViews", 3, `{"buffer": %[1]d, "byteLength": 36}`),
			many("accessors", 3, `{"bufferView": %[1]d, "componentType": 5126, "type": "VEC3", "count": 3}`),
			drawn(3, `{"attributes": {"POSITION": %[1]d}}`), node), "bytes in its files"},
		{"a.gltf", model(zeros(3), drawn(200, painted), node, many("images", 200, `{"uri": "large.png"}`),
			many("textures", 200, `{"source": %[1]d}`), many("materials", 200, `{"emissiveTexture": {"index": %[1]d}}`)), "pixels in its images"},
		{"a.gltf", model(zeros(3), drawn(100, painted), node, many("images", 1, `{"uri": "large.png"}`), many("textures", 1, `{"source": 0}`),
			many("materials", 100, `{"extensions": {"KHR_materials_pbrSpecularGlossiness": {"specularGlossinessTexture": {"index": 0}}}}`)), "pixels in its images"},
	} {
		if c.text != "" {
			write(t, c.name, c.text)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		_, err := Load(c.name, Options{})
		took := time.Since(start)
		runtime.ReadMemStats(&after)
		mebibytes := (after.TotalAlloc - before.TotalAlloc) >> 20
		t.Logf("%v and %d MiB: %v", took.Round(time.Millisecond), mebibytes, err)
		if err == nil || !strings.Contains(err.Error(), c.want) || mebibytes > 64 {
			t.Errorf("%s, %.60q: want %q within 64 MiB", c.name, c.text, c.want)
		}
	}
}

func TestTheFileThatPassesATotalIsOneToWatch(t *testing.T) {
	t.Chdir(t.TempDir())
	writeLargeFiles(t)
	var asked []string
	text := "version = 1\n" + list(257, "texture.t%[1]d = {type = 'image', file = 'large.png'}", "\n")
	if _, err := Parse([]byte(text), "a.toml", Options{OnRead: func(path string) { asked = append(asked, path) }}); err == nil || fmt.Sprint(asked) != "[large.png]" {
		t.Errorf("got %v, after asking for %v", err, asked)
	}
}

// These are counted as they are read, so the refusal may cost as much as the limit.
func TestPatternsAndShadersHaveTotals(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "wide.rle", "x = 8192, y = 8192\no!")
	write(t, "long.glsl", strings.Repeat(" ", 1<<20))
	write(t, "short.glsl", `#include "long.glsl"`)
	for want, text := range map[string]string{
		"texture.t4.pattern: with this": list(5, "texture.t%[1]d = {type = 'automaton', pattern = 'wide.rle'}", "\n"),
		"texture.t64.file: with this":   list(65, "texture.t%[1]d = {type = 'shader', file = 'long.glsl'}", "\n"),
		"texture.t63.file: with this":   list(65, "texture.t%[1]d = {type = 'shader', file = 'short.glsl'}", "\n"),
	} {
		if _, err := Parse([]byte("version = 1\n"+text), "a.toml", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The file's values must be parsed to be counted, but the things that they describe need not be made.
func TestTooManyThingsAreRefusedBeforeTheyAreMade(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	for want, text := range map[string]string{
		"a.toml:2: object: there are 262145":     list(1<<18+1, "[object.o%[1]d]\nshape='box'", "\n"),
		"a.toml:2: particles: there are 200000":  "[particles]\n" + list(200000, "p%[1]d={}", "\n"),
		"a.toml:2: water.drop: there are 200000": list(200000, "[[water.drop]]\ntick=1", "\n"),
	} {
		data := []byte("version = 1\n" + text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Parse(data, "a.toml", Options{})
		runtime.ReadMemStats(&after)
		mebibytes := (after.TotalAlloc - before.TotalAlloc) >> 20
		t.Logf("%d MiB: %v", mebibytes, err)
		if err == nil || !strings.Contains(err.Error(), want) || mebibytes > 256 {
			t.Errorf("want %q within 256 MiB", want)
		}
	}
}
