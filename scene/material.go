package scene

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Material is a metallic-roughness surface, as in glTF: each map multiplies
// its factor. Materials can be compared with ==.
type Material struct {
	Color       Color
	Opacity     float64
	Metallic    float64
	Roughness   float64
	Emissive    Color
	Unlit       bool
	DoubleSided bool
	Alpha       Alpha
	AlphaCutoff float64 // for AlphaMask
	Pattern     Pattern

	ColorMap          Map `key:"texture"`
	MetalRoughMap     Map // roughness in green, metalness in blue
	NormalMap         Map // red is along the tangent, green is up the picture
	NormalScale       float64
	OcclusionMap      Map // in red
	OcclusionStrength float64
	EmissiveMap       Map
	UVScale           mgl64.Vec2 `key:",uniform"` // repeats of every map
}

// Map lays a texture on a surface. Its coordinates are scaled, rotated and
// then offset, as in KHR_texture_transform.
type Map struct {
	Texture  *Texture `key:",required"` // nil for no map
	UVSet    int      // 0 or 1
	Offset   mgl64.Vec2
	Scale    mgl64.Vec2 `key:",uniform"`
	Rotation float64    // in degrees
}

var defaultMaterial = NewMaterial()

// NewMaterial returns a white, fairly rough non-metal.
func NewMaterial() *Material {
	none := NewMap(nil)
	return &Material{
		Color: Color{1, 1, 1}, Opacity: 1, Roughness: 0.8, AlphaCutoff: 0.5,
		ColorMap: none, MetalRoughMap: none, NormalMap: none, OcclusionMap: none, EmissiveMap: none,
		NormalScale: 1, OcclusionStrength: 1, UVScale: mgl64.Vec2{1, 1},
	}
}

// NewMap returns a map that lays the texture on the first UV set as it is.
func NewMap(t *Texture) Map { return Map{Texture: t, Scale: mgl64.Vec2{1, 1}} }

// Blends reports whether what lies behind the surface shows through it.
func (m *Material) Blends() bool {
	return m.Alpha == AlphaBlend || m.Alpha == AlphaAuto && m.Opacity < 1
}

// Maps returns the colour, metal-rough, normal, occlusion and emissive maps.
func (m *Material) Maps() [5]*Map {
	return [...]*Map{&m.ColorMap, &m.MetalRoughMap, &m.NormalMap, &m.OcclusionMap, &m.EmissiveMap}
}

var mapKeys = [...]string{"texture", "metal_rough_map", "normal_map", "occlusion_map", "emissive_map"}

// TextureFromUV returns the matrix that takes a mesh's (u, v, 1) to the
// coordinates of one of the material's maps, UVScale included.
func (m *Material) TextureFromUV(of *Map) mgl64.Mat3 {
	sin, cos := math.Sincos(mgl64.DegToRad(of.Rotation))
	x, y := of.Scale[0]*m.UVScale[0], of.Scale[1]*m.UVScale[1]
	return mgl64.Mat3{cos * x, -sin * x, 0, sin * y, cos * y, 0, of.Offset[0], of.Offset[1], 1}
}

func (m *Material) check() *KeyError {
	var c checker
	c.notNegative("color", m.Color[:]...)
	c.between("opacity", m.Opacity, 0, 1)
	c.between("metallic", m.Metallic, 0, 1)
	c.between("roughness", m.Roughness, 0, 1)
	c.notNegative("emissive", m.Emissive[:]...)
	c.choice("alpha", uint8(m.Alpha), alphaNames)
	c.notNegative("alpha_cutoff", m.AlphaCutoff)
	c.choice("pattern", uint8(m.Pattern), patternNames)
	c.finite("normal_scale", m.NormalScale)
	c.between("occlusion_strength", m.OcclusionStrength, 0, 1)
	c.finite("uv_scale", m.UVScale[:]...)
	for i, each := range m.Maps() {
		if each.Texture != nil {
			c.within(mapKeys[i], each.check())
		}
	}
	return c.err
}

func (m *Map) check() *KeyError {
	var c checker
	c.count("uv_set", m.UVSet, 0, 1)
	c.finite("offset", m.Offset[:]...)
	c.finite("scale", m.Scale[:]...)
	c.finite("rotation", m.Rotation)
	c.within("texture", m.Texture.check())
	return c.err
}

// Alpha says what a surface does with its opacity.
type Alpha uint8

// The values of [Alpha].
const (
	AlphaAuto   Alpha = iota // blends if Opacity is below 1, else opaque
	AlphaOpaque              // ignores it
	AlphaMask                // is cut out below AlphaCutoff
	AlphaBlend               // blends
)

var alphaNames = []string{"auto", "opaque", "mask", "blend"}

// Names lists what scene files call the values, in order.
func (Alpha) Names() []string { return slices.Clone(alphaNames) }

// String returns what scene files call the value.
func (a Alpha) String() string { return choiceName(uint8(a), alphaNames) }

// Pattern is a procedural material.
type Pattern uint8

// The values of [Pattern].
const (
	PatternNone Pattern = iota
	PatternChecker
	PatternStripes
	PatternBrick
	PatternLattice
	PatternToyBall
	PatternClouds
	PatternSun
	PatternGranite
	PatternMarble
	PatternWood
)

var patternNames = []string{"none", "checker", "stripes", "brick", "lattice", "toyball", "clouds", "sun", "granite", "marble", "wood"}

// Names lists what scene files call the values, in order.
func (Pattern) Names() []string { return slices.Clone(patternNames) }

// String returns what scene files call the value.
func (p Pattern) String() string { return choiceName(uint8(p), patternNames) }
