package lagoon

import (
	"fmt"
	"math"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
)

// The quay's top and its seaward edge, the face of the wall behind it, and the middle of the screen on that.
const deck, edge, wall, screenMiddle = 1.0, -3.0, -9.0, 5.6

func (b *builder) addQuay() {
	const left, right, back = -6.0, 18.0, -10.4
	middle := (left + right) / 2
	width := right - left
	depth := edge - back
	b.place("quay", scene.Box(), b.brick, vec{middle, deck/2 - 1.6, (edge + back) / 2}, vec{width - 0.2, deck + 2.8, depth - 0.2}).Barrier = true
	b.place("paving", scene.Box(), b.paving, vec{middle, deck - 0.11, (edge + back) / 2}, vec{width - 1, 0.2, depth - 1})
	for i, z := range []float64{edge - 0.25, back + 0.25} {
		b.place(fmt.Sprint("coping ", i+1), scene.Box(), b.granite, vec{middle, deck - 0.1, z}, vec{width, 0.24, 0.6})
	}
	for i, x := range []float64{left + 0.3, right - 0.3} {
		b.place(fmt.Sprint("end coping ", i+1), scene.Box(), b.granite, vec{x, deck - 0.1, (edge + back) / 2}, vec{0.6, 0.24, depth - 1.1})
	}
	for i := range 6 {
		top := deck - 0.2*float64(i+1)
		b.place(fmt.Sprint("step ", i+1), scene.Box(), b.granite, vec{7 + 0.4*float64(i), top - 1.2, edge + 0.4}, vec{0.4, 2.4, 1}).Barrier = true
	}
	pile := scene.NewModel(modelling.Lathe(8, b.wood, modelling.Profile{{0, 1.6}, {0.11, 1.59}, {0.15, 1.53}, {0.15, 1.4}, {0.17, -2.6}}))
	for i, x := range []float64{-5.4, -1.6, 1.4, 4.4, 11.4, 14.4} {
		b.stand(fmt.Sprint("pile ", i+1), pile, vec{x, 0.1 * sineNoise(x, 0), edge + 0.22}).Rotation = scene.Euler(2*sineNoise(x, 1), 0, 3*sineNoise(x, 2))
	}
	barrel := newBarrel(b.materials)
	for i, at := range []vec{{11.2, deck, -5.4}, {11.9, deck, -5.9}, {11.95, deck, -5}} {
		b.stand(fmt.Sprint("barrel ", i+1), barrel, at)
	}
	b.floatBarrels(barrel)
}

// floatBarrels lays some in the water, where the boat can bump them. Each has a line to the bed, so that none is lost to sea.
func (b *builder) floatBarrels(barrel *scene.Model) {
	for i, at := range []vec{{5.6, 0.1, 1.2}, {5.2, 0.1, -1.5}, {-1.2, 0.1, -2.1}} {
		name := fmt.Sprint("floating barrel ", i+1)
		floater := b.stand(name, barrel, at)
		floater.Rotation = scene.Euler(90, 70*float64(i+1), 0)
		floater.Mass, floater.Ballast, floater.Restitution = 110, 0, 0.3
		line := scene.NewJoint(name, scene.RopeJoint, floater, nil)
		line.AnchorA, line.AnchorB, line.Length = vec{0, 0.45, 0}, vec{at[0], -1.2, at[2]}, 3
		b.Joints = append(b.Joints, line)
	}
}

func newBarrel(m materials) *scene.Model {
	hoop := func(radius, y float64) *scene.Mesh {
		return modelling.Lathe(10, m.iron, modelling.Profile{{radius + 0.1*(0.45-y)*0.3, y + 0.035}, {radius - 0.1*(0.45-y)*0.3, y - 0.035}})
	}
	return scene.NewModel(
		modelling.Lathe(10, m.wood, modelling.Profile{{0.28, 0.9}, {0.34, 0.68}, {0.36, 0.45}, {0.34, 0.22}, {0.28, 0}}),
		modelling.Lathe(10, m.wood, modelling.Profile{{0.28, 0.03}, {0, 0.03}}),
		modelling.Lathe(10, m.wood, modelling.Profile{{0, 0.87}, {0.28, 0.87}}),
		hoop(0.345, 0.7), hoop(0.345, 0.2),
	)
}

// addArcade builds a wall for the screen, between open arches that the low sun shines through.
func (b *builder) addArcade() {
	const bay, height, thickness, screenBay = 2.7, 4.6, 0.6, 7.0
	const z = wall - thickness/2
	left, right := screenMiddle-screenBay/2, screenMiddle+screenBay/2
	b.place("wall", scene.Box(), b.brick, vec{screenMiddle, deck + height/2, z}, vec{screenBay, height, thickness})
	b.place("screen", scene.Box(), b.plaster, vec{screenMiddle, deck + 2.5, wall}, vec{5.7, 3.4, 0.08})
	b.place("cornice", scene.Box(), b.granite, vec{screenMiddle, deck + height + 0.13, z + 0.15}, vec{screenBay + 4*bay + 0.9, 0.26, 1.3})

	arch := newArch(b.materials, bay, height, thickness)
	for i, x := range []float64{left - 1.5*bay, left - 0.5*bay, right + 0.5*bay, right + 1.5*bay} {
		b.stand(fmt.Sprint("arch ", i+1), arch, vec{x, deck, z})
	}
	column := scene.NewModel(modelling.Lathe(10, b.marble, modelling.Profile{
		{0.34, height}, {0.34, height - 0.14}, {0.19, height - 0.34}, {0.2, height - 0.5}, {0.24, 0.5}, {0.25, 0.33}, {0.35, 0.2}, {0.35, 0},
	}))
	for i, x := range []float64{left - 2*bay, left - bay, left, right, right + bay, right + 2*bay} {
		b.stand(fmt.Sprint("column ", i+1), column, vec{x, deck, wall + 0.15})
	}
}

// newArch returns a bay of wall with a round-headed opening, rimmed in stone.
func newArch(m materials, width, height, thickness float64) *scene.Model {
	const radius, spring, segments = 0.95, 2.7, 10
	curve := func(u, r, z float64) vec {
		sin, cos := math.Sincos(math.Pi * u)
		return vec{-r * cos, spring + r*sin, z}
	}
	model := scene.NewModel(modelling.Surface(segments, 1, m.granite, func(u, v float64) vec { return curve(u, radius, (0.5-v)*(thickness+0.06)) }))
	pier := width/2 - radius
	for _, side := range []float64{-1, 1} {
		spandrel := modelling.Surface(segments, 1, m.brick, func(u, v float64) vec {
			p := curve(u, radius, thickness/2)
			return vec{side * p[0], height + v*(p[1]-height), side * p[2]}
		})
		rim := modelling.Surface(segments, 1, m.granite, func(u, v float64) vec {
			p := curve(u, radius+0.22*(1-v), thickness/2+0.03)
			return vec{side * p[0], p[1], side * p[2]}
		})
		model.Nodes = append(model.Nodes, scene.NewModel(spandrel, rim).Nodes[0],
			modelling.Part(scene.Box(), m.brick, vec{side * (radius + pier/2), height / 2, 0}, vec{pier, height, thickness}),
			modelling.Part(scene.Box(), m.granite, vec{side * (radius + 0.1), spring - 0.07, 0}, vec{0.32, 0.14, thickness + 0.12}))
	}
	return model
}
