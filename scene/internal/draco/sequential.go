package draco

// readSequential reads triangles that are stored as a list of indices, in their first order.
func readSequential(s *stream, limits Limits) *connectivity {
	const entropyCoded, plain = 0, 1
	triangles := s.count("triangles", limits.Triangles)
	points := s.count("vertices", limits.Points)
	method := s.uint8()
	if s.err != nil {
		return nil
	}
	indices := make([]uint32, 3*triangles)
	switch method {
	case entropyCoded:
		var index int32
		for i, step := range s.symbols(len(indices), 1) {
			if step&1 == 0 { // the low bit is the sign
				index += step >> 1
			} else {
				index -= step >> 1
			}
			indices[i] = uint32(index)
		}
	case plain:
		for i := range indices {
			indices[i] = s.index(points)
		}
	default:
		s.corrupt("index coding %d is unknown", method)
	}
	for i, index := range indices {
		if int64(index) >= int64(points) {
			s.corrupt("index %d is %d, but there are %d vertices", i, index, points)
			return nil
		}
	}
	return &connectivity{indices: indices, points: points}
}

// index reads an index in the smallest form that suits the number of points.
func (s *stream) index(points int) uint32 {
	switch {
	case points < 1<<8:
		return s.uint(1)
	case points < 1<<16:
		return s.uint(2)
	case points < 1<<21:
		return s.varint()
	}
	return s.uint(4)
}
