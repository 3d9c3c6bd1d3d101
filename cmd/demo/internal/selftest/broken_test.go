//go:build slow

package selftest

import (
	"encoding/binary"
	"os"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/spirv"
)

// swap puts one opcode of SPIR-V in place of another that takes the same operands.
type swap struct{ from, to uint32 }

var (
	addToSubtract        = swap{129, 131} // OpFAdd, OpFSub
	subtractToAdd        = swap{131, 129}
	multiplyToAdd        = swap{133, 129} // OpFMul
	addToMultiply        = swap{129, 133}
	negateToCopy         = swap{127, 83}  // OpFNegate, OpCopyObject
	xorToOr              = swap{198, 197} // OpBitwiseXor, OpBitwiseOr
	equalToNot           = swap{170, 171} // OpIEqual, OpINotEqual
	integerAddToSubtract = swap{128, 130} // OpIAdd, OpISub
	orToAnd              = swap{197, 199} // OpBitwiseAnd
	atomicAddToOr        = swap{234, 241} // OpAtomicIAdd, OpAtomicOr
)

// breakShader changes the instructions of a built-in shader until the test ends. Devices that are opened from now
// on compile the broken one.
func breakShader(t *testing.T, name string, s swap) {
	const headerWords = 5
	module := spirv.Builtin(name)
	gputest.Check(t, module.Err())
	// Module.Code would fix the specialisation constants at their defaults, which alone can fail a check.
	code, err := os.ReadFile("../../../../spirv/compiled/" + name + ".spv")
	gputest.Check(t, err)
	words := make([]uint32, len(code)/4)
	_, err = binary.Decode(code, binary.LittleEndian, words)
	gputest.Check(t, err)
	changed := false
	for at := headerWords; at < len(words); at += int(words[at] >> 16) {
		if words[at]&0xffff == s.from {
			words[at] += s.to - s.from
			changed = true
		}
	}
	if !changed {
		t.Fatalf("%s has no opcode %d", name, s.from)
	}
	broken, err := spirv.Parse(name, graph.Bytes(words))
	gputest.Check(t, err)
	sound := *module
	*module = *broken
	t.Cleanup(func() { *module = sound })
}

func TestSoakABrokenShaderFailsItsCheck(t *testing.T) {
	gputest.SkipIfShort(t)
	for _, c := range []struct {
		check, shader string
		swap
	}{
		{"Life", "texanim/automaton_bits.comp", xorToOr},
		{"Generations", "texanim/automaton_bytes.frag", equalToNot},
		{"lattice gas", "texanim/gas.frag", orToAnd},
		{"fire", "texanim/fire.frag", subtractToAdd},
		{"fluid", "texanim/fluid_project.frag", subtractToAdd},
		{"ripple texture", "texanim/water.frag", subtractToAdd},
		{"filters", "texanim/convolve.frag", addToSubtract},
		{"tiled water", "water/tile.comp", addToSubtract},
		{"local water", "water/local.comp", addToSubtract},
		{"ocean waves", "ocean/cascade_rows.comp", multiplyToAdd},
		{"ocean rings", "ocean/wake_propagate.comp", addToSubtract},
		{"buoyancy", "water/height_probe.comp", addToMultiply},
		{"particle flight", "particles/start.comp", multiplyToAdd},
		{"n-body by a tree", "nbody/walk.comp", subtractToAdd},
		{"n-body", "particles/step.comp", subtractToAdd},
		{"particle collisions", "particles/step.comp", subtractToAdd},
		{"hanging cloth", "particles/cloth_step.comp", subtractToAdd},
		{"falling cloth", "particles/cloth_step.comp", negateToCopy},
		{"forward lighting", "lit/mesh.frag", subtractToAdd},
		{"clustered lights", "lit/mesh.frag", integerAddToSubtract},
		{"motion vectors", "lit/prepass.frag", subtractToAdd},
		{"temporal AA", "taa/resolve.comp", addToSubtract},
		{"ambient occlusion", "occlusion/horizons.comp", subtractToAdd},
		{"environment light", "lit/irradiance.comp", multiplyToAdd},
		{"glass", "physical/mesh.frag", negateToCopy},
		{"volumetric light", "volumetric/integrate.comp", addToSubtract},
		{"physical sky", "atmosphere/sky.comp", addToSubtract},
		{"shadow maps", "lit/mesh.frag", addToSubtract},
		{"stencil shadows", "shadows/volume.vert", subtractToAdd},
		{"projector", "lit/mesh.frag", negateToCopy},
		{"scatter, nearest", "scatter/displace.frag", addToSubtract},
		{"scatter, sum", "scatter/points.frag", atomicAddToOr},
		{"histogram", "scatter/histogram.comp", atomicAddToOr},
		{"bloom, tone mapping", "post/bloom_upsample.frag", addToSubtract},
		{"half-float overflow", "post/bloom_downsample.frag", addToSubtract},
	} {
		t.Run(c.check, func(t *testing.T) {
			breakShader(t, c.shader, c.swap)
			device := always(gputest.Device(t))
			line := runOn(t, Suite{Device: device, Tuning: tarn.TuningGPU}, named(t, c.check))[0] // the tuning that runs these shaders
			if !strings.HasPrefix(line, "FAIL") || !strings.Contains(line, "WRONG") {
				t.Errorf("with %s broken, it printed: %s", c.shader, line)
			}
		})
	}
}
