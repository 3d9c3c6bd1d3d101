package scene

// Physical is the part of a [Material] that glTF has in its KHR_materials extensions: glass, coats, cloth, brushed metal
// and thin films. Each map multiplies its factor. It acts under [ShadingPBR] alone. Materials may share one, and all of
// it can change at any time.
type Physical struct {
	// SpecularFactor scales all that a non-metal reflects. SpecularColor tints that where it is seen head on.
	SpecularFactor   float64
	SpecularMap      Map // in alpha
	SpecularColor    Color
	SpecularColorMap Map

	// Transmission is the share of the diffuse light that is replaced by what lies behind, tinted by the base colour and
	// blurred by the roughness.
	Transmission    float64
	TransmissionMap Map // in red
	// Thickness is how far light goes beneath the surface, in the mesh's own units. At 0 the wall is thin, and bends nothing.
	Thickness    float64
	ThicknessMap Map // in green
	// AttenuationColor is what is left of white light after AttenuationDistance, in metres. At 0 none is absorbed.
	AttenuationColor    Color
	AttenuationDistance float64
	// Dispersion is 20 over the Abbe number: about 0.36 for diamond, and 0.55 for flint glass.
	Dispersion float64

	// Clearcoat is how much of the surface lies under a varnish, which has a roughness and a normal map of its own.
	Clearcoat             float64
	ClearcoatMap          Map // in red
	ClearcoatRoughness    float64
	ClearcoatRoughnessMap Map // in green
	ClearcoatNormalMap    Map
	ClearcoatNormalScale  float64

	// Sheen is the colour of fibres that stand up from the surface, as on velvet.
	Sheen             Color
	SheenMap          Map
	SheenRoughness    float64
	SheenRoughnessMap Map // in alpha

	// Anisotropy stretches highlights along the tangent, turned by AnisotropyRotation, in degrees towards the bitangent.
	Anisotropy         float64
	AnisotropyRotation float64
	AnisotropyMap      Map // red and green are a direction, as in a normal map, and blue is the strength

	// Iridescence is how much of the surface lies under a thin film, as on a soap bubble.
	Iridescence    float64
	IridescenceMap Map // in red
	IridescenceIOR float64
	// IridescenceThickness is the film's in nanometres, where its map is 0 and where it is 1. With no map it is the second.
	IridescenceThickness    [2]float64 `key:",uniform"`
	IridescenceThicknessMap Map        // in green
}

// NewPhysical returns glTF's defaults, which change nothing of a material's look.
func NewPhysical() *Physical {
	white := Color{1, 1, 1}
	p := &Physical{
		SpecularFactor: 1, SpecularColor: white, AttenuationColor: white, ClearcoatNormalScale: 1,
		IridescenceIOR: 1.3, IridescenceThickness: [2]float64{100, 400},
	}
	for _, each := range p.Maps() {
		*each = NewMap(nil)
	}
	return p
}

// Maps returns all of them, in the order of their fields.
func (p *Physical) Maps() [12]*Map {
	return [...]*Map{
		&p.SpecularMap, &p.SpecularColorMap, &p.TransmissionMap, &p.ThicknessMap,
		&p.ClearcoatMap, &p.ClearcoatRoughnessMap, &p.ClearcoatNormalMap, &p.SheenMap, &p.SheenRoughnessMap,
		&p.AnisotropyMap, &p.IridescenceMap, &p.IridescenceThicknessMap,
	}
}

var physicalMapKeys = [...]string{
	"specular_map", "specular_color_map", "transmission_map", "thickness_map",
	"clearcoat_map", "clearcoat_roughness_map", "clearcoat_normal_map", "sheen_map", "sheen_roughness_map",
	"anisotropy_map", "iridescence_map", "iridescence_thickness_map",
}

func (p *Physical) check(c *checker) {
	c.between("specular_factor", p.SpecularFactor, 0, 1)
	c.notNegative("specular_color", p.SpecularColor[:]...)
	c.between("transmission", p.Transmission, 0, 1)
	c.notNegative("thickness", p.Thickness)
	c.notNegative("attenuation_distance", p.AttenuationDistance)
	c.notNegative("dispersion", p.Dispersion)
	c.between("clearcoat", p.Clearcoat, 0, 1)
	c.between("clearcoat_roughness", p.ClearcoatRoughness, 0, 1)
	c.finite("clearcoat_normal_scale", p.ClearcoatNormalScale)
	for channel := range p.Sheen {
		c.between("attenuation_color", p.AttenuationColor[channel], 0, 1)
		c.between("sheen", p.Sheen[channel], 0, 1)
	}
	c.between("sheen_roughness", p.SheenRoughness, 0, 1)
	c.between("anisotropy", p.Anisotropy, 0, 1)
	c.finite("anisotropy_rotation", p.AnisotropyRotation)
	c.between("iridescence", p.Iridescence, 0, 1)
	c.between("iridescence_ior", p.IridescenceIOR, 1, 4)
	c.notNegative("iridescence_thickness", p.IridescenceThickness[:]...)
	for i, each := range p.Maps() {
		if each.Texture != nil {
			c.within(physicalMapKeys[i], each.check())
		}
	}
}
