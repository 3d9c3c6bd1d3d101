package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Body is an object of the scene in a [World]. Its state is the object's own position, rotation, velocity and spin,
// which the program may change between ticks. A child's are in its parent's frame.
type Body struct {
	state  bodyState
	world  *World
	serial int64 // counts the bodies that were added before it
	hierarchy
	animator *Animator // nil until Pose needs it

	// The rest is what a tick reads of every body that moves, and lies together for the processor's cache.
	// before and after are where the last tick found the object and left it, in its parent's frame if it has one.
	before, after Transform
	Object        *scene.Object
	// attachment is nil for a root, and solid until a tick with physics.
	attachment       *attachment
	solid            *solid
	slot             int32 // in World.awake, while it is awake
	awake, isRemoved bool
}

// IsDynamic reports whether forces act on the body. Any other moves only as its velocity and spin say, and with
// its parent.
func (b *Body) IsDynamic() bool { return b.Object.Mass > 0 && b.attachment == nil }

// IsAwake reports whether ticks visit the body. One that sleeps is where it was two ticks ago, and will stay there.
func (b *Body) IsAwake() bool { return b.awake }

// Between sets a transform to where the body is drawn, at a time from 0 to 1 through the last tick, and reports whether
// that changed it. A body that the program has moved since that tick is drawn exactly where it was put. A child's
// transform is in its parent's frame.
func (b *Body) Between(blend float64, drawn *Transform) (hasChanged bool) {
	o := b.Object
	if blend >= 1 || !b.after.isThatOf(o) || b.before.isThatOf(o) {
		hasChanged = !drawn.isThatOf(o)
		drawn.setFrom(o)
		return hasChanged
	}
	last := *drawn
	*drawn = interpolate(&b.before, &b.after, blend)
	return *drawn != last
}

// moves reports whether the next tick must visit the body.
func (b *Body) moves() bool {
	o := b.Object
	if own := b.solid; own != nil {
		if own.role.isDynamic { // a force must look at a sleeper too, as a wave may reach it
			return own.rigid.IsAwake() || len(b.world.forces) > 0
		}
		if len(own.moving) > 0 && b.IsAnimated() {
			return true
		}
	}
	return b.IsDynamic() || o.Velocity != mgl64.Vec3{} || o.Spin != mgl64.Vec3{}
}

// integrate moves the body by the velocity that the forces have left it, which is the semi-implicit Euler method.
// With physics, the solver has moved a dynamic one.
func (b *Body) integrate(seconds float64) {
	o := b.Object
	if own := b.solid; own != nil && own.role.isDynamic {
		own.writeMotion(o)
		b.after.setFrom(o)
		return
	}
	for axis, speed := range o.Velocity {
		o.Position[axis] += speed * seconds
	}
	if o.Spin != (mgl64.Vec3{}) {
		turn(&o.Rotation, &o.Spin, seconds)
	}
	b.after.setFrom(o)
}

// turn applies a spin, in degrees a second about the world's axes, to a rotation.
func turn(rotation *mgl64.Quat, spin *mgl64.Vec3, seconds float64) {
	rate := math.Sqrt(spin[0]*spin[0] + spin[1]*spin[1] + spin[2]*spin[2])
	if rate == 0 { // the squares have underflowed
		return
	}
	// The step's own quaternion is (c, i, j, k), and it multiplies (w, x, y, z) from the left.
	sin, c := math.Sincos(mgl64.DegToRad(rate*seconds) / 2)
	perRate := 1 / rate
	i, j, k := spin[0]*perRate*sin, spin[1]*perRate*sin, spin[2]*perRate*sin
	w, x, y, z := rotation.W, rotation.V[0], rotation.V[1], rotation.V[2]
	rotation.W, rotation.V[0], rotation.V[1], rotation.V[2] = normalized(
		c*w-(i*x+j*y+k*z),
		j*z-k*y+x*c+i*w,
		k*x-i*z+y*c+j*w,
		i*y-j*x+z*c+k*w)
}
