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
	each.push.Plane = narrow(plane)
	each.push.Extent = float32(rounding * size)
}

func planarProgram(d *gpuscene.Drawable) vk.Program {
	program := d.Program(spirv.Builtin("shadows/planar.vert"), spirv.Builtin("shadows/planar.frag"))
	if !d.Material.Masks() && !d.Material.HasShader() {
		program.Constants = [8]uint32{} // all solid materials share a pipeline
	}
	program.Cull, program.Blend, program.DepthClamp = vk.CullNone, vk.Add, true
	return program
}

// receivingPlane returns the top of the receiver, relative to the camera, and a length that says how
// precisely its surface is placed. With no receiver, the plane is the world's y = 0.
func (m *masker) receivingPlane(receiver *scene.Object) (plane mgl64.Vec4, size float64) {
	if receiver == nil {
		receiver = m.largestFlat()
	}
	normal := mgl64.Vec3{0, 1, 0}
	top := -m.camera.Origin.Y() // along the normal
	items := m.scene.ItemsOf(receiver)
	if len(items) > 0 {
		normal = upwardNormal(m.scene.WorldFromModel(receiver))
		top = math.Inf(-1)
	}
	throughCamera := normal.Vec4(-normal.Dot(m.camera.Origin))
	for _, item := range items {
		// A matrix whose X is the height above that plane gives the heights of the mesh's box.
		var heightFromMesh mgl64.Mat4
		heightFromMesh.SetRow(0, item.WorldFromMesh.Transpose().Mul4x1(throughCamera))
		center, halfExtent := geom.TransformBox(heightFromMesh, item.Mesh.Bounds.Center(), item.Mesh.Bounds.Size().Mul(0.5))
		top = max(top, center.X()+halfExtent.X())
		size = max(size, item.HalfExtent.Len())
	}
	return normal.Vec4(-top), size + math.Abs(top)
}

// upwardNormal is that of a model's XZ plane, on the side of its +Y.
func upwardNormal(worldFromModel mgl64.Mat4) mgl64.Vec3 {
	x, y, z := worldFromModel.Mat3().Cols()
	normal := z.Cross(x).Normalize()
	if normal.Dot(y) < 0 {
		return normal.Mul(-1)
	}
	return normal
}

// largestFlat finds the likeliest floor: the widest object that is at most a tenth as tall.
func (m *masker) largestFlat() (floor *scene.Object) {
	largest := 0.0
	for _, item := range m.scene.Items {
		width, height, depth := item.HalfExtent.Elem()
		area := width * depth
		isFlat := height <= 0.1*min(width, depth)
		if isFlat && area > largest && !item.Hidden {
			floor, largest = item.Object, area
		}
	}
	return floor
}
