package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/hull"
)

// rigid is an object at one moment. Its "own" axes turn with it but are in metres.
type rigid struct {
	*scene.Object
	hull *hull.Hull
	// scale takes the hull to metres.
	scale    mgl64.Vec3
	rotation mgl64.Mat3
	// ownCentre is the centre of mass along its own axes, and centre along the world's, from its position.
	ownCentre, centre mgl64.Vec3
	// gyration is the moments of inertia of one kilogram.
	gyration mgl64.Vec3
	// middle and reach are its box in the world, from its position.
	middle, reach mgl64.Vec3
}

func newRigid(o *scene.Object, h *hull.Hull, scale mgl64.Vec3) rigid {
	r := rigid{Object: o, hull: h, scale: scale}
	centre := h.Whole.Centre
	centre[1] += o.Ballast * (h.Bounds.Min[1] - centre[1])
	r.ownCentre = multiply(centre, scale)
	r.gyration = aboutAxes(multiply(h.Whole.Half, scale)).Mul(1.0 / 3).Add(mgl64.Vec3{1e-9, 1e-9, 1e-9})
	r.orient()
	return r
}

// orient updates all that follows from the object's rotation.
func (r *rigid) orient() {
	r.rotation = r.Rotation.Normalize().Mat4().Mat3()
	r.centre = r.rotation.Mul3x1(r.ownCentre)
	bounds := r.hull.Bounds
	r.middle, r.reach = geom.TransformBox(r.rotation.Mul3(mgl64.Diag3(r.scale)).Mat4(), bounds.Center(), bounds.Size().Mul(0.5))
}

// volume is in cubic metres.
func (r *rigid) volume() float64 {
	return r.hull.Whole.Volume * math.Abs(r.scale[0]*r.scale[1]*r.scale[2])
}

func (r *rigid) toOwn(v mgl64.Vec3) mgl64.Vec3 { return r.rotation.Transpose().Mul3x1(v) }

// probe is the world x and z of one of a grid of points under the body.
func (r *rigid) probe(i int) mgl64.Vec2 {
	share := mgl64.Vec3{float64(2*(i%probes)+1)/probes - 1, 0, float64(2*(i/probes)+1)/probes - 1}
	return xz(r.Position.Add(r.middle).Add(multiply(share, r.reach)))
}

// accelerate changes the velocity of the centre of mass, and the radians a second about its own axes.
func (r *rigid) accelerate(velocity, ownSpin mgl64.Vec3) {
	spin := r.rotation.Mul3x1(ownSpin)
	r.Velocity = r.Velocity.Add(velocity).Sub(spin.Cross(r.centre))
	r.Spin = r.Spin.Add(spin.Mul(180 / math.Pi))
}

func multiply(a, b mgl64.Vec3) mgl64.Vec3 { return mgl64.Vec3{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

func divide(a, b mgl64.Vec3) mgl64.Vec3 { return mgl64.Vec3{a[0] / b[0], a[1] / b[1], a[2] / b[2]} }

// aboutAxes is the square of a point's distance from each axis.
func aboutAxes(p mgl64.Vec3) mgl64.Vec3 {
	p = multiply(p, p)
	return mgl64.Vec3{p[1] + p[2], p[0] + p[2], p[0] + p[1]}
}
