package gltf

import (
	"cmp"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// physicalExtensions mirrors the JSON of the extensions that become a scene.Physical, and of KHR_materials_ior.
type physicalExtensions struct {
	IOR struct{ IOR *float64 } `json:"KHR_materials_ior"`

	Specular struct {
		SpecularFactor                        *float64
		SpecularColorFactor                   numbers[float64]
		SpecularTexture, SpecularColorTexture *textureInfo
	} `json:"KHR_materials_specular"`

	Transmission struct {
		TransmissionFactor  float64
		TransmissionTexture *textureInfo
	} `json:"KHR_materials_transmission"`

	Volume struct {
		ThicknessFactor, AttenuationDistance float64
		AttenuationColor                     numbers[float64]
		ThicknessTexture                     *textureInfo
	} `json:"KHR_materials_volume"`

	Dispersion struct{ Dispersion float64 } `json:"KHR_materials_dispersion"`

	Clearcoat struct {
		ClearcoatFactor, ClearcoatRoughnessFactor                           float64
		ClearcoatTexture, ClearcoatRoughnessTexture, ClearcoatNormalTexture *textureInfo
	} `json:"KHR_materials_clearcoat"`

	Sheen struct {
		SheenColorFactor                         numbers[float64]
		SheenRoughnessFactor                     float64
		SheenColorTexture, SheenRoughnessTexture *textureInfo
	} `json:"KHR_materials_sheen"`

	Anisotropy struct {
		AnisotropyStrength, AnisotropyRotation float64
		AnisotropyTexture                      *textureInfo
	} `json:"KHR_materials_anisotropy"`

	Iridescence struct {
		IridescenceFactor                                                        float64
		IridescenceIOR, IridescenceThicknessMinimum, IridescenceThicknessMaximum *float64
		IridescenceTexture, IridescenceThicknessTexture                          *textureInfo
	} `json:"KHR_materials_iridescence"`
}

// greatestIOR is that of a scene.Material.
const greatestIOR = 4

// setPhysical leaves a material without a Physical if the extensions change nothing, or only its index.
func (r *reader) setPhysical(m *scene.Material, from *physicalExtensions) error {
	p := scene.NewPhysical()
	if err := cmp.Or(from.setFactors(p), r.setPhysicalMaps(p, from)); err != nil {
		return err
	}
	setIOR(m, p, or(from.IOR.IOR, m.IOR))
	if *p != *scene.NewPhysical() {
		m.Physical = p
	}
	if p.Transmission > 0 && p.Thickness > 0 { // a volume is seen from outside, whatever doubleSided says
		m.DoubleSided = false
	}
	return nil
}

func (from *physicalExtensions) setFactors(p *scene.Physical) error {
	err := cmp.Or(
		fill("specularColorFactor", p.SpecularColor[:], from.Specular.SpecularColorFactor),
		fill("attenuationColor", p.AttenuationColor[:], from.Volume.AttenuationColor),
		fill("sheenColorFactor", p.Sheen[:], from.Sheen.SheenColorFactor))
	for channel := range p.Sheen {
		p.AttenuationColor[channel] = saturate(p.AttenuationColor[channel])
		p.Sheen[channel] = saturate(p.Sheen[channel])
	}
	p.SpecularFactor = saturate(or(from.Specular.SpecularFactor, p.SpecularFactor))
	p.Transmission = saturate(from.Transmission.TransmissionFactor)
	p.Thickness = from.Volume.ThicknessFactor
	p.AttenuationDistance = min(from.Volume.AttenuationDistance, farthestAttenuation)
	p.Dispersion = from.Dispersion.Dispersion
	p.Clearcoat = saturate(from.Clearcoat.ClearcoatFactor)
	p.ClearcoatRoughness = saturate(from.Clearcoat.ClearcoatRoughnessFactor)
	p.ClearcoatNormalScale = or(or(from.Clearcoat.ClearcoatNormalTexture, textureInfo{}).Scale, 1)
	p.SheenRoughness = saturate(from.Sheen.SheenRoughnessFactor)
	p.Anisotropy = saturate(from.Anisotropy.AnisotropyStrength)
	p.AnisotropyRotation = mgl64.RadToDeg(from.Anisotropy.AnisotropyRotation)

	film := &from.Iridescence
	p.Iridescence = saturate(film.IridescenceFactor)
	p.IridescenceIOR = mgl64.Clamp(or(film.IridescenceIOR, p.IridescenceIOR), 1, greatestIOR)
	p.IridescenceThickness[0] = or(film.IridescenceThicknessMinimum, p.IridescenceThickness[0])
	p.IridescenceThickness[1] = or(film.IridescenceThicknessMaximum, p.IridescenceThickness[1])
	return err
}

// farthestAttenuation is in metres. Exporters write their largest number for glass that absorbs nothing.
const farthestAttenuation = 1e30

func (r *reader) setPhysicalMaps(p *scene.Physical, from *physicalExtensions) error {
	return cmp.Or(
		r.setMap(&p.SpecularMap, from.Specular.SpecularTexture, linear),
		r.setMap(&p.SpecularColorMap, from.Specular.SpecularColorTexture, sRGB),
		r.setMap(&p.TransmissionMap, from.Transmission.TransmissionTexture, linear),
		r.setMap(&p.ThicknessMap, from.Volume.ThicknessTexture, linear),
		r.setMap(&p.ClearcoatMap, from.Clearcoat.ClearcoatTexture, linear),
		r.setMap(&p.ClearcoatRoughnessMap, from.Clearcoat.ClearcoatRoughnessTexture, linear),
		r.setMap(&p.ClearcoatNormalMap, from.Clearcoat.ClearcoatNormalTexture, linear),
		r.setMap(&p.SheenMap, from.Sheen.SheenColorTexture, sRGB),
		r.setMap(&p.SheenRoughnessMap, from.Sheen.SheenRoughnessTexture, linear),
		r.setMap(&p.AnisotropyMap, from.Anisotropy.AnisotropyTexture, linear),
		r.setMap(&p.IridescenceMap, from.Iridescence.IridescenceTexture, linear),
		r.setMap(&p.IridescenceThicknessMap, from.Iridescence.IridescenceThicknessTexture, linear))
}

// setIOR gives a material an index. What a greater one than it can have would reflect goes into the specular colour.
// An index of 0 stands for infinity, by which specular-glossiness materials are converted.
func setIOR(m *scene.Material, p *scene.Physical, ior float64) {
	if ior != 0 && ior <= greatestIOR {
		m.IOR = max(ior, 1)
		return
	}
	reflectance := func(ior float64) float64 {
		amplitude := (ior - 1) / (ior + 1)
		return amplitude * amplitude
	}
	m.IOR = greatestIOR
	p.SpecularColor = p.SpecularColor.Mul(reflectance(ior) / reflectance(greatestIOR))
}
