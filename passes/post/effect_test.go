package post_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glslc"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

func TestEffectsRunInOrderOnEitherSideOfToneMapping(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
render = { background = [4, 4, 4], tonemap = "none", exposure = 0.5, scale = 0.5 }
post.z = { after_tonemap = true, glsl = "vec4 shade(vec2 uv) { return 1.0 - texture(frame, uv); }" }
post.y = { params.less = 3, glsl = "vec4 shade(vec2 uv) { return texture(frame, uv) - less; }" }
post.x = { glsl = "vec4 shade(vec2 uv) { return 0.5 * texture(frame, uv); }" }
post.w = { after_tonemap = true, glsl = "vec4 shade(vec2 uv) { return 0.5 * texture(frame, uv); }" }`), 4, 4)
	for _, less := range []float64{3, 2} {
		rig.Scene().PostEffects[1].Params["less"] = less
		light := 0.5 * (4 - less)
		rendertest.Near(t, "the light", rig.Light().Middle(), rendertest.Gray(light), 0.01)
		got, want := rig.DrawImage().NRGBAAt(3, 3), 0.5*(255-encoded(0.5*light))
		if math.Abs(float64(got.G)-want) > 1 || got.A != 255 {
			t.Errorf("the pixel is %v, want an opaque gray of %.1f", got, want)
		}
	}
	rig.Scene().PostEffects = nil
	rendertest.Near(t, "with none", rig.Light().Middle(), rendertest.Gray(4), 0.01)
}

func TestAnEffectReadsDepthAndNormals(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [10, 3, 2], target = [10, 2, 0] }
object.ball = { shape = "sphere", position = [10, 2, 0], material.unlit = true }
post.show.glsl = "vec4 shade(vec2 uv) { return vec4(depthAt(uv), positionAt(uv).yx - vec2(0, 8), 1); }"`), 16, 16)
	hasPrepass := func() bool {
		plan, err := rig.Plan()
		gputest.Check(t, err)
		return slices.ContainsFunc(plan.Steps, func(s graph.Step) bool { return s.Name == "lit/prepass" && !s.Culled })
	}
	light, center := rig.Light(), mgl64.Vec3{10, 2, 0}
	normal, _ := light.Ray(9, 6).Sphere(center, 0.5)
	point, camera := center.Add(normal.Mul(0.5)), light.Camera
	depth := point.Sub(camera.Position).Dot(camera.Target.Sub(camera.Position).Normalize())
	rendertest.Near(t, "the depth and the position", light.At(9, 6), mgl64.Vec3{depth, point[1], point[0] - 8}, 0.005)
	if light.At(0, 0)[0] < 60000 || hasPrepass() {
		t.Errorf("the background's depth is %g; there is a prepass: %v", light.At(0, 0)[0], hasPrepass())
	}
	light = rig.Set(`post.show.glsl="vec4 shade(vec2 uv) { return vec4(normalAt(uv) + 1.0, 1); }"`).Light()
	rendertest.Near(t, "the normal", light.At(9, 6), normal.Add(rendertest.Gray(1)), 0.02)
	rendertest.Near(t, "the background's", light.At(0, 0), rendertest.Gray(1), 0.001)
}

func TestShadertoyEffectsSeeSRGBValuesFromTheBottomLeft(t *testing.T) {
	s := rendertest.Scene(t, card, "object.card.scale=[20, 1, 3.2]", "object.card.position=[0, 1.6, 0]", "object.card.material.color=[0.2, 0.2, 0.2]")
	twoRows := image.NewNRGBA(image.Rect(0, 0, 1, 2))
	twoRows.SetNRGBA(0, 0, color.NRGBA{R: 100, A: 255})
	twoRows.SetNRGBA(0, 1, color.NRGBA{R: 200, A: 255})
	effect := scene.NewPostEffect("toy", `void mainImage(out vec4 fragColor, in vec2 fragCoord) {
		vec2 uv = fragCoord / iResolution.xy;
		float frame = texture(iChannel0, uv).r + texelFetch(iChannel0, ivec2(0), 0).r;
		fragColor = vec4(0.5 * frame, uv.y * dFdy(gl_FragCoord.y), iTime * texelFetch(iChannel1, ivec2(0), 0).r, 0);
	}`)
	effect.Source = scene.NewTexture("", scene.NewImage(twoRows))
	s.PostEffects = append(s.PostEffects, effect)
	rig := rendertest.New(t, s, 4, 4).After(2)
	rendertest.Near(t, "blue above 1", rendertest.Gray(rig.Light().Middle()[2]), rendertest.Gray(math.Pow((2*200.0/255+0.055)/1.055, 2.4)), 0.02)
	effect.Code.Text = strings.Replace(effect.Code.Text, "iTime", "0.25 * iTime", 1)
	for _, effect.AfterTonemap = range []bool{false, true} {
		img := rig.DrawImage()
		for row, want := range map[int]mgl64.Vec3{0: {0.5 * encoded(0.2), 255 * 0.875, 100}, 3: {0, 255 * 0.125, 100}} {
			got := img.NRGBAAt(1, row)
			if (mgl64.Vec3{float64(got.R), float64(got.G), float64(got.B)}).Sub(want).Len() > 1.5 || got.A != 255 {
				t.Errorf("after tone mapping: %v; row %d has %v, want %.1f", effect.AfterTonemap, row, got, want)
			}
		}
	}
}

func TestAnEffectCanBeCompiledAheadAndOutlivesMistakes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ahead.glsl")
	gputest.Check(t, os.WriteFile(path, []byte(`#include "user/post.glsl"
		#include "user/shadertoy.glsl"
		void mainImage(out vec4 color, vec2 pixel) { color = vec4(parameter(0)); }`), 0o600))
	code, err := glslc.Run("-fshader-stage=frag", "-I", "../../shaders", "-o", "-", path)
	gputest.Check(t, err)
	sceneWith := func(path, text string) *scene.Scene {
		s := scene.New()
		s.PostEffects = []*scene.PostEffect{{Name: "e", Code: scene.ShaderCode{Path: path, Text: text}, Params: map[string]float64{"a": 1}}}
		return s
	}
	rig := rendertest.New(t, sceneWith("ahead.spv", string(code)), 2, 2)
	for glsl, want := range map[string]string{
		"vec4 shade(vec2 uv) {\n  return oops;\n}":                                  "post.e: grade.glsl:2: 'oops'",
		"void mainImage(out vec4 c, vec2 p) {\n\n  c = vec4(iTime, oops);\n}":       "post.e: grade.glsl:3: 'oops'",
		"uniform sampler2D mine; vec4 shade(vec2 uv) { return texture(mine, uv); }": fmt.Sprintf("%q", "mine"),
	} {
		if err := rig.SetScene(sceneWith("grade.glsl", glsl)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", glsl, err, want)
		}
		rendertest.Near(t, "the last good effect", rig.Light().Middle(), rendertest.Gray(1), 0.01)
	}
}
