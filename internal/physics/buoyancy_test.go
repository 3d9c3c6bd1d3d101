package physics

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// flooded returns a world with water at a level.
func flooded(level float64) *World {
	w := NewWorld()
	w.AddForce(&Buoyancy{Level: func() (float64, bool) { return level, true }})
	return w
}

// measure gives a body the heights of a surface, as a sea does.
func measure(t testing.TB, b *Body, surface func(x, z float64) float64) {
	t.Helper()
	probes, err := b.Probes()
	if err != nil {
		t.Fatal(err)
	}
	for row, z := range probes.Z {
		for column, x := range probes.X {
			b.Floater().Heights[row*ProbesAcross+column] = surface(x, z)
		}
	}
}

func TestBodiesFloatAtArchimedesDraught(t *testing.T) {
	const level = 3
	for _, draught := range []float64{0.02, 0.25, 0.43} {
		box := newBox(mgl64.Vec3{2, 0.5, 1}, 1000*2*1*draught)
		// A ball's cap of height h holds π h² (3 r - h) / 3.
		ball := scene.NewObject("ball", scene.Sphere())
		ball.Mass = 1000 * math.Pi * 4 * draught * draught * (1.5 - 2*draught) / 3
		w := flooded(level)
		for _, o := range []*scene.Object{box, ball} {
			o.Position[1], o.Rotation = level+1, scene.Euler(10, 20, -10)
			add(w, o)
		}
		run(w, 1200)
		near(t, "the box's draught", level+0.25-box.Position[1], draught, 1e-4)
		near(t, "the ball's draught", level+0.5-ball.Position[1], 2*draught, 0.02) // its cells are 0.125 m high
	}
}

func TestARaftRisesAndLeansWithTheSurface(t *testing.T) {
	w := flooded(0)
	raft := newBox(mgl64.Vec3{2, 0.1, 2}, 200)
	raft.Position = mgl64.Vec3{5, 0, -7}
	b := add(w, raft)
	for range 600 {
		measure(t, b, func(x, z float64) float64 { return 0.1 + 0.05*(x-5) - 0.02*(z+7) })
		w.Step(tick)
	}
	nearVector(t, "position", raft.Position, mgl64.Vec3{5, 0.1, -7}, 0.02)
	nearVector(t, "its y", raft.Rotation.Rotate(mgl64.Vec3{0, 1, 0}), mgl64.Vec3{-0.05, 1, 0.02}.Normalize(), 0.002)
}

// loadByCells is loadOn's formula, summed plainly over every cell.
func loadByCells(f *Floater, r *rigid, level float64, velocity, spin mgl64.Vec3) (l load) {
	up, rates := r.toBody(mgl64.Vec3{0, 1, 0}), r.dragRates(velocity)
	for _, cell := range r.hull.Cells {
		centre := multiply(cell.Centre, r.scale)
		inWorld := r.Rotation.Rotate(centre)
		inBox := divide(inWorld.Sub(r.boxCentre), r.halfExtent)
		surface := level + f.heightAt((inBox[0]+1)*4-0.5, (inBox[2]+1)*4-0.5)
		half := cell.HalfAlong(multiply(up, r.scale).Elem())
		wet := (surface - r.Position[1] - inWorld[1] + half) / (2 * half)
		if wet < -Gravity*tick*tick/half {
			continue
		}
		wet = mgl64.Clamp(wet, 0, 1)
		capacity := WaterDensity * cell.Volume * r.volumeScale()
		mass := capacity * wet
		arm := centre.Sub(r.bodyCentre).Sub(up.Mul(half * (1 - wet)))
		damping := f.heaveRate(r, level) * mass
		if wet < 1 {
			damping += tick * Gravity * capacity / (2 * half)
		}
		moving := velocity.Add(spin.Cross(arm))
		force := up.Mul(Gravity*mass - damping*moving.Dot(up)).Sub(multiply(rates, moving).Mul(mass))
		implicitMass := tick * (damping + mass*max(rates[0], rates[1], rates[2]))
		l.displaced += mass
		l.force = l.force.Add(force)
		l.torque = l.torque.Add(arm.Cross(force))
		l.implicitMass += implicitMass
		for axis, along := range arm {
			l.extraInertia[axis] += (implicitMass + addedMass*mass) * (arm.LenSqr() - along*along)
		}
	}
	return l
}

func TestTheLoadFromMomentsIsTheSumOverCells(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	signed := func() float64 { return 2*random.Float64() - 1 }
	vector := func() mgl64.Vec3 { return mgl64.Vec3{signed(), signed(), signed()} }
	slanted := movedModel(scene.Plane(), mgl32.AnglesToQuat(0.5, 0.3, 0.7, mgl32.XYZ).Rotate)
	for _, model := range []*scene.Model{scene.Box(), scene.Torus(), slanted} {
		h := hull.New(model)
		for range 50 {
			o := scene.NewObject("", model)
			o.Mass, o.Ballast = 1, random.Float64()
			o.Position, o.Scale = vector().Mul(0.5), vector().Mul(3)
			o.Rotation = scene.Euler(vector().Mul(180).Elem())
			var f Floater
			amplitude := 0.3 * signed()
			for i := range f.Heights {
				f.Heights[i] = amplitude * signed()
			}
			var r rigid
			f.shape(&r, o, h)
			level, velocity, spin := 0.2*signed(), vector(), vector()
			got, want := f.loadOn(&r, level, velocity, spin, tick), loadByCells(&f, &r, level, velocity, spin)
			near(t, "displaced mass", got.displaced, want.displaced, 1e-8)
			near(t, "implicit mass", got.implicitMass, want.implicitMass, 1e-8)
			nearVector(t, "force", got.force, want.force, 1e-7)
			nearVector(t, "torque", got.torque, want.torque, 1e-7)
			nearVector(t, "extra inertia", got.extraInertia, want.extraInertia, 1e-8)
		}
	}
}

func TestAFloaterLastsUntilATickWithoutItsObject(t *testing.T) {
	w := flooded(0)
	o := newCube(500)
	b := add(w, o)
	run(w, 1)
	floater := b.Floater()

	w.Remove(b)
	o.Model = scene.Sphere()
	b = add(w, o)
	run(w, 1)
	if b.Floater() != floater {
		t.Error("a change of model lost the floater")
	}
	near(t, "kilograms that the new model displaces", floater.displaced, 1000*math.Pi/12, 15)

	w.Remove(b)
	run(w, 1)
	if add(w, o).Floater() == floater {
		t.Error("the floater outlived its object's absence")
	}
}

func TestASteadyTickAllocatesNothing(t *testing.T) {
	w := flooded(0)
	box := newCube(500)
	add(w, box)
	add(w, newBox(mgl64.Vec3{0.1, 0, 0.1}, 0.001)) // a sheet, which takes substeps
	allocations := testing.AllocsPerRun(10, func() {
		if err := Push(&w.Hulls, box, mgl64.Vec3{1}, mgl64.Vec3{}); err != nil {
			t.Fatal(err)
		}
		w.Step(tick)
	})
	near(t, "allocations", allocations, 0, 0)
}

// BenchmarkFloating times a tick of 1,000 cubes of 1 m that are half under water, on waves 2 m long.
func BenchmarkFloating(b *testing.B) {
	for name, amplitude := range map[string]float64{"calm": 0, "waves": 0.1} {
		b.Run(name, func(b *testing.B) {
			w := flooded(0)
			for i := range 1000 {
				o := newCube(500)
				o.Position[0] = 3.1 * float64(i)
				measure(b, add(w, o), func(x, _ float64) float64 { return amplitude * math.Sin(math.Pi*x) })
			}
			for b.Loop() {
				w.Step(tick)
			}
		})
	}
}
