package tarn_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// The cameras are far apart, so they need other shadow cascades, terrain chunks and patches of water.
func TestACameraTextureEqualsTheMainViewFromThatCamera(t *testing.T) {
	const side = 48
	s := rendertest.Scene(t, `
camera = { position = [300, 40, 300], target = [400, 0, 300] }
texture.view = { type = "camera", size = 48, position = [1, 2, 4], target = [0, 0.5, 0], fov = 60 }
texture.hills = { type = "heights", size = 64, stamp = [{ shape = "dent", radius = 0.3 }] }
render = { ambient = [0.2, 0.2, 0.2], background = [0.1, 0.2, 0.4], shadow_size = 256, tonemap = "none" }
water = { size = 32, tile = 8, local.size = 16 }
light.sun = { type = "sun", position = [-3, 4, 2] }
object.land = { shape = "terrain", heights = "hills", position = [-3, -0.3, -3], scale = [6, 2, 6] }
object.crate = { shape = "box", position = [-1, 1.5, 0], spin = [0, 90, 0] }
particles.sparks = { count = 20, position = [1, 1, 0], radius = 0.4, size = 0.2, gravity = [0, 0, 0] }`)
	rig := rendertest.New(t, s, side, side).After(0.1)
	texture := rig.Array("texture.view").Data
	s.Camera, s.Textures = s.Texture("view").Source.(*scene.CameraImage).Camera, s.Textures[1:]
	for i, want := range rig.DrawImage().Pix {
		if math.Abs(float64(texture[i])-float64(want)) > 1 {
			t.Fatalf("pixel %d, %d has %d, and in the main view %d", i/4%side, i/4/side, texture[i], want)
		}
	}
}

// The camera sees only a screen, which shows its picture with a quarter added.
func TestACameraSeesItsOwnPictureOfTheLastFrame(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 1, 0], up = [0, 0, -1], height = 1 }
texture.view = { type = "camera", size = 8, position = [0, 1, 0], up = [0, 0, -1], height = 1 }
texture.soft = { type = "blur", source = "view" }
object.screen = { shape = "plane", material = { unlit = true, texture = "soft", emissive = [0.25, 0.25, 0.25] } }`), 8, 8)
	rig.Array("frame.hdr") // the first frame
	// The main view sees this frame's picture, through the filter, and adds one more quarter.
	for _, want := range []float64{0.75, 1, 1.25} {
		rendertest.Near(t, "the screen", rig.Light().Middle(), rendertest.Gray(want), 0.01)
	}
}

func TestACameraPathMovesTheViewAndItsRays(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera = { position = [0, 0, 5], height = 4, path.orbit = 90 }
object.mark = { shape = "box", position = [0, 0, 1.5], scale = 0.6, material.unlit = true }`), 16, 16).After(1)
	// From +X, what lies towards +Z is on the left.
	if frame := rig.Light(); frame.At(2, 8)[0] != 1 || frame.Middle()[0] != 0 {
		t.Errorf("on the left is %v, and in the middle %v", frame.At(2, 8), frame.Middle())
	}
	ray, err := rig.CameraRay(8, 8)
	if err != nil || ray.Direction.Sub(mgl64.Vec3{-1, 0, 0}).Len() > 1e-9 {
		t.Errorf("the ray is %v: %v", ray, err)
	}
}

func TestCamerasGlassAndAHUDAllocateNothing(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
camera.path = { orbit = 9, key = [{ time = 0, position = [0, 1, 4] }, { time = 9, position = [1, 1, 4] }] }
render.transparent = true
texture.view = { type = "camera", size = 8, tonemap = true }
object.glass = { shape = "box", material.transmission = 1 }
hud.view.texture = "view"
hud.score = { text = "Crates 12", size = [40, 0] }`), 8, 8)
	rig.Profile(false) // which makes a stopwatch for each run in flight
	glass := rig.Scene().Objects[0].Material.Physical
	frame := func() {
		glass.Thickness += 0.01
		gputest.Check(t, rig.After(1.0/60).Draw())
	}
	for range 4 {
		frame()
	}
	if allocations := testing.AllocsPerRun(10, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %g times", allocations)
	}
}
