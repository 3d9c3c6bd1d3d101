package gltf

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

var lightKinds = map[string]scene.LightKind{"directional": scene.Sun, "spot": scene.Spot, "point": scene.Point}

// placement is where a node stands and looks at rest.
type placement struct{ position, target, up mgl64.Vec3 }

func placementOf(m mgl32.Mat4) placement {
	column := func(i int, otherwise mgl64.Vec3) mgl64.Vec3 {
		v := (mgl64.Vec3{float64(m[4*i]), float64(m[4*i+1]), float64(m[4*i+2])})
		if v.Len() > 0 {
			return v
		}
		return otherwise
	}
	position := column(3, mgl64.Vec3{})
	back := column(2, mgl64.Vec3{0, 0, 1})
	up := column(1, mgl64.Vec3{0, 1, 0})
	return placement{position, position.Sub(back.Normalize()), up.Normalize()}
}

// placeCamerasAndLights keeps the cameras in the order of the file's list.
func (r *reader) placeCamerasAndLights(shown []int) error {
	nodes := r.doc.Nodes
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(or(nodes[a].Camera, 0), or(nodes[b].Camera, 0)) })
	pose := scene.NewPose(r.model)
	for _, i := range shown {
		at := placementOf(pose.ModelFromNode[r.nodeIndices[i]])
		index := nodes[i].Camera
		if index != nil {
			c, err := convert(r.doc.Cameras, "cameras", *index, at.camera)
			if err != nil {
				return in("nodes", i, err)
			}
			r.model.Cameras = append(r.model.Cameras, c)
			r.model.CameraNodes = append(r.model.CameraNodes, r.nodeIndices[i])
			r.cameraNodes[*index] = append(r.cameraNodes[*index], r.nodeIndices[i])
			r.warnOfWidth(*index)
		}
		punctual := nodes[i].Extensions.Punctual
		if punctual != nil {
			l, err := convert(r.doc.Extensions.Punctual.Lights, "lights", punctual.Light, at.light)
			if err != nil {
				return in("nodes", i, err)
			}
			l.Name = cmp.Or(l.Name, nodes[i].Name)
			r.model.Lights = append(r.model.Lights, l)
			r.model.LightNodes = append(r.model.LightNodes, r.nodeIndices[i])
			r.lightNodes[punctual.Light] = append(r.lightNodes[punctual.Light], r.nodeIndices[i])
		}
	}
	return nil
}

func (at placement) camera(from *camera) (scene.Camera, error) {
	s := scene.New()
	c := &s.Camera
	c.Position, c.Target, c.Up = at.position, at.target, at.up
	p, o := from.Perspective, from.Orthographic
	switch {
	case p != nil:
		c.FOV = mgl64.RadToDeg(p.YFOV)
		c.Near = p.ZNear
		c.Far = p.ZFar
	case o != nil && o.YMag != 0:
		c.Height = 2 * math.Abs(o.YMag)
		c.Near = o.ZNear
		c.Far = o.ZFar
	default:
		return *c, errors.New("it needs a perspective, or an orthographic with a ymag")
	}
	return *c, s.Check()
}

// warnOfWidth reports the keys that a scene.Camera has no place for: it is as wide as the image makes it.
func (r *reader) warnOfWidth(index integer) {
	const format = "cameras[%d]: %s is ignored; for the same view, draw a picture %.4g times as wide as it is tall"
	p, o := r.doc.Cameras[index].Perspective, r.doc.Cameras[index].Orthographic
	switch {
	case p != nil && p.AspectRatio != 0:
		r.warn(fmt.Sprintf(format, index, "aspectRatio", p.AspectRatio))
	case p == nil && o.XMag != 0:
		r.warn(fmt.Sprintf(format, index, "xmag", math.Abs(o.XMag/o.YMag)))
	}
}

func (at placement) light(from *light) (*scene.Light, error) {
	kind, known := lightKinds[from.Type]
	if !known {
		return nil, fmt.Errorf("type %q is not directional, spot or point", from.Type)
	}
	l := scene.NewLight(from.Name, kind)
	l.Position = at.position
	l.Target = at.target
	l.Intensity = or(from.Intensity, 1)
	l.Range = from.Range
	if kind == scene.Spot {
		l.Cone = mgl64.RadToDeg(or(from.Spot.OuterConeAngle, math.Pi/4))
		l.InnerCone = min(mgl64.RadToDeg(from.Spot.InnerConeAngle), l.Cone)
	}
	s := scene.New()
	s.Lights = []*scene.Light{l}
	return l, cmp.Or(fill("color", l.Color[:], from.Color), s.Check())
}
