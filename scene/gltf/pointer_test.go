package gltf

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

// key is a channel with two keys, at 0 and 2 s.
type key struct {
	pointer  string
	from, to []float32
}

// pointerSource is a triangle on node 1, with a morph target, whose parent is node 2. Node 0 has a spot, and nodes 0 and 3
// a perspective and an orthographic camera. Each list of keys is a clip.
func pointerSource(material, interpolation string, clips ...[]key) []byte {
	floats := []float32{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 2}
	const accessor = `{"bufferView": 0, "componentType": 5126, "byteOffset": %d, "count": %d, "type": %q}`
	accessors := []string{fmt.Sprintf(accessor, 0, 3, "VEC3"), fmt.Sprintf(accessor, 36, 2, "SCALAR")}
	var animations []string
	for _, keys := range clips {
		var channels, samplers []string
		for i, k := range keys {
			channels = append(channels, fmt.Sprintf(`{"sampler": %d, "target": {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": %q}}}}`, i, k.pointer))
			samplers = append(samplers, fmt.Sprintf(`{"input": 1, "output": %d, "interpolation": %q}`, len(accessors), interpolation))
			accessors = append(accessors, fmt.Sprintf(accessor, 4*len(floats), 2, vectorTypes[len(k.from)]))
			floats = slices.Concat(floats, k.from, k.to)
		}
		animations = append(animations, fmt.Sprintf(`{"channels": [%s], "samplers": [%s]}`, strings.Join(channels, ","), strings.Join(samplers, ",")))
	}
	data, _ := binary.Append(nil, binary.LittleEndian, floats)
	return fmt.Appendf(nil, `{"asset": {"version": "2.0"}, "extensionsRequired": ["KHR_animation_pointer", "KHR_node_visibility"],
		"nodes": [{"camera": 0, "extensions": {"KHR_lights_punctual": {"light": 0}}}, {"mesh": 0}, {"children": [1, 0]},
			{"camera": 1, "extensions": {"KHR_node_visibility": {"visible": false}}}],
		"cameras": [{"perspective": {"yfov": 1, "znear": 0.1, "zfar": 9}}, {"orthographic": {"ymag": 1, "znear": 0.1, "zfar": 9}}],
		"extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot"}]}},
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "targets": [{"POSITION": 0}], "material": 0}]}], "materials": [%s],
		"animations": [%s], "accessors": [%s], "bufferViews": [{"byteLength": %d}], "buffers": [{"byteLength": %[4]d, "uri": "data:;base64,%s"}]}`,
		material, strings.Join(animations, ","), strings.Join(accessors, ","), len(data), base64.StdEncoding.EncodeToString(data))
}

func withPointers(material, interpolation string, clips ...[]key) (m *scene.Model, warnings []string, err error) {
	m, err = Parse(pointerSource(material, interpolation, clips...), "m.gltf", Options{OnWarning: func(message string) { warnings = append(warnings, message) }})
	return m, warnings, err
}

// shown is all that withPointers' clips can change.
type shown struct {
	Material                  scene.Material
	Light                     scene.Light
	Perspective, Orthographic scene.Camera
	Node                      [3]float32 // the triangle's x and y, and its weight
	IsHidden                  bool
}

func show(m *scene.Model, playbacks ...scene.Playback) shown {
	pose, o := scene.NewPose(m), scene.NewObject("", m)
	pose.Blend(playbacks)
	node := slices.IndexFunc(m.Nodes, func(n scene.Node) bool { return len(n.Meshes) > 0 })
	original := m.Nodes[node].Meshes[0].Material
	s := shown{
		Material: *original, Light: *o.ModelLights()[0], Perspective: o.ModelCameras()[0], Orthographic: o.ModelCameras()[1],
		Node: [3]float32{pose.ModelFromNode[node][12], pose.ModelFromNode[node][13], pose.Weights[node][0]}, IsHidden: pose.Hidden[node],
	}
	s.Material.Physical = scene.NewPhysical()
	if original.Physical != nil {
		*s.Material.Physical = *original.Physical
	}
	pose.AnimateMaterial(&s.Material, original)
	pose.AnimateLight(&s.Light)
	pose.AnimateCamera(&s.Perspective)
	pose.AnimateCamera(&s.Orthographic)
	return s
}

func numbersIn(v reflect.Value, name string, to map[string]float64) {
	switch v.Kind() {
	case reflect.Float32, reflect.Float64:
		to[name] = v.Float()
	case reflect.Array:
		for i := range v.Len() {
			numbersIn(v.Index(i), fmt.Sprint(name, i), to)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			numbersIn(value, strings.TrimPrefix(name+"."+field.Name, "."), to)
		}
	case reflect.Pointer:
		if v.Type() == reflect.TypeFor[*scene.Physical]() {
			numbersIn(v.Elem(), name, to)
		}
	}
}

// changes lists the numbers that differ, to four digits.
func changes(before, after shown) string {
	was, is := map[string]float64{}, map[string]float64{}
	numbersIn(reflect.ValueOf(before), "", was)
	numbersIn(reflect.ValueOf(after), "", is)
	var list []string
	for _, name := range slices.Sorted(maps.Keys(is)) {
		if math.Abs(is[name]-was[name]) > 1e-5 {
			list = append(list, fmt.Sprintf("%s=%.4g", strings.TrimPrefix(name, "Material."), is[name]))
		}
	}
	return strings.Join(list, " ")
}

func TestEachPointerChangesItsFieldAlone(t *testing.T) {
	const (
		core, lit = "/materials/0/", "/extensions/KHR_lights_punctual/lights/0/"
		extension = core + "extensions/KHR_materials_"
		transform = "/extensions/KHR_texture_transform/"
	)
	one, two, three := []float32{0.25}, []float32{0.25, 0.5}, []float32{0.25, 0.5, 0.75}
	for _, c := range []struct {
		pointer string
		half    []float32 // the value half way
		want    string
	}{
		{"/nodes/1/translation", three, "Node0=0.25 Node1=0.5"},
		{"/nodes/1/weights", one, "Node2=0.25"},
		{"/nodes/1/weights/0", one, "Node2=0.25"},
		{core + "pbrMetallicRoughness/baseColorFactor", []float32{0.1, 0.2, 0.3, 0.4}, "Color0=0.1 Color1=0.2 Color2=0.3 Opacity=0.4"},
		{core + "pbrMetallicRoughness/metallicFactor", one, "Metallic=0.25"},
		{core + "pbrMetallicRoughness/roughnessFactor", one, "Roughness=0.25"},
		{core + "alphaCutoff", one, "AlphaCutoff=0.25"},
		{core + "emissiveFactor", three, "Emissive0=0.25 Emissive1=0.5 Emissive2=0.75"},
		{core + "normalTexture/scale", one, "NormalScale=0.25"},
		{core + "occlusionTexture/strength", one, "OcclusionStrength=0.25"},
		{core + "pbrMetallicRoughness/baseColorTexture" + transform + "offset", two, "ColorMap.Offset0=0.25 ColorMap.Offset1=0.5"},
		{core + "normalTexture" + transform + "scale", two, "NormalMap.Scale0=0.25 NormalMap.Scale1=0.5"},
		{extension + "volume/thicknessTexture" + transform + "rotation", one, "Physical.ThicknessMap.Rotation=14.32"},
		{extension + "ior/ior", []float32{2}, "IOR=2"},
		{extension + "specular/specularFactor", one, "Physical.SpecularFactor=0.25"},
		{extension + "specular/specularColorFactor", three, "Physical.SpecularColor0=0.25 Physical.SpecularColor1=0.5 Physical.SpecularColor2=0.75"},
		{extension + "transmission/transmissionFactor", one, "Physical.Transmission=0.25"},
		{extension + "volume/thicknessFactor", one, "Physical.Thickness=0.25"},
		{extension + "volume/attenuationDistance", one, "Physical.AttenuationDistance=0.25"},
		{extension + "volume/attenuationColor", three, "Physical.AttenuationColor0=0.25 Physical.AttenuationColor1=0.5 Physical.AttenuationColor2=0.75"},
		{extension + "dispersion/dispersion", one, "Physical.Dispersion=0.25"},
		{extension + "clearcoat/clearcoatFactor", one, "Physical.Clearcoat=0.25"},
		{extension + "clearcoat/clearcoatRoughnessFactor", one, "Physical.ClearcoatRoughness=0.25"},
		{extension + "clearcoat/clearcoatNormalTexture/scale", one, "Physical.ClearcoatNormalScale=0.25"},
		{extension + "sheen/sheenColorFactor", three, "Physical.Sheen0=0.25 Physical.Sheen1=0.5 Physical.Sheen2=0.75"},
		{extension + "sheen/sheenRoughnessFactor", one, "Physical.SheenRoughness=0.25"},
		{extension + "anisotropy/anisotropyStrength", one, "Physical.Anisotropy=0.25"},
		{extension + "anisotropy/anisotropyRotation", one, "Physical.AnisotropyRotation=14.32"},
		{extension + "iridescence/iridescenceFactor", one, "Physical.Iridescence=0.25"},
		{extension + "iridescence/iridescenceIor", []float32{2}, "Physical.IridescenceIOR=2"},
		{extension + "iridescence/iridescenceThicknessMinimum", one, "Physical.IridescenceThickness0=0.25"},
		{extension + "iridescence/iridescenceThicknessMaximum", one, "Physical.IridescenceThickness1=0.25"},
		{extension + "clearcoat/clearcoatFactor", []float32{3}, "Physical.Clearcoat=1"},
		{lit + "color", three, "Light.Color0=0.25 Light.Color1=0.5 Light.Color2=0.75"},
		{lit + "intensity", one, "Light.Intensity=0.25"},
		{lit + "range", one, "Light.Range=0.25"},
		{lit + "spot/outerConeAngle", one, "Light.Cone=14.32"},
		{lit + "spot/innerConeAngle", []float32{1}, "Light.InnerCone=45"}, // no wider than the outer one
		{"/cameras/0/perspective/yfov", one, "Perspective.FOV=14.32"},
		{"/cameras/0/perspective/znear", one, "Perspective.Near=0.25"},
		{"/cameras/0/perspective/zfar", one, "Perspective.Far=0.25"},
		{"/cameras/1/orthographic/ymag", one, "Orthographic.Height=0.5"},
		{"/cameras/1/orthographic/znear", one, "Orthographic.Near=0.25"},
		{"/cameras/1/orthographic/zfar", one, "Orthographic.Far=0.25"},
		{"/cameras/0/orthographic/ymag", one, ""},
	} {
		end := slices.Clone(c.half)
		for i := range end {
			end[i] *= 2
		}
		m, warnings, err := withPointers("{}", "LINEAR", []key{{c.pointer, make([]float32, len(end)), end}})
		if err != nil || len(warnings) > 0 {
			t.Fatalf("%s: %v, %q", c.pointer, err, warnings)
		}
		if got := changes(show(m), show(m, scene.Playback{Time: 1, Weight: 1})); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.pointer, got, c.want)
		}
	}
}

func TestEveryTextureCanBeTransformed(t *testing.T) {
	for texture := range mapFields {
		pointer := "/materials/0/" + texture + "/extensions/KHR_texture_transform/rotation"
		if m, _, err := withPointers("{}", "STEP", []key{{pointer, []float32{1}, []float32{1}}}); err != nil || len(m.Parameters) != 1 {
			t.Errorf("%s: %v", pointer, err)
		}
	}
}

func TestEmissionIsItsFactorTimesItsStrengthEvenFromZero(t *testing.T) {
	factor := []key{{"/materials/0/emissiveFactor", []float32{0, 1, 0}, []float32{0, 1, 0}}}
	strength := []key{{"/materials/0/extensions/KHR_materials_emissive_strength/emissiveStrength", []float32{8}, []float32{8}}}
	m, _, err := withPointers(`{"emissiveFactor": [0.5, 0, 0], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 0}}}`, "LINEAR", strength, factor)
	if err != nil {
		t.Fatal(err)
	}
	for weights, want := range map[[2]float64]scene.Color{{0, 0}: {}, {1, 0}: {4, 0, 0}, {0, 1}: {}, {1, 1}: {0, 8, 0}, {0.5, 0.5}: {1, 2, 0}} {
		got := show(m, scene.Playback{Weight: weights[0]}, scene.Playback{Clip: scene.ClipChoice{Index: 1}, Weight: weights[1]}).Material.Emissive
		if got != want {
			t.Errorf("with the weights %v it emits %v, not %v", weights, got, want)
		}
	}
}

func TestVisibilityIsInheritedAndSteps(t *testing.T) {
	m, _, err := withPointers("{}", "LINEAR", []key{{"/nodes/2/extensions/KHR_node_visibility/visible", []float32{255}, []float32{0}}})
	if err != nil {
		t.Fatal(err)
	}
	if !scene.NewPose(m).Hidden[m.CameraNodes[1]] {
		t.Error("a node that is not visible at rest is not hidden")
	}
	for time, want := range map[float64]bool{0: false, 1.9: false, 2: true} {
		if got := show(m, scene.Playback{Time: time, Weight: 1, Once: true}); got.IsHidden != want || (got.Light.Intensity == 0) != want {
			t.Errorf("at %g s the mesh is hidden: %t, and the light has %g cd", time, got.IsHidden, got.Light.Intensity)
		}
	}
}

func TestPointersThatCannotBeFollowed(t *testing.T) {
	for pointer, want := range map[string]string{
		"/cameras/0/perspective/aspectRatio": "is ignored", "/nodes/0/extras/mood": "is ignored", "": "is ignored",
		"/nodes/-1/scale": "is ignored", "nodes/0/scale": "is ignored", "/nodes/1/weights/x": "is ignored",
		"/materials/7/alphaCutoff":    "animations[0]: channels[0]: materials[7] does not exist",
		"/nodes/9/weights/0":          "nodes[9] does not exist",
		"/materials/0/emissiveFactor": "its type is SCALAR",
	} {
		_, warnings, err := withPointers("{}", "STEP", []key{{pointer, []float32{0}, []float32{1}}})
		if got := fmt.Sprint(warnings, err); !strings.Contains(got, want) {
			t.Errorf("%q gave %s, not %q", pointer, got, want)
		}
	}
}
