package main

import (
	"cmp"
	"time"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// copyFloor times a shader that only copies 1024² texels of RGBA8: the least that a simulation which
// visits each texel in turn can cost.
func copyFloor() (ms float64, deviceName string, err error) {
	device, err := vk.Open(vk.Options{})
	if err != nil {
		return 0, "", err
	}
	defer device.Close()
	g, runner := new(graph.Graph), graph.NewRunner(device)
	defer runner.Close()
	image := graph.NewImage(g, "image", graph.ImageDesc{Life: graph.PingPong, Format: vk.RGBA8, Width: 1024, Height: 1024})
	g.Add(graph.Pass{
		Name: "copy", Program: vk.Program{Fragment: spirv.Builtin("post/present.frag")},
		Uses: []graph.Use{image.DrawTo(), image.Sample("picture", vk.Sampler{}.Nearest())},
	})
	g.Keep(image)
	err = cmp.Or(runner.Load(g), runner.Frame(1), runner.Finish())
	const frames = 300
	start := time.Now()
	for range frames {
		err = cmp.Or(err, runner.Frame(1))
	}
	err = cmp.Or(err, runner.Finish())
	return 1000 * time.Since(start).Seconds() / frames, device.Info().Name, err
}
