package selftest

import (
	"image"
	"image/color"
	"slices"
)

// checkFire stills the air and all but stops the cooling, so that heat only drifts: each tick one texel up, and a
// quarter of a texel to the right.
func checkFire(t *trial) {
	const size, ticks, drift = 60, 6, 0.25
	embers := image.NewGray(image.Rect(0, 0, size, size))
	for x := 24; x < 32; x++ {
		embers.SetGray(x, 48, color.Gray{Y: 255})
	}
	r := t.show(`
texture.fire = { type = "fire", size = 60, source = "embers", fuel = 0.5, speed = 1, wind = 0.25, turbulence = 0, reach = 100 }
texture.fire.ramp = [[0, 0, 0], [1, 1, 1]]`,
		dataTexture("embers", embers))
	r.tick(5)
	want := r.grid("texture.fire.state")
	t.figure("heat of the embers", 0.25).compare(slices.Max(want.values), 0.5) // they flicker

	r.set("texture.fire.fuel = 0")
	r.tick(ticks)
	for range ticks {
		last := want
		want = last.blank()
		for x, y := range last.texels() {
			want.at(x, y)[0] = (1-drift)*last.at(x, y+1)[0] + drift*last.at(x-1, y+1)[0]
		}
	}
	// The cooling that is left takes up to 0.0006 a tick.
	t.figure("heat carried by the wind", 4e-3).compareChannel(r.grid("texture.fire.state"), want, 0)
	t.figure("its colour on a grey ramp", 0.015).compareChannel(linear(r.grid("texture.fire")), want, 0)

	// This cools the hottest texel to nothing within a second, in which it rises only six texels.
	r.set("texture.fire.speed = 0.1\ntexture.fire.wind = 0\ntexture.fire.reach = 0.04")
	r.tick(60)
	t.figure("heat left without fuel", 0).compare(slices.Max(r.grid("texture.fire.state").values), 0)
}
