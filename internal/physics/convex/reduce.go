package convex

import "math"

// MaxPoints is the most that a manifold keeps. Four are enough to hold a face steady.
const MaxPoints = 4

// Reduce picks the points that best stand for a contact, and moves them to the front: the deepest, the furthest from
// it, the furthest from the line between those, and the furthest outside their triangle. Points that nearly touch are
// preferred, and near copies are dropped. The size is the smaller shape's inner radius.
func Reduce(points []Point, normal Vec, size float64) []Point {
	if len(points) < 2 {
		return points
	}
	// The choice must not change from tick to tick as a face settles, or the face would rock for ever. So gaps that
	// differ by less than level count as equal, and a lean to one side decides between equals.
	level := min(max(0.01*size, 0.001), 0.1*size)
	origin, extent, leastGap := points[0].Position, size, points[0].Gap
	for i := range points {
		extent = max(extent, points[i].Position.Sub(origin).Len())
		leastGap = min(leastGap, points[i].Gap)
	}
	u, v := normal.Tangents()
	leanDirection := u.AddScaled(v, 0.37).Scale(1 / extent)
	lean := func(p *Point) float64 { return p.Position.Sub(origin).Dot(leanDirection) }
	height := func(p *Point) float64 { return max((p.Gap-leastGap)/level-1, 0) }
	promote(points, math.Inf(-1), func(p *Point) float64 { return lean(p) - height(p) })
	first := points[0].Position

	weigh := func(p *Point, distance float64) float64 {
		if distance < 0.01*size {
			return 0
		}
		return distance * (1 + 0.01*lean(p)) / (1 + height(p)/2)
	}
	fromFirst := func(p *Point) float64 { return weigh(p, p.Position.Sub(first).Reject(normal).Len()) }
	if !promote(points[1:], 0, fromFirst) {
		return points[:1]
	}
	second := points[1].Position

	across := normal.Cross(second.Sub(first)).Unit()
	fromLine := func(p *Point) float64 { return weigh(p, math.Abs(p.Position.Sub(first).Dot(across))) }
	if !promote(points[2:], 0, fromLine) {
		return points[:2]
	}
	third := points[2].Position

	winding := normal.Scale(math.Copysign(1, third.Sub(first).Dot(across)))
	out1 := second.Sub(first).Cross(winding).Unit()
	out2 := third.Sub(second).Cross(winding).Unit()
	out3 := first.Sub(third).Cross(winding).Unit()
	fromTriangle := func(p *Point) float64 {
		at := p.Position
		return weigh(p, max(at.Sub(first).Dot(out1), at.Sub(second).Dot(out2), at.Sub(third).Dot(out3)))
	}
	if !promote(points[3:], 0, fromTriangle) {
		return points[:3]
	}
	return points[:MaxPoints]
}

// promote moves the point with the best score to the front, and reports whether any scored above the least.
func promote(points []Point, least float64, score func(*Point) float64) bool {
	best := -1
	for i := range points {
		found := score(&points[i])
		if found > least {
			best, least = i, found
		}
	}
	if best < 0 {
		return false
	}
	points[0], points[best] = points[best], points[0]
	return true
}
