package particles_test

import (
	"cmp"
	"fmt"
	"log"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// A system needs no renderer: this drops particles for a second.
func ExampleSystem() {
	device, err := vk.Open(vk.Options{Validate: true})
	if err != nil {
		log.Fatal(err)
	}
	defer device.Close()
	runner := graph.NewRunner(device)
	defer runner.Close()

	var g graph.Graph
	var hail particles.System
	if err := hail.Declare(&g, scene.NewParticles("hail"), particles.Options{TickRate: 4}); err != nil {
		log.Fatal(err)
	}
	g.Keep(hail.Rows)
	err = cmp.Or(runner.Load(&g), runner.Tick(), runner.Tick(), runner.Tick(), runner.Tick(), runner.Frame(1))
	rows, readErr := runner.Read(hail.Rows)
	if err := cmp.Or(err, readErr); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f", graph.As[[7]float32](rows)[0])
	// Output: [0.000 -4.905 0.000 0.000 -9.810 0.000 1.000]
}
