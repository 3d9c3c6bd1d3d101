package draco

import (
	"iter"
	"slices"
)

// corner is one corner of one triangle. Triangle t has corners 3t, 3t+1 and 3t+2, counter-clockwise.
type corner int32

// none is the corner beyond a boundary.
const none corner = -1

func (c corner) triangle() int { return int(c / 3) }

func (c corner) next() corner {
	if c%3 == 2 {
		return c - 2
	}
	return c + 1
}

func (c corner) previous() corner {
	if c%3 == 0 {
		return c + 2
	}
	return c - 1
}

// cornerTable is the connectivity of a manifold mesh (Rossignac, Safonova and Szymczak 2001).
type cornerTable struct {
	vertex   []int32  // at each corner
	opposite []corner // for each corner, the one across the edge that it faces
	// leftmost has a corner of each vertex: at a boundary, the one from which swinging right reaches all the others.
	// It is none for a number that no vertex has.
	leftmost []corner
}

// left and right return the far corners of the triangles on either side of a corner.
func (t *cornerTable) left(c corner) corner  { return t.opposite[c.previous()] }
func (t *cornerTable) right(c corner) corner { return t.opposite[c.next()] }

// swingLeft returns the next corner of the same vertex, counter-clockwise.
func (t *cornerTable) swingLeft(c corner) corner {
	if far := t.opposite[c.next()]; far != none {
		return far.next()
	}
	return none
}

// swingRight returns the next corner of the same vertex, clockwise.
func (t *cornerTable) swingRight(c corner) corner {
	if far := t.opposite[c.previous()]; far != none {
		return far.previous()
	}
	return none
}

func (t *cornerTable) isOnBoundary(vertex int32) bool { return t.swingLeft(t.leftmost[vertex]) == none }

// clockwise yields a vertex's corners from one of them, up to a boundary or for a whole turn.
func (t *cornerTable) clockwise(start corner) iter.Seq[corner] {
	return func(yield func(corner) bool) {
		for c := start; c != none && yield(c); {
			c = t.swingRight(c)
			if c == start {
				return
			}
		}
	}
}

// fan yields all of a vertex's corners: counter-clockwise from one of them, and then, if that met a boundary, the rest.
func (t *cornerTable) fan(start corner) iter.Seq[corner] {
	return func(yield func(corner) bool) {
		for c := start; c != none; {
			if !yield(c) {
				return
			}
			c = t.swingLeft(c)
			if c == start {
				return
			}
		}
		for c := t.swingRight(start); c != none && yield(c); {
			c = t.swingRight(c)
		}
	}
}

// isManifold reports whether the corners of each vertex form one fan. All that walks the table relies on that.
func (t *cornerTable) isManifold() bool {
	reached := 0
	for vertex, first := range t.leftmost {
		for c := range t.clockwise(first) {
			if t.vertex[c] != int32(vertex) {
				return false
			}
			reached++
		}
	}
	return reached == len(t.vertex)
}

// cut returns the table in which an attribute's seams are boundaries. There is a flag for each inner edge.
func (t *cornerTable) cut(isSeam *flagDecoder) *cornerTable {
	var opposite []corner
	for c, far := range t.opposite {
		if far != none && far.triangle() >= corner(c).triangle() && isSeam.next() {
			if opposite == nil {
				opposite = slices.Clone(t.opposite)
			}
			opposite[c], opposite[far] = none, none
		}
	}
	if opposite == nil {
		return t
	}
	cut := &cornerTable{vertex: slices.Repeat([]int32{-1}, len(t.vertex)), opposite: opposite}
	for c := range corner(len(t.vertex)) {
		if cut.vertex[c] >= 0 {
			continue
		}
		leftmost := c
		for member := range cut.fan(c) {
			cut.vertex[member] = int32(len(cut.leftmost))
			if cut.swingLeft(member) == none {
				leftmost = member
			}
		}
		cut.leftmost = append(cut.leftmost, leftmost)
	}
	return cut
}

// numberPoints gives each vertex a point for each wedge of its fan between seams, of whatever attribute.
func (t *cornerTable) numberPoints(cutTables []*cornerTable) (indices []uint32, points int) {
	indices = make([]uint32, len(t.vertex))
	for vertex, first := range t.leftmost {
		if first == none {
			continue
		}
		if !t.isOnBoundary(int32(vertex)) {
			first = t.afterSeam(first, cutTables)
		}
		before := none
		for c := range t.clockwise(first) {
			isParted := func(cut *cornerTable) bool { return cut.vertex[c] != cut.vertex[before] }
			if before == none || slices.ContainsFunc(cutTables, isParted) {
				points++
			}
			indices[c] = uint32(points - 1)
			before = c
		}
	}
	return indices, points
}

// afterSeam returns a corner at which a wedge of a closed fan begins.
func (t *cornerTable) afterSeam(start corner, cutTables []*cornerTable) corner {
	for _, cut := range cutTables {
		for c := range t.clockwise(start) {
			if cut.vertex[c] != cut.vertex[start] {
				return c
			}
		}
	}
	return start
}
