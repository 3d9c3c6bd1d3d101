package water

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
)

// The grid is no multiple of a workgroup, and the drops fill two batches and a part of a third.
func TestManyDropsAddUpAsTheFormulaSays(t *testing.T) {
	const size, count, side = 52, 300, 52 * texel
	for _, tiled := range []bool{true, false} {
		s := still(size)
		s.Water.Constants = &scene.WaterConstants{D1: 1} // a step changes no height
		r, random := newRig(t, s), rand.New(rand.NewPCG(3, 4))
		drops := make([]scene.Drop, count)
		for i := range drops {
			place := mgl64.Vec2{random.Float64() - 0.5, random.Float64() - 0.5}.Mul(1.2 * side)
			drops[i] = scene.Drop{Position: place, Radius: 0.1 * math.Pow(50, random.Float64()), Height: random.NormFloat64() / 50, Tiled: tiled}
			gputest.Check(t, r.Drop(drops[i]))
		}
		// The local field fades within its rim, and is centred where the tile starts.
		name, rim, corner := "water.local", size/4, -side/2
		if tiled {
			name, rim, corner = "water.tiled", 0, 0
		}
		got, worst := r.tick(1).dump(name), 0.0
		for z := rim; z < size-rim; z++ {
			for x := rim; x < size-rim; x++ {
				want := 0.0
				for _, d := range drops {
					dx, dz := corner+(float64(x)+0.5)*texel-d.Position[0], corner+(float64(z)+0.5)*texel-d.Position[1]
					if tiled {
						dx, dz = math.Remainder(dx, side), math.Remainder(dz, side)
					}
					want += d.Height * math.Pow(math.Cos(math.Pi/2*min(math.Hypot(dx, dz)/d.Radius, 1)), 2)
				}
				worst = max(worst, math.Abs(got.at(x, z)-want))
			}
		}
		near(t, "the worst error of "+name, worst, 0, 1e-4)
	}
}
