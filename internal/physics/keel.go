package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	// fullKeelAspect is the ratio of length to beam from which a hull has a whole keel. At noKeelAspect it has none.
	noKeelAspect, fullKeelAspect = 1.1, 2
	// keelLift is the side force for each kilogram displaced, in units of speed × sideslip / length. Slender-wing theory
	// (Jones 1946) gives a keel of depth T the force (π / 2) ρ T² × speed × sideslip. This is that for a light boat whose
	// keel is a fifth as deep as the boat is long.
	keelLift = 4
	// keelSpan is the share of the hull's length that the keel runs along. A longer keel makes for wider turns.
	keelSpan = 0.5
	// streamlinedDrag is the share of a blunt body's drag that a hull with a whole keel has along its length.
	streamlinedDrag = 0.5
)

// keel is a foil of low aspect ratio along the longer of a body's x and z axes. The zero value is no keel.
type keel struct {
	share         float64 // of a whole keel
	along, across int     // body axes
	length        float64 // of the hull, in metres
}

// keelOf judges a body by how its volume is spread, which oars or a bowsprit hardly change.
func keelOf(r *rigid) keel {
	half := multiply(r.hull.Whole.Half, r.scale)
	k := keel{along: 0, across: 2}
	if math.Abs(half[2]) > math.Abs(half[0]) {
		k.along, k.across = 2, 0
	}
	aspect := math.Abs(half[k.along] / half[k.across])
	if !(aspect > noKeelAspect) {
		return keel{}
	}
	k.share = min((aspect-noKeelAspect)/(fullKeelAspect-noKeelAspect), 1)
	k.length = 2 * math.Abs(half[k.along])
	return k
}

// streamline lowers the rate of drag along the hull.
func (k *keel) streamline(rates *mgl64.Vec3) {
	rates[k.along] *= 1 - k.share*(1-streamlinedDrag)
}

// cancelHeel moves the drag of a hull's sideslip, at a rate in 1/s, from the centre of buoyancy to the height of the
// centre of mass. Otherwise a hard turn would trip a boat of little stability.
func (k *keel) cancelHeel(l *load, mass *moments, sideslip, rate float64) {
	heel := k.share * rate * sideslip * mass.y
	if k.along == 2 {
		heel = -heel
	}
	l.torque[k.along] += heel
}

// addLift adds the keel's side force to a load, for a step of some seconds. mass is the displaced water. The velocity
// through the water and the spin, in radians a second, are in body axes, as are the rates of the hull's drag.
func (k *keel) addLift(l *load, mass *moments, dragRates, velocity, spin mgl64.Vec3, seconds float64) {
	if k.share == 0 {
		return
	}
	sideslip, yaw := velocity[k.across], spin[1]
	k.cancelHeel(l, mass, sideslip, dragRates[k.across])
	ratePerSpeed := k.share * keelLift / k.length
	k.resistSideslip(l, mass, sideslip, yaw, ratePerSpeed*math.Abs(velocity[k.along]), keelSpan, seconds)
	// A turn drags the bow and the stern sideways. This cross-flow drag holds even a hull that is not advancing.
	k.resistSideslip(l, mass, sideslip, yaw, ratePerSpeed*math.Abs(yaw)*k.length/2, 1, seconds)
}

// resistSideslip takes sideways momentum from each wet cell at a rate, in 1/s, and so damps yaw too. span scales the
// cells' distances from amidships. The force acts at the height of the centre of mass, and so cannot roll the hull over.
func (k *keel) resistSideslip(l *load, mass *moments, sideslip, yaw, rate, span, seconds float64) {
	// A cell slips at the body's sideslip plus yaw × lever. These are the sums of m lever and of m lever².
	first, second := -span*mass.x, span*span*mass.xx
	if k.along == 2 {
		first, second = span*mass.z, span*span*mass.zz
	}
	l.force[k.across] -= rate * (sideslip*mass.total + yaw*first)
	l.torque[1] -= rate * (sideslip*first + yaw*second)

	l.implicitMass += seconds * rate * mass.total
	l.implicitDragMass += seconds * rate * mass.total
	l.extraInertia[1] += seconds * rate * second
}
