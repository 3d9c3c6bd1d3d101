package draco

import "slices"

// traversal is the order in which an attribute's values are stored: one for each vertex of a table, as a walk over
// the triangles first meets it. Neighbours come close together, so they predict one another.
type traversal struct {
	*cornerTable
	corners []corner // for each value, where the walk met its vertex
	values  []int32  // the index of each vertex's value, or -1 until it is met
	entered []bool   // for each triangle
}

// The ways to walk.
const (
	depthFirst       = 0
	predictionDegree = 1
)

func traverse(table *cornerTable, method uint8) *traversal {
	t := &traversal{
		cornerTable: table,
		corners:     make([]corner, 0, len(table.leftmost)),
		values:      slices.Repeat([]int32{-1}, len(table.leftmost)),
		entered:     make([]bool, len(table.vertex)/3),
	}
	walk := t.walkDepthFirst
	if method == predictionDegree {
		approached := make([]bool, len(table.leftmost))
		walk = func(start corner) { t.walkByDegree(start, approached) }
	}
	for triangle := range t.entered {
		if start := corner(3 * triangle); t.isOpen(start) {
			t.meet(start.next())
			t.meet(start.previous())
			walk(start)
		}
	}
	return t
}

// valueAt returns the index of the value at a corner.
func (t *traversal) valueAt(c corner) int { return int(t.values[t.vertex[c]]) }

// isOpen reports whether a corner has a triangle that the walk has yet to enter.
func (t *traversal) isOpen(c corner) bool { return c != none && !t.entered[c.triangle()] }

// meet gives a corner's vertex the next value, unless it has one.
func (t *traversal) meet(c corner) (isNew bool) {
	if t.valueAt(c) >= 0 {
		return false
	}
	t.values[t.vertex[c]] = int32(len(t.corners))
	t.corners = append(t.corners, c)
	return true
}

// walkDepthFirst spirals as Edgebreaker does: to the right if it can, and otherwise to the left.
func (t *traversal) walkDepthFirst(start corner) {
	for stack := []corner{start}; len(stack) > 0; {
		tip := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !t.isOpen(tip) {
			continue
		}
		t.entered[tip.triangle()] = true
		// The spiral will come round a new inner vertex to the left triangle by itself.
		if !t.meet(tip) || t.isOnBoundary(t.vertex[tip]) {
			stack = append(stack, t.left(tip))
		}
		stack = append(stack, t.right(tip))
	}
}

// walkByDegree puts off a new vertex until it has been approached from two triangles, if it can, so that more
// parallelograms predict it.
func (t *traversal) walkByDegree(start corner, approached []bool) {
	// There is a stack for tips that have been met, for those approached before, and for the rest.
	const met, approachedBefore, unseen = 0, 1, 2
	stacks := [3][]corner{met: {start}}
	t.meet(start)
	for rank := met; rank <= unseen; {
		if len(stacks[rank]) == 0 {
			rank++
			continue
		}
		tip := stacks[rank][len(stacks[rank])-1]
		stacks[rank] = stacks[rank][:len(stacks[rank])-1]
		if !t.isOpen(tip) {
			continue
		}
		t.entered[tip.triangle()] = true
		t.meet(tip)
		for _, side := range [...]corner{t.left(tip), t.right(tip)} {
			if !t.isOpen(side) {
				continue
			}
			sideRank := unseen
			if t.valueAt(side) >= 0 {
				sideRank = met
			} else if approached[t.vertex[side]] {
				sideRank = approachedBefore
			}
			approached[t.vertex[side]] = true
			stacks[sideRank] = append(stacks[sideRank], side)
			rank = min(rank, sideRank)
		}
	}
}
