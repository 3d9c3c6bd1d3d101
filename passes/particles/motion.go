package particles

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// addMotion adds the passes that draw the systems into the frame's motion buffer.
func (d *drawing) addMotion(f *frame.Frame) {
	for i := range d.systems {
		d.systems[i].addMotion(f)
	}
}

func (b *billboards) addMotion(f *frame.Frame) {
	program := vk.Program{
		Vertex: spirv.Builtin("particles/motion.vert"), Fragment: spirv.Builtin("particles/motion.frag"),
		Blend: vk.Premultiplied, DepthTest: vk.GreaterOrEqual,
	}
	specialised := func() vk.Program { return b.withStyle(program) }
	var change struct{ Seconds, Reactive float32 }
	uses := f.Motion.Uses(f.Lit.Color.Sample("sceneColor", vk.Sampler{}.Nearest()), graph.Push(&change))
	f.Graph.Add(graph.Pass{
		Name: "taa/particles", Programs: programs.One(specialised), Uses: append(uses, b.uses...),
		Record: func(c *graph.Context) {
			change.Seconds = float32(f.Camera.History.Seconds)
			change.Reactive = float32(glsl.Bool(f.Motion.HasChanged(b.structure.texture)))
			c.Use(specialised())
			c.Draw(b.allSlots())
		},
	})
}
