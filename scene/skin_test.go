package scene

import (
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestMoreJointsAreChecked(t *testing.T) {
	for want, spoil := range map[string]func(*Mesh){
		"1 MoreJoints and 0 MoreWeights":   func(m *Mesh) { m.MoreWeights = nil },
		"1 MoreWeights for 0 joints":       func(m *Mesh) { m.Joints, m.Weights = nil, nil },
		"further weights hold NaN":         func(m *Mesh) { m.MoreWeights[0][1] = mgl32.NaN },
		"uses joint 7, but the skin has 1": func(m *Mesh) { m.MoreJoints[0][3] = 7 },
	} {
		mesh := &Mesh{
			Topology: Points, Positions: []mgl32.Vec3{{}}, Joints: [][4]uint16{{}}, Weights: []mgl32.Vec4{{1}},
			MoreJoints: [][4]uint16{{}}, MoreWeights: []mgl32.Vec4{{0.5}},
		}
		model := NewModel(mesh)
		model.Skins = []*Skin{{Joints: []int{0}, InverseBind: []mgl32.Mat4{mgl32.Ident4()}}}
		model.Nodes[0].Skin = model.Skins[0]
		spoil(mesh)
		if err := model.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
