package scene

// MaterialShader is the user's own GLSL in a [Material]. The code defines either or both of
//
//	void surface(inout Surface s)
//	vec3 displace(vec3 position, vec3 normal)
//
// The first changes what the material's other fields give, before it is lit. The second moves the vertices that are
// drawn, but not those that collide. docs/shaders.md lists what they can read. Materials may share one, and all of it
// can change at any time.
type MaterialShader struct {
	Code                              ShaderCode `key:"shader|glsl"`
	Source, Source2, Source3, Source4 *Texture
	// Params become floats of the same names.
	Params map[string]float64
	// MaxDisplacement is the furthest that displace moves a vertex along any axis, in the mesh's own units. At 0 it is
	// unknown, and the mesh is drawn even when it seems to be out of view.
	MaxDisplacement float64
}

// NewMaterialShader returns a shader that runs some GLSL.
func NewMaterialShader(glsl string) *MaterialShader {
	return &MaterialShader{Code: ShaderCode{Text: glsl}, Params: map[string]float64{}}
}

// Inputs returns the four sources, which are nil for a nil shader.
func (s *MaterialShader) Inputs() Inputs {
	if s == nil {
		return Inputs{}
	}
	return Inputs{s.Source, s.Source2, s.Source3, s.Source4}
}

func (s *MaterialShader) check(c *checker) {
	if s.Code.Text == "" {
		c.fail("shader", "holds no code; give shader or glsl, and define surface or displace there")
	}
	c.params(s.Params)
	c.sources(s.Inputs())
	c.notNegative("max_displacement", s.MaxDisplacement)
}
