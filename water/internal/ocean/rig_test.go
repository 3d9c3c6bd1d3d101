package ocean_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

const gravity = 9.81

// flat is an ocean with no ambient waves.
const flat = "water.ocean.wave_height = 0\n"

// sea is a renderer whose scene has a height map to move about.
type sea struct {
	*rendertest.Rig
	t *testing.T
}

// open takes a scene file with no version line, and formats it. Ticks are long unless it sets their rate.
func open(t *testing.T, format string, values ...float64) sea {
	t.Helper()
	for _, value := range values {
		format = replaceFirst(format, value)
	}
	s := rendertest.Scene(t, "texture.h = { type = 'water_height', size = 128 }\n"+format)
	if s.TickRate == scene.New().TickRate {
		s.TickRate = 20
	}
	return sea{rendertest.New(t, s, 8, 8), t}
}

// replaceFirst puts a number in place of the first $.
func replaceFirst(text string, value float64) string {
	for i := range text {
		if text[i] == '$' {
			return text[:i] + fmt.Sprint(value) + text[i+1:]
		}
	}
	return text
}

// survey is the heights over a square.
type survey struct {
	centre  mgl64.Vec2
	extent  float64
	side    int
	heights []float64
}

func (s sea) survey(centre mgl64.Vec2, extent float64) survey {
	s.t.Helper()
	settings := s.Scene().Texture("h").Source.(*scene.WaterHeight)
	settings.Position, settings.Extent = centre, extent
	gputest.Check(s.t, s.Draw())
	result := survey{centre: centre, extent: extent, side: settings.Size.Width}
	for _, height := range graph.As[float32](s.Array("texture.h.state").Data) {
		result.heights = append(result.heights, float64(height))
	}
	return result
}

// ask measures some points in the next tick, and runs until it has the answer.
func (s sea) ask(points ...mgl64.Vec2) *water.Query {
	s.t.Helper()
	query := &water.Query{Points: points}
	gputest.Check(s.t, s.QueryWater(query))
	s.After(3 / s.Scene().TickRate)
	return query
}

// pointOf is the x and z of one of the heights.
func (v survey) pointOf(index int) mgl64.Vec2 {
	share := mgl64.Vec2{float64(index%v.side) + 0.5, float64(index/v.side) + 0.5}.Mul(1 / float64(v.side))
	return v.centre.Add(share.Sub(mgl64.Vec2{0.5, 0.5}).Mul(v.extent))
}

// significant is four times the root mean square height.
func (v survey) significant() float64 {
	var sum float64
	for _, height := range v.heights {
		sum += height * height
	}
	return 4 * math.Sqrt(sum/float64(len(v.heights)))
}

// minus is the change from another survey.
func (v survey) minus(other survey) survey {
	difference := v
	difference.heights = nil
	for i, height := range v.heights {
		difference.heights = append(difference.heights, height-other.heights[i])
	}
	return difference
}

// spectrum is gonum's transform of the heights, under a Hann window.
func (v survey) spectrum() []complex128 {
	hann := func(i int) float64 { return math.Pow(math.Sin(math.Pi*(float64(i)+0.5)/float64(v.side)), 2) }
	values := make([]complex128, len(v.heights))
	for i, height := range v.heights {
		values[i] = complex(height*hann(i%v.side)*hann(i/v.side), 0)
	}
	return transform2D(values, v.side, (*fourier.CmplxFFT).Coefficients)
}

// waveVectorOf is that of one of the spectrum's coefficients, in radians a metre.
func (v survey) waveVectorOf(index int) mgl64.Vec2 {
	cycles := func(i int) float64 { return float64((i+v.side/2)%v.side - v.side/2) }
	return mgl64.Vec2{cycles(index % v.side), cycles(index / v.side)}.Mul(2 * math.Pi / v.extent)
}

// peakWavelength weighs rings of the spectrum by the fourth power of their energy, which is the usual steady estimate.
func (v survey) peakWavelength() float64 {
	rings := make([]float64, v.side)
	for i, coefficient := range v.spectrum() {
		rings[int(math.Round(v.waveVectorOf(i).Len()*v.extent/(2*math.Pi)))] += math.Pow(cmplx.Abs(coefficient), 2)
	}
	var weighted, weights float64
	for cycles, energy := range rings[2:] {
		weighted += float64(cycles+2) * math.Pow(energy, 4)
		weights += math.Pow(energy, 4)
	}
	return v.extent * weights / weighted
}

// transform2D applies one of gonum's transforms to the rows of a square, and then to its columns.
func transform2D(values []complex128, side int, transform func(*fourier.CmplxFFT, []complex128, []complex128) []complex128) []complex128 {
	fft := fourier.NewCmplxFFT(side)
	for range 2 {
		transposed := make([]complex128, len(values))
		for row := range side {
			for column, value := range transform(fft, nil, values[row*side:][:side]) {
				transposed[column*side+row] = value
			}
		}
		values = transposed
	}
	return values
}

// within fails the test unless a value is within a share of what is wanted.
func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	between(t, what, got, want-share*math.Abs(want), want+share*math.Abs(want))
}

func between(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	t.Logf("%s: %.4g, from %.4g to %.4g", what, got, least, most)
	if !(got >= least && got <= most) {
		t.Errorf("%s is %g, want from %g to %g", what, got, least, most)
	}
}
