package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Environment is the light that arrives from far away in every direction: a
// image, or else the procedural sky. A scene whose background is the sky has
// the default one unless it gives its own.
type Environment struct {
	Texture   *Texture // nil for the procedural sky, which follows the first sun
	Layout    Layout
	Intensity float64
	Rotation  float64 // of the image, in degrees about +Y
	Clouds    float64 // the share of the procedural sky that they cover
}

// NewEnvironment returns the procedural sky with a few clouds.
func NewEnvironment() *Environment { return &Environment{Intensity: 1, Clouds: 0.35} }

func (e *Environment) check() *KeyError {
	var c checker
	if e.Texture != nil {
		c.within("texture", e.Texture.check())
	}
	c.choice("layout", uint8(e.Layout), layoutNames)
	c.notNegative("intensity", e.Intensity)
	c.finite("rotation", e.Rotation)
	c.between("clouds", e.Clouds, 0, 1)
	return c.err
}

// Probe is a cube map rendered from the scene itself every frame, for the
// materials that ask for it.
type Probe struct {
	Position mgl64.Vec3
	// Follow makes Position an offset from that object, and leaves it out of the cube.
	Follow *Object
	Size   int // texels along a face
}

// NewProbe returns a probe at the origin.
func NewProbe() *Probe { return &Probe{Size: 128} }

func (p *Probe) check(s *Scene) *KeyError {
	var c checker
	c.finite("position", p.Position[:]...)
	c.count("size", p.Size, 32, 2048)
	s.checkFollow(&c, p.Follow)
	return c.err
}

// Layout is how an image holds all directions.
type Layout uint8

// The values of [Layout].
const (
	LayoutPanorama Layout = iota // longitude and latitude, with -Z in the middle
	LayoutCube                   // faces +X, -X, +Y, -Y, +Z, -Z in a row or a column, or as a 4×3 cross
	LayoutSphere                 // a mirror ball seen from +Z
)

var layoutNames = []string{"panorama", "cube", "sphere"}

// Names lists what scene files call the values, in order.
func (Layout) Names() []string { return slices.Clone(layoutNames) }

// String returns what scene files call the value.
func (l Layout) String() string { return choiceName(uint8(l), layoutNames) }
