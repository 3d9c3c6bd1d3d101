package convex

import (
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

const (
	maxHullVertices = 128
	// gridSteps is the side of the grid that points are rounded to. Determinants of its points fit an int64, so the
	// test of which side of a plane a point lies on is exact, and coplanar points cannot tangle the hull.
	gridSteps = 1 << 20
	// hullTolerance is how far a point may lie outside the finished hull, in steps of the grid.
	hullTolerance = gridSteps / 1000
)

type gridPoint [3]int64

func (p gridPoint) sub(q gridPoint) gridPoint {
	return gridPoint{p[0] - q[0], p[1] - q[1], p[2] - q[2]}
}

func (p gridPoint) dot(q gridPoint) int64 { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] }

func (p gridPoint) cross(q gridPoint) gridPoint {
	return gridPoint{p[1]*q[2] - p[2]*q[1], p[2]*q[0] - p[0]*q[2], p[0]*q[1] - p[1]*q[0]}
}

func (p gridPoint) length() float64 {
	return linear.V(float64(p[0]), float64(p[1]), float64(p[2])).Len()
}

// facet is a triangle of a growing hull, with the points that are outside it and in no other's list.
type facet struct {
	corners [3]int
	normal  gridPoint
	outside []int
	// furthest is the one of them with the greatest distance.
	furthest int
	distance float64
}

type hullBuilder struct {
	points []gridPoint
	facets []*facet
}

// quickhull returns the triangles of a convex hull, as indices of points, or nil if the points lie in a plane (Barber,
// Dobkin and Huhdanpaa 1996). It always adds the point that is furthest outside, so that stopping early simplifies.
func quickhull(points []Vec) (triangles [][3]int) {
	b := hullBuilder{points: toGrid(points)}
	if !b.start() {
		return nil
	}
	for range maxHullVertices - 4 {
		worst := b.facets[0]
		for _, f := range b.facets {
			if f.distance > worst.distance {
				worst = f
			}
		}
		if worst.distance <= hullTolerance {
			break
		}
		b.add(worst.furthest)
	}
	for _, f := range b.facets {
		triangles = append(triangles, f.corners)
	}
	return triangles
}

// toGrid stretches the points' bounds over the grid. It returns nil if they have no thickness.
func toGrid(points []Vec) []gridPoint {
	const thinnest = 1e-6 // of the bounds' diagonal, which is what float32 vertices can tell from nothing
	if len(points) == 0 {
		return nil
	}
	bounds := linear.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		bounds = bounds.Union(&linear.Box{Min: p, Max: p})
	}
	size := bounds.Max.Sub(bounds.Min)
	if !(size.Least() > thinnest*size.Len()) {
		return nil
	}
	stretch := linear.V(gridSteps/size.X, gridSteps/size.Y, gridSteps/size.Z)
	grid := make([]gridPoint, len(points))
	for i, p := range points {
		at := p.Sub(bounds.Min).Times(stretch)
		grid[i] = gridPoint{int64(math.Round(at.X)), int64(math.Round(at.Y)), int64(math.Round(at.Z))}
	}
	return grid
}

// start makes a large tetrahedron, and reports whether there is one.
func (b *hullBuilder) start() bool {
	const flat = 16 // steps of the grid, which a tilted plane's rounded points can stray from it
	if b.points == nil {
		return false
	}
	first := b.best(func(p gridPoint) float64 { return p.length() })
	origin := b.points[first]
	second := b.best(func(p gridPoint) float64 { return p.sub(origin).length() })
	line := b.points[second].sub(origin)
	third := b.best(func(p gridPoint) float64 { return p.sub(origin).cross(line).length() })
	normal := line.cross(b.points[third].sub(origin))
	apex := b.best(func(p gridPoint) float64 { return math.Abs(float64(p.sub(origin).dot(normal))) })
	height := float64(b.points[apex].sub(origin).dot(normal))
	if math.Abs(height) <= flat*normal.length() {
		return false
	}
	if height > 0 {
		second, third = third, second
	}
	b.facets = []*facet{
		b.newFacet(first, second, third), b.newFacet(second, first, apex), b.newFacet(third, second, apex), b.newFacet(first, third, apex),
	}
	for point := range b.points {
		b.assign(point, b.facets)
	}
	return true
}

func (b *hullBuilder) best(score func(gridPoint) float64) (index int) {
	greatest := math.Inf(-1)
	for i, p := range b.points {
		found := score(p)
		if found > greatest {
			index, greatest = i, found
		}
	}
	return index
}

func (b *hullBuilder) newFacet(i, j, k int) *facet {
	return &facet{corners: [3]int{i, j, k}, normal: b.points[j].sub(b.points[i]).cross(b.points[k].sub(b.points[i]))}
}

// height is a point's distance above a facet, times the length of its normal.
func (b *hullBuilder) height(point int, f *facet) int64 {
	return b.points[point].sub(b.points[f.corners[0]]).dot(f.normal)
}

// assign gives a point to the facet that it is furthest above. One that is under them all is inside for good.
func (b *hullBuilder) assign(point int, facets []*facet) {
	var owner *facet
	distance := 0.0
	for _, f := range facets {
		height := b.height(point, f)
		if height > 0 && float64(height) > distance*f.normal.length() {
			owner, distance = f, float64(height)/f.normal.length()
		}
	}
	if owner == nil {
		return
	}
	owner.outside = append(owner.outside, point)
	if distance > owner.distance {
		owner.furthest, owner.distance = point, distance
	}
}

// add replaces the facets that a point can see with a cone from the point to their horizon.
func (b *hullBuilder) add(point int) {
	var edges [][2]int
	var orphans []int
	b.facets = slices.DeleteFunc(b.facets, func(f *facet) bool {
		if b.height(point, f) <= 0 {
			return false
		}
		c := f.corners
		edges = append(edges, [2]int{c[0], c[1]}, [2]int{c[1], c[2]}, [2]int{c[2], c[0]})
		orphans = append(orphans, f.outside...)
		return true
	})
	kept := len(b.facets)
	for _, edge := range edges {
		if !slices.Contains(edges, [2]int{edge[1], edge[0]}) {
			b.facets = append(b.facets, b.newFacet(edge[0], edge[1], point))
		}
	}
	for _, orphan := range orphans {
		b.assign(orphan, b.facets[kept:])
	}
}
