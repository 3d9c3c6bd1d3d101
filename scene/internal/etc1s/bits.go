package etc1s

import "errors"

var errTruncated = errors.New("the data end too soon")

// bitReader reads from the lowest bit of each byte up. After its first error it goes on giving values, which mean
// nothing, so a loop need look at err only now and then.
type bitReader struct {
	data []byte
	// buffer holds the next count bits.
	buffer uint64
	count  uint
	err    error
}

func (r *bitReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// peek returns the next bits, up to 32, with zeros for those past the end.
func (r *bitReader) peek(bits uint) int {
	for r.count < bits && len(r.data) > 0 {
		r.buffer |= uint64(r.data[0]) << r.count
		r.count += 8
		r.data = r.data[1:]
	}
	return int(r.buffer & (1<<bits - 1))
}

func (r *bitReader) read(bits uint) int {
	value := r.peek(bits)
	if bits > r.count {
		r.fail(errTruncated)
		return 0
	}
	r.buffer >>= bits
	r.count -= bits
	return value
}

// readVariable reads a number in chunks, lowest first. A bit after each says whether another follows.
func (r *bitReader) readVariable(chunkBits uint) (value int) {
	for shift := uint(0); shift < 32; shift += chunkBits {
		value |= r.read(chunkBits) << shift
		if r.read(1) == 0 {
			return value
		}
	}
	r.fail(errors.New("a run's length has over 32 bits"))
	return 0
}
