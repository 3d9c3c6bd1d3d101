package texanim

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

const noiseSide = 64

// noise declares the tile of noise that a fire scrolls through.
func (n *node) noise() graph.Image {
	tile := graph.NewImage(n.graph, n.unique(n.name+".noise"), graph.ImageDesc{
		Life: graph.Persistent, Format: vk.RGBA8, Width: noiseSide, Height: noiseSide, Key: fmt.Sprint(n.seed()),
	})
	n.fillOnce(tile, func() []byte { return noiseTexels(n.seed()) })
	return tile
}

// noiseTexels is a tile of smooth noise about 0.5. Each channel is a sum of random sine waves, squeezed into a byte
// by tanh. Red and green are a flow without divergence, as each wave moves along its own crests; blue and alpha are
// unrelated to it.
func noiseTexels(seed uint32) []byte {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	const waves = 24
	field := make([][4]float64, noiseSide*noiseSide)
	for range waves {
		w := randomWave(random, 2, 5)
		length := math.Hypot(float64(w.across), float64(w.down))
		w.addTo(field, [4]float64{float64(w.down) / length, -float64(w.across) / length, 0, 0})
		randomWave(random, 2, 7).addTo(field, [4]float64{2: 0.7})
		randomWave(random, 2, 7).addTo(field, [4]float64{3: 0.7})
	}
	texels := make([]byte, 0, 4*len(field))
	for _, texel := range field {
		for _, sum := range texel {
			texels = append(texels, byte(128+127*math.Tanh(sum/math.Sqrt(waves))))
		}
	}
	return texels
}

// wave is a sine that repeats a whole number of times along each side of the tile.
type wave struct {
	across, down int
	phase        float64 // in cycles
}

// randomWave has any direction, and a frequency within a range of cycles along the tile.
func randomWave(random *rand.Rand, fewest, most float64) wave {
	repeats := fewest + (most-fewest)*random.Float64()
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	return wave{int(math.Round(repeats * cos)), int(math.Round(repeats * sin)), random.Float64()}
}

// addTo adds the wave to each channel of a tile, with a weight. A whole number of cycles lets it use a table of sines.
func (w wave) addTo(field [][4]float64, weights [4]float64) {
	var sines [noiseSide]float64
	for i := range sines {
		sines[i] = math.Sin(2 * math.Pi * (float64(i)/noiseSide + w.phase))
	}
	for i := range field {
		sine := sines[(i%noiseSide*w.across+i/noiseSide*w.down)&(noiseSide-1)]
		for channel, weight := range weights {
			field[i][channel] += weight * sine
		}
	}
}
