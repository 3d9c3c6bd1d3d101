package selftest

import (
	"math"

	"github.com/tarn3d/tarn/internal/srgb"
)

// checkFluid stirs the fluid with a jet, takes that away, and repeats the next tick in Go (Stam, "Stable Fluids").
// A texel holds the flow across its left and top faces, in texels a tick.
func checkFluid(t *trial) {
	r := t.show(`
texture.fluid = { type = "fluid", size = [40, 30], drag = 0, fade = 0, cycles = 3 }
texture.fluid.jet = [{ position = [0.4, 0.7], velocity = [1.5, -2], radius = 0.15, sway = 0 }]`)
	r.tick(12)
	flow := r.grid("texture.fluid.state")
	dye := linear(r.grid("texture.fluid"))
	t.figure("dye at the jet", 0.2).compare(dye.at(16, 21)[0], 1)
	r.set("texture.fluid.jet = []")
	r.tick(1)

	want := project(advect(flow))
	got := r.grid("texture.fluid.state")
	velocity := t.figure("flow in texels a tick", 1e-3)
	velocity.compareChannel(got, want, 0)
	velocity.compareChannel(got, want, 1)

	// The dye is read as 8-bit sRGB, whose levels are up to 0.009 apart.
	gotDye := linear(r.grid("texture.fluid"))
	carried := t.figure("dye", 0.025)
	for x, y := range dye.texels() {
		right, down := centreFlow(want, x, y)
		carried.compare(gotDye.at(x, y)[0], clampedCubic(dye, 0, float64(x)-right, float64(y)-down))
	}
}

// linear decodes levels of sRGB.
func linear(levels grid) grid {
	decoded := levels.blank()
	for i, level := range levels.values {
		decoded.values[i] = srgb.Decode(level / 255)
	}
	return decoded
}

// face returns the flow across a cell's left face (axis 0) or top face (axis 1). None crosses the walls.
func face(flow grid, x, y, axis int) float64 {
	return flow.at(x, y)[axis] * oneIf(flow.contains(x, y))
}

func centreFlow(flow grid, x, y int) (right, down float64) {
	return (face(flow, x, y, 0) + face(flow, x+1, y, 0)) / 2, (face(flow, x, y, 1) + face(flow, x, y+1, 1)) / 2
}

// advect gives each inner face the flow from one tick upstream of it.
func advect(flow grid) grid {
	next := flow.blank()
	for x, y := range flow.texels() {
		right, down := centreFlow(flow, x, y)
		if x > 0 {
			_, downBeside := centreFlow(flow, x-1, y)
			next.at(x, y)[0] = clampedCubic(flow, 0, float64(x)-flow.at(x, y)[0], float64(y)-(down+downBeside)/2)
		}
		if y > 0 {
			rightAbove, _ := centreFlow(flow, x, y-1)
			next.at(x, y)[1] = clampedCubic(flow, 1, float64(x)-(right+rightAbove)/2, float64(y)-flow.at(x, y)[1])
		}
	}
	return next
}

// clampedCubic interpolates a channel with the Catmull-Rom spline, held within the four nearest texels' range.
func clampedCubic(g grid, channel int, x, y float64) float64 {
	weight := func(offset float64) float64 {
		d := math.Abs(offset)
		if d < 1 {
			return (1.5*d-2.5)*d*d + 1
		}
		return ((2.5-0.5*d)*d-4)*d + 2
	}
	left, top := int(math.Floor(x)), int(math.Floor(y))
	sum := 0.0
	low := math.Inf(1)
	high := math.Inf(-1)
	for row := top - 1; row <= top+2; row++ {
		for column := left - 1; column <= left+2; column++ {
			value := g.clampedAt(column, row)[channel]
			sum += weight(x-float64(column)) * weight(y-float64(row)) * value
			if (column == left || column == left+1) && (row == top || row == top+1) {
				low = min(low, value)
				high = max(high, value)
			}
		}
	}
	return clamp(sum, low, high)
}

// project removes the divergence in place, by successive over-relaxation: each cell in turn spreads its outflow
// over its open faces. The device solves the same equations by multigrid.
func project(flow grid) grid {
	const sweeps, overRelaxation = 300, 1.85
	for range sweeps {
		for x, y := range flow.texels() {
			left, right := oneIf(x > 0), oneIf(x < flow.width-1)
			top, bottom := oneIf(y > 0), oneIf(y < flow.height-1)
			outflow := face(flow, x+1, y, 0) - face(flow, x, y, 0) + face(flow, x, y+1, 1) - face(flow, x, y, 1)
			share := overRelaxation * outflow / (left + right + top + bottom)
			flow.at(x, y)[0] += left * share
			flow.at(x, y)[1] += top * share
			flow.at(x+1, y)[0] -= right * share
			flow.at(x, y+1)[1] -= bottom * share
		}
	}
	return flow
}
