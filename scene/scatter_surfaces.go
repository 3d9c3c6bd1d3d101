package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Displace moves an object's fragments along its normals, by lengths in metres, or a texture's texels
// across it, by lengths in heights of the image.
type Displace struct {
	// Map holds heights in red; for a texture, moves right and down in red and green, with one half for none.
	Map    *Texture
	Amount float64 // the move where the Map is 1
	Noise  float64 // the most that built-in noise adds: creases on an object, a smooth warp of a texture
	Detail float64 // how many of the noise's largest features lie across the texture coordinates
}

// NewDisplace returns a displacement with no map and no noise.
func NewDisplace() *Displace { return &Displace{Amount: 0.1, Detail: 3} }

func (d *Displace) check() *KeyError {
	var c checker
	c.finite("amount", d.Amount)
	c.finite("noise", d.Noise)
	c.positive("detail", d.Detail)
	return c.err
}

// Snow lays a cover on what faces up.
type Snow struct {
	Depth float64
	Slope float64 // the steepest that it lies on, in degrees
	Color Color
}

// NewSnow returns ten centimetres of snow.
func NewSnow() *Snow { return &Snow{Depth: 0.1, Slope: 60, Color: Color{0.9, 0.92, 0.96}} }

func (s *Snow) check() *KeyError {
	var c checker
	c.notNegative("depth", s.Depth)
	c.between("slope", s.Slope, 1, 90)
	c.notNegative("color", s.Color[:]...)
	return c.err
}

// Fur grows hairs or grass on an object. Its colours multiply the material's.
type Fur struct {
	Blades        mgl64.Vec2 `key:",uniform"` // how many lie along each texture coordinate
	Length, Width float64
	Lean          float64 // how far a tip lies from above its root, in lengths
	Root, Tip     Color
	Wind          mgl64.Vec3 // how far a gust moves the tips, in lengths
	Gusts         float64    // in a second
	// Blade holds the points of one blade: red is forward and green up, both 1 at the tip, and blue is
	// the width there. Nil is a tapering arc.
	Blade *Texture
	// Offsets has a texel for each blade: red and green place its root in its cell, blue is its length
	// and alpha its heading. Nil is random.
	Offsets *Texture
}

// NewFur returns blades a fifth of a metre long, in still air.
func NewFur() *Fur {
	return &Fur{
		Blades: mgl64.Vec2{64, 64}, Length: 0.2, Width: 0.01, Lean: 0.4, Gusts: 0.4,
		Root: Color{0.5, 0.5, 0.5}, Tip: Color{1.5, 1.5, 1.5},
	}
}

func (f *Fur) check() *KeyError {
	var c checker
	c.between("blades", f.Blades[0], 1, 1<<16)
	c.between("blades", f.Blades[1], 1, 1<<16)
	c.notNegative("length", f.Length)
	c.notNegative("width", f.Width)
	c.finite("lean", f.Lean)
	c.notNegative("root", f.Root[:]...)
	c.notNegative("tip", f.Tip[:]...)
	c.finite("wind", f.Wind[:]...)
	c.notNegative("gusts", f.Gusts)
	return c.err
}

// Shatter takes an object apart. How far it has gone, from 0 to 1, is Progress + Speed × time.
type Shatter struct {
	Mode            ShatterMode
	Progress, Speed float64
	Repeat          bool // it goes back after reaching 1, and starts again
	// Shards groups the fragments: texels of one colour are one shard, and the colour places its pivot
	// in the model's box. Nil cuts the object into cells about Cell metres across.
	Shards   *Texture
	Cell     float64
	Distance float64 // how far shards fly, in radii of the object
	Tumble   float64 // how far they turn, in degrees
	Fall     float64 // how far they drop on the way, in metres
	Dust     float64 // the share of fragments that leave their shard and fly alone
}

// NewShatter returns an explosion that takes four seconds.
func NewShatter() *Shatter {
	return &Shatter{Speed: 0.25, Cell: 0.25, Distance: 2, Tumble: 180, Dust: 0.03}
}

func (s *Shatter) check() *KeyError {
	var c checker
	c.choice("mode", uint8(s.Mode), shatterNames)
	c.finite("progress", s.Progress)
	c.finite("speed", s.Speed)
	c.positive("cell", s.Cell)
	c.finite("distance", s.Distance)
	c.finite("tumble", s.Tumble)
	c.finite("fall", s.Fall)
	c.between("dust", s.Dust, 0, 1)
	return c.err
}

// ShatterMode is the way in which an object comes apart.
type ShatterMode uint8

// The values of [ShatterMode].
const (
	ShatterExplode ShatterMode = iota // shards fly outwards
	ShatterImplode                    // they shrink into the middle
	ShatterCrack                      // they part a little
	ShatterMelt                       // the surface runs down into a puddle
)

var shatterNames = []string{"explode", "implode", "crack", "melt"}

// Names lists what scene files call the values, in order.
func (ShatterMode) Names() []string { return slices.Clone(shatterNames) }

// String returns what scene files call the value.
func (m ShatterMode) String() string { return choiceName(uint8(m), shatterNames) }
