package lit_test

import (
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/glslc"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// differingPixels counts those in some rows with a channel that differs by more than 0.01 and 2%.
func differingPixels(a, b rendertest.Light, firstRow int) (count int) {
	a.Each(func(x, y int) {
		difference := a.At(x, y).Sub(b.At(x, y))
		if y >= firstRow && !(difference.Len() <= 0.01+0.02*a.At(x, y).Len()) {
			count++
		}
	})
	return count
}

func TestAShaderThatSetsConstantsEqualsTheSameKeys(t *testing.T) {
	// The horizon is the middle row, so the lower half shows the ball only in the water's mirror.
	const world = `
camera = { position = [0, 0.3, 5], target = [0, 0.3, 0] }
water.agitation = 0
fog.density = 0.05
render.ambient = [0.2, 0.2, 0.2]
light.sun = { type = "sun", position = [1, 2, 3], shadow = false }
object.ball = { shape = "sphere", position = [0, 1.1, 0], scale = 1.4 }
`
	const keys = "color = [0.9, 0.2, 0.1], metallic = 0.5, roughness = 0.3, emissive = [0, 2, 0]"
	const code = "s.color = vec3(0.9, 0.2, 0.1); s.metallic = 0.5; s.roughness = rough; s.emissive = vec3(0, 2, 0);"
	for _, c := range []struct {
		tuning            tarn.Tuning
		shared, key, glsl string
	}{
		{tarn.TuningSoftware, "", "", ""},
		{tarn.TuningGPU, "shading = 'toon',", ", opacity = 0.6", "s.opacity = 0.6;"},
	} {
		var rig *rendertest.Rig
		draw := func(material string) rendertest.Light {
			s := rendertest.Scene(t, world, "object.ball.material={"+material+"}")
			if rig == nil {
				rig = rendertest.NewWith(t, s, tarn.Options{Width: 48, Height: 48, Tuning: c.tuning, Quality: tarn.QualityMedium})
			}
			return rig.Show(s).Light()
		}
		byKeys := draw(c.shared + keys + c.key)
		byShader := draw(c.shared + "params.rough = 0.3, glsl = 'void surface(inout Surface s) {" + code + c.glsl + "}'")
		if wrong := differingPixels(byKeys, byShader, 0); wrong > 0 {
			t.Errorf("%+v: %d pixels differ", c, wrong)
		}
		if mirrored := differingPixels(byShader, rig.Set("object.ball.hidden=true").Light(), 25); mirrored < 50 {
			t.Errorf("%+v: only %d pixels of the water show the ball", c, mirrored)
		}
	}
}

// wall fills an orthographic view that is 4 m square, far from the world's origin.
const wall = `
camera = { position = [100, 50, 5], target = [100, 50, 0], height = 4 }
object.wall = { shape = "plane", position = [100, 50, 0], rotation = [90, 0, 0], scale = 4, material.unlit = true }
`

func TestASurfaceShaderReadsItsPlaceItsSourcesAndTheTime(t *testing.T) {
	s := rendertest.Scene(t, wall)
	gray := image.NewGray(image.Rect(0, 0, 1, 1))
	gray.Pix[0] = 51
	data := scene.NewImage(gray)
	data.SRGB = false
	shader := scene.NewMaterialShader(`void surface(inout Surface s) {
		vec3 clock = vec3(time, cycle(0.5), texture(source2, s.uv).r + texture(source, s.uv).a);
		switch (int(shown)) {
		case 0: s.color *= s.position - vec3(98, 48, 0); break;
		case 1: s.color *= s.local + 0.5; break;
		case 2: s.color *= vec3(s.uv, gl_FragCoord.x); break;
		default: s.color *= clock;
		}
	}`)
	shader.Source2, shader.Params["shown"] = scene.NewTexture("", data), 0
	s.Objects[0].Material.Shader = shader
	s.Objects[0].Material.Color = scene.Color{2, 2, 2}
	rig := rendertest.New(t, s, 4, 4).After(2.5)
	gray = image.NewGray(gray.Rect)
	gray.Pix[0] = 255
	white := scene.NewTexture("", scene.NewImage(gray))
	for _, mapping := range []string{"uv", "box"} {
		rig.Set("object.wall.material.mapping=" + mapping)
		if mapping == "box" { // with a sampler left for only one of the sources
			maps := s.Objects[0].Material.Maps()
			for _, each := range maps[:len(maps)-1] {
				each.Texture = white
			}
		}
		for shown, want := range []vec{{3.5, 2.5, 0}, {0.875, 0.5, 0.375}, {0.875, 0.375, 3.5}, {2.5, 0.25, 0.2}} {
			shader.Params["shown"] = float64(shown)
			rendertest.Near(t, fmt.Sprint(mapping, " mapping, input ", shown), rig.Light().At(3, 1), want.Mul(2), 0.005)
		}
	}
}

// A linear displacement is a change of scale, which the engine has by other means.
func TestADisplacedMeshIsLitAsTheShapeThatItBecomes(t *testing.T) {
	const stretch = `material = { glsl = "vec3 displace(vec3 p, vec3 n) { return p * vec3(2, 0.5, 1); }" }`
	const world = `
camera.position = [0, 1.5, 2.5]
light.sun = { type = "sun", position = [1, 2, 3], shadow = false }
texture.hill = { type = "heights", size = 9, stamp = [{ depth = -0.4, radius = 0.5 }] }
`
	rig := rendertest.NewWith(t, scene.New(), tarn.Options{Width: 48, Height: 48, Tuning: tarn.TuningSoftware})
	for _, keys := range []string{`shape = "sphere"`, `shape = "terrain", heights = "hill"`, `shape = "box", wave.height = 0.1`} {
		draw := func(more string) rendertest.Light {
			return rig.Show(rendertest.Scene(t, world+"object.it = {"+keys+","+more+"}")).Light()
		}
		plain, scaled, displaced := draw("scale = 1"), draw("scale = [2, 0.5, 1]"), draw(stretch)
		if wrong, changed := differingPixels(scaled, displaced, 0), differingPixels(plain, displaced, 0); wrong > 4 || changed < 200 {
			t.Errorf("%s: %d pixels differ from the scaled mesh's, and %d from the plain one's", keys, wrong, changed)
		}
	}
}

func TestAClothTakesAShader(t *testing.T) {
	const world = "camera = { position = [0, 0, 3] }\n[cloth.flag]\ngrid = [4, 4]\nmaterial.unlit = true\n"
	rig := rendertest.New(t, rendertest.Scene(t, world, "cloth.flag.position=[0.5, 0, 0]", "cloth.flag.material.color=[0, 1, 0]"), 32, 32)
	want := rig.Light()
	got := rendertest.New(t, rendertest.Scene(t, world+`material.glsl = """
		void surface(inout Surface s) { s.color = vec3(0, 1, 0); }
		vec3 displace(vec3 p, vec3 n) { return p + vec3(0.5, 0, 0); }"""`, "cloth.flag.position=[0, 0, 0]"), 32, 32).Light()
	empty := rig.Show(scene.New()).Light()
	if wrong, covered := differingPixels(want, got, 0), differingPixels(want, empty, 0); wrong > 0 || covered < 50 {
		t.Errorf("%d of %d pixels differ", wrong, covered)
	}
}

func TestWhatIsDisplacedIntoViewIsNotCulled(t *testing.T) {
	s := rendertest.Scene(t, wall, "object.wall.position=[500, 50, 0]",
		`object.wall.material.glsl="vec3 displace(vec3 p, vec3 n) { return p - vec3(100, 0, 0); }"`)
	rig := rendertest.New(t, s, 4, 4)
	for _, c := range []struct{ bound, want float64 }{{0, 1}, {1, 0}, {100, 1}} {
		s.Objects[0].Material.Shader.MaxDisplacement = c.bound
		rendertest.Near(t, fmt.Sprint("with a bound of ", c.bound), rig.Light().Middle(), rendertest.Gray(c.want), 0.01)
	}
}

func TestMotionVectorsFollowADisplacement(t *testing.T) {
	s := rendertest.Scene(t, wall, "object.wall.material.params.down=0",
		`object.wall.material.glsl="vec3 displace(vec3 p, vec3 n) { return p + vec3(0.5 * time, 0, down); }"`)
	rig := rendertest.New(t, s, prepassSide, prepassSide)
	draw := readPrepass(t, rig)
	draw()
	rig.After(0.2)
	s.Objects[0].Material.Shader.Params["down"] = 0.05
	// The wall is as wide as the image, so its own units are the image's.
	for _, want := range [][2]float64{{0.1, 0.05}, {0, 0}} {
		got := draw()[prepassSide*prepassSide/2+prepassSide/2].Velocity
		if math.Hypot(float64(got[0])-want[0], float64(got[1])-want[1]) > 1e-3 {
			t.Errorf("the motion is %v, want %v", got, want)
		}
	}
}

func TestFramesWithUsersShadersAllocateNothing(t *testing.T) {
	s := rendertest.Scene(t, wall+`
texture.toy = { type = "shader", size = 2, glsl = "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p); }" }
post.toy.glsl = "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p); }"`,
		"object.wall.material.source=toy", "object.wall.material.params.rise=0",
		`object.wall.material.glsl="vec3 displace(vec3 p, vec3 n) { return p + rise * texture(source, p.xz).r * n; }"`)
	rig := rendertest.New(t, s, 4, 4)
	rig.Profile(false) // which allocates stopwatches
	frame := func() {
		s.Objects[0].Material.Shader.Params["rise"] += 0.001
		s.Objects[0].Material.Color[0] *= 0.99
		gputest.Check(t, rig.After(1.0/60).Draw())
	}
	for range 10 {
		frame()
	}
	if allocations := testing.AllocsPerRun(20, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %g times", allocations)
	}
}

func TestAMaterialsShaderComesFromFilesAndOutlivesMistakes(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		gputest.Check(t, os.WriteFile(path, []byte(text), 0o600))
		return path
	}
	load := func(name string) *scene.Scene {
		s, err := file.Load(write("scene.toml", "version = 1"+wall), file.Options{})
		gputest.Check(t, err)
		gputest.Check(t, file.SetIn(s, dir, file.Options{}, "object.wall.material={ params.red = 0.5, shader = '"+name+"' }"))
		return s
	}
	code, err := glslc.Run("-fshader-stage=frag", "-I", "../../shaders", "-o", "-", write("ahead.glsl",
		"#define HAS_SURFACE\n#include \"user/material.glsl\"\nvoid surface(inout Surface s) { s.color = vec3(parameter(0), 1, 0); }"))
	gputest.Check(t, err)
	write("ahead.spv", string(code))
	rig := rendertest.New(t, load("ahead.spv"), 4, 4)
	rendertest.Near(t, "compiled ahead", rig.Light().Middle(), vec{0.5, 1, 0}, 0.01)

	write("paint.glsl", "#include \"inner.glsl\"")
	write("inner.glsl", "void surface(inout Surface s) { s.color = vec3(red, 0, 1); }")
	rig.Show(load("paint.glsl"))
	for glsl, want := range map[string]string{
		"void surface(inout Surface s) {\n\n  s.colour = vec3(1);\n}":         "inner.glsl:3: 'colour'",
		"vec3 displace(vec3 p, vec3 n) { if (p.x > 0.0) discard; return p; }": "a vertex cannot be discarded",
		"float nothing;": "paint.glsl: define void surface",
		"vec3 displace(vec3 p, vec3 n) { return dFdx(p); }":                                         "displace: it runs for vertices",
		"uniform sampler2D mine; vec3 displace(vec3 p, vec3 n) { return texture(mine, p.xy).xyz; }": `nothing feeds its sampled image "mine"`,
	} {
		write("inner.glsl", glsl)
		if err := rig.SetScene(load("paint.glsl")); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), `"wall"`) {
			t.Errorf("%q: got %v, want %s", glsl, err, want)
		}
		rendertest.Near(t, "the last good shader", rig.Light().Middle(), vec{0.5, 0, 1}, 0.01)
	}
	rig.Scene().Objects[0].Material.Shader.Params["red"] = math.NaN()
	if err := rig.Draw(); err == nil || !strings.Contains(err.Error(), "object.wall.material.params.red") {
		t.Errorf("a parameter that is NaN gave %v", err)
	}
	rig.Scene().Objects[0].Material.Shader = nil
	rendertest.Near(t, "with no shader", rig.Light().Middle(), vec{1, 1, 1}, 0.01)
}
