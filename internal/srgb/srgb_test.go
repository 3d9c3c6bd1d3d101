package srgb

import (
	"math"
	"testing"
)

func TestKnownValues(t *testing.T) {
	// Black, the end of the linear segment, a middle grey of 18%, half intensity and white.
	for linear, encoded := range map[float64]float64{0: 0, 0.0031308: 0.04045, 0.18: 0.46136, 0.5: 0.73536, 1: 1} {
		if got := Encode(linear); math.Abs(got-encoded) > 1e-5 {
			t.Errorf("Encode(%g) = %g, want %g", linear, got, encoded)
		}
		if got := Decode(encoded); math.Abs(got-linear) > 1e-5 {
			t.Errorf("Decode(%g) = %g, want %g", encoded, got, linear)
		}
	}
}
