package physics

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// hasNewMotion reports whether a dynamic body's mass or motion has changed since the last tick.
func (b *Body) hasNewMotion() bool {
	own := b.solid
	return !own.isWeighed || own.written != kinematicsOf(b.Object)
}

// followMotion brings those up to date, once the body and all that it carries have been followed.
func (s *solids) followMotion(b *Body) error {
	own, o := b.solid, b.Object
	hasNewMass := !own.isWeighed
	if hasNewMass {
		mass, err := massOf(b)
		if err != nil {
			return err
		}
		own.rigid.Mass, own.rigid.Inertia, own.centroid = mass.amount, mass.inertia(), mass.centre
		own.rigid.LocalCentre = own.centroid.Sub(linear.V(0, own.ballastDepth, 0))
		own.isWeighed = true
	}
	hasMoved := own.written.position != o.Position || own.written.rotation != o.Rotation
	own.readMotion(o)
	if hasMoved || hasNewMass {
		s.Place(&own.rigid)
	}
	s.Rouse(&own.rigid)
	return nil
}

// readMotion sets the rigid body from its object. An object's Velocity is that of its origin.
func (own *solid) readMotion(o *scene.Object) {
	rigid := &own.rigid
	rigid.Rotation = linear.QuatOf(o.Rotation)
	arm := rigid.Rotation.Apply(rigid.LocalCentre)
	rigid.Centre = linear.VecOf(o.Position).Add(arm)
	rigid.Spin = linear.VecOf(toRadians(o.Spin))
	rigid.Velocity = linear.VecOf(o.Velocity).Add(rigid.Spin.Cross(arm))
	own.written = kinematicsOf(o)
}

// writeMotion undoes readMotion.
func (own *solid) writeMotion(o *scene.Object) {
	rigid := &own.rigid
	arm := rigid.Rotation.Apply(rigid.LocalCentre)
	o.Position, o.Rotation = rigid.Centre.Sub(arm).Array(), rigid.Rotation.Array()
	o.Velocity, o.Spin = rigid.Velocity.Sub(rigid.Spin.Cross(arm)).Array(), toDegrees(rigid.Spin.Array())
	own.written = kinematicsOf(o)
}

// pushSolid is [Push] for a dynamic body in a scene that has physics. The solid may be out of date, or yet to be made.
func pushSolid(b *Body, impulse, at mgl64.Vec3) error {
	mass, err := massOf(b)
	if err != nil {
		return err
	}
	if own := b.solid; own != nil {
		mass.centre.Y -= own.ballastDepth
	}
	o := b.Object
	rotation := linear.QuatOf(o.Rotation).Mat()
	centre := rotation.Apply(mass.centre)
	inverseInertia := mass.inertia().Inverse().Congruent(rotation)
	arm := linear.VecOf(at.Sub(o.Position)).Sub(centre)
	spin := inverseInertia.Apply(arm.Cross(linear.VecOf(impulse)))
	o.Velocity = o.Velocity.Add(impulse.Mul(1 / mass.amount)).Sub(spin.Cross(centre).Array())
	o.Spin = o.Spin.Add(toDegrees(spin.Array()))
	return nil
}
