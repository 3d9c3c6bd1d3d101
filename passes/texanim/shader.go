package texanim

import (
	"cmp"
	"fmt"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var harness = usershader.ImageHarness("texanim/shader.glsl")

// shaderState is what lasts of a shader texture from one graph to the next.
type shaderState struct {
	blank bool // it is new, and has not been stepped
}

// userShader is a shader texture in one graph.
type userShader struct {
	*shaderState
	params    []string
	module    *spirv.Module
	shadertoy *usershader.Shadertoy
	channels  []graph.Use
}

// shaderInputs is the block Inputs of shader.glsl.
type shaderInputs struct {
	Parameters    usershader.Parameters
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
	params := usershader.Names(s.Params)
	module, err := n.compiled.Compile(harness, s.Code, params, n.name)
	if err != nil {
		return err
	}
	n.shaders[n.name] = cmp.Or(n.shaders[n.name], new(shaderState))
	output := usershader.Unchanged
	if s.SRGB {
		output = usershader.Linear
	}
	user := &userShader{
		shaderState: n.shaders[n.name], params: params, module: module,
		shadertoy: usershader.NewShadertoy(module, s.Size.Width, s.Size.Height, output),
	}
	n.watchShader(s, params)
	n.addChannels(user)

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

// addChannels copies the sources that a shader reads as Shadertoy's channels, whenever they have changed.
func (n *node) addChannels(user *userShader) {
	for i, input := range n.inputs {
		name := n.unique(fmt.Sprint(n.name, ".channel", i))
		image, source := n.inputImage(i), cmp.Or(input, n)
		fill, use, isRead := user.shadertoy.Channel(n.graph, i, name, graph.Persistent, image, source.sampler(), usershader.IsLinear(image))
		if !isRead {
			continue
		}
		user.channels = append(user.channels, use)
		isFilled, copied := false, uint64(0)
		isCurrent := func() bool { return isFilled && (input == nil || copied == input.drawings) }
		fill.Record = func(c *graph.Context) {
			isFilled, copied = true, source.drawings
			c.Draw(triangle)
		}
		fill.Skip = isCurrent
		n.step(fill)
		fill.Skip = func() bool { return !user.blank || isCurrent() } // for the preview
		n.draw(fill)
	}
}

// inputsAt gives the block Inputs for the first step of a tick, and sets Shadertoy's clock.
func (n *node) inputsAt(tick int64, seed uint32, s *scene.Shader, user *userShader) shaderInputs {
	time, dt := n.seconds(tick), 1/n.TickRate
	user.shadertoy.SetClock(tick, time, dt)
	inputs := shaderInputs{Tick: int32(tick), Time: float32(time), Dt: float32(dt), Seed: seed}
	inputs.Parameters.Set(s.Params, user.params)
	return inputs
}

// shaderPass runs the user's code, and has no target yet.
func (n *node) shaderPass(name string, user *userShader, state graph.Image, inputs *shaderInputs) graph.Pass {
	p := pass(name, vk.Program{Fragment: user.module},
		state.Sample("state", n.sampler()), state.Sample("stateTexels", n.edges().Nearest()), graph.Uniform("Inputs", inputs))
	p.Subject = n.name + " (" + user.module.Name + ")"
	for i, variable := range usershader.SourceNames {
		p.Uses = append(p.Uses, n.input(i, variable, cmp.Or(n.inputs[i], n).sampler()))
	}
	p.Uses = append(p.Uses, user.shadertoy.Use())
	p.Uses = append(p.Uses, user.channels...)
	return p
}

func (n *node) stepShader(s *scene.Shader, user *userShader, state graph.Image) {
	var inputs shaderInputs
	seed := n.seed()
	n.eachTick(func(tick int64) error {
		inputs = n.inputsAt(tick, seed, s, user)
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
	seed := n.seed()
	n.polls = append(n.polls, func(tick int64) {
		if user.blank && s.Steps > 0 {
			inputs = n.inputsAt(tick, seed, s, user)
			inputs.First = 1
			n.dirty = true
		}
	})
	preview := n.shaderPass("shader preview", user, state, &inputs)
	preview.Uses = append(preview.Uses, n.top().DrawTo())
	preview.Skip = func() bool { return !user.blank || s.Steps == 0 }
	n.draw(preview)
}
