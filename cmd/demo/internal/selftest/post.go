package selftest

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/srgb"
)

// srgbLevel encodes linear light in 8 bits.
func srgbLevel(light float64) float64 { return math.Round(255 * srgb.Encode(light)) }

// checkToneMapping shows an even colour, which a blur leaves as it is. Bloom therefore adds exactly its share of
// the light whose luminance is above the threshold.
func checkToneMapping(t *trial) {
	const threshold, strength = 0.1, 0.5
	r := t.show("render.background = [0.5, 0.25, 0.1]\nbloom = { threshold = 0.1, strength = 0.5 }")
	light := mgl64.Vec3{0.5, 0.25, 0.1}
	luminance := light.Dot(mgl64.Vec3{0.2126, 0.7152, 0.0722})
	want := aces(light.Mul(1 + strength*(luminance-threshold)/luminance))

	frame := r.grid("frame")
	level := t.figure("sRGB level", 1)
	for x, y := range frame.texels() {
		for channel := range want {
			level.compare(frame.at(x, y)[channel], srgbLevel(want[channel]))
		}
	}
}

// aces is Stephen Hill's fit of the ACES transforms, brightened by 1/0.6 as in three.js. The matrices are in columns.
func aces(light mgl64.Vec3) mgl64.Vec3 {
	input := mgl64.Mat3{0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777}
	output := mgl64.Mat3{1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602}
	color := input.Mul3x1(light.Mul(1 / 0.6))
	for channel, x := range color {
		color[channel] = (x*(x+0.0245786) - 0.000090537) / (x*(0.983729*x+0.432951) + 0.238081)
	}
	return output.Mul3x1(color)
}

// checkHalfOverflow adds two cards of 2×2 pixels, whose sum is past 65,504, the largest half float. A device may
// store that or infinity. Either way just those pixels are white: bloom must not spread infinity or NaN.
func checkHalfOverflow(t *trial) {
	const glare = `{ shape = "plane", rotation = [90, 0, 0], scale = 2, material = { unlit = true, alpha = "additive", color = [40000, 40000, 40000] } }`
	r := t.show(pixelMetres + `
render = { background = [0.2, 0.2, 0.2], tonemap = "none" }
bloom.strength = 0.02
object.first = ` + glare + `
object.second = ` + glare)
	frame := r.grid("frame")
	white, darkest := 0.0, 255.0
	for x, y := range frame.texels() {
		white += oneIf(frame.at(x, y)[1] == 255)
		darkest = min(darkest, frame.at(x, y)[1])
	}
	t.figure("white pixels", 0).compare(white, 4)
	t.figure("darkest level", 1).compare(darkest, srgbLevel(0.2))
}
