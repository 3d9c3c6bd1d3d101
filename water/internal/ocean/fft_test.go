package ocean_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

const texels = ocean.Texels

// worstError is the greatest difference, as a share of the greatest value that is wanted.
func worstError(got func(i int) complex128, want []complex128) float64 {
	var worst, greatest float64
	for i := range want {
		worst, greatest = max(worst, cmplx.Abs(got(i)-want[i])), max(greatest, cmplx.Abs(want[i]))
	}
	return worst / greatest
}

func TestTheFFTEqualsGonums(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	field, values := make([]mgl32.Vec4, texels*texels), make([]complex128, texels*texels)
	for i := range field {
		field[i] = mgl32.Vec4{random.Float32() - 0.5, random.Float32() - 0.5}
		values[i] = complex(float64(field[i][0]), float64(field[i][1]))
	}
	g := new(graph.Graph)
	desc := graph.ImageDesc{Format: vk.RGBA32F, Width: texels, Height: texels, Data: graph.Bytes(field)}
	source := graph.NewImage(g, "field", desc)
	desc.Life, desc.Data = graph.Persistent, nil
	back := graph.NewImage(g, "back", desc)
	desc.Format = vk.RG32F
	rows := graph.NewImage(g, "rows", desc)
	add := func(shader string, uses ...graph.Use) {
		g.Add(graph.Pass{
			Name: shader, When: graph.EachTick, Program: ocean.Compute(shader), Uses: uses,
			Record: func(c *graph.Context) { c.Dispatch(16, texels, 1) },
		})
	}
	add("wake_forward.comp", source.Read("field"), rows.Write("rows"))
	add("wake_backward.comp", rows.Read("propagated"), source.Read("field"), back.Write("after"))
	g.Keep(rows)
	g.Keep(back)
	runner := gputest.Load(t, g)
	gputest.Tick(t, runner, 1)

	fft := fourier.NewCmplxFFT(texels)
	transposed, inverse := make([]complex128, len(values)), make([]complex128, len(values))
	for row := range texels {
		for column, value := range fft.Coefficients(nil, values[row*texels:][:texels]) {
			transposed[column*texels+row] = value
		}
	}
	for row := range texels {
		fft.Sequence(inverse[row*texels:][:texels], transposed[row*texels:][:texels])
	}
	forward, backward := gputest.Read[mgl32.Vec2](t, runner, rows), gputest.Read[mgl32.Vec4](t, runner, back)
	between(t, "the forward error", worstError(func(i int) complex128 { return complex128(complex(forward[i][0], forward[i][1])) }, transposed), 0, 1e-5)
	between(t, "the backward error", worstError(func(i int) complex128 { return complex128(complex(backward[i][0], backward[i][1])) }, inverse), 0, 1e-5)
}

func TestACascadeIsTheSumOfItsModes(t *testing.T) {
	const modesAcross, layer, ticks = 128, 1, 7
	s := open(t, "water.ocean = { wave_height = 2, wavelength = 20 }")
	s.After(ticks / s.Scene().TickRate)
	modes := graph.As[[4]uint32](s.Array("water.ocean.modes").Data)[layer*modesAcross*modesAcross:][:modesAcross*modesAcross]
	state := graph.As[mgl32.Vec4](s.Array("water.ocean.cascades").Data)[layer*texels*texels:]

	// Each wave is a cos(k·x - ω t + phase), which is the real part of this sum.
	coefficients := make([]complex128, texels*texels)
	for i, mode := range modes {
		x, y := (i%modesAcross-modesAcross/2+texels)%texels, (i/modesAcross-modesAcross/2+texels)%texels
		turns := float64(mode[3]>>16)/(1<<16) - ticks*float64(mode[2])/(1<<32)
		coefficients[y*texels+x] = cmplx.Rect(float64(math.Float32frombits(mode[0])), 2*math.Pi*turns)
	}
	want := transform2D(coefficients, texels, (*fourier.CmplxFFT).Sequence)
	for i := range want {
		want[i] = complex(real(want[i]), 0)
	}
	between(t, "the error", worstError(func(i int) complex128 { return complex(float64(state[i][1]), 0) }, want), 0, 1e-3)
}
