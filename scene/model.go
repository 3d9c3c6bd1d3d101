package scene

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// Model is a tree of nodes that carry meshes, with its animations. Objects
// share models, so only the meshes' materials may change once an object uses it. For any other
// change, give the object a new model, with a new [Mesh] for each that differs.
type Model struct {
	Nodes []Node // parents come before their children
	Skins []*Skin
	Clips []*Clip
	// Cameras and Lights stand in the model's space, as at rest. An object
	// does not bring them into a scene; see [Object.ModelLights].
	Cameras []Camera
	Lights  []*Light
	// CameraNodes and LightNodes give the node at whose origin each of those stands, looking along its -Z.
	CameraNodes, LightNodes []int
	// Variants names the looks that an object can choose among; see [Mesh].
	Variants []string
	// Parameters are what the clips' Tracks animate.
	Parameters []Parameter
}

// Node is one transform in a model's tree, with what is drawn there.
type Node struct {
	Name        string
	Parent      int // an index in Model.Nodes, or -1
	Translation mgl32.Vec3
	Rotation    mgl32.Quat
	Scale       mgl32.Vec3
	Matrix      *mgl32.Mat4 // if not nil, in place of the three above
	Meshes      []*Mesh     // what is drawn here; nodes may share meshes
	Skin        *Skin       // one of Model.Skins, or nil
	Weights     []float32   // at rest, one for each morph target of the meshes
	Hidden      bool        // its meshes and its light do not show, nor do its descendants'
}

// Skin binds meshes to nodes. A skinned mesh ignores its own node's matrix.
type Skin struct {
	Joints      []int        // indices in Model.Nodes
	InverseBind []mgl32.Mat4 // joint from mesh, one for each joint
}

// NewNode returns a root node at the origin that draws the meshes.
func NewNode(meshes ...*Mesh) Node {
	return Node{Parent: -1, Rotation: mgl32.QuatIdent(), Scale: mgl32.Vec3{1, 1, 1}, Meshes: meshes}
}

// NewModel returns a model of one node, and completes its meshes. A mesh that
// is wrong is left for [Model.Check] to report.
func NewModel(meshes ...*Mesh) *Model {
	node := NewNode(meshes...)
	for _, mesh := range meshes {
		if mesh != nil && mesh.Complete() == nil && len(mesh.Targets) > len(node.Weights) {
			node.Weights = make([]float32, len(mesh.Targets))
		}
	}
	return &Model{Nodes: []Node{node}}
}

// Bounds returns the box around the model at rest, skinned and morphed. It
// reads every vertex, and is empty for a model that fails [Model.Check].
func (m *Model) Bounds() Bounds { return m.ClipBounds(nil) }

// ClipBounds returns the box around 32 even samples of a clip, which may be
// nil. Quick motion can leave the box between two samples. It is empty if the clip does
// not fit the model.
func (m *Model) ClipBounds(clip *Clip) Bounds {
	const samples = 32
	if m.Check() != nil || clip != nil && clip.check(m) != nil {
		return EmptyBounds()
	}
	pose, bounds := NewPose(m), EmptyBounds()
	if clip == nil {
		return pose.Bounds()
	}
	for i := range samples {
		pose.Evaluate(clip, clip.Duration*float64(i)/samples)
		bounds = bounds.Union(pose.Bounds())
	}
	return bounds
}

// Check reads the whole model and returns what would make it unsafe to pose or
// draw. Once for each model is enough.
func (m *Model) Check() error {
	if m == nil {
		return errors.New("it is nil")
	}
	for i, skin := range m.Skins {
		if err := skin.check(len(m.Nodes)); err != nil {
			return fmt.Errorf("skin %d: %w", i, err)
		}
	}
	jointsUsed := map[*Mesh]int{}
	for i := range m.Nodes {
		if err := m.checkNode(i, jointsUsed); err != nil {
			return fmt.Errorf("node %d %q: %w", i, m.Nodes[i].Name, err)
		}
	}
	for i := range m.Parameters {
		if _, err := m.Parameters[i].bind(m); err != nil {
			return fmt.Errorf("parameter %d: %w", i, err)
		}
	}
	for i, clip := range m.Clips {
		if err := clip.check(m); err != nil {
			return fmt.Errorf("clip %d: %w", i, err)
		}
	}
	return nil
}

// checkNode checks each mesh only once, remembering how many joints it uses.
func (m *Model) checkNode(index int, jointsUsed map[*Mesh]int) error {
	n := &m.Nodes[index]
	local := n.parentFromNode()
	switch {
	case n.Parent < -1 || n.Parent >= index:
		return fmt.Errorf("its parent %d does not come before it; a root has -1", n.Parent)
	case !allFinite(local[:]...) || !allFinite(n.Weights...):
		return errors.New("its transform or weights are not finite")
	case n.Skin != nil && !slices.Contains(m.Skins, n.Skin):
		return errors.New("its skin is not among the model's")
	}
	for i, mesh := range n.Meshes {
		if mesh == nil {
			return fmt.Errorf("mesh %d is nil", i)
		}
		if _, seen := jointsUsed[mesh]; !seen {
			if err := mesh.Check(); err != nil {
				return fmt.Errorf("mesh %d: %w", i, err)
			}
			jointsUsed[mesh] = mesh.jointsUsed()
		}
		if len(mesh.Targets) > len(n.Weights) {
			return fmt.Errorf("mesh %d has %d morph targets, but the node has %d weights", i, len(mesh.Targets), len(n.Weights))
		}
		if n.Skin != nil && jointsUsed[mesh] > len(n.Skin.Joints) {
			return fmt.Errorf("mesh %d uses joint %d, but the skin has %d", i, jointsUsed[mesh]-1, len(n.Skin.Joints))
		}
	}
	return nil
}

func (m *Mesh) jointsUsed() (count int) {
	for _, set := range [...][][4]uint16{m.Joints, m.MoreJoints} {
		for _, j := range set {
			count = max(count, int(max(j[0], j[1], j[2], j[3]))+1)
		}
	}
	return count
}

func (s *Skin) check(nodes int) error {
	if s == nil || len(s.Joints) != len(s.InverseBind) {
		return errors.New("it needs one inverse bind matrix for each joint")
	}
	for i, joint := range s.Joints {
		if joint < 0 || joint >= nodes {
			return fmt.Errorf("joint %d is node %d, but there are %d nodes", i, joint, nodes)
		}
		if !allFinite(s.InverseBind[i][:]...) {
			return fmt.Errorf("inverse bind matrix %d is not finite", i)
		}
	}
	return nil
}

func (n *Node) parentFromNode() mgl32.Mat4 {
	if n.Matrix != nil {
		return *n.Matrix
	}
	m := n.Rotation.Normalize().Mat4()
	for axis, scale := range n.Scale {
		m.SetCol(axis, m.Col(axis).Mul(scale))
	}
	m.SetCol(3, n.Translation.Vec4(1))
	return m
}

func (m *Model) clipNames() (names []string) {
	for _, clip := range m.Clips {
		if clip != nil {
			names = append(names, clip.Name)
		}
	}
	return names
}
