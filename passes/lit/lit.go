// Package lit draws the scene in linear light: opaque objects and the background, then what blends.
// It draws any view, and so also reflections and the faces of a probe.
//
// It is internal to tarn, and may change.
package lit

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Inputs are what other features give the lit pass.
type Inputs struct {
	World    *draw.World
	Lamps    *draw.Lamps
	Textures Textures
	Camera   *draw.View
	// Lighting holds the shadows and the slides.
	Lighting []graph.Use
}

// Textures finds what the environment's picture is on the device.
type Textures interface {
	// LookupUnclipped gives texels that must be multiplied by a scale.
	LookupUnclipped(*scene.Texture) (picture graph.Image, sampler vk.Sampler, scale float64)
	// Peak is the picture's greatest value, as far as the host knows.
	Peak(*scene.Texture) float64
}

// Passes is the lit pass of one graph.
type Passes struct {
	// Stage is the camera's picture, for other features to draw into.
	Stage *draw.Stage

	deferred    bool
	structure   structure
	sky         *sky
	environment cubeMaps
	probe       cubeMaps
	background  [4]float32
	skyless     [4]float32 // the background of a Skyless view
}

// structure is what in a scene decides the passes.
type structure struct {
	samples, probeSize int
	hasEnvironment     bool
	picture            *scene.Texture
}

func structureOf(s *scene.Scene) structure {
	st := structure{samples: s.Render.MSAA, hasEnvironment: s.Environment != nil || s.Render.Background.Sky}
	if s.Environment != nil {
		st.picture = s.Environment.Texture
	}
	if s.Probe != nil {
		st.probeSize = s.Probe.Size
	}
	return st
}

// Declare adds the passes that draw the environment, the opaque objects and the background.
func Declare(g *graph.Graph, in Inputs) *Passes {
	p := &Passes{deferred: in.World.Tuning.DeferredLighting && len(in.Lamps.All) > 0, structure: structureOf(in.World.Scene)}
	p.sky = newSky(g, in)
	p.environment = p.declareEnvironment(g, in.World.Quality)
	p.Stage = &draw.Stage{
		World: in.World, Lamps: in.Lamps, View: in.Camera, HasEnvironment: p.structure.hasEnvironment, Secondary: true,
		Lighting: slices.Concat(in.Lighting, p.environment.uses(), []graph.Use{in.Lamps.Use()}),
		Render:   p.render,
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		p.background = draw.Vec3(in.World.Scene.Render.Background.Color).Vec4(1)
		if p.skyless = p.background; in.World.Scene.Render.Background.Sky {
			p.skyless = [4]float32{}
		}
		return nil
	})
	if p.structure.probeSize > 0 {
		p.probe = p.declareProbe(g)
	}
	p.Stage.Color, p.Stage.Depth = newTargets(g, "lit", in.Camera, p.structure.samples)
	opaque := *p.Stage
	opaque.Secondary = false
	p.addOpaque(g, "lit/opaque", &opaque)
	return p
}

// Stale reports whether the scene now needs other passes.
func (p *Passes) Stale() bool { return p.structure != structureOf(p.Stage.World.Scene) }

func newTargets(g *graph.Graph, name string, view *draw.View, samples int) (color, depth graph.Image) {
	desc := graph.ImageDesc{Format: draw.ColorFormat, Width: view.Width, Height: view.Height, Samples: samples}
	color = graph.NewImage(g, name+".color", desc)
	desc.Format = draw.DepthFormat
	return color, graph.NewImage(g, name+".depth", desc)
}

func (p *Passes) render(g *graph.Graph, name string, view *draw.View) graph.Image {
	stage := *p.Stage
	stage.View = view
	stage.Color, stage.Depth = newTargets(g, name, view, 1)
	p.addOpaque(g, name, &stage)
	p.addTranslucent(g, name+"/translucent", &stage, nil)
	return stage.Color
}

func (p *Passes) addOpaque(g *graph.Graph, name string, stage *draw.Stage) {
	objects, background, direct := p.newObjects(stage), &p.background, draw.Opaque
	if stage.View.Skyless {
		background = &p.skyless
	}
	uses := stage.Uses(slices.Concat(objects.uses, p.sky.uses)...)
	if p.deferred && stage.Color.Desc().Samples == 1 {
		p.addDeferred(g, name, stage, background, func(item *draw.Item) bool { return deferrable(stage, item) })
		direct = func(item *draw.Item) bool { return draw.Opaque(item) && !deferrable(stage, item) }
	} else {
		uses[0], uses[1] = stage.Color.ClearTo(background), stage.Depth.ClearTo(nil)
	}
	showsSky := func() bool { return stage.World.Scene.Render.Background.Sky && !stage.View.Skyless }
	sky := func() vk.Program {
		return stage.Specialise(p.sky.program(vk.Program{Fragment: spirv.Builtin("lit/background.frag")}))
	}
	g.Add(graph.Pass{
		Name: name, Uses: uses,
		Programs: draw.Join(stage.World.Programs(direct, objects.program), draw.When(showsSky, sky)),
		Record: func(c *graph.Context) {
			objects.draw(c, draw.ByMaterial, direct)
			if showsSky() {
				c.Use(sky())
				c.Draw(vk.Draw{Count: 3, Instances: 1})
			}
		},
	})
}

// AddTranslucent adds a pass that blends objects into the Stage, from far to near. If side is not nil,
// it returns a plane of the world, and only what lies in front of that is drawn. Water uses this to
// come between what is beyond its surface and what is before it.
func (p *Passes) AddTranslucent(g *graph.Graph, name string, side func() mgl64.Vec4) {
	p.addTranslucent(g, name, p.Stage, side)
}

func (p *Passes) addTranslucent(g *graph.Graph, name string, whole *draw.Stage, side func() mgl64.Vec4) {
	stage, view := *whole, new(draw.View)
	stage.View = view
	objects := p.newObjects(&stage)
	wanted := func(item *draw.Item) bool { return !draw.Opaque(item) }
	none := func() bool { return !slices.ContainsFunc(stage.World.Items, wanted) }
	g.Add(graph.Pass{
		Name: name, Uses: stage.BlendUses(objects.uses...), Skip: none,
		Programs: stage.World.Programs(wanted, objects.program),
		Record: func(c *graph.Context) {
			*view = *whole.View
			if side != nil {
				view.Keep = side()
				view.Update()
			}
			objects.draw(c, draw.FarToNear, wanted)
		},
	})
}
