package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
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

// dragRates is the share of its speed along each of its own axes that water takes in a second.
func (r *rigid) dragRates(ownVelocity mgl64.Vec3) (rates mgl64.Vec3) {
	size := multiply(r.hull.Bounds.Size(), r.scale)
	longest := max(math.Abs(size[0]), math.Abs(size[1]), math.Abs(size[2]))
	for axis, side := range size {
		side = max(math.Abs(side), longest/4)
		rates[axis] = (creep + bluntness*math.Abs(ownVelocity[axis])) * longest / (side * side)
	}
	return rates
}

// floater is what the sea remembers of an object with a mass.
type floater struct {
	heights    [probes * probes]float64
	lastHeight float64 // under its middle, in the last tick
	displaced  float64 // kilograms, in the last step
	sheet      sheet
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
	// dragGive is the part of give that is due to drag.
	dragGive float64
}

func (f *floater) weigh(r *rigid, level float64, velocity, spin mgl64.Vec3, seconds float64) (l load) {
	up, rates := r.rotation.Row(1), r.dragRates(velocity)
	volumeScale := math.Abs(r.scale[0] * r.scale[1] * r.scale[2])
	scaledUp := multiply(up, r.scale)
	level -= r.Position[1]
	draught := mgl64.Clamp(level+f.heightAt(0, 0)-r.middle[1]+r.reach[1], r.reach[1]/50, 2*r.reach[1])
	heave := heaveDamping * math.Sqrt(physics.Gravity/draught)
	for i := range r.hull.Cells {
		cell := &r.hull.Cells[i]
		own := multiply(cell.Centre, r.scale)
		place, half := r.rotation.Mul3x1(own), cell.HalfAlong(scaledUp)
		surface := level + f.heightAt((place[0]-r.middle[0])/r.reach[0], (place[2]-r.middle[2])/r.reach[2])
		wet := min((surface-place[1]+half)/(2*half), 1)
		if wet < -physics.Gravity*seconds*seconds/half { // not even a tick's fall away
			continue
		}
		wet = max(wet, 0)
		full := density * cell.Volume * volumeScale
		mass, arm := full*wet, own.Sub(r.ownCentre).Sub(up.Mul(half*(1-wet)))
		moving := velocity.Add(spin.Cross(arm))
		resistance := heave * mass
		if wet < 1 { // the lift that this tick's motion will add
			resistance += seconds * physics.Gravity * full / (2 * half)
		}
		force := up.Mul(physics.Gravity*mass - resistance*moving.Dot(up)).Sub(multiply(rates, moving).Mul(mass))
		drag := mass * max(rates[0], rates[1], rates[2])
		give := seconds * (resistance + drag)
		l.dragGive += seconds * drag
		l.displaced, l.force, l.torque = l.displaced+mass, l.force.Add(force), l.torque.Add(arm.Cross(force))
		l.give, l.turnGive = l.give+give, l.turnGive.Add(aboutAxes(arm).Mul(give+carried*mass))
	}
	return l
}

// response is what water and gravity do to a body in one step.
type response struct {
	isWet bool
	// impulse acts on the centre of mass. The kilograms that resist it are mass, or glidingMass without what
	// only resists heaving.
	impulse           mgl64.Vec3
	mass, glidingMass float64
	// ownSpin is the radians a second that it gains about its own axes.
	ownSpin mgl64.Vec3
}

// respond takes the velocity of the centre of mass, and the spin in radians a second.
func (f *floater) respond(r *rigid, level float64, velocity, spin mgl64.Vec3, seconds float64) response {
	before := f.displaced
	l := f.weigh(r, level, r.toOwn(velocity), r.toOwn(spin), seconds)
	f.displaced = l.displaced
	if l.give == 0 {
		return response{impulse: fall(seconds).Mul(r.Mass), mass: r.Mass, glidingMass: r.Mass}
	}
	impulse := r.rotation.Mul3x1(l.force.Add(r.Thrust)).Mul(seconds).Add(fall(seconds).Mul(r.Mass))
	impulse[1] -= carried * max(l.displaced-before, 0) * min(velocity[1], 0) // the slam of setting water moving
	turn := l.torque.Add(mgl64.Vec3{0, r.Steering, 0}).Mul(seconds)
	moved := r.Mass + carried*l.displaced
	return response{
		isWet: true, impulse: impulse, mass: moved + l.give, glidingMass: moved + l.dragGive,
		ownSpin: divide(turn, r.gyration.Mul(r.Mass).Add(l.turnGive)),
	}
}

// step changes the motion of a body on which gravity has already acted, for one tick.
func (f *floater) step(r rigid, level, seconds float64) {
	rise := f.heightAt(0, 0) - f.lastHeight
	f.lastHeight = f.heightAt(0, 0)
	if r.volume() == 0 {
		f.displaced = 0
		return
	}
	spin := r.Spin.Mul(math.Pi / 180)
	velocity := r.Velocity.Sub(fall(seconds)).Add(spin.Cross(r.centre))
	if r.longestStep(spin) < seconds && f.mayTouch(&r, level, velocity, seconds) {
		f.carry(&r, level, rise)
		f.substep(&r, level, velocity, spin, seconds)
		return
	}
	got := f.respond(&r, level, velocity, spin, seconds)
	if !got.isWet {
		return
	}
	// The world turns an object about its position, which must therefore swing round the centre of mass.
	swing := spin.Cross(spin.Cross(r.centre)).Mul(seconds)
	r.accelerate(got.impulse.Mul(1/got.mass).Sub(fall(seconds)).Sub(swing), got.ownSpin)
}

// fall is the velocity that gravity adds.
func fall(seconds float64) mgl64.Vec3 { return mgl64.Vec3{0, -physics.Gravity * seconds, 0} }
