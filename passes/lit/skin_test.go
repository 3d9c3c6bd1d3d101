package lit_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// The skinned box lies out of view at rest, and under its first four joints. Only the other four bring it in, so it
// is culled unless its bounds know of them.
func TestEightJointsMoveAMeshAsPlainGoDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	box := scene.Box().Nodes[0].Meshes[0]
	skinned := &scene.Mesh{Indices: box.Indices, Normals: box.Normals}
	rigid := &scene.Mesh{Indices: box.Indices, Normals: box.Normals}

	skin := &scene.Skin{}
	var moves [8]mgl32.Vec3
	for joint := range moves {
		moves[joint] = mgl32.Vec3{random.Float32() - 40*float32(joint/4), 2*random.Float32() - 1, random.Float32()}
		skin.Joints = append(skin.Joints, 1+joint)
		skin.InverseBind = append(skin.InverseBind, mgl32.Ident4())
	}
	for _, p := range box.Positions {
		rest := p.Add(mgl32.Vec3{10 - 0.5, 0, 0})
		lean := 0.1 * p[1]
		weights := [8]float32{0.3 + lean, 0.2 - lean, 0.15, 0.1, 0.1 - lean, 0.07, 0.05 + lean, 0.03} // the first four sum to 0.75
		skinned.Positions = append(skinned.Positions, rest)
		skinned.Joints = append(skinned.Joints, [4]uint16{0, 1, 2, 3})
		skinned.Weights = append(skinned.Weights, mgl32.Vec4(weights[:4]).Mul(1/0.75))
		skinned.MoreJoints = append(skinned.MoreJoints, [4]uint16{4, 5, 6, 7})
		skinned.MoreWeights = append(skinned.MoreWeights, mgl32.Vec4(weights[4:]))
		for joint, weight := range weights {
			rest = rest.Add(moves[joint].Mul(weight))
		}
		rigid.Positions = append(rigid.Positions, rest)
	}
	model := scene.NewModel(skinned)
	model.Nodes[0].Skin, model.Skins = skin, []*scene.Skin{skin}
	for _, move := range moves {
		joint := scene.NewNode()
		joint.Translation = move
		model.Nodes = append(model.Nodes, joint)
	}

	pose := scene.NewPose(model)
	for vertex, want := range rigid.Positions {
		if got := pose.Position(0, skinned, vertex); got.Sub(want).Len() > 1e-4 {
			t.Errorf("the host puts vertex %d at %v, want %v", vertex, got, want)
		}
	}

	s := rendertest.Scene(t, `
camera.position = [0.5, 1.2, 3]
render.view = "normal"
object.body = { shape = "box", position = [0, 100, 0] }`)
	rig := rendertest.New(t, s, 48, 48)
	empty := rig.Light()
	body := s.Objects[0]
	body.Position[1], body.Model = 0, scene.NewModel(rigid)
	want := rig.Light()
	body.Model = model
	got := rig.Light()
	if difference, seen := meanDifference(got, want), meanDifference(empty, want); math.IsNaN(difference) || difference > 0.002 || seen < 0.05 {
		t.Errorf("the frames differ by %.4f; the box adds %.4f", difference, seen)
	}
}
