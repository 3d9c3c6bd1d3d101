package surface

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// halfEdge is one side of a face.
type halfEdge struct {
	// ends has the two welded vertices, the lower in the upper half, and so is the same for all faces at the edge.
	ends uint64
	face int32
	side int8
	// direction is 1 if the face runs from the lower vertex to the higher, and otherwise -1.
	direction int8
}

// connect makes the faces of indexed triangles, with their neighbours, and leaves out those that have no area.
func connect(vertices []mgl32.Vec3, indices []uint32) []face {
	faces, edges := listEdges(weld(vertices), indices)
	isFlat := make([]bool, len(faces))
	for i := range faces {
		isFlat[i] = hasNoArea(vertices, faces[i].corners)
	}
	pieces := newPieces(len(faces))
	var borders []int32 // a face at each edge that is not run along as often one way as the other
	for len(edges) > 0 {
		count, balance := 0, 0
		for ; count < len(edges) && edges[count].ends == edges[0].ends; count++ {
			balance += int(edges[count].direction)
			pieces.join(edges[0].face, edges[count].face)
		}
		if balance != 0 {
			borders = append(borders, edges[0].face)
		}
		// A face with no area still closes its piece, but is nobody's neighbour.
		pairUp(faces, slices.DeleteFunc(edges[:count], func(e halfEdge) bool { return isFlat[e.face] }))
		edges = edges[count:]
	}
	isOpen := make([]bool, len(faces))
	for _, at := range borders {
		isOpen[pieces.find(at)] = true
	}
	kept := faces[:0]
	for i, f := range faces {
		f.isClosed = !isOpen[pieces.find(int32(i))]
		if !isFlat[i] {
			kept = append(kept, f)
		}
	}
	return kept
}

// weld returns, for each vertex, the first that has its position.
func weld(vertices []mgl32.Vec3) []uint32 {
	first := make(map[mgl32.Vec3]uint32, len(vertices))
	welded := make([]uint32, len(vertices))
	for i, position := range vertices {
		index, isKnown := first[position]
		if !isKnown {
			index = uint32(i)
			first[position] = index
		}
		welded[i] = index
	}
	return welded
}

// listEdges returns the faces that have three different corners, and their sides, sorted by edge.
func listEdges(welded, indices []uint32) (faces []face, edges []halfEdge) {
	faces = make([]face, 0, len(indices)/3)
	edges = make([]halfEdge, 0, len(indices))
	for triangle := range slices.Chunk(indices, 3) {
		at := [3]uint32{welded[triangle[0]], welded[triangle[1]], welded[triangle[2]]}
		if at[0] == at[1] || at[1] == at[2] || at[2] == at[0] {
			continue
		}
		f := face{opposite: [3]int32{noVertex, noVertex, noVertex}}
		for side, from := range at {
			f.corners[side] = int32(triangle[side])
			to := at[(side+1)%3]
			edge := halfEdge{uint64(min(from, to))<<32 | uint64(max(from, to)), int32(len(faces)), int8(side), int8(cmp.Compare(to, from))}
			edges = append(edges, edge)
		}
		faces = append(faces, f)
	}
	slices.SortFunc(edges, func(a, b halfEdge) int { return cmp.Compare(a.ends, b.ends) })
	return faces, edges
}

// hasNoArea reports whether a triangle is no wider than the rounding of a float32 as large as its longest side.
func hasNoArea(vertices []mgl32.Vec3, corners [3]int32) bool {
	const rounding = 1e-7
	a, b, c := widen(vertices[corners[0]]), widen(vertices[corners[1]]), widen(vertices[corners[2]])
	longestSquared := max(b.Sub(a).LenSqr(), c.Sub(b).LenSqr(), a.Sub(c).LenSqr())
	return !(b.Sub(a).Cross(c.Sub(a)).Len() > rounding*longestSquared)
}

// pairUp makes neighbours of the faces at one edge, if there are two.
func pairUp(faces []face, edge []halfEdge) {
	if len(edge) != 2 {
		return
	}
	for i, own := range edge {
		other := edge[1-i]
		faces[own.face].opposite[own.side] = faces[other.face].corners[(other.side+2)%3]
	}
}

// pieces is a disjoint-set forest of the faces that edges join.
type pieces []int32

func newPieces(faces int) pieces {
	p := make(pieces, faces)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p pieces) find(face int32) int32 {
	for p[face] != face {
		p[face] = p[p[face]]
		face = p[face]
	}
	return face
}

func (p pieces) join(a, b int32) { p[p.find(b)] = p.find(a) }
