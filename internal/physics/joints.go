package physics

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/dynamics"
	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// link is a joint of the scene as the solver has it. It acts while it has two bodies.
type link struct {
	dynamics.Joint
	source *scene.Joint
	// hold is B's anchor for a fixed joint that keeps its objects as it found them.
	hold linear.Vec
}

// jointEnd is one of a joint's objects, or the world.
type jointEnd struct {
	rigid *dynamics.Body
	// offset and rotation are the object's frame in that of the rigid body.
	offset   linear.Vec
	rotation linear.Quat
	// inWorld is the rigid body's frame, as the program has left it.
	inWorld Transform
}

func (e *jointEnd) anchor(local mgl64.Vec3) linear.Vec {
	return e.offset.Add(e.rotation.Apply(linear.VecOf(local)))
}

// followJoints makes the links those of the scene's joints.
func (s *solids) followJoints() {
	if !slices.EqualFunc(s.links, s.scene.Joints, func(l *link, j *scene.Joint) bool { return l.source == j }) {
		s.relink()
	}
	for _, l := range s.links {
		s.followJoint(l)
	}
}

func (s *solids) relink() {
	old := make(map[*scene.Joint]*link, len(s.links))
	for _, l := range s.links {
		old[l.source] = l
	}
	links := make([]*link, len(s.scene.Joints))
	for i, j := range s.scene.Joints {
		links[i] = old[j]
		delete(old, j)
		if links[i] == nil {
			links[i] = &link{source: j}
		}
	}
	for _, l := range s.links {
		if old[l.source] == l {
			s.unlink(l)
		}
	}
	s.links = links
}

func (s *solids) unlink(l *link) {
	if l.A != nil {
		s.RemoveJoint(&l.Joint)
		l.Joint = dynamics.Joint{}
	}
}

func (s *solids) endOf(o *scene.Object) jointEnd {
	end := jointEnd{rigid: &s.ground, rotation: linear.Quat{W: 1}, inWorld: Transform{Rotation: mgl64.QuatIdent()}}
	if o == nil {
		return end
	}
	b := s.bodies.ListedBody(o)
	if root := b.Root(); root != b && root.IsDynamic() {
		at := b.inRoot()
		end.offset, end.rotation = linear.VecOf(at.Position), linear.QuatOf(at.Rotation)
		b = root
	}
	end.rigid, end.inWorld = &b.solid.rigid, b.World()
	return end
}

func (s *solids) followJoint(l *link) {
	j := l.source
	a, b := s.endOf(j.A), s.endOf(j.B)
	if l.A != a.rigid || l.B != b.rigid || l.Type != j.Type || l.Collide != collides(j) {
		s.unlink(l)
		if a.rigid == b.rigid { // they are one already
			return
		}
		ofA, toB := linear.QuatOf(a.inWorld.Rotation), linear.QuatOf(b.inWorld.Rotation).Inverse()
		l.hold = toB.Apply(linear.VecOf(a.inWorld.Position.Sub(b.inWorld.Position)).Add(ofA.Apply(a.offset)))
		l.Joint = dynamics.Joint{Type: j.Type, A: a.rigid, B: b.rigid, Rest: toB.Mul(ofA), Collide: collides(j)}
		s.AddJoint(&l.Joint)
	}
	last := l.Joint
	l.AnchorA, l.AnchorB = a.anchor(j.AnchorA), b.anchor(j.AnchorB)
	if j.Type == scene.FixedJoint && j.AnchorA == (mgl64.Vec3{}) && j.AnchorB == (mgl64.Vec3{}) {
		l.AnchorB = l.hold
	}
	l.Length = j.Length
	if j.Type == scene.HingeJoint {
		l.Axis = a.rotation.Apply(linear.VecOf(j.Axis).Unit())
		l.Limits = [2]float64{mgl64.DegToRad(j.Limits[0]), mgl64.DegToRad(j.Limits[1])}
	}
	if l.Joint != last {
		s.Rouse(l.A)
		s.Rouse(l.B)
	}
}

func collides(j *scene.Joint) bool { return j.Collide || j.Type == scene.RopeJoint }
