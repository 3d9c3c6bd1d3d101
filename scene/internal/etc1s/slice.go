package etc1s

import (
	"errors"
	"fmt"
	"image"
)

const side = 4 // of a block, in texels

// DecodeColor fills an image from a slice, and makes it opaque.
func (c *Codebook) DecodeColor(to *image.NRGBA, slice []byte) error {
	return c.decode(to, slice, false)
}

// DecodeAlpha fills an image's alpha from a slice's green.
func (c *Codebook) DecodeAlpha(to *image.NRGBA, slice []byte) error {
	return c.decode(to, slice, true)
}

func (c *Codebook) decode(to *image.NRGBA, slice []byte, isAlpha bool) error {
	width, height := to.Rect.Dx(), to.Rect.Dy()
	columns := (width + side - 1) / side
	r := &bitReader{data: slice}
	endpoints := newEndpointReader(c, r, columns)
	selectors := newSelectorReader(c, r)
	for top := 0; top < height; top += side {
		for left := 0; left < width; left += side {
			colors := &c.endpoints[endpoints.next(left/side, top/side)]
			rows := c.selectors[selectors.next()]
			if r.err != nil {
				return fmt.Errorf("at the ETC1S block of texel %d, %d, %w", left, top, r.err)
			}
			for y, picks := range rows[:min(side, height-top)] {
				row := to.Pix[(top+y)*to.Stride+4*left:]
				for x := range min(side, width-left) {
					color := &colors[picks>>(2*x)&3]
					if isAlpha {
						row[4*x+3] = color[1]
					} else {
						*(*[4]uint8)(row[4*x:]) = [4]uint8{color[0], color[1], color[2], 255}
					}
				}
			}
		}
	}
	return nil
}

// The ways to predict a block's endpoint.
const (
	sameAsLeft = iota
	sameAsAbove
	sameAsAboveLeft
	deltaFromLast
)

// endpointReader gives the endpoints' indices of a slice's blocks, in raster order.
type endpointReader struct {
	*Codebook
	*bitReader
	// rows has the indices of this row of blocks and the last, by the row's parity.
	rows [2][]int
	last int
	// groups has the predictions of each 2×2 blocks along the row: two bits for each, in raster order.
	groups []uint8
	// lastGroup stands for the next repeats groups too.
	lastGroup uint8
	repeats   int
}

func newEndpointReader(c *Codebook, r *bitReader, columns int) *endpointReader {
	rows := [2][]int{make([]int, columns), make([]int, columns)}
	return &endpointReader{Codebook: c, bitReader: r, rows: rows, groups: make([]uint8, (columns+1)/2)}
}

func (e *endpointReader) next(x, y int) int {
	if x%2 == 0 && y%2 == 0 {
		e.groups[x/2] = e.nextGroup()
	}
	placeInGroup := y%2*2 + x%2
	prediction := e.groups[x/2] >> (2 * placeInGroup) & 3
	above := e.rows[1-y%2]
	switch {
	case prediction == sameAsLeft && x > 0:
	case prediction == sameAsAbove && y > 0:
		e.last = above[x]
	case prediction == sameAsAboveLeft && x > 0 && y > 0:
		e.last = above[x-1]
	case prediction == deltaFromLast:
		e.last = (e.last + e.readSymbol(&e.endpointDeltaCode)) % len(e.endpoints)
	default:
		e.fail(errors.New("an endpoint is predicted from outside the image"))
	}
	e.rows[y%2][x] = e.last
	return e.last
}

func (e *endpointReader) nextGroup() uint8 {
	const runSymbol, shortestRun = 256, 3
	if e.repeats == 0 {
		symbol := e.readSymbol(&e.predictionCode)
		if symbol != runSymbol {
			e.lastGroup = uint8(symbol)
			return e.lastGroup
		}
		e.repeats = shortestRun + e.readVariable(4)
	}
	e.repeats--
	return e.lastGroup
}

// selectorReader gives the selectors' indices of a slice's blocks, in raster order. A symbol is an index; or, past
// those, a place in the history; or, past those, the start of a run of the history's first.
type selectorReader struct {
	*Codebook
	*bitReader
	// history approximates a move-to-front list. New indices take turns at the places of its back half, and one that is
	// used again moves half way to the front.
	history []int
	turn    int
	repeats int
}

func newSelectorReader(c *Codebook, r *bitReader) *selectorReader {
	return &selectorReader{Codebook: c, bitReader: r, history: make([]int, c.historySize), turn: c.historySize / 2}
}

func (s *selectorReader) next() int {
	if s.repeats > 0 {
		s.repeats--
		return s.history[0]
	}
	symbol := s.readSymbol(&s.selectorCode)
	place := symbol - len(s.selectors)
	switch {
	case place < 0:
		s.remember(symbol)
		return symbol
	case place < len(s.history):
		index := s.history[place]
		s.history[place] = s.history[place/2]
		s.history[place/2] = index
		return index
	case place == len(s.history) && len(s.history) > 0:
		s.repeats = s.readRunLength() - 1
		return s.history[0]
	}
	s.fail(errors.New("a selector is out of range"))
	return 0
}

func (s *selectorReader) remember(index int) {
	if len(s.history) == 0 {
		return
	}
	s.history[s.turn] = index
	s.turn++
	if s.turn == len(s.history) {
		s.turn = len(s.history) / 2
	}
}

func (s *selectorReader) readRunLength() int {
	const longRunSymbol, shortestRun = 63, 3
	symbol := s.readSymbol(&s.selectorRunCode)
	if symbol == longRunSymbol {
		return shortestRun + s.readVariable(7)
	}
	return shortestRun + symbol
}
