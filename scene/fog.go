package scene

import (
	"fmt"
	"slices"
)

// Fog replaces a share of each surface's light, growing with distance.
type Fog struct {
	Mode       FogMode
	Color      Color
	Density    float64 // per metre, for the exponential modes
	Start, End float64 // in metres, for the linear mode

	// Thickness, above 0, thins the fog with height: by 1/e for each so many metres above the y of Level.
	Thickness, Level float64
	// Scattering, above 0, has the fog send on the light of every light and projector: of an illuminance E, it sends
	// Scattering × density × phase × E towards the camera for each metre. It needs the mode FogExp.
	Scattering float64
	// Anisotropy is the g of the Henyey-Greenstein phase function: 0 scatters evenly, and towards 1 forwards.
	Anisotropy float64
}

// mostAnisotropy keeps a phase function's peak finite.
const mostAnisotropy = 0.99

// NewFog returns a thin grey fog.
func NewFog() *Fog { return &Fog{Color: Color{0.5, 0.5, 0.5}, Density: 0.02, End: 100} }

func (f *Fog) check() *KeyError {
	var c checker
	c.choice("mode", uint8(f.Mode), fogModeNames)
	c.notNegative("color", f.Color[:]...)
	c.notNegative("density", f.Density)
	c.finite("start", f.Start)
	c.finite("end", f.End)
	c.notNegative("thickness", f.Thickness)
	c.finite("level", f.Level)
	c.notNegative("scattering", f.Scattering)
	c.between("anisotropy", f.Anisotropy, -mostAnisotropy, mostAnisotropy)
	if f.Scattering > 0 && f.Mode != FogExp {
		c.fail("scattering", `needs mode = "exp", which alone has a density at each point`)
	}
	if f.Mode == FogLinear && f.End <= f.Start {
		c.fail("end", fmt.Sprintf("%g is not beyond start, which is %g", f.End, f.Start))
	}
	return c.err
}

// FogMode gives the share of light that arrives from distance d.
type FogMode uint8

// The values of [FogMode].
const (
	FogExp    FogMode = iota // exp(-density d)
	FogExp2                  // exp(-(density d)²)
	FogLinear                // from 1 at Start to 0 at End
)

var fogModeNames = []string{"exp", "exp2", "linear"}

// Names lists what scene files call the values, in order.
func (FogMode) Names() []string { return slices.Clone(fogModeNames) }

// String returns what scene files call the value.
func (f FogMode) String() string { return choiceName(uint8(f), fogModeNames) }
