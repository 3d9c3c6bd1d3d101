package post

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Accumulate adds the pass that keeps the mean of the light of several frames, and returns that. The
// index counts them from 0, which starts afresh.
func Accumulate(g *graph.Graph, light graph.Image, index *int) graph.Image {
	width, height := light.Size()
	mean := graph.NewImage(g, "post.mean", graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Width: width, Height: height})
	var frame struct{ Share float32 }
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		frame.Share = 1 / float32(*index+1)
		return nil
	})
	g.Add(graph.Pass{
		Name: "post/accumulate", Program: vk.Program{Compute: spirv.Builtin("post/accumulate.comp")},
		Uses: []graph.Use{mean.Modify("mean"), light.Sample("light", clamped.Nearest()), graph.Push(&frame)},
	})
	return mean
}
