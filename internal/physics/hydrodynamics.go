package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	// WaterDensity is in kilograms to the cubic metre.
	WaterDensity = 1000
	// addedMass is the share of the displaced water that accelerates with a body. A half is exact for a sphere.
	addedMass = 0.5
	// heaveDamping is twice the damping ratio of bobbing, and stands for the waves that it radiates.
	heaveDamping = 0.8
	// Drag along a body's longest side takes (linearDrag + quadraticDrag × speed) / length of the displaced water's
	// momentum each second. linearDrag is in metres a second.
	linearDrag, quadraticDrag = 0.4, 0.25
)

// load is what the water does to a body, in body axes and about its centre of mass.
type load struct {
	displaced     float64 // kilograms
	force, torque mgl64.Vec3
	// displacedMoment, in kg m, is the displaced mass times the arm to the centre of buoyancy.
	displacedMoment mgl64.Vec3
	// implicitMass, in kilograms, is the step times the rate at which the force falls as the body gains speed. Adding
	// it to the mass makes the step backward Euler, and so stable for the lightest body. implicitDragMass is the part
	// that is due to drag.
	implicitMass, implicitDragMass float64
	// extraInertia, in kg m², is the moments of inertia of the implicit mass and of the added mass.
	extraInertia mgl64.Vec3
}

// loadOn returns the load for a step of some seconds. The velocity is that of the centre of mass through the
// water, the spin is in radians a second, and both are in body axes.
//
// A cell that displaces the mass m at the arm a moves at u = velocity + spin × a, and feels the force
//
//	up (g m - c up·u) - m dragRates u
//
// where c is its vertical damping, in kilograms a second. That is linear in a, and the torque is quadratic, so their
// sums over the cells follow from the moments of m and of c.
func (f *Floater) loadOn(r *rigid, level float64, velocity, spin mgl64.Vec3, seconds float64) load {
	sums := f.immerse(r, level, seconds)
	mass := &sums.displaced
	// The waterplane is a spring. The lift that this step's motion will add to it acts as implicit damping.
	var damping moments
	damping.addScaled(mass, f.heaveRate(r, level))
	damping.addScaled(&sums.waterplane, seconds*Gravity)

	// A cell rises at up·u = rise + a·risePerArm.
	up := r.worldFromBody.Row(1)
	rise := velocity.Dot(up)
	risePerArm := up.Cross(spin)
	lift := Gravity*mass.total - rise*damping.total - risePerArm.Dot(damping.first())
	liftMoment := mass.first().Mul(Gravity).Sub(damping.first().Mul(rise)).Sub(damping.secondTimes(risePerArm))

	rates := r.dragRates(velocity)
	f.keel.streamline(&rates)
	drag, dragTorque := dragOn(mass, rates, velocity, spin)
	greatestRate := max(rates[0], rates[1], rates[2])
	l := load{
		displaced:        mass.total,
		displacedMoment:  mass.first(),
		force:            up.Mul(lift).Sub(drag),
		torque:           liftMoment.Cross(up).Sub(dragTorque),
		implicitMass:     seconds * (damping.total + greatestRate*mass.total),
		implicitDragMass: seconds * greatestRate * mass.total,
		extraInertia:     damping.inertia().Mul(seconds).Add(mass.inertia().Mul(seconds*greatestRate + addedMass)),
	}
	f.keel.addLift(&l, mass, rates, velocity, spin, seconds)
	return l
}

// heaveRate is the vertical damping for each kilogram displaced, in 1/s. A prism of draught d bobs at √(g / d) radians
// a second.
func (f *Floater) heaveRate(r *rigid, level float64) float64 {
	const leastDraught = 0.01 // of the box's height
	height := 2 * r.halfExtent[1]
	bottom := r.boxCentre[1] - r.halfExtent[1]
	draught := mgl64.Clamp(level-r.Position[1]+f.middleHeight()-bottom, leastDraught*height, height)
	return heaveDamping * math.Sqrt(Gravity/draught)
}

// dragRates is the drag along each body axis, in 1/s, at a velocity in those axes. It is greater across a body than
// along it.
func (r *rigid) dragRates(velocity mgl64.Vec3) (rates mgl64.Vec3) {
	const greatestAspect = 4
	longest := max(r.size[0], r.size[1], r.size[2])
	for axis := range rates {
		side := max(r.size[axis], longest/greatestAspect)
		rates[axis] = (linearDrag + quadraticDrag*math.Abs(velocity[axis])) * longest / (side * side)
	}
	return rates
}

// dragOn sums m rates u, and its moment a × (m rates u), over the displaced water. Drag is the opposite of these.
func dragOn(mass *moments, rates, velocity, spin mgl64.Vec3) (force, torque mgl64.Vec3) {
	momentum := velocity.Mul(mass.total).Add(spin.Cross(mass.first()))
	// These are the sums of m rates u, times the arm's x, y and z.
	byX := multiply(rates, velocity.Mul(mass.x).Add(spin.Cross(mgl64.Vec3{mass.xx, mass.xy, mass.zx})))
	byY := multiply(rates, velocity.Mul(mass.y).Add(spin.Cross(mgl64.Vec3{mass.xy, mass.yy, mass.yz})))
	byZ := multiply(rates, velocity.Mul(mass.z).Add(spin.Cross(mgl64.Vec3{mass.zx, mass.yz, mass.zz})))
	return multiply(rates, momentum), mgl64.Vec3{byY[2] - byZ[1], byZ[0] - byX[2], byX[1] - byY[0]}
}
