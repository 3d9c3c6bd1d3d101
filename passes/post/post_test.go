package post_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
)

// card is a white square, 10 pixels to the metre in an image 64 tall.
const card = `
camera = { position = [0, 0, 10], height = 6.4 }
render.tonemap = "none"
object.card = { shape = "plane", rotation = [90, 0, 0], material.unlit = true }
`

func linear(encoded uint8) float64 {
	if v := float64(encoded) / 255; v > 0.04045 {
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	return float64(encoded) / 255 / 12.92
}

// On a gray, ACES's two matrices cancel and leave its curve.
func TestExposureAndTheFilmicCurve(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, "render.background = [0.18, 0.18, 0.18]"), 2, 2)
	for _, exposure := range []float64{0.25, 1, 4, 30} {
		x := 0.18 * exposure / 0.6
		want := (x*(x+0.0245786) - 0.000090537) / (x*(0.983729*x+0.432951) + 0.238081)
		got := linear(rig.Set(fmt.Sprint("render.exposure=", exposure)).DrawImage().Pix[1])
		rendertest.Near(t, fmt.Sprint("exposure ", exposure), rendertest.Gray(got), rendertest.Gray(want), 0.03)
	}
}

func TestBloomSpreadsItsShareOfWhatIsTooBright(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, card+"bloom.strength = 0.5", "object.card.scale=0.6"), 128, 128)
	for _, brightness := range []float64{0.9, 3} {
		img := rig.Set(fmt.Sprintf("object.card.material.color=[%g, %[1]g, %[1]g]", brightness)).DrawImage()
		light, glow := rig.Light(), 0.0
		light.Each(func(x, y int) {
			if light.At(x, y)[0] == 0 {
				glow += linear(img.NRGBAAt(x, y).R)
			}
		})
		// Some of it stays on the card, where the image is clipped.
		if all := 0.5 * max(brightness-1, 0) * 12 * 12; glow > all || glow < 0.4*all {
			t.Errorf("at %g, the glow around the card adds up to %.1f of %.1f", brightness, glow, all)
		}
	}
}

// The error is against each pixel's exact coverage by a slanted edge.
func TestEachAntialiasingCutsTheErrorOfAnEdge(t *testing.T) {
	errorWith := func(set string) (total float64) {
		s := rendertest.Scene(t, card, "object.card.scale=40", "object.card.rotation=[90, 0, 10]", set)
		s.Objects[0].Position = s.Objects[0].Rotation.Rotate(mgl64.Vec3{0, 0, 20})
		img := rendertest.New(t, s, 64, 64).DrawImage()
		for i := range 64 * 64 {
			covered := 0.0
			for j := range 16 {
				edge := 32 - (float64(i%64)+(float64(j)+0.5)/16-32)*math.Tan(10*math.Pi/180)
				covered += mgl64.Clamp(float64(i/64)+1-edge, 0, 1) / 16
			}
			got := linear(img.Pix[4*i])
			if s.Render.FXAA { // it blends encoded values
				got = float64(img.Pix[4*i]) / 255
			}
			total += (got - covered) * (got - covered)
		}
		return total
	}
	plain := errorWith("render.msaa=1")
	for set, most := range map[string]float64{"render.fxaa=true": 0.5, "render.msaa=4": 0.15, "render.accumulate=32": 0.02} {
		if got := errorWith(set) / plain; got > most {
			t.Errorf("%s leaves %.3f of the squared error, want at most %g", set, got, most)
		}
	}
}

// blurWidth is how many pixels of the middle row are partly covered.
func blurWidth(light rendertest.Light) (pixels float64) {
	for x := range light.Width {
		if v := light.At(x, light.Height/2)[0]; v > 0.01 && v < 0.99 {
			pixels++
		}
	}
	return pixels
}

func TestMotionBlurIsAsLongAsTheMoveWhileTheShutterIsOpen(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, card, "render.accumulate=64", "camera.shutter=0.1",
		"object.card.scale=3", "object.card.velocity=[10, 0, 0]", "object.card.position=[-2, 0, 0]"), 64, 64)
	light := rig.After(0.25).Light()
	if got := blurWidth(light); math.Abs(got-2*10) > 2 {
		t.Errorf("the two edges are blurred over %g pixels, want 10 each", got)
	}
	rendertest.Near(t, "half way through the leading blur", light.Of(mgl64.Vec3{1.55, 0, 0}), rendertest.Gray(0.45), 0.05)
}

func TestDepthOfFieldBlursByTheCircleOfConfusion(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, card, "render.accumulate=128", "camera.aperture=1", "object.card.scale=3",
		"camera.height=0", fmt.Sprint("camera.fov=", 2*math.Atan(0.32)*180/math.Pi)), 64, 64)
	if got := blurWidth(rig.Light()); got > 2 {
		t.Errorf("in focus, %g pixels are blurred", got)
	}
	// Focused at half its distance, a point of the card spreads over the lens's diameter.
	if got := blurWidth(rig.Set("camera.focus=5").Light()); math.Abs(got-2*10) > 2 {
		t.Errorf("the two edges are blurred over %g pixels, want 10 each", got)
	}
}
