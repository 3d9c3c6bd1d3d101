package texanim_test

import (
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// benchmark times a tick and the image after it, without mipmaps or validation.
func benchmark(b *testing.B, source scene.Source) {
	device, err := vk.Open(vk.Options{})
	gputest.Check(b, err)
	b.Cleanup(func() { gputest.Check(b, device.Close()) })
	r := rigOn(b, device, texanim.Options{Device: device.Info()}, &scene.Texture{Name: "t", Source: source})
	frame := func() {
		r.tick(1)
		r.frame()
		gputest.Check(b, r.runner.Finish())
	}
	for range 70 { // long enough for a fire to reach its height
		frame()
	}
	r.runner.Profile(true)
	for b.Loop() {
		frame()
	}
	for _, pass := range r.runner.Times() {
		name := strings.ReplaceAll(strings.TrimPrefix(pass.Name, "texanim/"), " ", "_")
		b.ReportMetric(pass.Total.Seconds()*1000/float64(b.N), name+"-ms")
	}
}

var large = size(1024, 1024)

func BenchmarkWater(b *testing.B) {
	water := scene.NewRipples()
	water.Size = large
	benchmark(b, water)
}

func BenchmarkLife(b *testing.B) {
	_, life := automaton("", "", large, nil)
	benchmark(b, life)
}

func BenchmarkLife16Generations(b *testing.B) {
	_, life := automaton("", "", large, nil)
	life.Steps = 16
	benchmark(b, life)
}

func BenchmarkFire(b *testing.B) {
	fire := scene.NewFire()
	fire.Size = large
	benchmark(b, fire)
}

func BenchmarkDefaultFluid(b *testing.B) { benchmark(b, scene.NewFluid()) }

func BenchmarkDefaultLatticeGas(b *testing.B) { benchmark(b, scene.NewLatticeGas()) }
