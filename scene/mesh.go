package scene

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"
)

// Mesh is indexed geometry with one material. Every attribute but Positions
// is either empty or as long as Positions.
//
// Front faces are counter-clockwise. A mesh is never mirrored in itself: it is
// where the matrix that places it has a negative determinant.
type Mesh struct {
	Topology  Topology
	Indices   []uint32
	Positions []mgl32.Vec3
	Normals   []mgl32.Vec3 // after Complete, only lines and points lack them
	// Tangents point along +U; W × cross(normal, tangent) points up the image.
	Tangents []mgl32.Vec4
	UVs      [2][]mgl32.Vec2 // (0, 0) is an image's top left corner
	Colors   []mgl32.Vec4    // linear, with alpha
	Joints   [][4]uint16     // indices in the Joints of the node's skin
	Weights  []mgl32.Vec4    // of the joints; they sum to 1
	Targets  []MorphTarget
	Material *Material // nil for the default
	// MoreJoints are a fifth to an eighth joint for each vertex, and MoreWeights their shares of the whole. The first
	// four divide what is left, by their Weights.
	MoreJoints  [][4]uint16
	MoreWeights []mgl32.Vec4
	// Variants replace the material for an object whose Variant has that name.
	Variants map[string]*Material
}

// MorphTarget holds what is added to each vertex at weight 1. Any part may be
// empty.
type MorphTarget struct{ Positions, Normals, Tangents []mgl32.Vec3 }

// Topology is what a mesh's indices describe.
type Topology uint8

// The values of [Topology].
const (
	Triangles Topology = iota
	Lines
	Points
)

// Corners returns how many indices make one triangle, line or point.
func (t Topology) Corners() int { return 3 - int(t) }

// Bounds returns the box around the vertices, unmorphed and unskinned.
func (m *Mesh) Bounds() Bounds {
	b := EmptyBounds()
	for _, p := range m.Positions {
		b = b.with(p)
	}
	return b
}

// Check reads the whole mesh and returns what would make it unsafe to draw.
func (m *Mesh) Check() error {
	n := len(m.Positions)
	switch {
	case m.Topology > Points:
		return fmt.Errorf("topology %d is not triangles, lines or points", m.Topology)
	case len(m.Indices) == 0:
		return errors.New("it has no indices")
	case len(m.Indices)%m.Topology.Corners() != 0:
		return fmt.Errorf("%d indices are not a multiple of %d", len(m.Indices), m.Topology.Corners())
	case len(m.Joints) != len(m.Weights), len(m.Joints) != 0 && len(m.Joints) != n:
		return fmt.Errorf("it has %d joints and %d weights for %d positions", len(m.Joints), len(m.Weights), n)
	case len(m.MoreJoints) != len(m.MoreWeights), len(m.MoreJoints) != 0 && len(m.MoreJoints) != len(m.Joints):
		return fmt.Errorf("it has %d MoreJoints and %d MoreWeights for %d joints", len(m.MoreJoints), len(m.MoreWeights), len(m.Joints))
	}
	for i, index := range m.Indices {
		if uint64(index) >= uint64(n) {
			return fmt.Errorf("index %d is %d, but there are %d vertices", i, index, n)
		}
	}
	err := cmp.Or(
		checkAttribute("positions", m.Positions, n), checkAttribute("normals", m.Normals, n),
		checkAttribute("tangents", m.Tangents, n), checkAttribute("colours", m.Colors, n),
		checkAttribute("UVs", m.UVs[0], n), checkAttribute("second UVs", m.UVs[1], n),
		checkAttribute("weights", m.Weights, n), checkAttribute("further weights", m.MoreWeights, n))
	for _, t := range m.Targets {
		err = cmp.Or(err, checkAttribute("morph positions", t.Positions, n),
			checkAttribute("morph normals", t.Normals, n), checkAttribute("morph tangents", t.Tangents, n))
	}
	return cmp.Or(err, m.CheckMaterial())
}

// CheckMaterial returns the first wrong value of the mesh's material as a [*KeyError], or nil. It is the part of
// [Mesh.Check] for what may change while the mesh is in use, and reads no vertices.
func (m *Mesh) CheckMaterial() error {
	var c checker
	if m.Material != nil {
		c.within("material", m.Material.check())
	}
	for name, variant := range m.Variants {
		if variant == nil {
			continue
		}
		if err := variant.check(); err != nil {
			c.within("variants."+name, err)
		}
	}
	return c.result()
}

func checkAttribute[V mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4](name string, values []V, vertices int) error {
	if len(values) != 0 && len(values) != vertices {
		return fmt.Errorf("it has %d %s for %d positions", len(values), name, vertices)
	}
	for i, v := range values {
		for j := 0; j < len(v); j++ {
			if !isFinite(float64(v[j])) {
				return fmt.Errorf("its %s hold %g at vertex %d", name, v[j], i)
			}
		}
	}
	return nil
}

func allFinite(values ...float32) bool {
	for _, v := range values {
		if !isFinite(float64(v)) {
			return false
		}
	}
	return true
}
