package lit

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// sky feeds lit/sky.glsl: the painted sky, the physical one, or the environment's image.
type sky struct {
	uses []graph.Use
	// changed says that this frame's sky differs from the last one's.
	changed bool

	uniforms skyUniforms
	layout   uint32
	world    *gpuscene.Scene
	watcher  gpuscene.Watcher
	textures frame.Textures
	// imageScale is what the image's texels must be multiplied by.
	imageScale float64
	// physical is nil unless the scene has a physical sky.
	physical *physicalSky
}

// skyUniforms is the block Sky of lit/sky.glsl.
type skyUniforms struct {
	ToSun     mgl32.Vec3
	Intensity float32
	Turn      mgl32.Vec2
	Clouds    float32
	// CubeScale is what the light is divided by in the cube maps, so that their half floats hold a sun.
	CubeScale float32
}

var (
	defaultEnvironment = scene.NewEnvironment()
	defaultToSun       = mgl64.Vec3{-3, 8, 7}.Normalize()
)

func environmentOf(s *scene.Scene) *scene.Environment {
	if s.Environment == nil {
		return defaultEnvironment
	}
	return s.Environment
}

func newSky(g *graph.Graph, f *frame.Frame) *sky {
	s := &sky{world: f.Scene, textures: f.Textures, imageScale: 1}
	image, sampler := gpuscene.Blank(g, vk.Flat), vk.Sampler{}
	texture := environmentOf(f.Scene.Source).Texture
	if texture != nil {
		image, sampler, s.imageScale = f.Textures.LookupUnclipped(texture)
		sampler.WrapU, sampler.WrapV, sampler.Anisotropic = vk.Repeat, vk.Clamp, false
	}
	transmittances, heavens := gpuscene.Blank(g, vk.Flat), new(heavensUniforms)
	if f.Scene.Source.Sky != nil {
		s.physical = newPhysicalSky(g, f.Scene)
		image, sampler, transmittances, heavens = s.physical.table, clamped, s.physical.transmittances, &s.physical.uniforms
	}
	s.uses = []graph.Use{
		graph.Uniform("sky", &s.uniforms), image.Sample("skyImage", sampler),
		graph.Uniform("heavens", heavens), transmittances.Sample("skyTransmittances", clamped),
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		s.update(environmentOf(f.Scene.Source), f.Scene.Lights.Sun())
		return nil
	})
	return s
}

// layoutOf is the skyLayout of lit/sky.glsl: 0 for the painted sky, 4 for the physical one, and otherwise 1 more than the
// image's layout.
func layoutOf(s *scene.Scene) uint32 {
	switch e := environmentOf(s); {
	case s.Sky != nil:
		return 4
	case e.Texture != nil:
		return 1 + uint32(e.Layout)
	}
	return 0
}

func (s *sky) update(e *scene.Environment, sun *gpuscene.Light) {
	toSun, layout := defaultToSun, layoutOf(s.world.Source)
	if e.Texture == nil && sun != nil {
		toSun = sun.Facing.Col(2)
	}
	sin, cos := math.Sincos(mgl64.DegToRad(e.Rotation))
	peak := 4.0 // more than a computed sky has, apart from its sun
	if e.Texture != nil {
		peak = s.textures.Peak(e.Texture)
	}
	intensity, hasTurned := e.Intensity, false
	if p := s.physical; p != nil {
		toSun, hasTurned = p.toKeyLight, p.changed
		intensity *= p.sunIntensity
	}
	now := skyUniforms{
		ToSun: glsl.Vec3(toSun), Intensity: float32(intensity * s.imageScale), Turn: mgl32.Vec2{float32(cos), float32(sin)},
		Clouds: float32(e.Clouds), CubeScale: float32(texel.ScaleToFit(intensity * peak)),
	}
	imageChanged := e.Texture != nil && s.watcher.Changed(e.Texture)
	s.changed = imageChanged || hasTurned || now != s.uniforms || layout != s.layout
	s.uniforms, s.layout = now, layout
}

// program specialises one whose shader includes lit/sky.glsl.
func (s *sky) program(p vk.Program) vk.Program {
	const layoutConstant = 4
	p.Constants[layoutConstant] = layoutOf(s.world.Source)
	return p
}
