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
	switch {
	case o == nil || o.Model == nil:
		return errors.New("push: there is no object, or it has no model")
	case o.Parent != nil:
		return fmt.Errorf("push: object %q is attached to %q; push the object that has no parent", o.Name, o.Parent.Name)
	case !(o.Mass > 0):
		return fmt.Errorf("push: object %q has no mass; give it one, or set its velocity", o.Name)
	case !isFinite(impulse) || !isFinite(at):
		return fmt.Errorf("push: the impulse %v or its point %v is not finite", impulse, at)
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

// isFinite reports whether a vector is finite even as float32, in which the device gets it.
func isFinite(v mgl64.Vec3) bool {
	return max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])) <= math.MaxFloat32 // which is false for NaN
}
