package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/internal/workload"
)

// run is one run of the demo: a scene's name, or the text of a scene file.
type run struct {
	scene, toml string
	flags, env  []string
}

// row is one of tarn's workloads in the table of comparisons.
type row struct {
	name   string
	run    run
	steps  float64 // in each frame
	texels float64 // or particles
	target float64 // 0 for none
}

// comparisons groups tarn's workloads with the peers' arguments for the same work.
var comparisons = []struct {
	workloads []row
	peers     [][]string
}{
	{[]row{simulation(workload.Water(1024), 1.5)}, simulated("water", 1024)},
	{[]row{simulation(workload.Water(256), 1.5)}, simulated("water", 256)},
	{[]row{simulation(workload.Life(1), 2), simulation(workload.Life(16), 10)}, simulated("life", 1024)},
	{[]row{simulation(workload.Fire(), 1.5)}, simulated("fire", 1024)},
	{[]row{simulation(workload.Particles(1<<20), 1)}, simulated("particles", 1<<20)},
	{[]row{
		{"`make-scene`, 1280×720, shadows redrawn", model(400, false), 1, 0, 1.2},
		{"The same, shadows cached (the peer redraws)", model(400, true), 1, 0, 2.5},
	}, drawn("1280x720")},
	{[]row{
		{"The lagoon, `low`, 640×360, against `make-scene` at that size", lowLagoon(), 1, 0, 3},
		{"The same at `render.scale=1`, where `low` has ⅔", lowLagoon("--set", "render.scale=1"), 1, 0, 0},
	}, drawn("640x360")},
}

var growths = []struct {
	name  string
	sizes [2]int
	units float64 // at the larger size
	run   func(size int) run
	time  func(figures) float64
}{
	{"water texels", [2]int{324, 1024}, 1 << 20, func(side int) run { return simulate(workload.Water(side)) }, frameTime},
	{"particles", [2]int{104858, 1 << 20}, 1 << 20, func(count int) run { return simulate(workload.Particles(count)) }, frameTime},
	{"triangles, as `make-scene` objects", [2]int{40, 400}, 400 * 502, func(count int) run { return model(count, false) }, frameTime},
	{"objects, time in Go", [2]int{1000, 10000}, 10000, boxes, func(f figures) float64 { return f.HostMS }},
}

func frameTime(f figures) float64 { return f.FrameMS }

func simulated(name string, size int) [][]string {
	return [][]string{{"wgpu", name, strconv.Itoa(size)}, {"three", name, strconv.Itoa(size)}}
}

func drawn(size string) [][]string {
	return [][]string{{"three", "scene", modelName(400), size}, {"three", "scene", modelName(400), size, "--instanced"}}
}

func modelName(objects int) string { return fmt.Sprintf("scene-%d.glb", objects) }

func model(objects int, cached bool) run {
	return run{scene: modelName(objects), flags: []string{"--frames", "30", "--set", fmt.Sprint("render.shadow_cache=", cached)}}
}

func lowLagoon(flags ...string) run {
	return run{scene: "lagoon", flags: append(strings.Fields("--size 640x360 --quality low --frames 60"), flags...)}
}

// tiny draws next to nothing, so that the simulation is what counts.
func tiny(frames int) []string {
	return []string{"--size", fmt.Sprintf("%dx%[1]d", workload.Side), "--frames", strconv.Itoa(frames)}
}

// simulate visits some 300 million texels, in at most 2,000 frames.
func simulate(s workload.Simulation) run {
	return run{toml: s.Scene, flags: append(tiny(min(300<<20/s.Texels, 2000)), "--from", strconv.Itoa(s.LeadIn))}
}

func simulation(s workload.Simulation, target float64) row {
	return row{s.Name, simulate(s), float64(s.Steps), float64(s.Texels), target}
}

// boxes gives each its own material and spin, so that nothing is instanced or cached.
func boxes(count int) run {
	var toml strings.Builder
	side := int(math.Ceil(math.Sqrt(float64(count))))
	fmt.Fprintf(&toml, "camera.position = [0, %d, %[1]d]\nlight.sun.type = 'sun'\n", 2*side)
	for i := range count {
		fmt.Fprintf(&toml, "object.o%d = { shape = 'box', position = [%d, 0, %d], scale = 0.5, spin = [0, 30, 0], material.color = [%g, 0.5, 0.5] }\n",
			i, i%side-side/2, i/side-side/2, float64(i)/float64(count))
	}
	return run{flags: tiny(25), toml: toml.String()}
}
