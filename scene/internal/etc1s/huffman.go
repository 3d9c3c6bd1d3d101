package etc1s

import (
	"errors"
	"math/bits"
	"slices"
)

const longestCode = 16

// huffman decodes a canonical Huffman code, as in Deflate (RFC 1951, section 3.2.2).
type huffman struct {
	// entries is indexed by the next indexBits of a stream. An entry of no length is a code that is not in use.
	entries   []huffmanEntry
	indexBits uint
}

type huffmanEntry struct {
	symbol uint16
	length uint8
}

// newHuffman takes the length of each symbol's code, which is 0 for a symbol that has none.
func (r *bitReader) newHuffman(lengths []uint8) huffman {
	var counts [longestCode + 1]int
	var h huffman
	for _, length := range lengths {
		counts[length]++
		h.indexBits = max(h.indexBits, uint(length))
	}
	h.entries = make([]huffmanEntry, 1<<h.indexBits)

	var nextCode [longestCode + 1]int
	for length := 2; length <= longestCode; length++ {
		nextCode[length] = (nextCode[length-1] + counts[length-1]) << 1
	}
	if nextCode[longestCode]+counts[longestCode] > 1<<longestCode {
		r.fail(errors.New("a Huffman table has more codes than its lengths allow"))
		return h
	}
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		// A code is stored from its highest bit down.
		stored := int(bits.Reverse16(uint16(nextCode[length])) >> (16 - length))
		nextCode[length]++
		for i := stored; i < len(h.entries); i += 1 << length {
			h.entries[i] = huffmanEntry{uint16(symbol), length}
		}
	}
	return h
}

var errUnusedCode = errors.New("a code is not in its Huffman table")

func (r *bitReader) readSymbol(h *huffman) int {
	entry := h.entries[r.peek(h.indexBits)]
	if entry.length == 0 {
		r.fail(errUnusedCode)
	}
	r.read(uint(entry.length))
	return int(entry.symbol)
}

// lengthSymbolOrder is the order in which a table's header describes the symbols that spell its lengths.
var lengthSymbolOrder = [...]int{17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16}

// lengthRuns are what the symbols after longestCode mean: a run of zeros, or of the last length again.
var lengthRuns = [...]struct {
	repeats   bool
	shortest  int
	extraBits uint
}{{false, 3, 3}, {false, 11, 7}, {true, 3, 2}, {true, 7, 7}}

// readHuffman reads a table, which is stored as its codes' lengths, themselves run-length and Huffman coded.
func (r *bitReader) readHuffman() huffman {
	symbols := r.read(14)
	if symbols == 0 {
		return r.newHuffman(nil)
	}
	described := r.read(5)
	if described == 0 || described > len(lengthSymbolOrder) {
		r.fail(errors.New("a Huffman table's header is out of range"))
		return r.newHuffman(nil)
	}
	var lengthsOfLengths [len(lengthSymbolOrder)]uint8
	for _, symbol := range lengthSymbolOrder[:described] {
		lengthsOfLengths[symbol] = uint8(r.read(3))
	}
	lengthCode := r.newHuffman(lengthsOfLengths[:])

	var lengths []uint8
	for len(lengths) < symbols && r.err == nil {
		symbol := r.readSymbol(&lengthCode)
		if symbol <= longestCode {
			lengths = append(lengths, uint8(symbol))
			continue
		}
		run := lengthRuns[symbol-longestCode-1]
		var length uint8
		if run.repeats && len(lengths) > 0 {
			length = lengths[len(lengths)-1]
		}
		count := run.shortest + r.read(run.extraBits)
		if run.repeats && length == 0 || len(lengths)+count > symbols {
			r.fail(errors.New("a Huffman table has a run of lengths that does not fit"))
		}
		lengths = append(lengths, slices.Repeat([]uint8{length}, count)...)
	}
	return r.newHuffman(lengths)
}
