package scene

import "fmt"

// AppendOutline appends the lengths and places on which [Model.Check] relies, apart from those in vertices and
// indices. Comparing them is a cheap way to notice that a model has changed.
//
// It is internal to tarn, and may change.
func (m *Model) AppendOutline(to []int) []int {
	to = append(to, len(m.Nodes), len(m.Skins), len(m.Clips))
	for i := range m.Nodes {
		n := &m.Nodes[i]
		to = append(to, n.Parent, len(n.Weights), len(n.Meshes))
		for _, mesh := range n.Meshes {
			if mesh != nil {
				to = mesh.appendOutline(to)
			}
		}
	}
	for _, skin := range m.Skins {
		if skin != nil {
			to = append(append(to, len(skin.InverseBind)), skin.Joints...)
		}
	}
	for _, clip := range m.Clips {
		for i := 0; clip != nil && i < len(clip.Channels); i++ {
			c := &clip.Channels[i]
			to = append(to, c.Node, int(c.Property), int(c.Interpolation), len(c.Times), len(c.Values))
		}
	}
	return to
}

func (m *Mesh) appendOutline(to []int) []int {
	return append(to, int(m.Topology), len(m.Positions), len(m.Indices), len(m.Joints), len(m.Targets))
}

// CheckMaterials is the part of [Model.Check] for what may change while a model is in use. It allocates nothing
// on success.
//
// It is internal to tarn, and may change.
func (m *Model) CheckMaterials() error {
	var last *Material
	for i := range m.Nodes {
		for j, mesh := range m.Nodes[i].Meshes {
			if mesh == nil || mesh.Material == nil || mesh.Material == last {
				continue
			}
			var c checker
			if c.within("material", mesh.Material.check()); c.err != nil {
				return fmt.Errorf("node %d %q: mesh %d: %w", i, m.Nodes[i].Name, j, c.err)
			}
			last = mesh.Material
		}
	}
	return nil
}
