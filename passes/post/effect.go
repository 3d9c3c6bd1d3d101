package post

import (
	"fmt"
	"hash/fnv"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var harness = usershader.ImageHarness("user/post.glsl")

// effect is one of the user's post effects in one graph.
type effect struct {
	settings *scene.PostEffect
	// These are the settings that the graph was made for.
	code         scene.ShaderCode
	params       []string
	sources      scene.Inputs
	afterTonemap bool

	name   string // of its pass
	module *spirv.Module
	inputs effectInputs
}

// effectInputs is the block of user/post.glsl.
type effectInputs struct {
	Parameters    usershader.Parameters
	WorldFromClip mgl32.Mat4
	Origin        mgl32.Vec3
	Time          float32
	Eye           mgl32.Vec3
	Seed          uint32
	Forward       mgl32.Vec3
	Tick          int32
	Size          mgl32.Vec2
	Dt            float32
	IsEncoded     uint32
}

// newEffect compiles an effect, unless the cache has its code.
func newEffect(settings *scene.PostEffect, cache *usershader.Cache) (*effect, error) {
	e := &effect{
		settings: settings, code: settings.Code, params: usershader.Names(settings.Params), sources: settings.Inputs(),
		afterTonemap: settings.AfterTonemap, name: "post." + settings.Name,
	}
	var err error
	e.module, err = cache.Compile(harness, e.code, e.params, e.name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.name, err)
	}
	return e, nil
}

// serves reports whether the effect is that of some settings as they now are.
func (e *effect) serves(s *scene.PostEffect) bool {
	return e.settings == s && e.code == s.Code && e.sources == s.Inputs() && e.afterTonemap == s.AfterTonemap &&
		!usershader.Renamed(s.Params, e.params)
}

// declare adds the passes that run the effect on an image, and returns the result, which takes a name.
func (e *effect) declare(f *frame.Frame, from graph.Image, name string) graph.Image {
	g := f.Graph
	width, height := from.Size()
	to := graph.NewImage(g, name, graph.ImageDesc{Format: from.Desc().Format, Width: width, Height: height})
	output := usershader.HDR
	if e.afterTonemap {
		output = usershader.Unchanged
	}
	shadertoy := usershader.NewShadertoy(e.module, width, height, output)
	uses := []graph.Use{to.DrawTo(), graph.Uniform("tarn_post", &e.inputs), shadertoy.Use()}
	// The graph culls what nobody uses, so an effect that reads no normals needs no prepass.
	offer := func(variable string, image graph.Image, sampler vk.Sampler) {
		if usershader.Uses(e.module, variable) {
			uses = append(uses, image.Sample(variable, sampler))
		}
	}
	offerChannel := func(index int, image graph.Image, sampler vk.Sampler, isLinear bool) {
		fill, use, isRead := shadertoy.Channel(g, index, fmt.Sprint(from.Name(), ".channel", index), graph.Transient, image, sampler, isLinear)
		if isRead {
			g.Add(fill)
			uses = append(uses, use)
		}
	}
	offer("frame", from, clamped)
	offer("depth", f.Depth, clamped.Nearest())
	offer("normals", f.Normal, clamped.Nearest())
	offerChannel(0, from, clamped, !e.afterTonemap)
	for i, texture := range e.sources {
		image, sampler := gpuscene.Clear(g), vk.Sampler{}
		if texture != nil {
			image, sampler = f.Textures.Lookup(texture)
		}
		offer(usershader.SourceNames[i], image, sampler)
		if i+1 < len(e.sources) { // the frame has taken a channel
			offerChannel(i+1, image, sampler, usershader.IsLinear(image))
		}
	}
	g.Add(graph.Pass{
		Name: "post/effect/" + e.settings.Name, Subject: e.module.Name, Program: vk.Program{Fragment: e.module}, Uses: uses,
	})

	seed := fnv.New32a()
	fmt.Fprint(seed, f.Seed, e.name)
	e.inputs = effectInputs{Seed: seed.Sum32(), Size: mgl32.Vec2{float32(width), float32(height)}, IsEncoded: glsl.Bool(e.afterTonemap)}
	g.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		e.follow(f, clock.Tick)
		shadertoy.SetClock(clock.Tick, f.Scene.Time, 1/f.Scene.Source.TickRate)
		return nil
	})
	return to
}

// follow writes the inputs that change from frame to frame.
func (e *effect) follow(f *frame.Frame, tick int64) {
	in, camera := &e.inputs, &f.Camera
	in.Parameters.Set(e.settings.Params, e.params)
	in.WorldFromClip = glsl.Mat4(geom.Inverse(camera.ClipFromWorld))
	in.Origin = glsl.Vec3(camera.Origin)
	in.Eye = glsl.Vec3(camera.Eye.Sub(camera.Origin))
	in.Forward = glsl.Vec3(camera.Forward())
	in.Time = float32(f.Scene.Time)
	in.Tick = int32(tick)
	in.Dt = float32(1 / f.Scene.Source.TickRate)
}
