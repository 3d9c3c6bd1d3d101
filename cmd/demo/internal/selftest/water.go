package selftest

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

// stepWaves applies the formula of docs/water.md, with the classic constants, to heights and velocities that tile.
func stepWaves(state grid, steps int) grid {
	c := scene.NewWaterConstants()
	for range steps {
		last := state
		state = last.blank()
		for x, y := range last.texels() {
			height, velocity := last.at(x, y)[0], last.at(x, y)[1]
			around := last.at(x-1, y)[0] + last.at(x+1, y)[0] + last.at(x, y-1)[0] + last.at(x, y+1)[0]
			velocity += c.C1 * (c.K*(around-4*height) - c.K2*height)
			height = (1-c.Blur)*(c.D1*height+c.C2*velocity) + c.Blur*around/4
			copy(state.at(x, y), []float64{height, velocity})
		}
	}
	return state
}

// checkRipples lets drops fall on the water texture, and then follows it as it settles.
func checkRipples(t *trial) {
	const steps = 20
	r := t.show(`texture.ripples = { type = "water", size = [50, 30] }`)
	r.tick(70)
	r.set("texture.ripples.agitation = 0")
	r.tick(1) // the state is kept a step ahead
	start := r.grid("texture.ripples.state")
	t.figure("stirred by drops", 0).compare(oneIf(slices.Max(start.values) > 0.05), 1)

	// A first dump loads a new graph, which draws the normals anew. Those to be compared must come from the step.
	r.dump("texture.ripples")
	want := stepWaves(start, steps)
	r.tick(steps)
	t.figure("height after 20 steps", 1e-4).compareChannel(r.grid("texture.ripples.state"), want, 0)
	normals := r.grid("texture.ripples")
	level := t.figure("normal's level", 1)
	for x, y := range want.texels() {
		for channel, encoded := range encodedNormal(want, 1, x, y) {
			level.compare(normals.at(x, y)[channel], math.Round(encoded))
		}
	}
}

// calmSea has texels of waterTexel metres, and takes one step a tick with the classic constants.
const calmSea = "water = { agitation = 0, size = 32, tile = 4, local.size = 96, constants = {} }\n"

const waterTexel = 0.125

// afterDrop returns a square grid, whose corner is at origin, just after a drop 0.6 m in radius and 0.1 m high.
func afterDrop(size int, origin, centre mgl64.Vec2) grid {
	const radius, height = 0.6, 0.1
	state := newGrid(size, size, 2)
	period := float64(size) * waterTexel
	for x, z := range state.texels() {
		offset := mgl64.Vec2{float64(x) + 0.5, float64(z) + 0.5}.Mul(waterTexel).Add(origin).Sub(centre)
		away := math.Hypot(math.Remainder(offset[0], period), math.Remainder(offset[1], period))
		bell := math.Cos(math.Pi / 2 * min(away/radius, 1))
		state.at(x, z)[0] = height * bell * bell
	}
	return state
}

// dropTolerance allows for the error of the cosine that shapes a drop, in metres.
const dropTolerance = 1e-4

// checkTiledWater follows a drop that lies across the tile's edge.
func checkTiledWater(t *trial) {
	const steps = 30
	r := t.show(calmSea + "water.drop = [{ position = [-0.2, 1.3], radius = 0.6, height = 0.1, tiled = true }]")
	r.tick(steps)
	want := stepWaves(afterDrop(32, mgl64.Vec2{}, mgl64.Vec2{-0.2, 1.3}), steps)
	t.figure("height in m after 30 steps", dropTolerance).compareChannel(r.grid("water.tiled"), want, 0)
}

// checkLocalWater follows a drop for too short a time to reach the absorbing rim, and measures it with a query.
func checkLocalWater(t *trial) {
	const steps, size = 14, 96
	origin := mgl64.Vec2{-size / 2, -size / 2}.Mul(waterTexel)
	want := stepWaves(afterDrop(size, origin, mgl64.Vec2{0.2, -0.1}), steps)

	r := t.show(calmSea + "water.drop = [{ position = [0.2, -0.1], radius = 0.6, height = 0.1 }]")
	r.tick(steps - 1)
	var query water.Query
	for x := range size {
		query.Points = append(query.Points, mgl64.Vec2{float64(x) + 0.5, size/2 + 0.5}.Mul(waterTexel).Add(origin))
	}
	must(r.QueryWater(&query))
	r.tick(1)
	t.figure("height in m after 14 steps", dropTolerance).compareChannel(r.grid("water.local"), want, 0)

	r.tick(2) // the answer's latency
	queried := t.figure("queried height", dropTolerance)
	slope := t.figure("queried slope", 8e-4)
	for x, sample := range query.Samples {
		queried.compare(sample.Height, want.at(x, size/2)[0])
		rise := want.at(x+1, size/2)[0] - want.at(x-1, size/2)[0]
		slope.compare(-sample.Normal[0]/sample.Normal[1], rise/(2*waterTexel))
	}
}

// checkBuoyancy lets a box settle where it displaces its own mass, after Archimedes. A drop in each tile first raises
// the sea, which these constants do not pull back, so the box floats right only if the device measures the surface.
func checkBuoyancy(t *trial) {
	r := t.show(`
water = { agitation = 0, size = 8, tile = 1, local.size = 96, constants = { k2 = 0, d1 = 1, blur = 0.3 } }
water.drop = [{ radius = 0.5, height = 0.5, tiled = true }]
object.box = { shape = "box", scale = [2, 0.5, 1], mass = 300, position = [0, 0.3, 0], rotation = [10, 0, -5], hidden = true }`)
	r.tick(400)
	const level = 0.5 * 0.5 * 0.5 * (math.Pi/2 - 2/math.Pi) // the drop's volume, over the tile's square metre
	const draught = 300.0 / 1000 / (2 * 1)
	box := r.Scene().Objects[0]
	t.figure("draught in m", 0.005).compare(level-(box.Position[1]-0.25), draught)
	upright := box.Rotation.Rotate(mgl64.Vec3{0, 1, 0})[1]
	t.figure("tilt in degrees", 1).compare(mgl64.RadToDeg(math.Acos(min(upright, 1))), 0)
}
