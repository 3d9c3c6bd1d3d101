// Package meshopt decodes the buffer views of glTF's EXT_meshopt_compression and KHR_meshopt_compression. It follows
// the appendices of the second, whose formats include those of the first.
package meshopt

import (
	"errors"
	"fmt"
	"slices"
)

// Format is what a glTF file says of a compressed buffer view.
type Format struct {
	Mode          string // ATTRIBUTES, TRIANGLES or INDICES
	Filter        string // NONE or empty, OCTAHEDRAL, QUATERNION, EXPONENTIAL or COLOR
	Count, Stride int    // of the elements; the stride is in bytes
}

var (
	errTruncated = errors.New("the data ends too soon")
	errLeftOver  = errors.New("the data is corrupt: bytes are left after the last element")
)

// Decode returns Count elements of Stride bytes. Before it takes memory for them, it checks that they are at most
// limit bytes, and that the data is long enough to hold them.
func Decode(data []byte, f Format, limit int) ([]byte, error) {
	if err := f.check(limit); err != nil {
		return nil, err
	}
	switch f.Mode {
	case "TRIANGLES":
		return decodeTriangles(data, f.Count, f.Stride)
	case "INDICES":
		return decodeIndices(data, f.Count, f.Stride)
	}
	elements, err := decodeAttributes(data, f.Count, f.Stride)
	if err == nil && f.isFiltered() {
		filters[f.Filter].apply(elements, f.Stride)
	}
	return elements, err
}

func (f Format) isFiltered() bool { return f.Filter != "" && f.Filter != "NONE" }

func (f Format) check(limit int) error {
	var suitsMode bool
	switch f.Mode {
	case "ATTRIBUTES":
		suitsMode = f.Stride > 0 && f.Stride <= maxStride && f.Stride%4 == 0
	case "TRIANGLES", "INDICES":
		suitsMode = f.Stride == 2 || f.Stride == 4
	default:
		return fmt.Errorf("mode %.40q is not ATTRIBUTES, TRIANGLES or INDICES", f.Mode)
	}
	filter, isKnown := filters[f.Filter]
	switch {
	case !suitsMode:
		return fmt.Errorf("mode %s cannot have a byteStride of %d", f.Mode, f.Stride)
	case f.Count < 0 || f.Count > limit/f.Stride:
		return fmt.Errorf("%d elements of %d bytes are more than the %d bytes expected", f.Count, f.Stride, limit)
	case f.Mode == "TRIANGLES" && f.Count%3 != 0:
		return fmt.Errorf("its count of %d indices is not a multiple of 3", f.Count)
	case !f.isFiltered():
		return nil
	case !isKnown || f.Mode != "ATTRIBUTES":
		return fmt.Errorf("mode %s has no filter %.40q", f.Mode, f.Filter)
	case filter.strides != nil && !slices.Contains(filter.strides, f.Stride):
		return fmt.Errorf("filter %s cannot have a byteStride of %d", f.Filter, f.Stride)
	}
	return nil
}

// checkHeader checks the first byte, which holds the mode and the version.
func checkHeader(data []byte, known ...byte) error {
	if len(data) == 0 {
		return errTruncated
	}
	if !slices.Contains(known, data[0]) {
		return fmt.Errorf("the data is corrupt or of an unknown version: it starts with %#02x, not %#02x", data[0], known[0])
	}
	return nil
}

// stream reads bytes and keeps the first error.
type stream struct {
	data []byte // what is left
	err  error
}

func (s *stream) fail(err error) {
	if s.err == nil {
		s.data, s.err = nil, err
	}
}

// bytes returns zeros if there are too few.
func (s *stream) bytes(count int) []byte {
	if count > len(s.data) {
		s.fail(errTruncated)
		return make([]byte, count)
	}
	taken := s.data[:count]
	s.data = s.data[count:]
	return taken
}

func (s *stream) byte() byte { return s.bytes(1)[0] }

// varint reads an integer in LEB128, and keeps its low 32 bits.
func (s *stream) varint() (value uint32) {
	for shift := 0; shift < 32; shift += 7 {
		b := s.byte()
		value |= uint32(b&0x7f) << shift
		if b < 0x80 {
			return value
		}
	}
	s.fail(errors.New("the data is corrupt: a number has more than five bytes"))
	return 0
}

// end returns what is wrong with the stream, once all of it should have been read.
func (s *stream) end() error {
	if len(s.data) > 0 {
		return errLeftOver
	}
	return s.err
}

// unzigzag maps 0, 1, 2, 3... to 0, -1, 1, -2..., in two's complement.
func unzigzag[T uint8 | uint16 | uint32](v T) T { return v>>1 ^ -(v & 1) }
