//go:build slow

package storm

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
)

func TestSoakTheShipRidesOutTheStormOnAnyHeading(t *testing.T) {
	s := New()
	s.TickRate = 10
	s.Particles, s.Environment = nil, nil
	ship := s.Object("boat")
	rig := rendertest.New(t, s, 8, 8)
	var worstTilt, worstCourse, turned float64
	for range 150 {
		Steer(ship, 0, HoldCourse(ship))
		rig.After(0.1)
		bow := ship.Rotation.Rotate(vec{0, 0, 1})
		worstCourse = max(worstCourse, math.Abs(mgl64.RadToDeg(math.Atan2(bow[0], bow[2]))))
		worstTilt = max(worstTilt, tilt(ship))
	}
	headway := ship.Position[2] / 15
	Steer(ship, 1, 1)
	for range 400 {
		rig.After(0.1)
		turned += 0.1 * ship.Spin[1]
		worstTilt = max(worstTilt, tilt(ship))
	}
	t.Logf("it made %.1f m/s within %.0f° of its course, turned by %.0f°, and tilted by up to %.0f°",
		headway, worstCourse, turned, worstTilt)
	if headway < 3 || worstCourse > 20 || turned < 360 || worstTilt > 45 {
		t.Error("it lost way, would not steer, or nearly capsized")
	}
}
