package life

import "math/rand/v2"

// The limits of a pattern.
const (
	maxSide  = 16384
	maxCells = 1 << 26
)

// Pattern is a rectangle of cells.
type Pattern struct {
	Width, Height int
	Cells         []uint8 // states, row by row from the top
	Rule          string  // as the file wrote it, or empty; see ParseRule
}

// Soup returns a random pattern in which about this share of cells is alive.
// A seed always gives the same soup.
func Soup(width, height int, density float64, seed uint64) *Pattern {
	p := &Pattern{Width: max(width, 0), Height: max(height, 0)}
	p.Cells = make([]uint8, p.Width*p.Height)
	random := rand.NewPCG(seed, 0)
	for i := range p.Cells {
		// Compares 53 random bits, as many as a float64 holds.
		if float64(random.Uint64()>>11) < density*(1<<53) {
			p.Cells[i] = 1
		}
	}
	return p
}
