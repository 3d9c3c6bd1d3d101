package draco

// rans is the state of a range asymmetric numeral system (Duda 2013). Its low bits are a slot, which picks a symbol
// in proportion to the symbol's frequency. The data is read from its end.
type rans struct {
	data      []byte
	state     uint32
	floor     uint32 // below this the state takes in another byte
	precision uint32 // the frequencies sum to 2 to this power
}

// rans reads a block of coded data. The top two bits of its last byte say how many more bytes the first state has.
func (s *stream) rans(precision, floor uint32) rans {
	r := rans{floor: floor, precision: precision}
	data := s.block()
	if len(data) == 0 || int(data[len(data)-1]>>6) >= len(data) {
		s.corrupt("a block of entropy-coded data lacks its state")
		return r
	}
	size := int(data[len(data)-1]>>6) + 1
	r.data = data[:len(data)-size]
	r.state = floor + littleEndian(data[len(r.data):])&(1<<(8*size-2)-1)
	return r
}

// slot returns the slot of the next symbol.
func (r *rans) slot() uint32 {
	for r.state < r.floor && len(r.data) > 0 {
		last := len(r.data) - 1
		r.state = r.state<<8 | uint32(r.data[last])
		r.data = r.data[:last]
	}
	return r.state & (1<<r.precision - 1)
}

// consume takes out of the state the symbol that owns these slots.
func (r *rans) consume(firstSlot, frequency uint32) {
	slot := r.state & (1<<r.precision - 1)
	r.state = (r.state>>r.precision)*frequency + slot - firstSlot
}

// flagDecoder decodes booleans that have one probability.
type flagDecoder struct {
	rans
	falseIn256 uint32
}

func (s *stream) flags() *flagDecoder {
	const precision, floor = 8, 4096
	falseIn256 := uint32(s.uint8())
	return &flagDecoder{s.rans(precision, floor), falseIn256}
}

func (f *flagDecoder) next() bool {
	trueIn256 := 256 - f.falseIn256
	if f.slot() < trueIn256 {
		f.consume(0, trueIn256)
		return true
	}
	f.consume(trueIn256, f.falseIn256)
	return false
}

// symbolDecoder decodes integers that have a table of frequencies.
type symbolDecoder struct {
	rans
	alphabet []symbol // those that occur
	owners   []uint32 // the index in the alphabet for each slot
}

type symbol struct{ value, firstSlot, frequency uint32 }

// symbolDecoder reads a table of frequencies and the data that goes with it. The precision grows with the bits that
// number the distinct symbols.
func (s *stream) symbolDecoder(alphabetBits uint32) *symbolDecoder {
	precision := min(max(3*alphabetBits/2, 12), 20)
	slots := uint32(1) << precision
	d := &symbolDecoder{}
	var total uint32
	values := uint64(s.varint())
	for value := uint64(0); value < values && total <= slots && s.err == nil; value++ {
		// The low two bits count the frequency's further bytes, or mark a run of symbols that never occur.
		const run = 3
		first := uint32(s.uint8())
		if first&3 == run {
			value += uint64(first >> 2)
			continue
		}
		frequency := first>>2 | s.uint(int(first&3))<<6
		if frequency > 0 {
			d.alphabet = append(d.alphabet, symbol{uint32(value), total, frequency})
			total += frequency
		}
	}
	if total != slots {
		s.corrupt("the frequencies of its symbols sum to %d, not %d", total, slots)
		return nil
	}
	d.owners = make([]uint32, 0, slots)
	for i, symbol := range d.alphabet {
		for range symbol.frequency {
			d.owners = append(d.owners, uint32(i))
		}
	}
	d.rans = s.rans(precision, 4*slots)
	return d
}

func (d *symbolDecoder) next() uint32 {
	symbol := &d.alphabet[d.owners[d.slot()]]
	d.consume(symbol.firstSlot, symbol.frequency)
	return symbol.value
}

// symbols decodes count vectors of unsigned integers. It returns them in an int32's bits, in which they are used.
func (s *stream) symbols(count, components int) []int32 {
	const tagged, raw = 0, 1
	values := make([]int32, count*components)
	if count == 0 {
		return values
	}
	switch scheme := s.uint8(); scheme {
	case tagged:
		s.taggedSymbols(values, components)
	case raw:
		s.rawSymbols(values)
	default:
		s.corrupt("symbol coding %d is unknown", scheme)
	}
	return values
}

// taggedSymbols reads vectors whose bits are stored plainly. Only the width of each is entropy-coded.
func (s *stream) taggedSymbols(values []int32, components int) {
	const widthBits = 5
	widths := s.symbolDecoder(widthBits)
	bits := bitReader{from: s}
	for i := 0; i < len(values) && s.err == nil; i += components {
		width := widths.next()
		if width > 32 {
			s.corrupt("a value has %d bits", width)
			return
		}
		for c := range components {
			values[i+c] = int32(bits.read(width))
		}
	}
}

// rawSymbols reads values that are each entropy-coded whole.
func (s *stream) rawSymbols(values []int32) {
	const mostAlphabetBits = 18
	alphabetBits := s.within(s.uint(1), "bits in a symbol", mostAlphabetBits)
	decoder := s.symbolDecoder(uint32(alphabetBits))
	if s.err != nil {
		return
	}
	for i := range values {
		values[i] = int32(decoder.next())
	}
}
