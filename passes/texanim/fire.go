package texanim

import (
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// fireStep is in shares of the picture's height, for one tick.
type fireStep struct {
	Scroll                                        [4]float32
	Rise, Wind, Cooling, Turbulence, Fuel, Aspect float32
}

func (n *node) fire(f *scene.Fire) error {
	if err := n.sized(&f.Size); err != nil {
		return err
	}
	heat := n.newState(".state", vk.R32F, f.Size, nil)
	aspect := float32(f.Size.Width) / float32(f.Size.Height)
	strip := min(max(f.Size.Height/80, 1), 16)
	n.step(dispatched(f.Size.Width, groups(f.Size.Height, strip), pass("fire", compute("fire", flag(f.Embers != nil), uint32(strip)),
		heat.Read("heat"), n.noise().Sample("noise", vk.Sampler{}), n.input(0, "embers", clamped), heat.Write("next"),
		stepPush(n, func(tick int64) fireStep {
			rise := f.Speed / n.TickRate
			drift := func(rate float64) float32 { return fraction(float64(tick) * rise * rate) }
			return fireStep{
				Scroll: [4]float32{drift(0.031), drift(0.27), drift(-0.073), drift(0.83)},
				Rise:   float32(rise), Wind: float32(f.Wind / n.TickRate), Cooling: float32(rise / f.Reach),
				Turbulence: float32(f.Turbulence), Fuel: float32(f.Fuel), Aspect: aspect,
			}
		}))))

	rebuildOnList(n, &f.Ramp)
	rebuildOn(n, &f.Opaque)
	colors := ramp(f.Ramp, func(heat float64) float64 {
		t := min(heat/f.Opaque, 1)
		return t * t * (3 - 2*t)
	})
	if n.newPicture(n.name, vk.SRGBA8, f.Size); n.Deep {
		n.drawLookup("fire colors", heat, n.linearTable(colors), [2]scene.Component{})
		return nil
	}
	n.drawPacked(f.Size.Width, groups(f.Size.Height, strip),
		pass("fire colors", compute("ramp", 0, 0, uint32(strip)), heat.Read("values"), n.packedTable(colors)))
	return nil
}
