package texanim_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glslc"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

func shaderTexture(glsl string) (*scene.Texture, *scene.Shader) {
	s := scene.NewShader(glsl)
	s.Size = size(3, 1)
	return scene.NewTexture("s", s), s
}

func wantState(r *rig, want ...[4]float32) {
	r.Helper()
	if got := dump[[4]float32](r, "texture.s.state"); !slices.Equal(got[:len(want)], want) {
		r.Errorf("the state is %v, want %v", got, want)
	}
}

func TestAShaderSeesItsStateSourcesClockAndParameters(t *testing.T) {
	texture, s := shaderTexture(`vec4 shade(vec2 uv) {
		float passed = first ? floor(3 * uv.x) : previous(-1, 0).x + gain;
		return vec4(passed, round(255 * texture(source3, uv).r) + texture(source, uv).a, tick + round(time / dt), substep + after);
	}`)
	img := randomImage(size(1, 1))
	s.Source3, s.Params, s.Steps = data("d", img), map[string]float64{"gain": 10, "after": 0.5}, 2
	r := newRig(t, texture)
	wantState(r, [4]float32{})
	r.tick(1)
	s.Params["gain"] = 100
	r.tick(2)
	red := float32(img.Pix[0])
	wantState(r, [4]float32{411, red, 4, 1.5}, [4]float32{412, red, 4, 1.5}, [4]float32{410, red, 4, 1.5})
	if r.library.Stale() {
		t.Error("a parameter's value made it stale")
	}
}

func TestAShadersStateSurvivesEditsAndMistakes(t *testing.T) {
	texture, s := shaderTexture("vec4 shade(vec2 uv) { return previous(0, 0) + 1; }")
	r := newRig(t, texture)
	r.tick(2)
	for _, c := range []struct{ glsl, param, want string }{
		{"#version 450\r\nvec4 shade(vec2 uv) {\r\n  return oops;\r\n}", "fine", "texture.s: mine/a.glsl:3: 'oops'"},
		{"vec4 shade(vec2 uv) { return vec4(0); }", "vec4", "params.vec4: "},
		{"void main() {}", "fine", "mine/a.glsl: define vec4 shade"},
		{"float nothing;", "fine", "mine/a.glsl: define vec4 shade"},
		{"\x03\x02\x23\x07 cut short", "fine", "mine/a.glsl"},
	} {
		s.Code, s.Params = scene.ShaderCode{Path: "mine/a.glsl", Text: c.glsl}, map[string]float64{c.param: 1}
		if err := r.library.Declare(new(graph.Graph), []*scene.Texture{texture}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.glsl, err, c.want)
		}
		r.tick(1)
	}
	s.Code.Text = "vec4 shade(vec2 uv) { return first ? vec4(-1) : previous(0, 0) * 10; }"
	r.load(texture)
	r.tick(1)
	wantState(r, [4]float32{70, 70, 70, 70})
}

func TestShadersComeFromSceneFiles(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		gputest.Check(t, os.WriteFile(path, []byte(text), 0o600))
		return path
	}
	code, err := glslc.Run("-fshader-stage=frag", "-I", "../../shaders", "-o", "-",
		write("ready.glsl", "#include \"texanim/shader.glsl\"\nvec4 shade(vec2 uv) { return vec4(parameter(1)); }"))
	gputest.Check(t, err)
	write("ready.spv", string(code))
	write("own.glsl", "\ufeff#include \"twice.glsl\"\nvec4 shade(vec2 uv) { return vec4(twice(b)); }")
	included := write("twice.glsl", "float twice(float x) { return 2 * x; }")
	r := newRig(t)
	for key, want := range map[string]float32{`file = "ready.spv"`: 3, `file = "own.glsl"`: 6, `glsl = "vec4 shade(vec2 uv) { return vec4(a); }"`: 1} {
		var read []string
		s, err := file.Load(write("scene.toml", "version = 1\n[texture.s]\ntype = 'shader'\nsize = 1\nparams = {b = 2, a = 1}\n"+key),
			file.Options{OnRead: func(path string) { read = append(read, filepath.Clean(path)) }})
		gputest.Check(t, err)
		gputest.Check(t, file.Set(s, "texture.s.params.b=3"))
		r.load(s.Textures...)
		r.tick(1)
		wantState(r, [4]float32{want, want, want, want})
		if want == 6 && !(slices.Contains(read, included) && slices.Contains(read, filepath.Join(dir, "own.glsl"))) {
			t.Errorf("the files to watch are %q", read)
		}
	}
}

func TestAShaderShowsItsFirstStepBeforeAnyTick(t *testing.T) {
	texture, s := shaderTexture("vec4 shade(vec2 uv) { return vec4(first ? level : previous(0, 0).r + 0.2, 0, 0, 1); }")
	s.SRGB, s.Params = false, map[string]float64{"level": 0.2}
	blurred := scene.NewTexture("b", scene.NewBlur(texture))
	r := newRig(t, texture, blurred)
	wantRed := func(what string, want float64) {
		t.Helper()
		for _, name := range []string{"texture.s", "texture.b"} {
			if got := float64(dump[uint16](r, name)[0]) / math.MaxUint16; math.Abs(got-want) > 0.001 {
				t.Errorf("%s, %s has a red of %.3f, want %g", what, name, got, want)
			}
		}
	}
	wantRed("at first", 0.2)
	s.Params["level"] = 0.4
	wantRed("with another parameter", 0.4)
	r.tick(2)
	wantRed("after two ticks, as if there had been no frames", 0.6)
}

func TestAUsersOwnNamesTakeThePlaceOfTarns(t *testing.T) {
	r := newRig(t)
	for _, c := range []struct{ declarations, value, param string }{
		{"float time = 2.0; float hash = 4.0;", "time + seed + hash", "seed"},
		{"float time() { return 3.0; }\nuint hash(inout uint x) { return x; } uint four = 4u;", "time() + hash(four)", "a"},
		{"#define time 3.0\n#define seed 2\n#define hash(x) x", "time + seed * hash(2)", "a"},
		{"float hash(float x) { return x; }", "hash(7)", "a"},
		{"float hash(vec2 p) { return p.x; }", "hash(vec2(7)) + floor(unitFloat(hash(seed)))", "a"}, // beside tarn's
	} {
		texture, s := shaderTexture(c.declarations + "\nvec4 shade(vec2 uv) { return vec4(" + c.value + ", floor(random()), 0, 1); }")
		s.Params[c.param] = 1
		r.load(texture)
		r.tick(1)
		wantState(r, [4]float32{7, 0, 0, 1})
	}
}

func TestAShadertoyTextureHasItsInputsAndItsOriginAtTheBottomLeft(t *testing.T) {
	texture, s := shaderTexture(`
		vec3 shade(vec3 color) { return color; }
		void mainImage(out vec4 fragColor, in vec2 fragCoord) {
			float sizes = iResolution.y + 10.0 * iChannelResolution[1].x + iMouse.x;
			float clock = float(iFrame) + round(iTime / iTimeDelta) + round(iDate.w * iFrameRate);
			fragColor = vec4(shade(vec3(fragCoord.y, sizes, clock)), round(255.0 * texelFetch(iChannel1, ivec2(fragCoord), 0).r));
		}`)
	img := randomImage(size(3, 2))
	s.Size, s.SRGB, s.Source2 = size(1, 2), false, data("d", img)
	r := newRig(t, texture)
	r.tick(3)
	wantState(r, [4]float32{1.5, 32, 6, float32(img.Pix[0])}, [4]float32{0.5, 32, 6, float32(img.Pix[img.Stride])})

	// Colours arrive as sRGB values and leave as those, so a copy has the source's linear colour.
	ramp, source := shaderTexture("vec4 shade(vec2 uv) { return vec4(0.1 * (tick + 1), uv.y, 0, 1); }")
	ramp.Name, source.Size = "ramp", size(1, 2)
	texture, s = shaderTexture("void mainImage(out vec4 c, vec2 p) { c = vec4(texture(iChannel0, p / iResolution.xy).rg, p.y > 1.0 ? 0.5 : 3.0, 0); }")
	s.Size, s.Source = size(1, 2), ramp
	r = newRig(t, texture)
	r.tick(2)
	for c, want := range [...]float64{0.2, 0.25, math.Pow((0.5+0.055)/1.055, 2.4), 1} {
		if got := dump[[4]float32](r, "texture.s.state")[0][c]; math.Abs(float64(got)-want) > 0.001 {
			t.Errorf("channel %d of the top texel is %.4f, want %.4f", c, got, want)
		}
	}
	if blue := dump[[4]float32](r, "texture.s.state")[1][2]; math.Abs(float64(blue)-1) > 0.001 {
		t.Errorf("a value of 3 became %g, and a screen would clip it", blue)
	}
}
