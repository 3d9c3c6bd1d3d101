package water

import (
	"fmt"

	"github.com/tarn3d/tarn/scene"
)

// Solver is the struct of that name in shaders/water/solver.glsl: the constants of one step. It is
// padded to a multiple of 16 bytes, so that other fields can follow it in any kind of block.
type Solver struct {
	C1, C2, K, K2, D1, Blur float32
	_                       [2]float32
}

// NewSolver converts constants that have passed the scene's checks. It refuses those under which
// some wave would grow without bound, and allocates only then.
//
// A wave whose four neighbours sum to s times its own height, with s from -4 to 4, is stepped by a
// 2×2 matrix of determinant a = (1 - Blur) D1 + Blur s / 4 and trace 1 + a - g (K (4 - s) + K2),
// where g = (1 - Blur) C1 C2. Its eigenvalues stay within the unit circle while 1 + trace + a > 0,
// which fails first for the checkerboard, s = -4.
func NewSolver(c scene.WaterConstants) (Solver, error) {
	gain := (1 - c.Blur) * c.C1 * c.C2
	room := 2 * (1 - c.Blur) * (1 + c.D1)
	switch {
	case gain > 0 && gain*c.K2 >= room:
		return Solver{}, fmt.Errorf("k2 = %g is unstable; with the other constants as they are, 8 k + k2 must be below %.4g", c.K2, room/gain)
	case gain > 0 && gain*(8*c.K+c.K2) >= room:
		return Solver{}, fmt.Errorf("k = %g is unstable; with the other constants as they are, it must be below %.4g", c.K, (room/gain-c.K2)/8)
	}
	return Solver{
		C1: float32(c.C1), C2: float32(c.C2), K: float32(c.K), K2: float32(c.K2), D1: float32(c.D1), Blur: float32(c.Blur),
	}, nil
}
