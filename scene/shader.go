package scene

import (
	"fmt"
	"strings"
)

// Shader is the source of a texture that the user's own GLSL steps each tick.
// The code defines
//
//	vec4 shade(vec2 uv)
//
// which returns a texel's next state, or Shadertoy's mainImage; docs/shaders.md lists what it can read.
// The state survives a change of the code.
type Shader struct {
	Code                              ShaderCode `key:"file|glsl,required"`
	Size                              Size
	Source, Source2, Source3, Source4 *Texture
	// Params become floats of the same names. Their values may change at any time.
	Params map[string]float64
	Steps  int  // how often it runs in a tick; 0 pauses
	SRGB   bool // false if the state is data, such as heights, and not linear colour
}

// ShaderCode is GLSL, or the bytes of a SPIR-V module.
type ShaderCode struct {
	Path string `key:"-"` // names it in errors, and includes are found beside it; may be empty
	Text string `key:"-"`
	// Revision has it compiled again when it changes, as after an edit of an include.
	Revision uint64 `key:"-"`
}

// MaxShaderParams is the most parameters that a [Shader] can have.
const MaxShaderParams = 64

// NewShader returns a source, 256 texels square, that runs some GLSL.
func NewShader(glsl string) *Shader {
	return &Shader{Code: ShaderCode{Text: glsl}, Size: Size{256, 256}, Params: map[string]float64{}, Steps: 1, SRGB: true}
}

// Inputs returns the four sources.
func (s *Shader) Inputs() Inputs { return Inputs{s.Source, s.Source2, s.Source3, s.Source4} }

func (s *Shader) check() *KeyError {
	if s == nil {
		return noSource()
	}
	var c checker
	if s.Code.Text == "" {
		c.fail("file", "holds no code; define vec4 shade(vec2 uv)")
	}
	c.size("size", s.Size)
	c.count("steps", s.Steps, 0, 256)
	c.params(s.Params)
	return c.err
}

func (c *checker) params(params map[string]float64) {
	c.count("params", len(params), 0, MaxShaderParams)
	for name, value := range params {
		if !isIdentifier(name) {
			c.fail("params", fmt.Sprintf("%.60q cannot name a variable; use letters, digits and _, starting with a letter", name))
		} else if !isFinite(value) {
			c.finite("params."+name, value)
		}
	}
}

var sourceKeys = [...]string{"source", "source2", "source3", "source4"}

// sources checks the textures that a material's or a post effect's shader reads.
func (c *checker) sources(inputs Inputs) {
	for i, t := range inputs {
		if t != nil {
			c.within(sourceKeys[i], t.check())
		}
	}
}

func isIdentifier(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return name != "" && strings.Contains(letters, name[:1]) && strings.Trim(name, letters+"0123456789_") == ""
}
