package dynamics

import (
	"math"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/internal/physics/convex"
	"github.com/tarn3d/tarn/internal/physics/linear"
)

// A box falls on a bottle. The neck's many sides graze it, and only the cap, which is still some way off, can stop it.
func TestAContactKeepsTheFaceThatStandsInTheWay(t *testing.T) {
	const sides = 32
	up := linear.V(0, 1, 0)
	for _, capAt := range []int{0, sides / 2, sides - 1} {
		n := narrowphase{motion: up.Scale(-0.2)}
		keep := func(normal Vec, gap float64) {
			n.points = []convex.Point{{Gap: gap}}
			n.keepPoints(normal, 0, 0.05)
		}
		for i := range sides {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
			keep(linear.V(cos, 0, sin), 0)
			if i == capAt {
				keep(up, 0.08)
			}
		}
		if !slices.ContainsFunc(n.patches, func(p patch) bool { return p.normal == up }) {
			t.Errorf("the cap is lost if it comes after side %d", capAt)
		}
	}
}
