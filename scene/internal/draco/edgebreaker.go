package draco

import "slices"

// readEdgebreaker reads triangles that are coded by Edgebreaker (Rossignac 1999), and the seams of their attributes.
func readEdgebreaker(s *stream, limits Limits) *connectivity {
	const standard, valence = 0, 2
	coder := s.uint8()
	s.count("vertices", limits.Points)
	triangles := s.count("triangles", limits.Triangles)
	seams := make([]*flagDecoder, s.within(s.uint(1), "attributes with seams", limits.Attributes))
	count := s.count("operations", triangles)
	s.count("splits", count)
	events := readSplitEvents(s, count)

	var ops operations
	if coder == standard {
		ops.readPrefixCoded(s)
	} else if coder != valence {
		s.corrupt("Edgebreaker coder %d is unknown", coder)
	}
	isClosed := s.flags()
	for i := range seams {
		seams[i] = s.flags()
	}
	if coder == valence {
		ops.readByValence(s, count)
	}
	if s.err != nil {
		return nil
	}

	b := newBuilder(triangles, events)
	if !b.replay(&ops, count) || !b.closeComponents(isClosed) || !b.finish() {
		s.corrupt("they do not fit together")
		return nil
	}
	mesh := &connectivity{table: &b.cornerTable}
	for _, isSeam := range seams {
		mesh.cutTables = append(mesh.cutTables, mesh.table.cut(isSeam))
	}
	if len(seams) == 0 {
		mesh.indices, mesh.points = b.verticesAsPoints()
	} else {
		mesh.indices, mesh.points = mesh.table.numberPoints(mesh.cutTables)
	}
	s.within(uint32(mesh.points), "vertices", limits.Points)
	return mesh
}

// builder grows patches of triangles by undoing the encoder's operations, last first (Isenburg and Snoeyink's
// Spirale Reversi, 2001). Each patch has a gate: the edge of its boundary to which the next triangle is joined.
// An edge is named by the corner that faces it. Methods return false if the stream asks for what cannot be.
type builder struct {
	cornerTable
	gates      []corner
	events     []splitEvent
	splitGates map[int]corner // for an S triangle, the gate that a split event has left for it

	valences []int32 // of each vertex, so far
	// An S operation finds that two vertices are one. mergedInto is a union-find forest of those, and merged lists
	// the vertices that have gone.
	mergedInto, merged []int32
}

func newBuilder(triangles int, events []splitEvent) *builder {
	b := &builder{events: events, splitGates: map[int]corner{}}
	b.vertex = make([]int32, 0, 3*triangles)
	b.opposite = slices.Repeat([]corner{none}, 3*triangles)
	return b
}

func (b *builder) newVertex(at corner) int32 {
	vertex := int32(len(b.leftmost))
	b.leftmost = append(b.leftmost, at)
	b.valences = append(b.valences, 0)
	b.mergedInto = append(b.mergedInto, vertex)
	return vertex
}

// vertexAt returns a corner's vertex, after the merges so far.
func (b *builder) vertexAt(c corner) int32 {
	vertex := b.vertex[c]
	for b.mergedInto[vertex] != vertex {
		b.mergedInto[vertex] = b.mergedInto[b.mergedInto[vertex]]
		vertex = b.mergedInto[vertex]
	}
	return vertex
}

// ends returns the vertices of an edge, counter-clockwise in its own triangle.
func (b *builder) ends(edge corner) (from, to int32) {
	return b.vertexAt(edge.next()), b.vertexAt(edge.previous())
}

// edgeInto returns the boundary edge that ends at a vertex.
func (b *builder) edgeInto(vertex int32) corner { return b.leftmost[vertex].next() }

// join glues an edge of the new triangle to one of the boundary.
func (b *builder) join(fresh, boundary corner) bool {
	if b.opposite[boundary] != none {
		return false
	}
	b.opposite[fresh], b.opposite[boundary] = boundary, fresh
	return true
}

func (b *builder) popGate() corner {
	gate := b.gates[len(b.gates)-1]
	b.gates = b.gates[:len(b.gates)-1]
	return gate
}

// replay adds a triangle for each operation. The first corner of each is its tip, and faces the new gate.
func (b *builder) replay(ops *operations, count int) bool {
	var valence int32
	for triangle := range count {
		tip := corner(3 * triangle)
		op, ok := ops.next(valence)
		if !ok || !b.add(op, tip) {
			return false
		}
		b.gates = append(b.gates, tip)
		b.countEdges(tip)
		valence = b.valences[b.vertexAt(tip+1)]
		b.noteSplitEvents(tip)
	}
	return true
}

func (b *builder) add(op operation, tip corner) bool {
	if op == opE {
		b.vertex = append(b.vertex, b.newVertex(tip), b.newVertex(tip+1), b.newVertex(tip+2))
		return true
	}
	if len(b.gates) == 0 {
		return false
	}
	gate := b.popGate()
	from, to := b.ends(gate)
	switch op {
	case opL:
		b.vertex = append(b.vertex, from, b.newVertex(tip+1), to)
		b.leftmost[to] = tip + 2
		return b.join(tip+1, gate)
	case opR:
		b.vertex = append(b.vertex, to, from, b.newVertex(tip+2))
		b.leftmost[to] = tip
		return b.join(tip+2, gate)
	case opC:
		// The triangle fills the notch between the gate and the edge before it, and closes the fan of their vertex.
		before := b.edgeInto(from)
		b.vertex = append(b.vertex, from, b.vertexAt(before.next()), to)
		b.leftmost[to] = tip + 2
		return b.join(tip+1, gate) && b.join(tip+2, before)
	}
	return b.addSplit(tip, gate)
}

// addSplit adds a triangle between two gates, whose nearest ends turn out to be one vertex.
func (b *builder) addSplit(tip, rightGate corner) bool {
	leftGate, found := b.splitGates[tip.triangle()]
	if !found {
		if len(b.gates) == 0 {
			return false
		}
		leftGate = b.popGate()
	}
	first, kept := b.ends(leftGate)
	gone, last := b.ends(rightGate)
	b.vertex = append(b.vertex, kept, first, last)
	b.leftmost[last] = tip + 2
	b.leftmost[kept] = b.leftmost[gone]
	b.leftmost[gone] = none
	b.valences[kept] += b.valences[gone]
	b.mergedInto[gone] = kept
	b.merged = append(b.merged, gone)
	return kept != gone && b.join(tip+2, leftGate) && b.join(tip+1, rightGate)
}

// countEdges adds the new triangle's own edges, which are those not glued, to the valences of their ends.
func (b *builder) countEdges(tip corner) {
	for edge := tip; edge < tip+3; edge++ {
		if b.opposite[edge] == none {
			from, to := b.ends(edge)
			b.valences[from]++
			b.valences[to]++
		}
	}
}

// noteSplitEvents keeps those edges of the new triangle that later S triangles will be glued to.
func (b *builder) noteSplitEvents(tip corner) {
	for len(b.events) > 0 && b.events[len(b.events)-1].source == tip.triangle() {
		event := b.events[len(b.events)-1]
		b.events = b.events[:len(b.events)-1]
		b.splitGates[event.split] = tip.previous()
		if event.isRightEdge {
			b.splitGates[event.split] = tip.next()
		}
	}
}

// closeComponents adds the triangle at which the encoder began each connected component, unless it began at a
// boundary. The operations leave that triangle as a hole.
func (b *builder) closeComponents(isClosed *flagDecoder) bool {
	for _, gate := range slices.Backward(b.gates) {
		if !isClosed.next() {
			continue
		}
		if len(b.vertex) == len(b.opposite) {
			return false
		}
		tip := corner(len(b.vertex))
		gateStart := b.vertexAt(gate.next())
		second := b.edgeInto(gateStart)
		secondStart := b.vertexAt(second.next())
		third := b.edgeInto(secondStart)
		b.vertex = append(b.vertex, secondStart, b.vertexAt(third.next()), gateStart)
		if !b.join(tip, gate) || !b.join(tip+1, second) || !b.join(tip+2, third) {
			return false
		}
	}
	return true
}

// finish applies the merges to the table, and checks it.
func (b *builder) finish() bool {
	for c := range b.vertex {
		b.vertex[c] = b.vertexAt(corner(c))
	}
	return len(b.vertex) == len(b.opposite) && b.isManifold()
}

// verticesAsPoints numbers the points of a mesh without seams. Each has its vertex's number, but that the last
// vertices fill the gaps that merges have left, in the order of the merges.
func (b *builder) verticesAsPoints() (indices []uint32, points int) {
	indices = make([]uint32, len(b.vertex))
	leftmost := slices.Clone(b.leftmost)
	for _, gap := range b.merged {
		for leftmost[len(leftmost)-1] == none {
			leftmost = leftmost[:len(leftmost)-1]
		}
		if last := len(leftmost) - 1; int(gap) < last {
			leftmost[gap] = leftmost[last]
			leftmost = leftmost[:last]
		}
	}
	for point, first := range leftmost {
		for c := range b.clockwise(first) {
			indices[c] = uint32(point)
		}
	}
	return indices, len(b.leftmost) - len(b.merged)
}
