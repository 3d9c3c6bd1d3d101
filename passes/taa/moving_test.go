package taa_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// A card crosses the speckles, or lies still and then leaves. Where it has been, each pixel must be as if it never had.
func TestAMovingObjectLeavesNoTrailPastTwoPixels(t *testing.T) {
	const card = `object.card = { shape = "box", position = [-20, 0, 1], scale = [12, 24, 0.5], material = { unlit = true, color = [1, 0.1, 0.1] } }`
	for name, c := range map[string]struct {
		keys          []string
		pixelsInFrame float64
		frames        int
	}{
		"slowly":         {nil, 0.3, 30},
		"quickly":        {nil, 3.3, 8},
		"in one leap":    {nil, 30, 1},
		"in perspective": {[]string{"camera = { height = 0, fov = 35.489 }"}, 1.4, 12},
		"translucent":    {[]string{"object.card.material.opacity = 0.7"}, 1.4, 12},
		"as a scatter":   {[]string{`scatter.card = { object = "card", displace.amount = 0 }`}, 1.4, 12},
		"thin":           {[]string{"object.card.scale = [0.6, 24, 0.5]", "object.card.position = [-20, 0, 20]"}, 1.4, 12},
	} {
		t.Run(name, func(t *testing.T) {
			rig := newRig(t, slices.Concat([]string{pixelMetres, backdrop, card}, c.keys)...)
			object := rig.Scene().Object("card")
			got := run(rig, 4)
			for range c.frames {
				object.Position[0] += c.pixelsInFrame
				got = run(rig, 1)
			}
			// The speckles are as large as pixels, so a fresh sample is theirs but for interpolation, which varies in sign.
			// A trail is red.
			object.Hidden = true
			want := aliased(rig)
			rear := side/2 + object.Position[0] - object.Scale[0]/2
			for x := 0; float64(x)+0.5 < rear-2; x++ {
				redness := 0.0
				for y := 21; y < 43; y++ {
					d := got.At(x, y).Sub(want.At(x, y))
					redness += (d[0] - d[1]) / 22
				}
				if !(redness < 0.06) {
					t.Errorf("%.1f pixels behind the card, the column is %.2f too red", rear-float64(x)-0.5, redness)
				}
			}
		})
	}
}

// shareOfPast is how much of an image is of the frame before, by least squares.
func shareOfPast(got, now, before rendertest.Light) float64 {
	var along, whole float64
	got.Each(func(x, y int) {
		change := before.At(x, y).Sub(now.At(x, y))
		along += got.At(x, y).Sub(now.At(x, y)).Dot(change)
		whole += change.LenSqr()
	})
	return along / whole
}

func TestWhatChangesDoesNotSmear(t *testing.T) {
	const flicker = `texture.flicker = { type = "shader", size = 32, mipmaps = false, mag_filter = "nearest", glsl = """
vec4 shade(vec2 uv) { return vec4(vec3(step(0.5, fract(sin(dot(floor(32.0 * uv), vec2(12.9, 78.2)) + 977.0 * time) * 437.5))), 1); }""" }`
	const wall = `object.wall = { shape = "plane", rotation = [90, 0, 0], scale = 64 }`
	for name, c := range map[string]struct {
		keys   []string
		change func(s *scene.Scene, frame int)
	}{
		"an animated texture": {keys: []string{flicker, wall, `object.wall.material = { unlit = true, texture = "flicker" }`}},
		"one that blends":     {keys: []string{flicker, wall, `object.wall.material = { unlit = true, texture = "flicker", opacity = 0.4 }`}},
		"a slide":             {keys: []string{flicker, wall, `projector.lantern = { texture = "flicker", position = [0, 0, 50], height = 64, shadow = false }`}},
		"a surface shader": {keys: []string{wall, `object.wall.material = { unlit = true, glsl = """
void surface(inout Surface s) { s.color *= step(0.5, fract(16.0 * s.uv.x + 30.0 * time)); }""" }`}},
		"a scrolling map": {[]string{backdrop}, func(s *scene.Scene, frame int) { s.Objects[0].Material.ColorMap.Offset[0] = float64(frame) * 5 / side }},
		"a panning projector": {
			[]string{wall, `projector.lantern = { texture = "speckles", position = [0, 0, 50], fov = 100, shadow = false, intensity = 5000 }`},
			func(s *scene.Scene, frame int) { s.Projectors[0].Target[0] = 3 * float64(frame) },
		},
		"a shadow on speckles": {
			[]string{
				backdrop, "object.backdrop.material.unlit = false", "render.shadow_size = 512", `light.sun = { type = "sun", position = [0, 10, 10], intensity = 3 }`,
				`object.bar = { shape = "box", position = [0, 50, 50], scale = [16, 30, 1] }`,
			},
			func(s *scene.Scene, frame int) { s.Object("bar").Position[0] = 6*float64(frame) - 24 },
		},
		"particles": {keys: []string{
			backdrop, `particles.sparks = { count = 40, position = [-30, 0, 5], velocity = [300, 0, 0], spread = 40, gravity = [0, 0, 0], life = 0.2, size = 4, rate = 200 }`,
		}},
	} {
		t.Run(name, func(t *testing.T) {
			rig := newRig(t, append([]string{pixelMetres}, c.keys...)...)
			plain := newRig(t, slices.Concat([]string{pixelMetres, "render.taa = false"}, c.keys)...)
			var got, now, before rendertest.Light
			for frame := range 7 {
				if c.change != nil {
					c.change(rig.Scene(), frame)
					c.change(plain.Scene(), frame)
				}
				got, now, before = run(rig, 1), run(plain, 1), now
			}
			// Filtering alone takes an image some way towards any other, so it is set beside a frame with no history.
			aliased(rig)
			share := shareOfPast(got, now, before) - shareOfPast(rig.Light(), now, before)
			t.Logf("%.3f of the image is of the last frame", share)
			if !(share < 0.07) || meanError(now, before) < 0.003 {
				t.Errorf("%.3f of the image is of the last frame, which differs by %.4f", share, meanError(now, before))
			}
		})
	}
}

// Without the camera's share of the motion vectors, the image would blur, or lose its history and alias.
func TestAMovingCameraKeepsItsHistory(t *testing.T) {
	rig := newRig(t, stillLife...)
	camera := &rig.Scene().Camera
	var got rendertest.Light
	for frame := range 24 {
		sin, cos := math.Sincos(0.01 * float64(frame))
		camera.Position[0], camera.Position[2], camera.Target[0] = 4*sin, 4*cos, -0.02*float64(frame)
		got = run(rig, 1)
	}
	want := accumulated(rig)
	share := meanError(got, want) / meanError(aliased(rig), want)
	t.Logf("it has %.2f of the error of no antialiasing", share)
	if !(share < 0.7) {
		t.Fail()
	}
}

func TestAFrameAllocatesNothing(t *testing.T) {
	rig := newRig(t, pixelMetres, backdrop, "render.ambient_occlusion = true",
		`object.card = { shape = "box", position = [0, 0, 5], spin = [0, 90, 0], material.unlit = true }`,
		`scatter.card = { object = "card", displace.amount = 0 }`, "particles.sparks.count = 4")
	rig.Profile(false)
	frame := func() {
		gputest.Check(t, rig.Advance(frameSeconds))
		gputest.Check(t, rig.Draw())
	}
	for range 10 {
		frame()
	}
	if allocations := testing.AllocsPerRun(10, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %v times", allocations)
	}
}
