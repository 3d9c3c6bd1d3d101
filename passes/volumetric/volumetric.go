// Package volumetric scatters the light of every light and projector in fog and in water, with their shadows and slides.
//
// It fills a grid of froxels, the cells of the camera's frustum, and sums them from the eye outwards. One pass adds
// the sum to all that is opaque, and what blends adds its own share. It works on the renderer's own copy of the
// scene, so programs use it through tarn.Renderer.
package volumetric

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Feature draws volumetric light for the renderer, whenever its fog or its water scatters.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	scene *gpuscene.Scene
	// scatters is as in the present graph.
	scatters scatterers
}

type scatterers struct{ fog, water bool }

func scatterersOf(s *scene.Scene) scatterers {
	if s.Render.View != scene.ViewLit {
		return scatterers{}
	}
	return scatterers{s.Fog != nil && s.Fog.Scattering > 0, s.Water != nil && s.Water.Scattering > 0}
}

func (f *feature) Stale(gpuscene.Changes) bool { return f.scatters != scatterersOf(f.scene.Source) }

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	f.scene, f.scatters = fr.Scene, scatterersOf(fr.Scene.Source)
	if stage == frame.Volumetric && f.scatters != (scatterers{}) {
		p := &passes{Frame: fr, waterScatters: f.scatters.water}
		fr.Lit.ScatteredLight = p.declare()
	}
	return nil
}

// passes are those of one graph.
type passes struct {
	*frame.Frame
	waterScatters bool
	media         media
}

// media is the block Media of volumetric/scatter.comp.
type media struct {
	CausticsCorner                   mgl32.Vec2
	CausticsPerMetre, Jitter         float32
	FogAlbedo, FogAnisotropy         float32
	WaterScattering, WaterAnisotropy float32
}

// slicesEach is how many slices an invocation of volumetric/scatter.comp does.
const slicesEach = 8

var clamped = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}

// declare adds the passes, and returns the volume of their sums.
func (p *passes) declare() graph.Image {
	g, view := p.Graph, p.Lit.View
	// The grid is set by the view's shape and not by its pixels, so a small image gets the same light as a large one.
	shrink := max(float64(min(view.Width, view.Height))/tuning.Pick(p.Quality, 54.0, 80, 135), float64(max(view.Width, view.Height))/512, 1)
	width, height := int(float64(view.Width)/shrink+0.5), int(float64(view.Height)/shrink+0.5)
	width, height = max(width, 1), max(height, 1)
	depth := slicesEach * tuning.Pick(p.Quality, 4, 6, 12)

	// Froxels stand on the corners of the sums' texels.
	columns := graph.NewImage(g, "volumetric.columns", graph.ImageDesc{Format: vk.RGBA32F, Width: width + 1, Height: height + 1})
	froxels := graph.NewImage(g, "volumetric.froxels", graph.ImageDesc{
		Format: vk.RGBA16F, Shape: vk.Volume, Width: width + 1, Height: height + 1, Depth: depth,
	})
	scattered := graph.NewImage(g, "volumetric.scattered", graph.ImageDesc{
		Format: vk.RGBA16F, Shape: vk.Volume, Width: width, Height: height, Depth: depth + 1,
	})
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		p.describeMedia()
		p.spaceSlices()
		return nil
	})

	depths := p.depthUses()
	p.addReadingDepths("volumetric/columns", vk.Program{Compute: spirv.Builtin("volumetric/columns.comp")},
		append(depths, columns.Write("columns")), func(c *graph.Context) { c.Dispatch(width+1, height+1, 1) })
	p.addScatter(columns, froxels)
	g.Add(graph.Pass{
		Name: "volumetric/integrate", Program: vk.Program{Compute: spirv.Builtin("volumetric/integrate.comp")},
		Uses:   []graph.Use{scattered.Write("scattered"), froxels.Sample("froxels", clamped)},
		Record: func(c *graph.Context) { c.Dispatch(width, height, 1) },
	})
	add := vk.Program{Fragment: spirv.Builtin("volumetric/add.frag"), Blend: vk.Add}
	uses := append(depths, p.Lit.Color.DrawTo(), scattered.Sample("scatteredLight", clamped))
	if p.Lit.Depth.Desc().Samples > 1 {
		add.Fragment = spirv.Builtin("volumetric/add_multisampled.frag")
		uses = append(uses, p.Lit.Depth.Sample("sampleDepths", clamped.Nearest()))
	}
	p.addReadingDepths("volumetric/add", add, uses, func(c *graph.Context) { c.Draw(vk.Draw{Count: 3, Instances: 1}) })
	return scattered
}

func (p *passes) describeMedia() {
	source := p.Scene.Source
	// Frames that are averaged sample other depths, as they do other parts of a pixel.
	offset := frame.SampleOf(p.Camera.SampleIndex, source.Render.Accumulate).Pixel[0]
	if frame.UsesTAA(&source.Render) {
		offset = p.Camera.History.Jitter[0]
	}
	p.media = media{Jitter: float32(0.5 + offset)}
	if fog := source.Fog; fog != nil {
		p.media.FogAlbedo, p.media.FogAnisotropy = float32(fog.Scattering), float32(fog.Anisotropy)
	}
	if p.waterScatters {
		p.media.WaterScattering, p.media.WaterAnisotropy = float32(source.Water.Scattering), float32(source.Water.Anisotropy)
		p.media.CausticsCorner, p.media.CausticsPerMetre = p.WaterBody.CausticsCorner, float32(1/p.WaterBody.CausticsSide)
	}
}

// spaceSlices has the grid end where the media hide all that is further, and start with slices that suit that distance.
func (p *passes) spaceSlices() {
	const (
		opaque          = 5 // the optical depth that lets under 1% through
		furthest        = 20000
		slant           = 20 // metres along a line of sight for each that the eye is above a medium
		greatestScale   = 2
		leastScaleShare = 50 // of the range
	)
	source, eye := p.Scene.Source, p.Lit.View.Eye[1]
	reach := 0.0
	if fog := source.Fog; fog != nil && fog.Scattering > 0 {
		reach = opaque / fog.Density
		if height := eye - fog.Level; fog.Thickness > 0 && height > 0 {
			reach = reach*min(math.Exp(height/fog.Thickness), 4) + slant*height
		}
	}
	if water := source.Water; p.waterScatters {
		clearest := min(water.Absorption[0], water.Absorption[1], water.Absorption[2])
		reach = max(reach, opaque/clearest+slant*max(eye-water.Level, 0))
	}
	reach = min(reach, furthest)
	scale := min(reach/leastScaleShare, greatestScale)
	p.Scene.Lights.SetFroxels(scale, math.Log1p(reach/scale))
}

// depthUses feed volumetric/depths.glsl.
func (p *passes) depthUses() []graph.Use {
	_, surface := p.Lit.Resolved(p.Graph, "volumetric/resolve")
	opaque, waterline := surface, gpuscene.Blank(p.Graph, vk.Flat)
	if p.WaterBody != nil {
		opaque, waterline = p.WaterBody.OpaqueDepth, p.Lit.MediumMap
	}
	nearest := clamped.Nearest()
	return slices.Concat(p.Scene.Lights.Uses(), []graph.Use{
		p.Lit.View.Use(), surface.Sample("surfaceDepth", nearest), opaque.Sample("opaqueDepth", nearest), waterline.Sample("waterline", nearest),
	})
}

// addReadingDepths adds a pass whose program includes volumetric/depths.glsl.
func (p *passes) addReadingDepths(name string, program vk.Program, uses []graph.Use, record func(*graph.Context)) {
	specialised := func() vk.Program {
		eyeMayBeWet := p.Lit.Medium != nil && p.Lit.Medium() != frame.InAir
		program.Constants[3] = glsl.Bool(p.waterScatters) | glsl.Bool(eyeMayBeWet)<<1
		return program
	}
	p.Graph.Add(graph.Pass{
		Name: name, Uses: slices.Clone(uses), Programs: programs.One(specialised),
		Record: func(c *graph.Context) {
			c.Use(specialised())
			record(c)
		},
	})
}

func (p *passes) addScatter(columns, froxels graph.Image) {
	caustics := gpuscene.Blank(p.Graph, vk.Flat)
	if p.waterScatters {
		caustics = p.WaterBody.Caustics
	}
	shader := spirv.Builtin("volumetric/scatter.comp")
	program := func() vk.Program {
		// One bilinear lookup serves for a shadow, which is what the lowest quality has.
		coarse := p.Lit.WithLowQuality(p.Lit.Specialise(vk.Program{}))
		coarse.Constants[3] = glsl.Bool(p.waterScatters)
		return vk.Program{Compute: shader, Constants: coarse.Constants}
	}
	grid := froxels.Desc()
	p.Graph.Add(graph.Pass{
		Name: "volumetric/scatter", Programs: frame.ForAnyLights(programs.One(program)),
		Uses: append([]graph.Use{
			froxels.Write("froxels"), columns.Read("columns"), caustics.Sample("caustics", clamped), p.Lit.View.Use(), graph.Push(&p.media),
		}, p.Lit.Lighting...),
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Dispatch(grid.Width, grid.Height, grid.Depth/slicesEach)
		},
	})
}
