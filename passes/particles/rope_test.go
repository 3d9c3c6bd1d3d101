package particles_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// hawser spans 2 m and is 2 sinh(1) m long, so it hangs as the catenary y = cosh(z) - cosh(1).
const hawser = `
	object.quay = { shape = "box", position = [0, -1, -1] }
	object.boat = { shape = "box", position = [0, 0, 2] }
	[cloth.c]
	grid = [17, 1]
	width = 2.3504
	pin = "ends"
	follow = "quay"
	position = [0, 1, 0]
	end_follow = "boat"
	end_position = [0, 0, -1]
	collide = false
	stiffness = 0
	drag = 8`

func TestARopeHangsBetweenTwoObjects(t *testing.T) {
	w := fresh(t, hawser)
	near(t, "the stretch at the start", w.stretch(w.cloth(0)), 0, 1e-3)
	for _, p := range w.cloth(1.5)[0] {
		near(t, "the height", p[1], math.Cosh(p[2])-math.Cosh(1), 0.02)
	}

	// The boat leaves, and takes the end further than the rope reaches.
	w.Scene().Object("boat").Velocity[2] = 2
	rope := w.cloth(1)[0]
	for i, p := range rope {
		nearVec(t, "a point of the taut rope", p, vec{0, 0, -1 + 4*float64(i)/16}, 0.02)
	}

	// One end alone cannot carry it, so a teleport strings it anew.
	w.Scene().Object("boat").Velocity[2] = 0
	w.teleport("boat", vec{2, 0, 0}, mgl64.QuatIdent())
	points := w.cloth(1.0 / 60)
	nearVec(t, "the end", points[0][16], vec{2, 0, -1}, 1e-5)
	near(t, "the stretch after the teleport", w.stretch(points), 0, 0.02)
	if slices.ContainsFunc(points[0], func(p vec) bool { return math.Abs(p[2]+1) > 1e-3 }) {
		t.Errorf("the rope has left its pins' plane: %.2f", points[0])
	}
}

func TestARopesWrongPinsAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*scene.Cloth){
		`cloth.c.pin: "ends" is for a rope`:          func(c *scene.Cloth) { c.Grid[1] = 2 },
		`cloth.c.end_follow: needs pin = "ends"`:     func(c *scene.Cloth) { c.Pin = scene.PinLeft },
		`cloth.c.end_follow: the object "x" is not `: func(c *scene.Cloth) { c.EndFollow = scene.NewObject("x", nil) },
	} {
		s := rendertest.Scene(t, hawser)
		spoil(s.Cloths[0])
		if err := s.Check(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
