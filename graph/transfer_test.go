package graph_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

func randomBytes(seed byte, count int) []byte {
	data := make([]byte, count)
	rand.NewChaCha8([32]byte{seed}).Read(data)
	return data
}

func persistentImage(g *graph.Graph, desc graph.ImageDesc) graph.Image {
	desc.Life = graph.Persistent
	return graph.NewImage(g, "target", desc)
}

func persistentBytes(g *graph.Graph, count int) graph.Buffer {
	return graph.NewBuffer(g, "target", graph.BufferDesc[byte]{Life: graph.Persistent, Count: count})
}

// addUpload adds a pass that uploads what its arguments point to when it runs.
func addUpload(g *graph.Graph, when graph.Phase, target graph.Resource, offset *int, data *[]byte) {
	g.Keep(target)
	g.Add(graph.Pass{
		Name: "upload", When: when, Uses: []graph.Use{target.(interface{ CopyTo() graph.Use }).CopyTo()},
		Record: func(c *graph.Context) { c.UploadAt(target, *offset, *data) },
	})
}

func TestUploadAtChangesWhatCopyDoesInASlice(t *testing.T) {
	const width, height = 7, 5
	flat := func(format vk.Format) func(*graph.Graph) graph.Resource {
		return func(g *graph.Graph) graph.Resource {
			return persistentImage(g, graph.ImageDesc{Format: format, Width: width, Height: height})
		}
	}
	for name, c := range map[string]struct {
		unit, count int // the bytes of a texel, and the texels
		declare     func(*graph.Graph) graph.Resource
	}{
		"buffer":     {1, 36, func(g *graph.Graph) graph.Resource { return persistentBytes(g, 36) }},
		"r8":         {1, width * height, flat(vk.R8)},
		"rgba32uint": {16, width * height, flat(vk.RGBA32Uint)},
		"a level of a layer": {4, width * height, func(g *graph.Graph) graph.Resource {
			desc := graph.ImageDesc{Format: vk.RGBA8, Shape: vk.Array, Width: 2 * width, Height: 2 * height, Levels: 2, Layers: 2}
			return persistentImage(g, desc).Level(1).Layer(1)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			g := new(graph.Graph)
			target := c.declare(g)
			var offset int
			var data []byte
			addUpload(g, graph.EachFrame, target, &offset, &data)
			runner := gputest.Load(t, g)
			want := make([]byte, c.unit*c.count)
			random := rand.New(rand.NewPCG(1, 2))
			for i := range 60 {
				first := random.IntN(c.count + 1)
				offset = c.unit * first
				data = randomBytes(byte(i), c.unit*random.IntN(c.count-first+1))
				copy(want[offset:], data)
				frames(t, runner, 1)
				if !bytes.Equal(gputest.Read[byte](t, runner, target), want) {
					t.Fatalf("wrong after %d bytes from byte %d on", len(data), offset)
				}
			}
		})
	}
}

func TestALargeUploadAtIsStagedInPieces(t *testing.T) {
	const width, height, texelSize = 3000, 5000, 4 // 57 MiB, and a piece ends within a row
	offset := 10 * texelSize
	data := randomBytes(1, (width*height-20)*texelSize)
	want := make([]byte, width*height*texelSize)
	copy(want[offset:], data)
	for name, declare := range map[string]func(*graph.Graph) graph.Resource{
		"buffer": func(g *graph.Graph) graph.Resource { return persistentBytes(g, len(want)) },
		"image": func(g *graph.Graph) graph.Resource {
			return persistentImage(g, graph.ImageDesc{Format: vk.RGBA8, Width: width, Height: height})
		},
	} {
		t.Run(name, func(t *testing.T) {
			heaps := fault.NewHeaps(256 * mebibyte)
			runner, g := runnerOn(t, heaps.Hooks()), new(graph.Graph)
			runner.Profile(true)
			target := declare(g)
			addUpload(g, graph.Once, target, &offset, &data)
			gputest.Check(t, errors.Join(runner.Load(g), runner.Finish()))
			peak, held := heaps.Peak[fault.HostMemory]/mebibyte, heaps.Held[fault.HostMemory]
			if peak > 32 || held > 0 {
				t.Errorf("staging peaked at %d MiB, and %d bytes are still held", peak, held)
			}
			if !bytes.Equal(gputest.Read[byte](t, runner, target), want) {
				t.Error("it holds other bytes")
			}
		})
	}
}

func TestEachMisuseOfUploadAtHasItsOwnError(t *testing.T) {
	image := func(desc graph.ImageDesc) func(*graph.Graph) graph.Resource {
		desc.Width, desc.Height = 2, 2
		return func(g *graph.Graph) graph.Resource { return graph.NewImage(g, "target", desc) }
	}
	buffer := func(g *graph.Graph) graph.Resource { return persistentBytes(g, 16) }
	rgba := image(graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA8})
	for _, c := range []struct {
		declare      func(*graph.Graph) graph.Resource
		offset, size int
		words        string
	}{
		{buffer, -4, 4, "from byte -4"},
		{buffer, 13, 4, "it takes 16"},
		{buffer, math.MaxInt, 4, "it takes 16"},
		{rgba, 2, 4, "whole texels"},
		{rgba, 4, 6, "whole texels"},
		{image(graph.ImageDesc{Format: vk.RGBA8}), 0, 4, "make that Persistent"},
		{image(graph.ImageDesc{Life: graph.PingPong, Format: vk.RGBA8}), 0, 4, "make that Persistent"},
		{image(graph.ImageDesc{Life: graph.Persistent, Format: vk.Depth32}), 0, 4, "one flat layer"},
		{image(graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA8, Shape: vk.Array, Layers: 2}), 0, 4, "one flat layer"},
	} {
		g := new(graph.Graph)
		addUpload(g, graph.EachFrame, c.declare(g), &c.offset, new(make([]byte, c.size)))
		wantError(t, gputest.Load(t, g).Frame(1), graph.ErrInvalid, c.words)
	}
}
