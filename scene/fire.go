package scene

// Fire is the source of a texture of flames: heat that rises from embers,
// swirls and cools, shown through a ramp of colours.
type Fire struct {
	Size Size
	// Embers give off heat where they are bright and opaque. Nil is a bed of
	// coals along the bottom.
	Embers     *Texture `key:"source"`
	Fuel       float64  // scales the embers; at 0 the fire dies out
	Speed      float64  // of rising, in heights of the image a second
	Reach      float64  // how far a heat of 1 rises, in heights of the image
	Turbulence float64  // 0 for a steady flame
	Wind       float64  // to the right, in heights of the image a second
	Ramp       []Color  // evenly spaced, from cold to hot
	Opaque     float64  // the heat at which alpha reaches 1
	// Glow multiplies the ramp's colours by 1 + Glow × heat², so that the hottest flames are brighter than 1. The
	// ramp's own colours may be above 1 too. Either makes the image one of half floats.
	Glow float64
}

// NewFire returns a fire 128 texels square.
func NewFire() *Fire {
	return &Fire{
		Size: Size{128, 128}, Fuel: 1, Speed: 1.1, Reach: 0.8, Turbulence: 1, Opaque: 0.35,
		Ramp: []Color{{}, SRGB(0xb42404), SRGB(0xf4600a), SRGB(0xff981c), SRGB(0xffc444), SRGB(0xffe488), SRGB(0xfff8d8)},
	}
}

// Inputs returns the embers.
func (f *Fire) Inputs() Inputs { return Inputs{f.Embers} }

func (f *Fire) check() *KeyError {
	if f == nil {
		return noSource()
	}
	var c checker
	c.size("size", f.Size)
	c.between("fuel", f.Fuel, 0, 100)
	c.between("speed", f.Speed, 0.01, 100)
	c.between("reach", f.Reach, 0.01, 100)
	c.between("turbulence", f.Turbulence, 0, 100)
	c.between("wind", f.Wind, -100, 100)
	c.ramp("ramp", f.Ramp, 100)
	c.between("glow", f.Glow, 0, 100)
	c.positive("opaque", f.Opaque)
	return c.err
}

// Smoke is a [Fire] with other defaults: slow, grey and thin.
type Smoke Fire

// NewSmoke returns a plume 128 texels square.
func NewSmoke() *Smoke {
	return &Smoke{
		Size: Size{128, 128}, Fuel: 0.8, Speed: 0.3, Reach: 2, Turbulence: 1.8, Opaque: 1.1,
		Ramp: []Color{SRGB(0x8c9096), SRGB(0xb4b6ba), SRGB(0xdcdcdc)},
	}
}

// Inputs returns the embers.
func (s *Smoke) Inputs() Inputs { return (*Fire)(s).Inputs() }

func (s *Smoke) check() *KeyError { return (*Fire)(s).check() }

func (c *checker) ramp(key string, colors []Color, brightest float64) {
	if len(colors) < 2 || len(colors) > 256 {
		c.fail(key, "needs between 2 and 256 colours")
	}
	for _, color := range colors {
		for _, channel := range color {
			c.between(key, channel, 0, brightest)
		}
	}
}
