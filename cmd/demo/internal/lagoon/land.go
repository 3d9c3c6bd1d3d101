package lagoon

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
)

// addLand lays a sandy bed that shoals towards the quay, and islands on the horizon.
func (b *builder) addLand() {
	bed := b.stand("bed", scene.NewModel(modelling.Surface(22, 22, b.sand, func(u, v float64) vec {
		x, z := 2*u-1, 2*v-1
		x, z = 60*x*(0.35+0.65*x*x), 60*z*(0.35+0.65*z*z)
		return vec{x, -0.95 + 0.2*sineNoise(0.4*x, 0.4*z) - 0.085*math.Hypot(x-7, z-1) - 14*modelling.Smoothstep(22, 60, math.Hypot(x, z)), z}
	})), vec{})
	bed.CastShadow, bed.Collide = false, false

	for i, island := range []struct{ at, size vec }{
		{vec{-210, 0, -260}, vec{120, 24, 80}}, {vec{-420, 0, -430}, vec{260, 52, 150}}, {vec{-720, 0, -90}, vec{90, 26, 190}},
		{vec{140, 0, 300}, vec{170, 34, 80}}, {vec{260, 0, -330}, vec{210, 40, 110}},
	} {
		hill := b.place(fmt.Sprint("island ", i+1), scene.NewModel(mound(30, 6, b.hills, 0.45, float64(3*i))), nil, island.at, island.size)
		hill.CastShadow, hill.Collide = false, false
	}
}

// mound is a rough hill with a radius of 1 and about that height, whose foot lies just below 0.
func mound(sides, rings int, material *scene.Material, roughness, variant float64) *scene.Mesh {
	return modelling.Surface(sides, rings, material, func(u, v float64) vec {
		sin, cos := math.Sincos(2 * math.Pi * u)
		x, z := v*sin, v*cos
		return vec{x, (1-modelling.Smoothstep(0, 1, v))*(0.8+roughness*sineNoise(5*x+variant, 5*z)) - 0.04, z}
	})
}

// addDune raises a bank of sand out of the shallows, with boulders and marram grass.
func (b *builder) addDune() {
	at := vec{11.2, -1.35, 3.9}
	dune := b.place("dune", scene.NewModel(mound(24, 8, b.sand, 0.05, 1)), nil, at, vec{6.4, 2.2, 6})
	dune.Barrier, dune.CastShadow = true, false
	turf := b.place("turf", scene.NewModel(modelling.Surface(8, 8, b.turf, func(u, v float64) vec {
		// A square drawn onto a disc, so that the blades' cells keep their size.
		x, z := 2*u-1, 2*v-1
		x, z = x*math.Sqrt(1-z*z/2), z*math.Sqrt(1-x*x/2)
		radius := 1 + 0.35*sineNoise(1.6*x+1, 1.6*z)
		return vec{1.25 * x * radius, 0.44 - 0.26*(x*x+z*z), 1.2 * z * radius}
	})), nil, vec{at[0], 0, at[2]}, vec{1, 1, 1})
	grass := scene.NewScatter("grass")
	grass.Object = turf
	grass.Fur = scene.NewFur()
	grass.Margin = 0.1
	grass.Oversample = 0
	grass.Fur.Blades = mgl64.Vec2{36, 36}
	grass.Fur.Length = 0.55
	grass.Fur.Width = 0.016
	grass.Fur.Wind = wind.Mul(0.09)
	grass.Fur.Root = scene.Color{0.6, 0.7, 0.5}
	grass.Fur.Tip = scene.Color{3.4, 3.2, 1.5}
	b.Scatters = append(b.Scatters, grass)

	boulder := scene.NewModel(modelling.Surface(10, 6, b.granite, func(u, v float64) vec {
		sin, cos := math.Sincos(2 * math.Pi * u)
		ring, y := math.Sincos(math.Pi * v)
		p := vec{ring * sin, y, ring * cos}
		return p.Mul(1 + 0.3*sineNoise(2*p[0]+p[1], 2*p[2]-p[1]))
	}))
	for i, size := range []float64{0.42, 0.24, 0.16, 0.3} {
		turn := float64(i)
		sin, cos := math.Sincos(4.3 + 0.3*turn + 0.12*turn*turn)
		rock := b.place(fmt.Sprint("boulder ", i+1), boulder, nil, vec{at[0] + (1.9+0.4*sineNoise(turn, 0))*sin, 0.05, at[2] + 1.8*cos}, vec{1.2 * size, 0.75 * size, size})
		rock.Rotation = scene.Euler(10*turn, 80*turn, 0)
	}
}

// sineNoise is a smooth, irregular function of the plane, from about -1 to 1: four octaves of a warped sine,
// each rotated and scaled.
func sineNoise(x, z float64) (height float64) {
	weight := 0.55
	for range 4 {
		height += weight * math.Sin(x+1.3*math.Sin(0.8*z))
		x, z, weight = 1.5*x+1.2*z+1, 1.5*z-1.2*x+2, 0.48*weight
	}
	return height
}
