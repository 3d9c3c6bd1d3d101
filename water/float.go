package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/hull"
)

const (
	density = 1000 // kilograms in a cubic metre
	probes  = 8    // along each side of a body
	// carried is the share of the displaced water that moves with a body.
	carried = 0.5
	// heaveDamping is twice the share of critical damping, for the waves that bobbing sends away.
	heaveDamping = 0.8
	// Drag along a body's longest side slows it by (creep + bluntness × speed) / length of its speed
	// each second. Along the others it is greater, as if there were a keel.
	creep, bluntness = 0.4, 0.25
)

// rigid is an object at one moment. Its "own" axes turn with it but are in metres.
type rigid struct {
	*scene.Object
	hull     *hull.Hull
	rotation mgl64.Mat3
	// ownCentre is the centre of mass along its own axes, and centre along the world's, from its position.
	ownCentre, centre mgl64.Vec3
	// gyration is the moments of inertia of one kilogram.
	gyration mgl64.Vec3
	// middle and reach are its box in the world, from its position.
	middle, reach mgl64.Vec3
}

func newRigid(o *scene.Object, h *hull.Hull) rigid {
	r := rigid{Object: o, hull: h, rotation: o.Rotation.Normalize().Mat4().Mat3()}
	centre := h.Whole.Centre
	centre[1] += o.Ballast * (h.Bounds.Min[1] - centre[1])
	r.ownCentre = multiply(centre, o.Scale)
	r.centre = r.rotation.Mul3x1(r.ownCentre)
	r.gyration = aboutAxes(multiply(h.Whole.Half, o.Scale)).Mul(1.0 / 3).Add(mgl64.Vec3{1e-9, 1e-9, 1e-9})
	r.middle, r.reach = draw.TransformBox(r.rotation.Mul3(mgl64.Diag3(o.Scale)).Mat4(), h.Bounds.Center(), h.Bounds.Size().Mul(0.5))
	return r
}

func (r *rigid) toOwn(v mgl64.Vec3) mgl64.Vec3 { return r.rotation.Transpose().Mul3x1(v) }

// probe is the world x and z of one of a grid of points under the body.
func (r *rigid) probe(i int) mgl64.Vec2 {
	share := mgl64.Vec3{float64(2*(i%probes)+1)/probes - 1, 0, float64(2*(i/probes)+1)/probes - 1}
	return ground(r.Position.Add(r.middle).Add(multiply(share, r.reach)))
}

// accelerate changes the velocity of the centre of mass, and the radians a second about its own axes.
func (r *rigid) accelerate(velocity, ownSpin mgl64.Vec3) {
	spin := r.rotation.Mul3x1(ownSpin)
	r.Velocity = r.Velocity.Add(velocity).Sub(spin.Cross(r.centre))
	r.Spin = r.Spin.Add(spin.Mul(180 / math.Pi))
}

// dragRates is the share of its speed along each of its own axes that water takes in a second.
func (r *rigid) dragRates(ownVelocity mgl64.Vec3) (rates mgl64.Vec3) {
	size := multiply(r.hull.Bounds.Size(), r.Scale)
	longest := max(math.Abs(size[0]), math.Abs(size[1]), math.Abs(size[2]))
	for axis, side := range size {
		side = max(math.Abs(side), longest/4)
		rates[axis] = (creep + bluntness*math.Abs(ownVelocity[axis])) * longest / (side * side)
	}
	return rates
}

// floater is what the sea remembers of an object with a mass.
type floater struct {
	heights   [probes * probes]float64
	displaced float64 // kilograms, in the last tick
}

// heightAt interpolates the probes, at a place from -1 to 1 across the body's box.
func (f *floater) heightAt(x, z float64) float64 {
	x, z = mgl64.Clamp((x+1)*probes/2-0.5, 0, probes-1), mgl64.Clamp((z+1)*probes/2-0.5, 0, probes-1)
	column, row := min(max(int(x), 0), probes-2), min(max(int(z), 0), probes-2)
	h, x, z := f.heights[row*probes+column:], x-float64(column), z-float64(row)
	return (h[0]*(1-x)+h[1]*x)*(1-z) + (h[probes]*(1-x)+h[probes+1]*x)*z
}

// load is what the water does to a body, along the body's own axes and about its centre of mass.
type load struct {
	displaced     float64
	force, torque mgl64.Vec3
	// These are how fast the forces give way to motion, as a mass and as moments of inertia. Adding them
	// to the body's makes the step implicit, and so stable for the lightest body.
	give     float64
	turnGive mgl64.Vec3
}

func (f *floater) weigh(r *rigid, level float64, velocity, spin mgl64.Vec3, seconds float64) (l load) {
	up, rates := r.rotation.Row(1), r.dragRates(velocity)
	volumeScale := math.Abs(r.Scale[0] * r.Scale[1] * r.Scale[2])
	level -= r.Position[1]
	draught := mgl64.Clamp(level+f.heightAt(0, 0)-r.middle[1]+r.reach[1], r.reach[1]/50, 2*r.reach[1])
	heave := heaveDamping * math.Sqrt(draw.Gravity/draught)
	for i := range r.hull.Cells {
		cell := &r.hull.Cells[i]
		own := multiply(cell.Centre, r.Scale)
		place, half := r.rotation.Mul3x1(own), multiply(multiply(cell.Half, r.Scale), up).Len()
		surface := level + f.heightAt((place[0]-r.middle[0])/r.reach[0], (place[2]-r.middle[2])/r.reach[2])
		wet := min((surface-place[1]+half)/(2*half), 1)
		if wet < -draw.Gravity*seconds*seconds/half { // not even a tick's fall away
			continue
		}
		wet = max(wet, 0)
		full := density * cell.Volume * volumeScale
		mass, arm := full*wet, own.Sub(r.ownCentre).Sub(up.Mul(half*(1-wet)))
		moving := velocity.Add(spin.Cross(arm))
		resistance := heave * mass
		if wet < 1 { // the lift that this tick's motion will add
			resistance += seconds * draw.Gravity * full / (2 * half)
		}
		force := up.Mul(draw.Gravity*mass - resistance*moving.Dot(up)).Sub(multiply(rates, moving).Mul(mass))
		give := seconds * (resistance + mass*max(rates[0], rates[1], rates[2]))
		l.displaced, l.force, l.torque = l.displaced+mass, l.force.Add(force), l.torque.Add(arm.Cross(force))
		l.give, l.turnGive = l.give+give, l.turnGive.Add(aboutAxes(arm).Mul(give+carried*mass))
	}
	return l
}

// step changes the velocity and spin of a body on which gravity has already acted.
func (f *floater) step(r rigid, level, seconds float64) {
	before, fall := f.displaced, mgl64.Vec3{0, -draw.Gravity * seconds, 0}
	if f.displaced = 0; r.hull.Whole.Volume == 0 || r.Scale[0]*r.Scale[1]*r.Scale[2] == 0 {
		return
	}
	spin := r.Spin.Mul(math.Pi / 180)
	velocity := r.Velocity.Sub(fall).Add(spin.Cross(r.centre))
	l := f.weigh(&r, level, r.toOwn(velocity), r.toOwn(spin), seconds)
	if f.displaced = l.displaced; l.give == 0 {
		return
	}
	impulse := r.rotation.Mul3x1(l.force.Add(r.Thrust)).Mul(seconds).Add(fall.Mul(r.Mass))
	impulse[1] -= carried * max(l.displaced-before, 0) * min(velocity[1], 0) // the slam of setting water moving
	change := impulse.Mul(1 / (r.Mass + carried*l.displaced + l.give))
	// The world turns an object about its position, which must therefore swing round the centre of mass.
	swing := spin.Cross(spin.Cross(r.centre)).Mul(seconds)
	turn := l.torque.Add(mgl64.Vec3{0, r.Steering, 0}).Mul(seconds)
	r.accelerate(change.Sub(fall).Sub(swing), divide(turn, r.gyration.Mul(r.Mass).Add(l.turnGive)))
}

func multiply(a, b mgl64.Vec3) mgl64.Vec3 { return mgl64.Vec3{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

func divide(a, b mgl64.Vec3) mgl64.Vec3 { return mgl64.Vec3{a[0] / b[0], a[1] / b[1], a[2] / b[2]} }

// aboutAxes is the square of a point's distance from each axis.
func aboutAxes(p mgl64.Vec3) mgl64.Vec3 {
	p = multiply(p, p)
	return mgl64.Vec3{p[1] + p[2], p[0] + p[2], p[0] + p[1]}
}
