package tarn_test

import (
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

func TestWhatFollowedARemovedObjectStaysWhereItIs(t *testing.T) {
	s := rendertest.Scene(t, `
camera = { follow = "cart", position = [0, 1, 5] }
probe = { follow = "cart", size = 32 }
water = { size = 32, tile = 8, level = -9, local = { size = 16, follow = "cart" } }
texture.rear = { type = "camera", size = 4, follow = "cart" }
texture.slide = { type = "canvas", size = 4 }
object.road = { shape = "box", position = [10, 0, 0] }
object.cart = { shape = "box", parent = "road", position = [0, 2, 0], rotation = [0, 90, 0], scale = 2 }
object.crate = { shape = "box", parent = "cart", position = [1, 0, 0] }
object.buoy = { shape = "box", mass = 1, position = [10, 9, 0] }
light.lamp = { type = "spot", follow = "cart", position = [1, 0, 0], target = [2, 0, 0], receiver = "cart", shadow = false }
projector.beam = { texture = "slide", follow = "cart", position = [1, 0, 0], up = [0, 0, 1], shadow = false }
particles.smoke = { count = 1, size = 0, follow = "cart", position = [1, 0, 0], velocity = [3, 0, 0], attractor = [{ follow = "cart" }] }
cloth.flag = { follow = "cart", position = [1, 0, 0], grid = [2, 2], collide = false }
joint.rope = { type = "rope", a = "buoy", b = "cart" }
[physics]`)
	unlisted, minimap := scene.NewCameraImage(), scene.NewHUDItem("minimap")
	unlisted.Camera.Follow, unlisted.Size = s.Object("cart"), scene.Size{Width: 4, Height: 4}
	minimap.Texture = scene.NewTexture("", unlisted)
	s.HUD = append(s.HUD, minimap)
	rig := rendertest.New(t, s, 4, 4)
	flag := rig.After(0.05).Array("cloth.flag").Data[:12]
	s.Objects = s.Objects[2:]
	gputest.Check(t, rig.Advance(0.05))

	cart, ahead := mgl64.Vec3{10, 2, 0}, mgl64.Vec3{10, 2, -1}
	smoke, crate := s.Particles[0], s.Object("crate")
	for what, c := range map[string][2]mgl64.Vec3{
		"camera":          {s.Camera.Position, {10, 3, 5}},
		"its target":      {s.Camera.Target, cart},
		"second camera":   {s.Texture("rear").Source.(*scene.CameraImage).Camera.Target, cart},
		"unlisted camera": {unlisted.Camera.Target, cart},
		"probe":           {s.Probe.Position, cart},
		"local water":     {s.Water.Local.Position.Vec3(0), {10, 0, 0}},
		"child":           {crate.Position, {10, 2, -2}},
		"its scale":       {crate.Scale, {2, 2, 2}},
		"its X axis":      {crate.Rotation.Rotate(mgl64.Vec3{1, 0, 0}), {0, 0, -1}},
		"light":           {s.Lights[0].Position, ahead},
		"the light's aim": {s.Lights[0].Target, {10, 2, -2}},
		"projector's up":  {s.Projectors[0].Up, {1, 0, 0}},
		"emitter":         {smoke.Position, ahead},
		"its velocity":    {smoke.Velocity, {0, 0, -3}},
		"attractor":       {smoke.Attractors[0].Position, cart},
		"cloth":           {s.Cloths[0].Position, ahead},
	} {
		if c[0].Sub(c[1]).Len() > 1e-9 {
			t.Errorf("%s: got %v, want %v", what, c[0], c[1])
		}
	}
	if now := rig.Array("cloth.flag").Data[:12]; string(now) != string(flag) {
		t.Errorf("the flag's pin has moved from %v to %v", flag, now)
	}
	if err := s.Check(); err != nil || len(s.Joints) > 0 {
		t.Errorf("%d joints are left; %v", len(s.Joints), err)
	}
}
