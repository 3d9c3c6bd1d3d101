package file

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl64"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/unicode"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
)

const harbourPath = "testdata/harbour.toml"

// harbour builds in Go what harbour.toml says.
func harbour() *scene.Scene {
	fire := scene.NewFire()
	fire.Size = scene.Size{Width: 64, Height: 32}
	flame := scene.NewTexture("flame", fire)
	flame.Wrap = [2]scene.Wrap{scene.WrapClamp, scene.WrapClamp}
	glider := &life.Pattern{Width: 3, Height: 3, Rule: "B3/S23", Cells: []uint8{0, 1, 0, 0, 0, 1, 1, 1, 1}}
	automaton := scene.NewAutomaton()
	automaton.Pattern = glider
	cells := scene.NewTexture("life", automaton)
	crate, buoy := scene.NewObject("crate", scene.Box()), scene.NewObject("buoy", scene.Sphere())
	crate.Rotation, crate.Scale, crate.Mass = scene.Euler(90, 90, 0), mgl64.Vec3{2, 2, 2}, 1500
	m := scene.NewMaterial()
	m.ColorMap.Texture, m.EmissiveMap.Texture, m.EmissiveMap.Offset[0], m.UVScale = cells, flame, 0.5, mgl64.Vec2{4, 4}
	crate.Material, buoy.Scale[1], buoy.Collide = m, 2, false
	s := scene.New()
	s.TickRate, s.Camera.Position[1], s.Camera.FOV, s.Camera.Follow = 120, 2.5, 42.5, crate
	s.Render.Background.Sky, s.Render.Ambient = true, scene.SRGB(0x808080)
	s.Fog, s.Water = scene.NewFog(), scene.NewWater()
	s.Water.Constants, s.Water.Drops = scene.NewWaterConstants(), []*scene.Drop{scene.NewDrop(), scene.NewDrop()}
	s.Fog.Mode, s.Water.Constants.K, s.Water.Drops[0].Position, s.Water.Drops[1].Tick = scene.FogExp2, 2, mgl64.Vec2{1, 2}, 5
	s.Objects, s.Textures = []*scene.Object{crate, buoy}, []*scene.Texture{flame, cells}
	s.Lights = append(s.Lights, scene.NewLight("sun", scene.Sun))
	s.Projectors = append(s.Projectors, scene.NewProjector("slide", flame))
	s.Particles, s.Cloths = append(s.Particles, scene.NewParticles("spray")), append(s.Cloths, scene.NewCloth("flag"))
	s.Particles[0].Integrator, s.Cloths[0].Pin = scene.IntegratorEuler, scene.PinTop
	return s
}

func wantScene(t *testing.T, got, want *scene.Scene, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	sameModel := cmp.Comparer(func(a, b *scene.Model) bool { return a == b })
	if diff := cmp.Diff(want, got, sameModel, cmpopts.EquateEmpty()); diff != "" {
		t.Error(diff)
	}
}

func TestSceneFileAsPeopleSaveIt(t *testing.T) {
	data, err := os.ReadFile(harbourPath)
	if err != nil {
		t.Fatal(err)
	}
	plain := string(data)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	for name, source := range map[string]string{
		"plain": plain, "marked": "\ufeff" + plain, "UTF-16": wide, "unended": strings.TrimSpace(plain),
		"CRLF": strings.ReplaceAll(plain, "\n", "\r\n"), "Latin-1": "# caf\xe9\n" + plain,
		"backslash": strings.ReplaceAll(plain, "patterns/", `patterns\`),
		"escaped":   strings.ReplaceAll(plain, "patterns/", `patterns\\`),
		"decimal":   strings.ReplaceAll(plain, "tick = 5", "tick = 5.0"),
	} {
		t.Run(name, func(t *testing.T) {
			got, err := Parse([]byte(source), "testdata/HARBOUR.TOML", Options{})
			wantScene(t, got, harbour(), err)
			if got.Camera.Follow != got.Objects[0] || got.Projectors[0].Texture != got.Textures[0] {
				t.Error("a reference points at a copy")
			}
		})
	}
}

func TestErrorsGiveLineAndFix(t *testing.T) {
	for source, want := range map[string]string{
		"[camera]\nfvo = 3":                         `3: camera.fvo: unknown key "fvo"; did you mean "fov"?`,
		"[camera]\nFOV = 3":                         `3: camera.FOV: unknown key "FOV"; letter case matters, so write "fov"`,
		"[camera]\nfov = 3,5":                       `3: "fov = 3,5" is not valid TOML: write decimals with a point`,
		"[camera]\nup = [0,5, 1, 0]":                "3: camera.up: expected 3 numbers, not 4; write decimals",
		"[camera]\nfov = \"30\"":                    `3: camera.fov: expected a number, not "30"; remove the quotes`,
		"[camera]\nfov = nan":                       "3: camera.fov: NaN is not between",
		"[camera]\nfov = 1\nfov = 2":                `4: "fov" was already given on line 3`,
		"[fog]\n[fog]":                              `3: "fog" was already given on line 2`,
		"[fog]\nmode = exp":                         "3: \"mode = exp\" is not valid TOML: put text in double quotes",
		"[fog]\ncolor = \"#fff\"":                   "3: fog.color: expected a colour",
		"[camera]\nfollow = \"boat\"":               `3: camera.follow: unknown object "boat"`,
		"[light.a]\ntype = \"spot\"\ncone = 180":    "4: light.a.cone: 180 is not between 0 and 180",
		"[light.a]\ntype='sun'\nposition=[0,0,0]":   "2: light.a.target: equals the position",
		"[light.a]\ntype = \"sunn\"":                `3: light.a.type: unknown value "sunn"; did you mean "sun"?`,
		"[light]\ntype = \"sun\"":                   "3: light.type: needs a named table",
		"[object.a]":                                "2: object.a: it is new, so it needs the key shape or model",
		"[object.a]\nshape='box'\nmodel='a.glb'":    "4: object.a.model: takes the place of shape",
		"[object.a]\nmodel = 'a.glb'":               "3: object.a.model: a.glb: file does not exist",
		"[texture.a]\ntype='fire'\nrule='Life'":     "4: texture.a.rule: unknown key",
		"[texture.a]\ntype='automaton'\nrule='B9'":  `4: texture.a.rule: the rule "B9" is not supported`,
		"[[water.drop]]\n[[water.drop]]\nradius=-1": "4: water.drop[1].radius: -1 is not above 0",
		"[water.drop]\nradius = 1":                  "2: water.drop: expected an array, or tables headed [[water.drop]]",
		"[particles.a]\ncount = 1.5":                "3: particles.a.count: expected a whole number",
		"a = " + strings.Repeat("[", 2<<20):         "1: the file has about",
		"a = " + strings.Repeat("[", 1<<19):         "2: ",
	} {
		_, err := Parse([]byte("version = 1\n"+source), "s.toml", Options{FS: fstest.MapFS{}})
		if err == nil || !strings.HasPrefix(err.Error(), "s.toml:"+want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%.60q:\n got %v\nwant s.toml:%s", source, err, want)
		}
	}
	for source, want := range map[string]string{"": "is missing", "version = 2": "2 is not known", "Version = 1": "letter case", `version = "1"`: "remove the quotes"} {
		if _, err := Parse([]byte(source), "s.toml", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestImageKeepsSixteenBitsAndFilesAreReported(t *testing.T) {
	heights := image.NewGray16(image.Rect(0, 0, 1, 1))
	heights.SetGray16(0, 0, color.Gray16{Y: 0x1234})
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, heights); err != nil {
		t.Fatal(err)
	}
	var read []string
	s, err := Load("a/s.toml", Options{OnRead: func(path string) { read = append(read, path) }, FS: fstest.MapFS{
		"a/s.toml":        {Data: []byte(`version = 1` + "\n" + `texture.h = {type = "image", file = "maps\tëst.jpg"}`)},
		"a/maps/tëst.jpg": {Data: encoded.Bytes()},
	}})
	if err != nil {
		t.Fatal(err)
	}
	if got := s.Texture("h").Source.(*scene.Image).Image.At(0, 0); got != (color.Gray16{Y: 0x1234}) {
		t.Errorf("the height is %v", got)
	}
	if !slices.Equal(read, []string{"a/s.toml", "a/maps/tëst.jpg"}) {
		t.Errorf("read %q", read)
	}
	if _, err := Load("testdata/none.toml", Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
}

func TestSet(t *testing.T) {
	got, want := harbour(), harbour()
	got.Objects[1].Material = got.Objects[0].Material
	err := SetIn(got, "testdata", Options{},
		"light.sun.shadow=false", "camera.position=[0,0,0]", "camera.target = [0,0,-1]", "camera.follow=",
		"light.lamp.cone=10", "light.lamp.type=spot", "light.lamp.cone=20", "texture.life.rule=23/36",
		"texture.life.pattern=patterns/glider.rle", "object.buoy.material.color=#ff0000", "water.drop.1.tiled=true")
	lamp, red := scene.NewLight("lamp", scene.Spot), *want.Objects[0].Material
	lamp.Cone, red.Color = 20, scene.Color{1, 0, 0}
	want.Lights[0].Shadow, want.Lights, want.Objects[1].Material = false, append(want.Lights, lamp), &red
	want.Camera.Position, want.Camera.Target, want.Camera.Follow = mgl64.Vec3{}, mgl64.Vec3{0, 0, -1}, nil
	want.Textures[1].Source.(*scene.Automaton).Rule, want.Water.Drops[1].Tiled = "23/36", true
	wantScene(t, got, want, err)
}

func TestSetReadsQuotedKeysAndText(t *testing.T) {
	for assignment, want := range map[string][2]string{
		`hud."a\"=b".text = c=d`:           {`a"=b`, "c=d"},
		`hud.'a=#"'.text=it's`:             {`a=#"`, "it's"},
		`hud.clock.text="Time\n0.25"`:      {"clock", "Time\n0.25"},
		`hud.a={ text = "a\\b\tend.com" }`: {"a", "a\\b\tend.com"},
		`hud.path.text="maps\crate.png"`:   {"path", "maps/crate.png"},
	} {
		s := scene.New()
		if err := Set(s, assignment); err != nil {
			t.Errorf("%s: %v", assignment, err)
		} else if got := [2]string{s.HUD[0].Name, s.HUD[0].Text}; got != want {
			t.Errorf("%s gives %q, want %q", assignment, got, want)
		}
	}
}

func TestFailedSetChangesNothing(t *testing.T) {
	for bad, want := range map[string]string{
		"light.sun.cone=0": "light.sun.cone: 0 is not", "light.moon.shadow=false": "needs the key type",
		"camera.fov=4,5": "with a point", "camera": "KEY=VALUE", "camera.up=[1,": "not valid TOML", "a b=1": "not a key",
	} {
		s := harbour()
		err := Set(s, "fog.density=1", "object.new.shape=torus", "texture.flame.type=automaton", bad)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", bad, err, want)
		}
		wantScene(t, s, harbour(), nil)
	}
}

// triangle has its corners on the axes, 10 m out, and is left open for nodes.
const triangle = `{"asset": {"version": "2.0"}, "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
	"accessors": [{"bufferView": 0, "componentType": 5121, "count": 3, "type": "VEC3"}],
	"bufferViews": [{"byteLength": 9}], "buffers": [{"byteLength": 9, "uri": "data:;base64,CgAAAAoAAAAK"}],`

func TestBareModelIsFramedAndLit(t *testing.T) {
	s, err := Parse([]byte(triangle+`"nodes": [{"mesh": 0}]}`), "m.gltf", Options{Aspect: 0.5})
	if err != nil {
		t.Fatal(err)
	}
	c, widest := s.Camera, 0.0
	clipFromWorld := mgl64.Perspective(mgl64.DegToRad(c.FOV), 0.5, 1, 100).Mul4(mgl64.LookAtV(c.Position, c.Target, c.Up))
	for corner := range 8 {
		p := mgl64.TransformCoordinate(mgl64.Vec3{float64(corner & 1), float64(corner >> 1 & 1), float64(corner >> 2)}.Mul(10), clipFromWorld)
		widest = max(widest, math.Abs(p[0]), math.Abs(p[1]))
	}
	if widest < 0.85 || widest > 1 || s.Object("model") == nil || s.Light("sun") == nil || !s.Render.Background.Sky {
		t.Errorf("the model reaches %g of the view; lights %v, background %v", widest, s.Lights, s.Render.Background)
	}
}

func TestModelBringsItsCameraAndLights(t *testing.T) {
	const lit = `"extensions": {"KHR_lights_punctual": {"light": 0}}`
	s, err := Parse([]byte(triangle+`"nodes": [{"mesh": 0, `+lit+`}, {"camera": 0, "translation": [0, 0, 30], `+lit+`}],
		"cameras": [{"orthographic": {"ymag": 2}}], "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point"}]}}}`), "m.gltf", Options{})
	if err != nil {
		t.Fatal(err)
	}
	if s.Camera.Height != 4 || s.Camera.Target != (mgl64.Vec3{0, 0, 5}) || s.Render.Background.Sky || s.Light("point-2") == nil {
		t.Errorf("camera %+v, lights %v", s.Camera, s.Lights)
	}
}

func TestBarePattern(t *testing.T) {
	s, err := Parse([]byte("x = 1, y = 1, rule = B3/S23:P40,10\no!"), "p.RLE", Options{Aspect: 2})
	if err != nil {
		t.Fatal(err)
	}
	if board := s.Objects[0]; board.Scale != (mgl64.Vec3{4, 1, 1}) || s.Camera.Height != 2 || board.Material.ColorMap.Texture != s.Texture("life") {
		t.Errorf("the board is %v in a view %g tall", board.Scale, s.Camera.Height)
	}
	for source, want := range map[string]string{"x = 1, y = 1, rule = WireWorld\no!": "WireWorld", "x = 1, y = 1\nC!": "state 3"} {
		if _, err := Parse([]byte(source), "p.rle", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v", source, err)
		}
	}
}

func readAll(t *testing.T, pattern string) (text string) {
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text += string(data)
	}
	return text
}

func TestEveryKeyIsDocumentedAndHasItsDefault(t *testing.T) {
	docs, source := readAll(t, "../../docs/*.md"), readAll(t, "../*.go")
	seen := map[reflect.Type]bool{reflect.TypeFor[scene.Model](): true, reflect.TypeFor[scene.Background](): true, reflect.TypeFor[scene.ClipChoice](): true}
	var visit func(of reflect.Type)
	visit = func(of reflect.Type) {
		for of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice {
			of = of.Elem()
		}
		if of.Kind() != reflect.Struct || seen[of] || of.PkgPath() != sourceType.PkgPath() {
			return
		}
		seen[of] = true
		if !reflect.PointerTo(of).Implements(sourceType) && strings.Contains(source, "func New"+of.Name()+"() *") &&
			!slices.ContainsFunc(constructors, func(c reflect.Value) bool { return c.Type().Out(0) == reflect.PointerTo(of) }) {
			t.Errorf("scene.New%s is not among the constructors, so its table would lack its defaults", of.Name())
		}
		for _, f := range fieldsOf(of) {
			for _, key := range f.keys {
				forms := []string{"`" + key + "`", key + " = ", "[" + key + "]", "[" + key + ".", "." + key + "]"}
				if !slices.ContainsFunc(forms, func(form string) bool { return strings.Contains(docs, form) }) {
					t.Errorf("no page in docs/ names the key `%s` of scene.%s", key, of.Name())
				}
			}
			visit(of.Field(f.index).Type)
		}
	}
	visit(reflect.TypeFor[scene.Scene]())
	for _, name := range scene.SourceTypes() {
		visit(reflect.TypeOf(scene.NewSource(name)))
	}
}

func BenchmarkParse10000Objects(b *testing.B) {
	data := []byte("version = 1\n")
	for i := range 10000 {
		data = fmt.Appendf(data, "[object.o%d]\nshape = 'box'\nposition = [%d, 0.5, 0]\nmaterial.color = '#ff8000'\n", i, i)
	}
	for b.Loop() {
		if _, err := Parse(data, "s.toml", Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzParse(f *testing.F) {
	data, err := os.ReadFile(harbourPath)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Parse(data, "s.toml", Options{FS: os.DirFS("testdata")})
		if err == nil && s.Check() != nil || err != nil && !strings.HasPrefix(err.Error(), "s.toml:") {
			t.Fatalf("the scene fails its check, or the error has no place: %v", err)
		}
	})
}
