package water

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// stamp is a mesh seen from above the local field, as water/plan.glsl takes it.
type stamp struct {
	PlanFromMeshRows       [3]mgl32.Vec4
	FirstIndex, BaseVertex uint32
	DepthPerMetre          float32
	HalfTexel              float32
}

// extent returns the middle of the local field, at the water's level, and half its side.
func (s *Sea) extent() (middle mgl64.Vec3, half float64) {
	corner, half := s.Origin(), float64(s.shape.localSize)*s.tuning.texel/2
	return mgl64.Vec3{corner[0] + half, s.scene.Water.Level, corner[1] + half}, half
}

func (s *Sea) stampOf(item *draw.Item, worldFromMesh mgl64.Mat4, depthPerMetre float64) stamp {
	middle, half := s.extent()
	rows := draw.Rows(worldFromMesh, middle)
	rows[0], rows[2] = rows[0].Mul(float32(1/half)), rows[2].Mul(float32(1/half))
	return stamp{rows, uint32(item.Mesh.FirstIndex), uint32(item.BaseVertex), float32(depthPerMetre), 1 / float32(s.shape.localSize)}
}

func drawOf(item *draw.Item) vk.Draw {
	return vk.Draw{First: item.Mesh.FirstIndex, Count: len(item.Mesh.Source.Indices), BaseVertex: item.BaseVertex, Instances: 1}
}

func isSolid(item *draw.Item) bool { return item.Mesh.Source.Topology == scene.Triangles }
