package selftest

import "bytes"

// checkFrameRates runs simulations that act on each other for half a second, at two frame rates. Their states must
// have the same bits, which a missing barrier or a race within a shader would upset.
func checkFrameRates(t *trial) {
	const keys = squareCloth + `
cloth.c = { pin = "none", position = [-0.5, 0.8, 0.5], rotation = [90, 0, 0], wind = [1, 0, 0] }
texture.cells = { type = "automaton", size = [70, 45] }
texture.fire = { type = "fire", size = 60, source = "cells" }
texture.fluid = { type = "fluid", size = [40, 30], cycles = 3 }
water = { size = 32, tile = 4, local.size = 96, rain = 5 }
object.box = { shape = "box", scale = [2, 0.5, 1], mass = 300, velocity = [1, 0, 0], hidden = true }
particles.p = { count = 500, position = [0, 0.6, 0], spread = 4, collide = true, size = 0 }`
	resources := []string{"texture.fire.state", "texture.fluid.state", "water.local", "particles.p", "cloth.c"}
	statesAt := func(framesASecond int) (states [][]byte) {
		r := t.show(keys)
		for range framesASecond / 2 {
			must(r.Advance(1 / float64(framesASecond)))
			must(r.Draw())
		}
		for _, name := range resources {
			states = append(states, r.dump(name).Data)
		}
		return states
	}

	slow, fast := statesAt(8), statesAt(100)
	var differing, empty float64
	for i, state := range slow {
		for at := range state {
			differing += oneIf(state[at] != fast[i][at])
		}
		empty += oneIf(len(bytes.Trim(state, "\x00")) == 0)
	}
	t.figure("bytes that differ at 8 and 100 frames a second", 0).compare(differing, 0)
	t.figure("states that are all zeros", 0).compare(empty, 0)
}
