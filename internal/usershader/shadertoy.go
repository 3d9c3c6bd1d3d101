package usershader

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var definesShade = regexp.MustCompile(`\bvec4\s+shade\s*\(`)

// ImageHarness returns the harness of an include that calls shade. In place of that, the code may define Shadertoy's
// mainImage. If it has both, shade is its entry, unless it needs Shadertoy's inputs.
func ImageHarness(include string) *Harness {
	plain := including(include)
	shadertoy := plain + including("user/shadertoy.glsl")
	return &Harness{
		Signature: "vec4 shade(vec2 uv), or Shadertoy's mainImage,",
		Preludes: func(glsl string) []string {
			switch {
			case strings.Contains(glsl, "mainImage") && !definesShade.MatchString(glsl):
				return []string{shadertoy, plain}
			case strings.Contains(glsl, "mainImage") || strings.Contains(glsl, "#include"):
				return []string{plain, shadertoy}
			}
			return []string{plain}
		},
	}
}

// Shadertoy feeds user/shadertoy.glsl. It adds nothing to a graph for a shader that does not include that.
type Shadertoy struct {
	module *spirv.Module
	block  shadertoyBlock
}

type shadertoyBlock struct {
	ChannelSizes  [4][4]float32
	Size          [2]float32
	Time, Dt      float32
	Frame         int32
	DecodesOutput uint32
	Brightest     float32
}

// Output is what becomes of mainImage's result.
type Output int

// The outputs.
const (
	Unchanged Output = iota
	Linear           // decoded from sRGB, once it is clipped to 1 as a screen would
	HDR              // decoded, with the curve carried on above 1
)

// NewShadertoy is for a shader that draws an image of some size.
func NewShadertoy(module *spirv.Module, width, height int, output Output) *Shadertoy {
	block := shadertoyBlock{Size: [2]float32{float32(width), float32(height)}, DecodesOutput: glsl.Bool(output != Unchanged), Brightest: 1}
	if output == HDR {
		block.Brightest = math.MaxFloat32
	}
	return &Shadertoy{module, block}
}

// SetClock gives iFrame, iTime and iTimeDelta.
func (s *Shadertoy) SetClock(frame int64, time, dt float64) {
	s.block.Frame = int32(frame)
	s.block.Time = float32(time)
	s.block.Dt = float32(dt)
}

// Use feeds all but the channels.
func (s *Shadertoy) Use() graph.Use { return graph.Uniform("tarn_shadertoy", &s.block) }

// Channel makes an image a channel. Shadertoy's have their bottom row first and hold sRGB values, so one that the
// shader reads is copied, and encoded if it is linear. It returns the pass that does that, for the caller to add, and
// the use of the copy, whose name is given. For a channel that the shader does not read, isRead is false.
func (s *Shadertoy) Channel(
	g *graph.Graph, index int, name string, life graph.Life, from graph.Image, sampler vk.Sampler, isLinear bool,
) (fill graph.Pass, use graph.Use, isRead bool) {
	width, height := from.Size()
	s.block.ChannelSizes[index] = [4]float32{float32(width), float32(height), 1}
	variable := fmt.Sprint("iChannel", index)
	if !Uses(s.module, variable) {
		return fill, use, false
	}
	flipped := graph.NewImage(g, name, graph.ImageDesc{Life: life, Format: vk.RGBA16F, Width: width, Height: height})
	fill = graph.Pass{
		Name:    "shadertoy/channel",
		Program: vk.Program{Fragment: spirv.Builtin("user/channel.frag"), Constants: [8]uint32{glsl.Bool(isLinear)}},
		Uses:    []graph.Use{flipped.DrawTo(), from.Sample("source", vk.Sampler{}.Nearest())},
	}
	return fill, flipped.Sample(variable, sampler), true
}

// IsLinear reports whether a texture's format is one that holds linear colour, and not data.
func IsLinear(texture graph.Image) bool {
	format := texture.Desc().Format
	return format == vk.SRGBA8 || format == vk.RGBA16F || format == vk.RGBA32F
}
