package surface

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/scene"
)

// HeightField is a [Surface] over the unit square about the origin, with a vertex for each height. Its first row lies
// at -Z and its first column at -X. It never changes.
//
// Each cell has two triangles, which share the diagonal from its corner at -X and +Z to that at +X and -Z.
// Those of the cell in a column and a row have the indices 2 × (row × Cells.X + column) and the next.
type HeightField struct {
	// Cells counts the columns and rows of cells, each one less than those of the Heights.
	Cells   image.Point
	Heights []float32
	// levels is a pyramid of the ranges of heights, in blocks of 2ⁿ cells a side from n = finestLevel up to a single block.
	levels []level
}

// finestLevel keeps the pyramid at a sixth of the heights' memory.
const finestLevel = 2

type level struct {
	columns int
	ranges  []heightRange
}

type heightRange struct{ low, high float32 }

func (r heightRange) union(other heightRange) heightRange {
	return heightRange{min(r.low, other.low), max(r.high, other.high)}
}

// NewHeightField takes finite heights in rows, of which there are at least two, each at least two long. It keeps them.
func NewHeightField(heights []float32, columns int) *HeightField {
	f := &HeightField{Cells: image.Pt(columns-1, len(heights)/columns-1), Heights: heights}
	for n := finestLevel; ; n++ {
		blocks := image.Pt((f.Cells.X-1)>>n+1, (f.Cells.Y-1)>>n+1)
		l := level{columns: blocks.X, ranges: make([]heightRange, blocks.X*blocks.Y)}
		for i := range l.ranges {
			l.ranges[i] = f.measure(Block{i % blocks.X, i / blocks.X, n})
		}
		f.levels = append(f.levels, l)
		if len(l.ranges) == 1 {
			return f
		}
	}
}

// Block is a node of the quadtree over a field's cells: a square of 2^Level a side, which the field's edge may cut short.
type Block struct{ Column, Row, Level int }

// Child returns one of the block's four quarters.
func (b Block) Child(quarter int) Block {
	return Block{2*b.Column + quarter&1, 2*b.Row + quarter>>1, b.Level - 1}
}

// Root is the block that holds all the cells.
func (f *HeightField) Root() Block { return Block{Level: finestLevel + len(f.levels) - 1} }

// Has reports whether a block holds any cell.
func (f *HeightField) Has(b Block) bool {
	return b.Column >= 0 && b.Row >= 0 && b.Column<<b.Level < f.Cells.X && b.Row<<b.Level < f.Cells.Y
}

// CellsOf returns the cells of a block. Its vertices run from Min to Max, both included.
func (f *HeightField) CellsOf(b Block) image.Rectangle {
	first := image.Pt(b.Column<<b.Level, b.Row<<b.Level)
	return image.Rectangle{Min: first, Max: image.Pt(min(first.X+1<<b.Level, f.Cells.X), min(first.Y+1<<b.Level, f.Cells.Y))}
}

// measure finds a block's range from the level below it, or from its heights.
func (f *HeightField) measure(b Block) heightRange {
	r := heightRange{math.MaxFloat32, -math.MaxFloat32}
	if b.Level > finestLevel {
		for quarter := range 4 {
			child := b.Child(quarter)
			if f.Has(child) {
				r = r.union(f.rangeOf(child))
			}
		}
		return r
	}
	cells := f.CellsOf(b)
	for row := cells.Min.Y; row <= cells.Max.Y; row++ {
		for _, height := range f.Heights[row*(f.Cells.X+1):][cells.Min.X : cells.Max.X+1] {
			if height < r.low {
				r.low = height
			}
			if height > r.high {
				r.high = height
			}
		}
	}
	return r
}

func (f *HeightField) rangeOf(b Block) heightRange {
	if b.Level < finestLevel {
		return f.measure(b)
	}
	l := &f.levels[min(b.Level-finestLevel, len(f.levels)-1)]
	return l.ranges[b.Row*l.columns+b.Column]
}

// BoundsOf returns the box around a block's triangles.
func (f *HeightField) BoundsOf(b Block) scene.Bounds {
	cells, heights := f.CellsOf(b), f.rangeOf(b)
	return scene.Bounds{
		Min: f.place(cells.Min.X, cells.Min.Y, heights.low),
		Max: f.place(cells.Max.X, cells.Max.Y, heights.high),
	}
}

func (f *HeightField) place(column, row int, height float32) mgl64.Vec3 {
	return mgl64.Vec3{float64(column)/float64(f.Cells.X) - 0.5, float64(height), float64(row)/float64(f.Cells.Y) - 0.5}
}

// Height returns that of the vertex in a column and a row.
func (f *HeightField) Height(column, row int) float32 { return f.Heights[row*(f.Cells.X+1)+column] }

// Vertex returns the one in a column and a row.
func (f *HeightField) Vertex(column, row int) mgl64.Vec3 {
	return f.place(column, row, f.Height(column, row))
}

// Bounds implements [Surface].
func (f *HeightField) Bounds() scene.Bounds { return f.BoundsOf(f.Root()) }

// cellTriangles has, for each of a cell's two triangles, its corners and then those opposite its edges, as steps
// from the cell's first vertex.
var cellTriangles = [2][6]image.Point{
	{{0, 0}, {0, 1}, {1, 0}, {-1, 1}, {1, 1}, {1, -1}},
	{{1, 0}, {0, 1}, {1, 1}, {0, 0}, {0, 2}, {2, 0}},
}

func (f *HeightField) firstIndex(column, row int) int32 { return int32(2 * (row*f.Cells.X + column)) }

func (f *HeightField) corners(column, row, half int) (a, b, c mgl64.Vec3) {
	steps := &cellTriangles[half]
	return f.Vertex(column+steps[0].X, row+steps[0].Y), f.Vertex(column+steps[1].X, row+steps[1].Y), f.Vertex(column+steps[2].X, row+steps[2].Y)
}

// Triangle implements [Surface].
func (f *HeightField) Triangle(index int32, t *Triangle) {
	cell, half := int(index/2), int(index%2)
	column, row := cell%f.Cells.X, cell/f.Cells.X
	*t = Triangle{}
	t.Corners[0], t.Corners[1], t.Corners[2] = f.corners(column, row, half)
	for i, step := range cellTriangles[half][3:] {
		x, z := column+step.X, row+step.Y
		if x >= 0 && x <= f.Cells.X && z >= 0 && z <= f.Cells.Y {
			t.Opposite[i], t.HasNeighbour[i] = f.Vertex(x, z), true
		}
	}
}

// AppendNear implements [Surface].
func (f *HeightField) AppendNear(indices []int32, box scene.Bounds) []int32 {
	return f.appendNear(indices, &box, f.Root())
}

func (f *HeightField) appendNear(indices []int32, box *scene.Bounds, b Block) []int32 {
	if !f.Has(b) || !meet(f.BoundsOf(b), box) {
		return indices
	}
	if b.Level > 0 {
		for quarter := range 4 {
			indices = f.appendNear(indices, box, b.Child(quarter))
		}
		return indices
	}
	for half := range 2 {
		p, q, r := f.corners(b.Column, b.Row, half)
		if min(p[1], q[1], r[1]) <= box.Max[1] && max(p[1], q[1], r[1]) >= box.Min[1] {
			indices = append(indices, f.firstIndex(b.Column, b.Row)+int32(half))
		}
	}
	return indices
}

func meet(a scene.Bounds, b *scene.Bounds) bool {
	return a.Min[0] <= b.Max[0] && a.Max[0] >= b.Min[0] &&
		a.Min[1] <= b.Max[1] && a.Max[1] >= b.Min[1] &&
		a.Min[2] <= b.Max[2] && a.Max[2] >= b.Min[2]
}

// Cast implements [Surface]. It descends the pyramid (Tevs et al. 2008), the nearer quarters first.
func (f *HeightField) Cast(ray bvh.Ray) (index int32, distance float64, isHit bool) {
	nearestQuarter := 0
	if ray.Direction[0] < 0 {
		nearestQuarter |= 1
	}
	if ray.Direction[2] < 0 {
		nearestQuarter |= 2
	}
	n := nearest{Ray: ray}
	f.cast(&n, f.Root(), nearestQuarter)
	return n.index, n.Limit, n.isHit
}

func (f *HeightField) cast(n *nearest, b Block, nearestQuarter int) {
	if !f.Has(b) {
		return
	}
	bounds := f.BoundsOf(b)
	if !n.Reaches(n.Enter(&bounds.Min, &bounds.Max)) {
		return
	}
	if b.Level > 0 {
		for quarter := range 4 {
			f.cast(n, b.Child(quarter^nearestQuarter), nearestQuarter)
		}
		return
	}
	for half := range 2 {
		p, q, r := f.corners(b.Column, b.Row, half)
		n.try(f.firstIndex(b.Column, b.Row)+int32(half), p, q, r)
	}
}

// Contains implements [Surface]. The ground reaches from the surface down to y = 0, or to the lowest height if that
// is lower.
func (f *HeightField) Contains(point mgl64.Vec3) bool {
	if point[1] < min(0, f.Bounds().Min[1]) {
		return false
	}
	_, _, isUnder := f.Cast(bvh.Ray{From: point, Direction: mgl64.Vec3{0, 1, 0}, Limit: math.Inf(1)})
	return isUnder
}
