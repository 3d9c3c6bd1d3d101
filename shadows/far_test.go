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

// A floor's far corners are out of view, so its size must not change the image.
func TestAVastFloorLooksLikeASmallOne(t *testing.T) {
	const floor = `
camera = { position = [0, 3, 3], follow = "ball" }
render.shadow_size = 512
light.key = { type = "sun", position = [-3, 8, 7] }
object.floor = { shape = "plane", scale = 200 }
object.ball = { shape = "sphere", position = [0, 0.5, 0] }
`
	rig := rendertest.New(t, rendertest.Scene(t, floor), 96, 64)
	for name, sets := range map[string][]string{
		"sun":    {"light.key.range=100"},
		"spot":   {"light.key.type=spot", "light.key.follow=ball", "light.key.intensity=300"},
		"turned": {"light.key.range=100", "object.floor.rotation=[5, 30, 0]"},
		"slab":   {"light.key.range=100", "object.floor.shape=box", "object.floor.position=[0, -0.5, 0]"},
	} {
		s := rendertest.Scene(t, floor, sets...)
		ground, ball := s.Objects[0], s.Objects[1]
		ground.Scale = vec{400, 1, 400}
		want := rig.Show(s).Light()
		for _, c := range []struct{ size, away float64 }{{1e6, 0}, {1e8, 0}, {1e6, 3e5}} {
			if c.away > 0 && name == "turned" {
				continue // float32 cannot place a slope so finely, so far from its mesh's origin
			}
			ground.Scale, ball.Position[0] = vec{c.size, 1, c.size}, c.away
			got, wrong := rig.Light(), 0
			got.Each(func(x, y int) {
				if !(got.At(x, y).Sub(want.At(x, y)).Len() < 0.2*want.At(0, 63).Len()) {
					wrong++
				}
			})
			if wrong > 40 { // the shadow's edge is some 60 pixels long, and its texels differ
				t.Errorf("%s, %g m wide and %g m from its middle: %d pixels differ", name, c.size, c.away, wrong)
			}
		}
	}
}
