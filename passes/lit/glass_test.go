package lit_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// pane looks down through level glass, which reflects nothing, at a floor that is white for x < 0 and otherwise black.
const pane = `
camera = { position = [0, 5, 0], up = [0, 0, -1], height = 2 }
object.floor = { shape = "plane", position = [-2, -2, 0], scale = 4, material.unlit = true }
object.glass = { shape = "plane", scale = [4, 1, 4], material = { transmission = 1, roughness = 0, specular_factor = 0 } }
`

// edgeOf returns the x at which a channel of the middle row goes from white to black, and the width of the blur there.
func edgeOf(frame rendertest.Light, channel int) (x, width float64) {
	metresPerPixel := 2 / float64(frame.Height)
	for column := range frame.Width {
		value := frame.At(column, frame.Height/2)[channel]
		x += (value - 0.5) * metresPerPixel
		width += 4 * value * (1 - value) * metresPerPixel
	}
	return x, width
}

func TestGlassAbsorbsByBeersLawAndBendsBySnells(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, pane, "object.glass.scale=[4, 2, 4]", "object.glass.material.thickness=0.5"), 256, 256)
	glass := rig.Scene().Objects[1].Material.Physical
	glass.AttenuationColor, glass.AttenuationDistance = scene.Color{0.5, 0.8, 1}, 0.5
	near(t, "after a metre", rig.Light().At(64, 128), vec{0.25, 0.64, 1}, 0.005)

	glass.AttenuationDistance, glass.Dispersion = 0, 10
	frame := rig.Set("object.glass.rotation=[0, 0, -40]").Light()
	for channel, ior := range []float64{1.375, 1.5, 1.625} {
		incidence := 40 * math.Pi / 180
		want := math.Sin(incidence - math.Asin(math.Sin(incidence)/ior)) // over a metre, towards -X
		if got, _ := edgeOf(frame, channel); math.Abs(got-want) > 0.005 {
			t.Errorf("at an index of %g the edge moves by %.3f, not %.3f", ior, got, want)
		}
	}
}

func TestRoughGlassBlursAndKeepsTheLight(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, pane), 128, 128)
	last := -1.0
	for _, roughness := range []float64{0, 0.25, 0.5} {
		x, width := edgeOf(rig.Set(fmt.Sprint("object.glass.material.roughness=", roughness)).Light(), 1)
		if math.Abs(x) > 0.01 || width <= 2*last || roughness == 0 && width > 1e-3 {
			t.Errorf("at roughness %g the edge is at %.3f and %.3f wide; it was %.3f wide", roughness, x, width, last)
		}
		last = width
	}
	if _, width := edgeOf(rig.Set("object.glass.material.ior=1").Light(), 1); width > 1e-3 {
		t.Errorf("glass with the index of air blurs over %.3f m", width)
	}
}

// Glass that halves red tells what was drawn behind it from what was drawn over it, or twice.
func TestWhatBlendsIsSeenOnceOnItsOwnSideOfGlass(t *testing.T) {
	const tinted = pane + `
object.veil = { shape = "plane", position = [0.5, -1, -0.5], scale = 0.5, material = { unlit = true, opacity = 0.5 } }
particles.spark = { count = 1, position = [0.5, -1, 0.5], size = 0.5, gravity = [0, 0, 0], blend = "additive" }
`
	for _, msaa := range []string{"render.msaa=1", "render.msaa=4"} {
		rig := rendertest.New(t, rendertest.Scene(t, tinted, msaa, "object.glass.material.color=[0.5, 1, 1]"), 32, 32)
		frame := rig.Light()
		near(t, "a veil behind", frame.Of(vec{0.5, 0, -0.5}), vec{0.25, 0.5, 0.5}, 0.01)
		spark := frame.Of(vec{0.5, 0, 0.5})
		frame = rig.Set("object.glass.position=[0, -1.5, 0]").Light()
		near(t, "a veil in front", frame.Of(vec{0.5, 0, -0.5}), gray(0.5), 0.01)
		bare := frame.Of(vec{0.5, 0, 0.5})
		near(t, "a particle behind", spark, vec{bare[0] / 2, bare[1], bare[2]}, 0.01)
		if bare[0] < 0.5 {
			t.Errorf("a particle in front is %v", bare)
		}
	}
}

func TestClearGlassCastsNoShadow(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, pane+`light.sun = { type = "sun", position = [0, 1, 0] }`, "object.floor.material.unlit=false"), 8, 8)
	through := rig.Light().At(2, 4)
	near(t, "the floor", through, rig.Set("object.glass.hidden=true").Light().At(2, 4), 0.01)
	if through[0] < 0.5 {
		t.Errorf("the floor is %v", through)
	}
}
