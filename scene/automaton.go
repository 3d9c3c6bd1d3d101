package scene

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/scene/life"
)

// Automaton is the source of a texture that runs a cellular automaton.
type Automaton struct {
	Size    Size          // zero: the rule's own grid, else the pattern with room around it
	Rule    string        // empty: the pattern's own rule, else B3/S23
	Pattern *life.Pattern // centred, rounding down; nil for a random soup
	Density float64       // the share of the soup that is alive
	// Table, if not empty, takes the place of the rule's counts: it holds the
	// next state by present state and number of neighbours in state 1.
	Table [][9]int
	Steps int // generations a tick; 0 pauses
	// The colours of states 0, 1 and 2. Higher states fade from Dying to Dead.
	Dead, Alive, Dying Color
}

// automatonRoom is the side of a soup, and the room added around a pattern.
const automatonRoom = 256

// NewAutomaton returns Conway's Life on a random soup.
func NewAutomaton() *Automaton {
	return &Automaton{Density: 0.3, Steps: 1, Alive: Color{1, 1, 1}, Dying: SRGB(0x2f8fff)}
}

// Inputs returns no textures.
func (*Automaton) Inputs() Inputs { return Inputs{} }

// Resolve returns the rule that runs. Its Grid holds the final size, and says
// whether the edges meet.
func (a *Automaton) Resolve() (life.Rule, error) {
	rule, err := a.resolve()
	if err != nil {
		return rule, err
	}
	p := a.Pattern
	if p != nil && len(p.Cells) > 0 {
		state := slices.Max(p.Cells)
		if int(state) >= rule.States {
			return rule, &KeyError{"pattern", fmt.Sprintf("has a cell in state %d, but the rule %s has %d states", state, rule, rule.States)}
		}
	}
	return rule, nil
}

// Cells returns generation 0 on the resolved grid, row by row from the top.
// The seed chooses the soup.
func (a *Automaton) Cells(seed uint64) ([]uint8, error) {
	rule, err := a.Resolve()
	if err != nil {
		return nil, err
	}
	width, height := rule.Grid.Width, rule.Grid.Height
	p := a.Pattern
	if p == nil {
		return life.Soup(width, height, a.Density, seed).Cells, nil
	}
	cells := make([]uint8, width*height)
	left, top := (width-p.Width)/2, (height-p.Height)/2
	for y := range p.Height {
		copy(cells[(top+y)*width+left:], p.Cells[y*p.Width:][:p.Width])
	}
	return cells, nil
}

func (a *Automaton) resolve() (life.Rule, *KeyError) {
	var p life.Pattern
	if a.Pattern != nil {
		p = *a.Pattern
	}
	rule, err := life.ParseRule(cmp.Or(a.Rule, p.Rule, "B3/S23"))
	if err != nil && a.Rule == "" {
		return rule, &KeyError{"pattern", err.Error()}
	} else if err != nil {
		return rule, &KeyError{"rule", err.Error()}
	}
	var c checker
	if a.Size != (Size{}) {
		c.size("size", a.Size)
	}
	if len(a.Table) > 0 {
		rule.States = len(a.Table)
		c.ruleTable("table", a.Table)
	}
	grid := &rule.Grid
	grid.Width = cmp.Or(a.Size.Width, grid.Width, min(p.Width+automatonRoom, MaxSize))
	grid.Height = cmp.Or(a.Size.Height, grid.Height, min(p.Height+automatonRoom, MaxSize))
	if p.Width < 0 || p.Height < 0 || len(p.Cells) != p.Width*p.Height {
		c.fail("pattern", fmt.Sprintf("has %d cells, which is not %d×%d", len(p.Cells), p.Width, p.Height))
	}
	if p.Width > grid.Width || p.Height > grid.Height {
		c.fail("pattern", fmt.Sprintf("is %d×%d, which does not fit the %d×%d grid; raise size", p.Width, p.Height, grid.Width, grid.Height))
	}
	return rule, c.err
}

func (a *Automaton) check() *KeyError {
	if a == nil {
		return noSource()
	}
	_, err := a.resolve()
	c := checker{err}
	c.between("density", a.Density, 0, 1)
	c.count("steps", a.Steps, 0, 256)
	c.notNegative("dead", a.Dead[:]...)
	c.notNegative("alive", a.Alive[:]...)
	c.notNegative("dying", a.Dying[:]...)
	return c.err
}

func (c *checker) ruleTable(key string, table [][9]int) {
	if len(table) < 2 || len(table) > 256 {
		c.fail(key, "needs a row for each state, and between 2 and 256 states")
	}
	for _, row := range table {
		for _, next := range row {
			c.count(key, next, 0, len(table)-1)
		}
	}
}
