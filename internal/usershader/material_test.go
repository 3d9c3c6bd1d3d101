package usershader_test

import (
	"bytes"
	"encoding/binary"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/link"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

// everything has each kind of instruction whose operands are not all ids.
const everything = `
struct Pair { mat3 turn; float weights[3]; };
const vec2 table[3] = vec2[](vec2(1, 2), vec2(3, 4), vec2(5, 6));
float phase = 2.0 * time + cycle(gain);

vec4 taps(sampler2D map, vec2 uv) {
    return texture(map, uv) + textureOffset(map, uv, ivec2(1, 2)) + textureProj(map, vec3(uv, 2)) + textureLod(map, uv, 1.0) +
           textureGrad(map, uv, uv, uv) + texelFetch(map, textureSize(map, 0) - 1, 0) + textureGather(map, uv, 1);
}

float work(vec3 p) {
    Pair pair = Pair(inverse(mat3(p.x)), float[](p.z, p.y, phase));
    float sum = 0.0, whole;
    for (int i = 0; i < 3; i++) {
        switch (int(p[i])) {
        case 1: sum += table[i].y; break;
        case 700: continue;
        default: sum += modf((pair.turn * p.zyx).y, whole) * pair.weights[i];
        }
    }
    return sum > 1.0 && p.x < 0.0 ? unitFloat(hash(floatBitsToUint(p))) : (p * sum).z;
}

vec3 displace(vec3 position, vec3 normal) { return position + work(normal) * taps(source, position.xz).xyz; }

void surface(inout Surface s) {
    s.color = (taps(source, s.uv) + taps(source2, s.uv) + taps(source3, s.uv) + texture(source4, s.uv, 1.0)).rgb;
    s.emissive.xz = vec2(fwidth(work(s.local)), dFdxFine(gl_FragCoord.x) + textureQueryLod(source, s.uv).x);
    s.roughness = gl_FrontFacing ? s.opacity : gl_PointCoord.x;
}`

func compile(t *testing.T, glsl string) *usershader.Material {
	t.Helper()
	m, err := new(usershader.Materials).Compile(scene.ShaderCode{Text: glsl}, []string{"gain"})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func samplers(m *spirv.Module) (count int) {
	for _, b := range m.Bindings {
		if b.Kind == spirv.SampledImage {
			count++
		}
	}
	return count
}

func TestAMaterialsShaderLinksIntoValidModules(t *testing.T) {
	m := compile(t, everything)
	if m.SetsOpacity || m.Discards || !m.SurfaceIsTimed || !m.DisplaceIsTimed {
		t.Errorf("its traits are %+v", m)
	}
	names, err := fs.Glob(os.DirFS("../../shaders"), "*/*.[vf][er][ra][tg]")
	if err != nil {
		t.Fatal(err)
	}
	var hosts []string
	for _, name := range names {
		host := spirv.Builtin(name)
		linked := m.In(host, usershader.Borrowed{"colorMap", "normalMap", "bumpMap", "secondMap"})
		if linked == host {
			continue
		}
		hosts = append(hosts, name)
		validate := exec.Command("spirv-val", "--target-env", "vulkan1.1", "-")
		validate.Stdin = bytes.NewReader(graph.Bytes(linked.Code(nil)))
		if out, err := validate.CombinedOutput(); err != nil || linked.Err() != nil {
			t.Errorf("%s: %v, %v: %s", name, linked.Err(), err, out)
		}
		if host.Stage == spirv.Fragment && samplers(linked) != samplers(host) {
			t.Errorf("%s has %d samplers, and %d with sources that borrow theirs", name, samplers(host), samplers(linked))
		}
	}
	for _, name := range []string{"draw/mesh.vert", "lit/mesh.frag", "lit/prepass.vert", "shadows/cutout.frag", "shadows/volume.vert"} {
		if !slices.Contains(hosts, name) {
			t.Errorf("%s has no place for the shader; those that have are %s", name, strings.Join(hosts, ", "))
		}
	}
}

func TestADamagedModuleNeverPanics(t *testing.T) {
	module, err := spirv.Compile("a.frag", "#define HAS_SURFACE\n#define HAS_DISPLACE\n#define gain 1.0\n#include \"user/material.glsl\"\n"+everything)
	if err != nil {
		t.Fatal(err)
	}
	good, host := graph.Bytes(module.Code(nil)), spirv.Builtin("shadows/volume.vert")
	random, linked := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		code := slices.Clone(good)
		for range 1 + random.IntN(3) { // an opcode, or the low half of an operand
			binary.LittleEndian.PutUint16(code[4*random.IntN(len(code)/4):], uint16(random.IntN(100)))
		}
		m, err := new(usershader.Materials).Compile(scene.ShaderCode{Text: string(code), Path: "a.spv"}, nil)
		if err == nil && usershader.Uses(m.In(host, usershader.Borrowed{}), link.Prefix+"source") {
			linked++
		}
	}
	if linked == 0 || linked == 300 {
		t.Errorf("%d of 300 were linked, so the damage tests nothing", linked)
	}
}
