package scene

import "slices"

// Alpha says how a surface joins what lies behind it.
type Alpha uint8

// The values of [Alpha].
const (
	AlphaAuto          Alpha = iota // blends if Opacity is below 1, else opaque
	AlphaOpaque                     // hides it
	AlphaMask                       // is cut out below AlphaCutoff
	AlphaBlend                      // colour × alpha + behind × (1 - alpha)
	AlphaPremultiplied              // colour + behind × (1 - alpha)
	AlphaAdditive                   // colour × alpha + behind
	AlphaMultiply                   // behind × (colour × alpha + 1 - alpha)
)

var alphaNames = []string{"auto", "opaque", "mask", "blend", "premultiplied", "additive", "multiply"}

// Names lists what scene files call the values, in order.
func (Alpha) Names() []string { return slices.Clone(alphaNames) }

// String returns what scene files call the value.
func (a Alpha) String() string { return choiceName(uint8(a), alphaNames) }

// Shading is the model of how a surface reflects light.
type Shading uint8

// The values of [Shading].
const (
	ShadingPBR   Shading = iota // metallic-roughness, as in glTF
	ShadingPhong                // Lambert, and a highlight set by Specular and Shininess
	ShadingToon                 // flat Bands, a hard highlight and a dark rim
)

var shadingNames = []string{"pbr", "phong", "toon"}

// Names lists what scene files call the values, in order.
func (Shading) Names() []string { return slices.Clone(shadingNames) }

// String returns what scene files call the value.
func (s Shading) String() string { return choiceName(uint8(s), shadingNames) }

// Mapping is where a surface's texture coordinates come from.
type Mapping uint8

// The values of [Mapping].
const (
	MappingUV          Mapping = iota // the mesh's own
	MappingPlanar                     // projected along the mesh's Y
	MappingCylindrical                // wrapped round Y
	MappingSpherical                  // longitude and latitude about Y
	MappingBox                        // projected along all three axes, once a metre, and blended
)

var mappingNames = []string{"uv", "planar", "cylindrical", "spherical", "box"}

// Names lists what scene files call the values, in order.
func (Mapping) Names() []string { return slices.Clone(mappingNames) }

// String returns what scene files call the value.
func (m Mapping) String() string { return choiceName(uint8(m), mappingNames) }

// Combine is how a second texture's texel changes the base colour.
type Combine uint8

// The values of [Combine].
const (
	CombineModulate Combine = iota // base × texel
	CombineReplace                 // texel
	CombineAdd                     // base + texel
	CombineBlend                   // base × (1 - texel) + BlendColor × texel
)

var combineNames = []string{"modulate", "replace", "add", "blend"}

// Names lists what scene files call the values, in order.
func (Combine) Names() []string { return slices.Clone(combineNames) }

// String returns what scene files call the value.
func (c Combine) String() string { return choiceName(uint8(c), combineNames) }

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
