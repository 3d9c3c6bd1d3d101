package scene

import (
	"maps"
	"slices"
)

// Texture is an image, still or simulated, and the way it is sampled.
type Texture struct {
	Name      string  `key:"-"`
	Source    Source  `key:"type,required"`
	Wrap      [2]Wrap `key:",uniform"` // across, then down
	MagFilter Filter
	MinFilter Filter
	MipFilter Filter
	Mipmaps   bool
}

// NewTexture returns a repeating, smoothly filtered texture with mipmaps.
func NewTexture(name string, source Source) *Texture {
	return &Texture{Name: name, Source: source, Mipmaps: true}
}

// Size is a width and a height in texels.
type Size struct{ Width, Height int }

// Source is where a texture's texels come from. Only this package's types,
// such as [*Image] and [*Fire], implement it.
type Source interface {
	// Inputs returns the textures that the source reads.
	Inputs() Inputs
	// check must accept a nil receiver.
	check() *KeyError
}

// Inputs are the textures that a source reads. Unused entries are nil.
type Inputs [4]*Texture

// sourceTypes makes a source, with its defaults, for each `type` of texture.
var sourceTypes = map[string]func() Source{
	"automaton":    func() Source { return NewAutomaton() },
	"bad_tv":       func() Source { return NewBadTV(nil) },
	"blur":         func() Source { return NewBlur(nil) },
	"camera":       func() Source { return NewCameraImage() },
	"canvas":       func() Source { return NewCanvas() },
	"convolve":     func() Source { return NewConvolve(nil) },
	"edges":        func() Source { return NewEdges(nil) },
	"fire":         func() Source { return NewFire() },
	"fluid":        func() Source { return NewFluid() },
	"frosted":      func() Source { return NewFrosted(nil) },
	"heights":      func() Source { return NewHeights() },
	"image":        func() Source { return NewImage(nil) },
	"lattice_gas":  func() Source { return NewLatticeGas() },
	"lookup":       func() Source { return NewLookup(nil) },
	"normal":       func() Source { return NewNormal(nil) },
	"shader":       func() Source { return NewShader("") },
	"smoke":        func() Source { return NewSmoke() },
	"water":        func() Source { return NewRipples() },
	"water_height": func() Source { return NewWaterHeight() },
}

// SourceTypes lists what scene files call the types of texture, sorted.
func SourceTypes() []string { return slices.Sorted(maps.Keys(sourceTypes)) }

// NewSource returns a source of one of the [SourceTypes], or nil for any other.
func NewSource(typeName string) Source {
	create := sourceTypes[typeName]
	if create != nil {
		return create()
	}
	return nil
}

func noSource() *KeyError { return &KeyError{"type", "is missing; give the texture a source"} }

func (t *Texture) name() string { return t.Name }

// Check reports the first wrong value of the texture or of any that feeds it,
// as a [*KeyError]. [Scene.Check] includes it.
func (t *Texture) Check() error {
	var c checker
	if err := t.check(); err != nil {
		c.within("texture."+t.Name, err)
	}
	return c.result()
}

func (t *Texture) check() *KeyError {
	var walk inputWalk
	return walk.check(t, 0)
}

// inputWalk checks a texture and all that feeds it. Its limits are what lets
// it find cycles without a map.
type inputWalk struct {
	path   [32]*Texture
	visits int
}

const maxInputVisits = 4096

func (w *inputWalk) check(t *Texture, depth int) *KeyError {
	if slices.Contains(w.path[:depth], t) {
		return &KeyError{"", "the texture " + quote(t.Name) + " feeds itself; break the cycle among the sources"}
	}
	w.visits++
	if depth == len(w.path) || w.visits > maxInputVisits {
		return &KeyError{"", "too many textures feed it; the limit is 32 in a row and 4096 in all"}
	}
	if err := t.checkOwnKeys(); err != nil && depth > 0 {
		return &KeyError{"", "its input " + quote(t.Name) + " is wrong: " + err.Error()}
	} else if err != nil {
		return err
	}
	w.path[depth] = t
	for _, input := range t.Source.Inputs() {
		if input == nil {
			continue
		}
		if err := w.check(input, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (t *Texture) checkOwnKeys() *KeyError {
	if t.Source == nil {
		return noSource()
	}
	c := checker{t.Source.check()}
	c.choice("wrap", uint8(max(t.Wrap[0], t.Wrap[1])), wrapNames)
	c.choice("mag_filter", uint8(t.MagFilter), filterNames)
	c.choice("min_filter", uint8(t.MinFilter), filterNames)
	c.choice("mip_filter", uint8(t.MipFilter), filterNames)
	return c.err
}

// Wrap says what lies beyond a texture's edge.
type Wrap uint8

// The values of [Wrap].
const (
	WrapRepeat Wrap = iota
	WrapClamp
	WrapMirror
)

var wrapNames = []string{"repeat", "clamp", "mirror"}

// Names lists what scene files call the values, in order.
func (Wrap) Names() []string { return slices.Clone(wrapNames) }

// String returns what scene files call the value.
func (w Wrap) String() string { return choiceName(uint8(w), wrapNames) }

// Filter says what lies between texels, or between mipmap levels.
type Filter uint8

// The values of [Filter].
const (
	FilterLinear Filter = iota
	FilterNearest
)

var filterNames = []string{"linear", "nearest"}

// Names lists what scene files call the values, in order.
func (Filter) Names() []string { return slices.Clone(filterNames) }

// String returns what scene files call the value.
func (f Filter) String() string { return choiceName(uint8(f), filterNames) }
