package graph_test

import (
	"errors"
	"math"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

// heir is a graph whose buffer inherits from that of counter, and is only read.
func heir(desc graph.BufferDesc[uint32], moves ...graph.Move) (*graph.Graph, graph.Buffer) {
	g := new(graph.Graph)
	counts := graph.NewBuffer(g, "counts", desc)
	counts.Inherit(moves...)
	g.Readback(graph.Readback{Name: "read", Source: counts})
	return g, counts
}

func persistentWords(count int, key string) graph.BufferDesc[uint32] {
	return graph.BufferDesc[uint32]{Life: graph.Persistent, Count: count, Key: key}
}

// wordMove is a move in units of four bytes.
func wordMove(from, to, count int) graph.Move {
	return graph.Move{From: 4 * from, To: 4 * to, Size: 4 * count}
}

func TestABufferInheritsAsItGrowsShrinksAndIsCompacted(t *testing.T) {
	g := new(graph.Graph)
	counter(g, compute(t, countGLSL), "")
	runner := gputest.Load(t, g)
	gputest.Tick(t, runner, 3) // not yet submitted, and the latest state is in the second half
	for _, c := range []struct {
		name  string
		desc  graph.BufferDesc[uint32]
		moves []graph.Move
		want  []uint32
	}{
		{"grown", persistentWords(6, ""), []graph.Move{wordMove(0, 0, 2), wordMove(2, 4, 1)}, []uint32{13, 23, 0, 0, 33, 0}},
		{"unchanged, and so not moved", persistentWords(6, ""), []graph.Move{wordMove(100, 0, 1)}, []uint32{13, 23, 0, 0, 33, 0}},
		{"compacted", persistentWords(6, "2"), []graph.Move{wordMove(4, 0, 1), wordMove(0, 1, 2)}, []uint32{33, 13, 23, 0, 0, 0}},
		{"shrunk", persistentWords(2, "2"), []graph.Move{wordMove(1, 0, 2)}, []uint32{13, 23}},
	} {
		g, counts := heir(c.desc, c.moves...)
		gputest.Check(t, errors.Join(runner.Load(g), runner.Frame(1)))
		wantEqual(t, c.name, gputest.Read[uint32](t, runner, counts), c.want)
	}
}

func TestABufferWithNothingToInheritIsZeros(t *testing.T) {
	withImage := new(graph.Graph)
	withImage.Keep(graph.NewImage(withImage, "counts", graph.ImageDesc{Format: vk.RGBA8, Width: 1, Height: 1, Data: []byte{1, 2, 3, 4}}))
	for _, last := range []*graph.Graph{new(graph.Graph), withImage} {
		runner := gputest.Load(t, last)
		g, counts := heir(persistentWords(2, ""), wordMove(0, 0, 1))
		gputest.Check(t, runner.Load(g))
		wantEqual(t, "the counts", gputest.Read[uint32](t, runner, counts), []uint32{0, 0})
	}
}

func TestABadMoveRefusesTheGraphAndLosesNothing(t *testing.T) {
	g := new(graph.Graph)
	counts := counter(g, compute(t, countGLSL), "")
	runner := gputest.Load(t, g)
	const badTarget = "empty, out of order or outside"
	for _, c := range []struct {
		desc  graph.BufferDesc[uint32]
		moves []graph.Move
		words string
	}{
		{persistentWords(4, ""), []graph.Move{wordMove(0, 0, 1), wordMove(2, 1, 2)}, "and had 12"},
		{persistentWords(4, ""), []graph.Move{{From: math.MaxInt, Size: 4}}, "and had 12"},
		{persistentWords(4, ""), []graph.Move{wordMove(-1, 0, 1)}, badTarget},
		{persistentWords(4, ""), []graph.Move{wordMove(0, -1, 1)}, badTarget},
		{persistentWords(4, ""), []graph.Move{wordMove(0, 0, 0)}, badTarget},
		{persistentWords(4, ""), []graph.Move{wordMove(0, 3, 2)}, badTarget},
		{persistentWords(4, ""), []graph.Move{wordMove(0, 0, 2), wordMove(0, 1, 1)}, badTarget},
		{graph.BufferDesc[uint32]{Life: graph.PingPong}, []graph.Move{wordMove(0, 0, 1)}, "only a Persistent"},
		{graph.BufferDesc[uint32]{Data: []uint32{1}}, []graph.Move{wordMove(0, 0, 1)}, "no Data"},
	} {
		bad, _ := heir(c.desc, c.moves...)
		wantError(t, runner.Load(bad), graph.ErrInvalid, c.words)
		wantEqual(t, c.words, gputest.Read[uint32](t, runner, counts), []uint32{10, 20, 30})
	}
}

// lazy is a graph with a 2×2 image of two levels, whose texels come from a function.
func lazy(key string, texels func() []byte) (*graph.Graph, graph.Image) {
	g := new(graph.Graph)
	image := persistentImage(g, graph.ImageDesc{Format: vk.R8, Width: 2, Height: 2, Levels: 2, Key: key})
	image.StartWith(texels)
	g.Keep(image)
	return g, image
}

func TestStartWithIsCalledOnlyForAnImageThatTheRunnerLacks(t *testing.T) {
	calls := 0
	texels := func() []byte {
		calls++
		return []byte{byte(40 * calls), 20, 60, 80}
	}
	g, _ := lazy("", texels)
	runner := gputest.Load(t, g)

	g, image := lazy("", texels) // with a new usage, so that the image is made again and copied
	totals := graph.NewBuffer(g, "totals", graph.BufferDesc[uint32]{})
	g.Add(graph.Pass{Name: "sample", Uses: []graph.Use{image.Sample("", vk.Sampler{}), totals.Write("")}, Record: func(*graph.Context) {}})
	g.Keep(totals)
	gputest.Check(t, errors.Join(runner.Load(g), runner.Load(g)))
	wantEqual(t, "the texels", gputest.Read[byte](t, runner, image), []byte{40, 20, 60, 80})
	wantEqual(t, "their mean", gputest.Read[byte](t, runner, image.Level(1)), []byte{50})

	g, image = lazy("another", texels)
	gputest.Check(t, runner.Load(g))
	wantEqual(t, "with another key", gputest.Read[byte](t, runner, image), []byte{80, 20, 60, 80})
}

func TestStartWithOfTheWrongSizeIsAskedAgain(t *testing.T) {
	texels := []byte{1, 2, 3}
	g, image := lazy("", func() []byte { return texels })
	runner := gputest.Load(t, new(graph.Graph))
	wantError(t, runner.Load(g), graph.ErrInvalid, "gave 3 bytes; give it 4")
	wantEqual(t, "after the error", gputest.Read[byte](t, runner, image), []byte{0, 0, 0, 0})
	texels = append(texels, 4)
	gputest.Check(t, runner.Load(g))
	wantEqual(t, "after the next Load", gputest.Read[byte](t, runner, image), texels)
}

func TestStartWithCannotUseTheRunner(t *testing.T) {
	runner := gputest.Load(t, new(graph.Graph))
	g, image := lazy("", func() []byte {
		for _, err := range []error{runner.Load(new(graph.Graph)), runner.Tick(), runner.Finish()} {
			wantError(t, err, graph.ErrInvalid, "call it afterwards")
		}
		return []byte{1, 2, 3, 4}
	})
	gputest.Check(t, runner.Load(g))
	wantEqual(t, "the texels", gputest.Read[byte](t, runner, image), []byte{1, 2, 3, 4})
}

func TestStartWithSuitsOnlyAPersistentColourImageWithNoData(t *testing.T) {
	for _, c := range []struct {
		desc  graph.ImageDesc
		words string
	}{
		{graph.ImageDesc{Format: vk.R8}, "for a Persistent image"},
		{graph.ImageDesc{Format: vk.R8, Life: graph.PingPong}, "for a Persistent image"},
		{graph.ImageDesc{Format: vk.R8, Data: []byte{1}}, "no Data"},
		{graph.ImageDesc{Format: vk.Depth32, Life: graph.Persistent}, "depth image"},
	} {
		g := new(graph.Graph)
		c.desc.Width, c.desc.Height = 1, 1
		graph.NewImage(g, "image", c.desc).StartWith(func() []byte { return nil })
		_, err := g.Compile()
		wantError(t, err, graph.ErrInvalid, c.words)
	}
}
