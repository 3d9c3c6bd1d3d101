// Package draco decodes triangle meshes in version 2.2 of the Draco bitstream, which is what glTF's
// KHR_draco_mesh_compression holds. It follows the Draco Bitstream Specification.
//
// A stream has the triangles first, as a plain list or coded by Edgebreaker. Then come the attributes, each as
// entropy-coded corrections to values that are predicted from those before.
//
// As in the specification, a vertex is a place in the connectivity, and a point is a set of attribute values, which
// is what a graphics API calls a vertex. A vertex on a UV seam has several points.
package draco

import (
	"errors"
	"fmt"
	"math"
)

// Mesh is a decoded list of triangles.
type Mesh struct {
	Indices    []uint32 // each is less than Points
	Points     int
	Attributes []Attribute
}

// Attribute has a value for each point of a mesh.
type Attribute struct {
	ID         uint32 // by which a glTF file names it
	Type       Type
	Components int
	Normalized bool
	Data       []byte // packed, and little-endian
}

// Type is how one component of an attribute is stored.
type Type uint8

// The values of [Type], numbered as in the stream.
const (
	Int8 Type = 1 + iota
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Int64
	Uint64
	Float32
	Float64
	Bool
)

var typeSizes = [...]int{Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Int64: 8, Uint64: 8, Float32: 4, Float64: 8, Bool: 1}

// Limits are the most that a stream may hold. A few bytes can describe a mesh of any size, so each count is checked
// before memory is taken for it.
type Limits struct {
	Triangles, Points int
	Attributes        int
	Components        int // of all the attributes of one point
}

// The header's values.
const (
	magic             = "DRACO"
	triangleMesh      = 1
	sequentialMethod  = 0
	edgebreakerMethod = 1
	hasMetadata       = 1 << 15
)

// connectivity is the triangles of a mesh, without their attributes.
type connectivity struct {
	indices []uint32 // the point at each corner
	points  int
	// These are nil unless Edgebreaker coded the mesh. The second has the first, cut along each attribute's seams.
	table     *cornerTable
	cutTables []*cornerTable
}

// Decode reads a mesh. Bytes after its end are ignored, as files pad it.
func Decode(data []byte, limits Limits) (*Mesh, error) {
	const mostTriangles = math.MaxInt32 / 3 // corners are numbered in 32 bits
	limits.Triangles = min(limits.Triangles, mostTriangles)
	s := &stream{data: data}
	method := s.header()
	if s.err != nil {
		return nil, s.err
	}
	read := readSequential
	if method == edgebreakerMethod {
		read = readEdgebreaker
	}
	triangles := read(s, limits)
	if s.err != nil {
		return nil, fmt.Errorf("its triangles: %w", s.err)
	}
	attributes := readAttributes(s, triangles, limits)
	if s.err != nil {
		return nil, fmt.Errorf("its attributes: %w", s.err)
	}
	return &Mesh{Indices: triangles.indices, Points: triangles.points, Attributes: attributes}, nil
}

// header reads all that comes before the triangles, and returns how those are coded.
func (s *stream) header() (method uint8) {
	if string(s.bytes(len(magic))) != magic {
		s.fail(errors.New("it is not Draco data"))
	}
	major, minor := s.uint8(), s.uint8()
	geometry := s.uint8()
	method = s.uint8()
	flags := s.uint(2)
	switch {
	case geometry != triangleMesh:
		s.fail(errors.New("it is a point cloud, and glTF allows Draco for triangles only; export it uncompressed"))
	case major != 2 || minor != 2:
		s.fail(fmt.Errorf("its bitstream is version %d.%d, and glTF requires 2.2; compress it again", major, minor))
	case method != sequentialMethod && method != edgebreakerMethod:
		s.corrupt("encoding method %d is unknown", method)
	case flags&hasMetadata != 0:
		s.skipMetadata()
	}
	return method
}

// skipMetadata passes over a tree of named values for some of the attributes, and one for the mesh.
func (s *stream) skipMetadata() {
	for left := s.varint(); left > 0 && s.err == nil; left-- {
		s.varint() // the attribute's ID
		s.skipTree()
	}
	s.skipTree()
}

func (s *stream) skipTree() {
	for nodesLeft := s.skipNode(); nodesLeft > 0 && s.err == nil; nodesLeft-- {
		s.skipName()
		nodesLeft += s.skipNode()
	}
}

func (s *stream) skipNode() (children int64) {
	for left := s.varint(); left > 0 && s.err == nil; left-- {
		s.skipName()
		s.block()
	}
	return int64(s.varint())
}

func (s *stream) skipName() { s.bytes(int(s.uint8())) }
