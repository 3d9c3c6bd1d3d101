package geometry

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/physics/surface"
)

// A terrain needs no BVH. In its place among the nodes it has a texel with its columns and rows of cells, and then its
// heights, four to a texel. See geometry/sweep.glsl.
const heightsPerTexel = 4

// roomForHeights is how many triangles' nodes take as much room as a height field.
func roomForHeights(field *surface.HeightField) int {
	texels := 1 + (len(field.Heights)+heightsPerTexel-1)/heightsPerTexel
	return (texels + nodeTexelsPerTriangle - 1) / nodeTexelsPerTriangle
}

// sendHeights uploads a height field to the table of nodes, from one of its texels on.
func sendHeights(c *graph.Context, nodes graph.Image, first int, field *surface.HeightField) {
	const mostInPiece = heightsPerTexel << 16
	c.UploadAt(nodes, first*texelBytes, graph.Bytes([]mgl32.Vec4{{float32(field.Cells.X), float32(field.Cells.Y)}}))
	first++
	for piece := range slices.Chunk(field.Heights, mostInPiece) {
		for len(piece)%heightsPerTexel != 0 { // only the last, which append copies
			piece = append(piece, 0)
		}
		c.UploadAt(nodes, first*texelBytes, graph.Bytes(piece))
		first += len(piece) / heightsPerTexel
	}
}
