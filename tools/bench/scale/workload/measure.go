package main

import (
	"image/png"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"testing"
	"time"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

const (
	width, height = 640, 360
	// warmUpFrames is enough for pipelines to compile, and for each frame in flight to have grown its buffers.
	warmUpFrames = 4
	// fewestFrames are timed however long they take.
	fewestFrames = 3
)

// start returns a renderer that has drawn the first frames of a scene.
func start(s *scene.Scene) *tarn.Renderer {
	r, err := tarn.New(s, tarn.Options{Width: width, Height: height, Quality: tarn.QualityHigh})
	check(err)
	runFrames(r, warmUpFrames)
	return r
}

// finish saves the last frame if that was asked for, and closes the renderer.
func finish(r *tarn.Renderer) {
	if *imagePath != "" {
		image, err := r.Image()
		check(err)
		file, err := os.Create(*imagePath)
		check(err)
		check(png.Encode(file, image))
		check(file.Close())
	}
	check(r.Close())
}

// runFrames draws frames that are one tick apart.
func runFrames(r *tarn.Renderer, count int) {
	for range count {
		check(r.Advance(1 / r.Scene().TickRate))
		check(r.Draw())
	}
}

// measured runs the measured part of a workload, under the profiler if that was asked for. It first collects the
// garbage of the set-up.
func measured(part func()) {
	runtime.GC()
	if *profilePath == "" {
		part()
		return
	}
	file, err := os.Create(*profilePath)
	check(err)
	check(pprof.StartCPUProfile(file))
	part()
	pprof.StopCPUProfile()
	check(file.Close())
}

// medianMilliseconds takes samples for as long as -seconds says, and returns their median.
func medianMilliseconds(sample func() time.Duration) float64 {
	var samples []time.Duration
	measured(func() {
		began := time.Now()
		for len(samples) < fewestFrames || time.Since(began).Seconds() < *seconds {
			samples = append(samples, sample())
		}
	})
	slices.Sort(samples)
	return 1000 * samples[len(samples)/2].Seconds()
}

// frameTime returns the median time on the clock for a frame. On a device that does nothing, that is the host's cost.
func frameTime(s *scene.Scene) float64 {
	r := start(s)
	defer finish(r)
	return medianMilliseconds(func() time.Duration {
		began := time.Now()
		runFrames(r, 1)
		return time.Since(began)
	})
}

// deviceTime returns the median time of a frame's passes, by the device's timestamps.
func deviceTime(s *scene.Scene) float64 {
	r := start(s)
	defer finish(r)
	r.Profile(true)
	soFar := func() (total time.Duration) {
		stats, err := r.Stats()
		check(err)
		for _, pass := range stats.Passes {
			total += pass.Total
		}
		return total
	}
	return medianMilliseconds(func() time.Duration {
		before := soFar()
		runFrames(r, 1)
		return soFar() - before
	})
}

// changeTime returns the time for a change to the level and the next frame. The changes add up, and the figure is
// their mean, since a median would hide a rebuild that only some of them cause.
func changeTime(change func(r *tarn.Renderer, serial int)) float64 {
	r := start(level())
	defer finish(r)
	var total time.Duration
	measured(func() {
		for serial := range *changes {
			began := time.Now()
			change(r, serial)
			runFrames(r, 1)
			total += time.Since(began)
		}
	})
	return 1000 * total.Seconds() / float64(*changes)
}

// allocations returns how many times a steady frame allocates.
func allocations(s *scene.Scene) (count float64) {
	const frames = 10
	r := start(s)
	defer finish(r)
	measured(func() {
		count = testing.AllocsPerRun(frames, func() { runFrames(r, 1) })
	})
	return count
}
