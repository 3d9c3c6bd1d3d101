package water_test

import (
	"cmp"
	"fmt"
	"log"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water"
)

// A sea needs no renderer: this drops a stone, and finds its ring 3 m out after 2 s at 1.5 m/s.
// Passes of your own can sample the graph's images "water.tiled" and "water.local".
func ExampleSea() {
	device, err := vk.Open(vk.Options{Validate: true})
	if err != nil {
		log.Fatal(err)
	}
	defer device.Close()
	runner := graph.NewRunner(device)
	defer runner.Close()

	pond := scene.New()
	pond.Water = scene.NewWater()
	pond.Water.Agitation = 0
	var g graph.Graph
	sea := water.NewSea(0)
	err = cmp.Or(sea.Declare(&g, pond), runner.Load(&g), sea.Drop(scene.Drop{Radius: 0.75, Height: 0.2}))

	gauges := water.Query{Points: []mgl64.Vec2{{3.1, 0}, {6, 0}}}
	for gauges.Tick < 120 && err == nil {
		err = cmp.Or(sea.Ask(&gauges), runner.Tick())
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(gauges.Samples[0].Height > 0.005, gauges.Samples[1].Height > 1e-6, device.ValidationMessages())
	// Output: true false 0
}
