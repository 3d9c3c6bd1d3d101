package material

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// physicalParameters continue the block `material`, for the shaders in physical/ alone.
var physicalParameters = []parameter{
	color("specularColor", "", func(m *Inputs) scene.Color { return m.Physical.SpecularColor }),
	scalar("specularFactor", "", func(m *Inputs) float64 { return m.Physical.SpecularFactor }),
	color("absorption", "per metre", absorption),
	scalar("transmission", "", func(m *Inputs) float64 { return m.Physical.Transmission }),
	color("sheen", "", func(m *Inputs) scene.Color { return m.Physical.Sheen }),
	scalar("sheenRoughness", "", func(m *Inputs) float64 { return m.Physical.SheenRoughness }),
	scalar("thickness", "in the mesh's units", func(m *Inputs) float64 { return m.Physical.Thickness }),
	scalar("dispersion", "20 over the Abbe number", func(m *Inputs) float64 { return m.Physical.Dispersion }),
	scalar("clearcoat", "", func(m *Inputs) float64 { return m.Physical.Clearcoat }),
	scalar("clearcoatRoughness", "", func(m *Inputs) float64 { return m.Physical.ClearcoatRoughness }),
	scalar("clearcoatNormalScale", "", func(m *Inputs) float64 { return m.Physical.ClearcoatNormalScale }),
	scalar("anisotropy", "", func(m *Inputs) float64 { return m.Physical.Anisotropy }),
	scalar("anisotropyRotation", "radians, from -π to π", anisotropyRotation),
	scalar("iridescence", "", func(m *Inputs) float64 { return m.Physical.Iridescence }),
	scalar("filmIOR", "", func(m *Inputs) float64 { return m.Physical.IridescenceIOR }),
	scalar("thinnestFilm", "nanometres", func(m *Inputs) float64 { return m.Physical.IridescenceThickness[0] }),
	scalar("thickestFilm", "", func(m *Inputs) float64 { return m.Physical.IridescenceThickness[1] }),
	vectors("physicalFromUV", 2*PhysicalMapCount, "as textureFromUV, for the physical maps", writePhysicalMapTransforms),
}

// PhysicalMapCount is how many maps a scene.Physical has.
const PhysicalMapCount = 12

// physicalMaps names the slots and the textures, in the order of scene.Physical.Maps.
var physicalMaps = [PhysicalMapCount]string{
	"specular", "specularColor", "transmission", "thickness", "clearcoat", "clearcoatRoughness", "clearcoatNormal",
	"sheen", "sheenRoughness", "anisotropy", "iridescence", "filmThickness",
}

// Specialisation constant 6 has a bit for each map that there is, then one for each that takes the second sampler, and
// then one for each of the lobes.
const (
	physicalConstant = 6
	firstSamplerBit  = PhysicalMapCount
	firstLobeBit     = 2 * PhysicalMapCount
)

// lobes are the parts of the BSDF that a material pays for only if it has them.
var lobes = []struct {
	name string
	isOn func(*scene.Physical) bool
}{
	{"transmits", func(p *scene.Physical) bool { return p.Transmission > 0 }},
	{"disperses", func(p *scene.Physical) bool { return p.Dispersion > 0 && p.Thickness > 0 }},
	{"hasClearcoat", func(p *scene.Physical) bool { return p.Clearcoat > 0 }},
	{"hasSheen", func(p *scene.Physical) bool { return p.Sheen != scene.Color{} }},
	{"isAnisotropic", func(p *scene.Physical) bool { return p.Anisotropy > 0 }},
	{"isIridescent", func(p *scene.Physical) bool { return p.Iridescence > 0 }},
}

// IsPhysical reports whether a material is drawn by the shaders in physical/.
func IsPhysical(m *scene.Material) bool {
	return m.Physical != nil && m.Shading == scene.ShadingPBR && !m.Unlit && !m.ShadowCatcher
}

// Transmits reports whether a material is glass: it shows what lies behind it, refracted. One that adds or multiplies
// shows that already.
func Transmits(m *scene.Material) bool {
	return IsPhysical(m) && m.Physical.Transmission > 0 && m.Alpha < scene.AlphaAdditive
}

// IsClear reports whether most light passes through a material, all over it.
func IsClear(m *scene.Material) bool {
	if !Transmits(m) || m.Physical.TransmissionMap.Texture != nil {
		return false
	}
	metallic := m.Metallic
	if m.MetalRoughMap.Texture != nil { // glTF's factor is then usually 1, whatever the map holds
		metallic = 0
	}
	return m.Physical.Transmission*(1-metallic) > 0.5
}

// SpecialisePhysical sets the constant of physical/material.glsl.
func SpecialisePhysical(program *vk.Program, p *scene.Physical) {
	var bits uint32
	sampled := PhysicalSamplers(p)
	for slot, each := range p.Maps() {
		if each.Texture != nil {
			bits |= 1 << slot
			bits |= glsl.Bool(sampled[1] != nil && isSampledAlike(each.Texture, sampled[1])) << (firstSamplerBit + slot)
		}
	}
	for i, lobe := range lobes {
		bits |= glsl.Bool(lobe.isOn(p)) << (firstLobeBit + i)
	}
	program.Constants[physicalConstant] = bits
}

// PhysicalSamplerNames are the shader's variables for the two samplers that all the physical maps share, since Metal
// allows a stage only 16.
var PhysicalSamplerNames = [2]string{"firstSampler", "secondSampler"}

// PhysicalSamplers returns the textures whose wrapping and filters those two have: the first map's, and the first that
// differ from them. Either may be nil.
func PhysicalSamplers(p *scene.Physical) (sampled [2]*scene.Texture) {
	for _, each := range p.Maps() {
		switch {
		case each.Texture == nil:
		case sampled[0] == nil:
			sampled[0] = each.Texture
		case sampled[1] == nil && !isSampledAlike(each.Texture, sampled[0]):
			sampled[1] = each.Texture
		}
	}
	return sampled
}

func isSampledAlike(a, b *scene.Texture) bool {
	return a.Wrap == b.Wrap && a.MagFilter == b.MagFilter && a.MinFilter == b.MinFilter && a.MipFilter == b.MipFilter
}

// PhysicalTextureOf names the shader's variable for one of scene.Physical.Maps.
func PhysicalTextureOf(slot int) string { return physicalTextures[slot] }

var physicalTextures = variablesOf(physicalMaps[:])

// absorption is the coefficient of the Beer-Lambert law.
func absorption(m *Inputs) (perMetre scene.Color) {
	const (
		darkest  = 1e-6 // stands for black, whose logarithm is not finite
		shortest = 1e-9 // metres
	)
	p := m.Physical
	if p.AttenuationDistance == 0 {
		return perMetre
	}
	for channel, left := range p.AttenuationColor {
		perMetre[channel] = -math.Log(max(left, darkest)) / max(p.AttenuationDistance, shortest)
	}
	return perMetre
}

func anisotropyRotation(m *Inputs) float64 {
	return mgl64.DegToRad(math.Remainder(m.Physical.AnisotropyRotation, 360))
}

func writePhysicalMapTransforms(to []float32, m *Inputs) {
	for slot, each := range m.Physical.Maps() {
		writeMapTransform(to[8*slot:], m, each)
	}
}
