package material

import (
	"slices"
	"testing"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

func TestTheTableLaysTheBlockOutAsTheCompilerDoes(t *testing.T) {
	bindings := spirv.Builtin("physical/mesh.frag").Bindings
	parameters := slices.Concat(parameters, physicalParameters)
	block := bindings[slices.IndexFunc(bindings, func(b spirv.Binding) bool { return b.Name == "material" })].Block
	if len(block.Members) != len(parameters) || block.Size != 4*BlockFloats {
		t.Fatalf("the shader has %d members in %d bytes, and the table %d in %d", len(block.Members), block.Size, len(parameters), 4*BlockFloats)
	}
	for i, member := range block.Members {
		if member.Name != parameters[i].name || member.Offset != 4*offsets[i] {
			t.Errorf("the shader has %s at %d, and the table %s at %d", member.Name, member.Offset, parameters[i].name, 4*offsets[i])
		}
	}
}

// Users' compiled shaders have these numbers in them.
func TestTheFirstReleasesLayoutStaysPut(t *testing.T) {
	released := map[string]int{
		"color": 0, "emissive": 16, "alphaCutoff": 28, "specular": 32, "shininess": 44, "blendColor": 48, "bands": 60,
		"patternFirst": 64, "patternScale": 76, "patternSecond": 80, "patternDetail": 92, "metallic": 96, "roughness": 100,
		"normalScale": 104, "occlusionStrength": 108, "refraction": 112, "ior": 116, "bumpHeight": 120, "textureFromUV": 128,
	}
	for name, offset := range released {
		if i := slices.IndexFunc(parameters, func(p parameter) bool { return p.name == name }); i < 0 || 4*offsets[i] != offset {
			t.Errorf("%s must lie at byte %d", name, offset)
		}
	}
	for i, name := range []string{"hasVertexColors", "isUnlit", "cutsOut", "refracts", "hasTangents", "isThin"} {
		if features[7+i].name != name {
			t.Errorf("%s must be bit %d", name, 7+i)
		}
	}
}

func TestAMaterialFitsTheGBufferUnlessTheLightingNeedsMoreOfIt(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*scene.Material)
		fits   bool
	}{
		"plain":       {func(*scene.Material) {}, true},
		"red metal":   {func(m *scene.Material) { m.Color, m.Metallic, m.Pattern = scene.Color{1, 0, 0}, 1, scene.PatternBrick }, true},
		"glowing":     {func(m *scene.Material) { m.Emissive[2] = 1 }, false},
		"diamond":     {func(m *scene.Material) { m.IOR = 2.4 }, false},
		"refracting":  {func(m *scene.Material) { m.Refraction = 0.5 }, false},
		"coated":      {func(m *scene.Material) { m.Physical = scene.NewPhysical() }, false},
		"toon":        {func(m *scene.Material) { m.Shading = scene.ShadingToon }, false},
		"translucent": {func(m *scene.Material) { m.Opacity = 0.5 }, false},
	} {
		m, block := scene.NewMaterial(), make([]float32, BlockFloats)
		c.change(m)
		Write(block, &Inputs{Material: m})
		if FitsGBuffer(m, block) != c.fits {
			t.Errorf("%s: want %v", name, c.fits)
		}
	}
}
