package post

import (
	"errors"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Accumulate adds the pass that keeps a running mean of an HDR image over several frames, and returns the mean, as
// RGBA32F. The index is read in each frame. It counts the frames from 0, which starts afresh.
func Accumulate(g *graph.Graph, hdr graph.Image, index *int) graph.Image {
	width, height := hdr.Size()
	mean := graph.NewImage(g, "post.mean", graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Width: width, Height: height})
	var frame struct{ Weight float32 }
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		if index == nil {
			return errors.New("post.Accumulate has a nil index; point it at the number of the frame")
		}
		frame.Weight = 1 / float32(*index+1)
		return nil
	})
	g.Add(graph.Pass{
		Name: "post/accumulate", Program: vk.Program{Compute: spirv.Builtin("post/accumulate.comp")},
		Uses: []graph.Use{mean.Modify("mean"), hdr.Sample("hdrColor", clamped.Nearest()), graph.Push(&frame)},
	})
	return mean
}
