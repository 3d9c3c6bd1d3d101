package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Heights is the source of a grey texture that can be dented while the scene
// runs. Feed it to a [Normal], and the lighting follows.
type Heights struct {
	Size   Size     // zero: the source's, else 256 square
	Source *Texture // the unmarked surface, in red; nil for a flat one at Level
	Level  float64
	// Stamps add up. Appending one costs only its own texels; any other change
	// draws them all again.
	Stamps []*Stamp `key:"stamp"`
}

// Stamp is a mark in a surface.
type Stamp struct {
	Shape    StampShape
	Position mgl64.Vec2 // texture coordinates: (0, 0) is the top left and (1, 1) the bottom right
	Radius   float64    // as a share of the texture's width
	Depth    float64    // negative for a bump
}

// NewHeights returns a flat surface at 0.5.
func NewHeights() *Heights { return &Heights{Level: 0.5} }

// NewStamp returns a small dent in the middle.
func NewStamp() *Stamp { return &Stamp{Position: mgl64.Vec2{0.5, 0.5}, Radius: 0.08, Depth: 0.25} }

// Stamp marks the surface at texture coordinates, and returns the mark.
func (h *Heights) Stamp(shape StampShape, u, v, radius float64) *Stamp {
	s := NewStamp()
	s.Shape = shape
	s.Position = mgl64.Vec2{u, v}
	s.Radius = radius
	h.Stamps = append(h.Stamps, s)
	return s
}

// Inputs returns the unmarked surface.
func (h *Heights) Inputs() Inputs { return Inputs{h.Source} }

func (h *Heights) check() *KeyError {
	if h == nil {
		return noSource()
	}
	var c checker
	if h.Size != (Size{}) {
		c.size("size", h.Size)
	}
	c.between("level", h.Level, 0, 1)
	checkEach(&c, "stamp", h.Stamps)
	return c.err
}

func (*Stamp) name() string { return "" }

func (s *Stamp) check() *KeyError {
	var c checker
	c.choice("shape", uint8(s.Shape), stampShapeNames)
	c.finite("position", s.Position[:]...)
	c.positive("radius", s.Radius)
	c.between("radius", s.Radius, 0, 1)
	c.finite("depth", s.Depth)
	return c.err
}

// StampShape is the form of a [Stamp]. No two holes or cracks are alike.
type StampShape uint8

// The values of [StampShape].
const (
	StampDent  StampShape = iota // a smooth bowl
	StampHole                    // a bullet hole with a torn lip
	StampCrack                   // jagged lines from a centre
)

var stampShapeNames = []string{"dent", "hole", "crack"}

// Names lists what scene files call the values, in order.
func (StampShape) Names() []string { return slices.Clone(stampShapeNames) }

// String returns what scene files call the value.
func (s StampShape) String() string { return choiceName(uint8(s), stampShapeNames) }
