package scatter

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"image"
	"iter"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// effect is one scatter in one graph.
type effect struct {
	shaderName string // the user's, or ""
	*Inputs
	graph     *graph.Graph
	settings  *scene.Scatter
	name      string
	structure structure
	params    []string // of a user's shader

	size    image.Point // of what it lands on
	raster  image.Point // of what it is rasterised on
	uses    []graph.Use
	variant func() uint32 // constant 0 of a shader over an object, or nil for 0
	// rasterise draws the fragments, with a program that has the layer's constants, and programs lists what it
	// makes of that.
	rasterise func(c *graph.Context, base vk.Program)
	programs  func(base vk.Program) iter.Seq[vk.Program]
	// draws is how many draws share the raster between them, for each sample.
	draws int

	// lastWorldFromModel is where its object was in the last frame that drew its motion, or zero.
	lastWorldFromModel mgl64.Mat4

	job  job
	draw drawPush
}

// job and drawPush are the blocks of scatter/job.glsl.
type job struct {
	Parameters            usershader.Parameters
	Axes                  mgl32.Mat4
	Origin                mgl32.Vec3
	Time                  float32
	Size, Margin          mgl32.Vec2
	PointSize, Oversample float32
	Fills, Seed           uint32
	WholeSeconds          uint32
	PartSecond            float32
}

type drawPush struct {
	Jitter mgl32.Vec2
	Step   step
}

// structure is what in a scatter decides the passes.
type structure struct {
	settings    scene.Scatter // without what is read in each frame
	inputs      scene.Inputs
	code        scene.ShaderCode
	particles   *scene.Particles
	model       *scene.Model
	hidesObject bool // the camera sees the object only where its fragments land
}

func structureOf(s *scene.Scatter) structure {
	st := structure{settings: *s, inputs: s.Inputs(), hidesObject: s.Displace != nil || s.Shatter != nil}
	st.settings.Size, st.settings.Oversample, st.settings.Fill = 0, 0, false
	if s.Shader != nil {
		st.code = s.Shader.Code
		st.hidesObject = !s.Shader.Keep
	}
	if s.Points != nil {
		st.particles = s.Points.Particles
	}
	if s.Object != nil {
		st.model = s.Object.Model
	}
	st.hidesObject = st.hidesObject && s.Object != nil && s.Target == nil
	return st
}

// matches reports whether the effect was made for these settings, and their structure has not changed.
func (e *effect) matches(s *scene.Scatter) bool {
	return e.settings == s && e.structure == structureOf(s) && (s.Shader == nil || !usershader.Renamed(s.Shader.Params, e.params))
}

func newEffect(g *graph.Graph, in *Inputs, settings *scene.Scatter, name string) *effect {
	e := &effect{Inputs: in, graph: g, settings: settings, name: name, structure: structureOf(settings), draws: 1}
	e.size = image.Pt(in.Camera.Width, in.Camera.Height)
	if settings.Target != nil {
		e.size = image.Pt(e.canvas(settings.Target).Size())
	}
	e.job.Size = vec2(e.size)
	e.job.Seed = crc32.ChecksumIEEE(fmt.Append(nil, name, " ", in.Seed))
	e.uses = []graph.Use{graph.Uniform("job", &e.job), graph.Push(&e.draw), in.Camera.Use()}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		e.updateJob()
		return nil
	})
	return e
}

// updateJob fills in the settings that can change from frame to frame.
func (e *effect) updateJob() {
	s, j := e.settings, &e.job
	var origin mgl64.Vec3
	j.Axes = mgl32.Ident4()
	if s.Object != nil {
		worldFromModel := e.World.WorldFromModel(s.Object)
		origin = worldFromModel.Col(3).Vec3()
		for axis, scale := range e.World.TransformOf(s.Object).Scale {
			if scale != 0 {
				j.Axes.SetCol(axis, glsl.Vec3(worldFromModel.Col(axis).Vec3().Mul(1/scale)).Vec4(0))
			}
		}
	}
	j.Origin = glsl.Vec3(origin.Sub(e.Camera.Origin))
	j.Time = float32(e.World.Time)
	whole, part := math.Modf(e.World.Time)
	j.WholeSeconds = uint32(whole)
	j.PartSecond = float32(part)
	j.PointSize = float32(s.Size)
	j.Oversample = float32(e.oversample())
	j.Fills = glsl.Bool(s.Fill)
}

// oversample is the fragments along each side of a pixel. Unless the settings give it, it follows the quality.
func (e *effect) oversample() int {
	return cmp.Or(e.settings.Oversample, tuning.Pick(e.Quality, 1, 2, 2))
}

// cost estimates the work of a pixel of the raster in one draw, as graph.Pass.Cost counts it: the fragment's own, and
// an atomic for each pixel that it covers.
func (e *effect) cost() float64 {
	const shaderSteps, largestSize = 32, 32 // the second as in scatter/land.glsl
	size := min(e.settings.Size, largestSize)
	return (shaderSteps + size*size) / float64(e.draws)
}

// configure feeds a shader's block "effect" from the settings as they are in each frame.
func configure[T any](e *effect, read func() T) {
	var value T
	e.uses = append(e.uses, graph.Uniform("effect", &value))
	e.graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		value = read()
		return nil
	})
}

// sample feeds a shader's sampler from a texture, or with white.
func (e *effect) sample(variable string, t *scene.Texture) graph.Use {
	texture, sampler := e.lookup(t)
	return texture.Sample(variable, sampler)
}

// lookup returns a texture's image, or white for nil. A scatter with a target runs among the textures' own frame
// passes, so it first adds those that it depends on.
func (e *effect) lookup(t *scene.Texture) (graph.Image, vk.Sampler) {
	if t == nil {
		return gpuscene.Blank(e.graph, vk.Flat), vk.Sampler{}
	}
	if e.settings.Target != nil {
		e.Textures.AddFramePassesOf(e.graph, t)
	}
	return e.Textures.Lookup(t)
}

// canvas returns the level of a target that is drawn to.
func (e *effect) canvas(t *scene.Texture) graph.Image {
	texture, _ := e.Textures.Lookup(t)
	return texture.Level(0)
}

func vec2(p image.Point) mgl32.Vec2 { return mgl32.Vec2{float32(p.X), float32(p.Y)} }
