package scene

import (
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl64"
)

// ModelLights returns copies of the model's lights that follow the object, each on its node if [Model.LightNodes] gives
// it one, and as its clips animate them. Add them to the scene, under names that it does not have yet.
func (o *Object) ModelLights() (lights []*Light) {
	if o.Model == nil {
		return nil
	}
	for i, original := range o.Model.Lights {
		if original == nil {
			continue
		}
		l := *original
		l.Follow, l.FollowNode = o, o.Model.nodeName(o.Model.LightNodes, i)
		if l.FollowNode != "" {
			l.Position, l.Target = mgl64.Vec3{}, mgl64.Vec3{0, 0, -1}
			l.Animated = true
		}
		lights = append(lights, &l)
	}
	return lights
}

// ModelCameras is [Object.ModelLights] for the model's cameras.
func (o *Object) ModelCameras() []Camera {
	if o.Model == nil {
		return nil
	}
	cameras := slices.Clone(o.Model.Cameras)
	for i := range cameras {
		c := &cameras[i]
		c.Follow, c.FollowNode = o, o.Model.nodeName(o.Model.CameraNodes, i)
		if c.FollowNode != "" {
			c.Position, c.Target, c.Up = mgl64.Vec3{}, mgl64.Vec3{0, 0, -1}, mgl64.Vec3{0, 1, 0}
			c.Animated = true
		}
	}
	return cameras
}

// nodeName returns a name by which FindNode finds one of a list of nodes, or "" if there is no such node.
func (m *Model) nodeName(nodes []int, index int) string {
	if index >= len(nodes) || nodes[index] < 0 || nodes[index] >= len(m.Nodes) {
		return ""
	}
	node := nodes[index]
	name := m.Nodes[node].Name
	if m.FindNode(name) != node { // it has none, or an earlier node has the same
		name = "#" + strconv.Itoa(node)
	}
	return name
}
