package main

import "fmt"

// device is what a workload runs on. Each but ownDevice is an argument of the -pose command.
type device string

const (
	ownDevice  device = ""     // the machine's own
	nullDevice device = "null" // does nothing, so that only the host's time is left
	posedGPU   device = "gpu"  // lavapipe calling itself a discrete GPU, so that it gets that tuning
)

// row is one line of the table.
type row struct {
	name   string
	unit   string
	device device
	// workload is the one to run, if it is not the row's name.
	workload string
	// baseline, if not empty, is a workload whose figure in the working tree divides this row's for the target.
	baseline string
	// newOnly is for what the release cannot run, or not in reasonable time.
	newOnly bool
	// exact is for figures that do not vary, which are measured once.
	exact bool

	// The target is a speed-up over the release if speedUp is above 0, and otherwise a limit.
	speedUp, limit float64
}

// textureNeed is the MiB that ten 4096² RGBA8 textures take with their mipmaps.
const textureNeed = 10 * 4096 * 4096 * 4 * 4.0 / 3 / (1 << 20)

var rows = []row{
	{name: "still-10k", unit: "ms", device: nullDevice, speedUp: 8},
	{name: "still-100k", unit: "ms", device: nullDevice, speedUp: 8},
	{name: "still-10k-visible", unit: "ms", device: nullDevice, speedUp: 8},
	{name: "still-100k-visible", unit: "ms", device: nullDevice, speedUp: 8},
	{name: "moving-10k", unit: "ms", device: nullDevice, speedUp: 4},
	{name: "moving-100k", unit: "ms", device: nullDevice, speedUp: 4},
	{name: "moving-10k-visible", unit: "ms", device: nullDevice, speedUp: 4},
	{name: "moving-100k-visible", unit: "ms", device: nullDevice, speedUp: 4},
	{name: "textured-1k", unit: "ms", device: nullDevice, speedUp: 5},
	{name: "textured-10k", unit: "ms", device: nullDevice, baseline: "textured-1k", newOnly: true, limit: 12},
	{name: "add-mesh", unit: "ms", device: nullDevice, speedUp: 100},
	{name: "add-character", unit: "ms", device: nullDevice, speedUp: 100},
	{name: "add-texture", unit: "ms", device: nullDevice, speedUp: 10},
	{name: "add-light", unit: "ms", device: nullDevice, speedUp: 10},
	{name: "add-particles", unit: "ms", device: nullDevice, speedUp: 10},
	{name: "resize", unit: "ms", device: nullDevice, speedUp: 10},
	{name: "floating-1k", unit: "ms", device: nullDevice, speedUp: 4},
	{name: "lights-1k", unit: "ms", baseline: "lights-10", newOnly: true, limit: 3},
	{name: "lights-1k-gpu", unit: "ms", device: posedGPU, workload: "lights-1k", baseline: "lights-10", newOnly: true, limit: 3},
	{name: "texture-memory", unit: "MiB", exact: true, limit: 1.25 * textureNeed},
	{name: "removed-memory", unit: "MiB", exact: true, limit: 16}, // one block of the device's allocator
	{name: "allocations-mixed", unit: "a frame", exact: true, limit: 0},
	{name: "allocations-crowd", unit: "a frame", device: nullDevice, newOnly: true, exact: true, limit: 0},
}

// figures are a row's measurements: in the release, in the working tree, and of its baseline in the working tree.
type figures struct{ old, new, baseline float64 }

// judge returns a row's ratio and target as text, and whether the figures meet that target.
func (r row) judge(f figures) (ratio, target string, met bool) {
	switch {
	case r.speedUp > 0:
		speedUp := f.old / f.new
		return fmt.Sprintf("%.1f× faster", speedUp), fmt.Sprintf("≥ %g×", r.speedUp), speedUp >= r.speedUp
	case r.baseline != "":
		factor := f.new / f.baseline
		return fmt.Sprintf("%.1f× %s", factor, r.baseline), fmt.Sprintf("≤ %g×", r.limit), factor <= r.limit
	}
	return "", fmt.Sprintf("≤ %.0f %s", r.limit, r.unit), f.new <= r.limit
}
