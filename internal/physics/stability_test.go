package physics

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// movedModel returns a copy of a shape with each vertex moved.
func movedModel(shape *scene.Model, move func(mgl32.Vec3) mgl32.Vec3) *scene.Model {
	mesh := *shape.Nodes[0].Meshes[0]
	mesh.Positions = slices.Clone(mesh.Positions)
	for i, p := range mesh.Positions {
		mesh.Positions[i] = move(p)
	}
	return scene.NewModel(&mesh)
}

// course is what a body did on flat water.
type course struct {
	// farthest is sideways from the origin; these two are of its centre of mass.
	farthest, highest float64
	// These are the greatest speed and the mean kilograms displaced in its last second.
	speed, displaced float64
}

// floatOnFlatWater runs an object alone on water of level 0.
func floatOnFlatWater(o *scene.Object, tickRate, seconds float64) (c course) {
	w := flooded(0)
	b := add(w, o)
	ticks, lastTicks := int(seconds*tickRate), int(tickRate)
	for i := range ticks {
		w.Step(1 / tickRate)
		var r rigid
		b.Floater().shape(&r, o, b.state.hull.hull)
		centre := o.Position.Add(r.centre)
		c.farthest = max(c.farthest, math.Hypot(centre[0], centre[2]))
		c.highest = max(c.highest, centre[1])
		if i >= ticks-lastTicks {
			c.speed = max(c.speed, o.Velocity.Add(toRadians(o.Spin).Cross(r.centre)).Len())
			c.displaced += b.Floater().displaced / float64(lastTicks)
		}
	}
	return c
}

// Water gives a body no energy, and by Archimedes it comes to displace its own mass.
func TestAnyBodyComesToFloatNearWhereItFell(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	standing := movedModel(scene.Box(), func(p mgl32.Vec3) mgl32.Vec3 { return p.Add(mgl32.Vec3{0.5, 0.5, 0}) })
	models := []*scene.Model{scene.Box(), scene.Sphere(), scene.Cylinder(), scene.Torus(), standing}
	var hulls []*hull.Hull
	for _, model := range models {
		hulls = append(hulls, hull.New(model))
	}
	random := rand.New(rand.NewPCG(1, 0))
	between := func(least, most float64) float64 { return least * math.Pow(most/least, random.Float64()) }
	for i := range 40 {
		o, h := scene.NewObject("", models[i%len(models)]), hulls[i%len(models)]
		size := []float64{0.001, 300, between(0.001, 0.3), between(0.001, 300)}[min(i%8, 2+i%2)]
		for axis := range o.Scale {
			o.Scale[axis] = max(size*between(0.05, 1), 0.001)
		}
		o.Scale[random.IntN(3)] = size
		o.Mass = between(10, 800) * h.Whole.Volume * o.Scale[0] * o.Scale[1] * o.Scale[2]
		o.Ballast = mgl64.Clamp(1.4*random.Float64()-0.2, 0, 1)
		o.Rotation = scene.Euler(360*random.Float64(), 360*random.Float64(), 360*random.Float64())
		drop := size + 2*random.Float64()
		var r rigid
		r.set(o, h, o.Scale)
		o.Position = mgl64.Vec3{0, drop, 0}.Sub(r.centre)
		tickRate := []float64{10, between(10, 60), between(10, 1000)}[i%3]
		name := fmt.Sprintf("body %d, %.3g m and %.3g kg with ballast %.2f at %.0f ticks a second", i, o.Scale, o.Mass, o.Ballast, tickRate)

		c := floatOnFlatWater(o, tickRate, 8+4*math.Sqrt(size))
		isNear := c.farthest < 2+8*size && c.highest <= drop
		isCalm := c.speed < 0.1*math.Sqrt(Gravity*size) && math.Abs(c.displaced/o.Mass-1) < 0.1
		if !isNear || !isCalm {
			t.Errorf("%s, dropped from %.3g m: %+v", name, drop, c)
		}
	}
}

func TestAMeshWithNoVolumeFloatsAsASheet(t *testing.T) {
	turnedPlane := func(x, y, z float32) *scene.Model {
		return movedModel(scene.Plane(), mgl32.AnglesToQuat(x, y, z, mgl32.XYZ).Rotate)
	}
	for name, c := range map[string]struct {
		model *scene.Model
		scale mgl64.Vec3
	}{
		"plane":         {scene.Plane(), mgl64.Vec3{0.1, 0.1, 0.1}},
		"slanted plane": {turnedPlane(0.5, 0.3, 0.7), mgl64.Vec3{0.1, 0.1, 0.1}},
		"upright plane": {turnedPlane(math.Pi/2, 0, 0), mgl64.Vec3{0.1, 0.1, 0.1}},
		"flattened box": {scene.Box(), mgl64.Vec3{0.1, 0, 0.1}},
	} {
		leaf := scene.NewObject("", c.model)
		leaf.Scale, leaf.Mass, leaf.Position[1], leaf.Rotation = c.scale, 0.001, 1, scene.Euler(20, 0, 30)
		leaf.Ballast = 0
		floatOnFlatWater(leaf, 60, 6)
		for _, p := range c.model.Nodes[0].Meshes[0].Positions {
			corner := multiply(mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}, c.scale)
			if height := leaf.Position.Add(leaf.Rotation.Rotate(corner))[1]; !(height > 0 && height < 0.001) {
				t.Errorf("%s: a corner is at height %g, want it just above the water", name, height)
			}
		}
	}

	slab := scene.NewObject("", scene.Plane())
	slab.Mass = 200
	floatOnFlatWater(slab, 60, 5)
	if sinking := -slab.Velocity[1]; !(sinking > 0.05 && sinking < 2) {
		t.Errorf("a heavy sheet sinks at %g m/s, want drag to slow it", sinking)
	}
}
