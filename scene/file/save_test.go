package file

import (
	"image"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"golang.org/x/image/font/gofont/gomono"

	"github.com/tarn3d/tarn/internal/scenetest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
	"github.com/tarn3d/tarn/scene/life"
)

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// survives saves a scene, checks that it loads as it was, and returns what was loaded.
func survives(t *testing.T, s *scene.Scene, path string) *scene.Scene {
	t.Helper()
	if err := Save(s, path); err != nil {
		t.Fatal(err)
	}
	loaded, err := Load(path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if difference := scenetest.Difference(s, loaded); difference != "" {
		t.Fatalf("after saving, scene%s", difference)
	}
	return loaded
}

// filesIn returns the contents of all that lies in a folder.
func filesIn(dir string) map[string]string {
	files := map[string]string{}
	fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, _ error) error {
		data, _ := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(data)
		return nil
	})
	return files
}

func TestEveryKeySurvivesSaving(t *testing.T) {
	const fixtures = "testdata/version1"
	for _, name := range must(fs.Glob(os.DirFS(fixtures), "*.toml")) {
		t.Run(name, func(t *testing.T) {
			named, copied := t.TempDir(), t.TempDir()
			survives(t, must(Load(filepath.Join(fixtures, name), Options{})), filepath.Join(named, name))
			if files := filesIn(named); len(files) != 2 && name != "saved.toml" {
				t.Errorf("assets that have files were written again: %q", slices.Sorted(maps.Keys(files)))
			}
			// What is read from an fs.FS has no file to name.
			again := survives(t, must(Load(name, Options{FS: os.DirFS(fixtures)})), filepath.Join(copied, name))
			before := filesIn(copied)
			survives(t, again, filepath.Join(copied, name))
			if len(filesIn(copied)) != len(before) {
				t.Errorf("saving it again made more files: %q", slices.Sorted(maps.Keys(filesIn(copied))))
			}
		})
	}
}

// storedScene is what testdata/version1/saved.toml was saved from.
func storedScene() *scene.Scene {
	floats := &hdr.Image{Width: 1, Height: 2, Pix: [][3]float32{{0.1, 2, 300}, {-1, 0, 0}}}
	paint := scene.NewMaterial()
	paint.Pattern, paint.ColorMap.Texture = scene.PatternWood, scene.NewTexture("\xff", scene.NewImage(floats))
	model := scene.NewModel(&scene.Mesh{Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}, Material: paint})
	model.Nodes[0].Name = "\xfe"
	model.Lights, model.LightNodes = []*scene.Light{{Name: "lamp", Kind: scene.Point, Intensity: 2, Cone: 30}}, []int{0}
	model.Cameras, model.CameraNodes = []scene.Camera{{Position: mgl64.Vec3{0, 0, 1}, Up: mgl64.Vec3{0, 1, 0}, FOV: 40}}, []int{0}
	model.Parameters = []scene.Parameter{{Material: paint, Field: "Color", Component: 1, Rest: new(0.5)}}
	keys := []float32{0, 1, 2}
	model.Clips = []*scene.Clip{{
		Name: "wave", Duration: 3, Tracks: []scene.Track{{Times: keys, Values: keys}},
		Channels: []scene.Channel{{Times: keys[:1], Values: keys}},
	}}
	s := scene.New()
	s.Render.Background = scene.Background{Sky: true, Color: scene.Color{1, 0, 0}}
	s.Objects = []*scene.Object{scene.NewObject("", model)}
	s.Objects[0].Rotation, s.Objects[0].Clip = mgl64.Quat{W: 0.6, V: mgl64.Vec3{0, 0.8, 0}}, scene.ClipChoice{Name: "wave", Index: 2}
	return s
}

func TestASceneThatWasSavedStillOpensWhole(t *testing.T) {
	if difference := scenetest.Difference(storedScene(), must(Load("testdata/version1/saved.toml", Options{}))); difference != "" {
		t.Errorf("scene%s", difference)
	}
}

func TestASavedFileIsAsSomeoneWouldWriteIt(t *testing.T) {
	const source = `version = 1
start_time = 2.5

[render]
background = "sky"

[fog]

[object.zebra]
shape = "box"
rotation = [0, 120, 0]
scale = 2
ignore = [1, 3]

[object.zebra.material]
color = "#c08040"
texture = "fire"
normal_map = { texture = "fire", offset = [0.5, 0] }
transmission = 1

[object."an apple"]
shape = "sphere"
rotation = [270, 22.5, 10]
parent = "zebra"

[light.sun]
type = "sun"
color = [2, 1, 0.1]

[texture.fire]
type = "shader"
glsl = '''
vec4 shade(vec2 uv) {
    return vec4(heat);
}'''
params = { heat = 1e-07 }

[[particles.sparks.attractor]]

[[particles.sparks.attractor]]
strength = 3
`
	path := filepath.Join(t.TempDir(), "s.toml")
	survives(t, must(Parse([]byte(source), path, Options{})), path)
	if got := string(must(os.ReadFile(path))); got != source {
		t.Errorf("it became\n%s", got)
	}
}

func TestRoundAnglesStayAngles(t *testing.T) {
	for _, x := range []float64{0, -90, 12.5, 180} {
		for _, y := range []float64{0, 30, -120, 180} {
			for _, z := range []float64{0, 90, -45.25, 170} {
				if v := encodeRotation(scene.Euler(x, y, z)); v.kind != array {
					t.Errorf("[%g, %g, %g] became %s", x, y, z, formatValue(v))
				}
			}
		}
	}
	for angles, want := range map[mgl64.Vec3]string{{0, 90, 0}: "[0, 90, 0]", {30, -90, 0}: "[30, -90, 0]", {0, 270, 0}: "[0, 270, 0]"} {
		if got := formatValue(encodeRotation(scene.Euler(angles.Elem()))); got != want {
			t.Errorf("%s became %s", want, got)
		}
	}
}

func TestAssetsThatChangedAreWrittenAndOthersNamed(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "in"), os.DirFS("testdata/version1")); err != nil {
		t.Fatal(err)
	}
	os.Mkdir(filepath.Join(dir, "out"), 0o777)
	os.WriteFile(filepath.Join(dir, "in", "mono.ttf"), gomono.TTF, 0o666)
	s := must(Parse([]byte(`version = 1
		object.a.model = "sail.gltf"
		hud.a.font = "mono.ttf"
		texture.a = {type = "image", file = "tile.png"}
		texture.b = {type = "automaton", pattern = "glider.rle"}
		texture.c = {type = "shader", file = "fade.glsl"}`), filepath.Join(dir, "in", "s.toml"), Options{}))
	path := filepath.Join(dir, "out", "s.toml")
	count := func() int { return strings.Count(string(must(os.ReadFile(path))), `"../in/`) }
	survives(t, s, path)
	if count() != 5 {
		t.Errorf("it names %d of its 5 files", count())
	}

	s.Objects[0].Model.Nodes[0].Translation[1]++
	s.Textures[1].Source.(*scene.Automaton).Pattern.Cells[0] ^= 1
	os.WriteFile(filepath.Join(dir, "in", "fade.glsl"), []byte("// edited"), 0o666)
	os.WriteFile(filepath.Join(dir, "in", "tile.png"), []byte("damaged"), 0o666)
	os.Remove(filepath.Join(dir, "in", "mono.ttf"))
	survives(t, s, path)
	if count() != 0 {
		t.Errorf("it names %d files that no longer hold its assets", count())
	}
}

func TestAShadersIncludesGoWithIt(t *testing.T) {
	from, to := t.TempDir(), t.TempDir()
	os.Mkdir(filepath.Join(from, "scenes"), 0o777)
	os.WriteFile(filepath.Join(from, "lib.glsl"), []byte(`#include "more.glsl"`), 0o666)
	os.WriteFile(filepath.Join(from, "more.glsl"), []byte("// more"), 0o666)
	s := must(Parse([]byte("version = 1\npost.a.glsl = '#include \"../lib.glsl\"'"), filepath.Join(from, "scenes", "s.toml"), Options{}))
	if err := Save(s, filepath.Join(to, "s.toml")); err != nil {
		t.Fatal(err)
	}
	os.RemoveAll(from)
	code := must(Load(filepath.Join(to, "s.toml"), Options{})).PostEffects[0].Code
	more, err := os.ReadFile(filepath.Join(filepath.Dir(code.Path), "../more.glsl"))
	if want := s.PostEffects[0].Code; code.Text != want.Text || code.Revision != want.Revision || string(more) != "// more" {
		t.Errorf("the code is %+v, not %+v; %v", code, want, err)
	}
}

func TestAFailedSaveChangesNothing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "s.toml")
	withImages := func(images ...image.Image) *scene.Scene {
		s := scene.New()
		for _, m := range images {
			s.Textures = append(s.Textures, scene.NewTexture("", scene.NewImage(m)))
		}
		return s
	}
	gray := func(level uint8) image.Image {
		return &image.Gray{Pix: []uint8{level}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}
	}
	survives(t, withImages(gray(1)), path)
	before := filesIn(dir)

	wrong, broken, huge, cells := withImages(gray(2)), withImages(gray(2)), withImages(gray(2)), withImages(gray(2))
	wrong.Camera.FOV = -1
	broken.Objects = []*scene.Object{scene.NewObject("boat", scene.NewModel(&scene.Mesh{Indices: []uint32{7}}))}
	huge.PostEffects = []*scene.PostEffect{scene.NewPostEffect("long", strings.Repeat(" ", maxSceneSize))}
	cells.Textures = append(cells.Textures, scene.NewTexture("life", &scene.Automaton{Pattern: &life.Pattern{Width: 2}}))
	cells.Textures[1].Source.(*scene.Automaton).Pattern.Height = 2
	for want, s := range map[string]*scene.Scene{
		"camera.fov": wrong, `"boat": model: node 0`: broken, "would not load again": huge, "texture.life.pattern": cells, "no scene": nil,
		"within its bounds": withImages(gray(2), &image.Gray{Stride: 9, Rect: image.Rect(0, 0, 9, 9)}),
	} {
		for _, path := range []string{path, filepath.Join(dir, "new.toml")} {
			if err := Save(s, path); err == nil || !strings.Contains(err.Error(), want) || !maps.Equal(filesIn(dir), before) {
				t.Errorf("want %q and no change; got %v and %q", want, err, slices.Sorted(maps.Keys(filesIn(dir))))
			}
		}
	}
	for name, want := range map[string]string{"s.glb": "ends in .toml", "none/s.toml": "folder does not exist"} {
		if err := Save(scene.New(), filepath.Join(dir, name)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", name, err)
		}
	}

	// An asset that someone has edited is theirs.
	asset := must(filepath.Glob(filepath.Join(dir, "s.assets", "*.png")))[0]
	os.WriteFile(asset, []byte("edited"), 0o666)
	survives(t, withImages(gray(1)), path)
	if string(must(os.ReadFile(asset))) != "edited" {
		t.Error("an edited asset was replaced")
	}
}

func TestTheKeysOfSavedFilesRefuseWhatIsWrong(t *testing.T) {
	const sail = "object.a.model = 'sail.gltf'\n"
	for source, want := range map[string]string{
		"light.a = {type = 'sun', name = {hex = 'f'}}":                   "light.a.name: expected pairs of hexadecimal digits",
		"light.a = {type = 'sun', name = 'b'}\nlight.b.type = 'sun'":     "light.b",
		"light.a = {type = 'sun', listed = false}":                       "light.a.listed: unknown key",
		"texture.a = {type = 'fire', listed = 0}":                        "texture.a.listed: expected true or false",
		sail + "object.a.rotation.quaternion = [0, 0, 1]":                "expected an array of 4",
		sail + "object.a.rotation.quaternion = [0, 0, 0, 0]":             "object.a.rotation",
		"[[model]]\nfile = 'sail.gltf'":                                  "2: model[0]: no object has its file",
		"model = 'sail.gltf'":                                            "model: expected an array",
		"[model.0]":                                                      "there is no item 0",
		sail + "model = [{file = 'sail.gltf', material = [{}, {}, {}]}]": "it has 3 materials",
		sail + "model = [{file = 'sail.gltf', material = [{ior = 9}]}]":  "model[0]: material.ior",
	} {
		if _, err := Parse([]byte("version = 1\n"+source), "testdata/version1/s.toml", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", source, err, want)
		}
	}
}
