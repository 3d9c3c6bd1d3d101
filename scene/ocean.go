package scene

import "github.com/go-gl/mathgl/mgl64"

// The limits of an ocean's waves, in metres.
const (
	tallestWaves                = 100
	shortestWaves, longestWaves = 0.2, 1000
)

// Ocean is a spectrum of waves in place of a [Water]'s tile. They run the way of its Wind. Any setting but Depth may
// change while the scene runs, and the sea then follows it smoothly.
type Ocean struct {
	WindSpeed float64 // metres a second, 10 m up
	Fetch     float64 // metres of open water upwind
	// WaveHeight, if not nil, is the significant height in metres, which is four standard deviations of the surface.
	// Wavelength, if not nil, is that of the spectrum's peak. Each overrides what WindSpeed and Fetch give.
	WaveHeight, Wavelength *float64
	Spread                 float64 // degrees: the standard deviation of the waves' directions at the peak
	Choppiness             float64 // scales the sideways motion that sharpens crests
	Depth                  float64 // metres, where no object is the bed
	Swell                  *Swell  // nil for none
	Whitecaps              float64 // scales the share of crests that break
	Spray                  float64 // scales the spray from them
	Response               float64 // seconds in which the sea makes all but 1/e of a change of weather
	Inland                 bool    // there is no open sea, only the ponds and rivers
}

// Swell is long, even waves from a distant storm.
type Swell struct {
	WaveHeight float64 // significant, in metres
	Wavelength float64 // metres
	Direction  float64 // the way that they run, in degrees from +X towards +Z
	Spread     float64 // degrees: the standard deviation of their directions
}

// WaterFlow lays a texture of currents over an [Ocean], with its top row towards -Z. They add to the water's Current.
// Red and green are the flow along x and z: 0.5 is none, and 0 and 1 are Speed either way. A [Fluid] gives its own
// velocity, in which one height of its image a second is Speed.
type WaterFlow struct {
	Texture  *Texture   `key:",required"`
	Position mgl64.Vec2 // x and z of its centre
	Size     mgl64.Vec2 `key:",uniform"` // metres along x and z
	Speed    float64    // metres a second
}

// NewOcean returns the open sea in a fresh breeze.
func NewOcean() *Ocean {
	return &Ocean{WindSpeed: 8, Fetch: 100000, Spread: 30, Choppiness: 1, Depth: 1000, Whitecaps: 1, Spray: 1, Response: 1}
}

// NewSwell returns a low swell that runs along +Z.
func NewSwell() *Swell { return &Swell{WaveHeight: 1, Wavelength: 150, Direction: 90, Spread: 8} }

// NewWaterFlow returns a flow the size of the default local field, with no texture yet.
func NewWaterFlow() *WaterFlow { return &WaterFlow{Size: mgl64.Vec2{32, 32}, Speed: 1} }

func (o *Ocean) check() *KeyError {
	var c checker
	c.between("wind_speed", o.WindSpeed, 0, 100)
	c.notNegative("fetch", o.Fetch)
	if o.WaveHeight != nil {
		c.between("wave_height", *o.WaveHeight, 0, tallestWaves)
	}
	if o.Wavelength != nil {
		c.between("wavelength", *o.Wavelength, shortestWaves, longestWaves)
	}
	c.between("spread", o.Spread, 0, 180)
	c.between("choppiness", o.Choppiness, 0, 10)
	c.positive("depth", o.Depth)
	if o.Swell != nil {
		c.within("swell", o.Swell.check())
	}
	c.between("whitecaps", o.Whitecaps, 0, 100)
	c.between("spray", o.Spray, 0, 100)
	c.notNegative("response", o.Response)
	return c.err
}

func (s *Swell) check() *KeyError {
	var c checker
	c.between("wave_height", s.WaveHeight, 0, tallestWaves)
	c.between("wavelength", s.Wavelength, shortestWaves, longestWaves)
	c.finite("direction", s.Direction)
	c.between("spread", s.Spread, 0, 180)
	return c.err
}

func (f *WaterFlow) check() *KeyError {
	var c checker
	c.laidOverWater(f.Texture, f.Position, f.Size)
	c.between("speed", f.Speed, -fastestCurrent, fastestCurrent)
	return c.err
}
