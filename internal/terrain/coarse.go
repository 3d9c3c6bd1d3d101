package terrain

import (
	"image"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// The coarse mesh has at most coarseCells along a side, in patches of patchCells.
const coarseCells, patchCells = 256, 8

// Coarse is a whole field as one mesh. A large field gives it only some of its vertices.
type Coarse struct {
	Mesh    *scene.Mesh
	Patches []Patch
	cells   image.Point
}

// Patch is a run of a mesh's indices, and the box around its triangles.
type Patch struct {
	First, Count int
	Bounds       scene.Bounds
}

// NewCoarse returns the coarse mesh of a field.
func NewCoarse(f *surface.HeightField) *Coarse {
	c := &Coarse{Mesh: new(scene.Mesh), cells: image.Pt(min(f.Cells.X, coarseCells), min(f.Cells.Y, coarseCells))}
	for row := 0; row < c.cells.Y; row += patchCells {
		for column := 0; column < c.cells.X; column += patchCells {
			c.addPatch(image.Rect(column, row, min(column+patchCells, c.cells.X), min(row+patchCells, c.cells.Y)))
		}
	}
	c.Fill(f)
	return c
}

func (c *Coarse) addPatch(cells image.Rectangle) {
	m, first := c.Mesh, len(c.Mesh.Indices)
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		for column := cells.Min.X; column < cells.Max.X; column++ {
			above := uint32(row*(c.cells.X+1) + column)
			below := above + uint32(c.cells.X+1)
			m.Indices = append(m.Indices, above, below, above+1, above+1, below, below+1) // as a HeightField has them
		}
	}
	c.Patches = append(c.Patches, Patch{First: first, Count: len(m.Indices) - first})
}

// Fill replaces the vertices with those of another field of the same size.
func (c *Coarse) Fill(f *surface.HeightField) {
	dropVertices(c.Mesh)
	for row := range c.cells.Y + 1 {
		for column := range c.cells.X + 1 {
			addVertex(c.Mesh, f, column*f.Cells.X/c.cells.X, row*f.Cells.Y/c.cells.Y)
		}
	}
	for i := range c.Patches {
		patch := &c.Patches[i]
		patch.Bounds = scene.EmptyBounds()
		for _, index := range c.Mesh.Indices[patch.First:][:patch.Count] {
			p := c.Mesh.Positions[index]
			corner := mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}
			patch.Bounds = patch.Bounds.Union(scene.Bounds{Min: corner, Max: corner})
		}
	}
}
