// Package hull finds the space from which a model keeps water out.
//
// A point is inside if, of the six directions along the model's axes, at least five meet the model.
// That needs no closed mesh and no winding: an open boat is full up to its gunwale, a car needs no
// floor, and the hole of a ring stays empty.
package hull

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

const (
	samples = 64 // along each side of the bounds
	cells   = 8  // along each side of the bounds
	// leastWalls is how many of the six directions must meet the model from a point that is inside.
	leastWalls = 5
	// A model is an open boat if more than one part in this many of its inside has no deck over it.
	hollowParts = 50
	// FloorSize is the side of a Hull's Floor.
	FloorSize = 128
)

// Hull is a model's inside, at rest and in the model's space.
type Hull struct {
	Bounds scene.Bounds
	Cells  []Cell
	// Whole stands for all the cells together. With no volume, it has the place and size of the bounds.
	Whole Cell
	// Floor, if the model is open at the top, is the height of its underside, in rows along z. It and
	// Rim, the height up to which it is hollow, are shares of the bounds; Floor's are out of 65535.
	Floor []uint16
	Rim   float64

	patches []patch
	// greatestHalf is the greatest Half of any cell, along each axis.
	greatestHalf mgl64.Vec3
}

// Cell is a part of a hull. Half is the half extent of the box that has the same variance along each axis.
type Cell struct {
	Centre, Half mgl64.Vec3
	Volume       float64
	// Skew is three times the covariances yz, zx and xy, as the squares of Half are three times the variances.
	// Only the Whole and a sheet's cells have any.
	Skew mgl64.Vec3
}

// HalfAlong is half the cell's extent along a direction. A direction that is not of unit length scales it.
func (c *Cell) HalfAlong(x, y, z float64) float64 {
	return math.Sqrt(x*(c.Half[0]*c.Half[0]*x+2*c.Skew[2]*y) +
		y*(c.Half[1]*c.Half[1]*y+2*c.Skew[0]*z) +
		z*(c.Half[2]*c.Half[2]*z+2*c.Skew[1]*x))
}

// MaxHalfAlong is an upper bound on HalfAlong for all the cells. It holds for any Skew, by the triangle inequality.
func (h *Hull) MaxHalfAlong(x, y, z float64) float64 {
	return h.greatestHalf[0]*math.Abs(x) + h.greatestHalf[1]*math.Abs(y) + h.greatestHalf[2]*math.Abs(z)
}

func (h *Hull) addCell(c Cell) {
	h.Cells = append(h.Cells, c)
	for axis, half := range c.Half {
		h.greatestHalf[axis] = max(h.greatestHalf[axis], half)
	}
}

// moments accumulates the count and the first and second moments of voxel centres, in voxels.
type moments struct {
	count        float64
	sum, squares mgl64.Vec3
	// products has the sums of y z, z x and x y.
	products mgl64.Vec3
}

func (m *moments) add(p [3]int) {
	m.count++
	for axis, i := range p {
		x := float64(i) + 0.5
		m.sum[axis] += x
		m.squares[axis] += x * x
		m.products[axis] += (float64(p[(axis+1)%3]) + 0.5) * (float64(p[(axis+2)%3]) + 0.5)
	}
}

// skew is a Cell's Skew.
func (m *moments) skew(bounds scene.Bounds) (skew mgl64.Vec3) {
	step := bounds.Size().Mul(1.0 / samples)
	for axis := range skew {
		u, v := (axis+1)%3, (axis+2)%3
		covariance := m.products[axis]/m.count - m.sum[u]*m.sum[v]/(m.count*m.count)
		skew[axis] = 3 * covariance * step[u] * step[v]
	}
	return skew
}

// cell converts the sums to the model's space. A box of half extent h has variance h²/3, and each voxel adds its
// own 1/12 to that of the centres, hence h = √(3 variance + 1/4).
func (m *moments) cell(bounds scene.Bounds) Cell {
	c := Cell{Volume: m.count}
	for axis, size := range bounds.Size() {
		mean := m.sum[axis] / m.count
		step := size / samples
		c.Centre[axis] = bounds.Min[axis] + mean*step
		c.Half[axis] = step * math.Sqrt(3*(m.squares[axis]/m.count-mean*mean)+0.25)
		c.Volume *= step
	}
	return c
}

// New voxelises a model that has passed its check.
func New(model *scene.Model) *Hull {
	triangles, bounds := trianglesOf(model)
	h := &Hull{Bounds: bounds, Whole: Cell{Centre: bounds.Center(), Half: bounds.Size().Mul(0.5)}}
	var scans [3]scan
	for axis := range scans {
		scans[axis] = newScan(triangles, axis, samples)
	}
	h.patches = patchesOf(scans, bounds)
	size := bounds.Size()
	if !(size[0]*size[1]*size[2] > 0) {
		return h
	}
	var parts [cells][cells][cells]moments
	var whole, hollow moments
	for i := range samples * samples * samples {
		p := [3]int{i % samples, i / samples % samples, i / (samples * samples)}
		if scans[0].walls(p)+scans[1].walls(p)+scans[2].walls(p) < leastWalls {
			continue
		}
		whole.add(p)
		parts[p[0]*cells/samples][p[1]*cells/samples][p[2]*cells/samples].add(p)
		height := (float64(p[1]) + 0.5) / samples
		if scans[1].through(p).last < height {
			hollow.add(p)
			h.Rim = max(h.Rim, height)
		}
	}
	// Cells go in layers from the bottom up, so that those of an upright body are wet or dry in long runs, which a
	// processor's branch predictor follows.
	for i := range cells * cells * cells {
		part := &parts[i%cells][i/(cells*cells)][i/cells%cells]
		if part.count > 0 {
			h.addCell(part.cell(bounds))
		}
	}
	if whole.count > 0 {
		h.Whole = whole.cell(bounds)
		h.Whole.Skew = whole.skew(bounds)
	}
	if hollow.count > whole.count/hollowParts {
		h.Floor = floorOf(newScan(triangles, 1, FloorSize))
	}
	return h
}

// floorOf converts the first hits of a scan along y to a height map. Where a ray misses, the floor is at the top.
func floorOf(s scan) []uint16 {
	floor := make([]uint16, FloorSize*FloorSize)
	for i := range floor {
		ray := s.through([3]int{i % FloorSize, 0, i / FloorSize})
		floor[i] = uint16(math.MaxUint16 * mgl64.Clamp(ray.first, 0, 1))
	}
	return floor
}
