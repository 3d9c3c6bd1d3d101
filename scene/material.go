package scene

import (
	"math"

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

	Shading   Shading
	Specular  Color   // of the Phong and toon highlight
	Shininess float64 // the Phong and toon exponent
	Bands     int     // of toon shading

	// Refraction is the share of the diffuse light that is replaced by the
	// environment, seen through a surface whose index of refraction is IOR.
	Refraction float64
	IOR        float64
	// Probe reflects and refracts the scene's Probe in place of its environment.
	Probe bool

	Pattern       Pattern
	PatternColors [2]Color // both black for the pattern's own
	PatternScale  float64  // multiplies its frequency
	PatternDetail float64  // multiplies its turbulence, or the width of its mortar, bars or stripes

	ColorMap          Map `key:"texture"`
	MetalRoughMap     Map // roughness in green, metalness in blue
	NormalMap         Map // red is along the tangent, green is up the image
	NormalScale       float64
	OcclusionMap      Map // in red
	OcclusionStrength float64
	EmissiveMap       Map
	SecondMap         Map `key:"second_texture"`
	Combine           Combine
	BlendColor        Color   // for CombineBlend
	BumpMap           Map     // heights in red
	BumpHeight        float64 // metres, for the value 1
	Mapping           Mapping
	UVScale           mgl64.Vec2 `key:",uniform"` // repeats of every map

	// ShadowCatcher draws only the shadow and the occlusion that the surface receives: black, with that much alpha. It
	// hides nothing, and casts no shadow.
	ShadowCatcher bool

	// Physical, unless it is nil, adds glass, coats, sheen and more. In a file its keys are the material's own.
	Physical *Physical `key:",inline"`
	// Shader, unless it is nil, changes the surface or moves the vertices. In a file its keys are the material's own.
	Shader *MaterialShader `key:",inline"`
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
		SecondMap: none, BumpMap: none, BumpHeight: 0.01, PatternScale: 1, PatternDetail: 1,
		Specular: Color{0.25, 0.25, 0.25}, Shininess: 32, Bands: 3, IOR: 1.5,
		NormalScale: 1, OcclusionStrength: 1, UVScale: mgl64.Vec2{1, 1},
	}
}

// NewMap returns a map that lays the texture on the first UV set as it is.
func NewMap(t *Texture) Map { return Map{Texture: t, Scale: mgl64.Vec2{1, 1}} }

// Blends reports whether what lies behind the surface shows through it.
func (m *Material) Blends() bool {
	return m.Alpha >= AlphaBlend || m.Alpha == AlphaAuto && m.Opacity < 1
}

// Maps returns the colour, metal-rough, normal, occlusion, emissive, second and bump maps.
func (m *Material) Maps() [7]*Map {
	return [...]*Map{&m.ColorMap, &m.MetalRoughMap, &m.NormalMap, &m.OcclusionMap, &m.EmissiveMap, &m.SecondMap, &m.BumpMap}
}

var mapKeys = [...]string{"texture", "metal_rough_map", "normal_map", "occlusion_map", "emissive_map", "second_texture", "bump_map"}

// TextureFromUV returns the matrix that takes a mesh's (u, v, 1) to the
// coordinates of one of the material's maps, UVScale included. A nil map gives UVScale alone.
func (m *Material) TextureFromUV(of *Map) mgl64.Mat3 {
	if of == nil {
		return mgl64.Scale2D(m.UVScale[0], m.UVScale[1])
	}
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
	c.notNegative("pattern_colors", m.PatternColors[0][:]...)
	c.notNegative("pattern_colors", m.PatternColors[1][:]...)
	c.positive("pattern_scale", m.PatternScale)
	c.notNegative("pattern_detail", m.PatternDetail)
	c.choice("shading", uint8(m.Shading), shadingNames)
	c.notNegative("specular", m.Specular[:]...)
	c.positive("shininess", m.Shininess)
	c.count("bands", m.Bands, 1, 64)
	c.between("refraction", m.Refraction, 0, 1)
	c.between("ior", m.IOR, 1, 4)
	c.choice("mapping", uint8(m.Mapping), mappingNames)
	c.choice("combine", uint8(m.Combine), combineNames)
	c.notNegative("blend_color", m.BlendColor[:]...)
	c.finite("bump_height", m.BumpHeight)
	c.finite("normal_scale", m.NormalScale)
	c.between("occlusion_strength", m.OcclusionStrength, 0, 1)
	c.finite("uv_scale", m.UVScale[:]...)
	for i, each := range m.Maps() {
		if each.Texture != nil {
			c.within(mapKeys[i], each.check())
		}
	}
	if m.Physical != nil {
		m.Physical.check(&c)
	}
	if m.Shader != nil {
		m.Shader.check(&c)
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
