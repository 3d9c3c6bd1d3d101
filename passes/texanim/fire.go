package texanim

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// fireStep is the push constants of air.glsl. Lengths are in heights of the image, and rates are for one tick.
type fireStep struct {
	Scroll                                        [4]float32
	Rise, Wind, Cooling, Turbulence, Fuel, Aspect float32
}

// flames is what a fire's image is made from.
type flames struct {
	heat graph.Image
	ramp [][4]float32
	// kindling is how many seconds they take to reach their full height.
	kindling float64
}

// fire steps the heat and colours it in one pass.
func (n *node) fire(f *scene.Fire) error {
	if err := n.sized(&f.Size); err != nil {
		return err
	}
	rebuildOnList(n, &f.Ramp)
	rebuildOn(n, &f.Opaque)
	rebuildOn(n, &f.Glow)
	colors := fireRamp(f)
	isBright := slices.ContainsFunc(colors, func(c [4]float32) bool { return max(c[0], c[1], c[2]) > 1 })
	format := vk.SRGBA8
	if isBright {
		format = vk.RGBA16F
	}
	n.newOutput(n.name, format, f.Size)
	heat := n.newState(".state", vk.R32F, f.Size, start{})
	const kindlingHeights = 1.5 // for the air to rise; some of it is slower than its speed
	n.flames = &flames{heat, colors, kindlingHeights / f.Speed}
	// A software rasteriser draws packed texels several times faster than it encodes sRGB.
	texels := n.newImage(".texels", graph.Persistent, vk.R32Uint, f.Size, nil)

	width, height := f.Size.Width, f.Size.Height
	across, down := airCell(width, height)
	program := fragment("fire", flag(f.Embers != nil), uint32(width), uint32(height), uint32(across), uint32(down), rampTexels-1)
	program.Vertex = spirv.Builtin("texanim/fire.vert")
	program.Topology = vk.TriangleStrip
	step := pass("fire", program,
		heat.Read("heat"), n.noise().Sample("noise", vk.Sampler{}), n.input(0, "embers", clamped), n.packedTable(colors),
		heat.DrawTo(), texels.DrawTo(), stepPush(n, func(tick int64) fireStep { return n.fireAt(f, tick) }))
	step.Record = func(c *graph.Context) {
		c.Draw(vk.Draw{Count: 2 * (groups(width, across) + 1), Instances: groups(height, down) + 1})
	}
	n.step(step)

	switch {
	case isBright:
		n.drawLookup("fire colors", heat, n.halfTable(colors), [2]scene.Component{}, false)
	case n.Deep:
		n.drawLookup("fire colors", heat, n.linearTable(colors), [2]scene.Component{}, false)
	default:
		n.draw(copying(n.top(), texels))
	}
	return nil
}

// fireRamp gives the colour of each heat from 0 to 1.
func fireRamp(f *scene.Fire) [][4]float32 {
	colors := ramp(f.Ramp, func(heat float64) float64 {
		t := min(heat/f.Opaque, 1)
		return t * t * (3 - 2*t) // smoothstep
	})
	for i := range colors {
		heat := float64(i) / (rampTexels - 1)
		for channel := range 3 {
			colors[i][channel] *= float32(1 + f.Glow*heat*heat)
		}
	}
	return colors
}

// airCell is the size in texels of the cells at whose corners the air is evaluated. It gives the finest eddies four
// cells each way, or is the whole image where a grid would save nothing. Its sides are multiples of the 4×4 texels that
// a software rasteriser shades at once.
func airCell(width, height int) (across, down int) {
	const leastHeight = 384
	if height < leastHeight {
		return width, height
	}
	return height / 32 &^ 3, height / 16 &^ 3
}

func (n *node) fireAt(f *scene.Fire, tick int64) fireStep {
	rise := f.Speed / n.TickRate
	// Each octave of noise scrolls at its own rates, in repeats of its tile for each height that the air rises.
	drift := func(rate float64) float32 { return fraction(float64(tick) * rise * rate) }
	return fireStep{
		Scroll: [4]float32{drift(0.031), drift(0.27), drift(-0.073), drift(0.83)},
		Rise:   float32(rise), Wind: float32(f.Wind / n.TickRate), Cooling: float32(rise / f.Reach),
		Turbulence: float32(f.Turbulence), Fuel: float32(f.Fuel), Aspect: float32(f.Size.Width) / float32(f.Size.Height),
	}
}
