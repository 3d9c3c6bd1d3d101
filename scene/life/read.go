package life

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tarn3d/tarn/scene/internal/text"
)

// MaxFileSize is the most bytes in a pattern file.
const MaxFileSize = 64 << 20

// Parse reads a pattern in RLE or .cells form, which it tells apart by content.
// It keeps the rule as written and leaves judging it to [ParseRule].
// RLE may lack its final !, but it is an error if it also stops before its last row or within a run.
func Parse(data []byte) (*Pattern, error) {
	p, err := parse(data)
	if unclosed, ok := errors.AsType[*unclosedError](err); ok && !unclosed.losesCells {
		return p, nil
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// ParseLenient is [Parse], except that RLE which ends before its ! always gives the cells that it has, as in Golly,
// with a warning. Otherwise the warning is empty.
func ParseLenient(data []byte) (p *Pattern, warning string, err error) {
	p, err = parse(data)
	if unclosed, ok := errors.AsType[*unclosedError](err); ok {
		return p, unclosed.Error(), nil
	}
	return p, "", err
}

// parse returns a pattern beside an *unclosedError.
func parse(data []byte) (*Pattern, error) {
	if len(data) > MaxFileSize {
		return nil, fmt.Errorf("it is %d bytes; the limit is %d MiB", len(data), MaxFileSize>>20)
	}
	source := string(text.Decode(data))
	start := strings.TrimSpace(source)
	switch {
	case start == "":
		return nil, errors.New("it is empty; expected an RLE or .cells pattern")
	case strings.HasPrefix(start, "#Life 1.0"), strings.HasPrefix(start, "[M2]"):
		return nil, errors.New("the Life 1.0x and macrocell formats are not supported; save it as RLE")
	case isCells(source):
		return build(source, scanCells)
	}
	return build(source, scanRLE)
}

// isCells looks at the first line that is not a # comment. A row of .cells
// may also be valid RLE, but RLE ends its rows with $ and itself with !.
func isCells(source string) bool {
	for line := range strings.Lines(source) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if line[0] == '!' { // a comment of .cells, unless it is the end of an empty RLE pattern
			isEmptyRLE := line == "!" && (strings.TrimSpace(source) == "!" || source[0] == '#')
			return !isEmptyRLE
		}
		return strings.Trim(line, ".Oo*") == "" && !strings.Contains(source, "$")
	}
	return false
}

// build scans twice: once to measure, so that limits come before allocation,
// and once to fill the cells in.
func build(source string, scan func(string, *Pattern) error) (*Pattern, error) {
	var p Pattern
	err := scan(source, &p)
	_, unclosed := errors.AsType[*unclosedError](err)
	if err != nil && !unclosed {
		return nil, err
	}
	p.Cells = make([]uint8, p.Width*p.Height)
	return &p, scan(source, &p)
}

// grow widens the pattern to at least this size.
func (p *Pattern) grow(width, height int) error {
	p.Width, p.Height = max(p.Width, width), max(p.Height, height)
	if max(p.Width, p.Height) > maxSide || p.Width*p.Height > maxCells {
		return fmt.Errorf("the pattern reaches %d×%d; the limit is %d a side and %d cells", p.Width, p.Height, maxSide, maxCells)
	}
	return nil
}

// put makes room for a run of cells and, once there are cells, sets them.
func (p *Pattern) put(x, y, run int, state uint8) error {
	if p.Cells == nil {
		return p.grow(x+run, y+1)
	}
	for i := range run {
		p.Cells[y*p.Width+x+i] = state
	}
	return nil
}

func scanCells(source string, p *Pattern) error {
	number, y := 0, 0
	for line := range strings.Lines(source) {
		number++
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "!") || strings.HasPrefix(line, "#") || line == "" && y == 0 {
			continue
		}
		for x, cell := range line {
			var state uint8
			if cell == 'O' || cell == 'o' || cell == '*' {
				state = 1
			} else if cell != '.' {
				return fmt.Errorf("line %d: %q is not a cell; write . for dead and O for alive", number, cell)
			}
			if err := p.put(x, y, 1, state); err != nil {
				return fmt.Errorf("line %d: %w", number, err)
			}
		}
		y++
	}
	return nil
}
