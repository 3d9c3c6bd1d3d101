package overlay_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/inconsolata"
	"golang.org/x/image/math/fixed"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

func TestTextEqualsTheFontsOwnDrawing(t *testing.T) {
	const margin, padding = 8, 4
	want := image.NewGray(image.Rect(0, 0, 60, 45))
	draw.Draw(want, want.Rect, image.Black, image.Point{}, draw.Src)
	for i, line := range []string{"Wé ×1", "g?"} {
		pen := font.Drawer{Dst: want, Src: image.White, Face: inconsolata.Regular8x16, Dot: fixed.P(padding, padding+14+17*i)}
		pen.DrawString(line)
	}
	rig := rendertest.New(t, rendertest.Scene(t, `overlay.text = "Wé ×1\r\ng水"`), 130, 100)
	for _, scale := range []int{1, 2} {
		got := rig.Set(fmt.Sprint("overlay.scale=", scale)).DrawImage()
		for y := range scale * want.Rect.Dy() {
			for x := range scale * want.Rect.Dx() {
				if a, b := int(got.NRGBAAt(margin+x, margin+y).G), int(want.GrayAt(x/scale, y/scale).Y); a < b-1 || a > b+1 {
					t.Fatalf("at scale %d, pixel (%d, %d) is %d, want %d", scale, x, y, a, b)
				}
			}
		}
	}
}

func TestEveryKindOfImageCanBeShown(t *testing.T) {
	black, grey, white := color.NRGBA{0, 0, 0, 255}, color.NRGBA{64, 64, 64, 255}, color.NRGBA{255, 255, 255, 255}
	row := func(format vk.Format, data []byte) graph.ImageDesc {
		return graph.ImageDesc{Format: format, Width: 3, Height: 1, Data: data}
	}
	colors, ramp := []byte{0, 0, 0, 0, 64, 64, 64, 0, 255, 255, 255, 0}, [3]color.NRGBA{black, grey, white}
	rig := rendertest.New(t, scene.New(), 200, 200)
	for name, c := range map[string]struct {
		desc graph.ImageDesc
		when graph.Phase
		want [3]color.NRGBA
	}{
		"bytes":    {desc: row(vk.RGBA8, colors), want: ramp},
		"sRGB":     {desc: row(vk.SRGBA8, colors), want: ramp},
		"heights":  {desc: row(vk.R32F, graph.Bytes([]float32{-0.01, 0, 0.03})), want: ramp},
		"naturals": {desc: row(vk.R8Uint, []byte{1, 2, 5}), want: ramp},
		"integers": {desc: row(vk.R32Int, graph.Bytes([]int32{-8, -7, -4})), want: ramp},
		"volume":   {desc: graph.ImageDesc{Format: vk.RGBA8, Shape: vk.Volume, Width: 3, Height: 1, Depth: 1, Data: colors}, want: ramp},
		"cube": { // the faces lie in two rows of three
			desc: graph.ImageDesc{Format: vk.RGBA8, Shape: vk.Cube, Width: 1, Height: 1, Data: slices.Concat(make([]byte, 12), colors)}, want: ramp,
		},
		"samples":   {desc: graph.ImageDesc{Format: vk.RGBA8, Width: 3, Height: 1, Samples: 4}, want: [3]color.NRGBA{white, white, white}},
		"in a tick": {desc: row(vk.RGBA8, nil), when: graph.EachTick, want: [3]color.NRGBA{white, white, white}},
		"depth":     {desc: row(vk.Depth32, nil), want: [3]color.NRGBA{black, black, black}},
	} {
		gputest.Check(t, rig.Insert(tarn.BeforeLit, func(g *graph.Graph, _ *tarn.Resources) {
			if image := graph.NewImage(g, name, c.desc); c.desc.Data == nil {
				g.Add(graph.Pass{Name: "clear", When: c.when, Uses: []graph.Use{image.ClearTo(&[4]float32{1, 1, 1, 1})}})
			}
		}))
		img := rig.Set("render.background='#ff0000'", fmt.Sprintf("overlay.show=%q", name)).After(0.1).DrawImage()
		for i, want := range c.want {
			if got := img.NRGBAAt(8+15+30*i, 185); got != want {
				t.Errorf("%s: texel %d is shown as %v, want %v", name, i, got, want)
			}
		}
	}
}

func TestAnUnknownImageIsAnErrorThatListsTheOthers(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, "overlay.show = 'frame'"), 1, 1)
	rig.DrawImage()
	var key *scene.KeyError
	if err := rig.Set("overlay.show=nothing").Draw(); !errors.As(err, &key) || key.Key != "overlay.show" || !strings.Contains(key.Problem, "frame") {
		t.Errorf("got %v", err)
	}
}
