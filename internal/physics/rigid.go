package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// rigid is an object with its mass properties, at one moment. Its body axes turn with it but are not scaled, so they
// are in metres. They are taken for its principal axes of inertia.
type rigid struct {
	*scene.Object
	// Mass is the object's, and with physics that of all that it carries too.
	Mass float64
	hull *hull.Hull
	// scale takes the hull to metres, and size is the sides of its bounds in metres.
	scale, size mgl64.Vec3
	// worldFromBody is its rotation.
	worldFromBody mgl64.Mat3
	// bodyCentre and centre lead from its position to its centre of mass, in body axes and in the world's.
	bodyCentre, centre mgl64.Vec3
	// unitInertia is its moments of inertia for each kilogram: the squares of its radii of gyration.
	unitInertia mgl64.Vec3
	// boxCentre and halfExtent are its axis-aligned box in the world, relative to its position.
	boxCentre, halfExtent mgl64.Vec3
}

// set derives an object's mass properties from a hull of uniform density. Ballast lowers the centre of mass towards
// the hull's bottom, and leaves the inertia as it is.
func (r *rigid) set(o *scene.Object, h *hull.Hull, scale mgl64.Vec3) {
	const leastUnitInertia = 1e-9 // square metres, so that even a point or a line resists turning
	r.Object, r.Mass, r.hull, r.scale = o, o.Mass, h, scale
	centre := h.Whole.Centre
	centre[1] += o.Ballast * (h.Bounds.Min[1] - centre[1])
	r.bodyCentre = multiply(centre, scale)
	// A box of half extents a, b and c has the moment m (b² + c²) / 3 about its first axis.
	half := multiply(h.Whole.Half, scale)
	for axis := range 3 {
		b, c := half[(axis+1)%3], half[(axis+2)%3]
		r.unitInertia[axis] = (b*b+c*c)/3 + leastUnitInertia
		r.size[axis] = math.Abs((h.Bounds.Max[axis] - h.Bounds.Min[axis]) * scale[axis])
	}
	r.orient()
}

// orient updates all that follows from the object's rotation.
func (r *rigid) orient() {
	rotation := Transform{Rotation: r.Rotation}.RigidMatrix()
	r.worldFromBody = rotation.Mat3()
	r.centre = r.toWorld(r.bodyCentre)
	r.boxCentre, r.halfExtent = geom.TransformBox(rotation, multiply(r.hull.Bounds.Center(), r.scale), r.size.Mul(0.5))
}

// volumeScale takes the hull's volumes to cubic metres.
func (r *rigid) volumeScale() float64 { return math.Abs(r.scale[0] * r.scale[1] * r.scale[2]) }

// volume is in cubic metres.
func (r *rigid) volume() float64 { return r.hull.Whole.Volume * r.volumeScale() }

// inertia is the moments of inertia about the body axes, in kg m².
func (r *rigid) inertia() mgl64.Vec3 { return r.unitInertia.Mul(r.Mass) }

// toWorld takes a vector from body axes to the world's.
func (r *rigid) toWorld(v mgl64.Vec3) mgl64.Vec3 {
	m, x, y, z := &r.worldFromBody, v[0], v[1], v[2]
	return mgl64.Vec3{m[0]*x + m[3]*y + m[6]*z, m[1]*x + m[4]*y + m[7]*z, m[2]*x + m[5]*y + m[8]*z}
}

// toBody undoes toWorld.
func (r *rigid) toBody(v mgl64.Vec3) mgl64.Vec3 {
	m, x, y, z := &r.worldFromBody, v[0], v[1], v[2]
	return mgl64.Vec3{m[0]*x + m[1]*y + m[2]*z, m[3]*x + m[4]*y + m[5]*z, m[6]*x + m[7]*y + m[8]*z}
}

// accelerate adds to the velocity of the centre of mass, and to the spin in radians a second about the body axes.
// The object's Velocity is that of its position, which the added spin swings round the centre of mass.
func (r *rigid) accelerate(velocity, bodySpin mgl64.Vec3) {
	spin := r.toWorld(bodySpin)
	r.Velocity = r.Velocity.Add(velocity).Sub(spin.Cross(r.centre))
	r.Spin = r.Spin.Add(toDegrees(spin))
}

func toDegrees(radians mgl64.Vec3) mgl64.Vec3 { return radians.Mul(180 / math.Pi) }

func toRadians(degrees mgl64.Vec3) mgl64.Vec3 { return degrees.Mul(math.Pi / 180) }

func multiply(a, b mgl64.Vec3) mgl64.Vec3 { return mgl64.Vec3{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

func divide(a, b mgl64.Vec3) mgl64.Vec3 { return mgl64.Vec3{a[0] / b[0], a[1] / b[1], a[2] / b[2]} }
