package lit_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// painted is an sRGB texture with a colour for each texel.
func painted(width, height int, at func(x, y int) color.NRGBA) *scene.Texture {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		picture.SetNRGBA(i%width, i/width, at(i%width, i/width))
	}
	return scene.NewTexture("", scene.NewImage(picture))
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
