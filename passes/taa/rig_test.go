package taa_test

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

const (
	side         = 64       // of every image, in pixels
	frameSeconds = 1.0 / 60 // and of a tick
)

// pixelMetres shows a metre in a pixel, with the origin in the middle.
const pixelMetres = "camera = { position = [0, 0, 100], height = 64 }"

// backdrop fills that view with the texture "speckles". Any colour lies within the range of a few of its pixels, so
// clamping to them cannot hide a ghost.
const backdrop = `object.backdrop = { shape = "plane", rotation = [90, 0, 0], scale = 64, material = { unlit = true, texture = "speckles" } }`

func speckles(seed byte) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	rand.NewChaCha8([32]byte{seed}).Read(img.Pix)
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 255
	}
	return img
}

// newRig shows a scene under TAA. Each of the keys is a line of a scene file.
func newRig(t *testing.T, keys ...string) *rendertest.Rig {
	t.Helper()
	s := scene.New()
	s.Render.TAA = true
	texture := scene.NewTexture("speckles", scene.NewImage(speckles(0)))
	texture.MagFilter, texture.MinFilter, texture.Mipmaps = scene.FilterNearest, scene.FilterNearest, false
	s.Textures = []*scene.Texture{texture}
	gputest.Check(t, file.Set(s, keys...))
	rig := rendertest.New(t, s, side, side)
	gputest.Check(t, rig.CanDump("frame.hdr"))
	return rig
}

// run draws some frames a tick apart, and returns the last.
func run(rig *rendertest.Rig, frames int) (last rendertest.Light) {
	for range frames {
		last = rig.After(frameSeconds).Light()
	}
	return last
}

// accumulated is the present frame as the mean of 64. It ends the rig's history.
func accumulated(rig *rendertest.Rig) rendertest.Light {
	defer rig.Set("render.accumulate = 1")
	return rig.Set("render.accumulate = 64").Light()
}

// aliased is the present frame without antialiasing. It ends the rig's history.
func aliased(rig *rendertest.Rig) rendertest.Light {
	defer rig.Set("render.taa = true")
	return rig.Set("render.taa = false").Light()
}

// differenceAt is the greatest in any channel.
func differenceAt(a, b rendertest.Light, x, y int) float64 {
	d := a.At(x, y).Sub(b.At(x, y))
	return max(math.Abs(d[0]), math.Abs(d[1]), math.Abs(d[2]))
}

// meanError is the mean of differenceAt.
func meanError(a, b rendertest.Light) (mean float64) {
	a.Each(func(x, y int) { mean += differenceAt(a, b, x, y) / float64(len(a.Pixels)) })
	return mean
}
