package post_test

import (
	"image/color"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
)

// cutOut is an orange square of 0.25 m², turned so that its edges cut pixels, in a view of 1 m².
const cutOut = `
camera = { position = [0, 3, 0], up = [0, 0, -1], height = 1 }
render = { transparent = true, background = [0, 0, 1], tonemap = "none" }
object.card = { shape = "plane", scale = 0.5, rotation = [0, 20, 0], material = { unlit = true, color = [1, 0.214, 0] } }
`

func isOrange(c color.NRGBA) bool { return c.R >= 253 && c.G >= 125 && c.G <= 130 && c.B <= 1 }

func TestATransparentFramesAlphaIsCoverageAndItsEdgesKeepTheirColour(t *testing.T) {
	const side = 48
	for _, settings := range [][]string{
		{"render.msaa=4"}, {"render.fxaa=true"}, {"render.taa=true"}, {"render.accumulate=8"}, {"render.msaa=4", "render.scale=0.5"},
	} {
		rig := rendertest.New(t, rendertest.Scene(t, cutOut, settings...), side, side)
		for range 6 {
			rig.DrawImage()
		}
		img := rig.DrawImage()
		area, edges := 0.0, 0
		for i := range side * side {
			c := img.NRGBAAt(i%side, i/side)
			area += float64(c.A) / 255 / (side * side)
			if c.A > 0 && c.A < 255 {
				edges++
			}
			if c.A > 0 && !isOrange(c) || c.A == 0 && c != (color.NRGBA{}) {
				t.Fatalf("%s: pixel %d is %v", settings, i, c)
			}
		}
		if math.Abs(area-0.25) > 0.005 || edges < side {
			t.Errorf("%s: it covers %.3f, with %d pixels in part", settings, area, edges)
		}
	}
}

func TestTranslucentThingsAreStraightInTheFrameAndPremultipliedInItsLight(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, cutOut, "object.card.material.opacity=0.25"), 16, 16)
	if got := rig.DrawImage().NRGBAAt(8, 8); !isOrange(got) || got.A != 64 {
		t.Errorf("the frame has %v", got)
	}
	light := rig.Light()
	if got := light.Pixels[8*16+8]; got[0] != 0.25 || got[3] != 0.25 || light.Pixels[0] != [4]float32{} {
		t.Errorf("its light is %v, and %v in the corner", got, light.Pixels[0])
	}
	if got := rig.Set("object.card.material.color=[8, 8, 8]").DrawImage().NRGBAAt(8, 8); got.A != 64 {
		t.Errorf("a bright one has %v", got)
	}
}

func TestGlowOverBlackLooksAsOnABlackBackground(t *testing.T) {
	for _, settings := range [][]string{
		{"bloom.strength=0.5", "object.card.material.color=[9, 4, 1]"}, {"object.card.material.alpha=additive", "object.card.material.opacity=0.3"},
	} {
		rig := rendertest.New(t, rendertest.Scene(t, cutOut, append(settings, "render.tonemap=aces")...), 48, 48)
		clear := rig.DrawImage()
		black := rig.Set("render.transparent=false", "render.background=[0, 0, 0]").DrawImage()
		glowing := 0
		for i := 0; i < len(clear.Pix); i += 4 {
			alpha := float64(clear.Pix[i+3]) / 255
			if alpha > 0.1 && alpha < 0.9 {
				glowing++
			}
			for c := range 3 {
				if got := float64(clear.Pix[i+c]) * alpha; math.Abs(got-float64(black.Pix[i+c])) > 1.5 {
					t.Fatalf("%s: pixel %d is %v, and on black %v", settings, i/4, clear.Pix[i:i+4], black.Pix[i:i+4])
				}
			}
		}
		if glowing < 100 {
			t.Errorf("%s: only %d pixels glow", settings, glowing)
		}
	}
}

func TestAShadowCatchersAlphaIsTheShareOfLightThatItLoses(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, cutOut+`
object.floor = { shape = "plane", position = [0, -1, 0], scale = 8, material.shadow_catcher = true }
light.sun = { type = "sun", position = [-1, 1, 0], intensity = 4.4429 }`, // so that white reflects 1
		"camera.height=4", "render.ambient=[0.25, 0.25, 0.25]"), 64, 64)
	for _, technique := range []string{"map", "planar", "volume"} {
		if technique == "volume" {
			rig.Set("object.card.shape=box")
		}
		img := rig.Set("light.sun.shadow_technique=" + technique).DrawImage()
		shadowed, open := img.NRGBAAt(48, 32), img.NRGBAAt(12, 12)
		if shadowed != (color.NRGBA{A: 204}) || open != (color.NRGBA{}) {
			t.Errorf("%s: the shadow is %v, and the open floor %v", technique, shadowed, open)
		}
	}
	rig.Set("light.sun.intensity=0", "render.ambient_occlusion=true", "object.card.position=[0, -0.75, 0]", "object.card.rotation=[0, 0, 0]")
	img := rig.DrawImage()
	if beside, far := img.NRGBAAt(37, 32), img.NRGBAAt(4, 4); beside.A < 20 || beside.R != 0 || far.A > 5 {
		t.Errorf("beside the box it is %v, and far from it %v", beside, far)
	}
}
