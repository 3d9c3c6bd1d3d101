package shadows

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// declarePlanar clears the mask, and marks where the casters fall when they are squashed onto the receiver's plane
// (Blinn 1988). The lighting heeds the mark only on that plane, so nothing spills past the receiver.
func (m *masker) declarePlanar(g *graph.Graph) {
	g.Add(graph.Pass{
		Name:     "shadows/planar",
		Uses:     append(m.scene.MeshUses(), m.mask.ClearTo(nil), m.camera.Use(), graph.Push(&m.push)),
		Programs: m.scene.Programs(func(d *gpuscene.Drawable) bool { return len(m.planar) > 0 && castsOnScreen(d) }, planarProgram),
		Record: func(c *graph.Context) {
			m.casters.Bind(c)
			for _, each := range m.planar {
				m.push = each.push
				m.casters.Draw(c, m.scene, planarProgram)
			}
		},
	})
}

// aimPlanar finds a light's plane, facing it.
func (m *masker) aimPlanar(each *maskedLight) {
	const rounding = 1e-6 // some ten times that of a float32
	plane, size := m.receivingPlane(each.light.Source.Receiver)
	if plane.Dot(m.homogeneous(each.light)) < 0 {
		plane = plane.Mul(-1)
	}
	each.push.Plane, each.push.Extent = narrow(plane), float32(rounding*size)
}

func planarProgram(d *gpuscene.Drawable) vk.Program {
	program := d.Program(spirv.Builtin("shadows/planar.vert"), spirv.Builtin("shadows/planar.frag"))
	if !d.Material.Masks() {
		program.Constants = [8]uint32{}
	}
	program.Cull, program.Blend, program.DepthClamp = vk.CullNone, vk.Add, true
	return program
}

// receivingPlane returns the top of the receiver, relative to the camera, and a length that says how
// precisely its surface is placed.
func (m *masker) receivingPlane(receiver *scene.Object) (plane mgl64.Vec4, size float64) {
	if receiver == nil {
		receiver = m.largestFlat()
	}
	normal, top := mgl64.Vec3{0, 1, 0}, -m.camera.Origin[1]
	if items := m.scene.ItemsOf(receiver); len(items) > 0 {
		worldFromModel := m.scene.WorldFromModel(receiver)
		normal, top = worldFromModel.Col(2).Vec3().Cross(worldFromModel.Col(0).Vec3()).Normalize(), math.Inf(-1)
		if normal.Dot(worldFromModel.Col(1).Vec3()) < 0 {
			normal = normal.Mul(-1)
		}
		for _, item := range items {
			var along mgl64.Mat4
			along.SetRow(0, item.WorldFromMesh.Transpose().Mul4x1(normal.Vec4(-normal.Dot(m.camera.Origin))))
			center, halfExtent := geom.TransformBox(along, item.Mesh.Bounds.Center(), item.Mesh.Bounds.Size().Mul(0.5))
			top, size = max(top, center[0]+halfExtent[0]), max(size, item.HalfExtent.Len())
		}
	}
	return normal.Vec4(-top), size + math.Abs(top)
}

// largestFlat finds the likeliest floor: the widest object that is at most a tenth as tall.
func (m *masker) largestFlat() (floor *scene.Object) {
	largest := 0.0
	for _, item := range m.scene.Items {
		r := item.HalfExtent
		if area := r[0] * r[2]; area > largest && r[1] <= 0.1*min(r[0], r[2]) && !item.Object.Hidden {
			floor, largest = item.Object, area
		}
	}
	return floor
}
