package selftest

import (
	"math"
	"slices"
)

// rule is a Generations rule: a live cell that does not survive passes through the states from 2 up, and is then
// dead. With two states it is a birth/survival rule.
type rule struct {
	birth, survival []int
	states          int
}

// next steps a torus of cells by one generation.
func (r rule) next(cells grid) grid {
	next := cells.blank()
	for x, y := range cells.texels() {
		neighbours := 0
		for i := range 9 {
			const middle = 4
			if i != middle && cells.at(x+i%3-1, y+i/3-1)[0] == 1 {
				neighbours++
			}
		}
		state := int(cells.at(x, y)[0])
		switch {
		case state == 0 && slices.Contains(r.birth, neighbours), state == 1 && slices.Contains(r.survival, neighbours):
			state = 1
		case state > 0:
			state = (state + 1) % r.states
		}
		next.at(x, y)[0] = float64(state)
	}
	return next
}

// checkLife covers the automata of one bit a cell, on a grid that does not fill its last word.
func checkLife(t *trial) { checkAutomaton(t, "B3/S23", rule{[]int{3}, []int{2, 3}, 2}) }

// checkGenerations covers those of a byte a cell.
func checkGenerations(t *trial) { checkAutomaton(t, "345/2/4", rule{[]int{2}, []int{3, 4, 5}, 4}) }

func checkAutomaton(t *trial, name string, reference rule) {
	const generations = 20
	r := t.show(`texture.cells = { type = "automaton", size = [70, 45], density = 0.3, dying = [0, 0, 1], rule = "` + name + `" }`)
	want := r.grid("texture.cells")
	alive := 0.0
	for _, state := range want.values {
		alive += oneIf(state == 1)
	}
	t.figure("density of the soup", 0.04).compare(alive/float64(len(want.values)), 0.3) // five standard deviations

	for range generations {
		want = reference.next(want)
	}
	r.tick(generations)
	t.figure("state after 20 generations", 0).compareChannel(r.grid("texture.cells"), want, 0)

	colors := r.grid("texture.cells.color")
	red := t.figure("red level", 1)
	for x, y := range want.texels() {
		red.compare(colors.at(x, y)[0], 255*oneIf(want.at(x, y)[0] == 1))
	}
}

// checkGas moves every particle of the FHP gas to its next site. A collision is random, but must keep the mass and
// momentum that arrived there.
func checkGas(t *trial) {
	r := t.show(`texture.gas = { type = "lattice_gas", size = [48, 30] }`)
	r.tick(10)
	before := r.grid("texture.gas.state")
	r.tick(1)
	after := r.grid("texture.gas.state")

	// A site's channels are its mass, its momentum in columns to the right and in rows upwards, and a bit for each
	// heading. Headings are 60° apart, anticlockwise from the right. Odd rows lie half a column to the right.
	right := [6]float64{1, 0.5, -0.5, -1, -0.5, 0.5}
	up := [6]int{0, 1, 1, 0, -1, -1}
	want := before.blank()
	var occupied float64
	for x, y := range before.texels() {
		for heading := range 6 {
			if int(before.at(x, y)[3])>>heading&1 == 0 {
				continue
			}
			column := math.Floor(float64(x) + 0.5*float64(y%2) + right[heading])
			site := want.at(int(column), y-up[heading])
			site[0]++
			site[1] += right[heading]
			site[2] += float64(up[heading])
			site[3] += float64(int(1) << heading)
			occupied++
		}
	}
	t.figure("density", 0.1).compare(occupied/float64(6*before.width*before.height), 0.3) // it starts with a denser disc
	t.figure("mass at a site", 0).compareChannel(after, want, 0)
	momentum := t.figure("momentum at a site", 0)
	momentum.compareChannel(after, want, 1)
	momentum.compareChannel(after, want, 2)

	var pairs, turned float64
	for x, y := range want.texels() {
		arrived := want.at(x, y)
		if arrived[0] == 2 && arrived[1] == 0 && arrived[2] == 0 {
			pairs++
			turned += oneIf(after.at(x, y)[3] != arrived[3])
		}
	}
	t.figure("share of head-on pairs that turn", 0).compare(turned/pairs, 1)
}
