package convex

import "slices"

// mostExpansions bounds the vertices that expand adds to its first four.
const mostExpansions = 32

// innerPolytope lies within the Minkowski difference a - b, and has its vertices on that set's surface.
type innerPolytope struct {
	vertices    [4 + mostExpansions]Vec
	faces       [4 + 2*mostExpansions]innerFace
	vertexCount uint8
	faceCount   int
}

type innerFace struct {
	corners [3]uint8
	normal  Vec
	// distance is that of its plane from the origin, and negative if the origin lies outside.
	distance float64
}

// expand searches all directions for a better axis, and stops at the first whose gap is greater than enough.
//
// This is the expanding polytope algorithm (van den Bergen 2001), which pushes out the face that is nearest the origin
// until it lies on the surface. Its distances are signed, so it can start from any tetrahedron: one that does not hold
// the origin grows towards it, and ends with a separating axis if the shapes are apart.
func expand(a, b *Shape, best Axis, enough float64) Axis {
	support := func(direction Vec) Vec { return a.support(direction).Sub(b.support(direction.Neg())) }
	var p innerPolytope
	if !p.start(support, best.Normal) {
		return best
	}
	rounding := a.rounding() + b.rounding()
	tolerance := 1e-3 * b.InnerRadius()
	for range mostExpansions {
		face := p.nearestFace()
		vertex := support(face.normal)
		depth := vertex.Dot(face.normal)
		if -depth-rounding > best.Gap {
			best = Axis{Normal: face.normal, Gap: -depth - rounding}
		}
		if best.Gap > enough || depth-face.distance < tolerance || !p.add(vertex) {
			break
		}
	}
	return best
}

// start makes a tetrahedron, and reports whether the set has the volume for one.
func (p *innerPolytope) start(support func(Vec) Vec, direction Vec) bool {
	// eitherWay returns the point of the set that is furthest from a plane through the first vertex.
	eitherWay := func(normal Vec) Vec {
		above, below := support(normal), support(normal.Neg())
		if above.Add(below).Dot(normal) < 2*p.vertices[0].Dot(normal) {
			return below
		}
		return above
	}
	v := &p.vertices
	v[0], v[1] = support(direction), support(direction.Neg())
	line := v[1].Sub(v[0])
	across, _ := line.Unit().Tangents()
	v[2] = eitherWay(across)
	normal := line.Cross(v[2].Sub(v[0])).Unit()
	v[3] = eitherWay(normal)
	height := v[3].Sub(v[0]).Dot(normal)
	if height*height <= 1e-18*line.LenSqr() {
		return false
	}
	if height > 0 {
		v[1], v[2] = v[2], v[1]
	}
	p.vertexCount = 4
	return p.addFace(0, 1, 2) && p.addFace(1, 0, 3) && p.addFace(2, 1, 3) && p.addFace(0, 2, 3)
}

// addFace reports false if rounding has spoilt the polytope.
func (p *innerPolytope) addFace(i, j, k uint8) bool {
	normal := p.vertices[j].Sub(p.vertices[i]).Cross(p.vertices[k].Sub(p.vertices[i])).Unit()
	if p.faceCount == len(p.faces) || normal == (Vec{}) {
		return false
	}
	p.faces[p.faceCount] = innerFace{[3]uint8{i, j, k}, normal, normal.Dot(p.vertices[i])}
	p.faceCount++
	return true
}

func (p *innerPolytope) nearestFace() innerFace {
	nearest := &p.faces[0]
	for i := range p.faces[:p.faceCount] {
		if p.faces[i].distance < nearest.distance {
			nearest = &p.faces[i]
		}
	}
	return *nearest
}

// add replaces the faces that a vertex can see with a cone from it to their horizon. It reports false as addFace does.
func (p *innerPolytope) add(vertex Vec) bool {
	var room [3 * len(p.faces)][2]uint8
	horizon := room[:0]
	inPlane := 1e-10 * vertex.Len()
	for i := p.faceCount - 1; i >= 0; i-- {
		face := p.faces[i]
		if vertex.Dot(face.normal)-face.distance <= inPlane {
			continue
		}
		p.faceCount--
		p.faces[i] = p.faces[p.faceCount]
		for corner, from := range face.corners {
			to := face.corners[(corner+1)%3]
			twin := slices.Index(horizon, [2]uint8{to, from})
			if twin >= 0 {
				horizon = slices.Delete(horizon, twin, twin+1)
			} else {
				horizon = append(horizon, [2]uint8{from, to})
			}
		}
	}
	apex := p.vertexCount
	p.vertices[apex] = vertex
	p.vertexCount++
	for _, edge := range horizon {
		if !p.addFace(edge[0], edge[1], apex) {
			return false
		}
	}
	return len(horizon) > 0
}
