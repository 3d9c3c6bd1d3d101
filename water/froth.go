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
		texels[i] = byte(255 * min(0.45*large.wall(u, v)+0.45*medium.wall(u, v)+0.35*small.wall(u, v), 1))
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

// wall is the distance to the nearest centre, in cells.
func (b bubbles) wall(u, v float64) float64 {
	u, v = u*float64(b.side), v*float64(b.side)
	nearest := 1.0
	for i := range 9 {
		x, y := int(u)+i%3-1, int(v)+i/3-1
		centre := b.centres[(y+b.side)%b.side*b.side+(x+b.side)%b.side]
		dx, dy := float64(x)+centre[0]-u, float64(y)+centre[1]-v
		nearest = min(nearest, dx*dx+dy*dy)
	}
	return math.Sqrt(nearest)
}
