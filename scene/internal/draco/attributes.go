package draco

import (
	"encoding/binary"
	"math"
)

// How an attribute's values are coded.
const (
	verbatim   = 0 // not at all
	integers   = 1
	quantized  = 2 // floats, as integers on a grid
	octahedral = 3 // unit vectors, as two integers
)

// attribute is an Attribute as it is being decoded.
type attribute struct {
	Attribute
	isPosition bool
	coding     uint8
	group      *group
	// One of these has the values, in the group's order.
	bytes    []byte
	integers []int32
}

func (a *attribute) valueSize() int { return a.Components * typeSizes[a.Type] }

// group is attributes whose values are stored in one order.
type group struct {
	attributes []*attribute
	table      *cornerTable // nil if the order is that of the points
	method     uint8        // of traversal

	order        *traversal
	count        int     // of values
	valueOfPoint []int32 // the index of each point's value
}

// readAttributes reads the descriptions of all the groups, and then the values of each.
func readAttributes(s *stream, mesh *connectivity, limits Limits) (decoded []Attribute) {
	groups := make([]group, s.within(s.uint(1), "groups of attributes", limits.Attributes))
	if mesh.table != nil {
		for i := range groups {
			groups[i].readOrder(s, mesh)
		}
	}
	for i := range groups {
		groups[i].readDescriptions(s, &limits)
	}
	var positions *attribute // which some predictions need
	for i := 0; i < len(groups) && s.err == nil; i++ {
		g := &groups[i]
		g.arrange(mesh, groups[:i])
		for _, a := range g.attributes {
			if a.coding == verbatim {
				a.bytes = s.bytes(g.count * a.valueSize())
			} else if s.err == nil {
				a.readIntegers(s, surface{g.order, mesh.indices, positions})
			}
			if a.isPosition && positions == nil {
				positions = a
			}
		}
		for _, a := range g.attributes {
			a.restore(s)
			if s.err != nil {
				return nil
			}
			decoded = append(decoded, a.byPoint())
		}
	}
	return decoded
}

// readOrder reads which table the group's values follow, and how it is walked.
func (g *group) readOrder(s *stream, mesh *connectivity) {
	seams := int(int8(s.uint8())) // negative for the positions, which have none
	hasSeams := s.uint8() != 0
	g.method = s.uint8()
	switch {
	case g.method != depthFirst && g.method != predictionDegree:
		s.corrupt("traversal method %d is unknown", g.method)
	case !hasSeams:
		g.table = mesh.table
	case seams < 0 || seams >= len(mesh.cutTables):
		s.corrupt("seam set %d does not exist", seams)
	default:
		g.table = mesh.cutTables[seams]
	}
}

// readDescriptions takes what the group's attributes use out of the limits.
func (g *group) readDescriptions(s *stream, left *Limits) {
	const position = 0
	g.attributes = make([]*attribute, s.count("more attributes", left.Attributes))
	left.Attributes -= len(g.attributes)
	for i := range g.attributes {
		a := &attribute{group: g}
		a.isPosition = s.uint8() == position
		a.Type = Type(s.uint8())
		a.Components = s.within(s.uint(1), "more components", left.Components)
		a.Normalized = s.uint8() != 0
		a.ID = s.varint()
		left.Components -= a.Components
		g.attributes[i] = a
	}
	for _, a := range g.attributes {
		a.coding = s.uint8()
		if !a.isCodable() {
			s.corrupt("attribute %d has %d components of type %d in coding %d", a.ID, a.Components, a.Type, a.coding)
		}
	}
}

func (a *attribute) isCodable() bool {
	if a.Components == 0 || a.Type < Int8 || a.Type > Bool {
		return false
	}
	switch a.coding {
	case integers:
		return a.Type <= Uint32
	case quantized:
		return a.Type == Float32
	case octahedral:
		return a.Type == Float32 && a.Components == 3
	}
	return a.coding == verbatim
}

// arrange finds the order of the group's values, which is often that of an earlier group.
func (g *group) arrange(mesh *connectivity, earlier []group) {
	for _, other := range earlier {
		if other.table == g.table && other.method == g.method {
			g.order, g.count, g.valueOfPoint = other.order, other.count, other.valueOfPoint
			return
		}
	}
	g.valueOfPoint = make([]int32, mesh.points)
	if g.table == nil {
		g.count = mesh.points
		for point := range g.valueOfPoint {
			g.valueOfPoint[point] = int32(point)
		}
		return
	}
	g.order = traverse(g.table, g.method)
	g.count = len(g.order.corners)
	for c, point := range mesh.indices {
		g.valueOfPoint[point] = int32(g.order.valueAt(corner(c)))
	}
}

// restore turns the integers into the attribute's own type, by the parameters that follow the group's values.
func (a *attribute) restore(s *stream) {
	if a.coding == verbatim || s.err != nil {
		return
	}
	a.bytes = make([]byte, 0, a.group.count*a.valueSize())
	switch a.coding {
	case integers:
		for _, value := range a.integers {
			for i := range typeSizes[a.Type] {
				a.bytes = append(a.bytes, byte(value>>(8*i)))
			}
		}
	case quantized:
		a.dequantize(s)
	case octahedral:
		square := newOctahedron(s, int(s.uint8()))
		for i := 0; i < len(a.integers); i += 2 {
			for _, component := range square.unitVector(a.integers[i], a.integers[i+1]) {
				a.appendFloat(component)
			}
		}
	}
}

// dequantize places the values in a cube, given its lowest corner, its side and the bits that divide it.
func (a *attribute) dequantize(s *stream) {
	origin := make([]float32, a.Components)
	for c := range origin {
		origin[c] = s.float32()
	}
	side := s.float32()
	bits := s.uint8()
	if bits < 1 || bits > 30 {
		s.corrupt("attribute %d is quantized to %d bits", a.ID, bits)
		return
	}
	step := side / float32(int32(1)<<bits-1)
	for i, value := range a.integers {
		offset := float32(float32(value) * step) // the conversion forbids a fused multiply-add, which rounds otherwise
		a.appendFloat(origin[i%len(origin)] + offset)
	}
}

func (a *attribute) appendFloat(value float32) {
	a.bytes = binary.LittleEndian.AppendUint32(a.bytes, math.Float32bits(value))
}

// byPoint returns the finished attribute.
func (a *attribute) byPoint() Attribute {
	size := a.valueSize()
	finished := a.Attribute
	finished.Data = make([]byte, 0, size*len(a.group.valueOfPoint))
	for _, value := range a.group.valueOfPoint {
		finished.Data = append(finished.Data, a.bytes[int(value)*size:][:size]...)
	}
	return finished
}
