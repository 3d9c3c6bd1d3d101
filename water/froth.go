package water

import (
	"math"
	"math/rand/v2"
	"sync"

	"github.com/go-gl/mathgl/mgl64"
)

const frothSize = 256

// froth is a repeating picture of foam: the walls between bubbles of three sizes.
var froth = sync.OnceValue(func() []byte {
	random := rand.New(rand.NewPCG(1, 2))
	large, medium, small := newBubbles(random, 9), newBubbles(random, 23), newBubbles(random, 61)
	texels := make([]byte, frothSize*frothSize)
	for i := range texels {
		u, v := float64(i%frothSize)/frothSize, float64(i/frothSize)/frothSize
		bend, _ := medium.nearest(v, u)
		patch, _ := large.nearest(v, u)
		u, v = wrap(u+0.03*bend, 1), wrap(v+0.05*patch, 1)
		texels[i] = byte(255 * min(0.4*large.wall(u, v)+0.32*medium.wall(u, v)+0.2*small.wall(u, v)+0.25*patch, 1))
	}
	return texels
})

// bubbles has a centre somewhere in each cell of a square grid.
type bubbles struct {
	side    int
	centres []mgl64.Vec2
}

func newBubbles(random *rand.Rand, side int) bubbles {
	b := bubbles{side, make([]mgl64.Vec2, side*side)}
	for i := range b.centres {
		b.centres[i] = mgl64.Vec2{random.Float64(), random.Float64()}
	}
	return b
}

// wall is 1 where two bubbles meet, and falls towards their centres.
func (b bubbles) wall(u, v float64) float64 {
	first, second := b.nearest(u, v)
	return first * first / (second * second)
}

// nearest gives the distances to the two nearest centres, in cells.
func (b bubbles) nearest(u, v float64) (first, second float64) {
	u, v = u*float64(b.side), v*float64(b.side)
	first, second = 4, 4
	for i := range 9 {
		x, y := int(u)+i%3-1, int(v)+i/3-1
		centre := b.centres[(y+b.side)%b.side*b.side+(x+b.side)%b.side]
		dx, dy := float64(x)+centre[0]-u, float64(y)+centre[1]-v
		square := dx*dx + dy*dy
		first, second = min(first, square), min(second, max(first, square))
	}
	return math.Sqrt(first), math.Sqrt(second)
}
