package gltf

import (
	"cmp"
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

var alphaModes = map[string]scene.Alpha{
	"": scene.AlphaOpaque, "OPAQUE": scene.AlphaOpaque, "MASK": scene.AlphaMask, "BLEND": scene.AlphaBlend,
}

// material returns a material, or glTF's default one for nil.
func (r *reader) material(i *integer) (*scene.Material, error) {
	if i == nil {
		return r.convertMaterial(&material{})
	}
	return once(r.materials, r.doc.Materials, "materials", *i, r.convertMaterial)
}

func (r *reader) convertMaterial(from *material) (*scene.Material, error) {
	m := scene.NewMaterial()
	var known bool
	m.Alpha, known = alphaModes[from.AlphaMode]
	if !known {
		return nil, fmt.Errorf("alphaMode %q is not OPAQUE, MASK or BLEND", from.AlphaMode)
	}
	m.AlphaCutoff = or(from.AlphaCutoff, 0.5)
	m.DoubleSided = from.DoubleSided
	m.Unlit = from.Extensions.Unlit != nil
	m.NormalScale = or(or(from.NormalTexture, textureInfo{}).Scale, 1)
	m.OcclusionStrength = saturate(or(or(from.OcclusionTexture, textureInfo{}).Strength, 1))
	err := cmp.Or(
		fill("emissiveFactor", m.Emissive[:], from.EmissiveFactor),
		r.setMap(&m.NormalMap, from.NormalTexture, linear),
		r.setMap(&m.OcclusionMap, from.OcclusionTexture, linear),
		r.setMap(&m.EmissiveMap, from.EmissiveTexture, sRGB))
	if err != nil {
		return nil, err
	}
	m.Emissive = m.Emissive.Mul(or(from.Extensions.Emission.EmissiveStrength, 1))
	if m.Unlit { // its emission is only a fallback, for readers without the extension
		m.Emissive = scene.Color{}
		m.EmissiveMap.Texture = nil
		return m, r.setMetallicRoughness(m, from)
	}
	if from.Extensions.Gloss != nil {
		return m, r.setSpecularGlossiness(m, from.Extensions.Gloss)
	}
	return m, cmp.Or(r.setMetallicRoughness(m, from), r.setPhysical(m, &from.Extensions.physicalExtensions))
}

func (r *reader) setMetallicRoughness(m *scene.Material, from *material) error {
	base := mgl64.Vec4{1, 1, 1, 1}
	err := cmp.Or(
		fill("baseColorFactor", base[:], from.PBR.BaseColorFactor),
		r.setMap(&m.ColorMap, from.PBR.BaseColorTexture, sRGB),
		r.setMap(&m.MetalRoughMap, from.PBR.MetallicRoughnessTexture, linear))
	m.Color = scene.Color(base.Vec3())
	m.Opacity = saturate(base[3])
	m.Metallic = saturate(or(from.PBR.MetallicFactor, 1))
	m.Roughness = saturate(or(from.PBR.RoughnessFactor, 1))
	return err
}

func (r *reader) setMap(m *scene.Map, from *textureInfo, srgb bool) (err error) {
	if from == nil {
		return nil
	}
	m.Texture, err = r.texture(textureKey{from.Index, srgb})
	if err != nil {
		return err
	}
	transform := from.Extensions.Transform
	m.UVSet = int(or(transform.TexCoord, from.TexCoord))
	if m.UVSet > 1 {
		r.warn(fmt.Sprintf("textures[%d] is laid on TEXCOORD_0, since TEXCOORD_%d is not supported", from.Index, m.UVSet))
		m.UVSet = 0
	}
	m.Rotation = mgl64.RadToDeg(transform.Rotation)
	return cmp.Or(fill("offset", m.Offset[:], transform.Offset), fill("scale", m.Scale[:], transform.Scale))
}

// saturate clamps a factor, since exporters do write 1.0000001.
func saturate(v float64) float64 { return mgl64.Clamp(v, 0, 1) }
