package draw

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// mapNames are the samplers of draw/material.glsl, in the order of scene.Material.Maps.
var mapNames = [...]string{"colorMap", "metalRoughMap", "normalMap", "occlusionMap", "emissiveMap", "secondMap", "bumpMap"}

// Material is a scene's material as shaders take it.
type Material struct {
	scene.Material
	// Stamp is unique to the material in this state, and changes every frame if a live texture cuts it out.
	Stamp uint64

	source   *scene.Material
	id       int // shared by those that are equal
	hash     uint64
	synced   uint64
	colorMap Watcher
	uniforms materialBlock
	// corrected is the Stamp for which its ColorMapAlphaTests hold.
	corrected uint64
	// use feeds the block MaterialUniforms, and plainUse the block that users' compiled shaders may have in its place.
	use, plainUse graph.Use
}

// materialBlock is the block MaterialUniforms of draw/material.glsl.
type materialBlock struct {
	Material materialUniforms
	// ColorMapAlphaTests holds the shift and the spread of two mip levels' alphatest.Corrections in each.
	ColorMapAlphaTests [alphatest.MaxLevels / 2]mgl32.Vec4
	ColorMapAnisotropy float32
}

// materialUniforms must stay as it is, for the sake of those shaders.
type materialUniforms struct {
	Color             mgl32.Vec4
	Emissive          mgl32.Vec3
	AlphaCutoff       float32
	Specular          mgl32.Vec3
	Shininess         float32
	BlendColor        mgl32.Vec3
	Bands             float32
	PatternFirst      mgl32.Vec3
	PatternScale      float32
	PatternSecond     mgl32.Vec3
	PatternDetail     float32
	Metallic          float32
	Roughness         float32
	NormalScale       float32
	OcclusionStrength float32
	Refraction        float32
	IOR               float32
	BumpHeight        float32
	_                 float32
	// Two rows for each map and then the pattern: u and v from (u, v, 1), with the UV set last.
	TextureFromUV [2 * (len(mapNames) + 1)]mgl32.Vec4
}

// palettes are the patterns' own colours.
var palettes = map[scene.Pattern][2]uint32{
	scene.PatternChecker: {0xffffff, 0x303030},
	scene.PatternStripes: {0xffffff, 0xc82828},
	scene.PatternBrick:   {0xa5533c, 0xb9b2a4},
	scene.PatternLattice: {0xffffff, 0xffffff},
	scene.PatternToyBall: {0xd22222, 0x1e50c8},
	scene.PatternClouds:  {0x3c78dc, 0xffffff},
	scene.PatternSun:     {0xe63c00, 0xffe650},
	scene.PatternGranite: {0xb4aca8, 0x3c383a},
	scene.PatternMarble:  {0xeeeae2, 0x4e5866},
	scene.PatternWood:    {0xc08c54, 0x6a3e1e},
}

func (m *Material) fillUniforms() {
	colors := m.PatternColors
	if colors == [2]scene.Color{} {
		colors = [2]scene.Color{scene.SRGB(palettes[m.Pattern][0]), scene.SRGB(palettes[m.Pattern][1])}
	}
	m.uniforms.Material = materialUniforms{
		Color: Vec3(m.Color).Vec4(float32(m.Opacity)), Emissive: Vec3(m.Emissive), AlphaCutoff: float32(m.AlphaCutoff),
		Specular: Vec3(m.Specular), Shininess: float32(m.Shininess), BlendColor: Vec3(m.BlendColor), Bands: float32(m.Bands),
		PatternFirst: Vec3(colors[0]), PatternSecond: Vec3(colors[1]),
		PatternScale: float32(m.PatternScale), PatternDetail: float32(m.PatternDetail),
		Metallic: float32(m.Metallic), Roughness: float32(m.Roughness),
		NormalScale: float32(m.NormalScale), OcclusionStrength: float32(m.OcclusionStrength),
		Refraction: float32(m.Refraction), IOR: float32(m.IOR), BumpHeight: float32(m.BumpHeight),
	}
	maps, plain := m.Maps(), scene.NewMap(nil)
	for i := range len(maps) + 1 {
		each := at(maps[:], i, &plain)
		matrix := m.TextureFromUV(each)
		for row := range 2 {
			m.uniforms.Material.TextureFromUV[2*i+row] = Vec3(matrix.Row(row)).Vec4(float32(each.UVSet))
		}
	}
}

// correctAlphaTest is for a material that masks by its colour map.
func (m *Material) correctAlphaTest(textures Textures) {
	var corrections [alphatest.MaxLevels]alphatest.Correction
	if levels := textures.AlphaLevels(m.ColorMap.Texture); levels != nil {
		corrections = levels.Corrections(m.AlphaCutoff / m.Opacity)
	}
	for i := range m.uniforms.ColorMapAlphaTests {
		even, odd := corrections[2*i], corrections[2*i+1]
		m.uniforms.ColorMapAlphaTests[i] = mgl32.Vec4{even.Shift, even.Spread, odd.Shift, odd.Spread}
	}
	m.uniforms.ColorMapAnisotropy = 1
	if _, sampler := textures.Lookup(m.ColorMap.Texture); sampler.Anisotropic {
		m.uniforms.ColorMapAnisotropy = 8 // as package vk sets it
	}
}

// CutsOut reports whether the material has holes.
func (m *Material) CutsOut() bool {
	return m.Alpha == scene.AlphaMask || m.Pattern == scene.PatternLattice
}

// weighsByAlpha reports whether the colour map's alpha is coverage that its colours have not been multiplied by.
// The map is then sampled premultiplied, so that clear texels tint nothing.
func (m *Material) weighsByAlpha() bool {
	isTested := m.Alpha == scene.AlphaMask && m.AlphaCutoff > 0
	return m.ColorMap.Texture != nil && (isTested || m.Blends() && m.Alpha != scene.AlphaPremultiplied)
}

// Cull is the side of a triangle that the material does not show.
func (m *Material) Cull() vk.Cull {
	if m.DoubleSided {
		return vk.CullNone
	}
	return vk.CullBack
}

// Opaque reports whether an item hides what lies behind it, where it has no holes.
func Opaque(item *Item) bool { return !item.Material.Blends() }

// Masks reports whether the material's alpha decides what casts a shadow.
func (m *Material) Masks() bool { return m.CutsOut() || m.Blends() }

// Program returns a program that draws the item with draw/mesh.vert and a fragment shader that includes
// draw/material.glsl, specialised so that the material pays only for what it uses.
func (i *Item) Program(fragment *spirv.Module) vk.Program {
	m, mesh := i.Material, i.Mesh.Source
	p := i.BareProgram(spirv.Builtin("draw/mesh.vert"))
	p.Fragment, p.Cull = fragment, m.Cull()
	var features uint32
	for bit, each := range m.Maps() {
		features |= Flag(each.Texture != nil) << bit
	}
	for bit, on := range [...]bool{
		len(mesh.Colors) > 0, m.Unlit || len(mesh.Normals) == 0, m.CutsOut(), m.Refraction > 0,
		len(mesh.Tangents) > 0, mesh.Topology != scene.Triangles, m.weighsByAlpha(),
	} {
		features |= Flag(on) << (len(mapNames) + bit)
	}
	alpha := m.Alpha
	if alpha == scene.AlphaAuto && m.Blends() {
		alpha = scene.AlphaBlend
	}
	p.Constants[4] = features
	p.Constants[5] = uint32(m.Pattern) | uint32(m.Mapping)<<4 | uint32(m.Combine)<<8 | uint32(m.Shading)<<12 | uint32(alpha)<<16
	return p
}

// WithStraightAlpha adapts an item's program to [World.BindStraightMaterial].
func WithStraightAlpha(p vk.Program) vk.Program {
	const isColorMapPremultiplied = 1 << 13 // as in draw/features.glsl
	p.Constants[4] &^= isColorMapPremultiplied
	return p
}

// BareProgram returns a program that draws both sides of the item with a vertex shader alone.
func (i *Item) BareProgram(vertex *spirv.Module) vk.Program {
	return vk.Program{
		Vertex: vertex, InstanceSize: instanceSize, Mirrored: i.Mirrored,
		Topology: [...]vk.Topology{vk.Triangles, vk.Lines, vk.Points}[i.Mesh.Source.Topology],
	}
}
