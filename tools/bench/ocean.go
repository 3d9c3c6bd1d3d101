package main

import "fmt"

// boatScene has one boat under way, and a sea that fills most of the view.
const boatScene = `render.background = "sky"
light.sun = { type = "sun", position = [4, 3, -8] }
camera = { follow = "boat", position = [-9, 5, 9] }
water.local.follow = "boat"
object.boat = { shape = "box", scale = [3, 0.6, 1], mass = 600, thrust = [1200, 0, 0] }
`

// ocean compares an ocean's time and memory with the tile's, at each quality.
func (b *bench) ocean() error {
	const mostFactor, mostMiB = 1.5, 64
	fmt.Println("| One boat at 640×360 | The tile, ms | An ocean, ms | Factor | More MiB |\n| --- | --- | --- | --- | --- |")
	for _, quality := range []string{"low", "medium", "high"} {
		var times [2][]float64
		var bytes [2]int
		for range b.rounds {
			for i, sea := range []string{"", "water.ocean = {}"} {
				f, err := b.measure(run{toml: boatScene + sea, flags: []string{"--size", "640x360", "--quality", quality, "--frames", "90"}})
				if err != nil {
					return err
				}
				times[i], bytes[i] = append(times[i], f.FrameMS), f.GPUBytes
			}
		}
		tile, ocean := median(times[0]), median(times[1])
		more := float64(bytes[1]-bytes[0]) / (1 << 20)
		verdict := ""
		if ocean > mostFactor*tile || more > mostMiB {
			verdict = " (missed)"
		}
		fmt.Printf("| `%s`%s | %.3g | %.3g | %.2f | %.0f |\n", quality, verdict, tile, ocean, ocean/tile, more)
	}
	return nil
}
