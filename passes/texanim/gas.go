package texanim

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// headings are the six directions of the lattice, anticlockwise from the right, in half columns
// and in rows up. Bit i of a site says that it holds a particle with heading i.
var headings = [6][2]int{{2, 0}, {1, 1}, {-1, 1}, {-2, 0}, {-1, -1}, {1, -1}}

const siteStates = 1 << len(headings)

// gasStep is the push constants of gas.frag.
type gasStep struct {
	Seed, Tick uint32
	Wind       float32
}

// latticeGas declares an FHP lattice gas, on a hexagonal grid. It shows a running mean of the sites.
func (n *node) latticeGas(gas *scene.LatticeGas) error {
	if err := n.sized(&gas.Size); err != nil {
		return err
	}
	rebuildOn(n, &gas.Density)
	seed := n.seed()
	stirred := start{fmt.Sprint(gas.Density), func() []byte { return stirredGas(gas.Size, gas.Density, seed) }}
	sites := n.newState(".sites", vk.R8Uint, gas.Size, stirred)
	flow := n.newState(".flow", vk.RGBA16F, gas.Size, start{})
	table := n.newImage(".collisions", graph.Persistent, vk.R8Uint, scene.Size{Width: siteStates, Height: 2}, collisions())
	read := sites.Sample("sites", vk.Sampler{})
	obstacles := n.input(0, "obstacles", clamped)
	averaged := flow.Sample("flow", vk.Sampler{})
	n.step(pass("lattice gas", fragment("gas", flag(gas.Obstacles != nil)),
		read, averaged, obstacles, table.Sample("collisions", vk.Sampler{}), flow.DrawTo(), sites.DrawTo(),
		stepPush(n, func(tick int64) gasStep { return gasStep{seed, uint32(tick), float32(gas.Wind)} })))

	n.newOutput(n.name, vk.SRGBA8, gas.Size)
	n.draw(pass("lattice gas colors", fragment("gas_colors"), averaged, obstacles, n.top().DrawTo()))
	moments := n.newImage(".state", graph.Transient, vk.RGBA32F, gas.Size, nil)
	n.exports = append(n.exports, pass("lattice gas moments", fragment("gas_moments"), read, moments.DrawTo()))
	return nil
}

// collisions gives two outcomes for each state of a site: the next and the previous among those of
// the same mass and momentum. Taking either at random favours no handedness.
func collisions() []byte {
	conserved := func(site int) (sums [3]int) {
		for i, heading := range headings {
			sums[0] += (site >> i & 1) * heading[0]
			sums[1] += (site >> i & 1) * heading[1]
		}
		sums[2] = bits.OnesCount(uint(site))
		return sums
	}
	table := make([]byte, 2*siteStates)
	for site := range siteStates {
		next := (site + 1) % siteStates
		for conserved(next) != conserved(site) {
			next = (next + 1) % siteStates
		}
		table[site] = byte(next)
		table[siteStates+next] = byte(site)
	}
	return table
}

// stirredGas draws particles at random, with a dense disc in the middle and four eddies around it.
func stirredGas(size scene.Size, density float64, seed uint32) []byte {
	const (
		eddySpeed   = 0.35 // columns a tick
		discRadius  = 0.12 // in texture coordinates
		discDensity = 2.5  // relative to the rest
	)
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	sites := make([]byte, size.Width*size.Height)
	for i := range sites {
		u := float64(i%size.Width) / float64(size.Width)
		v := float64(i/size.Width) / float64(size.Height)
		sinU, cosU := math.Sincos(2 * math.Pi * u)
		sinV, cosV := math.Sincos(2 * math.Pi * v)
		local := density
		if math.Hypot(u-0.5, v-0.5) < discRadius {
			local *= discDensity
		}
		for bit, heading := range headings {
			// The equilibrium, to first order in the velocity u, is density × (1 + 2 u · heading).
			along := sinU*cosV*float64(heading[0])/2 + cosU*sinV*float64(heading[1])*math.Sqrt(3)/2
			if random.Float64() < local*(1+2*eddySpeed*along) {
				sites[i] |= 1 << bit
			}
		}
	}
	return sites
}
