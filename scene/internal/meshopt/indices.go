package meshopt

import (
	"encoding/binary"
	"errors"
)

// The first bytes of the two kinds of index data.
const trianglesV1, indicesV1 = 0xe1, 0xd1

func appendIndex(out []byte, index uint32, stride int) []byte {
	if stride == 2 {
		return binary.LittleEndian.AppendUint16(out, uint16(index))
	}
	return binary.LittleEndian.AppendUint32(out, index)
}

// decodeIndices reads indices of any topology. Each is a step from one of two baselines, which its low bit picks.
func decodeIndices(data []byte, count, stride int) ([]byte, error) {
	const padding = 4
	if err := checkHeader(data, indicesV1); err != nil {
		return nil, err
	}
	if len(data) < 1+count+padding {
		return nil, errTruncated
	}
	s := &stream{data: data[1 : len(data)-padding]}
	out := make([]byte, 0, count*stride)
	var baselines [2]uint32
	for range count {
		code := s.varint()
		baselines[code&1] += unzigzag(code >> 1)
		out = appendIndex(out, baselines[code&1], stride)
	}
	if err := s.end(); err != nil {
		return nil, err
	}
	return out, nil
}

// decodeTriangles reads a byte of code for each triangle, the extra data that some need, and a table of common codes.
func decodeTriangles(data []byte, count, stride int) ([]byte, error) {
	const tableSize = 16
	if err := checkHeader(data, trianglesV1); err != nil {
		return nil, err
	}
	extraStart, tableStart := 1+count/3, len(data)-tableSize
	if tableStart < extraStart {
		return nil, errTruncated
	}
	d := triangleDecoder{stream: stream{data: data[extraStart:tableStart]}, table: data[tableStart:]}
	out := make([]byte, 0, count*stride)
	for _, code := range data[1:extraStart] {
		for _, index := range d.triangle(code) {
			out = appendIndex(out, index, stride)
		}
	}
	if err := d.end(); err != nil {
		return nil, err
	}
	return out, nil
}

// fifo remembers the last 16 things that were pushed.
type fifo[T uint32 | [2]uint32] struct {
	items  [16]T
	pushed int
}

func (f *fifo[T]) push(item T) {
	f.items[f.pushed%len(f.items)] = item
	f.pushed++
}

var errNotPushed = errors.New("the data is corrupt: a triangle refers to one before the first")

// recall returns an item by its age, which is 0 for the newest.
func (f *fifo[T]) recall(age byte, s *stream) (item T) {
	if int(age) >= f.pushed {
		s.fail(errNotPushed)
		return item
	}
	return f.items[(f.pushed-1-int(age))%len(f.items)]
}

// triangleDecoder builds triangles from recent edges and vertices, as a GPU's vertex cache would have them.
type triangleDecoder struct {
	stream
	table    []byte
	edges    fifo[[2]uint32]
	vertices fifo[uint32]
	unused   uint32 // the next vertex, if they are numbered in order of first use
	last     uint32 // the last index that was spelt out
}

// Half a byte says where a vertex comes from. The values that are not named here are places in the FIFO.
const (
	nextUnused = 0
	beforeLast = 13 // only beside a recent edge
	afterLast  = 14 // likewise
	speltOut   = 15
)

func (d *triangleDecoder) triangle(code byte) (corners [3]uint32) {
	const noEdge = 15
	if edgeAge := code >> 4; edgeAge != noEdge {
		edge := d.edges.recall(edgeAge, &d.stream)
		corners = [3]uint32{edge[0], edge[1], d.tip(code & 15)}
	} else {
		corners = d.separateTriangle(code & 15)
		d.edges.push([2]uint32{corners[1], corners[0]})
	}
	d.edges.push([2]uint32{corners[2], corners[1]})
	d.edges.push([2]uint32{corners[0], corners[2]})
	return corners
}

// tip returns the vertex that makes a triangle of a recent edge.
func (d *triangleDecoder) tip(source byte) (vertex uint32) {
	switch source {
	case nextUnused, speltOut:
		vertex = d.freshVertex(source)
	case beforeLast:
		d.last--
		vertex = d.last
	case afterLast:
		d.last++
		vertex = d.last
	default:
		return d.vertices.recall(source, &d.stream)
	}
	d.vertices.push(vertex)
	return vertex
}

// separateTriangle decodes a triangle that shares no recent edge. The sources of its second and third vertices are in
// the table or, for the last two codes, in the extra data.
func (d *triangleDecoder) separateTriangle(code byte) (corners [3]uint32) {
	const firstUntabled = 14
	pair := d.table[code]
	if code >= firstUntabled {
		pair = d.byte()
		if pair == 0 { // the numbering starts again, where meshes were concatenated
			d.unused = 0
		}
	}
	sources := [3]byte{nextUnused, pair >> 4, pair & 15}
	if code == speltOut {
		sources[0] = speltOut
	}
	// Ages count from before this triangle.
	recent := d.vertices
	for i, source := range sources {
		if source == nextUnused || source == speltOut {
			corners[i] = d.freshVertex(source)
			d.vertices.push(corners[i])
		} else {
			corners[i] = recent.recall(source-1, &d.stream)
		}
	}
	return corners
}

func (d *triangleDecoder) freshVertex(source byte) uint32 {
	if source == speltOut {
		d.last += unzigzag(d.varint())
		return d.last
	}
	d.unused++
	return d.unused - 1
}
