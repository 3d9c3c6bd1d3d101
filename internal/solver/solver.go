// Package solver holds the constants of the ripple solver, which the sea and the water texture share.
package solver

import (
	"fmt"
	"math"

	"github.com/tarn3d/tarn/scene"
)

// Solver is the struct of that name in shaders/water/solver.glsl: the constants of one step. It is
// padded to a multiple of 16 bytes, so that other fields can follow it in any kind of block.
type Solver struct {
	C1, C2, K, K2, D1, Blur float32
	_                       [2]float32
}

// New converts constants that have passed the scene's checks. It refuses those under which
// some wave would grow without bound, and allocates only then.
//
// A wave whose four neighbours sum to s times its own height, with s from -4 to 4, is stepped by a
// 2×2 matrix of determinant a = (1 - Blur) D1 + Blur s / 4 and trace 1 + a - g (K (4 - s) + K2),
// where g = (1 - Blur) C1 C2. Its eigenvalues stay within the unit circle while 1 + trace + a > 0,
// which fails first for the checkerboard, s = -4.
func New(c scene.WaterConstants) (Solver, error) {
	gain := (1 - c.Blur) * c.C1 * c.C2
	limit := 2 * (1 - c.Blur) * (1 + c.D1)
	switch {
	case gain > 0 && gain*c.K2 >= limit:
		return Solver{}, fmt.Errorf("k2 = %g is unstable; with the other constants as they are, 8 k + k2 must be below %.4g", c.K2, limit/gain)
	case gain > 0 && gain*(8*c.K+c.K2) >= limit:
		return Solver{}, fmt.Errorf("k = %g is unstable; with the other constants as they are, it must be below %.4g", c.K, (limit/gain-c.K2)/8)
	}
	return Solver{
		C1: float32(c.C1), C2: float32(c.C2), K: float32(c.K), K2: float32(c.K2), D1: float32(c.D1), Blur: float32(c.Blur),
	}, nil
}

// Mode is the dispersion relation. For a plane wave whose wave vector is in radians a texel, it returns the frequency
// in radians a step and the logarithm of what a step loses, from the eigenvalues of the matrix described at New. The
// frequency is 0 for a wave that only decays.
func (s Solver) Mode(radiansX, radiansZ float64) (frequency, decay float64) {
	blur := float64(s.Blur)
	sum := 2 * (math.Cos(radiansX) + math.Cos(radiansZ))
	determinant := (1-blur)*float64(s.D1) + blur*sum/4
	trace := 1 + determinant - (1-blur)*float64(s.C1)*float64(s.C2)*(float64(s.K)*(4-sum)+float64(s.K2))
	cosine := trace / (2 * math.Sqrt(determinant))
	if determinant > 0 && math.Abs(cosine) < 1 {
		return math.Acos(cosine), -math.Log(determinant) / 2
	}
	return 0, 0
}

// Drive is the height that a step adds for each unit of velocity.
func (s Solver) Drive() float64 { return float64((1 - s.Blur) * s.C2) }
