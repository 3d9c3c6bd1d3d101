package scene

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestShapesAreClosedAndFaceOutwards(t *testing.T) {
	for name, want := range map[string]struct {
		model  *Model
		volume float64
	}{
		"box": {Box(), 1}, "sphere": {Sphere(), math.Pi / 6}, "cylinder": {Cylinder(), math.Pi / 4},
		"torus": {Torus(), 2 * math.Pi * math.Pi * 0.35 * 0.15 * 0.15},
	} {
		m, volume := want.model.Nodes[0].Meshes[0], 0.0
		unmatched := map[[2]mgl32.Vec3]int{}
		for i := 0; i < len(m.Indices); i += 3 {
			a, b, c := m.Positions[m.Indices[i]], m.Positions[m.Indices[i+1]], m.Positions[m.Indices[i+2]]
			volume += float64(a.Dot(b.Cross(c))) / 6
			for _, edge := range [][2]mgl32.Vec3{{a, b}, {b, c}, {c, a}} {
				unmatched[edge]++
				unmatched[[2]mgl32.Vec3{edge[1], edge[0]}]--
			}
			if b.Sub(a).Cross(c.Sub(a)).Normalize().Dot(m.Normals[m.Indices[i]]) < 0.95 {
				t.Fatalf("%s: triangle %d disagrees with its normal", name, i/3)
			}
		}
		for edge, n := range unmatched {
			if n != 0 {
				t.Fatalf("%s is open at %v", name, edge)
			}
		}
		if math.Abs(volume/want.volume-1) > 0.04 || want.model.Bounds().Size()[0] != 1 {
			t.Errorf("%s: volume %g, want %g; bounds %v", name, volume, want.volume, want.model.Bounds())
		}
	}
}

func TestGeneratedTangentsMatchTheShapesOwn(t *testing.T) {
	for _, model := range []*Model{Plane(), Box(), Sphere(), Cylinder(), Torus()} {
		exact := model.Nodes[0].Meshes[0]
		m := *exact
		m.Tangents = nil
		if err := m.Complete(); err != nil {
			t.Fatal(err)
		}
		for _, i := range m.Indices {
			if m.Tangents[i].Dot(exact.Tangents[i]) < 1.95 {
				t.Fatalf("at %v: got %v, want %v", m.Positions[i], m.Tangents[i], exact.Tangents[i])
			}
		}
	}
	if m := Plane().Nodes[0].Meshes[0]; m.UVs[0][0] != (mgl32.Vec2{}) || m.Positions[0] != (mgl32.Vec3{-0.5, 0, -0.5}) {
		t.Errorf("the plane's top left corner is at %v", m.Positions[0])
	}
}

func TestNewModelCompletesOrReports(t *testing.T) {
	corners := []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}
	m := &Mesh{Positions: corners}
	if err := NewModel(m).Check(); err != nil || m.Normals[2] != axisZ {
		t.Errorf("normals %v, error %v", m.Normals, err)
	}
	for want, bad := range map[string]*Mesh{
		"is nil":       nil,
		"index 2 is 3": {Positions: corners, Indices: []uint32{0, 1, 3}},
		"2 normals":    {Positions: corners, Normals: corners[:2]},
		"NaN":          {Positions: []mgl32.Vec3{{mgl32.NaN}}, Topology: Points},
	} {
		if err := NewModel(bad).Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// arm is a morphed point at (1, 1, 0), skinned to the child of node 0.
func arm(c Channel) *Model {
	m := NewModel(&Mesh{
		Topology: Points, Positions: []mgl32.Vec3{{1, 1, 0}}, Joints: [][4]uint16{{}}, Weights: []mgl32.Vec4{{1}},
		Targets: []MorphTarget{{Positions: []mgl32.Vec3{{0, 0, 4}}}},
	})
	joint := NewNode()
	joint.Parent, joint.Translation = 0, axisY
	m.Nodes = append(m.Nodes, joint)
	m.Skins = []*Skin{{Joints: []int{1}, InverseBind: []mgl32.Mat4{mgl32.Translate3D(0, -1, 0)}}}
	m.Nodes[0].Skin, c.Times = m.Skins[0], []float32{0, 2}
	m.Clips = []*Clip{{Duration: 2, Channels: []Channel{c}}}
	return m
}

func TestPoseAQuarterOfTheWay(t *testing.T) {
	for name, test := range map[string]struct {
		channel Channel
		want    mgl32.Vec3
	}{
		"linear": {Channel{Values: []float32{0, 0, 0, 8, 0, 0}}, mgl32.Vec3{3, 1, 0}},
		"step":   {Channel{Interpolation: InterpolateStep, Values: []float32{5, 0, 0, 8, 0, 0}}, mgl32.Vec3{6, 1, 0}},
		"scale":  {Channel{Node: 1, Property: PropertyScale, Values: []float32{1, 1, 1, 5, 1, 1}}, mgl32.Vec3{2, 1, 0}},
		"cubic t³ + t": {
			Channel{Property: PropertyWeights, Interpolation: InterpolateCubic, Values: []float32{99, 0, 1, 13, 10, 99}},
			mgl32.Vec3{1, 1, 4 * 0.625},
		},
		"the short arc to 120°": {
			Channel{Node: 1, Property: PropertyRotation, Values: []float32{0, 0, 0, 1, 0, 0, -0.8660254, -0.5}},
			mgl32.Vec3{0.8660254, 1.5, 0},
		},
	} {
		m := arm(test.channel)
		if err := m.Check(); err != nil {
			t.Fatal(err)
		}
		pose := NewPose(m)
		allocations := testing.AllocsPerRun(2, func() { pose.Evaluate(m.Clips[0], 72*3600+0.5) })
		if got := pose.Position(0, m.Nodes[0].Meshes[0], 0); !(got.Sub(test.want).Len() < 1e-5) || allocations != 0 {
			t.Errorf("%s: got %v, want %v; %g allocations", name, got, test.want, allocations)
		}
		pose.Evaluate(nil, 0)
		if pose.Bounds().Max != [3]float64{1, 1, 0} {
			t.Errorf("%s: the rest pose has become %v", name, pose.Bounds())
		}
	}
}
