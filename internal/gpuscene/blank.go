package gpuscene

import (
	"bytes"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Blank returns one white texel of a shape, to feed a sampler that a specialised shader will not read.
func Blank(g *graph.Graph, shape vk.Shape) graph.Image {
	name := "blank." + [...]string{"flat", "array", "cube", "volume"}[shape]
	if image, found := g.Find(name).(graph.Image); found {
		return image
	}
	texels := 1
	if shape == vk.Cube {
		texels = 6
	}
	return graph.NewImage(g, name, graph.ImageDesc{
		Format: vk.RGBA8, Shape: shape, Width: 1, Height: 1, Data: bytes.Repeat([]byte{255}, 4*texels),
	})
}

// Clear returns one texel of transparent black, for an input that a user has not given.
func Clear(g *graph.Graph) graph.Image {
	const name = "blank.clear"
	if image, found := g.Find(name).(graph.Image); found {
		return image
	}
	return graph.NewImage(g, name, graph.ImageDesc{Format: vk.RGBA8, Width: 1, Height: 1, Data: make([]byte, 4)})
}

// declareNoise makes the tiling volume that solid patterns read: gradient noise of frequencies 4, 8,
// 16 and 32 in its four channels.
func declareNoise(g *graph.Graph) graph.Image {
	const size = 128
	noise := graph.NewImage(g, "noise", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.RGBA8, Shape: vk.Volume, Width: size, Height: size, Depth: size,
	})
	g.Add(graph.Pass{
		Name: "lit/noise", When: graph.Once,
		Program: vk.Program{Compute: spirv.Builtin("draw/noise.comp")},
		Uses:    []graph.Use{noise.Write("volume")},
	})
	return noise
}
