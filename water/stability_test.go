package water

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/hull"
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

// floatOnFlatWater moves a body as the world does, with no device.
func floatOnFlatWater(o *scene.Object, h *hull.Hull, tickRate, seconds float64) (c course) {
	f, tick := new(floater), 1/tickRate
	ticks, lastTicks := int(seconds*tickRate), int(tickRate)
	for i := range ticks {
		o.Velocity[1] -= physics.Gravity * tick
		f.step(f.rigidOf(o, h), 0, tick)
		spin := o.Spin.Mul(math.Pi / 180)
		o.Position = o.Position.Add(o.Velocity.Mul(tick))
		o.Rotation = integrateRotation(o.Rotation, spin, tick)

		arm := f.rigidOf(o, h).centre
		c.farthest = max(c.farthest, xz(o.Position.Add(arm)).Len())
		c.highest = max(c.highest, o.Position[1]+arm[1])
		if i >= ticks-lastTicks {
			c.speed = max(c.speed, o.Velocity.Add(spin.Cross(arm)).Len())
			c.displaced += f.displaced / float64(lastTicks)
		}
	}
	return c
}

// Water gives a body no energy, and by Archimedes it comes to displace its own mass.
func TestAnyBodyComesToFloatNearWhereItFell(t *testing.T) {
	gputest.SkipIfShort(t)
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
		o.Position = mgl64.Vec3{0, drop, 0}.Sub(newRigid(o, h, o.Scale).centre)
		tickRate := []float64{10, between(10, 60), between(10, 1000)}[i%3]
		name := fmt.Sprintf("body %d, %.3g m and %.3g kg with ballast %.2f at %.0f ticks a second", i, o.Scale, o.Mass, o.Ballast, tickRate)

		c := floatOnFlatWater(o, h, tickRate, 8+4*math.Sqrt(size))
		isNear := c.farthest < 2+8*size && c.highest <= drop
		isCalm := c.speed < 0.1*math.Sqrt(physics.Gravity*size) && math.Abs(c.displaced/o.Mass-1) < 0.1
		if !isNear || !isCalm {
			t.Errorf("%s, dropped from %.3g m: %+v", name, drop, c)
		}
	}
}

func TestSmallBodiesFloatAtTheirDraught(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, c := range map[string]struct {
		model          *scene.Model
		size           mgl64.Vec3
		mass, tickRate float64
	}{
		"matchstick":     {scene.Box(), mgl64.Vec3{0.045, 0.002, 0.002}, 0.00009, 60},
		"5 mm cube":      {scene.Box(), mgl64.Vec3{0.005, 0.005, 0.005}, 0.0000625, 60},
		"ping-pong ball": {scene.Sphere(), mgl64.Vec3{0.04, 0.04, 0.04}, 0.0027, 30},
		"football":       {scene.Sphere(), mgl64.Vec3{0.22, 0.22, 0.22}, 0.43, 10},
		"foam board":     {scene.Box(), mgl64.Vec3{1, 0.01, 1}, 0.2, 10},
	} {
		s := still(64)
		s.TickRate = c.tickRate
		o := addBox(s, c.size, c.mass)
		o.Model, o.Position[1], o.Rotation = c.model, 2, scene.Euler(45, 0, 45)
		newRig(t, s).tick(int(10 * c.tickRate))
		// A ball's cap of height h holds π h² (3 r - h) / 3.
		draught := c.size[1]/2 - o.Position[1]
		displaced := density * c.size[0] * c.size[2] * draught
		if c.model == scene.Sphere() {
			displaced = density * math.Pi * draught * draught * (1.5*c.size[1] - draught) / 3
		}
		near(t, name+": share of its mass that it displaces", displaced/c.mass, 1, 0.15)
		near(t, name+": metres from where it fell", xz(o.Position).Len(), 0, 0.2+3*c.size[0])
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
		floatOnFlatWater(leaf, hull.New(c.model), 60, 6)
		for _, p := range c.model.Nodes[0].Meshes[0].Positions {
			corner := multiply(mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}, c.scale)
			if height := leaf.Position.Add(leaf.Rotation.Rotate(corner))[1]; !(height > 0 && height < 0.001) {
				t.Errorf("%s: a corner is at height %g, want it just above the water", name, height)
			}
		}
	}

	slab := scene.NewObject("", scene.Plane())
	slab.Mass = 200
	floatOnFlatWater(slab, hull.New(slab.Model), 60, 5)
	if sinking := -slab.Velocity[1]; !(sinking > 0.05 && sinking < 2) {
		t.Errorf("a heavy sheet sinks at %g m/s, want drag to slow it", sinking)
	}
}

func TestALeafStaysOnTheWaves(t *testing.T) {
	s := still(64)
	s.Water.Agitation = 1
	leaf := addBox(s, mgl64.Vec3{0.1, 0.1, 0.1}, 0.001)
	leaf.Model = scene.Plane()
	r := newRig(t, s).tick(240)
	// The leaf feels the water of two ticks ago, and so does a query.
	var query Query
	var highest, gap float64
	for range 120 {
		query.Points = []mgl64.Vec2{xz(leaf.Position)}
		gputest.Check(t, r.Ask(&query))
		r.tick(1)
		if query.Tick > 0 {
			highest = max(highest, math.Abs(query.Samples[0].Height))
			gap = max(gap, math.Abs(leaf.Position[1]-query.Samples[0].Height))
		}
	}
	near(t, "its greatest distance from the surface, as a share of the waves' height", gap/highest, 0, 0.15)
}
