package draco

// The prediction schemes. The gaps are those that version 2.2 no longer writes.
const (
	noPrediction       = -2
	difference         = 0
	parallelogram      = 1
	multiParallelogram = 4
	textureCoordinates = 5
	geometricNormal    = 6
)

// The transforms, which say how a correction is added to a prediction.
const (
	wrapTransform       = 1
	octahedronTransform = 3
)

// vectors are an attribute's values as integers. Each starts as a correction, and is decoded in place.
type vectors struct {
	integers []int32
	width    int
}

func (v vectors) at(i int) []int32 { return v.integers[i*v.width:][:v.width] }

// predictor guesses value i from those before it. It returns false if it cannot, and the last value is then the guess.
type predictor func(i int, guess []int32) bool

// corrector turns a correction into a value, given the guess.
type corrector func(value, guess []int32)

// surface is what predictors know of the mesh.
type surface struct {
	*traversal // nil for a sequential mesh
	points     []uint32
	positions  *attribute // nil until they are decoded
}

func (m surface) hasPositions() bool {
	return m.traversal != nil && m.positions != nil && m.positions.Components == 3 &&
		(m.positions.coding == integers || m.positions.coding == quantized)
}

// positionAt returns a corner's quantized position.
func (m surface) positionAt(c corner) vec3 {
	p := m.positions.integers[3*int(m.positions.group.valueOfPoint[m.points[c]]):]
	return vec3{int64(p[0]), int64(p[1]), int64(p[2])}
}

// readIntegers reads the attribute's corrections and what its scheme needs, and decodes the values.
func (a *attribute) readIntegers(s *stream, mesh surface) {
	scheme := int8(s.uint8())
	var transform uint8
	if scheme != noPrediction {
		transform = s.uint8()
	}
	values := vectors{width: a.Components}
	if a.coding == octahedral {
		values.width = 2
	}
	values.integers = s.corrections(a.group.count, values.width)
	a.integers = values.integers
	if transform != octahedronTransform { // whose corrections are never negative
		for i, zigzag := range values.integers {
			values.integers[i] = int32(uint32(zigzag)>>1) ^ -(zigzag & 1)
		}
	}
	if scheme == noPrediction {
		return
	}

	var predict predictor
	var correct corrector
	switch {
	case transform == wrapTransform && a.coding != octahedral:
		predict = readPredictor(s, scheme, mesh, values)
		correct = readWrap(s)
	case transform == octahedronTransform && a.coding == octahedral:
		square := readOctahedron(s)
		predict = readNormalPredictor(s, scheme, mesh, square)
		correct = square.correct
	default:
		s.corrupt("attribute %d cannot have transform %d", a.ID, transform)
	}
	if predict == nil {
		s.corrupt("attribute %d cannot have prediction scheme %d", a.ID, scheme)
	}
	guess := make([]int32, values.width)
	for i := 0; i < a.group.count && s.err == nil; i++ {
		if !predict(i, guess) && i > 0 {
			copy(guess, values.at(i-1))
		}
		correct(values.at(i), guess)
	}
}

// corrections reads unsigned integers, which are entropy-coded or else all of one size.
func (s *stream) corrections(count, width int) []int32 {
	if isCoded := s.uint8() != 0; isCoded {
		return s.symbols(count, width)
	}
	size := s.within(s.uint(1), "bytes in an integer", 4)
	values := make([]int32, count*width)
	for i := range values {
		values[i] = int32(s.uint(size))
	}
	return values
}

// readWrap reads the range of the values. Corrections wrap around it, which keeps them small.
func readWrap(s *stream) corrector {
	lowest, highest := s.int32(), s.int32()
	if lowest > highest {
		s.corrupt("values range from %d down to %d", lowest, highest)
	}
	period := highest - lowest + 1
	return func(value, guess []int32) {
		for c := range value {
			value[c] += min(max(guess[c], lowest), highest)
			if value[c] > highest {
				value[c] -= period
			} else if value[c] < lowest {
				value[c] += period
			}
		}
	}
}

func predictNothing(int, []int32) bool { return false }

// readPredictor returns nil if the scheme is unknown or lacks what it needs.
func readPredictor(s *stream, scheme int8, mesh surface, values vectors) predictor {
	switch {
	case scheme == difference:
		return predictNothing
	case mesh.traversal == nil:
		return nil
	case scheme == parallelogram:
		return func(i int, guess []int32) bool { return mesh.parallelogram(mesh.corners[i], values, guess) }
	case scheme == multiParallelogram:
		return readMultiParallelogram(s, mesh, values)
	case scheme == textureCoordinates && values.width == 2 && mesh.hasPositions():
		return readUVPredictor(s, mesh, values)
	}
	return nil
}

// parallelogram guesses a corner's value by completing the triangle across from it (Touma and Gotsman 1998), if all of
// that is decoded.
func (t *traversal) parallelogram(c corner, values vectors, guess []int32) bool {
	far := t.opposite[c]
	if far == none {
		return false
	}
	across, left, right := t.valueAt(far), t.valueAt(far.next()), t.valueAt(far.previous())
	if max(across, left, right) >= t.valueAt(c) {
		return false
	}
	acrossValue, leftValue, rightValue := values.at(across), values.at(left), values.at(right)
	for k := range guess {
		guess[k] = leftValue[k] + rightValue[k] - acrossValue[k]
	}
	return true
}

// readMultiParallelogram returns a predictor that averages up to four parallelograms around a vertex, leaving out
// those that the encoder has marked as folded over a crease. The marks are sorted by how many a vertex has.
func readMultiParallelogram(s *stream, mesh surface, values vectors) predictor {
	const most = 4
	var isCrease [most]*flagDecoder
	var marksLeft [most]int
	for i := range most {
		marksLeft[i] = s.count("crease marks", len(mesh.vertex))
		if marksLeft[i] > 0 {
			isCrease[i] = s.flags()
		}
	}
	candidates := vectors{make([]int32, most*values.width), values.width}
	return func(i int, guess []int32) bool {
		found := 0
		for c := range mesh.fan(mesh.corners[i]) {
			if found < most && mesh.parallelogram(c, values, candidates.at(found)) {
				found++
			}
		}
		if found == 0 {
			return false
		}
		marksLeft[found-1] -= found
		if marksLeft[found-1] < 0 {
			s.corrupt("there are too few crease marks")
			return false
		}
		clear(guess)
		var used int32
		for candidate := range found {
			if !isCrease[found-1].next() {
				used++
				for k, component := range candidates.at(candidate) {
					guess[k] += component
				}
			}
		}
		for k := range guess {
			guess[k] /= max(used, 1)
		}
		return used > 0
	}
}
