package life

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var rleHeader = regexp.MustCompile(`(?i)^x\s*=\s*(\d+)\s*,\s*y\s*=\s*(\d+)\s*(?:,\s*(?:rule\s*=\s*(.*))?)?$`)

// lettersPerPrefix is how many states A to X name; a prefix p to y adds as many.
const lettersPerPrefix = 24

// rleScanner holds what carries over from one line of RLE to the next.
type rleScanner struct {
	pattern     *Pattern
	x, y        int
	run, prefix int
	begun, done bool
}

// unclosedError is for RLE that ends before its !. All its cells have been read.
type unclosedError struct {
	line, row, height int
	// losesCells is false if the last row was reached, where perhaps only the ! is missing.
	losesCells bool
}

func (e *unclosedError) Error() string {
	if !e.losesCells {
		return fmt.Sprintf("line %d: the pattern may be cut short: it has no ! to close it", e.line)
	}
	return fmt.Sprintf("line %d: the pattern is cut short: it stops in row %d of %d, with no ! to close it", e.line, e.row, e.height)
}

func scanRLE(source string, p *Pattern) error {
	s, number := rleScanner{pattern: p}, 0
	for line := range strings.Lines(source) {
		number++
		if err := s.line(strings.TrimSpace(strings.ReplaceAll(line, "\u00a0", " "))); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		if s.done {
			return nil
		}
	}
	if err := s.endLoneLetter(); err != nil {
		return fmt.Errorf("line %d: %w", number, err)
	}
	return &unclosedError{line: number, row: s.y + 1, height: max(p.Height, s.y+1), losesCells: s.run != 0 || s.y+1 < p.Height}
}

func (s *rleScanner) line(line string) error {
	switch {
	case strings.HasPrefix(line, "#r "):
		s.pattern.Rule = strings.TrimSpace(line[2:])
		return s.pattern.checkRule()
	case line == "" || line[0] == '#':
	case !s.begun && strings.Contains(line, "=") && !strings.Contains(line, "!"):
		s.begun = true
		return s.header(line)
	default:
		s.begun = true
		for _, c := range line {
			if err := s.symbol(c); err != nil || s.done {
				return err
			}
		}
	}
	return nil
}

func (s *rleScanner) header(line string) error {
	match := rleHeader.FindStringSubmatch(line)
	if match == nil {
		return errors.New("the header should look like x = 3, y = 3, rule = B3/S23")
	}
	// A number too large to parse becomes the largest, which grow refuses.
	width, _ := strconv.Atoi(match[1])
	height, _ := strconv.Atoi(match[2])
	if match[3] != "" {
		s.pattern.Rule = match[3]
	}
	return s.pattern.grow(width, height)
}

// checkRule refuses the one character that a header cannot hold.
func (p *Pattern) checkRule() error {
	if strings.Contains(p.Rule, "!") {
		return fmt.Errorf("the rule %.60q holds a !, which ends a pattern; write one such as B3/S23", p.Rule)
	}
	return nil
}

// endLoneLetter takes a letter from p to y that no A to X follows for a live cell, as Golly does. Collections
// of glider syntheses mark some of their cells with x and y.
func (s *rleScanner) endLoneLetter() error {
	if s.prefix == 0 {
		return nil
	}
	return s.cells(1)
}

func (s *rleScanner) symbol(c rune) error {
	switch {
	case unicode.IsSpace(c):
		return nil
	case c >= 'A' && c <= 'X':
		return s.cells(s.prefix*lettersPerPrefix + int(c-'A') + 1)
	}
	if err := s.endLoneLetter(); err != nil {
		return err
	}
	switch {
	case c >= '0' && c <= '9':
		s.run = 10*s.run + int(c-'0')
		if s.run > maxSide {
			return fmt.Errorf("a run is longer than the limit of %d", maxSide)
		}
	case c == 'b' || c == '.':
		return s.cells(0)
	case c == 'o':
		return s.cells(1)
	case c >= 'p' && c <= 'y':
		s.prefix = int(c-'p') + 1
	case c == '$':
		s.x = 0
		s.y = min(s.y+max(s.run, 1), maxSide)
		s.run = 0
	case c == '!':
		s.done = true
	default:
		return fmt.Errorf("%q is not part of RLE; write b for dead, o for alive, $ for a new row and ! at the end", c)
	}
	return nil
}

func (s *rleScanner) cells(state int) error {
	x, run := s.x, max(s.run, 1)
	s.x = min(x+run, maxSide)
	s.run = 0
	s.prefix = 0
	switch {
	case state > 255:
		return fmt.Errorf("state %d is past the limit of 255", state)
	case state == 0:
		return nil
	}
	return s.pattern.put(x, s.y, run, uint8(state))
}

// WriteRLE writes the pattern as RLE, in lines of at most 70 characters.
func (p *Pattern) WriteRLE(w io.Writer) error {
	if w == nil {
		return errors.New("the writer is nil; give a file or a buffer")
	}
	if p.Width < 0 || p.Height < 0 || len(p.Cells) != p.Width*p.Height {
		return fmt.Errorf("the pattern has %d cells, which is not %d×%d", len(p.Cells), p.Width, p.Height)
	}
	if err := p.checkRule(); err != nil {
		return err
	}
	out := rleWriter{text: fmt.Appendf(nil, "x = %d, y = %d", p.Width, p.Height)}
	if p.Rule != "" {
		out.text = fmt.Appendf(out.text, ", rule = %s", strings.Join(strings.Fields(p.Rule), " "))
	}
	out.text = append(out.text, '\n')
	rule, _ := ParseRule(p.Rule)
	letters := rule.States > 2
	for _, state := range p.Cells {
		letters = letters || state > 1
	}
	lastRow := 0
	for y := range p.Height {
		row := strings.TrimRight(string(p.Cells[y*p.Width:][:p.Width]), "\x00")
		if row != "" {
			out.run(y-lastRow, "$")
			out.row(row, letters)
			lastRow = y
		}
	}
	out.run(1, "!")
	_, err := w.Write(append(out.text, '\n'))
	return err
}

type rleWriter struct {
	text   []byte
	column int
}

func (w *rleWriter) row(states string, letters bool) {
	for x, end := 0, 0; x < len(states); x = end {
		for end < len(states) && states[end] == states[x] {
			end++
		}
		w.run(end-x, stateSymbol(states[x], letters))
	}
}

func (w *rleWriter) run(length int, symbol string) {
	if length == 0 {
		return
	}
	if length > 1 {
		symbol = strconv.Itoa(length) + symbol
	}
	const longestLine = 70
	w.column += len(symbol)
	if w.column > longestLine {
		w.text = append(w.text, '\n')
		w.column = len(symbol)
	}
	w.text = append(w.text, symbol...)
}

func stateSymbol(state uint8, letters bool) string {
	prefix := (state - 1) / lettersPerPrefix
	letter := 'A' + (state-1)%lettersPerPrefix
	switch {
	case !letters:
		return "bo"[state : state+1]
	case state == 0:
		return "."
	case prefix == 0:
		return string([]byte{letter})
	}
	return string([]byte{'p' + prefix - 1, letter})
}
