package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Cloth is a sheet of damped springs. It starts in the XY plane.
type Cloth struct {
	Name     string `key:"-"`
	Grid     [2]int // columns, rows
	Width    float64
	Height   float64
	Position mgl64.Vec3 // its top left corner
	Pin      Pin
	Wind     mgl64.Vec3
}

// NewCloth returns a flag pinned along its left edge.
func NewCloth(name string) *Cloth {
	return &Cloth{Name: name, Grid: [2]int{32, 20}, Width: 1.6, Height: 1}
}

func (l *Cloth) name() string { return l.Name }

func (l *Cloth) check() *KeyError {
	var c checker
	c.count("grid", l.Grid[0], 1, MaxSize)
	c.count("grid", l.Grid[1], 1, MaxSize)
	c.positive("width", l.Width)
	c.positive("height", l.Height)
	c.finite("position", l.Position[:]...)
	c.choice("pin", uint8(l.Pin), pinNames)
	c.finite("wind", l.Wind[:]...)
	return c.err
}

// Pin says which points of a cloth are held still.
type Pin uint8

// The values of [Pin].
const (
	PinLeft Pin = iota
	PinTop
	PinCorners
)

var pinNames = []string{"left", "top", "corners"}

// Names lists what scene files call the values, in order.
func (Pin) Names() []string { return slices.Clone(pinNames) }

// String returns what scene files call the value.
func (p Pin) String() string { return choiceName(uint8(p), pinNames) }
