// Package atmosphere is the host's part of the physical sky: where its sun and its moon are, and how much of their light comes
// through the air. shaders/atmosphere has the same air.
package atmosphere

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// The Earth's atmosphere, after Bruneton (2017) and Hillaire (2020). Lengths are in kilometres, and coefficients are for
// each of them, at sea level or at the peak of the ozone.
const (
	groundRadius, topRadius    = 6360, 6460
	rayleighHeight, mieHeight  = 8, 1.2
	ozoneAltitude, ozoneSpread = 25, 15
	// MieExtinction is that of a haze of 1.
	MieExtinction = 4.44e-3
)

// RayleighScattering is that of red, green and blue light.
var RayleighScattering = mgl64.Vec3{5.802e-3, 13.558e-3, 33.1e-3}

var ozoneAbsorption = mgl64.Vec3{0.650e-3, 1.881e-3, 0.085e-3}

// Transmittance is the share of a light in the sky that reaches an altitude, given the sine of its elevation. It falls to 0
// as the light's disc sinks behind the Earth.
func Transmittance(altitude, sine, haze float64) (share mgl64.Vec3) {
	const steps, discRadius = 64, 0.0047 // radians
	radius := groundRadius + altitude
	horizon := -math.Sqrt(1 - math.Pow(groundRadius/radius, 2))
	risen := mgl64.Clamp(0.5+(sine-horizon)/(2*discRadius), 0, 1)
	sine = max(sine, horizon)
	length := math.Sqrt(radius*radius*(sine*sine-1)+topRadius*topRadius) - radius*sine

	var opticalDepth mgl64.Vec3
	for i := range steps { // which lengthen, as the air thins
		x := (float64(i) + 0.5) / steps
		distance, step := length*x*x, length*2*x/steps
		height := math.Sqrt(radius*radius+distance*(distance+2*radius*sine)) - groundRadius
		mie := haze * MieExtinction * math.Exp(-height/mieHeight)
		extinction := RayleighScattering.Mul(math.Exp(-height / rayleighHeight)).Add(mgl64.Vec3{mie, mie, mie})
		extinction = extinction.Add(ozoneAbsorption.Mul(max(1-math.Abs(height-ozoneAltitude)/ozoneSpread, 0)))
		opticalDepth = opticalDepth.Add(extinction.Mul(step))
	}
	for i, depth := range opticalDepth {
		share[i] = risen * math.Exp(-depth)
	}
	return share
}
