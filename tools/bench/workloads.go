package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// run is one run of the demo: a scene's name, or the text of a scene file.
type run struct {
	scene, toml string
	flags, env  []string
}

type workload struct {
	name   string
	run    run
	steps  float64 // in each frame
	texels float64 // or particles
	target float64 // 0 for none
}

// comparisons groups tarn's workloads with the peers' arguments for the same work.
var comparisons = []struct {
	workloads []workload
	peers     [][]string
}{
	{[]workload{{"Water texture, 1024²", texture("water", 1024, 1), 1, 1 << 20, 1.5}}, simulated("water", 1024)},
	{[]workload{{"Water texture, 256²", texture("water", 256, 1), 1, 1 << 16, 1.5}}, simulated("water", 256)},
	{[]workload{
		{"Life, 1024², each generation shown", texture("automaton", 1024, 1), 1, 1 << 20, 2},
		{"Life, 1024², each of 16 generations a frame", texture("automaton", 1024, 16), 16, 1 << 20, 10},
	}, simulated("life", 1024)},
	{[]workload{{"Fire, 1024²", texture("fire", 1024, 1), 1, 1 << 20, 1.5}}, simulated("fire", 1024)},
	{[]workload{{"1,048,576 particles, not drawn", particles(1 << 20), 1, 1 << 20, 1}}, simulated("particles", 1<<20)},
	{[]workload{
		{"`make-scene`, 1280×720, shadows redrawn", model(400, false), 1, 0, 1.2},
		{"The same, shadows cached (the peer redraws)", model(400, true), 1, 0, 2.5},
	}, drawn("1280x720")},
	{[]workload{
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
	{"water texels", [2]int{324, 1024}, 1 << 20, func(side int) run { return texture("water", side, 1) }, frameTime},
	{"particles", [2]int{104858, 1 << 20}, 1 << 20, particles, frameTime},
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
func tiny(frames int) []string { return []string{"--size", "32x32", "--frames", strconv.Itoa(frames)} }

func texture(kind string, side, ticksPerFrame int) run {
	return run{flags: tiny(min(300<<20/(side*side), 2000)), toml: fmt.Sprintf(`
tick_rate = %d
texture.it = { type = %q, size = %d, mipmaps = false }
object.quad = { shape = "plane", rotation = [90, 0, 0], material = { unlit = true, texture = "it" } }`, 60*ticksPerFrame, kind, side)}
}

// particles is measured once every slot is alive, and each is born again as it dies.
func particles(count int) run {
	return run{flags: append(tiny(300), "--from", "90"), toml: fmt.Sprintf(`
[particles.it]
count = %d
rate = %d
life = 1.5
position = [0, 1, 0]
velocity = [0, 7, 0]
spread = 3
drag = 0.1
integrator = "euler"
size = 0`, count, count*2/3)}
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
