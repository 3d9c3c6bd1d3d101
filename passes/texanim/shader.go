package texanim

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// userShader is what lasts of a shader texture from one graph to the next.
type userShader struct {
	code   scene.ShaderCode
	params []string
	module *spirv.Module
	err    error // kept, so that trying again costs nothing until the code changes
	blank  bool  // its state is new, and has not been stepped
}

// shaderInputs is the block Inputs of shader.glsl.
type shaderInputs struct {
	Parameters    [scene.MaxShaderParams / 4][4]float32
	Tick          int32
	Time, Dt      float32
	Seed, Substep uint32
	First         uint32
}

func (n *node) shader(s *scene.Shader) error {
	if err := n.sized(&s.Size); err != nil {
		return err
	}
	params := slices.Sorted(maps.Keys(s.Params))
	user := cmp.Or(n.shaders[n.name], new(userShader))
	n.shaders[n.name] = user
	if user.code != s.Code || !slices.Equal(user.params, params) {
		user.code, user.params = s.Code, params
		user.module, user.err = compileShader(s.Code, params)
	}
	if user.err != nil {
		return user.err
	}
	n.watchShader(s, params)

	state := n.newState(".state", vk.RGBA32F, s.Size, nil)
	n.graph.Add(graph.Pass{
		Name: "texanim/clear", When: graph.Once, Uses: []graph.Use{state.ClearTo(nil)},
		Record: func(*graph.Context) { user.blank = true },
	})
	n.stepShader(s, user, state)
	format := vk.RGBA16
	if s.SRGB {
		format = vk.RGBA16F
	}
	n.newPicture(n.name, format, s.Size)
	n.drawCopy("shader colors", state)
	return nil
}

func (n *node) watchShader(s *scene.Shader, params []string) {
	rebuildOn(n, &s.Code)
	rebuildOn(n, &s.Steps)
	rebuildOn(n, &s.SRGB)
	n.rebuildIf(func() bool {
		return len(s.Params) != len(params) || slices.ContainsFunc(params, func(name string) bool {
			_, found := s.Params[name]
			return !found
		})
	})
}

func (n *node) stepShader(s *scene.Shader, user *userShader, state graph.Image) {
	inputs, params := shaderInputs{Dt: float32(1 / n.TickRate), Seed: n.seed()}, user.params
	n.eachTick(func(tick int64) error {
		inputs.Tick, inputs.Time, inputs.Substep = int32(tick), float32(float64(tick)/n.TickRate), 0
		for i, name := range params {
			inputs.Parameters[i/4][i%4] = float32(s.Params[name])
		}
		return nil
	})
	step := pass("shader", vk.Program{Fragment: user.module},
		state.Sample("state", n.sampler()), state.Sample("stateTexels", n.edges().Nearest()), state.DrawTo(), graph.Uniform("Inputs", &inputs))
	for i, variable := range [...]string{"source", "source2", "source3", "source4"} {
		step.Uses = append(step.Uses, n.input(i, variable, cmp.Or(n.inputs[i], n).sampler()))
	}
	step.Skip = func() bool { return s.Steps == 0 }
	step.Record = func(c *graph.Context) {
		inputs.First, user.blank = flag(user.blank), false
		c.Draw(triangle)
		inputs.Substep++
	}
	for range max(s.Steps, 1) {
		n.step(step)
	}
}

var versionDirective = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*version\b.*`)

// compileShader puts shader.glsl and the parameters before the user's code, whose lines keep their numbers.
func compileShader(code scene.ShaderCode, params []string) (*spirv.Module, error) {
	const spirvMagic, unit, firstParamLine = "\x03\x02\x23\x07", "tarn-texture.frag", 10_000_000
	path := cmp.Or(code.Path, "glsl")
	if strings.HasPrefix(code.Text, spirvMagic) || strings.EqualFold(filepath.Ext(path), ".spv") {
		module, err := spirv.Parse(path, []byte(code.Text))
		if err == nil && module.Stage != spirv.Fragment {
			return nil, fmt.Errorf("%s: it is not a fragment shader; compile it with glslc -fshader-stage=frag", path)
		}
		return module, err
	}
	var glsl strings.Builder
	fmt.Fprintf(&glsl, "#include \"texanim/shader.glsl\"\n#line %d\n", firstParamLine)
	for i, name := range params {
		fmt.Fprintf(&glsl, "float %s = parameter(%d);\n", name, i)
	}
	glsl.WriteString("#line 1\n" + versionDirective.ReplaceAllString(strings.TrimPrefix(code.Text, "\ufeff"), ""))

	module, err := spirv.Compile(unit, glsl.String(), filepath.Dir(path))
	if err == nil {
		return module, nil
	}
	message := err.Error()
	for i, name := range params {
		if strings.HasPrefix(message, fmt.Sprintf("%s:%d:", unit, firstParamLine+i)) {
			return nil, fmt.Errorf("params.%s: GLSL or the engine already uses that name; choose another", name)
		}
	}
	if strings.Contains(message, "No function definition") || strings.Contains(message, "'main' : function already has a body") {
		return nil, fmt.Errorf("%s: define vec4 shade(vec2 uv) and every function that it calls, but no main", path)
	}
	return nil, errors.New(strings.ReplaceAll(message, unit, path))
}
