package selftest

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// checkFilters runs the filters on noise, where any misplaced or misweighted tap shows. A level may be off by one
// for rounding, and by one more where two texels share a bilinear tap.
func checkFilters(t *trial) {
	img := noise(37, 21)
	source := gridOf(img)
	r := t.show(`
texture.blur = { type = "blur", source = "noise", radius = 1 }
texture.kernel = { type = "convolve", source = "noise", bias = 0.1, kernel = [[0.1, 0.2, -0.1], [0, 0.3, 0.25], [-0.2, 0, 0.15]] }
texture.edges = { type = "edges", source = "noise" }
texture.normal = { type = "normal", source = "noise", strength = 3 }`, dataTexture("noise", img))

	compare := func(name, texture string, want func(x, y, channel int) float64) {
		got, level := r.grid(texture), t.figure(name, 2)
		for x, y := range source.texels() {
			for channel := range 3 {
				level.compare(got.at(x, y)[channel], math.Round(clamp(want(x, y, channel), 0, 255)))
			}
		}
	}
	blur := gaussian(1)
	compare("blur", "texture.blur", func(x, y, channel int) float64 { return convolve(source, blur, x, y, channel) })
	compare("kernel", "texture.kernel", func(x, y, channel int) float64 {
		return 25.5 + convolve(source, [][]float64{{0.1, 0.2, -0.1}, {0, 0.3, 0.25}, {-0.2, 0, 0.15}}, x, y, channel)
	})
	compare("Sobel", "texture.edges", func(x, y, _ int) (line float64) {
		for channel := range 3 {
			across := convolve(source, [][]float64{{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}}, x, y, channel)
			down := convolve(source, [][]float64{{-1, -2, -1}, {0, 0, 0}, {1, 2, 1}}, x, y, channel)
			line = max(line, math.Hypot(across, down)/4)
		}
		return line
	})
	compare("normal", "texture.normal", func(x, y, channel int) float64 { return encodedNormal(source, 3.0/255, x, y)[channel] })
}

// convolve lays a kernel over a texel, as it is written.
func convolve(g grid, kernel [][]float64, x, y, channel int) (sum float64) {
	for j, row := range kernel {
		for i, weight := range row {
			sum += weight * g.at(x+i-len(row)/2, y+j-len(kernel)/2)[channel]
		}
	}
	return sum
}

// gaussian returns a kernel that is cut off at three standard deviations, and sums to 1.
func gaussian(deviation float64) [][]float64 {
	var weights []float64
	var total float64
	for offset := -3 * deviation; offset <= 3*deviation; offset++ {
		weight := math.Exp(-offset * offset / (2 * deviation * deviation))
		weights = append(weights, weight)
		total += weight
	}
	kernel := make([][]float64, len(weights))
	for j, down := range weights {
		for _, across := range weights {
			kernel[j] = append(kernel[j], across*down/(total*total))
		}
	}
	return kernel
}

// encodedNormal gives the levels of a normal map, from central differences of the first channel times a scale.
func encodedNormal(heights grid, scale float64, x, y int) mgl64.Vec3 {
	right := scale * (heights.at(x+1, y)[0] - heights.at(x-1, y)[0]) / 2
	up := scale * (heights.at(x, y-1)[0] - heights.at(x, y+1)[0]) / 2
	return mgl64.Vec3{-right, -up, 1}.Normalize().Add(mgl64.Vec3{1, 1, 1}).Mul(127.5)
}
