package spirv

import (
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

const everyLayout = `
struct Light { vec3 position; float radius; vec2 cone; };
#define MEMBERS float gain; vec3 sun_dir; bool lit; mat3 turn; float weights[2]; Light lights[2]; ivec2 size; mat4 clip;
layout(binding = 0, std140) uniform A { MEMBERS } a;
layout(binding = 1, std430) buffer B { MEMBERS uint rest[]; } b;
layout(binding = 2, std430) buffer C { Light lights[]; } c;
layout(binding = 3, std430) buffer D { vec3 points[]; } d;
layout(push_constant) uniform Push { uint count; vec2 origin; } push;
void main() { b.gain = a.gain + c.lights[0].radius + d.points[0].x + push.count; }`

type light struct {
	Position mgl32.Vec3
	Radius   float32
	Cone     [2]float32
	_        [8]byte
}

type std140 struct {
	Gain    float32
	_       [3]float32
	SunDir  mgl32.Vec3
	Lit     uint32
	Turn    [3]mgl32.Vec4
	Weights [2]struct {
		V float32
		_ [12]byte
	}
	Lights [2]light
	Size   [2]int32
	_      [8]byte
	Clip   mgl32.Mat4
}

var std140Type = reflect.TypeFor[std140]()

// The offsets follow from the rules of "Offset and Stride Assignment" in the Vulkan specification.
func TestLayouts(t *testing.T) {
	m := compile(t, "a.comp", everyLayout)
	for i, want := range [][]int{
		{0, 16, 28, 32, 80, 112, 176, 192, 256},
		{0, 16, 28, 32, 80, 96, 160, 176, 240, 240},
		{0, 0},
	} {
		var got []int
		for _, member := range m.Bindings[i].Block.Members {
			got = append(got, member.Offset)
		}
		got = append(got, m.Bindings[i].Block.Size)
		if !slices.Equal(got, want) {
			t.Errorf("%s: offsets and size %v, want %v", m.Bindings[i].Name, got, want)
		}
	}
	if m.Push.Size != 16 {
		t.Errorf("push constants take %d bytes", m.Push.Size)
	}
	if err := m.Bindings[0].Block.Check(std140Type); err != nil {
		t.Error(err)
	}
	if err := m.Bindings[2].Block.CheckElements(reflect.TypeFor[light]()); err != nil {
		t.Error(err)
	}
}

func fields(list ...reflect.StructField) reflect.Type { return reflect.StructOf(list) }

func field[T any](name string) reflect.StructField {
	f := reflect.StructField{Name: name, Type: reflect.TypeFor[T]()}
	if name == "_" {
		f.PkgPath = "spirv"
	}
	return f
}

func TestCheckNamesTheFieldAndTheRemedy(t *testing.T) {
	m := compile(t, "a.comp", everyLayout)
	count, pad, origin := field[uint32]("Count"), field[uint32]("_"), field[mgl32.Vec2]("Origin")
	for want, g := range map[string]reflect.Type{
		"Origin is at offset 4, but the shader has it at 8: add `_ [4]byte` before": fields(count, origin),
		"remove 4 bytes of padding":                         fields(count, pad, pad, origin),
		`Origin stands where the shader has "count"`:        fields(origin, count),
		"lacks the shader's vec2 origin at offset 8":        fields(count),
		"Extra is not in the shader's Push":                 fields(count, pad, origin, field[uint32]("Extra")),
		"Count is bool, which a shader cannot read: use ui": fields(field[bool]("Count")),
		"Count is int, which a shader cannot read: use int": fields(field[int]("Count")),
		"Count is *uint32":                                  fields(field[*uint32]("Count")),
		"Count is float32, but the shader has uint":         fields(field[float32]("Count")),
		"the shader has vec2: use [2]float32":               fields(count, pad, field[[2]float64]("Origin")),
		"Origin is mgl32.Vec3":                              fields(count, pad, field[mgl32.Vec3]("Origin")),
		"use a struct":                                      reflect.TypeFor[float32](),
		"no Go type":                                        nil,
	} {
		wantError(t, m.Push.Check(g), want)
	}

	swapped := func(f reflect.StructField) reflect.Type {
		list := slices.Collect(std140Type.Fields())
		list[slices.IndexFunc(list, func(old reflect.StructField) bool { return old.Name == f.Name })] = f
		return fields(list...)
	}
	uniforms := m.Bindings[0].Block
	wantError(t, uniforms.Check(swapped(field[mgl32.Mat3]("Turn"))), "the shader has mat3: use [3][4]float32")
	wantError(t, uniforms.Check(swapped(field[[2]float32]("Weights"))), "Weights[i] takes 4 bytes, but the stride")
	wantError(t, uniforms.Check(swapped(field[[3]light]("Lights"))), "use an array of 2")
	wantError(t, uniforms.Check(swapped(field[[2]struct{ Position mgl32.Vec4 }]("Lights"))), "Lights[i].Position is mgl32.Vec4")

	unpadded := fields(field[mgl32.Vec3]("Position"), field[float32]("Radius"), field[mgl32.Vec2]("Cone"))
	wantError(t, m.Bindings[2].Block.CheckElements(unpadded), "add `_ [8]byte` at its end")
	wantError(t, m.Bindings[3].Block.CheckElements(reflect.TypeFor[mgl32.Vec3]()), "vec3[] is 16")
}

func TestWholeStorageBlockAsOneElement(t *testing.T) {
	block := compile(t, "a.comp", "buffer Q { uint count; float items[]; }; void main() { items[count] = 1; }").Bindings[0].Block
	count := field[uint32]("Count")
	for _, g := range []reflect.Type{fields(count), fields(count, field[[9]float32]("Items"))} {
		if err := block.CheckElements(g); err != nil {
			t.Error(err)
		}
	}
	wantError(t, block.CheckElements(fields(count, field[[9]int32]("Items"))), "Items[i] is int32")
}
