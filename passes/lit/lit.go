// Package lit draws the scene in linear light: opaque objects and the background, then what blends.
// It draws any view, and so also reflections and the faces of a probe.
//
// It works on the renderer's own copy of the scene, so programs use it through tarn.Renderer.
package lit

import (
	"errors"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Inputs are what other features give the lit pass.
type Inputs struct {
	// Frame is the renderer's.
	Frame *frame.Frame
	// Lighting holds the lights, the shadows and the slides.
	Lighting []graph.Use
	// Deferred draws plain opaque surfaces to a G-buffer and lights them from that, where there is no MSAA.
	Deferred bool
}

// Passes is the lit pass of one graph.
type Passes struct {
	// Stage is the camera's view, for other features to draw into.
	Stage *frame.LitView

	isDeferred  bool
	structure   structure
	sky         *sky
	environment cubeMaps
	probe       cubeMaps
	background  [4]float32
	skyless     [4]float32 // the background of a Skyless view, which covers nothing
}

// fullScreen is the one triangle of a fragment shader that has no vertex shader of its own.
var fullScreen = vk.Draw{Count: 3, Instances: 1}

// structure is what in a scene decides the passes.
type structure struct {
	samples, probeSize int
	hasEnvironment     bool
	hasOcclusion       bool
	hasPhysicalSky     bool
	isTransparent      bool
	skyTexture         *scene.Texture
}

func structureOf(s *scene.Scene) structure {
	st := structure{samples: s.Render.MSAA, hasEnvironment: s.Environment != nil || s.Sky != nil || s.Render.Background.Sky}
	st.hasPhysicalSky = s.Sky != nil
	st.isTransparent = s.Render.Transparent
	if frame.UsesTAA(&s.Render) {
		st.samples = 1
	}
	st.hasOcclusion = s.Render.AmbientOcclusion
	if s.Environment != nil {
		st.skyTexture = s.Environment.Texture
	}
	if s.Probe != nil {
		st.probeSize = s.Probe.Size
	}
	return st
}

// Declare adds the passes that draw the environment, the opaque objects and the background. Without a Frame it adds
// none, and loading the graph gives an error.
func Declare(g *graph.Graph, in Inputs) *Passes {
	f := in.Frame
	if f == nil {
		g.Prepare(graph.Once, func(graph.Clock) error {
			return errors.New("the lit pass needs a renderer's frame; draw the scene with tarn.New")
		})
		return new(Passes)
	}
	p := &Passes{isDeferred: in.Deferred, structure: structureOf(f.Scene.Source), sky: newSky(g, f)}
	p.environment = p.declareEnvironment(g, f.Quality)
	p.Stage = &frame.LitView{
		Context: f.Context, View: &f.Camera.View, Lighting: slices.Concat(in.Lighting, p.environment.uses()),
		LightFeatures: f.LightFeatures(), HasEnvironment: p.structure.hasEnvironment, Secondary: true, Render: p.render,
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		background := f.Scene.Source.Render.Background
		p.background = glsl.Vec3(background.Color).Vec4(1)
		p.skyless = glsl.Vec3(background.Color).Vec4(0)
		if background.Sky {
			p.skyless = [4]float32{}
		}
		return nil
	})
	if p.structure.probeSize > 0 {
		p.probe = p.declareProbe(g)
	}
	p.Stage.Color, p.Stage.Depth = newTargets(g, "lit", p.Stage.View, p.structure.samples)
	opaque := *p.Stage
	opaque.Secondary = false
	if p.structure.hasOcclusion {
		opaque.Occlusion = addOcclusion(g, f)
	}
	p.addOpaque(g, "lit/opaque", &opaque)
	addShadowCatchers(g, &opaque)
	return p
}

// Stale reports whether the scene's settings now need other passes.
func (p *Passes) Stale() bool {
	return p.Stage == nil || p.structure != structureOf(p.Stage.Scene.Source)
}

func newTargets(g *graph.Graph, name string, view *gpuscene.View, samples int) (color, depth graph.Image) {
	desc := graph.ImageDesc{Format: frame.ColorFormat, Width: view.Width, Height: view.Height, Samples: samples}
	color = graph.NewImage(g, name+".color", desc)
	desc.Format = frame.DepthFormat
	return color, graph.NewImage(g, name+".depth", desc)
}

func (p *Passes) render(g *graph.Graph, name string, view *gpuscene.View) *frame.LitView {
	lit := *p.Stage
	lit.View = view
	lit.Medium, lit.MediumMap = nil, graph.Image{}
	lit.Color, lit.Depth = newTargets(g, name, view, 1)
	p.addOpaque(g, name, &lit)
	p.addTranslucent(g, name+"/translucent", &lit, blends, nil)
	return &lit
}

func (p *Passes) addOpaque(g *graph.Graph, name string, lit *frame.LitView) {
	objects := p.newObjects(g, lit, graph.Image{})
	background := &p.background
	isForward := (*gpuscene.Drawable).IsOpaque
	isClear := p.structure.isTransparent && !lit.Secondary // mirrors and probes still have the background
	if lit.View.Skyless {
		background = &p.skyless
	} else if isClear {
		background = new([4]float32)
	}
	uses := lit.Uses(slices.Concat(objects.uses, p.sky.uses)...)
	if p.isDeferred && lit.Color.Desc().Samples == 1 {
		addDeferred(g, name, lit, background)
		isForward = func(d *gpuscene.Drawable) bool { return d.IsOpaque() && !isDeferred(lit, d) }
	} else {
		uses[0], uses[1] = lit.Color.ClearTo(background), lit.Depth.ClearTo(nil)
	}
	showsSky := func() bool { return lit.Scene.Source.Render.Background.Sky && !lit.View.Skyless && !isClear }
	sky := func() vk.Program {
		return lit.SpecialiseUnlit(p.sky.program(vk.Program{Fragment: spirv.Builtin("lit/background.frag")}))
	}
	g.Add(graph.Pass{
		Name: name, Uses: uses,
		Programs: programs.Join(frame.ForAnyLights(lit.Scene.Programs(isForward, objects.program)), programs.When(showsSky, sky)),
		Record: func(c *graph.Context) {
			objects.draw(c, gpuscene.ByMaterial, isForward)
			if showsSky() {
				c.Label("sky")
				c.Use(sky())
				c.Draw(fullScreen)
			}
		},
	})
}

// AddTranslucent adds a pass that blends objects into the Stage, from far to near. If side is not nil,
// it returns a plane of the world, and only what lies in front of that is drawn.
func (p *Passes) AddTranslucent(g *graph.Graph, name string, side func() mgl64.Vec4) {
	if p.Stage != nil {
		p.addTranslucent(g, name, p.Stage, blendsOverGlass, side)
	}
}

// blends is true of glass too, which is blended in any view that has no backdrop for it.
func blends(d *gpuscene.Drawable) bool { return d.IsTranslucent() && !catchesShadows(d) }

func blendsOverGlass(d *gpuscene.Drawable) bool { return blends(d) && !isGlass(d) }

// addBeyondWater adds the passes that blend objects beyond the water's surface. A premultiplied layer cannot hold a
// tint, so those that multiply go onto the scene behind it.
func (p *Passes) addBeyondWater(g *graph.Graph, beyond *frame.Beyond) {
	tints := func(d *gpuscene.Drawable) bool { return blends(d) && blendOf(d) == vk.Multiply }
	covers := func(d *gpuscene.Drawable) bool { return blends(d) && blendOf(d) == vk.Premultiplied }
	p.addTranslucent(g, "lit/translucent/beyond water/tints", beyond.Behind, tints, nil)
	p.addTranslucent(g, "lit/translucent/beyond water", beyond.Layer, covers, nil)
}

func (p *Passes) addTranslucent(
	g *graph.Graph, name string, whole *frame.LitView, wanted func(*gpuscene.Drawable) bool, side func() mgl64.Vec4,
) {
	lit, view := *whole, new(gpuscene.View)
	lit.View = view
	objects := p.newObjects(g, &lit, graph.Image{})
	g.Add(graph.Pass{
		Name: name, Uses: lit.BlendUses(objects.uses...),
		Skip:     func() bool { return !lit.Scene.Any(wanted) },
		Programs: frame.ForAnyLights(lit.Scene.Programs(wanted, objects.program)),
		Record: func(c *graph.Context) {
			*view = *whole.View
			if side != nil {
				view.Keep = side()
				view.Update()
			}
			objects.draw(c, gpuscene.FarToNear, wanted)
		},
	})
}
