package material

import (
	"slices"

	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// The specialisation constants of a material, and the width of each field of the second.
const (
	featuresConstant = 4
	choicesConstant  = 5
	choiceBits       = 4
)

// The features that a program can gain or lose once it is specialised.
const (
	premultipliedFeature = "isColorMapPremultiplied"
	cutsOutFeature       = "cutsOut"
	surfaceFeature       = "hasSurfaceShader"
	displaceFeature      = "isDisplaced"
)

// feature is something that a shader pays for only where it is used.
type feature struct {
	name, comment string // a map's feature has no name; shaders call hasMap(slot)
	slot          int
	isOn          func(*scene.Material, *scene.Mesh) bool
}

func hasMap(slot int) feature {
	return feature{slot: slot, isOn: func(m *scene.Material, _ *scene.Mesh) bool { return m.Maps()[slot].Texture != nil }}
}

// choice is one of package scene's enumerations.
type choice struct {
	name  string
	value func(*scene.Material) uint8
}

// Specialise sets a program's constants for a mesh with a material.
func Specialise(p *vk.Program, m *scene.Material, mesh *scene.Mesh) {
	p.Constants[featuresConstant], p.Constants[choicesConstant] = 0, 0
	for bit, f := range features {
		p.Constants[featuresConstant] |= glsl.Bool(f.isOn(m, mesh)) << bit
	}
	for i, c := range choices {
		p.Constants[choicesConstant] |= uint32(c.value(m)) << (choiceBits * i)
	}
}

func never(*scene.Material, *scene.Mesh) bool { return false }

func bitOf(name string) int {
	return slices.IndexFunc(features, func(f feature) bool { return f.name == name })
}

var (
	premultipliedBit = bitOf(premultipliedFeature)
	cutsOutBit       = bitOf(cutsOutFeature)
	surfaceBit       = bitOf(surfaceFeature)
	displaceBit      = bitOf(displaceFeature)
)

// EnableShader has a specialised program call the functions of a material's shader, which must be linked into it.
func EnableShader(p *vk.Program, hasSurface, discards, displaces bool) {
	p.Constants[featuresConstant] |= glsl.Bool(hasSurface)<<surfaceBit | glsl.Bool(discards)<<cutsOutBit | glsl.Bool(displaces)<<displaceBit
}

// WithStraightAlpha adapts a specialised program to a colour map that is not premultiplied, as users' shaders get it.
func WithStraightAlpha(p vk.Program) vk.Program {
	p.Constants[featuresConstant] &^= 1 << premultipliedBit
	return p
}

// SamplerOf names the shader's variable for one of scene.Material.Maps.
func SamplerOf(slot int) string { return samplers[slot] }

var samplers = variablesOf(maps[:])

func variablesOf(maps []string) (variables []string) {
	for _, name := range maps {
		variables = append(variables, name+"Map")
	}
	return variables
}

// IsUnlit reports whether a mesh shows its colour as it is. One without normals cannot be lit.
func IsUnlit(m *scene.Material, mesh *scene.Mesh) bool { return m.Unlit || len(mesh.Normals) == 0 }

// CutsOut reports whether a material has holes.
func CutsOut(m *scene.Material) bool {
	return m.Alpha == scene.AlphaMask || m.Pattern == scene.PatternLattice
}

// WeighsByAlpha reports whether the colour map's alpha is coverage that its colours have not been multiplied by.
// The map is then sampled premultiplied, so that clear texels tint nothing.
func WeighsByAlpha(m *scene.Material) bool {
	isTested := m.Alpha == scene.AlphaMask && m.AlphaCutoff > 0
	return m.ColorMap.Texture != nil && (isTested || m.Blends() && m.Alpha != scene.AlphaPremultiplied)
}

func alphaMode(m *scene.Material) scene.Alpha {
	if m.Alpha == scene.AlphaAuto && m.Blends() {
		return scene.AlphaBlend
	}
	return m.Alpha
}
