package particles_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// timeTicks measures ticks that the device has finished, after two seconds of them.
func timeTicks(b *testing.B, s *scene.Scene) {
	r, err := tarn.New(s, tarn.Options{Width: 8, Height: 8})
	gputest.Check(b, err)
	defer r.Close()
	gputest.Check(b, r.Advance(2))
	gputest.Check(b, r.Finish())
	for b.Loop() {
		gputest.Check(b, r.Advance(1.0/60))
		gputest.Check(b, r.Finish())
	}
}

func BenchmarkFlight(b *testing.B) {
	timeTicks(b, rendertest.Scene(b, `
		[particles.p]
		count = 1048576
		rate = 524288
		life = 2
		velocity = [0, 8, 0]
		spread = 2
		drag = 0.5
		integrator = "euler"
		size = 0`))
}

// hills is ground 20 m wide, in about so many triangles.
func hills(triangles int) *scene.Model {
	side, m := uint32(math.Round(math.Sqrt(float64(triangles)/2)))+1, new(scene.Mesh)
	for i := range side * side {
		x, z := 20*float64(i%side)/float64(side-1)-10, 20*float64(i/side)/float64(side-1)-10
		m.Positions = append(m.Positions, mgl32.Vec3{float32(x), float32(0.5 * math.Sin(x) * math.Cos(z)), float32(z)})
		m.Normals = append(m.Normals, mgl32.Vec3{0, 1, 0})
		if i%side > 0 && i >= side {
			m.Indices = append(m.Indices, i, i-side, i-side-1, i, i-side-1, i-1)
		}
	}
	return scene.NewModel(m)
}

// BenchmarkCollisions has rain bounce on hills.
func BenchmarkCollisions(b *testing.B) {
	for _, triangles := range []int{1000, 100_000} {
		b.Run(fmt.Sprint(triangles), func(b *testing.B) {
			s := rendertest.Scene(b, `
				[particles.p]
				count = 100000
				rate = 50000
				life = 2
				position = [0, 2, 0]
				box = [16, 0, 16]
				spread = 1
				collide = true
				size = 0`)
			s.Objects = append(s.Objects, scene.NewObject("hills", hills(triangles)))
			timeTicks(b, s)
		})
	}
}
