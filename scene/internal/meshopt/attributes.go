package meshopt

import (
	"encoding/binary"
	"fmt"
	"math/bits"
)

// Elements are stored as differences from the one before, in blocks. Within a block each byte of the element has a
// plane of its own, and each group of a plane is packed in as few bits as suit it.
const (
	attributesV0, attributesV1 = 0xa0, 0xa1

	maxStride     = 256
	maxBlockBytes = 8192
	maxBlockCount = 256
	groupSize     = 16
)

// The widths in bits from which a group's two header bits choose. In version 1 a plane's control bits pick a set.
var (
	widthsV0 = [4]int{0, 2, 4, 8}
	widthsV1 = [2][4]int{{0, 1, 2, 4}, {1, 2, 4, 8}}
)

// The other values of a plane's control bits.
const zeroPlane, literalPlane = 2, 3

// A channel is four bytes of an element. The low half of its mode says how differences are taken, and the high half
// how far an XOR was rotated.
const byteDeltas, shortDeltas, wordXOR = 0, 1, 2

func decodeAttributes(data []byte, count, stride int) ([]byte, error) {
	if err := checkHeader(data, attributesV0, attributesV1); err != nil {
		return nil, err
	}
	isV1 := data[0] == attributesV1
	channels := stride / 4
	// The tail has the element before the first and, in version 1, the channels' modes. It is padded in front.
	tailSize, paddedSize := stride, max(stride, 32)
	if isV1 {
		tailSize = stride + channels
		paddedSize = max(tailSize, 24)
	}
	blockCount := min(maxBlockBytes/stride&^(groupSize-1), maxBlockCount)
	if fewest := 1 + count/blockCount*channels + paddedSize; len(data) < fewest {
		return nil, errTruncated
	}
	tail := data[len(data)-tailSize:]
	modes := make([]byte, channels)
	copy(modes, tail[stride:])
	for _, mode := range modes {
		if mode != byteDeltas && mode != shortDeltas && mode&15 != wordXOR {
			return nil, fmt.Errorf("the data is corrupt: channel mode %#02x is unknown", mode)
		}
	}

	s := &stream{data: data[1 : len(data)-paddedSize]}
	out := make([]byte, count*stride)
	previous := tail[:stride]
	for first := 0; first < count && s.err == nil; first += blockCount {
		block := out[first*stride : min(first+blockCount, count)*stride]
		s.block(block, previous, modes, isV1)
		previous = block[len(block)-stride:]
	}
	if err := s.end(); err != nil {
		return nil, err
	}
	return out, nil
}

// block decodes the elements that follow the previous one.
func (s *stream) block(out, previous, modes []byte, isV1 bool) {
	stride := len(previous)
	count := len(out) / stride
	var controls []byte
	if isV1 {
		controls = s.bytes(len(modes))
	}
	var planes [4][maxBlockCount]byte
	for channel, mode := range modes {
		for i := range planes {
			if isV1 {
				s.controlledPlane(&planes[i], count, controls[channel]>>(2*i)&3)
			} else {
				s.packedPlane(&planes[i], count, widthsV0)
			}
		}
		value := binary.LittleEndian.Uint32(previous[4*channel:])
		for i := range count {
			value = applyDelta(value, [4]byte{planes[0][i], planes[1][i], planes[2][i], planes[3][i]}, mode)
			binary.LittleEndian.PutUint32(out[i*stride+4*channel:], value)
		}
	}
}

func (s *stream) controlledPlane(plane *[maxBlockCount]byte, count int, control byte) {
	switch control {
	case zeroPlane:
		clear(plane[:count])
	case literalPlane:
		copy(plane[:], s.bytes(count))
	default:
		s.packedPlane(plane, count, widthsV1[control])
	}
}

func (s *stream) packedPlane(plane *[maxBlockCount]byte, count int, widths [4]int) {
	groups := (count + groupSize - 1) / groupSize
	headers := s.bytes((groups + 3) / 4)
	for g := range groups {
		header := headers[g/4] >> (g % 4 * 2) & 3
		s.group(plane[g*groupSize:][:groupSize], widths[header])
	}
}

// group unpacks bytes of so many bits. One whose bits are all set did not fit, and follows the group whole.
func (s *stream) group(out []byte, width int) {
	packed := s.bytes(groupSize * width / 8)
	switch width {
	case 0:
		clear(out)
		return
	case 8:
		copy(out, packed)
		return
	}
	escape := byte(1)<<width - 1
	for i := range out {
		bit := i * width
		shift := 8 - width - bit%8
		if width == 1 { // these alone start from the low end of a byte
			shift = bit % 8
		}
		out[i] = packed[bit/8] >> shift & escape
		if out[i] == escape {
			out[i] = s.byte()
		}
	}
}

// applyDelta returns a channel's next value.
func applyDelta(value uint32, delta [4]byte, mode byte) (next uint32) {
	switch mode {
	case byteDeltas:
		for i, d := range delta {
			next |= uint32(byte(value>>(8*i))+unzigzag(d)) << (8 * i)
		}
		return next
	case shortDeltas:
		low := uint16(value) + unzigzag(binary.LittleEndian.Uint16(delta[:]))
		high := uint16(value>>16) + unzigzag(binary.LittleEndian.Uint16(delta[2:]))
		return uint32(high)<<16 | uint32(low)
	}
	return value ^ bits.RotateLeft32(binary.LittleEndian.Uint32(delta[:]), -int(mode>>4))
}
