package scene

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

const maxCurvePoints = 1 << 16

// Curve is a cubic spline in the world, as many pixels wide as its scatter's Size.
type Curve struct {
	Basis Basis `key:"type"`
	// Points are 4, 7, 10 or more control points of a Bézier curve; a position and then a tangent for each
	// knot of a Hermite curve; or at least four control points of a B-spline.
	Points []mgl64.Vec3 `key:",required"`
	Color  Color
	Lit    bool // the scene lights it; otherwise Color is its light
}

// NewCurve returns a white Bézier curve with no points.
func NewCurve() *Curve { return &Curve{Color: Color{1, 1, 1}} }

func (v *Curve) check() *KeyError {
	var c checker
	c.choice("type", uint8(v.Basis), basisNames)
	count := len(v.Points)
	c.count("points", count, 4, maxCurvePoints)
	switch {
	case v.Basis == BasisBezier && count%3 != 1:
		c.fail("points", fmt.Sprintf("%d do not make whole Bézier segments; give 4, and 3 for each further one", count))
	case v.Basis == BasisHermite && count%2 != 0:
		c.fail("points", fmt.Sprintf("%d is odd; give a place and a tangent for each knot", count))
	}
	for i := range v.Points {
		c.finite("points", v.Points[i][:]...)
	}
	c.notNegative("color", v.Color[:]...)
	return c.err
}

// Basis is how a curve follows from its points.
type Basis uint8

// The values of [Basis].
const (
	BasisBezier Basis = iota
	BasisHermite
	BasisBSpline // uniform
)

var basisNames = []string{"bezier", "hermite", "bspline"}

// Names lists what scene files call the values, in order.
func (Basis) Names() []string { return slices.Clone(basisNames) }

// String returns what scene files call the value.
func (b Basis) String() string { return choiceName(uint8(b), basisNames) }

// PointCloud draws each of a system's particles as one fragment. The system draws its own sprites as
// well, unless its Size is 0.
type PointCloud struct {
	Particles *Particles `key:",required"`
	Color     Color
	Lit       bool // the scene lights them; otherwise Color is their light
}

// NewPointCloud returns white points.
func NewPointCloud(particles *Particles) *PointCloud {
	return &PointCloud{Particles: particles, Color: Color{1, 1, 1}}
}

func (p *PointCloud) check() *KeyError {
	var c checker
	c.notNegative("color", p.Color[:]...)
	return c.err
}

// Flow visualises a velocity field: each tick moves texels of noise along it, and fills the gaps with fresh
// ones. The field is the sum of Velocity, the eddies and Field.
type Flow struct {
	Velocity mgl64.Vec2 // texels a second, to the right and down
	Swirl    float64    // the top speed of a grid of eddies, in texels a second
	Eddies   float64    // how many lie down the image
	// Field is a [Fluid], or a [Shader] whose state has its own texels a tick in red and green.
	Field             *Texture
	Density           float64 // the share of the texels that are bright
	Trail             float64 // the seconds in which their streaks fall to 1/e
	Color, Background Color
}

// NewFlow returns white streaks on black, at rest.
func NewFlow() *Flow { return &Flow{Eddies: 2, Density: 0.03, Trail: 0.3, Color: Color{1, 1, 1}} }

func (f *Flow) check() *KeyError {
	var c checker
	c.finite("velocity", f.Velocity[:]...)
	c.finite("swirl", f.Swirl)
	c.positive("eddies", f.Eddies)
	c.between("density", f.Density, 0, 1)
	c.notNegative("trail", f.Trail)
	c.notNegative("color", f.Color[:]...)
	c.notNegative("background", f.Background[:]...)
	if f.Field != nil {
		switch f.Field.Source.(type) {
		case *Fluid, *Shader:
		default:
			c.fail("field", "the texture "+quote(f.Field.Name)+` holds no velocities; name one of type "fluid" or "shader"`)
		}
	}
	return c.err
}
