package water

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// topDownPush is the push constants of water/top_down.glsl, which draws a mesh as seen from above a square of the water.
type topDownPush struct {
	// FieldFromMeshRows gives x and z from -1 to 1 across the square, and y in metres above the level.
	FieldFromMeshRows      [3]mgl32.Vec4
	FirstIndex, BaseVertex uint32
	// DepthPerMetre takes that y to clip-space depth. Its sign chooses the side of the level that is not clipped.
	DepthPerMetre float32
	HalfTexel     float32 // in clip space
}

// localBounds returns the centre of the local field, at the water's level, and half its side in metres.
func (s *Sea) localBounds() (centre mgl64.Vec3, halfSide float64) {
	corner := s.Origin()
	halfSide = float64(s.shape.localSize) * s.stepping.texel / 2
	return mgl64.Vec3{corner[0] + halfSide, s.scene.Water.Level, corner[1] + halfSide}, halfSide
}

// topDownView is a square of the water, seen from above.
type topDownView struct {
	centre   mgl64.Vec3 // at the water's level
	halfSide float64    // metres
	texels   int        // along a side
}

func (s *Sea) localView() topDownView {
	centre, halfSide := s.localBounds()
	return topDownView{centre, halfSide, s.shape.localSize}
}

// covers reports whether a box lies over or under the square, or within a texel of it.
func (v topDownView) covers(box *scene.Bounds) bool {
	reach := v.halfSide * (1 + 2/float64(v.texels))
	return box.Min[0] <= v.centre[0]+reach && box.Max[0] >= v.centre[0]-reach &&
		box.Min[2] <= v.centre[2]+reach && box.Max[2] >= v.centre[2]-reach
}

// push returns the push constants that draw an item at a transform.
func (v topDownView) push(item *gpuscene.Item, worldFromMesh mgl64.Mat4, depthPerMetre float64) topDownPush {
	rows := glsl.Rows(worldFromMesh, v.centre)
	rows[0] = rows[0].Mul(float32(1 / v.halfSide))
	rows[2] = rows[2].Mul(float32(1 / v.halfSide))
	return topDownPush{
		FieldFromMeshRows: rows, FirstIndex: uint32(item.Mesh.FirstIndex()), BaseVertex: uint32(item.BaseVertex()),
		DepthPerMetre: float32(depthPerMetre), HalfTexel: 1 / float32(v.texels),
	}
}
