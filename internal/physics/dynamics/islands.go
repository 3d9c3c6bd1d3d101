package dynamics

import (
	"iter"
	"slices"
)

// islands groups the active bodies that touch or are joined, directly or through others. An island is solved by itself,
// and sleeps as one.
type islands struct {
	// parents is a disjoint-set forest of the bodies' slots. The root of an island is its least slot.
	parents                   []int32
	bodies, manifolds, joints grouping
}

// island has the slots of its bodies, and indexes the solver's manifolds and joints.
type island struct{ bodies, manifolds, joints []int32 }

// find groups some bodies by the solver's constraints.
func (s *islands) find(bodies int, in *solver) {
	s.parents = s.parents[:0]
	for slot := range bodies + 1 {
		s.parents = append(s.parents, int32(slot))
	}
	for i := range in.manifolds {
		s.join(in.manifolds[i].a, in.manifolds[i].b)
	}
	for _, j := range in.joints {
		s.join(int32(j.A.slot), int32(j.B.slot))
	}
	roots := len(s.parents)
	s.bodies.sort(roots, roots, func(slot int) int32 { return s.root(int32(slot)) })
	s.manifolds.sort(roots, len(in.manifolds), func(i int) int32 { return s.root(max(in.manifolds[i].a, in.manifolds[i].b)) })
	s.joints.sort(roots, len(in.joints), func(i int) int32 { return s.root(int32(max(in.joints[i].A.slot, in.joints[i].B.slot))) })
}

func (s *islands) root(slot int32) int32 {
	for s.parents[slot] != slot {
		s.parents[slot] = s.parents[s.parents[slot]]
		slot = s.parents[slot]
	}
	return slot
}

// join leaves out slot 0, which is all that stands still, or everything on one floor would be one island.
func (s *islands) join(a, b int32) {
	if a != 0 && b != 0 {
		a, b = s.root(a), s.root(b)
		s.parents[max(a, b)] = min(a, b)
	}
}

func (s *islands) each() iter.Seq[island] {
	return func(yield func(island) bool) {
		for root := 1; root < len(s.parents); root++ {
			if s.parents[root] == int32(root) && !yield(island{s.bodies.of(root), s.manifolds.of(root), s.joints.of(root)}) {
				return
			}
		}
	}
}

// grouping lists the numbers from 0 by a key of each, and otherwise in their order. It is a counting sort.
type grouping struct {
	// sorted[starts[k]:starts[k+1]] have the key k.
	sorted, starts, keys []int32
}

func (g *grouping) sort(keys, count int, keyOf func(int) int32) {
	g.starts = slices.Grow(g.starts[:0], keys+1)[:keys+1]
	clear(g.starts)
	g.keys = g.keys[:0]
	for i := range count {
		g.keys = append(g.keys, keyOf(i))
		g.starts[g.keys[i]]++
	}
	for key := range keys {
		g.starts[key+1] += g.starts[key]
	}
	g.sorted = append(g.sorted[:0], g.keys...)
	for i, key := range slices.Backward(g.keys) {
		g.starts[key]--
		g.sorted[g.starts[key]] = int32(i)
	}
}

func (g *grouping) of(key int) []int32 { return g.sorted[g.starts[key]:g.starts[key+1]] }
