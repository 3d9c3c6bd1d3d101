package texanim

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var harness = usershader.Harness{Include: "texanim/shader.glsl", Signature: "vec4 shade(vec2 uv)"}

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

// shader declares a simulation that runs a user's GLSL, which is compiled again only if it has changed.
func (n *node) shader(s *scene.Shader) error {
	if err := n.sized(&s.Size); err != nil {
		return err
	}
	params := slices.Sorted(maps.Keys(s.Params))
	user := cmp.Or(n.shaders[n.name], new(userShader))
	n.shaders[n.name] = user
	if user.code != s.Code || !slices.Equal(user.params, params) {
		user.code, user.params = s.Code, params
		user.module, user.err = harness.Compile(s.Code, params)
	}
	if user.err != nil {
		return user.err
	}
	n.watchShader(s, params)

	state := n.newState(".state", vk.RGBA32F, s.Size, start{})
	n.graph.Add(graph.Pass{
		Name: "texanim/clear", When: graph.Once, Uses: []graph.Use{state.ClearTo(nil)},
		Record: func(*graph.Context) { user.blank = true },
	})
	n.stepShader(s, user, state)
	format := vk.RGBA16
	if s.SRGB {
		format = vk.RGBA16F
	}
	n.newOutput(n.name, format, s.Size)
	n.unrounded = state
	n.drawCopy("shader colors", state)
	n.previewShader(s, user, state)
	return nil
}

func (n *node) watchShader(s *scene.Shader, params []string) {
	rebuildOn(n, &s.Code)
	rebuildOn(n, &s.Steps)
	rebuildOn(n, &s.SRGB)
	n.rebuildIf(func() bool { return usershader.Renamed(s.Params, params) })
}

// inputsAt gives the block Inputs for the first step of a tick.
func (n *node) inputsAt(tick int64, seed uint32, s *scene.Shader, params []string) shaderInputs {
	inputs := shaderInputs{Tick: int32(tick), Time: float32(float64(tick) / n.TickRate), Dt: float32(1 / n.TickRate), Seed: seed}
	for i, name := range params {
		inputs.Parameters[i/4][i%4] = float32(s.Params[name])
	}
	return inputs
}

// shaderPass runs the user's code, and has no target yet.
func (n *node) shaderPass(name string, user *userShader, state graph.Image, inputs *shaderInputs) graph.Pass {
	p := pass(name, vk.Program{Fragment: user.module},
		state.Sample("state", n.sampler()), state.Sample("stateTexels", n.edges().Nearest()), graph.Uniform("Inputs", inputs))
	for i, variable := range [...]string{"source", "source2", "source3", "source4"} {
		p.Uses = append(p.Uses, n.input(i, variable, cmp.Or(n.inputs[i], n).sampler()))
	}
	return p
}

func (n *node) stepShader(s *scene.Shader, user *userShader, state graph.Image) {
	var inputs shaderInputs
	params := user.params
	seed := n.seed()
	n.eachTick(func(tick int64) error {
		inputs = n.inputsAt(tick, seed, s, params)
		return nil
	})
	step := n.shaderPass("shader", user, state, &inputs)
	step.Uses = append(step.Uses, state.DrawTo())
	step.Skip = func() bool { return s.Steps == 0 }
	step.Record = func(c *graph.Context) {
		inputs.First = flag(user.blank)
		user.blank = false
		c.Draw(triangle)
		inputs.Substep++
	}
	for range max(s.Steps, 1) {
		n.step(step)
	}
}

// previewShader shows the first step in frames that come before it. It draws to the image and leaves the state
// blank, so the simulation does not depend on whether there were any.
func (n *node) previewShader(s *scene.Shader, user *userShader, state graph.Image) {
	var inputs shaderInputs
	params := user.params
	seed := n.seed()
	n.polls = append(n.polls, func(tick int64) {
		if user.blank && s.Steps > 0 {
			inputs = n.inputsAt(tick, seed, s, params)
			inputs.First = 1
			n.dirty = true
		}
	})
	preview := n.shaderPass("shader preview", user, state, &inputs)
	preview.Uses = append(preview.Uses, n.top().DrawTo())
	preview.Skip = func() bool { return !user.blank || s.Steps == 0 }
	n.draw(preview)
}
