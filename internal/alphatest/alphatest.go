// Package alphatest keeps a cut-out's coverage the same in all its mip levels.
//
// Averaging draws alpha towards its mean, so with one cutoff, sparse leaves dissolve in the distance and dense
// ones grow solid. Each level therefore gets the cutoff at which as much passes as in the first (Ignacio Castaño,
// "Computing Alpha Mipmaps", 2010). Where a level is too even for any one cutoff to do that, the cutoff is also
// dithered (after Wyman and McGuire, "Hashed Alpha Testing", 2017).
package alphatest

import "math"

// MaxLevels is the most mip levels that an image has.
const MaxLevels = 16

// leastCutoff keeps what is wholly transparent a hole, as in draw/material.glsl.
const leastCutoff = 2.0 / 255

// Correction is how one level is tested: against the cutoff plus Shift, plus an even random number from
// -Spread/2 to Spread/2.
type Correction struct{ Shift, Spread float32 }

// histogram holds the share of a level that has each alpha.
type histogram [256]float64

// Levels is the alpha of an image's mip levels.
type Levels struct {
	histograms []histogram
	// corrections are for the last cutoff, as many materials may share it.
	cutoff      float64
	corrections [MaxLevels]Correction
}

// Measure takes an image's alpha, in rows, and overwrites it.
func Measure(alphas []uint8, width, height int) *Levels {
	var first histogram
	for _, alpha := range alphas {
		first[alpha] += 1 / float64(len(alphas))
	}
	l := &Levels{histograms: []histogram{first}}
	for level := (plane{alphas, width, height}); len(level.alphas) > 1 && len(l.histograms) < MaxLevels; {
		level = level.halved()
		l.histograms = append(l.histograms, level.filteredHistogram())
	}
	return l
}

type plane struct {
	alphas        []uint8
	width, height int
}

// square returns a texel and those to its right, below it and diagonally. The last row and column repeat.
func (p plane) square(x, y int) (here, right, below, across int) {
	row := p.alphas[y*p.width:]
	next := p.alphas[min(y+1, p.height-1)*p.width:]
	after := min(x+1, p.width-1)
	return int(row[x]), int(row[after]), int(next[x]), int(next[after])
}

// halved makes the next level in the same memory.
func (p plane) halved() plane {
	half := plane{width: max(p.width/2, 1), height: max(p.height/2, 1)}
	half.alphas = p.alphas[:half.width*half.height]
	for y := range half.height {
		for x := range half.width {
			a, b, c, d := p.square(2*x, 2*y)
			half.alphas[y*half.width+x] = uint8((a + b + c + d + 1 + (x+y)%2) / 4) // rounds without bias
		}
	}
	return half
}

// filteredHistogram samples the level as a bilinear filter does: on its texels, and half way between them.
func (p plane) filteredHistogram() (h histogram) {
	share := 0.25 / float64(len(p.alphas))
	for y := range p.height {
		for x := range p.width {
			a, b, c, d := p.square(x, y)
			for _, alpha := range [...]int{a, (a + b) / 2, (a + c + 1) / 2, (a + b + c + d + 2) / 4} {
				h[alpha] += share
			}
		}
	}
	return h
}

// coverage is the share that passes a cutoff which is dithered over a spread.
func (h *histogram) coverage(cutoff, spread float64) (passing float64) {
	for i, share := range h {
		alpha := float64(i) / 255
		switch {
		case i == 255:
			passing += share
		case alpha >= leastCutoff:
			passing += share * min(max((alpha-cutoff)/max(spread, 1e-9)+0.5, 0), 1)
		}
	}
	return passing
}

// cutoffFor finds by bisection the cutoff at which a share passes.
func (h *histogram) cutoffFor(passing, spread float64) float64 {
	low, high := -spread/2, 1+spread/2
	for range 12 { // to well under one level of 8 bits
		middle := (low + high) / 2
		if h.coverage(middle, spread) > passing {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}

// correct returns the correction with the least dither with which a share passes.
func (h *histogram) correct(cutoff, passing float64) Correction {
	// A device's samples are distributed a little differently from the histogram's, and that must not matter.
	const margin = 0.03
	// The coverage may be off by 15% of the rarer of holes and solid, and a little more.
	tolerance := 0.15*min(passing, 1-passing) + 0.002
	holds := func(cutoff, spread float64) bool {
		return h.coverage(cutoff-margin, spread) < passing+tolerance && h.coverage(cutoff+margin, spread) > passing-tolerance
	}
	if holds(cutoff, 0) {
		return Correction{}
	}
	for spread := 0.0; ; spread += 0.25 {
		found := h.cutoffFor(passing, spread)
		if spread == 1 || holds(found, spread) {
			return Correction{float32(found - cutoff), float32(spread)}
		}
	}
}

// Corrections returns one for each level. The first is always none, and those past the last level repeat its own.
func (l *Levels) Corrections(cutoff float64) [MaxLevels]Correction {
	if cutoff == l.cutoff {
		return l.corrections
	}
	l.cutoff = cutoff
	l.corrections = [MaxLevels]Correction{}
	if !(cutoff > 0 && cutoff <= 1) { // all passes, or nothing, in every level
		return l.corrections
	}
	var passing float64
	for _, share := range l.histograms[0][int(math.Ceil(255*cutoff)):] {
		passing += share
	}
	for level := 1; level < MaxLevels; level++ {
		l.corrections[level] = l.corrections[level-1]
		if level < len(l.histograms) {
			l.corrections[level] = l.histograms[level].correct(cutoff, passing)
		}
	}
	return l.corrections
}
