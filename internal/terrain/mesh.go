package terrain

import (
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// Grid returns the mesh whose indices every chunk shares. Its own vertices are those of a flat chunk.
var Grid = sync.OnceValue(func() *scene.Mesh {
	return NewCoarse(surface.NewHeightField(make([]float32, ChunkVertices), chunkCells+1)).Mesh
})

// Fill replaces the vertices of a mesh with the chunk's, in the order of the [Grid]. Those beyond the field's edge lie on
// it, where their triangles have no area.
func (c Chunk) Fill(m *scene.Mesh, f *surface.HeightField) {
	first, stride := f.CellsOf(c.Block).Min, strideOf(c.Block)
	dropVertices(m)
	for row := range chunkCells + 1 {
		for column := range chunkCells + 1 {
			x, z := c.fold(column, row)
			addVertex(m, f, min(first.X+x*stride, f.Cells.X), min(first.Y+z*stride, f.Cells.Y))
		}
	}
}

// fold moves an odd vertex on a side that meets a coarser chunk to an even one. Opposite sides fold opposite ways, so
// that no cell's diagonal in a corner comes to stand on edge.
func (c Chunk) fold(column, row int) (x, z int) {
	switch {
	case column == 0 && c.folds[west]:
		return column, row - row%2
	case column == chunkCells && c.folds[east]:
		return column, row + row%2
	case row == 0 && c.folds[north]:
		return column - column%2, row
	case row == chunkCells && c.folds[south]:
		return column + column%2, row
	}
	return column, row
}

func dropVertices(m *scene.Mesh) {
	m.Positions, m.Normals, m.Tangents, m.UVs[0] = m.Positions[:0], m.Normals[:0], m.Tangents[:0], m.UVs[0][:0]
}

// addVertex appends one of a field's vertices. It is the same in every chunk that has it, so no seam shows.
func addVertex(m *scene.Mesh, f *surface.HeightField, column, row int) {
	u, v := float32(column)/float32(f.Cells.X), float32(row)/float32(f.Cells.Y)
	alongX, alongZ := slopesAt(f, column, row)
	m.Positions = append(m.Positions, mgl32.Vec3{u - 0.5, f.Height(column, row), v - 0.5})
	m.Normals = append(m.Normals, mgl32.Vec3{-alongX, 1, -alongZ}.Normalize())
	m.Tangents = append(m.Tangents, mgl32.Vec3{1, alongX, 0}.Normalize().Vec4(1))
	m.UVs[0] = append(m.UVs[0], mgl32.Vec2{u, v})
}

// slopesAt takes central differences of the full heights, weighted 1, 2, 1 across their direction (Horn 1981). At the
// field's edge they are one-sided.
func slopesAt(f *surface.HeightField, column, row int) (alongX, alongZ float32) {
	columns := [3]int{max(column-1, 0), column, min(column+1, f.Cells.X)}
	rows := [3]int{max(row-1, 0), row, min(row+1, f.Cells.Y)}
	for i, weight := range [3]float32{0.25, 0.5, 0.25} {
		alongX += weight * (f.Height(columns[2], rows[i]) - f.Height(columns[0], rows[i]))
		alongZ += weight * (f.Height(columns[i], rows[2]) - f.Height(columns[i], rows[0]))
	}
	return alongX * float32(f.Cells.X) / float32(columns[2]-columns[0]), alongZ * float32(f.Cells.Y) / float32(rows[2]-rows[0])
}
