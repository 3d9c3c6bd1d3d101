package gpuscene

import (
	"slices"

	"github.com/tarn3d/tarn/graph"
)

// Memory that nothing uses is given back once it is worth a new graph, and has stayed unused for a few frames. Until
// then objects can go and come back at no cost.
const (
	worthFreeing = 4 << 20 // bytes
	patience     = 3       // frames
)

// Arena hands out ranges of a buffer's elements, each after the last. Freed ranges are left as gaps until Pack,
// which needs a new graph.
type Arena struct {
	// ElementBytes is the memory that an element takes, and Headroom the least room that Pack leaves for more.
	ElementBytes, Headroom int

	ranges                 []*Range
	end, garbage, capacity int
	// generation counts the calls of Pack, and wastefulFrames the frames since there was much garbage.
	generation, wastefulFrames int
}

// Range is a run of an arena's elements. Only Pack changes its Start.
type Range struct {
	Start, Count int
	// resident is where it lies in the buffer that the device has, or absent.
	resident int
	isFree   bool
}

const absent = -1

// Allocate returns a range, which may lie beyond the Capacity until the next Pack.
func (a *Arena) Allocate(count int) *Range {
	r := &Range{Start: a.end, Count: count, resident: absent}
	if count > 0 {
		a.ranges = append(a.ranges, r)
		a.end += count
	}
	return r
}

// Free marks a range as garbage.
func (a *Arena) Free(r *Range) {
	r.isFree = true
	a.garbage += r.Count
}

// Revive undoes Free, for a range that no Pack has dropped.
func (a *Arena) Revive(r *Range) {
	r.isFree = false
	a.garbage -= r.Count
}

// Live is how many elements are in use.
func (a *Arena) Live() int { return a.end - a.garbage }

// Room is how many more elements fit in the buffer.
func (a *Arena) Room() int { return a.capacity - a.end }

// Capacity is how many elements the buffer has.
func (a *Arena) Capacity() int { return a.capacity }

// Generation changes whenever the ranges move.
func (a *Arena) Generation() int { return a.generation }

func (a *Arena) isWasteful() bool { return a.garbage*a.ElementBytes >= worthFreeing }

// NoteFrame must be called once in each frame.
func (a *Arena) NoteFrame() {
	a.wastefulFrames++
	if !a.isWasteful() {
		a.wastefulFrames = 0
	}
}

// IsOutgrown reports whether it is time for a new graph, and a Pack.
func (a *Arena) IsOutgrown() bool {
	return a.end > a.capacity || a.isWasteful() && a.wastefulFrames >= patience
}

// Pack closes the gaps and sizes the buffer, if it is too small or has much garbage, and reports whether it did. The
// room for more is an eighth of what is in use, but never takes the buffer past one of some limits.
func (a *Arena) Pack(limits ...int) bool {
	if a.capacity > 0 && a.end <= a.capacity && !a.isWasteful() {
		return false
	}
	a.ranges = slices.DeleteFunc(a.ranges, func(r *Range) bool { return r.isFree })
	a.end, a.garbage = 0, 0
	for _, r := range a.ranges {
		r.Start = a.end
		a.end += r.Count
	}
	a.capacity = a.end + max(a.end/8, a.Headroom)
	for _, limit := range limits {
		if limit > 0 && a.end <= limit {
			a.capacity = min(a.capacity, limit)
		}
	}
	a.generation++
	return true
}

// moves lists the copies that take the device's buffer to the present layout, for elements of some bytes.
func (a *Arena) moves(size int) (moves []graph.Move) {
	for _, r := range a.ranges {
		if r.resident == absent {
			continue
		}
		move := graph.Move{From: r.resident * size, To: r.Start * size, Size: r.Count * size}
		if last := len(moves) - 1; last >= 0 && moves[last].From+moves[last].Size == move.From && moves[last].To+moves[last].Size == move.To {
			moves[last].Size += move.Size
		} else {
			moves = append(moves, move)
		}
	}
	return moves
}

// noteMoved must be called once the device has a buffer that inherited the moves.
func (a *Arena) noteMoved() {
	for _, r := range a.ranges {
		if r.resident != absent {
			r.resident = r.Start
		}
	}
}
