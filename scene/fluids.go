package scene

import "github.com/go-gl/mathgl/mgl64"

// Ripples is the source of a normal map of rippling water, which tiles. Scene
// files call its type "water".
type Ripples struct {
	Size      Size
	Agitation float64 // scales the drops that keep falling; 0 lets it settle
	Constants WaterConstants
	Strength  float64 // how many texels high a height of 1 stands
	FlipGreen bool    // green is down the image
	// Loop, if above 0, repeats the drops after this many ticks. Once the water
	// has settled, it then repeats too.
	Loop int
}

// NewRipples returns agitated water 256 texels square.
func NewRipples() *Ripples {
	return &Ripples{Size: Size{256, 256}, Agitation: 1, Constants: *NewWaterConstants(), Strength: 1}
}

// Inputs returns no textures.
func (*Ripples) Inputs() Inputs { return Inputs{} }

func (r *Ripples) check() *KeyError {
	if r == nil {
		return noSource()
	}
	var c checker
	c.size("size", r.Size)
	c.between("agitation", r.Agitation, 0, 1000)
	c.within("constants", r.Constants.check())
	c.finite("strength", r.Strength)
	c.notNegative("loop", float64(r.Loop))
	return c.err
}

// Fluid is the source of a texture of dye in an incompressible flow, in a
// closed box.
type Fluid struct {
	Size      Size
	Jets      []*Jet   `key:"jet"`
	Dye       *Texture `key:"source"` // poured in where it is bright and opaque
	Obstacles *Texture // solid where it is bright and opaque; it may move
	Fade      float64  // the rate at which dye vanishes, per second
	Drag      float64  // the rate at which the flow slows, per second
	Cycles    int      // of multigrid in each tick; more leave less divergence
}

// Jet pushes a [Fluid] and dyes it.
type Jet struct {
	Position mgl64.Vec2 // texture coordinates: (0, 0) is the top left
	Velocity mgl64.Vec2 // to the right and down, in heights of the image a second
	Radius   float64    // in heights of the image
	Color    Color      // black only pushes
	Sway     float64    // degrees to either side through which it swings
}

// NewFluid returns a box 128 texels square in which three coloured jets meet.
func NewFluid() *Fluid {
	jet := func(u, v, right, down float64, color uint32) *Jet {
		j := NewJet()
		j.Position = mgl64.Vec2{u, v}
		j.Velocity = mgl64.Vec2{right, down}
		j.Color = SRGB(color)
		return j
	}
	return &Fluid{Size: Size{128, 128}, Fade: 0.6, Drag: 0.15, Cycles: 2, Jets: []*Jet{
		jet(0.5, 0.9, 0, -0.7, 0xff7a14), jet(0.12, 0.2, 0.6, 0.35, 0x14b4ff), jet(0.88, 0.2, -0.6, 0.35, 0xf02878),
	}}
}

// NewJet returns a white jet that points up from near the bottom.
func NewJet() *Jet {
	return &Jet{Position: mgl64.Vec2{0.5, 0.9}, Velocity: mgl64.Vec2{0, -0.7}, Radius: 0.045, Color: Color{1, 1, 1}, Sway: 35}
}

// Inputs returns the dye and the obstacles.
func (f *Fluid) Inputs() Inputs { return Inputs{f.Dye, f.Obstacles} }

func (f *Fluid) check() *KeyError {
	if f == nil {
		return noSource()
	}
	var c checker
	c.size("size", f.Size)
	c.count("jet", len(f.Jets), 0, 256)
	checkEach(&c, "jet", f.Jets)
	c.notNegative("fade", f.Fade)
	c.notNegative("drag", f.Drag)
	c.count("cycles", f.Cycles, 1, 16)
	return c.err
}

func (*Jet) name() string { return "" }

func (j *Jet) check() *KeyError {
	var c checker
	c.finite("position", j.Position[:]...)
	c.between("velocity", j.Velocity.Len(), 0, 100)
	c.between("radius", j.Radius, 1e-4, 100)
	for _, channel := range j.Color {
		c.between("color", channel, 0, 1000)
	}
	c.finite("sway", j.Sway)
	return c.err
}

// LatticeGas is the source of a texture that shows the FHP gas: particles that
// hop and collide on a hexagonal lattice whose edges meet. Hue is the direction
// of the flow. It starts as a dense disc among four eddies.
type LatticeGas struct {
	Size      Size
	Density   float64  // the share of places that hold a particle
	Obstacles *Texture // turns particles back where it is bright and opaque
	// Wind is the chance, each tick, that a particle going left is turned to the
	// right; negative for the reverse. Without it or obstacles, momentum is kept.
	Wind float64
}

// NewLatticeGas returns a gas 256 sites square.
func NewLatticeGas() *LatticeGas { return &LatticeGas{Size: Size{256, 256}, Density: 0.3} }

// Inputs returns the obstacles.
func (g *LatticeGas) Inputs() Inputs { return Inputs{g.Obstacles} }

func (g *LatticeGas) check() *KeyError {
	if g == nil {
		return noSource()
	}
	var c checker
	c.size("size", g.Size)
	c.between("density", g.Density, 0, 1)
	c.between("wind", g.Wind, -1, 1)
	return c.err
}
