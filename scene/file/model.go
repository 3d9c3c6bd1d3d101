package file

import (
	"cmp"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
)

// parseModel makes a scene that shows a glTF file as object.model.
func parseModel(data []byte, path string, options Options) (*scene.Scene, error) {
	model, err := gltf.Parse(data, path, options.gltf())
	if err != nil {
		return nil, err
	}
	s := scene.New()
	object := scene.NewObject("model", model)
	s.Objects = append(s.Objects, object)
	isAnimated := animatedNodes(model)
	if len(model.Cameras) > 0 {
		s.Camera = firstCamera(object, isAnimated)
	} else {
		frame(&s.Camera, model.ClipBounds(object.ActiveClip()), options.aspect())
	}
	lights := object.ModelLights()
	for i, node := range model.LightNodes {
		if !isAnimated[node] {
			lights[i] = model.Lights[i]
		}
	}
	s.Lights = uniquelyNamed(lights)
	if len(s.Lights) == 0 {
		sun := scene.NewLight("sun", scene.Sun)
		sun.Position = mgl64.Vec3{-3, 8, 7}
		s.Lights = append(s.Lights, sun)
		s.Render.Background.Sky = true
	}
	if err := check(s); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// animatedNodes reports for each node whether any clip moves it, or one of its ancestors.
func animatedNodes(m *scene.Model) []bool {
	isAnimated := make([]bool, len(m.Nodes))
	for _, clip := range m.Clips {
		for _, channel := range clip.Channels {
			if channel.Property != scene.PropertyWeights {
				isAnimated[channel.Node] = true
			}
		}
	}
	for i, node := range m.Nodes {
		if node.Parent >= 0 && isAnimated[node.Parent] {
			isAnimated[i] = true
		}
	}
	return isAnimated
}

// firstCamera returns the first camera of an object's model. It follows its node if that is animated.
func firstCamera(object *scene.Object, isAnimated []bool) scene.Camera {
	model := object.Model
	atRest := model.Cameras[0]
	centreTarget(&atRest, model.Bounds())
	if !isAnimated[model.CameraNodes[0]] {
		return atRest
	}
	carried := object.ModelCameras()[0]
	carried.Target = carried.Target.Mul(atRest.Target.Sub(atRest.Position).Len())
	return carried
}

// centreTarget slides the target along the line of sight to the depth of the
// model, which is the point to orbit about. The image stays the same.
func centreTarget(c *scene.Camera, bounds scene.Bounds) {
	forward := c.Target.Sub(c.Position)
	depth := bounds.Center().Sub(c.Position).Dot(forward)
	if !bounds.Empty() && depth > max(c.Near, 1e-6) {
		c.Target = c.Position.Add(forward.Mul(depth))
	}
}

// frame backs away, to the front, right and above, until the whole box is seen.
func frame(c *scene.Camera, bounds scene.Bounds, aspect float64) {
	const margin = 1.1
	if bounds.Empty() {
		return
	}
	away := mgl64.Vec3{0.6, 0.4, 1}.Normalize()
	viewFromWorld := scene.Facing(away, mgl64.Vec3{}, c.Up).Transpose()
	slope := math.Tan(mgl64.DegToRad(c.FOV/2)) / margin
	distance := 0.0
	for corner := range 8 {
		p := bounds.Size()
		for axis := range p {
			p[axis] *= float64(corner>>axis&1) - 0.5
		}
		p = viewFromWorld.Mul3x1(p)
		distance = max(distance, p[2]+max(math.Abs(p[0])/aspect, math.Abs(p[1]))/slope)
	}
	c.Target = bounds.Center()
	c.Position = c.Target.Add(away.Mul(cmp.Or(distance, 1)))
}

// uniquelyNamed copies a model's lights, numbering those that share a name.
func uniquelyNamed(lights []*scene.Light) (copies []*scene.Light) {
	uses := map[string]int{}
	for _, original := range lights {
		l := *original
		base := cmp.Or(original.Name, original.Kind.String())
		l.Name = base
		for uses[l.Name] > 0 {
			uses[base]++
			l.Name = fmt.Sprintf("%s-%d", base, uses[base])
		}
		uses[l.Name]++
		copies = append(copies, &l)
	}
	return copies
}
