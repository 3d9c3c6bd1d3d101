package texanim_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// plane gives a channel of an image at any texel, from 0 to 1.
type plane func(x, y, channel int) float64

func planeOf(img *image.NRGBA, wrap scene.Wrap) plane {
	fold := func(i, n int) int {
		switch wrap {
		case scene.WrapClamp:
			return min(max(i, 0), n-1)
		case scene.WrapMirror:
			i = (i%(2*n) + 2*n) % (2 * n)
			return min(i, 2*n-1-i)
		}
		return (i%n + n) % n
	}
	return func(x, y, channel int) float64 {
		return float64(img.Pix[img.PixOffset(fold(x, img.Rect.Dx()), fold(y, img.Rect.Dy()))+channel]) / 255
	}
}

func (p plane) bytes(s scene.Size) []byte {
	result := make([]byte, 4*s.Width*s.Height)
	for i := range result {
		result[i] = byte(math.Round(255 * min(max(p(i/4%s.Width, i/4/s.Width, i%4), 0), 1)))
	}
	return result
}

func (p plane) convolved(kernel [][]float64) plane {
	return func(x, y, channel int) (sum float64) {
		for j, row := range kernel {
			for i, weight := range row {
				sum += weight * p(x+i-len(row)/2, y+j-len(kernel)/2, channel)
			}
		}
		return sum
	}
}

// withAlpha takes the fourth channel from another plane.
func (p plane) withAlpha(other plane) plane {
	return func(x, y, channel int) float64 {
		if channel == 3 {
			return other(x, y, channel)
		}
		return p(x, y, channel)
	}
}

// bell is the 7×7 Gaussian of a deviation up to 1.
func bell(deviation float64) (kernel [][]float64) {
	var weights []float64
	total := 0.0
	for i := -3.0; i <= 3; i++ {
		weights = append(weights, math.Exp(-i*i/2/deviation/deviation))
		total += weights[len(weights)-1]
	}
	for _, down := range weights {
		var row []float64
		for _, across := range weights {
			row = append(row, across*down/total/total)
		}
		kernel = append(kernel, row)
	}
	return kernel
}

type filterCase struct {
	source scene.Source
	want   plane
}

func filterCases(source *scene.Texture, p plane, width int) map[string]filterCase {
	kernel := [][]float64{{0.1, 0.2, 0, -0.1, -0.05}, {0, 0.3, 0.25, 0.1, 0}, {-0.2, 0, 0, 0.05, 0.15}}
	blurred := p.convolved(bell(0.9))
	across := p.convolved([][]float64{{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}})
	down := p.convolved([][]float64{{-1, -2, -1}, {0, 0, 0}, {1, 2, 1}})
	table := &image.NRGBA{Pix: []byte{0, 0, 0, 255, 255, 0, 0, 255, 0, 255, 0, 255, 255, 255, 255, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 2)}
	return map[string]filterCase{
		"blur": {&scene.Blur{Source: source, Radius: 0.9}, blurred},
		"frosted": {&scene.Frosted{Source: source, Radius: 0.9}, plane(func(x, y, c int) float64 {
			return math.Abs(p(x, y, c) - math.Abs(p(x, y, c)-blurred(x, y, c)))
		}).withAlpha(p)},
		"convolve": {&scene.Convolve{Source: source, Kernel: kernel, Bias: 0.1}, plane(func(x, y, c int) float64 {
			return p.convolved(kernel)(x, y, c) + 0.1
		}).withAlpha(p)},
		"edges": {&scene.Edges{Source: source, Strength: 1.5, Color: scene.Color{1, 0.5, 0}, Blend: 0.75}, func(x, y, c int) float64 {
			line := 0.0
			for channel := range 3 {
				line = min(max(line, 1.5*math.Hypot(across(x, y, channel), down(x, y, channel))/4), 1)
			}
			return line*[4]float64{1, 0.5, 0, 1}[c] + (1-line)*(0.75*p(x, y, c)+[4]float64{3: 0.25}[c])
		}},
		"normal": {&scene.Normal{Source: source, Strength: 3}, func(x, y, c int) float64 {
			right, up := 1.5*(p(x+1, y, 0)-p(x-1, y, 0)), 1.5*(p(x, y-1, 0)-p(x, y+1, 0))
			length := math.Sqrt(right*right + up*up + 1)
			return 0.5 + 0.5*[4]float64{-right, -up, 1, length}[c]/length
		}},
		"lookup": {
			&scene.Lookup{Source: source, Table: data("table", table), Channels: [2]scene.Component{scene.ComponentAlpha, scene.ComponentGreen}},
			func(x, y, c int) float64 { return [4]float64{p(x, y, 3), p(x, y, 1), p(x, y, 3) * p(x, y, 1), 1}[c] },
		},
		// At tick 0 it has not rolled, and the split is two texels.
		"bad_tv": {&scene.BadTV{Source: source, Roll: 1, Split: min(2/float64(width), 1)}, func(x, y, c int) float64 {
			return p(x+[4]int{-2, 0, 2, 0}[c], y, c)
		}},
	}
}

func TestFiltersMatchPlainGo(t *testing.T) {
	device := gputest.SharedDevice(t)
	for _, kind := range []vk.Kind{vk.Software, vk.DiscreteGPU} { // the second pairs its taps
		r := rigOn(t, device, texanim.Options{Device: vk.Info{Kind: kind}})
		for i, s := range []scene.Size{size(1, 1), size(50, 30), size(50, 30), size(50, 30), size(257, 129)} {
			img, wrap := randomImage(s), scene.Wrap(i%3)
			cases := filterCases(data("source", img), planeOf(img, wrap), s.Width)
			var textures []*scene.Texture
			for name, c := range cases {
				textures = append(textures, &scene.Texture{Name: name, Source: c.source, Wrap: [2]scene.Wrap{wrap, wrap}})
			}
			r.load(textures...)
			for name, c := range cases {
				wantClose(t, fmt.Sprint(name, s, wrap, kind), dump[byte](r, "texture."+name), c.want.bytes(s), 1)
			}
		}
	}
}

func TestColoursAreFilteredInLinearLight(t *testing.T) {
	stripes := &image.Gray{Pix: []byte{0, 255}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)}
	r := newRig(t, scene.NewTexture("b", scene.NewBlur(scene.NewTexture("s", scene.NewImage(stripes)))))
	wantClose(t, "blurred stripes", dump[byte](r, "texture.b"), []byte{188, 188, 188, 255, 188, 188, 188, 255}, 1)
}

func TestNormalsOfKnownSlopes(t *testing.T) {
	for _, c := range []struct {
		right, down int
		flip        bool
		want        []byte
	}{
		{0, 0, false, []byte{128, 128, 255, 255}}, {1, 0, false, []byte{37, 128, 218, 255}},
		{0, 1, false, []byte{128, 218, 218, 255}}, {0, 1, true, []byte{128, 37, 218, 255}},
	} {
		// The steps are too small for 8 bits.
		heights := image.NewGray16(image.Rect(0, 0, 3, 3))
		for i := range 9 {
			heights.SetGray16(i%3, i/3, color.Gray16{Y: uint16(30000 + 15*(i%3*c.right+i/3*c.down))})
		}
		r := newRig(t, scene.NewTexture("n", &scene.Normal{Source: data("h", heights), Strength: 65535.0 / 15, FlipGreen: c.flip}))
		wantClose(t, fmt.Sprint(c), dump[byte](r, "texture.n")[16:20], c.want, 1)
	}
}

func TestBadTVRollsTearsAndSnows(t *testing.T) {
	s := size(20, 30)
	img := randomImage(s)
	tv := &scene.BadTV{Source: data("s", img), Roll: 2}
	r := newRig(t, scene.NewTexture("tv", tv))
	r.tick(7) // a row a tick
	rolled := plane(func(x, y, c int) float64 { return planeOf(img, scene.WrapRepeat)(x, y+7, c) }).bytes(s)
	wantClose(t, "rolled", dump[byte](r, "texture.tv"), rolled, 1)
	clean := dump[byte](r, "texture.tv")
	for name, fault := range map[string]*float64{"shift": &tv.Shift, "noise": &tv.Noise} {
		*fault = 0.3
		if bytes.Equal(dump[byte](r, "texture.tv"), clean) {
			t.Errorf("%s changes nothing", name)
		}
		*fault = 0
	}
}

func TestARampRunsThroughItsColours(t *testing.T) {
	lookup := scene.NewLookup(data("s", &image.Gray{Pix: []byte{0, 255, 51}, Stride: 3, Rect: image.Rect(0, 0, 3, 1)}))
	lookup.Ramp = []scene.Color{scene.SRGB(0x102030), {}, {}, {}, {}, scene.SRGB(0xf0a050)}
	r := newRig(t, scene.NewTexture("l", lookup))
	wantClose(t, "ramp", dump[byte](r, "texture.l"), []byte{0x10, 0x20, 0x30, 255, 0xf0, 0xa0, 0x50, 255, 0, 0, 0, 255}, 1)
}

func TestStampsAddUpAndTheNormalsFollow(t *testing.T) {
	const side = 32
	plate := &scene.Heights{Size: size(side, side), Level: 0.75}
	r := newRig(t, scene.NewTexture("n", &scene.Normal{Source: scene.NewTexture("h", plate), Strength: 20}))
	check := func(when string) {
		t.Helper()
		for i, got := range dump[[4]uint16](r, "texture.h") {
			want := plate.Level
			for _, s := range plate.Stamps {
				du := math.Remainder((float64(i%side)+0.5)/side-s.Position[0], 1)
				dv := math.Remainder((float64(i/side)+0.5)/side-s.Position[1], 1)
				want -= s.Depth * math.Pow(math.Cos(math.Pi/2*min(math.Hypot(du, dv)/s.Radius, 1)), 2)
			}
			if math.Abs(float64(got[0])/65535-want) > 1e-3 {
				t.Fatalf("%s: texel %d is %d, want %.0f", when, i, got[0], want*65535)
			}
		}
	}
	check("blank")
	first := plate.Stamp(scene.StampDent, 0.5, 0.5, 0.25)
	check("one dent")
	if normal := dump[[4]byte](r, "texture.n")[16*side+12]; normal[0] < 200 {
		t.Errorf("the dent's left wall has the normal %v", normal)
	}
	plate.Stamp(scene.StampDent, 0.95, 2.05, 0.5)
	check("another, across a corner")
	first.Depth = -0.1
	check("the first changed")
	plate.Stamps = nil
	check("none again")
	flat := dump[byte](r, "texture.h")
	for _, shape := range []scene.StampShape{scene.StampHole, scene.StampCrack} {
		plate.Stamps = nil
		plate.Stamp(shape, 0.5, 0.5, 0.4)
		if bytes.Equal(dump[byte](r, "texture.h"), flat) {
			t.Errorf("a %v leaves no mark", shape)
		}
	}
}
