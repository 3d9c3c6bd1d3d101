package post_test

import (
	"image"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
)

// sparks are four additive particles in one place, on a gray ground.
const sparks = `
camera = { position = [0, 0, 10], height = 6.4 }
render = { tonemap = "none", background = [0.18, 0.18, 0.18] }
particles.spark = { count = 4, gravity = [0, 0, 0], size = 0.4, color = [30000, 30000, 30000] }
`

func countPixels(img *image.NRGBA, matches func(red uint8) bool) (count int) {
	for i := 0; i < len(img.Pix); i += 4 {
		if matches(img.Pix[i]) {
			count++
		}
	}
	return count
}

// Lavapipe clamps what overflows a half float. SwiftShader rounds it to infinity, and `make test-drivers` runs there.
func TestOverflowingLightStaysWhereItIs(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, sparks), 63, 63)
	for name, sets := range map[string][]string{
		"one particle":  {"particles.spark.count=1", "particles.spark.color=[1e6, 1e6, 1e6]"},
		"their sum":     {},
		"multisampled":  {"render.msaa=4"},
		"accumulated":   {"render.accumulate=4"},
		"auto exposure": {"render.auto_exposure=true"},
	} {
		img := rig.Show(rendertest.Scene(t, sparks+"[bloom]", sets...)).DrawImage()
		white := countPixels(img, func(red uint8) bool { return red == 255 })
		black := countPixels(img, func(red uint8) bool { return red < 64 })
		// The spark covers 13 pixels, and its glow a few times that.
		if white < 9 || white > 100 || black > 0 {
			t.Errorf("%s: %d pixels are white and %d dark, want a small white spot on gray", name, white, black)
		}
	}
}

func TestOverflowingLightIsExposedAsTheLargestHalfFloat(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, sparks, "render.exposure=1e-5"), 63, 63)
	for _, set := range []string{"render.accumulate=1", "render.accumulate=4"} {
		got := linear(rig.Set(set).DrawImage().NRGBAAt(31, 31).R)
		rendertest.Near(t, set, rendertest.Gray(got), rendertest.Gray(0.65504), 0.02)
	}
}
