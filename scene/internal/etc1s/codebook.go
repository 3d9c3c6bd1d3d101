// Package etc1s decodes BasisLZ/ETC1S, as the KTX 2.0 specification defines it in "BasisLZ Global Data" and
// "BasisLZ/ETC1S Bitstream Specification".
//
// An ETC1S block of 4×4 texels has an endpoint, which gives it four colours, and a selector, which picks one for each
// texel. BasisLZ keeps all of a file's endpoints and selectors in two codebooks, and stores an image as a slice: two
// indices for each block, predicted from its neighbours and Huffman coded.
package etc1s

import (
	"errors"
	"fmt"
)

// Sections are the parts of BasisLZ's global data. The counts' type is the limit on what is allocated.
type Sections struct {
	EndpointCount, SelectorCount uint16
	Endpoints, Selectors, Tables []byte
}

// Codebook is what the slices of one file share.
type Codebook struct {
	endpoints []endpoint
	selectors []selector
	// The Huffman codes of a slice's symbols.
	predictionCode, endpointDeltaCode, selectorCode, selectorRunCode huffman
	// historySize is how many recent selectors a slice can refer to.
	historySize int
}

// endpoint is the RGB of a block's four colours, from dark to light.
type endpoint [4][3]uint8

// selector has a byte for each row of a block, with two bits for each texel, from the lowest up.
type selector [side]uint8

// NewCodebook decodes a file's global data.
func NewCodebook(s Sections) (*Codebook, error) {
	if s.EndpointCount == 0 || s.SelectorCount == 0 {
		return nil, errors.New("an ETC1S codebook is empty")
	}
	c := &Codebook{endpoints: make([]endpoint, s.EndpointCount), selectors: make([]selector, s.SelectorCount)}
	for _, section := range []struct {
		name string
		data []byte
		read func(*bitReader)
	}{
		{"endpoint codebook", s.Endpoints, c.readEndpoints},
		{"selector codebook", s.Selectors, c.readSelectors},
		{"slice tables", s.Tables, c.readTables},
	} {
		r := bitReader{data: section.data}
		section.read(&r)
		if r.err != nil {
			return nil, fmt.Errorf("in the ETC1S %s, %w", section.name, r.err)
		}
	}
	return c, nil
}

// readEndpoints reads each endpoint as its difference from the last: in its intensity, and in its 5-bit base colour.
func (c *Codebook) readEndpoints(r *bitReader) {
	afterDark := r.readHuffman()
	afterMiddle := r.readHuffman()
	afterLight := r.readHuffman()
	intensityCode := r.readHuffman()
	isGrey := r.read(1) == 1

	next := func(last int) int {
		code := &afterMiddle
		if last <= 9 {
			code = &afterDark
		} else if last >= 22 {
			code = &afterLight
		}
		return (last + r.readSymbol(code)) % 32
	}
	intensity := 0
	base := [3]int{16, 16, 16}
	for i := range c.endpoints {
		intensity = (intensity + r.readSymbol(&intensityCode)) % len(modifiers)
		red := next(base[0])
		if isGrey {
			base = [3]int{red, red, red}
		} else {
			base = [3]int{red, next(base[1]), next(base[2])}
		}
		c.endpoints[i] = newEndpoint(base, intensity)
	}
}

// modifiers are ETC1's small and large steps from the base colour, for each intensity.
var modifiers = [...][2]int{{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}}

func newEndpoint(base [3]int, intensity int) (e endpoint) {
	small, large := modifiers[intensity][0], modifiers[intensity][1]
	for i, step := range [4]int{-large, -small, small, large} {
		for c, fiveBits := range base {
			eightBits := fiveBits<<3 | fiveBits>>2
			e[i][c] = uint8(min(max(eightBits+step, 0), 255))
		}
	}
	return e
}

// readSelectors reads selectors that are either raw, or each XORed with the last and Huffman coded.
func (c *Codebook) readSelectors(r *bitReader) {
	if r.read(2) != 0 {
		r.fail(errors.New("a reserved bit is set"))
	}
	isRaw := r.read(1) == 1
	var deltaCode huffman
	if !isRaw {
		deltaCode = r.readHuffman()
	}
	for i := range c.selectors {
		for row := range side {
			if isRaw || i == 0 {
				c.selectors[i][row] = uint8(r.read(8))
			} else {
				c.selectors[i][row] = c.selectors[i-1][row] ^ uint8(r.readSymbol(&deltaCode))
			}
		}
	}
}

func (c *Codebook) readTables(r *bitReader) {
	c.predictionCode = r.readHuffman()
	c.endpointDeltaCode = r.readHuffman()
	c.selectorCode = r.readHuffman()
	c.selectorRunCode = r.readHuffman()
	c.historySize = r.read(13)
}
