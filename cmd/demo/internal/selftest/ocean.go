package selftest

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// heightMap is a water_height texture of 64² texels about the origin, whose extent is still to be set.
const heightMap = `texture.h = { type = "water_height", size = 64 }` + "\n"

// heightsOver returns the water's heights over a square about the origin.
func (r rig) heightsOver(extent float64) grid {
	r.set(fmt.Sprint("texture.h.extent = ", extent))
	must(r.Draw())
	return r.grid("texture.h.state")
}

// significantHeight is four times the root mean square.
func significantHeight(heights grid) float64 {
	var sum float64
	for _, height := range heights.values {
		sum += height * height
	}
	return 4 * math.Sqrt(sum/float64(len(heights.values)))
}

// checkOceanWaves measures an ocean's height in the open, and inside a ring of land.
func checkOceanWaves(t *trial) {
	r := t.show(heightMap + `water.ocean = { wave_height = 2, wavelength = 40 }
object.atoll = { shape = "torus", scale = 80, hidden = true, barrier = true }`)
	r.tick(3)
	t.figure("significant height in m", 0.15).compare(significantHeight(r.heightsOver(5000)), 2)
	t.figure("and within an atoll", 0.2).compare(significantHeight(r.heightsOver(12)), 0)
}

// checkOceanRings follows a drop, whose rings are an integral over Bessel functions (Cauchy and Poisson).
func checkOceanRings(t *trial) {
	const (
		radius, height, seconds, extent = 1.5, 0.1, 1.0, 8.0
		gravity                         = 9.81
		steps, shortest                 = 200, 10.0 // of the integrals; radians a metre
	)
	// The drop's Hankel transform, times each wavenumber's swing by that time.
	var weights [steps]float64
	wavenumber := func(i int) float64 { return shortest * (float64(i) + 0.5) / steps }
	for i := range weights {
		k := wavenumber(i)
		for j := range steps {
			r := radius * (float64(j) + 0.5) / steps
			weights[i] += height * math.Pow(math.Cos(math.Pi/2*r/radius), 2) * math.J0(k*r) * r * radius / steps
		}
		weights[i] *= math.Cos(math.Sqrt(gravity*k)*seconds) * k * shortest / steps
	}

	r := t.show(heightMap + "water = { ocean.wave_height = 0, drop = [{ radius = 1.5, height = 0.1 }] }")
	r.tick(int(seconds * r.Scene().TickRate))
	got := r.heightsOver(extent)
	rings := t.figure("height in m after a second", 0.002)
	for x := range got.width {
		away := mgl64.Vec2{float64(x-got.width/2) + 0.5, 0.5}.Len() * extent / float64(got.width)
		var want float64
		for i, weight := range weights {
			want += weight * math.J0(wavenumber(i)*away)
		}
		rings.compare(got.at(x, got.height/2)[0], want)
	}
}
