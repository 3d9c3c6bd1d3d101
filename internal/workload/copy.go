package workload

import (
	"context"
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Copy times a pass that only copies so many texels of RGBA8, in a square: the least that a simulation which visits
// each texel in turn can cost.
func Copy(ctx context.Context, device *vk.Device, texels int, limit Limit) (Timing, error) {
	side := int(math.Round(math.Sqrt(float64(texels))))
	g, runner := new(graph.Graph), graph.NewRunner(device)
	defer runner.Close()
	image := graph.NewImage(g, "image", graph.ImageDesc{Life: graph.PingPong, Format: vk.RGBA8, Width: side, Height: side})
	g.Add(graph.Pass{
		Name: "copy", Program: vk.Program{Fragment: spirv.Builtin("post/present.frag")},
		Uses: []graph.Use{image.DrawTo(), image.Sample("source", vk.Sampler{}.Nearest())},
	})
	g.Keep(image)
	err := runner.Load(g)
	if err != nil {
		return Timing{}, err
	}
	return Measure(ctx, limit, Subject{
		Device:  device,
		Frame:   func() error { return runner.Frame(1) },
		Finish:  runner.Finish,
		Profile: runner.Profile,
		Passes:  func() ([]graph.PassTime, error) { return runner.Times(), nil },
	})
}
