package draco

// vec3 is a vector on the grid of the quantized positions.
type vec3 struct{ x, y, z int64 }

func (a vec3) plus(b vec3) vec3   { return vec3{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vec3) minus(b vec3) vec3  { return vec3{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vec3) times(k int64) vec3 { return vec3{a.x * k, a.y * k, a.z * k} }
func (a vec3) dot(b vec3) int64   { return a.x*b.x + a.y*b.y + a.z*b.z }

// over divides, and rounds towards zero.
func (a vec3) over(k int64) vec3 { return vec3{a.x / k, a.y / k, a.z / k} }

func (a vec3) cross(b vec3) vec3 {
	return vec3{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x}
}

// manhattan returns the L1 norm, which is constant on an octahedron.
func (a vec3) manhattan() int64 { return abs(a.x) + abs(a.y) + abs(a.z) }

func abs[T int32 | int64 | float32](x T) T { return max(x, -x) }
