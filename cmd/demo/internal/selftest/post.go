package selftest

import (
	"math"

	"github.com/tarn3d/tarn/internal/srgb"
)

// checkToneMapping shows an even grey, which a blur leaves as it is. Bloom therefore adds exactly its share of the
// light above the threshold, and ACES's matrices, whose rows sum to 1, leave only the curve of Stephen Hill's fit.
func checkToneMapping(t *trial) {
	const grey, threshold, strength = 0.4, 0.1, 0.5
	r := t.show("render.background = [0.4, 0.4, 0.4]\nbloom = { threshold = 0.1, strength = 0.5 }")
	x := (grey + strength*(grey-threshold)) / 0.6
	mapped := (x*(x+0.0245786) - 0.000090537) / (x*(0.983729*x+0.432951) + 0.238081)

	frame, level := r.grid("frame"), t.figure("sRGB level", 1)
	for x, y := range frame.texels() {
		for channel := range 3 {
			level.compare(frame.at(x, y)[channel], math.Round(255*srgb.Encode(mapped)))
		}
	}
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
	t.figure("darkest level", 1).compare(darkest, math.Round(255*srgb.Encode(0.2)))
}
