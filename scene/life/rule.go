// Package life reads the rules and patterns of Conway's Life and its
// relatives: every birth/survival rule and Generations rule, in RLE and
// .cells files.
package life

import (
	"fmt"
	"strconv"
	"strings"
)

// Rule says how a cell's next state follows from its eight neighbours.
//
// State 0 is dead and state 1 is alive; only state 1 counts as a neighbour.
// With more than two states, a cell that fails to survive passes through the
// higher states, one a generation, before it is dead.
type Rule struct {
	Birth   uint16 // bit n: a dead cell with n neighbours comes alive
	Survive uint16 // bit n: a live cell with n neighbours stays alive
	States  int    // 2 to 256
	Grid    Grid
}

// Grid is the world that a rule names. A side of 0 is left open.
type Grid struct {
	Width, Height int
	Bounded       bool // all is dead beyond the edges; otherwise they meet, as on a torus
}

var namedRules = [...]struct{ name, rule string }{
	{"Life", "B3/S23"}, {"Conway", "B3/S23"}, {"Conway's Life", "B3/S23"}, {"HighLife", "B36/S23"},
	{"Seeds", "B2/S"}, {"Day & Night", "B3678/S34678"}, {"BriansBrain", "/2/3"}, {"StarWars", "345/2/4"},
}

// ParseRule reads a rule such as B3/S23, S23/B3, b3s23, 23/3, Life, 345/2/4 or
// B2/S345/C4, with an optional grid such as :T100,50 (a torus) or :P100,50 (a
// bounded plane). It refuses any other by name, and allocates only then.
func ParseRule(text string) (Rule, error) {
	body, grid, hasGrid := strings.Cut(strings.TrimSpace(text), ":")
	for _, named := range &namedRules {
		if strings.EqualFold(body, named.name) {
			body = named.rule
		}
	}
	rule, ok := parseCounts(body)
	if !ok {
		return Rule{}, fmt.Errorf("the rule %.60q is not supported; use a birth/survival rule such as B3/S23 or a Generations rule such as 345/2/4", text)
	}
	if hasGrid {
		rule.Grid, ok = parseGrid(grid)
		if !ok {
			return Rule{}, fmt.Errorf("the grid of the rule %.60q is not supported; use a torus such as :T100,50 or a plane such as :P100,50, at most %d a side", text, maxSide)
		}
	}
	return rule, nil
}

// parseCounts reads up to three parts. A letter says what a part is; without
// one, they are survival, birth and states in that order.
func parseCounts(text string) (rule Rule, ok bool) {
	const survive, birth, states = 0, 1, 2
	var seen [3]bool
	rule.States = 2
	for position := 0; ; position++ {
		part := position
		if text != "" {
			switch text[0] {
			case 's', 'S':
				part, text = survive, text[1:]
			case 'b', 'B':
				part, text = birth, text[1:]
			case 'c', 'C', 'g', 'G':
				part, text = states, text[1:]
			}
		}
		if part > states || seen[part] {
			return rule, false
		}
		seen[part] = true
		rest := strings.TrimLeft(text, "0123456789")
		digits := text[:len(text)-len(rest)]
		switch part {
		case survive:
			rule.Survive = countSet(digits)
		case birth:
			rule.Birth = countSet(digits)
		case states:
			rule.States, _ = strconv.Atoi(digits) // 0 or huge on failure, which is refused below
		}
		if rest == "" {
			countsFit := rule.Birth|rule.Survive < 1<<9 // no cell has nine neighbours
			return rule, seen[survive] && seen[birth] && countsFit && rule.States >= 2 && rule.States <= 256
		}
		text = strings.TrimPrefix(rest, "/")
		if text == rest && !strings.Contains("SBsb", rest[:1]) {
			return rule, false // notably, the c of a non-totalistic rule is no count of states
		}
	}
}

func countSet(digits string) (set uint16) {
	for _, digit := range digits {
		set |= 1 << (digit - '0')
	}
	return set
}

func parseGrid(text string) (Grid, bool) {
	if text == "" || !strings.Contains("TtPp", text[:1]) {
		return Grid{}, false
	}
	w, h, both := strings.Cut(text[1:], ",")
	if !both {
		h = w
	}
	width, errW := strconv.ParseUint(strings.TrimSpace(w), 10, 16)
	height, errH := strconv.ParseUint(strings.TrimSpace(h), 10, 16)
	grid := Grid{int(width), int(height), strings.EqualFold(text[:1], "P")}
	return grid, errW == nil && errH == nil && max(width, height) <= maxSide
}

// Next returns the next state of a cell with 0 to 8 live neighbours.
func (r Rule) Next(state uint8, neighbours int) uint8 {
	switch {
	case state == 0:
		return uint8(r.Birth >> neighbours & 1)
	case state == 1 && r.Survive>>neighbours&1 == 1:
		return 1
	case int(state)+1 < r.States:
		return state + 1
	}
	return 0
}

// Table returns the next state by present state and number of live neighbours.
func (r Rule) Table() [][9]uint8 {
	table := make([][9]uint8, r.States)
	for state := range table {
		for neighbours := range 9 {
			table[state][neighbours] = r.Next(uint8(state), neighbours)
		}
	}
	return table
}

// String returns the rule and its grid as Golly writes them.
func (r Rule) String() string {
	text := "B" + countDigits(r.Birth) + "/S" + countDigits(r.Survive)
	if r.States > 2 {
		text = fmt.Sprintf("%s/%s/%d", countDigits(r.Survive), countDigits(r.Birth), r.States)
	}
	switch {
	case r.Grid.Bounded:
		return fmt.Sprintf("%s:P%d,%d", text, r.Grid.Width, r.Grid.Height)
	case r.Grid != Grid{}:
		return fmt.Sprintf("%s:T%d,%d", text, r.Grid.Width, r.Grid.Height)
	}
	return text
}

func countDigits(set uint16) string {
	var digits []byte
	for n := range byte(9) {
		if set>>n&1 == 1 {
			digits = append(digits, '0'+n)
		}
	}
	return string(digits)
}
