package terrain

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// eastward sees what reaches beyond x = 0.
type eastward struct{}

func (eastward) Sees(center, halfExtent mgl64.Vec3) bool { return center[0]+halfExtent[0] > 0 }

func fieldOf(columns, rows int, height func(x, z float64) float64) *surface.HeightField {
	heights := make([]float32, columns*rows)
	for i := range heights {
		heights[i] = float32(height(float64(i%columns)/float64(columns-1)-0.5, float64(i/columns)/float64(rows-1)-0.5))
	}
	return surface.NewHeightField(heights, columns)
}

// checkCover checks that chunks make one sheet over the square, which faces up and whose only border is the square's.
func checkCover(t *testing.T, field *surface.HeightField, chunks []Chunk) {
	t.Helper()
	unmatched := map[[2]mgl32.Vec3]bool{}
	area := 0.0
	var mesh scene.Mesh
	for _, chunk := range chunks {
		chunk.Fill(&mesh, field)
		for corners := range slices.Chunk(Grid().Indices, 3) {
			p := [3]mgl32.Vec3{mesh.Positions[corners[0]], mesh.Positions[corners[1]], mesh.Positions[corners[2]]}
			if p[0] == p[1] || p[1] == p[2] || p[2] == p[0] {
				continue
			}
			up := float64(p[1].Sub(p[0]).Cross(p[2].Sub(p[0])).Y()) / 2
			if up <= 0 {
				t.Fatalf("in %+v, the triangle %v does not face up", chunk, p)
			}
			area += up
			for i, from := range p {
				to := p[(i+1)%3]
				if unmatched[[2]mgl32.Vec3{to, from}] {
					delete(unmatched, [2]mgl32.Vec3{to, from})
				} else {
					unmatched[[2]mgl32.Vec3{from, to}] = true
				}
			}
		}
	}
	for edge := range unmatched {
		if mgl32.Abs(edge[0].X()+edge[1].X()) != 1 && mgl32.Abs(edge[0].Z()+edge[1].Z()) != 1 {
			t.Fatalf("there is a crack along %v", edge)
		}
	}
	if math.Abs(area-1) > 1e-4 {
		t.Errorf("the chunks cover an area of %g", area)
	}
}

func TestChunksJoinWithoutCracks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	mixed := 0
	for _, size := range [][2]int{{513, 513}, {500, 300}, {130, 612}, {2, 2}, {34, 900}} {
		// Half is flat, so that the finest chunks would meet the coarsest.
		field := fieldOf(size[0], size[1], func(x, z float64) float64 { return max(z, 0) * random.Float64() })
		tree := NewQuadtree(field)
		for range 4 {
			eye := mgl64.Vec3{random.Float64() - 0.5, 0.3, random.Float64() - 0.5}
			chunks := tree.Choose(nil, Viewpoint{mgl64.Ident4(), eye, 30, false, Detail{1, 3}}, eastward{})
			checkCover(t, field, chunks)
			if slices.ContainsFunc(chunks, func(c Chunk) bool { return c.Level > chunks[0].Level+1 || c.Level < chunks[0].Level-1 }) {
				mixed++
			}
		}
	}
	if mixed < 4 {
		t.Errorf("only %d views had three levels of detail", mixed)
	}
}

func TestDetailKeepsToItsBudgetAndAPlaneNeedsNone(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	greedy := Viewpoint{mgl64.Ident4(), mgl64.Vec3{0, 1, 0}, 1e5, false, Detail{1, 1}}
	rough := NewQuadtree(fieldOf(1025, 1025, func(_, _ float64) float64 { return random.Float64() }))
	if count := len(rough.Choose(nil, greedy, eastward{})); count > mostChunks || count < mostChunks/4 {
		t.Errorf("rough ground has %d chunks", count)
	}
	plane := NewQuadtree(fieldOf(257, 257, func(x, z float64) float64 { return 0.5 + x/2 + z/4 }))
	if count := len(plane.Choose(nil, greedy, eastward{})); count != 1 {
		t.Errorf("a plane has %d chunks", count)
	}
}

func TestACoarseChunkHasTheNormalsOfTheFullHeights(t *testing.T) {
	// The chunk has under three vertices to a wave, which is too few to find the slopes from.
	const wavenumber, amplitude = 80, 0.01
	field := fieldOf(1025, 513, func(x, z float64) float64 { return amplitude*math.Sin(wavenumber*x) + z/2 })
	var mesh scene.Mesh
	Chunk{Block: field.Root()}.Fill(&mesh, field)
	for i, p := range mesh.Positions {
		slope := float32(amplitude * wavenumber * math.Cos(wavenumber*float64(p.X())))
		want := mgl32.Vec3{-slope, 1, -0.5}.Normalize()
		if mesh.Normals[i].Sub(want).Len() > 0.03 || mesh.UVs[0][i] != (mgl32.Vec2{p.X() + 0.5, p.Z() + 0.5}) {
			t.Fatalf("at %v the normal is %v, not %v, and the UV is %v", p, mesh.Normals[i], want, mesh.UVs[0][i])
		}
	}
}
