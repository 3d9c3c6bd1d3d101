package main

import (
	"runtime"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

const mebibyte = 1 << 20

// heapMiB returns the size of Go's live heap.
func heapMiB() float64 {
	runtime.GC()
	runtime.GC() // the second empties each sync.Pool
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / mebibyte
}

// heldMiB returns Go's live heap plus all that a renderer holds from the driver.
func heldMiB(r *tarn.Renderer) float64 {
	stats, err := r.Stats()
	check(err)
	return heapMiB() + float64(stats.DeviceBytes)/mebibyte
}

// textureMemory returns what a renderer holds for a scene with ten 4096² textures, less the program's own images.
func textureMemory() (held float64) {
	s := crowd(10, above)
	for i, object := range crowdOf(s) {
		object.Material = texturedMaterial(4096, i)
	}
	own := heapMiB()
	measured(func() {
		r := start(s)
		defer finish(r)
		held = heldMiB(r) - own
	})
	return held
}

// removedMemory returns how much more is held ten frames after a large model's removal than before its arrival.
func removedMemory() float64 {
	s := textured(crowd(10, above))
	r := start(s)
	defer finish(r)
	before := heldMiB(r)
	measured(func() {
		large := scene.NewObject("large", terrain())
		large.Material = texturedMaterial(4096, 0)
		s.Objects = append(s.Objects, large)
		runFrames(r, 2)

		last := len(s.Objects) - 1
		s.Objects[last] = nil // or the slice's array would keep it alive
		s.Objects = s.Objects[:last]
		runFrames(r, 10)
	})
	return heldMiB(r) - before
}
