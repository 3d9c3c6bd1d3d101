package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// maxClothSide is the most points along one side of a cloth.
const maxClothSide = 1024

// Cloth is a sheet of damped springs. It starts in the XY plane. With one column or one row it is a rope.
type Cloth struct {
	Name     string `key:"-"`
	Grid     [2]int // columns, rows
	Width    float64
	Height   float64
	Follow   *Object    // Position, Rotation and so the pins move and turn with it
	Position mgl64.Vec3 // its top left corner
	Rotation mgl64.Quat // about that corner; see Euler
	Pin      Pin
	// With PinEnds, a rope's last point is held at EndPosition, which moves and turns with EndFollow.
	EndFollow   *Object
	EndPosition mgl64.Vec3

	Gravity    mgl64.Vec3
	Wind       mgl64.Vec3
	Turbulence float64 // gusts, as a share of the wind
	Density    float64 // kilograms a square metre
	Drag       float64 // the share of its speed through the air that it loses in a second, even edge on
	Stiffness  float64 // against bending, from 0 to 1

	Collide   bool
	Thickness float64 // how far it stays from objects, and a rope's radius
	Friction  float64 // Coulomb's coefficient

	Material   *Material // nil for the default; it is always drawn from both sides
	CastShadow bool
}

// NewCloth returns a flag pinned along its left edge.
func NewCloth(name string) *Cloth {
	return &Cloth{
		Name: name, Grid: [2]int{32, 20}, Width: 1.6, Height: 1, Rotation: mgl64.QuatIdent(),
		Gravity: mgl64.Vec3{0, -9.81, 0}, Turbulence: 0.3, Density: 0.2, Drag: 1, Stiffness: 0.1,
		Collide: true, Thickness: 0.015, Friction: 0.5, CastShadow: true,
	}
}

func (l *Cloth) name() string { return l.Name }

func (l *Cloth) check() *KeyError {
	var c checker
	c.count("grid", l.Grid[0], 1, maxClothSide)
	c.count("grid", l.Grid[1], 1, maxClothSide)
	if l.Grid == [2]int{1, 1} {
		c.fail("grid", "one point has no springs; give it two or more")
	}
	c.positive("width", l.Width)
	c.positive("height", l.Height)
	c.finite("position", l.Position[:]...)
	c.rotation(l.Rotation)
	c.choice("pin", uint8(l.Pin), pinNames)
	if l.Pin == PinEnds && l.Grid[0] > 1 && l.Grid[1] > 1 {
		c.fail("pin", `"ends" is for a rope; give the grid one row or one column`)
	}
	if l.Pin != PinEnds && l.EndFollow != nil {
		c.fail("end_follow", `needs pin = "ends"`)
	}
	c.finite("end_position", l.EndPosition[:]...)
	c.finite("gravity", l.Gravity[:]...)
	c.finite("wind", l.Wind[:]...)
	c.between("turbulence", l.Turbulence, 0, 2)
	c.positive("density", l.Density)
	c.notNegative("drag", l.Drag)
	c.between("stiffness", l.Stiffness, 0, 1)
	c.positive("thickness", l.Thickness)
	c.notNegative("friction", l.Friction)
	if l.Material != nil {
		c.within("material", l.Material.check())
	}
	return c.err
}

// Pin says which points of a cloth are held.
type Pin uint8

// The values of [Pin].
const (
	PinLeft Pin = iota
	PinTop
	PinCorners // the top two
	PinAllCorners
	PinNone
	PinEnds // of a rope: one at Position, and the other at EndPosition
)

var pinNames = []string{"left", "top", "corners", "all_corners", "none", "ends"}

// Names lists what scene files call the values, in order.
func (Pin) Names() []string { return slices.Clone(pinNames) }

// String returns what scene files call the value.
func (p Pin) String() string { return choiceName(uint8(p), pinNames) }
