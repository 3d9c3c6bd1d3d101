package lagoon

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// The quay's top and its seaward edge, and the face of the wall behind it.
const deck, edge, wall = 1.0, -3.0, -9.0

func (b *builder) addQuay() {
	const left, right = -6.0, 15.0
	middle, width := (left+right)/2, right-left
	b.place("quay", scene.Box(), b.brick, vec{middle, deck/2 - 1.6, edge - 3.6}, vec{width - 0.2, deck + 2.8, 7}).Barrier = true
	b.place("paving", scene.Box(), b.paving, vec{middle, deck - 0.11, edge - 3.85}, vec{width - 1, 0.2, 6.7})
	b.place("coping", scene.Box(), b.granite, vec{middle, deck - 0.1, edge - 0.25}, vec{width, 0.24, 0.6})
	b.place("end coping", scene.Box(), b.granite, vec{left + 0.3, deck - 0.1, edge - 3.9}, vec{0.6, 0.24, 6.7})

	b.place("wall", scene.Box(), b.brick, vec{6, deck + 2.4, wall - 0.4}, vec{15, 4.8, 0.8})
	b.place("cornice", scene.Box(), b.granite, vec{6, deck + 4.92, wall - 0.35}, vec{15.5, 0.26, 1.2})
	b.place("screen", scene.Box(), b.plaster, vec{4.5, deck + 2.55, wall}, vec{6.2, 3.6, 0.08})
	column := scene.NewModel(lathe(14, b.marble,
		mgl64.Vec2{0.4, 4.8}, mgl64.Vec2{0.4, 4.66}, mgl64.Vec2{0.24, 4.45}, mgl64.Vec2{0.25, 4.3}, mgl64.Vec2{0.3, 0.5},
		mgl64.Vec2{0.3, 0.35}, mgl64.Vec2{0.42, 0.2}, mgl64.Vec2{0.42, 0}))
	for i, x := range []float64{-1.1, 0.7, 8.3, 10.7, 13.1} {
		b.place(fmt.Sprint("column ", i+1), column, nil, vec{x, deck, wall + 0.15}, vec{1, 1, 1})
	}
	for i, x := range []float64{-5.2, 1.2, 4.2, 7.2, 10.2} {
		b.place(fmt.Sprint("pile ", i+1), scene.Cylinder(), b.wood, vec{x, -0.6, edge + 0.22}, vec{0.3, 4.3, 0.3})
	}
	b.place("crate", scene.Box(), b.wood, vec{9.6, deck + 0.45, -6.2}, vec{0.9, 0.9, 0.9}).Rotation = scene.Euler(90, 20, 0)
	b.place("small crate", scene.Box(), b.wood, vec{10.5, deck + 0.3, -5.4}, vec{0.6, 0.6, 0.6}).Rotation = scene.Euler(90, -15, 0)
}

// addLand lays a sandy bed that shoals towards the quay, and islands on the horizon.
func (b *builder) addLand() {
	bed := b.place("bed", scene.NewModel(surface(28, 28, b.sand, func(u, v float64) vec {
		x, z := 2*u-1, 2*v-1
		x, z = 45*x*(0.4+0.6*x*x), 45*z*(0.4+0.6*z*z)
		return vec{x, -1.2 + 0.2*rolling(0.4*x, 0.4*z) - 0.1*math.Hypot(x-6, z+3) - 10*smoothstep(25, 45, math.Hypot(x, z)), z}
	})), nil, vec{}, vec{1, 1, 1})
	bed.CastShadow, bed.Collide = false, false

	for i, island := range []struct{ at, size vec }{
		{vec{-260, 0, -230}, vec{110, 26, 70}}, {vec{-620, 0, -20}, vec{60, 22, 150}}, {vec{120, 0, 280}, vec{130, 30, 60}},
	} {
		hill := b.place(fmt.Sprint("island ", i+1), scene.NewModel(surface(40, 8, b.hills, func(u, v float64) vec {
			sin, cos := math.Sincos(2 * math.Pi * u)
			x, z := v*sin, v*cos
			return vec{x, (1-smoothstep(0, 1, v))*(0.8+0.45*rolling(5*x+float64(3*i), 5*z)) - 0.04, z}
		})), nil, island.at, island.size)
		hill.CastShadow, hill.Collide = false, false
	}
}
