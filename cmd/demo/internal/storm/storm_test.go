package storm

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

func TestMain(m *testing.M) { gputest.Main(m) }

// tilt is the degrees between an object's own up and the world's.
func tilt(o *scene.Object) float64 {
	return mgl64.RadToDeg(math.Acos(min(o.Rotation.Rotate(vec{0, 1, 0})[1], 1)))
}

func TestTheShipIsClosedAndRightsItselfOnItsWaterline(t *testing.T) {
	ship := New().Object("boat")
	var triangles int
	for _, mesh := range ship.Model.Nodes[0].Meshes {
		triangles += len(mesh.Indices) / 3
	}
	if isOpen := hull.New(ship.Model).Floor != nil; isOpen || triangles > 8000 {
		t.Errorf("it has %d triangles, and is open: %t", triangles, isOpen)
	}
	for _, heel := range []float64{0, 100, 170} {
		ship.Position, ship.Velocity, ship.Spin, ship.Rotation = vec{}, vec{}, vec{}, scene.Euler(0, 0, heel)
		w := physics.NewWorld()
		w.AddForce(&physics.Buoyancy{Level: func() (float64, bool) { return 0, true }, HasKeel: true})
		w.Add(new(physics.Body), ship)
		for range 120 * 60 {
			w.Step(1.0 / 60)
		}
		t.Logf("%d triangles and %.0f t: at height %.2f m, tilted by %.1f°, at %.1f m/s",
			triangles, ship.Mass/1000, ship.Position[1], tilt(ship), ship.Velocity.Len())
		if math.Abs(ship.Position[1]) > 0.15 || tilt(ship) > 1.5 || math.Abs(ship.Velocity.Len()-cruiseSpeed) > 0.5 {
			t.Errorf("from a heel of %g° it is off its waterline or its speed", heel)
		}
	}
}

func TestTheBowThrowsSprayOnlyWhenItIsDown(t *testing.T) {
	s := New()
	for dip, wantsSpray := range map[float64]bool{-8: false, 0: false, 8: true} {
		s.Object("boat").Rotation = scene.Euler(dip, 0, 0)
		Tick(s)
		for _, spray := range s.Particles {
			if (spray.Rate > 1) != wantsSpray {
				t.Errorf("with the bow down by %g°, the %s has %g drops a second", dip, spray.Name, spray.Rate)
			}
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for b.Loop() {
		New()
	}
}
