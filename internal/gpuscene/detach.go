package gpuscene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// departure is some objects that the program has taken out of the scene, and that the mirror still has.
type departure struct {
	*Scene
	has map[*scene.Object]bool
}

// detachFollowers rewrites whatever in the scene names one of the objects, so that it stays where it is in the world
// and follows nothing. Joints and scatters mean nothing without their objects, and leave the scene.
func (d departure) detachFollowers() {
	source := d.Source
	d.detachChildren()
	d.detachCamera(&source.Camera)
	for _, t := range source.Textures {
		if t == nil {
			continue
		}
		if image, ok := t.Source.(*scene.CameraImage); ok && image != nil {
			d.detachCamera(&image.Camera)
		}
	}
	for _, camera := range d.TextureCameras {
		d.detachCamera(camera)
	}
	d.detachLights()
	d.detachParticles()
	d.detachCloths()
	if probe := source.Probe; probe != nil {
		if at, ok := d.release(&probe.Follow, nil); ok {
			probe.Position = probe.Position.Add(at.Position)
		}
	}
	if water := source.Water; water != nil {
		if at, ok := d.release(&water.Local.Follow, nil); ok {
			water.Local.Position = mgl64.Vec2{at.Position.X(), at.Position.Z()}
			water.Local.FollowCamera = false
		}
	}
	source.Joints = without(source.Joints, func(j *scene.Joint) bool { return j != nil && (d.has[j.A] || d.has[j.B]) })
	source.Scatters = without(source.Scatters, func(s *scene.Scatter) bool { return s != nil && d.has[s.Object] })
}

// without leaves the program's slice as it is.
func without[T comparable](list []T, isDropped func(T) bool) []T {
	if !slices.ContainsFunc(list, isDropped) {
		return list
	}
	return slices.DeleteFunc(slices.Clone(list), isDropped)
}

// release clears a reference to one of the objects, and to its node unless that is nil, and returns where that was.
func (d departure) release(followed **scene.Object, node *string) (at physics.Transform, wasReleased bool) {
	if !d.has[*followed] {
		return at, false
	}
	if node == nil {
		node = new(string)
	}
	at = d.tickFrame(*followed, *node)
	*followed, *node = nil, ""
	return at, true
}

// carry takes points from metres along a frame's axes to the world.
func carry(at physics.Transform, points ...*mgl64.Vec3) {
	for _, point := range points {
		*point = at.Position.Add(at.Rotation.Normalize().Rotate(*point))
	}
}

// turn is carry for directions.
func turn(at physics.Transform, directions ...*mgl64.Vec3) {
	at.Position = mgl64.Vec3{}
	carry(at, directions...)
}

func (d departure) detachChildren() {
	for _, o := range d.hierarchy.children {
		child := o.Object
		if o.isRemoved || d.has[child] || !d.has[child.Parent] {
			continue
		}
		parent := d.objects[child.Parent]
		frame := parent.Placement()
		if node := parent.model.source.FindNode(child.ParentNode); node >= 0 {
			frame = frame.Node(parent.Pose().ModelFromNode[node])
		}
		inWorld := frame.Child(new(physics.TransformOf(child)))
		at, _ := d.release(&child.Parent, &child.ParentNode)
		child.Position, child.Rotation, child.Scale = inWorld.Position, inWorld.Rotation, inWorld.Scale
		turn(at, &child.Velocity, &child.Spin)
	}
}

func (d departure) detachCamera(c *scene.Camera) {
	turns := c.FollowNode != ""
	at, ok := d.release(&c.Follow, &c.FollowNode)
	if !ok {
		return
	}
	if !turns {
		at.Rotation = mgl64.QuatIdent()
	}
	carry(at, &c.Position, &c.Target)
	turn(at, &c.Up)
	if c.Path == nil {
		return
	}
	c.Path = new(*c.Path) // others may share it
	c.Path.Keys = slices.Clone(c.Path.Keys)
	for i, key := range c.Path.Keys {
		if key != nil {
			key = new(*key)
			carry(at, &key.Position, &key.Target)
			c.Path.Keys[i] = key
		}
	}
}

func (d departure) detachLights() {
	for _, l := range d.Source.Lights {
		if l == nil {
			continue
		}
		d.release(&l.Receiver, nil)
		if at, ok := d.release(&l.Follow, &l.FollowNode); ok {
			carry(at, &l.Position, &l.Target)
		}
	}
	for _, p := range d.Source.Projectors {
		if p == nil {
			continue
		}
		if at, ok := d.release(&p.Follow, &p.FollowNode); ok {
			carry(at, &p.Position, &p.Target)
			turn(at, &p.Up)
		}
	}
}

func (d departure) detachParticles() {
	for _, p := range d.Source.Particles {
		if p == nil {
			continue
		}
		if at, ok := d.release(&p.Follow, nil); ok {
			carry(at, &p.Position)
			turn(at, &p.Velocity, &p.Orbit)
		}
		if at, ok := d.release(&p.Surface, nil); ok {
			p.Position = at.Position
		}
		for _, a := range p.Attractors {
			if a == nil {
				continue
			}
			if at, ok := d.release(&a.Follow, nil); ok {
				carry(at, &a.Position)
			}
		}
	}
}

func (d departure) detachCloths() {
	for _, c := range d.Source.Cloths {
		if c == nil {
			continue
		}
		if at, ok := d.release(&c.Follow, nil); ok {
			carry(at, &c.Position)
			c.Rotation = at.Rotation.Normalize().Mul(c.Rotation)
		}
		if at, ok := d.release(&c.EndFollow, nil); ok {
			carry(at, &c.EndPosition)
		}
	}
}
