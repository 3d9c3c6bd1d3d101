// Package uastc decodes UASTC, Basis Universal's 4×4 subset of ASTC, as the Khronos Data Format Specification defines it
// in "Universal ASTC Compressed Texture Images".
package uastc

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
)

const (
	side       = 4 // of a block, in texels
	texelCount = side * side
	blockBytes = 16
)

// Size returns how many bytes the blocks of an image take.
func Size(width, height int) int { return blocks(width) * blocks(height) * blockBytes }

func blocks(texels int) int { return (texels + side - 1) / side }

// Decode fills an image from blocks in raster order. Texels of the last blocks that lie past its edges are dropped.
// It allocates nothing.
func Decode(to *image.NRGBA, data []byte) error {
	width, height := to.Rect.Dx(), to.Rect.Dy()
	if len(data) != Size(width, height) {
		return fmt.Errorf("there are %d bytes of UASTC blocks, where %d×%d texels need %d", len(data), width, height, Size(width, height))
	}
	var texels [4 * texelCount]byte
	for top := 0; top < height; top += side {
		for left := 0; left < width; left += side {
			if err := decodeBlock(&texels, data); err != nil {
				return fmt.Errorf("the UASTC block at texel %d, %d %w", left, top, err)
			}
			data = data[blockBytes:]
			rowBytes := 4 * min(side, width-left)
			for y := range min(side, height-top) {
				copy(to.Pix[(top+y)*to.Stride+4*left:][:rowBytes], texels[4*side*y:])
			}
		}
	}
	return nil
}

// block is the bits of a block that have not been read. Fields run from the lowest bit up.
type block struct{ low, high uint64 }

func (b *block) read(bits uint) uint {
	field := b.low & (1<<bits - 1)
	b.low = b.low>>bits | b.high<<(64-bits)
	b.high >>= bits
	return uint(field)
}

// decodeBlock writes the RGBA of the first block's texels, in raster order.
func decodeBlock(texels *[4 * texelCount]byte, data []byte) error {
	b := block{binary.LittleEndian.Uint64(data), binary.LittleEndian.Uint64(data[8:])}
	m := modeByFirstBits[b.low%(1<<longestCode)]
	if m == nil {
		return errors.New("has the reserved mode")
	}
	b.read(m.codeBits)
	if m == &modes[solidMode] {
		color := uint32(b.read(32))
		for i := range texelCount {
			binary.LittleEndian.PutUint32(texels[4*i:], color)
		}
		return nil
	}
	b.read(m.hintBits)

	index := b.read(m.partitions.indexBits)
	if index >= uint(len(m.partitions.patterns)) {
		return fmt.Errorf("names partition %d of %d", index, len(m.partitions.patterns))
	}
	pattern := &m.partitions.patterns[index]

	// A dual-plane mode gives one channel weights of its own. With luminance and alpha, that is always alpha.
	secondPlane := uint(alpha)
	if m.dualPlane && m.channels != luminanceAlpha {
		secondPlane = b.read(2)
	}
	endpoints := m.readEndpoints(&b)

	for i, subset := range pattern.subsets {
		// The first weight of each subset, its anchor, is stored without its top bit, which is zero.
		bits := m.weightBits - uint(pattern.anchors>>i&1)
		w := weights[m.weightBits][b.read(bits)]
		channelWeights := [4]uint8{w, w, w, w}
		if m.dualPlane {
			channelWeights[secondPlane] = weights[m.weightBits][b.read(bits)]
		}
		for c, ends := range &endpoints[subset] {
			texels[4*i+c] = interpolate(ends[0], ends[1], channelWeights[c])
		}
	}
	return nil
}

// interpolate blends two endpoints by a weight in 64ths, at 16 bits. This is ASTC's rule for linear data, which Basis
// Universal's transcoder applies to sRGB data too.
func interpolate(low, high, weight uint8) uint8 {
	const widen = 0x101
	sum := widen * (uint32(low)*uint32(64-weight) + uint32(high)*uint32(weight))
	return uint8((sum + 32) >> 6 >> 8)
}

// weights has the value in 64ths of each stored weight, for each number of bits.
var weights = func() (table [6][32]uint8) {
	for bits := uint(1); bits <= 5; bits++ {
		for stored := range uint(1) << bits {
			weight := replicate(stored, bits, 6)
			if weight > 32 {
				weight++
			}
			table[bits][stored] = uint8(weight)
		}
	}
	return table
}()

// replicate widens a number by repeating its bits.
func replicate(value, from, to uint) uint {
	wide := value << (to - from)
	for filled := from; filled < to; filled *= 2 {
		wide |= wide >> filled
	}
	return wide
}
