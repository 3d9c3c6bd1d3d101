package uastc

import "math/bits"

const (
	alpha      = 3 // the channel
	maxSubsets = 3
)

// quantization is how an endpoint's value is stored: as low bits, and perhaps one higher digit in base 3 (a trit) or
// base 5 (a quint). The digits of several values are packed into one number.
type quantization struct {
	bits uint
	// base is 1 if there is no digit.
	base uint
	// digitsPerPack is the most that one number holds.
	digitsPerPack int
	// values has the byte for each digit<<bits | low bits.
	values [256]uint8
}

// The quantizations are named for their numbers of levels.
var (
	levels12  = withDigit(3, 2, 93, "b000b0bb0")
	levels16  = plain(4)
	levels32  = plain(5)
	levels40  = withDigit(5, 3, 26, "cb0000cbc")
	levels48  = withDigit(3, 4, 22, "dcb000dcb")
	levels160 = withDigit(5, 5, 6, "edcb0000e")
	levels192 = withDigit(3, 6, 5, "fedcb000f")
	levels256 = plain(8)
)

func plain(bits uint) *quantization {
	q := &quantization{bits: bits, base: 1}
	for stored := range uint(1) << bits {
		q.values[stored] = uint8(replicate(stored, bits, 8))
	}
	return q
}

// withDigit follows ASTC's "Endpoint Unquantization", whose table gives the step of the digit (C) and the layout (B) of
// the low bits, which it calls a, b, c... from the lowest up. Bit a mirrors the value about the middle of the range.
func withDigit(base, bits, step uint, layout string) *quantization {
	q := &quantization{bits: bits, base: base, digitsPerPack: 5}
	if base == 5 {
		q.digitsPerPack = 3
	}
	for stored := range base << bits {
		var spread uint
		for _, letter := range layout {
			spread <<= 1
			if letter != '0' {
				spread |= stored >> (letter - 'a') & 1
			}
		}
		value := uint8((stored>>bits*step + spread) >> 2)
		if stored&1 != 0 {
			value = ^value
		}
		q.values[stored] = value
	}
	return q
}

// read fills values from a block: all the packs of digits come first, and then all the low bits.
func (q *quantization) read(b *block, values []uint8) {
	for first := 0; q.base > 1 && first < len(values); first += q.digitsPerPack {
		digits := values[first:min(first+q.digitsPerPack, len(values))]
		combinations := uint(1)
		for range digits {
			combinations *= q.base
		}
		pack := b.read(uint(bits.Len(combinations - 1)))
		for i := range digits {
			digits[i] = uint8(pack % q.base)
			pack /= q.base
		}
	}
	for i, digit := range values {
		values[i] = q.values[uint(digit)<<q.bits|b.read(q.bits)]
	}
}

// readEndpoints returns the low and the high end of each channel of each subset.
func (m *mode) readEndpoints(b *block) (endpoints [maxSubsets][4][2]uint8) {
	var buffer [maxSubsets * 4 * 2]uint8
	values := buffer[:m.partitions.subsets*m.channels*2]
	m.endpoints.read(b, values)
	for subset := range m.partitions.subsets {
		ends := &endpoints[subset]
		ends[alpha] = [2]uint8{255, 255}
		for c := range m.channels {
			ends[c] = [2]uint8(values)
			values = values[2:]
		}
		if m.channels == luminanceAlpha {
			*ends = [4][2]uint8{ends[0], ends[0], ends[0], ends[1]}
		}
	}
	return endpoints
}
