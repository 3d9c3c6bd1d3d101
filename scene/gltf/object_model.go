package gltf

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/scene"
)

// pointed is a mutable property of the glTF 2.0 Asset Object Model, and what it is in a scene.Model.
type pointed struct {
	numbers []pointedNumber
	// scale takes its values to the fields' units.
	scale float32
	// isOrthographic says which kind of camera has it.
	isOrthographic bool
}

// pointedNumber is the Field and the Component of a scene.Parameter.
type pointedNumber struct {
	field     string
	component int
}

func components(field string, width int) pointed {
	p := pointed{scale: 1}
	for component := range width {
		p.numbers = append(p.numbers, pointedNumber{field, component})
	}
	return p
}

func component(field string, index int) pointed {
	return pointed{numbers: []pointedNumber{{field, index}}, scale: 1}
}

func scalar(field string) pointed { return component(field, 0) }

func radians(field string) pointed {
	return pointed{numbers: []pointedNumber{{field, 0}}, scale: 180 / math.Pi}
}

func orthographic(field string, scale float32) pointed {
	return pointed{numbers: []pointedNumber{{field, 0}}, scale: scale, isOrthographic: true}
}

// The starts of the materials' properties.
const (
	inPBR       = "pbrMetallicRoughness/"
	inExtension = "extensions/KHR_materials_"
)

// objectModel has the properties of each list's elements, apart from the nodes' transforms and those of textures.
var objectModel = map[string]map[string]pointed{
	"nodes": {"extensions/KHR_node_visibility/visible": scalar("Hidden")},
	"lights": {
		"color":               components("Light.Color", 3),
		"intensity":           scalar("Light.Intensity"),
		"range":               scalar("Light.Range"),
		"spot/innerConeAngle": radians("Light.InnerCone"),
		"spot/outerConeAngle": radians("Light.Cone"),
	},
	"cameras": {
		"perspective/yfov":   radians("Camera.FOV"),
		"perspective/znear":  scalar("Camera.Near"),
		"perspective/zfar":   scalar("Camera.Far"),
		"orthographic/ymag":  orthographic("Camera.Height", 2),
		"orthographic/znear": orthographic("Camera.Near", 1),
		"orthographic/zfar":  orthographic("Camera.Far", 1),
	},
	"materials": {
		inPBR + "baseColorFactor":   {numbers: append(components("Color", 3).numbers, pointedNumber{"Opacity", 0}), scale: 1},
		inPBR + "metallicFactor":    scalar("Metallic"),
		inPBR + "roughnessFactor":   scalar("Roughness"),
		"alphaCutoff":               scalar("AlphaCutoff"),
		"emissiveFactor":            components("Emissive", 3),
		"normalTexture/scale":       scalar("NormalScale"),
		"occlusionTexture/strength": scalar("OcclusionStrength"),

		inExtension + "emissive_strength/emissiveStrength":      scalar("EmissiveStrength"),
		inExtension + "ior/ior":                                 scalar("IOR"),
		inExtension + "specular/specularFactor":                 scalar("Physical.SpecularFactor"),
		inExtension + "specular/specularColorFactor":            components("Physical.SpecularColor", 3),
		inExtension + "transmission/transmissionFactor":         scalar("Physical.Transmission"),
		inExtension + "volume/thicknessFactor":                  scalar("Physical.Thickness"),
		inExtension + "volume/attenuationDistance":              scalar("Physical.AttenuationDistance"),
		inExtension + "volume/attenuationColor":                 components("Physical.AttenuationColor", 3),
		inExtension + "dispersion/dispersion":                   scalar("Physical.Dispersion"),
		inExtension + "clearcoat/clearcoatFactor":               scalar("Physical.Clearcoat"),
		inExtension + "clearcoat/clearcoatRoughnessFactor":      scalar("Physical.ClearcoatRoughness"),
		inExtension + "clearcoat/clearcoatNormalTexture/scale":  scalar("Physical.ClearcoatNormalScale"),
		inExtension + "sheen/sheenColorFactor":                  components("Physical.Sheen", 3),
		inExtension + "sheen/sheenRoughnessFactor":              scalar("Physical.SheenRoughness"),
		inExtension + "anisotropy/anisotropyStrength":           scalar("Physical.Anisotropy"),
		inExtension + "anisotropy/anisotropyRotation":           radians("Physical.AnisotropyRotation"),
		inExtension + "iridescence/iridescenceFactor":           scalar("Physical.Iridescence"),
		inExtension + "iridescence/iridescenceIor":              scalar("Physical.IridescenceIOR"),
		inExtension + "iridescence/iridescenceThicknessMinimum": component("Physical.IridescenceThickness", 0),
		inExtension + "iridescence/iridescenceThicknessMaximum": component("Physical.IridescenceThickness", 1),
	},
}

// mapFields gives the scene.Map for each texture of a material.
var mapFields = map[string]string{
	inPBR + "baseColorTexture":         "ColorMap",
	inPBR + "metallicRoughnessTexture": "MetalRoughMap",
	"normalTexture":                    "NormalMap",
	"occlusionTexture":                 "OcclusionMap",
	"emissiveTexture":                  "EmissiveMap",

	inExtension + "specular/specularTexture":                "Physical.SpecularMap",
	inExtension + "specular/specularColorTexture":           "Physical.SpecularColorMap",
	inExtension + "transmission/transmissionTexture":        "Physical.TransmissionMap",
	inExtension + "volume/thicknessTexture":                 "Physical.ThicknessMap",
	inExtension + "clearcoat/clearcoatTexture":              "Physical.ClearcoatMap",
	inExtension + "clearcoat/clearcoatRoughnessTexture":     "Physical.ClearcoatRoughnessMap",
	inExtension + "clearcoat/clearcoatNormalTexture":        "Physical.ClearcoatNormalMap",
	inExtension + "sheen/sheenColorTexture":                 "Physical.SheenMap",
	inExtension + "sheen/sheenRoughnessTexture":             "Physical.SheenRoughnessMap",
	inExtension + "anisotropy/anisotropyTexture":            "Physical.AnisotropyMap",
	inExtension + "iridescence/iridescenceTexture":          "Physical.IridescenceMap",
	inExtension + "iridescence/iridescenceThicknessTexture": "Physical.IridescenceThicknessMap",
}

// findPointed looks up a property of the elements of a list.
func findPointed(list, property string) (what pointed, isKnown bool) {
	if digits, isWeight := strings.CutPrefix(property, "weights/"); isWeight && list == "nodes" {
		index, err := strconv.ParseUint(digits, 10, 31)
		return component("Weights", int(index)), err == nil
	}
	texture, part, _ := strings.Cut(property, "/extensions/KHR_texture_transform/")
	if field := mapFields[texture]; field != "" && list == "materials" {
		switch part {
		case "offset":
			return components(field+".Offset", 2), true
		case "scale":
			return components(field+".Scale", 2), true
		case "rotation":
			return radians(field + ".Rotation"), true
		}
	}
	what, isKnown = objectModel[list][property]
	return what, isKnown
}

// convert takes a channel's keys to the fields' units.
func (p *pointed) convert(c *scene.Channel) error {
	field := p.numbers[0].field
	if field == "Hidden" {
		return invertVisibility(c)
	}
	for i, value := range c.Values {
		if field == "Camera.Height" && c.Interpolation != scene.InterpolateCubic { // as at rest, it has no sign
			value = max(value, -value)
		}
		c.Values[i] = p.scale * value
	}
	return nil
}

// invertVisibility turns keys of 0 into 1, and all others into 0. They are steps, even if an exporter says LINEAR.
func invertVisibility(c *scene.Channel) error {
	if c.Interpolation == scene.InterpolateCubic {
		return errors.New("visible is true or false, so its interpolation must be STEP")
	}
	c.Interpolation = scene.InterpolateStep
	for i, isVisible := range c.Values {
		c.Values[i] = 0
		if isVisible == 0 {
			c.Values[i] = 1
		}
	}
	return nil
}
