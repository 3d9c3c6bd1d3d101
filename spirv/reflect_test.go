package spirv

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func compile(t testing.TB, name, glsl string) *Module {
	t.Helper()
	m, err := Compile(name, glsl)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
		t.Errorf("got error %v, want one line with %q", err, want)
	}
}

func encode(order binary.ByteOrder, words []uint32) []byte {
	code, _ := binary.Append(nil, order, words)
	return code
}

func pipe(t *testing.T, input []byte, program string, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Stdin = bytes.NewReader(input)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	return out
}

const everyBinding = `
layout(local_size_x = 8, local_size_y = 4, local_size_z_id = 7) in;
layout(constant_id = 2) const bool wraps = true;
layout(binding = 0) uniform sampler2DArrayShadow cascades;
layout(binding = 1) uniform usampler3D cells;
layout(binding = 2) uniform samplerCube sky;
layout(binding = 3) uniform isampler2DMS ids;
layout(binding = 4, rgba8) uniform writeonly image2D target;
layout(binding = 5, r32ui) uniform uimage2D bins;
layout(binding = 6) uniform Params { float gain; } params;
layout(binding = 7) readonly buffer Points { vec4 points[]; };
layout(binding = 8) buffer Mixed { readonly uint a; writeonly uint b; } mixed;
layout(set = 1, binding = 0) writeonly buffer Out { float values[]; } results;
uniform sampler2D unused[3];
uniform sampler2D onlyInDeadCode;
layout(push_constant) uniform Push { uint unread; };
vec4 dead() { return texelFetch(onlyInDeadCode, ivec2(0), 0); }
vec4 through(samplerCube s) { return textureLod(s, vec3(1), 0); }
void count() { imageAtomicAdd(bins, ivec2(0), points.length()); }
void main() {
    count();
    imageStore(target, textureSize(cascades, 0).xy, through(sky) + texelFetch(cells, ivec3(0), 0) + texelFetch(ids, ivec2(0), 0));
    results.values[0] = wraps ? params.gain : 0;
    mixed.b = mixed.a;
}`

func TestBindings(t *testing.T) {
	want := &Module{
		Name: "a.comp", Stage: Compute, Entry: "main", LocalSize: [3]int{8, 4, 1},
		Constants: []Constant{{"wraps", 2}, {"", 7}},
		Bindings: []Binding{
			{Name: "cascades", Kind: SampledImage, Reads: true, Arrayed: true, Shadow: true},
			{Name: "cells", Number: 1, Kind: SampledImage, Reads: true, Dim: Dim3D, Scalar: Uint},
			{Name: "sky", Number: 2, Kind: SampledImage, Reads: true, Dim: DimCube},
			{Name: "ids", Number: 3, Kind: SampledImage, Reads: true, Multisampled: true, Scalar: Int},
			{Name: "target", Number: 4, Kind: StorageImage, Writes: true, Format: "rgba8"},
			{Name: "bins", Number: 5, Kind: StorageImage, Reads: true, Writes: true, Scalar: Uint, Atomic: true, Format: "r32ui"},
			{Name: "params", Number: 6, Kind: UniformBuffer, Reads: true},
			{Name: "Points", Number: 7, Kind: StorageBuffer, Reads: true},
			{Name: "mixed", Number: 8, Kind: StorageBuffer, Reads: true, Writes: true},
			{Name: "results", Set: 1, Kind: StorageBuffer, Writes: true},
		},
	}
	ignore := cmp.Options{cmpopts.IgnoreUnexported(Module{}), cmpopts.IgnoreFields(Binding{}, "Block")}
	m := compile(t, "a.comp", everyBinding)
	for name, code := range map[string][]byte{
		"little-endian": encode(binary.LittleEndian, m.words),
		"big-endian":    encode(binary.BigEndian, m.words),
		"SPIR-V 1.0":    pipe(t, []byte(everyBinding), "glslc", "-std=460", "-fauto-bind-uniforms", "-fshader-stage=comp", "-o-", "-"),
	} {
		got, err := Parse("a.comp", code)
		if diff := cmp.Diff(want, got, ignore); diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestStrippedModuleOfVulkan13(t *testing.T) {
	code := pipe(t, []byte(everyBinding), "glslc", "-O", "--target-env=vulkan1.3", "-std=460", "-fauto-bind-uniforms",
		"-fshader-stage=comp", "-o-", "-")
	m, err := Parse("a.spv", code)
	if err != nil || len(m.Bindings) != 10 || m.Bindings[4].Name != "binding4" || m.LocalSize != [3]int{8, 4, 1} {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestEveryImageFormat(t *testing.T) {
	formats := imageFormats[1:40] // the last two need an extension
	var declarations, uses string
	for i, format := range formats {
		prefix := ""
		if strings.HasSuffix(format, "ui") {
			prefix = "u"
		} else if strings.HasSuffix(format, "i") {
			prefix = "i"
		}
		declarations += fmt.Sprintf("layout(binding = %d, %s) uniform %simage2D i%[1]d;\n", i, format, prefix)
		uses += fmt.Sprintf("imageSize(i%d);", i)
	}
	var got []string
	for _, b := range compile(t, "a.comp", declarations+"void main() {"+uses+"}").Bindings {
		got = append(got, b.Format)
	}
	if !slices.Equal(got, formats) {
		t.Errorf("got %v", got)
	}
}

func TestInputs(t *testing.T) {
	m := compile(t, "a.vert", `
layout(location = 3) in uvec4 joints;
layout(location = 0) in vec3 position;
layout(location = 1) in vec2 unused;
layout(location = 4) in mat2 turn;
void main() { gl_Position = vec4(turn * position.xy, joints.x, gl_VertexIndex); }`)
	want := []Input{{"position", 0, Float, 3}, {"joints", 3, Uint, 4}, {"turn", 4, Float, 2}, {"turn", 5, Float, 2}}
	if m.Stage != Vertex || !slices.Equal(m.Inputs, want) {
		t.Errorf("%v shader with inputs %v", m.Stage, m.Inputs)
	}
}

func TestRenumbering(t *testing.T) {
	m := compile(t, "a.comp", everyBinding)
	before := m.Code(nil)
	code := encode(binary.LittleEndian, m.Code(func(b Binding) int { return 20 + b.Number }))
	listing := string(pipe(t, code, "spirv-dis", "-"))
	for _, want := range []string{"%cascades Binding 20", "%target Binding 24", "%mixed Binding 28", "%results Binding 20"} {
		if !strings.Contains(listing, want) {
			t.Errorf("the disassembly lacks %q", want)
		}
	}
	if !slices.Equal(before, m.Code(nil)) {
		t.Error("renumbering changed the module")
	}
}

func TestRefusedBindings(t *testing.T) {
	for _, c := range []struct{ declaration, use, want string }{
		{"uniform sampler2D x[2];", "textureSize(x[1], 0)", `"x": arrays of descriptors`},
		{"buffer B { int n; } x[2];", "x[0].n++", `"x": arrays of descriptors`},
		{"uniform samplerBuffer x;", "textureSize(x)", "texel buffers"},
		{"layout(r32f) uniform imageBuffer x;", "imageSize(x)", "texel buffers"},
		{"uniform sampler1D x;", "textureSize(x, 0)", "only 2D, 3D and cube"},
		{"layout(constant_id = 0) const int n = 1; buffer B { int a[n + 1]; } x;", "x.a[0]++", "plain length"},
	} {
		_, err := Compile("a.comp", c.declaration+"void main() {"+c.use+";}")
		wantError(t, err, c.want)
	}
}

func TestBuiltins(t *testing.T) {
	err := fs.WalkDir(compiled, "compiled", func(path string, _ fs.DirEntry, err error) error {
		if name, ok := strings.CutSuffix(strings.TrimPrefix(path, "compiled/"), ".spv"); ok {
			if m := Builtin(name); m.Err() != nil || m != Builtin(name) {
				t.Errorf("%s: not parsed exactly once: %v", name, m.Err())
			}
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
	wantError(t, Builtin("no/such.comp").Err(), `no built-in shader "no/such.comp"`)
}

func TestEveryTruncationIsRefused(t *testing.T) {
	code := encode(binary.LittleEndian, compile(t, "a.comp", everyBinding).words)
	for n := range len(code) {
		if _, err := Parse("a.spv", code[:n]); err == nil {
			t.Fatalf("accepted %d of %d bytes", n, len(code))
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(encode(binary.LittleEndian, Builtin("common/fullscreen.vert").words))
	f.Add(encode(binary.LittleEndian, compile(f, "a.comp", everyBinding).words))
	f.Add(encode(binary.LittleEndian, compile(f, "a.comp", everyLayout).words))
	f.Fuzz(useIfParsed)
}

func TestDamageToAnyWordIsSurvived(t *testing.T) {
	words := compile(t, "a.comp", everyLayout).words
	for i, word := range words {
		for _, damage := range []uint32{0, word + 1, word - 1, word ^ 1<<16, 1<<32 - 1} {
			damaged := slices.Clone(words)
			damaged[i] = damage
			useIfParsed(t, encode(binary.LittleEndian, damaged))
		}
	}
}

func useIfParsed(t *testing.T, code []byte) {
	m, err := Parse("a.spv", code)
	if err != nil {
		return
	}
	words := m.Code(func(Binding) int { return 1 }, 1, 2, 3)
	if err := newParser().read(encode(binary.LittleEndian, words)); err != nil {
		t.Errorf("the code for the driver is not whole: %v", err)
	}
	for _, b := range m.Bindings {
		_ = b.Block.CheckElements(std140Type) // any answer but a panic
	}
}
