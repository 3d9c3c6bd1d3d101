package draco

// operation is one of Edgebreaker's five symbols, each of which says how a triangle joins those around it.
type operation uint8

// The operations, numbered as the valence coder numbers them.
const (
	opC operation = iota // the triangle's tip is an inner vertex that the encoder had not met
	opS                  // the encoder's path split, and went on both ways
	opL                  // the encoder had been to the left
	opR                  // it had been to the right
	opE                  // it had been to both sides, and its path ended
)

// The valence coder keeps a list of operations for each valence in this range.
const minValence, maxValence = 2, 7

// operations gives the CLERS string, from its end. It is stored as a prefix code, or else sorted by the valence of the
// vertex at which each operation happens, which predicts it well (Szymczak 2002).
type operations struct {
	prefixCoded *bitReader // nil if they are sorted by valence
	byValence   [maxValence - minValence + 1][]int32
}

func (o *operations) readPrefixCoded(s *stream) {
	o.prefixCoded = &bitReader{from: &stream{data: s.block()}}
}

func (o *operations) readByValence(s *stream, total int) {
	for i := range o.byValence {
		count := s.count("operations", total)
		o.byValence[i] = s.symbols(count, 1)
		total -= count
	}
}

// next returns an operation, given how many edges the gate's vertex has so far, which is 0 at the start. It returns
// false if there is none.
func (o *operations) next(valence int32) (operation, bool) {
	if bits := o.prefixCoded; bits != nil {
		op := opC
		if bits.read(1) == 1 {
			op = opS + operation(bits.read(2))
		}
		return op, bits.from.err == nil
	}
	if valence == 0 {
		return opE, true
	}
	list := &o.byValence[min(max(valence, minValence), maxValence)-minValence]
	if len(*list) == 0 {
		return 0, false
	}
	last := len(*list) - 1
	op := uint32((*list)[last])
	*list = (*list)[:last]
	return operation(op), op <= uint32(opE)
}

// splitEvent says that a triangle touches that of an S operation, which it does where the mesh has a handle or a hole.
// Both are numbered in the order of decoding.
type splitEvent struct {
	source, split int
	isRightEdge   bool
}

// readSplitEvents returns the events, with the last to happen first.
func readSplitEvents(s *stream, operations int) []splitEvent {
	events := make([]splitEvent, s.count("split events", min(operations, len(s.data))))
	source := 0 // in the encoder's order
	for i := range events {
		source += s.count("steps to a split event", operations-1-source)
		split := source - s.count("steps to a split", source)
		events[i] = splitEvent{source: operations - 1 - source, split: operations - 1 - split}
	}
	bits := bitReader{from: s}
	for i := range events {
		events[i].isRightEdge = bits.read(1) == 1
	}
	return events
}
