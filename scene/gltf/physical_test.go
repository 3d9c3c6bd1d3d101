package gltf

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

// withMaterials is a triangle with the first of some materials, and with variants that choose the second.
func withMaterials(materials, mapped string) (*scene.Model, error) {
	return Parse([]byte(`{"asset": {"version": "2.0"}, "extensionsRequired": ["KHR_materials_volume"],
"extensions": {"KHR_materials_variants": {"variants": [{"name": "Blue"}, {"name": "Blue"}, {}]}},
"nodes": [{"mesh": 0}], "accessors": [{"componentType": 5126, "count": 3, "type": "VEC3"}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0,
	"extensions": {"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [`+mapped+`]}]}}}]}],
"materials": [`+materials+`]}`), "a.gltf", Options{})
}

func TestMaterialExtensionsAndVariants(t *testing.T) {
	model, err := withMaterials(`{"extensions": {"KHR_materials_ior": {"ior": 2}, "KHR_materials_sheen": {}}},
{"doubleSided": true, "extensions": {
	"KHR_materials_specular": {"specularFactor": 0.1, "specularColorFactor": [1, 2, 3]},
	"KHR_materials_transmission": {"transmissionFactor": 1.0000001},
	"KHR_materials_volume": {"thicknessFactor": 4, "attenuationDistance": 5, "attenuationColor": [0, 0.5, 1]},
	"KHR_materials_dispersion": {"dispersion": 6},
	"KHR_materials_clearcoat": {"clearcoatFactor": 0.2, "clearcoatRoughnessFactor": 0.3},
	"KHR_materials_sheen": {"sheenColorFactor": [1, 0.5, 0], "sheenRoughnessFactor": 0.4},
	"KHR_materials_anisotropy": {"anisotropyStrength": 0.5, "anisotropyRotation": 3.141592653589793},
	"KHR_materials_iridescence": {"iridescenceFactor": 0.6, "iridescenceIor": 1.7, "iridescenceThicknessMaximum": 800}}}`, "0, 2")
	if err != nil {
		t.Fatal(err)
	}
	mesh := model.Nodes[0].Meshes[0]
	if mesh.Material.IOR != 2 || mesh.Material.Physical != nil {
		t.Errorf("an index alone gave %+v", mesh.Material)
	}
	want := scene.NewPhysical()
	want.SpecularFactor, want.SpecularColor = 0.1, scene.Color{1, 2, 3}
	want.Transmission, want.Thickness, want.Dispersion = 1, 4, 6
	want.AttenuationDistance, want.AttenuationColor = 5, scene.Color{0, 0.5, 1}
	want.Clearcoat, want.ClearcoatRoughness = 0.2, 0.3
	want.Sheen, want.SheenRoughness = scene.Color{1, 0.5, 0}, 0.4
	want.Anisotropy, want.AnisotropyRotation = 0.5, 180
	want.Iridescence, want.IridescenceIOR, want.IridescenceThickness[1] = 0.6, 1.7, 800
	if blue := mesh.Variants["Blue"]; *blue.Physical != *want || blue.DoubleSided || mesh.Variants["[2]"] != blue {
		t.Errorf("got %+v", blue.Physical)
	}
	if names := []string{"Blue", "Blue[1]", "[2]"}; !reflect.DeepEqual(model.Variants, names) {
		t.Errorf("the variants are %q", model.Variants)
	}
}

func TestAnIndexOfZeroReflectsEverything(t *testing.T) {
	model, err := withMaterials(`{"extensions": {"KHR_materials_ior": {"ior": 0}}}, {}`, "")
	if err != nil {
		t.Fatal(err)
	}
	m := model.Nodes[0].Meshes[0].Material
	if got := math.Pow((m.IOR-1)/(m.IOR+1), 2) * m.Physical.SpecularColor[0]; math.Abs(got-1) > 1e-9 {
		t.Errorf("it reflects %g", got)
	}
}

func TestWrongMaterialExtensionsAreNamed(t *testing.T) {
	for _, c := range []struct{ materials, mapped, want string }{
		{`{}, {}`, "3", "mappings[0]: variants[3] does not exist"},
		{`{}`, "0", "mappings[0]: materials[1] does not exist"},
		{`{"extensions": {"KHR_materials_sheen": {"sheenColorFactor": [1]}}}, {}`, "", "materials[0]: sheenColorFactor has 1 numbers"},
		{`{"extensions": {"KHR_materials_clearcoat": {"clearcoatTexture": {"index": 4}}}}, {}`, "", "materials[0]: textures[4] does not exist"},
		{`{}, {"extensions": {"KHR_materials_volume": {"thicknessFactor": -1}}}`, "0", "variants.Blue.thickness"},
	} {
		if _, err := withMaterials(c.materials, c.mapped); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, and want %q", err, c.want)
		}
	}
}
