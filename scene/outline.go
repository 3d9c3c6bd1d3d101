package scene

import "reflect"

// AppendOutline appends the lengths, places and addresses on which [Model.Check] relies, apart from those in
// vertices and indices. Comparing them is a cheap way to notice that a model has changed.
func (m *Model) AppendOutline(to []int) []int {
	to = append(to, len(m.Nodes), len(m.Skins), len(m.Clips), len(m.Parameters))
	for i := range m.Nodes {
		n := &m.Nodes[i]
		to = append(to, n.Parent, len(n.Weights), len(n.Meshes), address(n.Skin))
		for _, mesh := range n.Meshes {
			if mesh != nil {
				to = append(to, address(mesh), int(mesh.Topology), len(mesh.Positions), len(mesh.Indices), len(mesh.Joints), len(mesh.MoreJoints), len(mesh.Targets))
			}
		}
	}
	for _, skin := range m.Skins {
		if skin != nil {
			to = append(append(to, address(skin), len(skin.InverseBind)), skin.Joints...)
		}
	}
	for _, clip := range m.Clips {
		for i := 0; clip != nil && i < len(clip.Channels); i++ {
			c := &clip.Channels[i]
			to = append(to, c.Node, int(c.Property), int(c.Interpolation), len(c.Times), len(c.Values))
		}
		for i := 0; clip != nil && i < len(clip.Tracks); i++ {
			t := &clip.Tracks[i]
			to = append(to, int(t.Interpolation), len(t.Times), len(t.Values))
		}
	}
	return to
}

func address[T any](p *T) int { return int(reflect.ValueOf(p).Pointer()) }
