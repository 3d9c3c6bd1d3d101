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
}

// NewFog returns a thin grey fog.
func NewFog() *Fog { return &Fog{Color: Color{0.5, 0.5, 0.5}, Density: 0.02, End: 100} }

func (f *Fog) check() *KeyError {
	var c checker
	c.choice("mode", uint8(f.Mode), fogModeNames)
	c.notNegative("color", f.Color[:]...)
	c.notNegative("density", f.Density)
	c.finite("start", f.Start)
	c.finite("end", f.End)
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
