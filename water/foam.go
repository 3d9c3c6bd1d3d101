package water

import (
	"math"
	"math/rand/v2"
	"sync"

	"github.com/go-gl/mathgl/mgl64"
)

const foamTextureSize = 256

// foamWrap is after how many repeats of its texture the foam itself repeats, as in water/waves.glsl.
const foamWrap = 16

// foamTexture is a repeating R8 image of foam: the walls between bubbles of three sizes. Each size is an octave of
// cellular noise (Worley 1996). The weights are artistic.
var foamTexture = sync.OnceValue(func() []byte {
	random := rand.New(rand.NewPCG(1, 2))
	large := newCellularNoise(random, 9)
	medium := newCellularNoise(random, 23)
	small := newCellularNoise(random, 61)
	texels := make([]byte, foamTextureSize*foamTextureSize)
	for i := range texels {
		u := float64(i%foamTextureSize) / foamTextureSize
		v := float64(i/foamTextureSize) / foamTextureSize
		// Warping the domain bends the walls. Swapped axes make the warp independent of the walls that it bends.
		fine, _ := medium.nearest(v, u)
		coarse, _ := large.nearest(v, u)
		u = wrap(u+0.03*fine, 1)
		v = wrap(v+0.05*coarse, 1)
		density := 0.4*large.wall(u, v) + 0.32*medium.wall(u, v) + 0.2*small.wall(u, v) + 0.25*coarse
		texels[i] = byte(255 * min(density, 1))
	}
	return texels
})

// cellularNoise has a feature point somewhere in each cell of a square grid, which repeats.
type cellularNoise struct {
	side   int
	points []mgl64.Vec2 // from 0 to 1 within their cells
}

func newCellularNoise(random *rand.Rand, side int) cellularNoise {
	n := cellularNoise{side, make([]mgl64.Vec2, side*side)}
	for i := range n.points {
		n.points[i] = mgl64.Vec2{random.Float64(), random.Float64()}
	}
	return n
}

// wall is (F1 / F2)²: 1 where two bubbles meet, and 0 at their centres.
func (n cellularNoise) wall(u, v float64) float64 {
	f1, f2 := n.nearest(u, v)
	return f1 * f1 / (f2 * f2)
}

// nearest returns the distances to the two nearest points in the 3×3 cells around (u, v), in cells and at most 2.
func (n cellularNoise) nearest(u, v float64) (f1, f2 float64) {
	u *= float64(n.side)
	v *= float64(n.side)
	first, second := 4.0, 4.0 // squared
	for y := int(v) - 1; y <= int(v)+1; y++ {
		for x := int(u) - 1; x <= int(u)+1; x++ {
			row, column := (y+n.side)%n.side, (x+n.side)%n.side
			point := n.points[row*n.side+column]
			dx := float64(x) + point[0] - u
			dy := float64(y) + point[1] - v
			squared := dx*dx + dy*dy
			second = min(second, max(first, squared))
			first = min(first, squared)
		}
	}
	return math.Sqrt(first), math.Sqrt(second)
}
