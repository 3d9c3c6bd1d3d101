package solver

import (
	"math"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

func TestTheStabilityCheckAgreesWithSteppingACheckerboard(t *testing.T) {
	for _, k := range []float64{0, 1, 2.5, 2.56, 2.58, 2.6, 10} {
		c := *scene.NewWaterConstants()
		c.K = k
		h, v := 1.0, 0.0
		for range 5000 {
			sum := -4 * h
			v += c.C1 * (c.K*(sum-4*h) - c.K2*h)
			h = (1-c.Blur)*(c.D1*h+c.C2*v) + c.Blur*sum/4
		}
		_, err := New(c)
		if stable := math.Abs(h) < 1; stable != (err == nil) {
			t.Errorf("k = %g ends at height %g, but the check says %v", k, h, err)
		}
		if err != nil && !strings.Contains(err.Error(), "below 2.569") {
			t.Errorf("the limit is not in %q", err)
		}
	}
}
