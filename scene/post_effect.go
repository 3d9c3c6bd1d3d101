package scene

// PostEffect is the user's own GLSL, run for each pixel of each frame. The code defines
//
//	vec4 shade(vec2 uv)
//
// or Shadertoy's mainImage; docs/shaders.md lists what it can read. All of it can change at any time.
type PostEffect struct {
	Name                              string     `key:"-"`
	Code                              ShaderCode `key:"file|glsl,required"`
	Source, Source2, Source3, Source4 *Texture
	// Params become floats of the same names.
	Params map[string]float64
	// AfterTonemap has it read and write sRGB values from 0 to 1, in place of linear light.
	AfterTonemap bool
}

// NewPostEffect returns an effect that runs some GLSL on linear light, before tone mapping.
func NewPostEffect(name, glsl string) *PostEffect {
	return &PostEffect{Name: name, Code: ShaderCode{Text: glsl}, Params: map[string]float64{}}
}

// Inputs returns the four sources.
func (e *PostEffect) Inputs() Inputs { return Inputs{e.Source, e.Source2, e.Source3, e.Source4} }

func (e *PostEffect) name() string { return e.Name }

func (e *PostEffect) check() *KeyError {
	var c checker
	if e.Code.Text == "" {
		c.fail("file", "holds no code; define vec4 shade(vec2 uv)")
	}
	c.params(e.Params)
	c.sources(e.Inputs())
	return c.err
}
