package hud

import (
	"math"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// paragraph is some text, broken into lines. Each character is one glyph, from left to right, with the font's kerning.
type paragraph struct {
	glyphs []placedGlyph
	lines  []line
	width  float64 // of the longest line, in pixels
}

type placedGlyph struct {
	*glyph
	x float64 // of the pen, from the start of its line
}

type line struct {
	first, end int // index the glyphs
	width      float64
}

// set breaks a text at its newlines, and wherever it would pass a width, unless that is 0.
func (p *paragraph) set(text string, f *face, mostWidth float64) error {
	p.glyphs, p.lines, p.width = p.glyphs[:0], p.lines[:0], 0
	if mostWidth == 0 {
		mostWidth = math.Inf(1)
	}
	// Without shaping an accent cannot be placed on its letter, so they become one character where Unicode has one.
	// Text that is composed already, as most is, is not copied.
	text = norm.NFC.String(text)
	for rest := range strings.Lines(text) {
		rest = strings.TrimRight(rest, "\r\n")
		for isFirst := true; isFirst || rest != ""; isFirst = false {
			var err error
			rest, err = p.addLine(rest, f, mostWidth)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// addLine takes as many words as fit, or as much of one word, and returns the rest of the text.
func (p *paragraph) addLine(text string, f *face, mostWidth float64) (rest string, err error) {
	const spacesInTab = 4
	l := line{first: len(p.glyphs), end: len(p.glyphs)}
	// words is the line up to its last space, and afterWords what follows that.
	words, afterWords := l, ""
	pen, last := 0.0, ' '
	for at, character := range text {
		isTab := character == '\t'
		if isTab {
			character = ' '
		}
		g, err := f.glyph(character)
		if err != nil {
			return "", err
		}
		if character == ' ' {
			words, afterWords = l, text[at+1:]
			step := g.advance
			if isTab && step > 0 {
				step = spacesInTab*g.advance - math.Mod(pen+0.5, spacesInTab*g.advance) + 0.5
			}
			pen, last = pen+step, character
			continue
		}
		pen += f.kerning(last, character)
		if pen+g.advance > mostWidth && l.end > l.first {
			rest = text[at:]
			if words.end > words.first {
				l, rest = words, afterWords
			}
			break
		}
		p.glyphs = append(p.glyphs, placedGlyph{g, pen})
		pen, last = pen+g.advance, character
		l.end, l.width = len(p.glyphs), pen
	}
	p.glyphs = p.glyphs[:l.end]
	p.lines = append(p.lines, l)
	p.width = max(p.width, l.width)
	return rest, nil
}
