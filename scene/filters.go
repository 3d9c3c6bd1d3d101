package scene

import "slices"

// A filter has the size of its source. Its own texture's Wrap says what it
// finds beyond the source's edges.

// Blur is the source of a texture that shows another under a Gaussian blur.
type Blur struct {
	Source *Texture `key:",required"`
	Radius float64  // the standard deviation, in texels
}

// NewBlur returns a blur of 2 texels.
func NewBlur(source *Texture) *Blur { return &Blur{Source: source, Radius: 2} }

// Inputs returns the source.
func (b *Blur) Inputs() Inputs { return Inputs{b.Source} }

const maxBlurRadius = 64

func (b *Blur) check() *KeyError {
	if b == nil {
		return noSource()
	}
	c := filterOf(b.Source)
	c.between("radius", b.Radius, 0, maxBlurRadius)
	return c.err
}

// Frosted is the source of a texture that shows another as through frosted
// glass: |source - |source - blur(source)||.
type Frosted Blur

// NewFrosted returns glass that blurs by 4 texels.
func NewFrosted(source *Texture) *Frosted { return &Frosted{Source: source, Radius: 4} }

// Inputs returns the source.
func (f *Frosted) Inputs() Inputs { return Inputs{f.Source} }

func (f *Frosted) check() *KeyError { return (*Blur)(f).check() }

// Convolve is the source of a texture whose colours are weighted sums of
// another's. Alpha passes through.
type Convolve struct {
	Source *Texture `key:",required"`
	// Kernel lies on the image as it is written, with its middle on the texel.
	Kernel [][]float64
	Bias   float64 // added to the sum
}

// NewConvolve returns a filter that sharpens.
func NewConvolve(source *Texture) *Convolve {
	return &Convolve{Source: source, Kernel: [][]float64{{0, -1, 0}, {-1, 5, -1}, {0, -1, 0}}}
}

// Inputs returns the source.
func (v *Convolve) Inputs() Inputs { return Inputs{v.Source} }

func (v *Convolve) check() *KeyError {
	if v == nil {
		return noSource()
	}
	const maxSide = 63
	c := filterOf(v.Source)
	rows := len(v.Kernel)
	if rows%2 == 0 || rows > maxSide {
		c.fail("kernel", "needs an odd number of rows, at most 63, so that it has a middle")
	}
	for _, row := range v.Kernel {
		if len(row) != len(v.Kernel[0]) || len(row)%2 == 0 || len(row) > maxSide {
			c.fail("kernel", "needs rows of one odd length, at most 63; pad them with zeros")
		}
		c.finite("kernel", row...)
	}
	c.finite("bias", v.Bias)
	return c.err
}

// Edges is the source of a texture that outlines another, by Sobel's operator.
type Edges struct {
	Source   *Texture `key:",required"`
	Strength float64  // at 1, a step from 0 to 1 gives a full line
	Color    Color    // of the lines
	Blend    float64  // how much of the source shows under them
}

// NewEdges returns white lines on black.
func NewEdges(source *Texture) *Edges {
	return &Edges{Source: source, Strength: 1, Color: Color{1, 1, 1}}
}

// Inputs returns the source.
func (e *Edges) Inputs() Inputs { return Inputs{e.Source} }

func (e *Edges) check() *KeyError {
	if e == nil {
		return noSource()
	}
	c := filterOf(e.Source)
	c.notNegative("strength", e.Strength)
	c.notNegative("color", e.Color[:]...)
	c.between("blend", e.Blend, 0, 1)
	return c.err
}

// BadTV is the source of a texture that shows another on a failing television.
type BadTV struct {
	Source *Texture `key:",required"`
	Roll   float64  // heights of the image a second, upwards
	Shift  float64  // how far rows are torn sideways, as a share of the width
	Split  float64  // how far red and blue stray from green, likewise
	Noise  float64  // the share of snow
}

// NewBadTV returns a set that is still worth watching.
func NewBadTV(source *Texture) *BadTV {
	return &BadTV{Source: source, Roll: 0.15, Shift: 0.06, Split: 0.012, Noise: 0.07}
}

// Inputs returns the source.
func (b *BadTV) Inputs() Inputs { return Inputs{b.Source} }

func (b *BadTV) check() *KeyError {
	if b == nil {
		return noSource()
	}
	c := filterOf(b.Source)
	c.finite("roll", b.Roll)
	c.between("shift", b.Shift, 0, 1)
	c.between("split", b.Split, -1, 1)
	c.between("noise", b.Noise, 0, 1)
	return c.err
}

// Normal is the source of a normal map, made from the heights in another
// texture's red. Red is +X, and green is up the image.
type Normal struct {
	Source    *Texture `key:",required"`
	Strength  float64  // how many texels high the value 1 stands
	FlipGreen bool     // green is down the image
}

// NewNormal returns the normal map of some heights.
func NewNormal(source *Texture) *Normal { return &Normal{Source: source, Strength: 1} }

// Inputs returns the source.
func (n *Normal) Inputs() Inputs { return Inputs{n.Source} }

func (n *Normal) check() *KeyError {
	if n == nil {
		return noSource()
	}
	c := filterOf(n.Source)
	c.finite("strength", n.Strength)
	return c.err
}

// Lookup is the source of a texture in which two channels of one texture say
// where to read a table. The values 0 and 1 give the table's first and last texels.
type Lookup struct {
	Source   *Texture     `key:",required"`
	Channels [2]Component `key:",uniform"` // across the table, then down
	Table    *Texture
	Ramp     []Color // evenly spaced; the table, if there is no other
}

// NewLookup returns a ramp from night blue through red to pale yellow.
func NewLookup(source *Texture) *Lookup {
	return &Lookup{
		Source: source, Channels: [2]Component{ComponentRed, ComponentGreen},
		Ramp: []Color{SRGB(0x050a24), SRGB(0x4a1c7c), SRGB(0xc03a5c), SRGB(0xf88c2c), SRGB(0xfff4b8)},
	}
}

// Inputs returns the source and the table.
func (l *Lookup) Inputs() Inputs { return Inputs{l.Source, l.Table} }

func (l *Lookup) check() *KeyError {
	if l == nil {
		return noSource()
	}
	c := filterOf(l.Source)
	c.choice("channels", uint8(max(l.Channels[0], l.Channels[1])), componentNames)
	if l.Table == nil {
		c.ramp("ramp", l.Ramp, 1)
	}
	return c.err
}

// Component is one of the four values of a texel.
type Component uint8

// The values of [Component].
const (
	ComponentRed Component = iota
	ComponentGreen
	ComponentBlue
	ComponentAlpha
)

var componentNames = []string{"red", "green", "blue", "alpha"}

// Names lists what scene files call the values, in order.
func (Component) Names() []string { return slices.Clone(componentNames) }

// String returns what scene files call the value.
func (c Component) String() string { return choiceName(uint8(c), componentNames) }

// filterOf starts the checks of a filter.
func filterOf(source *Texture) (c checker) {
	if source == nil {
		c.fail("source", "is missing; name the texture to filter")
	}
	return c
}
