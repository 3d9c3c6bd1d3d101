package scatter

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// flowBlock is the block Flow of scatter/flow.glsl.
type flowBlock struct {
	Color                  mgl32.Vec3
	Density                float32
	Background             mgl32.Vec3
	Kept                   float32
	Velocity, FieldScale   mgl32.Vec2
	Swirl, Eddies, Stagger float32
	Seed                   uint32
}

// flow adds the passes that visualise a velocity field by forward advection of noise. Each tick scatters the state's
// texels along the field, then resolves what has landed into the next state and its streaks.
func (e *effect) flow(f *scene.Flow) {
	g := e.graph
	field := gpuscene.Blank(g, vk.Flat)
	if f.Field != nil {
		texture, _ := e.Textures.Lookup(f.Field)
		field = g.Find(texture.Name() + ".state").(graph.Image)
	}
	block := new(flowBlock)
	for _, when := range []graph.Phase{graph.Once, graph.EachTick, graph.EachFrame} {
		g.Prepare(when, func(clock graph.Clock) error {
			*block = e.flowBlockOf(f, field)
			block.Seed = e.job.Seed + uint32(clock.Tick) + glsl.Bool(when == graph.EachTick) // the first tick differs from the start
			return nil
		})
	}
	desc := graph.ImageDesc{Life: graph.PingPong, Format: vk.RGBA32F, Width: e.size.X, Height: e.size.Y, Key: fmt.Sprint(e.Seed)}
	state := graph.NewImage(g, e.name+".state", desc)
	desc.Format = vk.R16F
	streaks := graph.NewImage(g, e.name+".streaks", desc)
	g.Keep(state)

	settings := graph.Uniform("effect", block)
	lastStreaks := streaks.Sample("streaks", clamped.Nearest())
	l := &layer{graph: g, name: e.name + ".layer", when: graph.EachTick, size: e.size, targets: 1}
	add := func(what string, when graph.Phase, uses ...graph.Use) {
		program := l.specialise(vk.Program{Fragment: spirv.Builtin("scatter/flow_" + what + ".frag")}, false)
		g.Add(graph.Pass{Name: e.passName(what), When: when, Program: program, Uses: append(uses, settings)})
	}
	add("start", graph.Once, state.DrawTo(), streaks.DrawTo())
	e.uses = append(e.uses, settings, state.Sample("state", clamped.Nearest()), field.Sample("field", clamped))
	e.overState("scatter/flow_move.frag", state)
	l.land(e)
	add("settle", graph.EachTick, l.reads(state.DrawTo(), streaks.DrawTo(), lastStreaks)...)
	add("colors", graph.EachFrame, e.canvas(e.settings.Target).DrawTo(), lastStreaks)
}

// flowBlockOf converts the settings from seconds to ticks.
func (e *effect) flowBlockOf(f *scene.Flow, field graph.Image) flowBlock {
	rate := e.World.Source.TickRate
	block := flowBlock{
		Color: glsl.Vec3(f.Color), Background: glsl.Vec3(f.Background),
		Density: float32(f.Density), Kept: float32(math.Exp(-0.5 / (rate * f.Trail))), // streaks are shown squared
		Velocity: mgl32.Vec2{float32(f.Velocity[0] / rate), float32(f.Velocity[1] / rate)},
		Swirl:    float32(f.Swirl / rate), Eddies: float32(f.Eddies),
	}
	if f.Field != nil {
		width, height := field.Size()
		block.FieldScale = mgl32.Vec2{float32(e.size.X) / float32(width), float32(e.size.Y) / float32(height)}
		if _, staggered := f.Field.Source.(*scene.Fluid); staggered {
			block.Stagger = 0.5 // a fluid has a MAC grid
		}
	}
	return block
}
