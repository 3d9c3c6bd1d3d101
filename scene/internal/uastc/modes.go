package uastc

import "strings"

// mode is the layout of a block. Its fields come in this order: the code, hints, the partition's index, the channel of
// the second plane, endpoints and weights.
type mode struct {
	code, codeBits uint
	// hintBits only help in transcoding to other block formats.
	hintBits   uint
	partitions *partitionTable
	dualPlane  bool
	channels   int
	endpoints  *quantization
	weightBits uint
}

// The numbers of channels that endpoints have.
const (
	luminanceAlpha = 2
	rgb            = 3
	rgba           = 4
)

const (
	solidMode   = 8 // one RGBA colour follows its code
	longestCode = 7
)

var modes = [...]mode{
	0:  {0x01, 4, 15, whole, false, rgb, levels192, 4},
	1:  {0x35, 6, 15, whole, false, rgb, levels256, 2},
	2:  {0x1d, 5, 15, twoSubsets, false, rgb, levels16, 3},
	3:  {0x03, 5, 15, threeSubsets, false, rgb, levels12, 2},
	4:  {0x13, 5, 15, twoSubsets, false, rgb, levels40, 2},
	5:  {0x0b, 5, 15, whole, false, rgb, levels256, 3},
	6:  {0x1b, 5, 15, whole, true, rgb, levels160, 2},
	7:  {0x07, 5, 15, twoSubsetsOfMode7, false, rgb, levels40, 2},
	8:  {code: 0x17, codeBits: 5},
	9:  {0x0f, 5, 23, twoSubsets, false, rgba, levels16, 2},
	10: {0x02, 3, 17, whole, false, rgba, levels48, 4},
	11: {0x00, 2, 17, whole, true, rgba, levels48, 2},
	12: {0x06, 3, 17, whole, false, rgba, levels192, 3},
	13: {0x1f, 5, 23, whole, true, rgba, levels256, 1},
	14: {0x0d, 5, 23, whole, false, rgba, levels256, 2},
	15: {0x05, 7, 23, whole, false, luminanceAlpha, levels256, 4},
	16: {0x15, 6, 23, twoSubsets, false, luminanceAlpha, levels256, 2},
	17: {0x25, 6, 23, whole, true, luminanceAlpha, levels256, 2},
	18: {0x09, 4, 15, whole, false, rgb, levels32, 5},
}

// modeByFirstBits is nil for the one code that is reserved.
var modeByFirstBits = func() (table [1 << longestCode]*mode) {
	for i, m := range modes {
		for bits := m.code; bits < uint(len(table)); bits += 1 << m.codeBits {
			table[bits] = &modes[i]
		}
	}
	return table
}()

// partitionTable is the ways in which a mode can divide a block's texels into subsets, each with its own endpoints.
type partitionTable struct {
	subsets   int
	indexBits uint
	patterns  []pattern
}

type pattern struct {
	subsets [texelCount]uint8
	// anchors has a bit for the first texel of each subset.
	anchors uint16
}

// newPartitionTable takes each pattern as the subsets of its texels, row by row.
func newPartitionTable(subsets int, indexBits uint, patterns ...string) *partitionTable {
	table := &partitionTable{subsets, indexBits, make([]pattern, len(patterns))}
	for i, rows := range patterns {
		digits := strings.ReplaceAll(rows, " ", "")
		p := &table.patterns[i]
		for texel, digit := range digits {
			p.subsets[texel] = uint8(digit - '0')
			p.anchors |= 1 << strings.IndexRune(digits, digit)
		}
	}
	return table
}

var whole = newPartitionTable(1, 0, "0000 0000 0000 0000")

var twoSubsets = newPartitionTable(2, 5,
	"0011 0011 0011 0011", "0001 0001 0001 0001", "1000 1000 1000 1000", "0001 0011 0011 0111", "1111 1110 1110 1100",
	"0011 0111 0111 1111", "1110 1100 1000 0000", "1111 1110 1100 1000", "0000 0000 0001 0011", "1100 1000 0000 0000",
	"0000 0001 0111 1111", "1111 1111 1110 1000", "1110 1000 0000 0000", "1111 1111 0000 0000", "0000 1111 1111 1111",
	"1111 1111 1111 0000", "1000 1110 1111 1111", "1111 1111 0111 0001", "0111 0011 0001 0000", "0011 0001 0000 0000",
	"0000 1000 1100 1110", "1111 1111 0111 0011", "1000 1100 1100 1110", "0011 0001 0001 0000", "1111 0111 0111 0011",
	"0110 0110 0110 0110", "1111 0000 0000 1111", "1010 1010 1010 1010", "1111 0000 1111 0000", "1001 0011 0110 1100",
)

var twoSubsetsOfMode7 = newPartitionTable(2, 5,
	"0000 1111 0000 0000", "0010 0010 0010 0010", "1100 1100 1000 0000", "0000 0001 0011 0011", "1111 1111 0000 1111",
	"0100 0100 0100 0100", "0001 0011 1111 1111", "0111 0011 0011 0011", "1100 0000 0011 1100", "0111 0111 0000 0000",
	"0000 0000 1110 1110", "1100 0000 0000 1100", "0111 0011 0000 0000", "0000 0001 1111 1111", "1111 1111 1111 0110",
	"1100 1100 1100 1000", "1111 1111 1000 1000", "0011 0110 1100 1000", "1111 0111 0000 0000",
)

var threeSubsets = newPartitionTable(3, 4,
	"0000 0000 1122 1122", "1111 1111 0000 2222", "1111 0000 0000 2222", "1111 2222 0000 0000", "1120 1120 1120 1120",
	"0112 0112 0112 0112", "0211 0211 0211 0211", "2000 2000 2111 2111", "2012 2012 2012 2012", "1111 0000 2222 1111",
	"0022 0011 0011 0022",
)
