package atmosphere

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

func TestTheSunAndTheMoonAreWhereAnAlmanacHasThem(t *testing.T) {
	const equinox, midsummer = 81.25, 172.5
	// North is -Z, and east +X.
	towards := func(bearing, elevation float64) mgl64.Vec3 {
		return scene.Euler(elevation, -bearing, 0).Rotate(mgl64.Vec3{0, 0, -1})
	}
	for name, c := range map[string]struct {
		sky       scene.Sky
		hour      float64
		sun, moon mgl64.Vec3
	}{
		"sunrise at an equinox": {scene.Sky{Latitude: 52, DayOfYear: equinox, MoonPhase: 0.5}, 6, towards(90, 0), towards(270, 0)},
		"midsummer noon":        {scene.Sky{Latitude: 52, DayOfYear: midsummer, MoonPhase: 0.25}, 12, towards(180, 90-52+23.44), towards(90, 0)},
		"the midnight sun":      {scene.Sky{Latitude: 80, DayOfYear: midsummer, MoonPhase: 0.5}, 0, towards(0, 13.44), towards(180, -13.44)},
		"a southern noon":       {scene.Sky{Latitude: -34, DayOfYear: equinox}, 12, towards(0, 56), towards(0, 56)},
		"north along -X":        {scene.Sky{Latitude: 60, DayOfYear: equinox, North: 90}, 12, towards(90, 30), towards(90, 30)},
	} {
		h := At(&c.sky, c.hour, mgl64.Vec3{})
		if h.ToSun.Sub(c.sun).Len() > 1e-3 || h.ToMoon.Sub(c.moon).Len() > 1e-3 {
			t.Errorf("%s: the sun is towards %.3f and the moon %.3f, want %.3f and %.3f", name, h.ToSun, h.ToMoon, c.sun, c.moon)
		}
	}
}

// Straight up, each layer's optical depth is its coefficient times its height.
func TestTransmittanceAtTheZenith(t *testing.T) {
	for i, got := range Transmittance(0, 1, 3) {
		want := math.Exp(-RayleighScattering[i]*8 - 3*MieExtinction*1.2 - ozoneAbsorption[i]*15)
		if math.Abs(got-want) > 1e-3 {
			t.Errorf("channel %d has %g, want %g", i, got, want)
		}
	}
}
