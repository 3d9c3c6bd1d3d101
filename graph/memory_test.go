package graph_test

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

const mebibyte = 1 << 20

func runnerOn(t *testing.T, hooks fault.Hooks) *graph.Runner {
	runner := graph.NewRunner(fault.Device(t, hooks))
	t.Cleanup(runner.Close)
	return runner
}

// canvas is a graph whose frame fills a transient of some mebibytes with white, beside a counter.
func canvas(t *testing.T, mebibytes int) (g *graph.Graph, img graph.Image, counts graph.Buffer) {
	g = new(graph.Graph)
	img = graph.NewImage(g, "picture", graph.ImageDesc{Format: vk.RGBA8, Width: 2048, Height: 128 * mebibytes})
	g.Add(graph.Pass{Name: "fill", Uses: []graph.Use{img.ClearTo(&[4]float32{1, 1, 1, 1})}})
	g.Keep(img)
	return g, img, counter(g, compute(t, countGLSL), "")
}

func wantWhite(t *testing.T, runner *graph.Runner, img graph.Image) {
	t.Helper()
	gputest.Check(t, runner.Frame(1))
	if texels := gputest.Read[byte](t, runner, img); bytes.Count(texels, []byte{255}) != len(texels) {
		t.Error("the picture is not white")
	}
}

func TestAReloadNeverHoldsTheTransientsOfBothGraphs(t *testing.T) {
	heaps := fault.NewHeaps(256 * mebibyte)
	runner := runnerOn(t, heaps.Hooks())
	for _, size := range []int{20, 24, 20} {
		g, img, _ := canvas(t, size)
		gputest.Check(t, runner.Load(g))
		wantWhite(t, runner, img)
		gputest.Check(t, runner.Frame(1)) // still in flight at the next Load
	}
	const counterBlock = 16
	if peak := heaps.Peak[fault.DeviceMemory] / mebibyte; peak != 24+counterBlock {
		t.Errorf("the peak was %d MiB", peak)
	}
}

func TestAGraphThatFindsNoMemoryLeavesTheLastOneWhole(t *testing.T) {
	heaps := fault.NewHeaps(64 * mebibyte)
	runner := runnerOn(t, heaps.Hooks())
	g, img, counts := canvas(t, 8)
	gputest.Check(t, runner.Load(g))
	gputest.Tick(t, runner, 2)
	wantWhite(t, runner, img)

	heaps.Sizes[fault.HostMemory] = 32 * mebibyte // another program has taken the rest
	greedy, _, _ := canvas(t, 60)
	if err := runner.Load(greedy); !errors.Is(err, vk.ErrOutOfMemory) {
		t.Fatalf("got %v", err)
	}
	if _, err := runner.Read(img); !errors.Is(err, graph.ErrReadBeforeWrite) {
		t.Errorf("reading a transient that was made again gave %v", err)
	}
	gputest.Tick(t, runner, 1)
	wantWhite(t, runner, img)
	wantEqual(t, "the counts", gputest.Read[uint32](t, runner, counts), []uint32{13, 23, 33})
}

func TestALoadStagesLittleAtATimeAndKeepsNone(t *testing.T) {
	const count, side = 100, 512 // a mebibyte each
	heaps := fault.NewHeaps(256 * mebibyte)
	runner, g := runnerOn(t, heaps.Hooks()), new(graph.Graph)
	texelsOf := func(i int) []byte { return bytes.Repeat([]byte{byte(i)}, 4*side*side) }
	var images []graph.Image
	for i := range count {
		desc := graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA8, Width: side, Height: side}
		if i%2 == 0 {
			desc.Data = texelsOf(i)
		}
		image := graph.NewImage(g, fmt.Sprint("image", i), desc)
		if i%2 == 1 {
			upload := func(c *graph.Context) { c.Upload(image, texelsOf(i)) }
			g.Add(graph.Pass{Name: "upload", When: graph.Once, Uses: []graph.Use{image.CopyTo()}, Record: upload})
		}
		g.Keep(image)
		images = append(images, image)
	}
	gputest.Check(t, errors.Join(runner.Load(g), runner.Finish()))
	if peak, held := heaps.Peak[fault.HostMemory]/mebibyte, heaps.Held[fault.HostMemory]; peak > 36 || held > 0 {
		t.Errorf("staging peaked at %d MiB, and %d bytes are still held", peak, held)
	}
	for i, image := range images {
		if !bytes.Equal(gputest.Read[byte](t, runner, image), texelsOf(i)) {
			t.Fatalf("image %d has other texels", i)
		}
	}
}

func TestTheStagingOfOneBusyFrameIsFreed(t *testing.T) {
	heaps := fault.NewHeaps(64 * mebibyte)
	runner, g := runnerOn(t, heaps.Hooks()), new(graph.Graph)
	buffer := graph.NewBuffer(g, "buffer", graph.BufferDesc[byte]{Life: graph.Persistent, Count: 200 << 10})
	g.Keep(buffer)
	for range 40 {
		g.Add(graph.Pass{
			Name: "upload", Uses: []graph.Use{buffer.CopyTo()},
			Skip:   func() bool { return runner.Clock().Frame > 0 },
			Record: func(c *graph.Context) { c.Upload(buffer, make([]byte, buffer.Count())) },
		})
	}
	gputest.Check(t, runner.Load(g))
	for range 120 {
		gputest.Check(t, runner.Frame(1))
	}
	if peak, held := heaps.Peak[fault.HostMemory], heaps.Held[fault.HostMemory]; peak < 8*mebibyte || held > 0 {
		t.Errorf("staging peaked at %d bytes, and %d are still held", peak, held)
	}
}
