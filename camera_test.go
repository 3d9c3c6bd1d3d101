package tarn_test

import (
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
)

// In the albedo view the sea has its own colour, and the background is red.
const openWater = `
render = { background = [1, 0, 0], view = "albedo" }
water = { size = 32, tile = 8, foam = 0, local.size = 16 }
`

func TestTheSeaFillsTheViewsThatItShould(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, openWater), 32, 24)
	for _, c := range []struct {
		camera   string
		firstRow int
	}{
		{"{ position = [10, 10, 10], height = 40 }", 0},
		{"{ position = [0, 1, 0], target = [0, 0.99, -1], height = 4 }", 0},
		// The order matters: at other times a wave is over an eye so low.
		{"{ position = [0, 0, 6] }", 13},
		{"{ position = [0, 0.01, 3] }", 13},
	} {
		camera, firstRow := c.camera, c.firstRow
		frame := rig.Show(rendertest.Scene(t, openWater+"camera = "+camera)).After(0.05).Light()
		for y := firstRow; y < 24; y++ {
			if frame.At(16, y)[0] > 0.5 {
				t.Errorf("with the camera %s, row %d shows no water", camera, y)
			}
		}
	}
}

func TestNothingInFrontIsClipped(t *testing.T) {
	for _, toml := range []string{
		"camera = { position = [0, 0, 1], height = 1 }\nparticles.far = { count = 1, position = [0, 0, -400], size = 0.5 }",
		"camera = { position = [0, 0, 0.505], target = [0, 0, -100] }\nobject.near = { shape = 'box', material.unlit = true }",
		"camera.position = [0, 0, 1]\nobject.far = { shape = 'box', position = [0, 0, -1e7], scale = 1e6, material.unlit = true }",
	} {
		if got := rendertest.New(t, rendertest.Scene(t, toml), 33, 33).Light().Middle(); got[0] < 0.5 {
			t.Errorf("%s: the middle is %v", toml, got)
		}
	}
}
