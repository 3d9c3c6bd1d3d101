package lit_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// meanDifference is the mean distance between two frames' pixels. It is NaN if either holds a NaN.
func meanDifference(a, b rendertest.Light) (mean float64) {
	a.Each(func(x, y int) { mean += a.At(x, y).Sub(b.At(x, y)).Len() / float64(len(a.Pixels)) })
	return mean
}

// riggedBox is a box under a node that moves and scales it: as its mesh, or as the one joint of its skin.
func riggedBox(scale mgl32.Vec3, isSkinned bool) *scene.Model {
	mesh := *scene.Box().Nodes[0].Meshes[0]
	model := scene.NewModel(&mesh)
	node := &model.Nodes[0]
	node.Translation, node.Scale = mgl32.Vec3{0.3, 0, 0}, scale
	if isSkinned {
		mesh.Joints = make([][4]uint16, len(mesh.Positions))
		mesh.Weights = slices.Repeat([]mgl32.Vec4{{1}}, len(mesh.Positions))
		node.Skin = &scene.Skin{Joints: []int{0}, InverseBind: []mgl32.Mat4{mgl32.Ident4()}}
		model.Skins = []*scene.Skin{node.Skin}
	}
	return model
}

func TestAMirroredSkinLooksLikeItsRigidTwin(t *testing.T) {
	s := rendertest.Scene(t, `
camera.position = [1.5, 1.2, 2.5]
light.sun = { type = "sun", position = [-1, 3, 2] }
object.body = { shape = "box", material = {} }
object.ground = { shape = "plane", scale = 6, position = [0, -0.6, 0] }`)
	body := s.Objects[0]
	body.Material.NormalMap.Texture = flatTexture(vec{0.7, 0.8, 0.9})
	rig := rendertest.New(t, s, 48, 48)
	for _, c := range []struct {
		joint  mgl32.Vec3
		object vec
		shadow string
	}{
		{mgl32.Vec3{-1, 1, 1}, vec{1, 1, 1}, "map"},
		{mgl32.Vec3{1, -1, 1}, vec{1, 1, 1}, "volume"},
		{mgl32.Vec3{1, 1, -1}, vec{-1, 1, 1}, "map"},
		{mgl32.Vec3{-1, -1, 1}, vec{1, 1, 1}, "map"},
	} {
		body.Scale, body.Model = c.object, riggedBox(c.joint, false)
		rigid := rig.Set("light.sun.shadow_technique=" + c.shadow).Light()
		body.Model = riggedBox(c.joint, true)
		if got := meanDifference(rig.Light(), rigid); !(got < 0.002) {
			t.Errorf("%+v: the frames differ by %.4f", c, got)
		}
	}
}

// A normal map's red tilts towards where its u grows, and its green towards where its v shrinks.
func TestANormalMapTurnsWithItsUVTransform(t *testing.T) {
	s := rendertest.Scene(t, tabletop+"render.view = 'normal'\nobject.it.material = {}")
	m := s.Objects[0].Material
	encoded := func(n vec) vec { return n.Normalize().Mul(0.5).Add(gray(0.5)) }
	texture := flatTexture(encoded(vec{0.3, 0.6, 1}))
	rig := rendertest.New(t, s, 8, 8)
	for _, c := range []struct{ rotation, u, v float64 }{{0, 3, 2}, {180, 1, 1}, {90, 1, 1}, {30, 2, 2}, {0, -1, 1}, {0, 1, -1}, {50, 3, -1}} {
		m.NormalMap = scene.NewMap(texture)
		m.NormalMap.Rotation, m.NormalMap.Scale = c.rotation, [2]float64{c.u, c.v}
		// On a plane, the mesh's u runs along X and its v along Z.
		rows := m.TextureFromUV(&m.NormalMap)
		gradient := func(row int) vec { return vec{rows.At(row, 0), 0, rows.At(row, 1)}.Normalize() }
		want := gradient(0).Mul(0.3).Sub(gradient(1).Mul(0.6)).Add(vec{0, 1, 0})
		for _, m.Mapping = range []scene.Mapping{scene.MappingUV, scene.MappingPlanar} {
			near(t, fmt.Sprint(c, m.Mapping), rig.Light().Middle(), encoded(want), 0.01)
		}
	}
}

func TestAScaleOfZeroLooksLikeATinyOne(t *testing.T) {
	s := rendertest.Scene(t, `
camera.position = [0.5, 2, 1]
light.sun = { type = "sun", position = [1, 3, 1], shadow = false }
object.ball = { shape = "sphere", material = {} }`)
	rig := rendertest.New(t, s, 64, 64)
	for _, view := range []string{"normal", "lit"} {
		for _, s.Objects[0].Material.NormalMap.Texture = range []*scene.Texture{nil, flatTexture(vec{0.5, 0.5, 1})} {
			thin := rig.Set("render.view="+view, "object.ball.scale=[2, 0.0001, 2]").Light()
			if got := meanDifference(rig.Set("object.ball.scale=[2, 0, 2]").Light(), thin); !(got < 0.001) {
				t.Errorf("in the %s view, the frames differ by %.4f", view, got)
			}
		}
	}
}
