package main

import "fmt"

// effects are the costly ones that a scene can ask for, as keys of the lagoon.
var effects = []struct {
	name string
	keys []string
}{
	{"Ambient occlusion", []string{"render.ambient_occlusion=true"}},
	{"TAA, in place of FXAA", []string{"render.taa=true", "render.fxaa=false"}},
	{"Volumetric light, in fog and water", []string{"fog.scattering=0.7", "fog.thickness=14", "water.scattering=0.01"}},
	{"The physical sky", []string{"sky.time_of_day=-1"}},
}

// effects compares the lagoon's time and memory without them, with each, and with all.
func (b *bench) effects() error {
	const mostFactor, mostMiB = 1.6, 96
	names, keys := []string{"None"}, [][]string{nil}
	var all []string
	for _, e := range effects {
		names, keys, all = append(names, e.name), append(keys, e.keys), append(all, e.keys...)
	}
	names, keys = append(names, "All"), append(keys, all)

	times, bytes := make([][]float64, len(keys)), make([]int, len(keys))
	for range b.rounds {
		for i := range keys {
			flags := []string{"--size", "1280x720", "--quality", "medium", "--frames", "16"}
			for _, key := range append([]string{"render.ambient_occlusion=false", "render.taa=false", "render.fxaa=true"}, keys[i]...) {
				flags = append(flags, "--set", key)
			}
			f, err := b.measure(run{scene: "lagoon", flags: flags})
			if err != nil {
				return err
			}
			times[i], bytes[i] = append(times[i], f.FrameMS), f.GPUBytes
		}
	}
	fmt.Println("| The lagoon at 1280×720 and `medium`, with | ms | Factor | More MiB |\n| --- | --- | --- | --- |")
	for i, name := range names {
		factor, more := median(times[i])/median(times[0]), float64(bytes[i]-bytes[0])/(1<<20)
		if factor > mostFactor || more > mostMiB {
			name += " (missed)"
		}
		fmt.Printf("| %s | %.0f | %.2f | %.0f |\n", name, median(times[i]), factor, more)
	}
	return nil
}
