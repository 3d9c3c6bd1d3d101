package physics

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Push gives an object with a mass an impulse J, in newton seconds, at a point of the world. Its centre of mass gains
// the velocity J / m, and it gains the spin I⁻¹ (r × J), where r leads from that centre to the point. The object need
// not be a body. After an error it is unchanged.
func Push(hulls *Hulls, o *scene.Object, impulse, at mgl64.Vec3) error {
	if err := checkPush(o, impulse, at); err != nil {
		return err
	}
	h, err := hulls.Of(o)
	if err != nil {
		return fmt.Errorf("push: %w", err)
	}
	var r rigid
	r.set(o, h, o.Scale)
	arm := at.Sub(o.Position).Sub(r.centre)
	angularImpulse := r.toBody(arm.Cross(impulse))
	r.accelerate(impulse.Mul(1/o.Mass), divide(angularImpulse, r.inertia()))
	return nil
}

// Push is the function [Push], but with physics it pushes the whole of which the object is a part. The body is the
// object's, or nil if it has none that is up to date.
func (w *World) Push(o *scene.Object, b *Body, impulse, at mgl64.Vec3) error {
	if o != nil && o.Model != nil {
		if err := w.Weigh(o); err != nil { // as it may be new
			return err
		}
	}
	if w.solids == nil {
		return Push(&w.Hulls, o, impulse, at)
	}
	if b != nil {
		b = b.Root()
		o = b.Object
	}
	if err := checkPush(o, impulse, at); err != nil {
		return err
	}
	if b == nil {
		b = &Body{Object: o, state: bodyState{hull: w.Hulls.acquire(o.Model)}}
		defer w.Hulls.release(b.state.hull)
	}
	return pushSolid(b, impulse, at)
}

func checkPush(o *scene.Object, impulse, at mgl64.Vec3) error {
	switch {
	case o == nil || o.Model == nil:
		return errors.New("push: there is no object, or it has no model")
	case o.Parent != nil:
		return fmt.Errorf("push: object %q rides on its parent; push that, or set Parent to nil", o.Name)
	case !(o.Mass > 0):
		return fmt.Errorf("push: object %q has no mass; give it one, or set its velocity", o.Name)
	case !isFinite(impulse) || !isFinite(at):
		return fmt.Errorf("push: the impulse %v or its point %v is not finite", impulse, at)
	}
	return nil
}

// isFinite reports whether a vector is finite even as float32, in which the device gets it.
func isFinite(v mgl64.Vec3) bool {
	return max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])) <= math.MaxFloat32 // which is false for NaN
}
