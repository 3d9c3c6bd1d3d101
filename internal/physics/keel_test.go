package physics

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

func floodedWithKeels() *World {
	w := NewWorld()
	w.AddForce(&Buoyancy{Level: func() (float64, bool) { return 0, true }, HasKeel: true})
	return w
}

func bodyVelocity(o *scene.Object) mgl64.Vec3 { return o.Rotation.Inverse().Rotate(o.Velocity) }

func TestABoatInAHardTurnSlipsLessThanItAdvances(t *testing.T) {
	for _, c := range []struct {
		size          mgl64.Vec3
		mass, ballast float64
	}{
		{mgl64.Vec3{3, 0.6, 1}, 400, 0.5},
		{mgl64.Vec3{3, 0.6, 1}, 900, 0},
		{mgl64.Vec3{1, 0.6, 3}, 600, 0.5},
		{mgl64.Vec3{30, 5, 8}, 4e5, 0.3},
	} {
		along, across := 0, 2
		if c.size[2] > c.size[0] {
			along, across = 2, 0
		}
		length := c.size[along]
		for _, thrustPerWeight := range []float64{0.02, 0.1, 0.4} {
			// An outboard motor at the stern that is turned right across has a lever of half the length.
			for _, lever := range []float64{0.1, 0.5, 1} {
				w := floodedWithKeels()
				boat := newBox(c.size, c.mass)
				boat.Ballast = c.ballast
				boat.Thrust[along] = thrustPerWeight * c.mass * Gravity
				add(w, boat)
				run(w, 600)
				boat.Steering = boat.Thrust[along] * lever * length
				var slip, heel float64
				for range 1200 {
					w.Step(tick)
					velocity := bodyVelocity(boat)
					slip = max(slip, math.Abs(velocity[across]/velocity[along]))
					heel = max(heel, math.Acos(min(boat.Rotation.Rotate(mgl64.Vec3{0, 1, 0})[1], 1)))
				}
				radius := boat.Velocity.Len() / mgl64.DegToRad(boat.Spin[1]) / length
				t.Logf("%v m, %g kg, thrust %g, lever %g: %.1f m/s, slip %.2f, heel %.0f°, radius %.1f lengths",
					c.size, c.mass, thrustPerWeight, lever, boat.Velocity.Len(), slip, mgl64.RadToDeg(heel), radius)
				if !(slip < 0.5 && heel < mgl64.DegToRad(30) && radius > 0 && radius*lever < 2) {
					t.Error("it slid, heeled or hardly turned")
				}
			}
		}
	}
}

// A trawler of 300 t makes some 12 knots on 60 kN, and a dinghy some 4 on 150 N.
func TestAHullReachesABelievableSpeed(t *testing.T) {
	for _, c := range []struct {
		size                mgl64.Vec3
		mass, thrust, speed float64
	}{
		{mgl64.Vec3{30, 5, 8}, 3e5, 6e4, 6},
		{mgl64.Vec3{3, 0.6, 1}, 400, 150, 2},
	} {
		w := floodedWithKeels()
		boat := newBox(c.size, c.mass)
		boat.Thrust[0] = c.thrust
		add(w, boat)
		run(w, 120*60)
		near(t, "speed", boat.Velocity[0], c.speed, 0.2*c.speed)
	}
}

func TestACubeAndABallHaveNoKeel(t *testing.T) {
	for _, model := range []*scene.Model{scene.Box(), scene.Sphere()} {
		var ends [2]Transform
		for i, w := range []*World{flooded(0), floodedWithKeels()} {
			o := scene.NewObject("", model)
			o.Mass, o.Velocity, o.Spin = 200, mgl64.Vec3{3, 0, 2}, mgl64.Vec3{0, 90, 0}
			add(w, o)
			run(w, 60)
			ends[i] = TransformOf(o)
		}
		if ends[0] != ends[1] {
			t.Errorf("it ends at %v with keels, and at %v without", ends[1], ends[0])
		}
	}
}

// However fast, small or light a hull is, and however long the tick, its keel only takes energy away.
func TestAKeelNeverSpeedsAHullUp(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	between := func(least, most float64) float64 { return least * math.Pow(most/least, random.Float64()) }
	for range 40 {
		length, tickRate, speed := between(0.003, 300), between(10, 200), between(1, 30)
		size := mgl64.Vec3{length, length / 8, length / 3}
		density := between(20, 800)
		o := newBox(size, density*size[0]*size[1]*size[2])
		o.Position[1] = size[1] * (0.5 - density/WaterDensity)
		o.Rotation = scene.Euler(0, 360*random.Float64(), 0)
		o.Velocity[0] = speed
		w := floodedWithKeels()
		add(w, o)
		var fastest float64
		for range int(5 * tickRate) {
			w.Step(1 / tickRate)
			fastest = max(fastest, math.Hypot(o.Velocity[0], o.Velocity[2]))
		}
		if !(fastest < 1.01*speed && o.Velocity.Len() < speed) {
			t.Errorf("%.3g m at %.0f kg/m³ and %.0f ticks a second went from %.3g m/s to %.3g, by way of %.3g",
				length, density, tickRate, speed, o.Velocity.Len(), fastest)
		}
	}
}
