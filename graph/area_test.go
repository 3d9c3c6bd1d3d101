package graph_test

import (
	"errors"
	"image"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

func TestAnAreaConfinesAPassAndKeepsTheRest(t *testing.T) {
	white := fragment(t, "layout(location = 0) out vec4 color; void main() { color = vec4(1); }")
	build := func(area image.Rectangle, use func(graph.Image) graph.Use) (*graph.Graph, graph.Image) {
		g := new(graph.Graph)
		img := graph.NewImage(g, "picture", graph.ImageDesc{Format: vk.R8, Width: 4, Height: 2, Data: []byte{1, 2, 3, 4, 5, 6, 7, 8}})
		g.Keep(img)
		g.Add(graph.Pass{Name: "patch", Program: white, Area: area, Uses: []graph.Use{use(img)}})
		return g, img
	}
	g, img := build(image.Rect(1, 1, 3, 2), graph.Image.DrawTo)
	runner := gputest.Load(t, g)
	gputest.Check(t, runner.Frame(1))
	wantEqual(t, "the picture", gputest.Read[byte](t, runner, img), []byte{1, 2, 3, 4, 5, 255, 255, 8})

	outside, _ := build(image.Rect(1, 1, 5, 2), graph.Image.DrawTo)
	cleared, _ := build(image.Rect(1, 1, 3, 2), func(i graph.Image) graph.Use { return i.ClearTo(nil) })
	for _, g := range []*graph.Graph{outside, cleared} {
		if _, err := g.Compile(); !errors.Is(err, graph.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	}
}
