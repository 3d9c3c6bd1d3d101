package main

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
)

const crate = `version = 1
texture.wood = { type = "image", file = "crate.png" }
texture.skin = { type = "image", file = "f2.png" }
texture.life = { type = "automaton", pattern = "glider.rle", size = 8 }
texture.glow = { type = "shader", file = "glow.txt", size = 1 }
object.hull = { model = "hull.json", hidden = true }
`

// hull is a triangle whose corners are in a file of their own.
const hull = `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [0, 0, 0]}],
"bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "hull.dat", "byteLength": 36}]}`

// newWorkshop holds a scene that reads a file of each kind, links to those, and a scene and models that it does not read.
func newWorkshop(t *testing.T, env ...string) *place {
	p := newPlace(t, env...)
	var img bytes.Buffer
	gputest.Check(t, png.Encode(&img, image.NewGray(image.Rect(0, 0, 3, 3))))
	at := func(name string) string { return filepath.Join(p.folder, name) }
	gputest.Check(t, os.MkdirAll(at("deep/er"), 0o777))
	for name, text := range map[string]string{
		"crate.toml": crate, "crate.png": img.String(), "f2.png": img.String(), "spare.png": img.String(),
		"glider.rle": "x = 3, y = 3\nbo$2bo$3o!", "hull.json": hull, "hull.dat": strings.Repeat("\x00", 36),
		"glow.txt": "#include \"tint.h\"\nvec4 shade(vec2 uv) { return tint; }", "tint.h": "#include \"deep/a.h\"",
		"deep/a.h": "#include \"white.h\"", "white.h": "const vec4 tint = vec4(1);", // found beside the first file
		"other.toml": "# unfinished", "other.glb": "glTF", "other.json": "\ufeff" + hull, "other.bak": slider, "other.rle": "o!",
	} {
		p.write(name, text)
	}
	gputest.Check(t, os.Link(at("crate.png"), at("hard.png")))
	for link, target := range map[string]string{
		"soft.png": "crate.png", "here": ".", "down": "deep/er", "to-other.json": "other.toml", "g1.png": "crate.png", "to-new.png": "new.png",
	} {
		gputest.Check(t, os.Symlink(target, at(link)))
	}
	return p
}

// contents maps the name of each regular file to what it holds.
func (p *place) contents() map[string]string {
	entries, err := os.ReadDir(p.folder)
	gputest.Check(p.t, err)
	files := map[string]string{}
	for _, entry := range entries {
		if entry.Type()&fs.ModeType == 0 {
			files[entry.Name()] = string(p.read(entry.Name()))
		}
	}
	return files
}

func TestNoOutputDestroysAFile(t *testing.T) {
	const read, twice = "that this run reads", "written twice"
	for flags, says := range map[string]string{
		"--stats white.h":                read,
		"--out crate.png":                read,
		"--out ./here/crate.png":         read,
		"--out down/../../crate.png":     read,
		"--out soft.png":                 read,
		"--out hard.png":                 read,
		"--out f%d.png":                  read,
		"--out g%d.png":                  read,
		"--dump frame=crate.png":         read,
		"--dump texture.life=glider.rle": read,
		"--bake life=crate.png":          read,
		"--bake life=hull.png":           read,
		"--stats crate.toml":             read,
		"--stats hull.dat":               read,
		"--stats glow.txt":               read,
		"--stats tint.h":                 read,
		"--graph hull.json":              read,
		"--capture crate.toml":           read,
		"--set texture.wood.file=spare.png --out spare.png": read,
		"--stats other.toml":                                  "is a scene",
		"--stats other.bak":                                   "is a scene",
		"--stats other.glb":                                   "is a model",
		"--stats other.rle":                                   "is a pattern",
		"--graph other.json":                                  "is a model",
		"--graph to-other.json":                               "is a scene",
		"--capture other.toml":                                "is a scene",
		"--bake life=other.png":                               "is a model",
		"--out new.png --dump frame.hdr=here/new.png":         twice,
		"--out new.png --dump frame.hdr=to-new.png":           twice,
		"--out new-%02d.png --dump frame.hdr=here/new-01.png": twice,
	} {
		t.Run(flags, func(t *testing.T) {
			p := newWorkshop(t)
			before := p.contents()
			p.start("crate.toml --headless --size 8x8 --frames 3 "+flags).endsWith(failed).says(says, 1)
			if !maps.Equal(p.contents(), before) {
				t.Error("the folder changed")
			}
		})
	}
}

func TestAForgottenFileNameLeavesTheSceneAlone(t *testing.T) {
	p := newWorkshop(t)
	p.start("--headless --size 8x8 --frames 0 --stats crate.toml").endsWith(failed).says("crate.toml is a scene", 1)
	if string(p.read("crate.toml")) != crate {
		t.Error("it was replaced")
	}
}

func TestTheImageForNoDisplayAvoidsTheScenesTexture(t *testing.T) {
	p := newWorkshop(t)
	p.succeed("crate.toml --size 8x8 --frames 0").says("crate-1.png", 1)
	if texture, frame := p.img("crate.png").Bounds().Dx(), p.img("crate-1.png").Bounds().Dx(); texture != 3 || frame != 8 {
		t.Errorf("the texture is %d wide, and the picture %d", texture, frame)
	}
}

func TestOutputsStillReplaceEarlierOutputs(t *testing.T) {
	gputest.SkipIfShort(t)
	p := newWorkshop(t)
	for frames := 1; frames <= 2; frames++ {
		p.succeed(fmt.Sprint("crate.toml --size 8x8 --set object.asset={shape='box',hidden=true} --out spare.png --stats s.json --graph g.json ",
			"--bake life=b.png --dump texture.life=other.rle --frames ", frames))
	}
	if !bytes.Contains(p.read("s.json"), []byte(`"frames": 2`)) || p.img("spare.png").Bounds().Dx() != 8 || string(p.read("other.rle")) == "o!" {
		t.Error("the second run did not replace the files")
	}
}

func TestWatchStopsWritingAFileThatTheSceneComesToRead(t *testing.T) {
	p := newPlace(t)
	p.write("s.toml", slider)
	demo := p.start("s.toml --watch --validate --size 8x8 --frames 1 --out o.png")
	demo.says("watching", 1)
	first := p.read("o.png")
	p.write("s.toml", "version = 1\nrender.background = [1, 0, 0]\ntexture.last = { type = 'image', file = 'o.png' }")
	demo.says("watching", 2)
	if !bytes.Equal(p.read("o.png"), first) || !strings.Contains(demo.stderr.String(), "o.png is a file that this run reads") {
		t.Error("the texture was replaced, or nothing was said")
	}
}

func TestAWindowSparesAFileThatItReadLater(t *testing.T) {
	gputest.SkipIfShort(t)
	const tint = "const vec4 tint = vec4(1);"
	p, demo, desktop, _ := startWindow(t, "s.toml --watch --size 64x64 --stats tint.h", "s.toml", turntable, "tint.h", tint)
	p.write("s.toml", turntable+`texture.glow = { type = "shader", glsl = "#include \"tint.h\"\nvec4 shade(vec2 uv) { return tint; }" }`)
	demo.says("loaded s.toml", 1)
	desktop.Do("key", "Escape")
	demo.endsWith(failed)
	if string(p.read("tint.h")) != tint {
		t.Error("the include was replaced")
	}
}
