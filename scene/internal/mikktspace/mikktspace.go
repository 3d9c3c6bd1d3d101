// Package mikktspace makes the tangents against which normal maps are baked, and which glTF asks for where a mesh has
// none. The method is from Morten Mikkelsen's thesis, Simulation of Wrinkled Surfaces Revisited (2008).
//
// Triangles share a tangent at a vertex if they are joined by edges around it and are mirrored alike in the texture.
// The tangent is the mean of theirs, weighted by their angles there. So it does not depend on how the vertices are
// numbered or shared, or on how finely a flat face is divided.
package mikktspace

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// Mesh is a list of triangles. V runs down the image, as in glTF.
type Mesh struct {
	Indices            []uint32
	Positions, Normals []mgl32.Vec3
	UVs                []mgl32.Vec2
}

// Tangents returns a tangent for each index. It points along +U, and W × cross(normal, tangent) points up the image.
// It is zero where the UVs give no direction.
func Tangents(mesh Mesh) []mgl32.Vec4 {
	g := generator{Mesh: mesh, tangents: make([]mgl32.Vec4, len(mesh.Indices))}
	g.weld()
	g.measureFaces()
	g.pairEdges()
	g.isGrouped = make([]bool, len(mesh.Indices))
	for corner := range mesh.Indices {
		if !g.isGrouped[corner] && g.faces[corner/3].hasTangent {
			g.average(g.gather(corner))
		}
	}
	g.fillDegenerate()
	return g.tangents
}

type generator struct {
	Mesh
	faces []face
	// These have an element for each corner. A corner's edge is the one that leaves it, counter-clockwise.
	welded    []uint32 // the first vertex that is the same as the corner's
	twin      []int32  // the corner whose edge is this one's, reversed, or -1
	isGrouped []bool
	tangents  []mgl32.Vec4

	group []int // scratch space
}

type face struct {
	tangent      vec
	handedness   float32 // 1 or -1; 0 until a face with no tangent takes that of a neighbour
	hasTangent   bool
	isDegenerate bool // two of its corners are in one place
}

func next(corner int) int     { return corner - corner%3 + (corner+1)%3 }
func previous(corner int) int { return corner - corner%3 + (corner+2)%3 }

func (g *generator) position(corner int) vec { return widen(g.Positions[g.Indices[corner]]) }

// weld finds the vertices that have the same position, normal and UV.
func (g *generator) weld() {
	firsts := make(map[[8]uint32]uint32, len(g.Positions))
	same := make([]uint32, len(g.Positions))
	for i, p := range g.Positions {
		n, uv := g.Normals[i], g.UVs[i]
		var key [8]uint32
		for k, value := range [...]float32{p[0], p[1], p[2], n[0], n[1], n[2], uv[0], uv[1]} {
			if value != 0 { // or -0
				key[k] = math.Float32bits(value)
			}
		}
		first, found := firsts[key]
		if !found {
			first = uint32(i)
			firsts[key] = first
		}
		same[i] = first
	}
	g.welded = make([]uint32, len(g.Indices))
	for corner, index := range g.Indices {
		g.welded[corner] = same[index]
	}
}

// measureFaces finds the direction in which U grows on each triangle, and whether the texture is mirrored on it.
func (g *generator) measureFaces() {
	g.faces = make([]face, len(g.Indices)/3)
	for i := range g.faces {
		a, b, c := g.position(3*i), g.position(3*i+1), g.position(3*i+2)
		if a == b || b == c || c == a {
			g.faces[i].isDegenerate = true
			continue
		}
		uv := g.UVs[g.Indices[3*i]]
		toB, toC := g.UVs[g.Indices[3*i+1]].Sub(uv), g.UVs[g.Indices[3*i+2]].Sub(uv)
		area := float32(toB[0]*toC[1]) - float32(toB[1]*toC[0]) // unfused, so that UVs in a line give 0
		ab, ac := b.sub(a), c.sub(a)
		alongU := ab.mul(float64(toC[1])).sub(ac.mul(float64(toB[1])))
		alongV := ac.mul(float64(toB[0])).sub(ab.mul(float64(toC[0])))
		if area != 0 && alongU != (vec{}) && alongV != (vec{}) {
			sign := math.Copysign(1, float64(area))
			g.faces[i] = face{tangent: alongU.mul(sign), handedness: float32(-sign), hasTangent: true}
		}
	}
}

// pairEdges finds each edge's twin. Where more than two triangles share an edge, they pair off in their order.
func (g *generator) pairEdges() {
	type edge struct {
		higher uint32 // of its two vertices
		corner int32
	}
	// A counting sort puts the edges of each lower vertex together.
	lower := func(corner int) uint32 { return min(g.welded[corner], g.welded[next(corner)]) }
	starts := make([]int, len(g.Positions)+1)
	for corner := range g.welded {
		starts[lower(corner)]++
	}
	for i := range g.Positions {
		starts[i+1] += starts[i]
	}
	edges := make([]edge, len(g.welded))
	for corner := range g.welded {
		starts[lower(corner)]--
		edges[starts[lower(corner)]] = edge{max(g.welded[corner], g.welded[next(corner)]), int32(corner)}
	}

	g.twin = slices.Repeat([]int32{-1}, len(g.welded))
	var waiting []edge // waiting[paired:] join the same two vertices, and all run one way
	for vertex := range g.Positions {
		around := edges[starts[vertex]:starts[vertex+1]]
		slices.SortFunc(around, func(a, b edge) int { return cmp.Or(cmp.Compare(a.higher, b.higher), cmp.Compare(a.corner, b.corner)) })
		paired := len(waiting)
		for _, e := range around {
			switch {
			case g.faces[e.corner/3].isDegenerate:
			case paired == len(waiting) || waiting[paired].higher != e.higher:
				waiting, paired = append(waiting[:0], e), 0
			case g.welded[waiting[paired].corner] == g.welded[e.corner]:
				waiting = append(waiting, e)
			default:
				g.twin[e.corner], g.twin[waiting[paired].corner] = waiting[paired].corner, e.corner
				paired++
			}
		}
	}
}

// gather returns the corners that share a tangent with one, by going round its vertex each way.
func (g *generator) gather(start int) []int {
	handedness := g.faces[start/3].handedness
	g.group = g.group[:0]
	join := func(corner int) bool {
		f := &g.faces[corner/3]
		if g.isGrouped[corner] || f.handedness == -handedness {
			return false
		}
		f.handedness = handedness
		g.isGrouped[corner] = true
		g.group = append(g.group, corner)
		return true
	}
	join(start)
	for twin := int(g.twin[start]); twin >= 0 && join(next(twin)); {
		twin = int(g.twin[next(twin)])
	}
	for twin := int(g.twin[previous(start)]); twin >= 0 && join(twin); {
		twin = int(g.twin[previous(twin)])
	}
	return g.group
}

// average gives a group its tangent. Directions and angles are taken in the plane across the vertex's normal.
func (g *generator) average(group []int) {
	normal := widen(g.Normals[g.Indices[group[0]]]).unit()
	origin := g.position(group[0])
	var sum vec
	for _, corner := range group {
		first := g.position(next(corner)).sub(origin).across(normal).unit()
		second := g.position(previous(corner)).sub(origin).across(normal).unit()
		angle := math.Acos(min(max(first.dot(second), -1), 1))
		sum = sum.add(g.faces[corner/3].tangent.across(normal).unit().mul(angle))
	}
	mean := sum.unit()
	if mean == (vec{}) {
		return
	}
	for _, corner := range group {
		g.tangents[corner] = mgl32.Vec4{float32(mean.x), float32(mean.y), float32(mean.z), g.faces[corner/3].handedness}
	}
}

// fillDegenerate gives each corner of a degenerate triangle the tangent of the first sound one at its vertex.
func (g *generator) fillDegenerate() {
	atVertex := make([]mgl32.Vec4, len(g.Positions))
	for corner, vertex := range slices.Backward(g.welded) {
		if !g.faces[corner/3].isDegenerate {
			atVertex[vertex] = g.tangents[corner]
		}
	}
	for corner, vertex := range g.welded {
		if g.faces[corner/3].isDegenerate {
			g.tangents[corner] = atVertex[vertex]
		}
	}
}
