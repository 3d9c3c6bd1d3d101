// Package workload has the standard simulations that demo --bench and tools/bench time, and the plain copy that
// they are measured against.
package workload

import "fmt"

// Side is the width and height of the image in which a simulation is timed. It is tiny, so that the simulation
// is what counts.
const Side = 32

// Simulation is a scene that does little but simulate, at 60 frames a second.
type Simulation struct {
	Name string
	// Scene is the text of a scene file, without its version.
	Scene string
	// Steps is how many a frame takes, and Texels how many texels or particles each visits.
	Steps, Texels int
	// LeadIn is how many frames it needs to reach its steady state.
	LeadIn int
}

// Standard lists the simulations that demo --bench times.
func Standard() []Simulation {
	return []Simulation{
		Water(1024), Water(256), Life(1), Life(16), Fire(),
		texture("Lattice gas, 1024²", "lattice_gas", 1024, 1),
		texture("Fluid, 256²", "fluid", 256, 1),
		Particles(1 << 20),
	}
}

// Water is the texture of ripples.
func Water(side int) Simulation {
	return texture(fmt.Sprintf("Water texture, %d²", side), "water", side, 1)
}

// Life runs some generations in each frame.
func Life(generations int) Simulation {
	name := "Life, 1024², each generation shown"
	if generations > 1 {
		name = fmt.Sprintf("Life, 1024², each of %d generations a frame", generations)
	}
	return texture(name, "automaton", 1024, generations)
}

// Fire is the default fire.
func Fire() Simulation { return texture("Fire, 1024²", "fire", 1024, 1) }

func texture(name, kind string, side, ticksPerFrame int) Simulation {
	return Simulation{Name: name, Steps: ticksPerFrame, Texels: side * side, Scene: fmt.Sprintf(`
tick_rate = %d
texture.it = { type = %q, size = %d, mipmaps = false }
object.quad = { shape = "plane", rotation = [90, 0, 0], material = { unlit = true, texture = "it" } }`, 60*ticksPerFrame, kind, side)}
}

// Particles is a fountain in which, after the lead-in, every slot is alive, and is born again as it dies.
func Particles(count int) Simulation {
	name := fmt.Sprintf("%d particles, not drawn", count)
	return Simulation{Name: name, Steps: 1, Texels: count, LeadIn: 90, Scene: fmt.Sprintf(`
[particles.it]
count = %d
rate = %d
life = 1.5
position = [0, 1, 0]
velocity = [0, 7, 0]
spread = 3
drag = 0.1
integrator = "euler"
size = 0`, count, count*2/3)}
}
