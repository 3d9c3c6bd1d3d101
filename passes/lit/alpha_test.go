package lit_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// painted is an sRGB texture with a colour for each texel.
func painted(width, height int, at func(x, y int) color.NRGBA) *scene.Texture {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		img.SetNRGBA(i%width, i/width, at(i%width, i/width))
	}
	return scene.NewTexture("", scene.NewImage(img))
}

// bars has columns of opaque red, with clear green between them.
func bars(side int) *scene.Texture {
	return painted(side, side, func(x, _ int) color.NRGBA {
		return [...]color.NRGBA{{255, 0, 0, 255}, {0, 255, 0, 0}}[x%2]
	})
}

func meanOf(frame rendertest.Light) (mean vec) {
	frame.Each(func(x, y int) { mean = mean.Add(frame.At(x, y).Mul(1 / float64(len(frame.Pixels)))) })
	return mean
}

func TestClearTexelsTintNothing(t *testing.T) {
	rig := rendertest.New(t, scene.New(), 16, 16)
	check := func(what string, s *scene.Scene) {
		t.Helper()
		if mean := meanOf(rig.Show(s).After(1.0 / 60).Light()); !(mean[0] > 0.02 && mean[1] < 0.002*mean[0]) {
			t.Errorf("%s: the mean light is %.3f, want red alone", what, mean)
		}
	}
	shader := scene.NewShader("vec4 shade(vec2 uv) { return int(gl_FragCoord.x) % 2 == 0 ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 0); }")
	smoothed := scene.NewConvolve(bars(64))
	smoothed.Kernel = [][]float64{{0.25, 0.5, 0.25}}
	for name, texture := range map[string]*scene.Texture{
		"minified": bars(256), "magnified": bars(4), "a shader": scene.NewTexture("", shader),
		"blurred": scene.NewTexture("", scene.NewBlur(bars(64))), "convolved": scene.NewTexture("", smoothed),
	} {
		for _, alpha := range []string{"blend", "additive", "mask"} {
			s := rendertest.Scene(t, tabletop+"object.it.material = { unlit = true, alpha_cutoff = 0.3 }", "object.it.material.alpha="+alpha)
			s.Objects[0].Material.ColorMap.Texture = texture
			check(name+", "+alpha, s)
		}
		s := rendertest.Scene(t, "particles.p = { count = 1, size = 4, gravity = [0, 0, 0] }")
		s.Particles[0].Texture = texture
		check(name+", as a sprite", s)

		s = rendertest.Scene(t, tabletop+"object.it.material = { shading = 'phong', specular = [0, 0, 0] }")
		s.Projectors = []*scene.Projector{scene.NewProjector("", texture)}
		check(name+", as a slide", s)
	}
}

func TestAlphaWeighsColourOnlyWhereItMeansCoverage(t *testing.T) {
	texture := painted(64, 64, func(x, _ int) color.NRGBA { return [...]color.NRGBA{{255, 0, 0, 255}, {0, 255, 0, 51}}[x%2] })
	s := rendertest.Scene(t, tabletop+"object.it.material.unlit = true")
	s.Objects[0].Material.ColorMap.Texture = texture
	rig := rendertest.New(t, s, 8, 8)
	for _, c := range []struct {
		alpha string
		want  vec
	}{{"opaque", vec{0.5, 0.5, 0}}, {"blend", vec{0.5, 0.1, 0}}, {"premultiplied", vec{0.5, 0.5, 0}}} {
		near(t, c.alpha, rig.Set("object.it.material.alpha="+c.alpha).Light().Middle(), c.want, 0.03)
	}

	rig.Set("object.it.material.alpha=blend")
	source := texture.Source.(*scene.Image)
	for _, alpha := range []uint8{255, 0, 255} {
		for i := 7; i < 4*64*64; i += 8 {
			source.Image.(*image.NRGBA).Pix[i] = alpha
		}
		source.Revision++
		near(t, fmt.Sprint("revised to an alpha of ", alpha), rig.Light().Middle(), vec{0.5, float64(alpha) / 510, 0}, 0.03)
	}
}

func TestACutOutCoversAsMuchFromAnyDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alphas := func(width, height int, at func(x, y int) float64) *scene.Texture {
		return painted(width, height, func(x, y int) color.NRGBA { return color.NRGBA{255, 255, 255, uint8(255 * at(x, y))} })
	}
	leaves := func(share float64) func(x, y int) float64 {
		return func(_, _ int) float64 { return math.Floor(random.Float64() + share) }
	}
	rig := rendertest.New(t, scene.New(), 48, 48)
	for name, c := range map[string]struct {
		texture               *scene.Texture
		cutoff, opacity, want float64
	}{
		"sparse leaves":     {alphas(256, 256, leaves(0.3)), 0.5, 1, 0.3},
		"dense leaves":      {alphas(200, 150, leaves(0.7)), 0.5, 1, 0.7},
		"a low cutoff":      {alphas(256, 256, leaves(0.15)), 0.1, 1, 0.15},
		"a fence":           {alphas(256, 256, func(x, _ int) float64 { return float64(x % 4 / 3) }), 0.5, 1, 0.25},
		"soft, and fainter": {alphas(256, 256, func(_, _ int) float64 { return random.Float64() }), 0.4, 0.5, 0.2},
	} {
		s := rendertest.Scene(t, tabletop+"object.it.material = { unlit = true, alpha = 'mask' }")
		m := s.Objects[0].Material
		m.ColorMap.Texture, m.AlphaCutoff, m.Opacity = c.texture, c.cutoff, c.opacity
		for _, m.UVScale = range [][2]float64{{0.75, 0.75}, {1.1, 1.1}, {3.3, 3.3}, {20.3, 20.3}, {301, 301}, {0.7, 5.3}} {
			if got := meanOf(rig.Show(s).Light())[0]; math.Abs(got-c.want) > 0.06 {
				t.Errorf("%s, repeated %v times, covers %.3f, want %g", name, m.UVScale, got, c.want)
			}
		}
	}
}

func TestACutOutThatPixelsResolveKeepsItsEdge(t *testing.T) {
	s := rendertest.Scene(t, tabletop+"object.it.material = { unlit = true, alpha = 'mask' }")
	s.Objects[0].Material.ColorMap.Texture = painted(512, 512, func(x, y int) color.NRGBA {
		if math.Hypot(float64(x)-255.5, float64(y)-255.5) < 200 {
			return color.NRGBA{255, 255, 255, 255}
		}
		return color.NRGBA{}
	})
	frame := rendertest.New(t, s, 40, 40).Light()
	frame.Each(func(x, y int) {
		inside := 200*40.0/512 - math.Hypot(float64(x)-19.5, float64(y)-19.5)
		if math.Abs(inside) > 0.2 && (frame.At(x, y)[0] > 0.5) != (inside > 0) {
			t.Errorf("pixel %d, %d is %.2f pixels inside the disc, and shows %.2f", x, y, inside, frame.At(x, y)[0])
		}
	})
}
