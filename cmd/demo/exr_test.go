package main

import (
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/cmd/demo/internal/exr/exrtest"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/srgb"
)

func TestEXRHoldsLinearLight(t *testing.T) {
	p := newPlace(t)
	p.write("s.toml", `version = 1
camera = { position = [0, 0, 5], height = 8 }
render.exposure = 0.25
texture.fire = { type = "fire", size = [12, 10], glow = 4 }
object.card = { shape = "box", scale = [4, 4, 1], velocity = [60, 30, 0], material = { emissive = [6, 0.5, 0], color = [0, 0, 0] } }`)
	p.succeed("s.toml --size 16x8 --frames 2 --out f%d.exr --dump frame.hdr=f.npy --dump frame=shown.exr --dump frame=shown.png " +
		"--dump texture.fire=fire.exr --dump texture.fire.state=heat.exr --dump texture.fire.state=heat.npy")
	p.succeed("s.toml --size 16x8 --frames 1 --out one.exr")
	read := func(name string) map[string][]float64 { return exrtest.Read(t, filepath.Join(p.folder, name)).Channels }

	for name, c := range map[string]struct{ array, channels string }{"f2.exr": {"f.npy", "RGBA"}, "heat.exr": {"heat.npy", "Y"}} {
		got := read(name)
		_, _, data := p.array(c.array)
		for i, want := range graph.As[float32](data) {
			channel, pixel := c.channels[i%len(c.channels):][:1], i/len(c.channels)
			if got[channel][pixel] != float64(want) {
				t.Fatalf("%s: %s of pixel %d is %g, want %g", name, channel, pixel, got[channel][pixel], want)
			}
		}
	}
	if red := slices.Max(read("one.exr")["R"]); math.Abs(red-6) > 0.1 || !slices.Equal(p.read("one.exr"), p.read("f1.exr")) {
		t.Errorf("frame 1 has a red of %g, or differs in a sequence", red)
	}
	if red := slices.Max(read("fire.exr")["R"]); red < 1.5 {
		t.Errorf("the fire's most red is %g", red)
	}
	shown := p.img("shown.png")
	for i, green := range read("shown.exr")["G"] {
		if want := color.NRGBAModel.Convert(shown.At(i%16, i/16)).(color.NRGBA).G; math.Abs(255*srgb.Encode(green)-float64(want)) > 0.01 {
			t.Fatalf("pixel %d of the frame has a green of %g, which is not %d in sRGB", i, green, want)
		}
	}
}
