package draco

import "math"

// readUVPredictor returns a predictor that gives a triangle the shape in the texture that it has in space.
// Two corners' UVs leave two places for the third, and a flag picks one.
// It works in integers, so that every machine guesses alike.
func readUVPredictor(s *stream, mesh surface, uvs vectors) predictor {
	// Each flag says whether the side is the same as the last. They are used from the end.
	isClockwise := make([]bool, s.within(s.uint(4), "UV orientations", len(mesh.corners)))
	isSame := s.flags()
	side := true
	for i := range isClockwise {
		side = side == isSame.next()
		isClockwise[i] = side
	}

	return func(i int, guess []int32) bool {
		tip := mesh.corners[i]
		from, to := mesh.valueAt(tip.next()), mesh.valueAt(tip.previous())
		if from >= i {
			return false
		}
		fromUV := uvs.at(from)
		copy(guess, fromUV)
		if to >= i {
			return true
		}
		edgeU := int64(uvs.at(to)[0]) - int64(fromUV[0])
		edgeV := int64(uvs.at(to)[1]) - int64(fromUV[1])
		origin := mesh.positionAt(tip.next())
		edge := mesh.positionAt(tip.previous()).minus(origin)
		lengthSquared := edge.dot(edge)
		if edgeU == 0 && edgeV == 0 || lengthSquared == 0 {
			return true
		}
		if len(isClockwise) == 0 {
			s.corrupt("there are too few UV orientations")
			return true
		}

		// The tip's distances along the edge and across it, each times the edge's length.
		toTip := mesh.positionAt(tip).minus(origin)
		along := edge.dot(toTip)
		height := toTip.minus(edge.times(along).over(lengthSquared))
		across := squareRoot(uint64(height.dot(height)) * uint64(lengthSquared))
		last := len(isClockwise) - 1
		if !isClockwise[last] {
			across = -across
		}
		isClockwise = isClockwise[:last]
		guess[0] = int32((int64(fromUV[0])*lengthSquared + along*edgeU + across*edgeV) / lengthSquared)
		guess[1] = int32((int64(fromUV[1])*lengthSquared + along*edgeV - across*edgeU) / lengthSquared)
		return true
	}
}

// squareRoot rounds down, exactly.
func squareRoot(n uint64) int64 {
	root := min(uint64(math.Sqrt(float64(n))), math.MaxUint32)
	if root*root > n { // n was rounded up on its way to a float
		root--
	}
	return int64(root)
}
