package lit

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// cubeMaps is the light from all directions, prepared for image-based lighting by the split sum (Karis 2013).
type cubeMaps struct {
	// blurred has a mip level for each roughness, evenly from 0 to 1.
	blurred    graph.Image
	irradiance graph.Buffer
}

// irradiance is nine spherical harmonics; see lit/irradiance.comp.
type irradiance struct{ IrradianceTerms [9]mgl32.Vec4 }

func (m cubeMaps) uses() []graph.Use {
	return []graph.Use{m.blurred.Sample("environmentMap", vk.Sampler{}), m.irradiance.Uniform("Irradiance")}
}

func newCube(g *graph.Graph, name string, size, levels int) graph.Image {
	return graph.NewImage(g, name, graph.ImageDesc{
		Life: graph.Persistent, Format: frame.ColorFormat, Shape: vk.Cube, Width: size, Height: size, Levels: levels,
	})
}

// declareEnvironment adds the passes that turn the sky into cube maps, in frames where it has changed.
func (p *Passes) declareEnvironment(g *graph.Graph, quality tuning.Quality) cubeMaps {
	if !p.structure.hasEnvironment {
		return cubeMaps{
			gpuscene.Blank(g, vk.Cube),
			graph.NewBuffer(g, "blank.irradiance", graph.BufferDesc[irradiance]{Data: make([]irradiance, 1)}),
		}
	}
	size := tuning.Pick(quality, 64, 128, 256)
	if p.structure.skyTexture != nil {
		size *= 2
	}
	sharp := newCube(g, "environment.sharp", size, vk.FullLevels(size, size))
	unchanged := func() bool { return !p.sky.changed }
	capture := func() vk.Program { return p.sky.program(vk.Program{Compute: spirv.Builtin("lit/capture.comp")}) }
	g.Add(graph.Pass{
		Name: "lit/environment", Skip: unchanged, Programs: programs.One(capture),
		Uses: append([]graph.Use{sharp.Level(0).Write("faces")}, p.sky.uses...),
		Record: func(c *graph.Context) {
			c.Use(capture())
			c.Dispatch(size, size, len(cubeFacings))
		},
	})
	return prefilter(g, "environment", sharp, &p.sky.uniforms.CubeScale, unchanged)
}

// prefilter blurs a cube for each roughness, down to four texels a side, and finds its irradiance.
// The light is the cube's texels times the scale.
func prefilter(g *graph.Graph, name string, sharp graph.Image, scale *float32, skip func() bool) cubeMaps {
	size, _ := sharp.Size()
	levels := vk.FullLevels(size, size) - 2 // without those of 2×2 texels and of one
	pass := "lit/" + name + "/prefilter"
	m := cubeMaps{
		newCube(g, name+".blurred", size, levels),
		graph.NewBuffer(g, name+".irradiance", graph.BufferDesc[irradiance]{Life: graph.Persistent}),
	}
	g.Mipmaps(pass, graph.EachFrame, sharp, skip)
	source := sharp.Sample("sharp", vk.Sampler{})
	for level := range levels {
		g.Add(graph.Pass{
			Name: pass, Skip: skip,
			Program: vk.Program{Compute: spirv.Builtin("lit/blur.comp")},
			Uses: []graph.Use{
				source, m.blurred.Level(level).Write("faces"),
				graph.Push(&struct{ Roughness float32 }{float32(level) / float32(levels-1)}),
			},
		})
	}
	var cube struct{ Scale float32 }
	g.Add(graph.Pass{
		Name: pass, Skip: skip,
		Program: vk.Program{Compute: spirv.Builtin("lit/irradiance.comp")},
		Uses:    []graph.Use{source, m.irradiance.Write("Irradiance"), graph.Push(&cube)},
		Record: func(c *graph.Context) {
			cube.Scale = *scale
			c.Dispatch(1, len(irradiance{}.IrradianceTerms), 1) // a workgroup for each
		},
	})
	return m
}

// cubeFacings are the right, up and back of each face, as Vulkan lays a cube out.
var cubeFacings = [6]mgl64.Mat3{
	{0, 0, -1, 0, 1, 0, -1, 0, 0}, {0, 0, 1, 0, 1, 0, 1, 0, 0},
	{1, 0, 0, 0, 0, -1, 0, -1, 0}, {1, 0, 0, 0, 0, 1, 0, 1, 0},
	{1, 0, 0, 0, 1, 0, 0, 0, -1}, {-1, 0, 0, 0, 1, 0, 0, 0, 1},
}

// declareProbe adds the passes that draw the scene into a cube.
func (p *Passes) declareProbe(g *graph.Graph) cubeMaps {
	const near = 0.01 // metres
	size, world, camera := p.structure.probeSize, p.Stage.Scene, p.Stage.View
	sharp := newCube(g, "probe.sharp", size, vk.FullLevels(size, size))
	depth := graph.NewImage(g, "probe.depth", graph.ImageDesc{Format: frame.DepthFormat, Width: size, Height: size})
	for face, facing := range cubeFacings {
		lit := *p.Stage
		view := &gpuscene.View{Facing: facing, ClipFromView: gpuscene.Perspective(1, 1, near, 0), Width: size, Height: size}
		lit.View = view
		lit.Color = sharp.Level(0).Layer(face)
		lit.Depth = depth
		g.Prepare(graph.EachFrame, func(graph.Clock) error {
			probe := world.Source.Probe
			view.Origin, view.Eye, view.Hide = camera.Origin, probe.Position, probe.Follow
			if probe.Follow != nil {
				view.Eye = view.Eye.Add(world.PositionOf(probe.Follow))
			}
			view.Update()
			return nil
		})
		p.addOpaque(g, "lit/probe", &lit)
		p.addTranslucent(g, "lit/probe", &lit, blends, nil)
	}
	return prefilter(g, "probe", sharp, new(float32(1)), nil)
}
