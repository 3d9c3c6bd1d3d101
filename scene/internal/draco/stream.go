package draco

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

var errTruncated = errors.New("the data ends too soon")

// stream reads little-endian values and keeps the first error. After an error it gives zeros.
type stream struct {
	data []byte // what is left
	err  error
}

func (s *stream) fail(err error) {
	if s.err == nil {
		s.data, s.err = nil, err
	}
}

func (s *stream) corrupt(format string, numbers ...any) {
	s.fail(fmt.Errorf("the data is corrupt: "+format, numbers...))
}

// bytes returns nil if there are too few.
func (s *stream) bytes(count int) []byte {
	if count < 0 || count > len(s.data) {
		s.fail(errTruncated)
		return nil
	}
	taken := s.data[:count]
	s.data = s.data[count:]
	return taken
}

// block reads a length, and then that many bytes.
func (s *stream) block() []byte { return s.bytes(int(s.varint())) }

// uint reads an integer of up to four bytes.
func (s *stream) uint(size int) uint32 { return littleEndian(s.bytes(size)) }

func (s *stream) uint8() uint8     { return uint8(s.uint(1)) }
func (s *stream) int32() int32     { return int32(s.uint(4)) }
func (s *stream) float32() float32 { return math.Float32frombits(s.uint(4)) }

// varint reads an integer in LEB128.
func (s *stream) varint() uint32 {
	value, size := binary.Uvarint(s.data)
	switch {
	case size == 0:
		s.fail(errTruncated)
	case size < 0 || value > math.MaxUint32:
		s.corrupt("a number has more than 32 bits")
	default:
		s.data = s.data[size:]
		return uint32(value)
	}
	return 0
}

// count reads a varint that says how many there are of something, and holds it to a limit.
func (s *stream) count(what string, limit int) int { return s.within(s.varint(), what, limit) }

// within returns a count, or fails and returns 0 if it is past the limit.
func (s *stream) within(count uint32, what string, limit int) int {
	if int64(count) > int64(limit) {
		s.fail(fmt.Errorf("it has %d %s, where at most %d are expected", count, what, limit))
		return 0
	}
	return int(count)
}

func littleEndian(data []byte) (value uint32) {
	for i, b := range data {
		value |= uint32(b) << (8 * i)
	}
	return value
}

// bitReader reads fields of up to 32 bits, from the low end of each byte. It takes a byte only when it needs one.
type bitReader struct {
	from   *stream
	buffer uint64
	held   uint32 // how many bits are in the buffer
}

func (b *bitReader) read(bits uint32) uint32 {
	for ; b.held < bits; b.held += 8 {
		b.buffer |= uint64(b.from.uint8()) << b.held
	}
	value := b.buffer & (1<<bits - 1)
	b.buffer >>= bits
	b.held -= bits
	return uint32(value)
}
