// Package terrain turns a height field into meshes: chunks whose level of detail suits a view, and one coarse mesh that
// does not depend on any. It knows nothing of Vulkan.
//
// The chunks are the leaves of a quadtree (Ulrich 2002), and each is a grid of the same size. Neighbours differ by at most
// one level, and the finer one folds every other vertex of their common edge onto the next. So both have the very same
// vertices there, and need no skirts.
package terrain

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics/surface"
)

const (
	// chunkLevel is that of the finest chunks, which have a vertex for each height.
	chunkLevel = 5
	// chunkCells is the cells along a side of a chunk.
	chunkCells = 1 << chunkLevel
	// ChunkVertices is how many a chunk has.
	ChunkVertices = (chunkCells + 1) * (chunkCells + 1)
	// mostChunks bounds the memory and the triangles of a terrain, however large.
	mostChunks = 512
)

// Chunk is a block of a height field as it is drawn.
type Chunk struct {
	surface.Block
	// folds says which of its sides meet a coarser chunk.
	folds [len(sides)]bool
}

// sides has the steps to a block's neighbours.
var sides = [...]struct{ columns, rows int }{west: {-1, 0}, east: {1, 0}, north: {0, -1}, south: {0, 1}}

// The sides of a chunk. North is -Z.
const (
	west = iota
	east
	north
	south
)

// Detail is how fine a terrain must be drawn, in pixels.
type Detail struct {
	// Error is how far a chunk may lie from the full heights, unless its cells are already under SmallestCell.
	Error, SmallestCell float64
}

// Viewpoint is what the choice of chunks depends on.
type Viewpoint struct {
	WorldFromModel mgl64.Mat4
	Eye            mgl64.Vec3
	// PixelsPerMetre is at a distance of 1 m, or everywhere if the view is orthographic.
	PixelsPerMetre float64
	IsOrthographic bool
	Detail
}

// Frustum tells whether a box of the world may be in view.
type Frustum interface {
	Sees(center, halfExtent mgl64.Vec3) bool
}

// Quadtree chooses the chunks of one height field.
type Quadtree struct {
	Field *surface.HeightField
	// levels has the nodes in rows, from chunkLevel up to the root.
	levels []level
	// round counts the attempts to choose, and leaves the chunks of the present one.
	round  uint64
	leaves int
}

type level struct {
	columns int
	nodes   []node
}

type node struct {
	// deviation estimates how far its chunk lies above or below the full heights, in the model's units.
	deviation float32
	// splitIn is the last round that split it.
	splitIn uint64
}

// NewQuadtree measures a field, which reads all its heights.
func NewQuadtree(field *surface.HeightField) *Quadtree {
	q := &Quadtree{Field: field}
	for n := chunkLevel; n <= q.root().Level; n++ {
		columns, rows := (field.Cells.X-1)>>n+1, (field.Cells.Y-1)>>n+1
		nodes := make([]node, columns*rows)
		for i := 0; i < len(nodes) && n > chunkLevel; i++ {
			nodes[i].deviation = q.measure(surface.Block{Column: i % columns, Row: i / columns, Level: n})
		}
		q.levels = append(q.levels, level{columns, nodes})
	}
	return q
}

func (q *Quadtree) root() surface.Block {
	return surface.Block{Level: max(q.Field.Root().Level, chunkLevel)}
}

func (q *Quadtree) at(b surface.Block) *node {
	l := &q.levels[b.Level-chunkLevel]
	return &l.nodes[b.Row*l.columns+b.Column]
}

func strideOf(b surface.Block) int { return 1 << (b.Level - chunkLevel) }

// measure returns the greatest of a block's children's deviations, and of the distances from its own triangles to the
// vertices that the children add.
func (q *Quadtree) measure(b surface.Block) (deviation float32) {
	for quarter := range 4 {
		if child := b.Child(quarter); q.Field.Has(child) {
			deviation = max(deviation, q.at(child).deviation)
		}
	}
	f, cells, half := q.Field, q.Field.CellsOf(b), strideOf(b)/2
	height := func(column, row int) float32 { return f.Height(min(column, f.Cells.X), min(row, f.Cells.Y)) }
	for row := cells.Min.Y; row <= cells.Max.Y; row += half {
		for column := cells.Min.X; column <= cells.Max.X; column += half {
			// The vertex halves an edge that runs along a row, a column or a diagonal, or is one of the block's own.
			across, down := column&half, row&half
			between := (height(column-across, row+down) + height(column+across, row-down)) / 2
			deviation = max(deviation, float32(math.Abs(float64(between-f.Height(column, row)))))
		}
	}
	return deviation
}

// Capacity is the most chunks that Choose returns.
func (q *Quadtree) Capacity() int { return min(len(q.levels[0].nodes), mostChunks) }

// Choose appends chunks that cover the field once. Where the detail that is asked for would take too many, all get coarser.
// The result depends on nothing but the arguments.
func (q *Quadtree) Choose(chunks []Chunk, view Viewpoint, frustum Frustum) []Chunk {
	const coarsening = 1.25
	for {
		q.round++
		q.leaves = 1
		q.refine(q.root(), &view, frustum)
		if q.leaves <= q.Capacity() {
			return q.appendLeaves(chunks, q.root())
		}
		view.PixelsPerMetre /= coarsening
	}
}

func (q *Quadtree) refine(b surface.Block, view *Viewpoint, frustum Frustum) {
	if b.Level == chunkLevel || !q.Field.Has(b) || q.leaves > q.Capacity() || !q.isTooCoarse(b, view, frustum) {
		return
	}
	q.split(b)
	for quarter := range 4 {
		q.refine(b.Child(quarter), view, frustum)
	}
}

// Box returns a block's box in the world.
func (q *Quadtree) Box(b surface.Block, worldFromModel *mgl64.Mat4) (center, halfExtent mgl64.Vec3) {
	bounds := q.Field.BoundsOf(b)
	return geom.TransformBox(*worldFromModel, bounds.Center(), bounds.Size().Mul(0.5))
}

func (q *Quadtree) isTooCoarse(b surface.Block, view *Viewpoint, frustum Frustum) bool {
	const unseenShare = 0.25 // of the detail, for what shows only in shadows and reflections
	m := &view.WorldFromModel
	cell := float64(strideOf(b)) * max(m.Col(0).Len()/float64(q.Field.Cells.X), m.Col(2).Len()/float64(q.Field.Cells.Y))
	center, halfExtent := q.Box(b, m)
	pixelsPerMetre := view.PixelsPerMetre
	if !view.IsOrthographic {
		var outside mgl64.Vec3
		for axis, at := range view.Eye {
			outside[axis] = max(math.Abs(at-center[axis])-halfExtent[axis], 0)
		}
		pixelsPerMetre /= max(outside.Len(), cell)
	}
	if !frustum.Sees(center, halfExtent) {
		pixelsPerMetre *= unseenShare
	}
	deviation := float64(q.at(b).deviation) * m.Col(1).Len()
	return deviation*pixelsPerMetre > view.Error && cell/2*pixelsPerMetre > view.SmallestCell
}

func (q *Quadtree) isSplit(b surface.Block) bool { return q.at(b).splitIn == q.round }

// parentBeside returns the parent of a block's neighbour, if it has one on that side.
func (q *Quadtree) parentBeside(b surface.Block, side int) (parent surface.Block, exists bool) {
	beside := surface.Block{Column: b.Column + sides[side].columns, Row: b.Row + sides[side].rows, Level: b.Level}
	return surface.Block{Column: beside.Column / 2, Row: beside.Row / 2, Level: b.Level + 1}, q.Field.Has(beside)
}

// split replaces a block by its children. Its neighbours must then be no coarser than it, so it splits their parents.
func (q *Quadtree) split(b surface.Block) {
	if q.isSplit(b) {
		return
	}
	q.at(b).splitIn = q.round
	for quarter := 1; quarter < 4; quarter++ { // the first takes the block's place
		if q.Field.Has(b.Child(quarter)) {
			q.leaves++
		}
	}
	if b == q.root() {
		return
	}
	q.split(surface.Block{Column: b.Column / 2, Row: b.Row / 2, Level: b.Level + 1})
	for side := range sides {
		if parent, exists := q.parentBeside(b, side); exists {
			q.split(parent)
		}
	}
}

func (q *Quadtree) appendLeaves(chunks []Chunk, b surface.Block) []Chunk {
	if !q.Field.Has(b) {
		return chunks
	}
	if q.isSplit(b) {
		for quarter := range 4 {
			chunks = q.appendLeaves(chunks, b.Child(quarter))
		}
		return chunks
	}
	chunk := Chunk{Block: b}
	for side := range sides {
		parent, exists := q.parentBeside(b, side)
		chunk.folds[side] = exists && !q.isSplit(parent)
	}
	return append(chunks, chunk)
}
