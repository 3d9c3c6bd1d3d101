package physics

import (
	"math"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

const tick = 1.0 / 60

func newBox(size mgl64.Vec3, mass float64) *scene.Object {
	o := scene.NewObject("box", scene.Box())
	o.Scale, o.Mass = size, mass
	return o
}

func newCube(mass float64) *scene.Object { return newBox(mgl64.Vec3{1, 1, 1}, mass) }

func add(w *World, o *scene.Object) *Body {
	b := new(Body)
	w.Add(b, o)
	return b
}

func run(w *World, ticks int) {
	for range ticks {
		w.Step(tick)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g ± %g", what, got, want, tolerance)
	}
}

func nearVector(t *testing.T, what string, got, want mgl64.Vec3, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Len() <= tolerance) {
		t.Errorf("%s is %v, want %v ± %g", what, got, want, tolerance)
	}
}

// After n steps of h, semi-implicit Euler has fallen g h² (1 + 2 + … + n).
func TestFreeFall(t *testing.T) {
	const n = 120
	w := NewWorld()
	light, heavy, massless := newCube(0.001), newCube(1000), newCube(0)
	for _, o := range []*scene.Object{light, heavy, massless} {
		o.Velocity = mgl64.Vec3{3, 5, 0}
		add(w, o)
	}
	run(w, n)
	for _, o := range []*scene.Object{light, heavy} {
		nearVector(t, "velocity", o.Velocity, mgl64.Vec3{3, 5 - 2*9.81, 0}, 1e-12)
		nearVector(t, "position", o.Position, mgl64.Vec3{6, 10 - 9.81*tick*tick*n*(n+1)/2, 0}, 1e-12)
	}
	nearVector(t, "position with no mass", massless.Position, mgl64.Vec3{6, 10, 0}, 1e-12)
}

// A third of a turn about the diagonal takes the world's x to y, y to z and z to x.
func TestASteadySpinIsAboutTheWorldsAxes(t *testing.T) {
	w := NewWorld()
	o := newCube(0)
	o.Rotation = mgl64.QuatRotate(math.Pi/2, mgl64.Vec3{0, 0, 1}) // its x lies along y, and its y along -x
	o.Spin = mgl64.Vec3{1, 1, 1}.Normalize().Mul(120)
	add(w, o)
	run(w, 60)
	nearVector(t, "its x", o.Rotation.Rotate(mgl64.Vec3{1, 0, 0}), mgl64.Vec3{0, 0, 1}, 1e-12)
	nearVector(t, "its y", o.Rotation.Rotate(mgl64.Vec3{0, 1, 0}), mgl64.Vec3{0, -1, 0}, 1e-12)
}

func TestABodySleepsAndWakes(t *testing.T) {
	w := NewWorld()
	o := newCube(0)
	b := add(w, o)
	expect := func(when string, isAwake bool, x float64) {
		t.Helper()
		if b.IsAwake() != isAwake {
			t.Errorf("%s, IsAwake is %v", when, b.IsAwake())
		}
		near(t, when+", x", o.Position[0], x, 1e-12)
	}
	expect("at first", false, 0)
	o.Velocity[0] = 60
	run(w, 1)
	expect("until it is woken", false, 0)
	w.Wake(b)
	w.Wake(b)
	run(w, 2)
	expect("once woken", true, 2)
	o.Velocity[0] = 0
	run(w, 1)
	expect("after a tick at rest", false, 2)
	o.Position[0] = 7
	w.Wake(b)
	run(w, 1)
	expect("in the tick after a jump", true, 7)
	near(t, "x before the jump", b.Before().Position[0], 2, 1e-12)
	run(w, 1)
	expect("in the tick after that", false, 7)
}

func TestABodyIsDrawnBetweenItsTicks(t *testing.T) {
	w := NewWorld()
	o := newCube(0)
	o.Velocity[0], o.Spin[1] = 4, 80
	b := add(w, o)
	w.Step(1)
	var at Transform
	for _, blend := range []float64{-0.5, 0, 0.25, 1} {
		if !b.Between(blend, &at) || b.Between(blend, &at) {
			t.Errorf("at %g, only the first of two calls should report a change", blend)
		}
		sin, cos := math.Sincos(mgl64.DegToRad(80 * blend))
		nearVector(t, "position", at.Position, mgl64.Vec3{4 * blend, 0, 0}, 1e-12)
		nearVector(t, "its x", at.Rotation.Rotate(mgl64.Vec3{1, 0, 0}), mgl64.Vec3{cos, 0, -sin}, 1e-12)
	}
	o.Position[0] = 100
	b.Between(0.25, &at)
	near(t, "x once the program has moved it", at.Position[0], 100, 0)
}

// affine is a force that maps vertical velocity linearly, so that two of them do not commute.
type affine struct{ factor, offset float64 }

func (a affine) Apply(bodies []*Body, _ float64) {
	for _, b := range bodies {
		b.Object.Velocity[1] = a.factor*b.Object.Velocity[1] + a.offset
	}
}

func TestForcesActOnceEachInOrderAfterGravity(t *testing.T) {
	w := NewWorld()
	double, boost := affine{2, 0}, affine{1, 5}
	w.AddForce(double)
	w.AddForce(boost)
	w.AddForce(double)
	o, massless := newCube(1), newCube(0)
	massless.Velocity[1] = 1
	add(w, o)
	add(w, massless)
	w.Step(1)
	near(t, "velocity", o.Velocity[1], 2*-9.81+5, 1e-12)
	near(t, "height", o.Position[1], 2*-9.81+5, 1e-12)
	near(t, "velocity with no mass", massless.Velocity[1], 1, 0)

	w.RemoveForce(double)
	w.AddForce(double)
	o.Velocity[1] = 0
	w.Step(1)
	near(t, "velocity in the other order", o.Velocity[1], 2*(-9.81+5), 1e-12)
}

func TestRemovingBodiesLeavesTheOthersInOrder(t *testing.T) {
	w := NewWorld()
	var bodies []*Body
	for range 4 {
		bodies = append(bodies, add(w, newCube(1)))
	}
	w.Remove(bodies[0])
	w.Step(1)
	w.Remove(bodies[2])
	w.Step(1)
	if !slices.Equal(w.Dynamic(), []*Body{bodies[1], bodies[3]}) {
		t.Error("the wrong bodies are left")
	}
	for i, seconds := range []float64{0, 2, 1, 2} {
		near(t, "velocity", bodies[i].Object.Velocity[1], -9.81*seconds, 1e-12)
	}
}

func TestARemovedBodysModelIsFreed(t *testing.T) {
	for name, c := range map[string]struct {
		world      *World
		ticksAfter int
	}{
		"on dry land, with no more ticks": {NewWorld(), 0},
		"afloat, after a tick":            {flooded(0), 1},
	} {
		o := newCube(500)
		o.Model = scene.NewModel(scene.Box().Nodes[0].Meshes[0])
		model := weak.Make(o.Model)
		b := add(c.world, o)
		run(c.world, 1)
		c.world.Remove(b)
		run(c.world, c.ticksAfter)
		runtime.GC()
		if model.Value() != nil {
			t.Errorf("%s: the world still holds it", name)
		}
		runtime.KeepAlive(c.world)
	}
}
