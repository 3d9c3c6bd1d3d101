package material

import (
	"github.com/tarn3d/tarn/scene"
)

// parameters is the uniform block `material`, in order. Users' compiled shaders read it as far as textureFromUV, so
// add rows only at the end.
//
// A row reaches shaders as material.NAME, and the lighting as s.material.NAME of a Surface. A material that
// differs from the default in it is always lit as it is drawn, since the G-buffer has no room for it. Mark a row
// asTexel if the lighting never reads it, as when it only goes into the surface's colour, normal or roughness.
var parameters = []parameter{
	asTexel(vectors("color", 1, "with the opacity in w", writeColor)),
	color("emissive", "", func(m *Inputs) scene.Color { return m.Emissive }),
	asTexel(scalar("alphaCutoff", "", func(m *Inputs) float64 { return m.AlphaCutoff })),
	asTexel(color("specular", "of Phong and toon shading", func(m *Inputs) scene.Color { return m.Specular })),
	asTexel(scalar("shininess", "their exponent", func(m *Inputs) float64 { return m.Shininess })),
	asTexel(color("blendColor", "of the second map", func(m *Inputs) scene.Color { return m.BlendColor })),
	asTexel(scalar("bands", "of toon shading", func(m *Inputs) float64 { return float64(m.Bands) })),
	asTexel(color("patternFirst", "", func(m *Inputs) scene.Color { return m.patternColor(0) })),
	asTexel(scalar("patternScale", "", func(m *Inputs) float64 { return m.PatternScale })),
	asTexel(color("patternSecond", "", func(m *Inputs) scene.Color { return m.patternColor(1) })),
	asTexel(scalar("patternDetail", "", func(m *Inputs) float64 { return m.PatternDetail })),
	asTexel(scalar("metallic", "", func(m *Inputs) float64 { return m.Metallic })),
	asTexel(scalar("roughness", "", func(m *Inputs) float64 { return m.Roughness })),
	asTexel(scalar("normalScale", "", func(m *Inputs) float64 { return m.NormalScale })),
	asTexel(scalar("occlusionStrength", "", func(m *Inputs) float64 { return m.OcclusionStrength })),
	scalar("refraction", "the share of diffuse light that it replaces", func(m *Inputs) float64 { return m.Refraction }),
	scalar("ior", "the index of refraction", func(m *Inputs) float64 { return m.IOR }),
	asTexel(scalar("bumpHeight", "metres", func(m *Inputs) float64 { return m.BumpHeight })),
	asTexel(scalar("colorMapAnisotropy", "the most taps of the colour map's sampler", func(m *Inputs) float64 { return m.Anisotropy })),
	asTexel(vectors("textureFromUV", 2*(MapCount+1), "two rows a slot; w is the UV set", writeMapTransforms)),
	asTexel(vectors("colorMapAlphaTests", alphaTestVectors, "the cutoff's shift and spread, for two mip levels each", writeAlphaTests)),
}

// MapCount is how many maps a material has.
const MapCount = 7

// maps names the slots and the samplers, in the order of scene.Material.Maps: colorSlot and colorMap, and so on.
var maps = [MapCount]string{"color", "metalRough", "normal", "occlusion", "emissive", "second", "bump"}

// features are the bits of specialisation constant 4, from the lowest up. Users' compiled shaders test them too, so
// add rows only at the end.
var features = []feature{
	hasMap(0), hasMap(1), hasMap(2), hasMap(3), hasMap(4), hasMap(5), hasMap(6),
	{name: "hasVertexColors", isOn: func(_ *scene.Material, mesh *scene.Mesh) bool { return len(mesh.Colors) > 0 }},
	{name: "isUnlit", isOn: IsUnlit},
	{name: cutsOutFeature, isOn: func(m *scene.Material, _ *scene.Mesh) bool { return CutsOut(m) }},
	{name: "refracts", isOn: func(m *scene.Material, _ *scene.Mesh) bool { return m.Refraction > 0 }},
	{name: "hasTangents", isOn: func(_ *scene.Material, mesh *scene.Mesh) bool { return len(mesh.Tangents) > 0 }},
	{name: "isThin", comment: "lines or points", isOn: func(_ *scene.Material, mesh *scene.Mesh) bool { return mesh.Topology != scene.Triangles }},
	{name: premultipliedFeature, isOn: func(m *scene.Material, _ *scene.Mesh) bool { return WeighsByAlpha(m) }},
	{name: surfaceFeature, isOn: never},
	{name: displaceFeature, comment: "by the material's shader", isOn: never},
}

// choices are the fields of specialisation constant 5, of choiceBits each, from the lowest up. Add rows only at the end.
var choices = []choice{
	{"pattern", func(m *scene.Material) uint8 { return uint8(m.Pattern) }},
	{"mapping", func(m *scene.Material) uint8 { return uint8(m.Mapping) }},
	{"combine", func(m *scene.Material) uint8 { return uint8(m.Combine) }},
	{"shading", func(m *scene.Material) uint8 { return uint8(m.Shading) }},
	{"alphaMode", func(m *scene.Material) uint8 { return uint8(alphaMode(m)) }},
}
