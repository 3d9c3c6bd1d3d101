package ocean

import (
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
)

func TestAmbientWavesPushABodySidewaysAndWakesDoNot(t *testing.T) {
	const across, ambientSlope, wakeSlope = physics.ProbesAcross, 0.1, 0.2 // the slopes are along x and along z
	readings := make([]Reading, across*across)
	for i := range readings {
		wake := wakeSlope * float32(i/across)
		readings[i] = Reading{Height: ambientSlope*float32(i%across) + wake, WakeHeight: wake}
	}
	var floater physics.Floater
	newTowing(t).Float(&floater, mgl64.Vec2{1, 1}, readings)
	want := mgl64.Vec3{-physics.Gravity * ambientSlope, 0, 0}
	if floater.Acceleration.Sub(want).Len() > 1e-4 {
		t.Errorf("the water accelerates at %v, want %v", floater.Acceleration, want)
	}
}
