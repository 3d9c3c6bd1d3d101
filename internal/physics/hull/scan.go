package hull

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

type triangle [3]mgl64.Vec3

// trianglesOf returns a model's triangles, scaled so that their bounds run from 0 to 1, and those bounds.
func trianglesOf(model *scene.Model) (triangles []triangle, bounds scene.Bounds) {
	pose := scene.NewPose(model)
	bounds = scene.EmptyBounds()
	for node := range model.Nodes {
		for _, mesh := range model.Nodes[node].Meshes {
			if mesh.Topology != scene.Triangles {
				continue
			}
			for i := 0; i < len(mesh.Indices); i += 3 {
				var t triangle
				for corner := range t {
					p := pose.Position(node, mesh, int(mesh.Indices[i+corner]))
					t[corner] = mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}
					bounds = bounds.Union(scene.Bounds{Min: t[corner], Max: t[corner]})
				}
				triangles = append(triangles, t)
			}
		}
	}
	if size := bounds.Size(); bounds.Empty() || !(size.Len() < math.MaxFloat32) {
		return nil, scene.Bounds{}
	}
	for i := range triangles {
		for corner := range 3 {
			for axis, size := range bounds.Size() {
				if size > 0 {
					triangles[i][corner][axis] = (triangles[i][corner][axis] - bounds.Min[axis]) / size
				} else {
					triangles[i][corner][axis] = 0
				}
			}
		}
	}
	return triangles, bounds
}

// span is where a ray first and last meets the model, from 0 to 1 through its bounds. On a miss, first > last.
type span struct{ first, last float64 }

// scan is a square grid of parallel rays along one axis: an orthographic depth map of the nearest and furthest hits.
type scan struct {
	axis, across, down, size int
	spans                    []span
}

func newScan(triangles []triangle, axis, size int) scan {
	s := scan{axis, (axis + 1) % 3, (axis + 2) % 3, size, make([]span, size*size)}
	for i := range s.spans {
		s.spans[i] = span{math.Inf(1), math.Inf(-1)}
	}
	for i := range triangles {
		s.add(&triangles[i])
	}
	return s
}

// add rasterises a triangle: it tests each ray within its bounds by barycentric coordinates.
func (s *scan) add(t *triangle) {
	u := s.across
	v := s.down
	size := float64(s.size)
	second, third := t[1].Sub(t[0]), t[2].Sub(t[0])
	area := second[u]*third[v] - second[v]*third[u]
	if math.Abs(area) < 1e-14 { // edge on
		return
	}
	rays := func(axis int) (first, last int) {
		low := min(t[0][axis], t[1][axis], t[2][axis])
		high := max(t[0][axis], t[1][axis], t[2][axis])
		return int(size * low), min(int(size*high), s.size-1)
	}
	const slack = 1e-9 // so that no ray slips between two triangles
	for row, lastRow := rays(v); row <= lastRow; row++ {
		for column, lastColumn := rays(u); column <= lastColumn; column++ {
			x := (float64(column)+0.5)/size - t[0][u]
			y := (float64(row)+0.5)/size - t[0][v]
			a := (x*third[v] - y*third[u]) / area
			b := (y*second[u] - x*second[v]) / area
			if a >= -slack && b >= -slack && a+b <= 1+slack {
				hit := t[0][s.axis] + a*second[s.axis] + b*third[s.axis]
				ray := &s.spans[row*s.size+column]
				ray.first = min(ray.first, hit)
				ray.last = max(ray.last, hit)
			}
		}
	}
}

// through returns the span of the ray that passes through a voxel.
func (s *scan) through(sample [3]int) span { return s.spans[sample[s.down]*s.size+sample[s.across]] }

// walls counts the directions along the axis in which a sample meets the model.
func (s *scan) walls(sample [3]int) (count int) {
	ray := s.through(sample)
	position := (float64(sample[s.axis]) + 0.5) / float64(s.size)
	if ray.first < position {
		count++
	}
	if ray.last > position {
		count++
	}
	return count
}

// eachHit visits the first and the last point at which each ray meets the model, as shares of its bounds.
func (s *scan) eachHit(visit func(mgl64.Vec3)) {
	for i, ray := range s.spans {
		if ray.first > ray.last {
			continue
		}
		var point mgl64.Vec3
		point[s.across] = (float64(i%s.size) + 0.5) / float64(s.size)
		point[s.down] = (float64(i/s.size) + 0.5) / float64(s.size)
		point[s.axis] = ray.first
		visit(point)
		if ray.last-ray.first > 1e-6 { // nearer than that, it is one surface, or its two sides
			point[s.axis] = ray.last
			visit(point)
		}
	}
}
