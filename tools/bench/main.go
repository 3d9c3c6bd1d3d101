// Bench runs each workload in tarn and in the peers of tools/peers, in turns, and prints medians and
// ratios as Markdown. It measures tarn through the demo and scene files. Run it with make bench.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
)

func main() {
	rounds := flag.Int("rounds", 3, "how many times to run each workload")
	alone := flag.Bool("alone", false, "leave the peers out")
	only := flag.String("only", "", "run just the comparisons whose first row holds this text, or \"ocean\", \"bodies\" or \"effects\"")
	flag.Parse()
	log.SetFlags(0)
	folder, err := os.MkdirTemp("", "tarn-bench-")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{folder: folder, rounds: max(*rounds, 1), alone: *alone, only: *only, missing: map[string]bool{}}
	err = b.run()
	os.RemoveAll(folder)
	if err != nil {
		log.Fatal(err)
	}
}

type bench struct {
	folder  string
	rounds  int
	alone   bool
	only    string
	missing map[string]bool // peers that could not be run
}

func (b *bench) run() error {
	if err := b.makeScenes(); err != nil {
		return err
	}
	named := map[string]func() error{"ocean": b.ocean, "bodies": b.bodies, "effects": b.effects}
	if section := named[b.only]; section != nil {
		return section()
	}
	if b.only != "" {
		return b.compare()
	}
	for _, section := range []func() error{b.compare, b.ocean, b.bodies, b.effects, b.growth, b.startUp} {
		if err := section(); err != nil {
			return err
		}
		fmt.Println()
	}
	return nil
}

func (b *bench) compare() error {
	floor, device, err := copyFloor()
	if err != nil {
		return err
	}
	fmt.Printf("On %s. A pass that only copies 1024² texels takes %.2f ms.\n\n", device, floor)
	fmt.Println("| Workload | tarn, ms | Faster peer, ms | Ratio | Target | Times the copy |\n| --- | --- | --- | --- | --- | --- |")
	for _, group := range comparisons {
		if !strings.Contains(group.workloads[0].name, b.only) {
			continue
		}
		ours := make([][]float64, len(group.workloads))
		theirs := make([][]float64, len(group.peers))
		for range b.rounds {
			for i, w := range group.workloads {
				f, err := b.measure(w.run)
				if err != nil {
					return err
				}
				ours[i] = append(ours[i], f.FrameMS/w.steps)
			}
			for i, p := range group.peers {
				if ms, ok := b.measurePeer(p); ok {
					theirs[i] = append(theirs[i], ms)
				}
			}
		}
		for i, w := range group.workloads {
			printRow(w, median(ours[i]), group.peers, theirs, floor)
		}
	}
	return nil
}

func printRow(w row, ours float64, peers [][]string, theirs [][]float64, floor float64) {
	best, peer, ratio, target, copies := 0.0, "not run", "", "", ""
	for i, times := range theirs {
		if len(times) > 0 && (best == 0 || median(times) < best) {
			best = median(times)
			peer = fmt.Sprintf("%.3g (%s)", best, peers[i][0])
			ratio = fmt.Sprintf("%.2f×", best/ours)
		}
	}
	if best > 0 && best/ours < w.target {
		ratio += " (missed)"
	}
	if w.target > 0 {
		target = fmt.Sprintf("%g×", w.target)
	}
	if w.texels > 0 {
		copies = fmt.Sprintf("%.1f", ours/(floor*w.texels/(1<<20)))
	}
	fmt.Printf("| %s | %.3g | %s | %s | %s | %s |\n", w.name, ours, peer, ratio, target, copies)
}

func (b *bench) growth() error {
	fmt.Println("| Ten times the | ms | Factor | MiB | Factor | Bytes for each more | Allocations a frame |\n| --- | --- | --- | --- | --- | --- | --- |")
	for _, g := range growths {
		var times [2][]float64
		var last [2]figures
		for range b.rounds {
			for i, size := range g.sizes {
				f, err := b.measure(g.run(size))
				if err != nil {
					return err
				}
				times[i], last[i] = append(times[i], g.time(f)), f
			}
		}
		small, large := median(times[0]), median(times[1])
		less, more := float64(last[0].GraphBytes), float64(last[1].GraphBytes)
		fmt.Printf("| %s | %.3g to %.3g | %.1f | %.1f to %.1f | %.1f | %.0f | %.2g |\n", g.name, small, large, large/small,
			less/(1<<20), more/(1<<20), more/less, (more-less)/(0.9*g.units), last[1].Allocations)
	}
	return nil
}

func (b *bench) startUp() error {
	lagoon := run{scene: "lagoon", flags: []string{"--frames", "15"}}
	cold := lagoon
	cold.env = []string{"MESA_SHADER_CACHE_DISABLE=true"}
	first, err := b.measure(cold)
	if err != nil {
		return err
	}
	var warm figures
	for range 2 { // the first fills the driver's cache
		warm, err = b.measure(lagoon)
		if err != nil {
			return err
		}
	}
	fmt.Printf("The lagoon at 1280×720 takes %.0f ms a frame and %d MiB. Its first frame takes %.1f s, or %.1f s once the driver has cached its shaders.\n",
		warm.FrameMS, warm.GPUBytes>>20, first.FirstFrameMS/1000, warm.FirstFrameMS/1000)
	return nil
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}
