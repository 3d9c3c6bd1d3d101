package draco

import (
	"math"
	"math/bits"
)

// octahedron maps directions to a square of integers, from 0 to twice the radius (Meyer and others 2010). The half
// with positive X is the diamond in the middle, and the other half is folded out into the corners.
type octahedron struct{ radius int32 }

func newOctahedron(s *stream, bits int) octahedron {
	if bits < 2 || bits > 30 {
		s.corrupt("normals are quantized to %d bits", bits)
		return octahedron{1}
	}
	return octahedron{1<<(bits-1) - 1}
}

// readOctahedron reads the parameters of the octahedron transform.
func readOctahedron(s *stream) octahedron {
	period := s.uint(4)
	s.int32() // the radius, which follows from the period
	return newOctahedron(s, bits.Len32(period))
}

// unitVector returns the direction of a place in the square. Each product is rounded by itself, so that every
// machine gives the same bits.
func (o octahedron) unitVector(s, t int32) [3]float32 {
	scale := 1 / float32(o.radius)
	y := float32(float32(s)*scale) - 1
	z := float32(float32(t)*scale) - 1
	x := 1 - abs(y) - abs(z)
	if x < 0 {
		y = towardsZero(y, -x)
		z = towardsZero(z, -x)
	}
	lengthSquared := float32(x*x) + float32(y*y) + float32(z*z)
	inverse := 1 / float32(math.Sqrt(float64(lengthSquared)))
	return [3]float32{x * inverse, y * inverse, z * inverse}
}

func towardsZero(value, by float32) float32 {
	if value < 0 {
		return value + by
	}
	return value - by
}

// project scales a vector onto the octahedron. Z takes up the rounding.
func (o octahedron) project(v vec3) vec3 {
	const longest = 1 << 29
	if length := v.manhattan(); length > longest {
		v = v.over(length / longest)
	}
	radius := int64(o.radius)
	if v.manhattan() == 0 {
		return vec3{x: radius}
	}
	on := v.times(radius).over(v.manhattan())
	on.z = radius - abs(on.x) - abs(on.y)
	if v.z < 0 {
		on.z = -on.z
	}
	return on
}

// place returns where a vector on the octahedron lies in the square.
func (o octahedron) place(v vec3) (s, t int32) {
	y, z := int32(v.y), int32(v.z)
	side := 2 * o.radius
	if v.x >= 0 {
		s, t = o.radius+y, o.radius+z
	} else {
		s, t = abs(z), abs(y)
		if y >= 0 {
			s = side - s
		}
		if z >= 0 {
			t = side - t
		}
	}
	// The four corners are one direction, and the halves of each side mirror each other. One of each stands for all.
	switch {
	case (s == 0 || s == side) && (t == 0 || t == side):
		return side, side
	case s == 0 && t > o.radius, s == side && t < o.radius:
		return s, side - t
	case t == 0 && s > o.radius, t == side && s < o.radius:
		return side - s, t
	}
	return s, t
}

// correct adds a correction to a guess. The encoder measured it with the square folded and turned so that the guess
// lay in the diamond's lower left quarter, where corrections are most alike.
func (o octahedron) correct(value, guess []int32) {
	s, t := guess[0]-o.radius, guess[1]-o.radius
	isOutside := abs(s)+abs(t) > o.radius
	if isOutside {
		s, t = o.fold(s, t)
	}
	turns := 0
	for ; turns < 4 && (s >= 0 || t > 0); turns++ { // the centre goes all the way round
		s, t = t, -s
	}
	s, t = o.wrap(s+value[0]), o.wrap(t+value[1])
	for range turns {
		s, t = -t, s
	}
	if isOutside {
		s, t = o.fold(s, t)
	}
	value[0], value[1] = s+o.radius, t+o.radius
}

// fold reflects a place, measured from the centre, in the nearest side of the diamond.
func (o octahedron) fold(s, t int32) (int32, int32) {
	switch {
	case s >= 0 && t >= 0:
		return o.radius - t, o.radius - s
	case s <= 0 && t <= 0:
		return -o.radius - t, -o.radius - s
	case s > 0:
		return t + o.radius, s - o.radius
	}
	return t - o.radius, s + o.radius
}

func (o octahedron) wrap(x int32) int32 {
	period := 2*o.radius + 1
	switch {
	case x > o.radius:
		return x - period
	case x < -o.radius:
		return x + period
	}
	return x
}

// readNormalPredictor returns nil if the scheme is unknown or lacks what it needs. The geometric scheme guesses the
// area-weighted mean of the normals of the triangles around a vertex, or its opposite if a flag says so.
func readNormalPredictor(s *stream, scheme int8, mesh surface, square octahedron) predictor {
	if scheme == difference {
		return predictNothing
	}
	if scheme != geometricNormal || !mesh.hasPositions() {
		return nil
	}
	isFlipped := s.flags()
	sums := make([]vec3, len(mesh.corners))
	for first := corner(0); int(first) < len(mesh.vertex); first += 3 {
		origin := mesh.positionAt(first)
		normal := mesh.positionAt(first + 1).minus(origin).cross(mesh.positionAt(first + 2).minus(origin))
		for c := first; c < first+3; c++ {
			sum := &sums[mesh.valueAt(c)]
			*sum = sum.plus(normal)
		}
	}
	return func(i int, guess []int32) bool {
		normal := square.project(sums[i])
		if isFlipped.next() {
			normal = normal.times(-1)
		}
		guess[0], guess[1] = square.place(normal)
		return true
	}
}
