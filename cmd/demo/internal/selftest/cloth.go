package selftest

import "github.com/go-gl/mathgl/mgl64"

// The cloth of these checks is a metre square, and has clothPoints along each side.
const (
	clothPoints = 9
	squareCloth = "cloth.c = { grid = [9, 9], width = 1, height = 1, material.unlit = true }\n"
)

func pointOf(cloth grid, column, row int) mgl64.Vec3 { return mgl64.Vec3(cloth.at(column, row)) }

// checkHangingCloth starts a cloth level, and lets it swing down from two corners until the air has stilled it.
// Its sides then hang straight, and its threads keep their length.
func checkHangingCloth(t *trial) {
	r := t.show(squareCloth + `cloth.c = { pin = "corners", rotation = [90, 0, 0], drag = 4, collide = false }`)
	must(r.Advance(3))
	cloth := r.grid("cloth.c")

	corner := t.figure("lower corner in m", 0.01)
	corner.compareVectors(pointOf(cloth, 0, clothPoints-1), mgl64.Vec3{0, -1, 0})
	corner.compareVectors(pointOf(cloth, clothPoints-1, clothPoints-1), mgl64.Vec3{1, -1, 0})
	thread := t.figure("thread over its rest length", 0.002)
	for i := range clothPoints {
		for j := range clothPoints - 1 {
			thread.compare(pointOf(cloth, j, i).Sub(pointOf(cloth, j+1, i)).Len()*(clothPoints-1), 1)
			thread.compare(pointOf(cloth, i, j).Sub(pointOf(cloth, i, j+1)).Len()*(clothPoints-1), 1)
		}
	}
}

// checkFallingCloth drops a cloth that is too heavy to feel the air. It falls freely, and comes to lie its
// thickness above the floor.
func checkFallingCloth(t *trial) {
	const height, seconds, thickness = 0.5, 0.25, 0.02
	r := t.show(squareCloth + `
cloth.c = { pin = "none", position = [0, 0.5, 0], rotation = [90, 0, 0], density = 1000, drag = 0, thickness = 0.02 }
object.floor = { shape = "plane", scale = 8, hidden = true }`)
	compareHeights := func(f *figure, want float64) {
		cloth := r.grid("cloth.c")
		for column, row := range cloth.texels() {
			f.compare(pointOf(cloth, column, row)[1], want)
		}
	}
	must(r.Advance(seconds))
	// Semi-implicit Euler falls further by g t dt / 2, which is a few millimetres.
	compareHeights(t.figure("height in m after 0.25 s", 6e-3), height-gravity*seconds*seconds/2)
	must(r.Advance(seconds))
	// A point may sink through the outer quarter of the thickness.
	compareHeights(t.figure("at rest", 3e-3), 0.875*thickness)
}
