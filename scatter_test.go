package tarn_test

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

func countInGo(texels []byte) (h tarn.Histogram) {
	for p := range slices.Chunk(texels, 4) {
		h[0][p[0]]++
		h[1][p[1]]++
		h[2][p[2]]++
		h[3][(54*int(p[0])+183*int(p[1])+19*int(p[2]))>>8]++
	}
	return h
}

func checkHistogram(t *testing.T, rig *rendertest.Rig, name string, texels []byte) (entropy float64) {
	t.Helper()
	got, err := rig.Histogram(name)
	gputest.Check(t, err)
	want, bits := countInGo(texels), 0.0
	if got != want {
		t.Errorf("%s: got\n%v, want\n%v", name, got, want)
	}
	for _, count := range want[3] {
		if share := float64(count) / float64(len(texels)/4); count > 0 {
			bits -= share * math.Log2(share)
		}
	}
	entropy, err = rig.Entropy(name)
	gputest.Check(t, err)
	if math.Abs(entropy-bits) > 1e-4 {
		t.Errorf("%s: the entropy is %g, want %g", name, entropy, bits)
	}
	return entropy
}

func TestHistogramsEqualGosCount(t *testing.T) {
	gputest.SkipIfShort(t)
	s := rendertest.Scene(t, `
render.background = "sky"
texture.fire = { type = "fire", size = 40 }
texture.light = { type = "shader", size = [300, 70], glsl = "vec4 shade(vec2 uv) { return vec4(uv.x * uv.x, random(), 3 * uv.y - 1, 1); }" }
texture.data = { type = "shader", size = 90, srgb = false, glsl = "vec4 shade(vec2 uv) { return vec4(uv, random(), 1); }" }`)
	noise, greys := image.NewNRGBA(image.Rect(0, 0, 131, 77)), image.NewGray(image.Rect(0, 0, 16, 16))
	rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	for i := range greys.Pix {
		greys.Pix[i] = uint8(i)
	}
	s.Textures = append(s.Textures, scene.NewTexture("noise", scene.NewImage(noise)), scene.NewTexture("greys", scene.NewImage(greys)))
	rig := rendertest.New(t, s, 150, 33).After(0.5)
	checkHistogram(t, rig, "texture.noise", noise.Pix)
	for _, name := range []string{"frame", "texture.fire", "texture.light", "texture.data"} {
		checkHistogram(t, rig, name, rig.Array(name).Data)
	}
	if bits := checkHistogram(t, rig, "texture.greys", rig.Array("texture.greys").Data); math.Abs(bits-8) > 1e-5 {
		t.Errorf("every grey once has %g bits", bits)
	}
	if a := rig.Array("histogram.frame"); a.Type != "uint32" || !slices.Equal(a.Shape, []int{4, 256}) {
		t.Errorf("the dump is %s %v", a.Type, a.Shape)
	}
}

func TestAHistogramCountsPastWhatAFloatHolds(t *testing.T) {
	gputest.SkipIfShort(t)
	const side = 4097
	flat, s := &image.NRGBA{Stride: 4 * side, Rect: image.Rect(0, 0, side, side)}, scene.New()
	c := color.NRGBA{200, 100, 7, 255}
	flat.Pix = bytes.Repeat([]byte{c.R, c.G, c.B, c.A}, side*side)
	s.Textures = []*scene.Texture{scene.NewTexture("flat", scene.NewImage(flat))}
	s.Textures[0].Mipmaps = false
	if bits := checkHistogram(t, rendertest.New(t, s, 8, 8), "texture.flat", flat.Pix); bits != 0 {
		t.Errorf("one colour has %g bits", bits)
	}
}

func TestAutomaticExposureFollowsEachFrameAlone(t *testing.T) {
	s := rendertest.Scene(t, `
render = { auto_exposure = true, tonemap = "none" }
bloom = {}
object.card = { shape = "box", scale = 3, material.unlit = true }`)
	rig := rendertest.New(t, s, 64, 48)
	for _, c := range []struct{ light, exposure, want float64 }{ // 118 and 162 are 0.18 and 0.36 in sRGB
		{0.001, 1, 118}, {500, 1, 118}, {0.3, 1, 118}, {0.3, 2, 162},
	} {
		s.Objects[0].Material.Color, s.Render.Exposure = scene.Color{c.light, c.light, c.light}, c.exposure
		first := rig.DrawImage()
		if got := first.NRGBAAt(32, 24).G; math.Abs(float64(got)-c.want) > 3.5 || !bytes.Equal(first.Pix, rig.DrawImage().Pix) {
			t.Errorf("a card of %g at an exposure of %g shows as %d, or changes when drawn again", c.light, c.exposure, got)
		}
	}
	if got := rig.Set("render.auto_exposure=false", "render.exposure=1").DrawImage().NRGBAAt(32, 24).G; got != 149 {
		t.Errorf("with a fixed exposure it shows as %d", got)
	}
}

func TestScattersAllocateNothingAndRepeatTheirBits(t *testing.T) {
	s := rendertest.Scene(t, `
render.auto_exposure = true
render.ambient = [1, 1, 1]
object.ball = { shape = "sphere", scale = 3 }
texture.flow = { type = "canvas", size = 16 }
particles.p = { count = 100, spread = 1 }
[scatter]
fur = { object = "ball", fur = {} }
burst = { object = "ball", shatter = { progress = 0.3 } }
flow = { target = "flow", flow = { swirl = 30 } }
points = { order = "add", points.particles = "p" }
curve.curve.points = [[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]]`)
	r, err := tarn.New(s, rendertest.Options(t, tarn.Options{Width: 64, Height: 48}))
	gputest.Check(t, err)
	defer r.Close()
	frame := func() {
		gputest.Check(t, r.Advance(1./60))
		gputest.Check(t, r.Draw())
	}
	for range 10 {
		frame()
	}
	if allocations := testing.AllocsPerRun(10, frame); allocations > 0 && !gputest.Race {
		t.Errorf("a frame allocates %g times", allocations)
	}
	first, err := r.Dump("frame.hdr")
	for range 5 {
		gputest.Check(t, err)
		gputest.Check(t, r.Draw())
		var again tarn.Array
		again, err = r.Dump("frame.hdr")
		if !bytes.Equal(again.Data, first.Data) {
			t.Fatal("the same frame came out differently")
		}
	}
}
