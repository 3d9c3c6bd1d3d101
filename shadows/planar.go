package shadows

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// drawPlanar marks where the casters fall when they are squashed onto the receiver's plane. The lit
// pass heeds the mark only on that plane, so nothing spills past the receiver.
func (m *masker) drawPlanar(c *graph.Context, index int) {
	light := m.choose(index)
	plane, size := m.receivingPlane(m.lamps.All[index].Light.Receiver)
	if plane.Dot(light) < 0 {
		plane = plane.Mul(-1)
	}
	m.push.Plane, m.push.Extent = draw.Vec3(plane.Vec3()).Vec4(float32(plane[3])), float32(1e-6*size)
	m.uniforms.Shadows[index].Spheres[0], m.uniforms.Shadows[index].Softness = m.push.Plane, m.push.Extent

	m.casters.Bind(c)
	for _, batch := range m.casters.Batches {
		m.world.BindMaterial(c, batch.Material)
		c.Use(planarProgram(batch.Item))
		c.DrawIndexed(batch.Draw)
	}
}

func planarProgram(item *draw.Item) vk.Program {
	program := item.Program(spirv.Builtin("shadows/planar.frag"))
	if !item.Material.Masks() {
		program.Constants = [8]uint32{}
	}
	program.Vertex, program.Cull, program.Blend, program.DepthClamp = spirv.Builtin("shadows/planar.vert"), vk.CullNone, vk.Add, true
	return program
}

// receivingPlane returns the top of the receiver, relative to the camera, and a length that says how
// precisely its surface is placed.
func (m *masker) receivingPlane(receiver *scene.Object) (plane mgl64.Vec4, size float64) {
	if receiver == nil {
		receiver = m.largestFlat()
	}
	normal, top := mgl64.Vec3{0, 1, 0}, -m.camera.Origin[1]
	if items := m.world.ItemsOf(receiver); len(items) > 0 {
		worldFromModel := m.world.WorldFromModel(receiver)
		normal, top = worldFromModel.Col(2).Vec3().Cross(worldFromModel.Col(0).Vec3()).Normalize(), math.Inf(-1)
		if normal.Dot(worldFromModel.Col(1).Vec3()) < 0 {
			normal = normal.Mul(-1)
		}
		for _, item := range items {
			var along mgl64.Mat4
			along.SetRow(0, item.WorldFromMesh.Transpose().Mul4x1(normal.Vec4(-normal.Dot(m.camera.Origin))))
			center, reach := draw.TransformBox(along, item.Mesh.Bounds.Center(), item.Mesh.Bounds.Size().Mul(0.5))
			top, size = max(top, center[0]+reach[0]), max(size, item.Reach.Len())
		}
	}
	return normal.Vec4(-top), size + math.Abs(top)
}

// largestFlat finds the likeliest floor: the widest object that is at most a tenth as tall.
func (m *masker) largestFlat() (floor *scene.Object) {
	largest := 0.0
	for _, item := range m.world.Items {
		r := item.Reach
		if area := r[0] * r[2]; area > largest && r[1] <= 0.1*min(r[0], r[2]) && !item.Object.Hidden {
			floor, largest = item.Object, area
		}
	}
	return floor
}
