package texanim

import (
	"fmt"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
	"github.com/tarn3d/tarn/vk"
)

// These are as in automaton_bits.comp.
const cellsPerWord, rowsPerInvocation = 32, 16

// bitPalette is the push constants of bit_colors.comp: packed sRGB texels.
type bitPalette struct{ Dead, Alive uint32 }

// palette is the push constants of cell_colors.frag: linear colours.
type palette struct {
	Dead, Alive, Dying [4]float32
}

// automaton declares a cellular automaton. A rule of two states has one bit a cell, and any other one byte.
func (n *node) automaton(a *scene.Automaton) error {
	rule, err := a.Resolve()
	if err != nil {
		return err
	}
	size := scene.Size{Width: rule.Grid.Width, Height: rule.Grid.Height}
	if err := n.checkSize(size); err != nil {
		return err
	}
	n.watchAutomaton(a)

	table := ruleTable(rule, a.Table)
	oneBit := len(table) == 2
	var cells graph.Image
	var generation graph.Pass
	if oneBit {
		cells, generation = n.bitCells(n.firstCells(a, size), size, table, rule.Grid.Bounded)
	} else {
		cells, generation = n.byteCells(n.firstCells(a, size), size, table, rule.Grid.Bounded)
	}
	generation.Skip = func() bool { return a.Steps == 0 }
	for range max(a.Steps, 1) {
		n.step(generation)
	}
	n.graph.Prepare(graph.EachTick, func(graph.Clock) error {
		n.dirty = n.dirty || a.Steps > 0
		return nil
	})

	n.output = graph.NewImage(n.graph, n.unique(n.name+".color"), outputDesc(vk.SRGBA8, size, n.texture.Mipmaps))
	read := cells.Sample("cells", vk.Sampler{})
	if oneBit && n.Tuning.PackedCellColors && n.checkTexels() == nil {
		n.drawBits(a, cells)
	} else {
		n.draw(pass("automaton colors", fragment("cell_colors", flag(oneBit), uint32(len(table))), read, n.top().DrawTo(),
			drawPush(n, func(int64) palette { return palette{opaque(a.Dead), opaque(a.Alive), opaque(a.Dying)} })))
	}

	states := graph.NewImage(n.graph, n.name, graph.ImageDesc{Format: vk.R8Uint, Width: size.Width, Height: size.Height})
	floats := n.newImage(".state", graph.Transient, vk.R32F, size, nil)
	n.exports = append(n.exports, pass("automaton states", fragment("cell_states", flag(oneBit)), read, states.DrawTo(), floats.DrawTo()))
	return nil
}

// drawBits colours a word at a time, which suits a software rasteriser.
func (n *node) drawBits(a *scene.Automaton, cells graph.Image) {
	across, down := cells.Size()
	size := n.size()
	texels := n.newTexels()
	n.draw(dispatched(across, down, pass("automaton colors", compute("bit_colors", uint32(size.Width), uint32(size.Height)),
		cells.Read("cells"), texels.Write("Texels"),
		drawPush(n, func(int64) bitPalette { return bitPalette{packSRGBA8(opaque(a.Dead)), packSRGBA8(opaque(a.Alive))} }))))
	n.draw(copying(n.top(), texels))
}

// watchAutomaton makes the node stale when a setting changes that the passes were made for.
func (n *node) watchAutomaton(a *scene.Automaton) {
	rebuildOn(n, &a.Size)
	rebuildOn(n, &a.Rule)
	rebuildOn(n, &a.Pattern)
	rebuildOn(n, &a.Density)
	rebuildOn(n, &a.Steps)
	rebuildOnList(n, &a.Table)
}

// ruleTable gives the next state by state and count of neighbours. The user's own rows override the rule's.
func ruleTable(rule life.Rule, own [][9]int) [][9]uint8 {
	table := rule.Table()
	for state, row := range own {
		for count, next := range row {
			table[state][count] = uint8(next)
		}
	}
	return table
}

// firstCells is generation 0, at one byte a cell.
func (n *node) firstCells(a *scene.Automaton, size scene.Size) start {
	key := fmt.Sprint(size, a.Density)
	p := a.Pattern
	if p != nil {
		key = fmt.Sprint(size, p.Width, digest(p.Cells))
	}
	return start{key, func() []byte {
		cells, _ := a.Cells(n.Seed) // Resolve has given its errors
		return cells
	}}
}

// packBits packs cells of one byte, 0 or 1, into rows of words. Bit 0 of a word is its leftmost cell.
func packBits(cells []uint8, size scene.Size) []byte {
	across := groups(size.Width, cellsPerWord)
	words := make([]uint32, across*size.Height)
	for y := range size.Height {
		for x, state := range cells[y*size.Width:][:size.Width] {
			words[y*across+x/cellsPerWord] |= uint32(state) << (x % cellsPerWord)
		}
	}
	return graph.Bytes(words)
}

// bitCells returns the state of a rule of two states, and the pass of one generation.
func (n *node) bitCells(first start, size scene.Size, table [][9]uint8, bounded bool) (graph.Image, graph.Pass) {
	across := groups(size.Width, cellsPerWord)
	words := start{first.key, func() []byte { return packBits(first.texels(), size) }}
	var birth, survival uint32
	for count := range 9 {
		birth |= uint32(table[0][count]) << count
		survival |= uint32(table[1][count]) << count
	}
	cells := n.newState(".cells", vk.R32Uint, scene.Size{Width: across, Height: size.Height}, words)
	program := compute("automaton_bits", birth, survival, flag(bounded), uint32(size.Width), uint32(size.Height))
	return cells, dispatched(across, groups(size.Height, rowsPerInvocation), pass("automaton", program, cells.Read("cells"), cells.Write("next")))
}

// byteCells is bitCells for any rule.
func (n *node) byteCells(first start, size scene.Size, table [][9]uint8, bounded bool) (graph.Image, graph.Pass) {
	cells := n.newState(".cells", vk.R8Uint, size, first)
	rules := n.newImage(".rules", graph.Persistent, vk.R8Uint, scene.Size{Width: 9, Height: len(table)}, graph.Bytes(table))
	return cells, pass("automaton", fragment("automaton_bytes", flag(bounded)),
		cells.Sample("cells", vk.Sampler{}), rules.Sample("rules", vk.Sampler{}), cells.DrawTo())
}
