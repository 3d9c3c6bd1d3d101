package shadows_test

import (
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
)

// darkness is how many pixels' worth of a light its shadows take.
func darkness(rig *rendertest.Rig) (pixels float64) {
	frame, seen := visibility(rig)
	frame.Each(func(x, y int) {
		if share := seen(x, y); !math.IsNaN(share) {
			pixels += 1 - share
		}
	})
	return pixels
}

// Sliding the target along the line of sight changes nothing in an orthographic view.
func TestOrthographicShadowsDoNotDependOnTheTarget(t *testing.T) {
	const post = `
camera = { position = [0, 50, 50], height = 3 }
light.sun = { type = "sun", position = [-3, 4, 0] }
object.ground = { shape = "plane", scale = 400 }
object.post = { shape = "box", scale = [0.1, 1, 0.1], position = [0, 0.5, 0] }
`
	// The shadow shows for 0.75 m by 0.1 m, seen at 45° with 32 pixels to the metre.
	const want = 0.75 * 0.1 * 32 * 32 * math.Sqrt2 / 2
	rig := rendertest.New(t, rendertest.Scene(t, post), 96, 96)
	for name, more := range map[string]string{
		"alone":        "",
		"with a tower": "object.tower = { shape = 'box', scale = [5, 200, 5], position = [100, 100, 0] }",
		"under a dome": "object.dome = { shape = 'sphere', scale = 300, cast_shadow = false }",
	} {
		for _, target := range []string{"[0, 0, 0]", "[0, 49, 49]", "[0, -60, -60]"} {
			got := darkness(rig.Show(rendertest.Scene(t, post+more, "camera.target="+target)))
			if math.Abs(got/want-1) > 0.2 {
				t.Errorf("%s and with the target at %s, %.1f pixels are in shadow, want %.1f", name, target, got, want)
			}
		}
	}
}
