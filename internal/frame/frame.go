// Package frame is where features meet. The renderer holds a list of them, and to make a graph it takes each [Stage]
// in turn and lets every [Feature] add its passes. They share their results through the [Frame], and know nothing of
// one another. docs/architecture.md shows how to add one.
package frame

import (
	"image"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Stage is one part of a graph. Passes run in the order of their stages, and within one in that of the features.
type Stage int

// The stages.
const (
	Gather            Stage = iota // adds no passes; features say which textures they need
	Load                           // puts the textures and the scene on the device
	Simulate                       // the ticks
	Paint                          // draws into textures
	Filter                         // filters textures, and makes their mip levels
	Prepass                        // depth, normals and motion vectors
	Shadows                        // all that the lighting reads: shadow maps and projectors' slides
	Opaque                         // starts the Lit view
	Waterline                      // copies the opaque scene, and finds where the water is in the view
	BeyondWater                    // what blends beyond the water's surface
	Refractive                     // what reads the image behind it: the water
	Volumetric                     // adds the light that fog and water scatter
	BehindGlass                    // what blends behind the nearest glass
	Translucent                    // glass, and what blends
	Effects                        // works on Color, with one sample a pixel
	OpaqueMotion                   // what is opaque draws into Motion
	TranslucentMotion              // and then what blends
	Temporal                       // joins Color with earlier frames
	Post                           // turns Color into Final
	Overlay                        // reads Final, and draws on it
)

// Feature is one part of the engine. It outlives graphs.
type Feature interface {
	// Stale reports whether the feature needs another graph. It is called before every tick and frame, once the
	// feature has been declared, and must have no side effects and allocate nothing.
	Stale(gpuscene.Changes) bool
	// Declare adds the feature's part of one stage, if it has any. The graph may yet be refused.
	Declare(Stage, *Frame) error
}

// Driver is a Feature that adds objects of its own to the scene.
type Driver interface {
	// Drive lists them. It is called before Stale, once the program's scene has passed its checks.
	Drive(*Context) []*gpuscene.Driven
}

// Context is what lasts from one graph to the next.
type Context struct {
	Scene  *gpuscene.Scene
	Camera Camera
	// Size is that of the finished image. The camera's may be smaller.
	Size image.Point

	Device *vk.Device
	Runner *graph.Runner
	// Tuning is the only place that knows what kind of device this is.
	Tuning  tuning.Tuning
	Quality tuning.Quality
	Seed    uint64

	// fixedLights is the signature that the lighting was specialised for; see FixLights.
	fixedLights uint32
	fixesLights bool
}

// Frame is one graph, and what its features have made so far. Each comment names the stage that sets the field. The
// graph culls the passes behind whatever nobody reads, so a scene pays only for what it uses.
type Frame struct {
	*Context
	Graph *graph.Graph

	// WantedTextures are those that features will look up (Gather).
	WantedTextures []*scene.Texture
	// TickTextures are those of them that ticks read, and that must therefore be drawn in each tick (Gather).
	TickTextures []*scene.Texture
	// IsBehind says that declaring found the Scene out of date, so that the graph must not run before another Sync (Load).
	IsBehind bool
	// Textures has them on the device, and HeightMaps lists those that the water must fill (Load).
	Textures   Textures
	HeightMaps []HeightMap
	// Cameras lists the textures that show the scene (Load).
	Cameras []CameraTexture

	// Water, unless it is nil, feeds particles/splash.glsl (Simulate).
	Water func(origin *mgl64.Vec3) []graph.Use
	// Colliders has the scene's triangles for simulations, and Particles the state of each system (Simulate).
	Colliders Colliders
	Particles []ParticleSystem
	// ShadowCasters are what shadow maps draw besides the objects (Simulate).
	ShadowCasters []ShadowCaster
	// Shapes gives the dumps of some buffers their axes, by name (any stage).
	Shapes map[string][]int

	// OpaqueDepth, Normal and Velocity are of the camera's opaque objects (Prepass). tarn.Resources describes them.
	OpaqueDepth, Normal, Velocity graph.Image
	// Lighting feeds draw/lighting.glsl, apart from the view (Load, Shadows and Opaque).
	Lighting []graph.Use
	// Lit is the camera's view, for features to draw into (Opaque).
	Lit *LitView
	// BeyondWater is nil if there is no water. Its first call adds the passes that it needs, so call it only with
	// something to draw (Waterline).
	BeyondWater func() *Beyond
	// Mirror is the water's planar reflection, with the objects in it, or nil if there is no water. What blends can be
	// added until the Refractive stage. Its alpha is the share of the sky that is hidden (Waterline).
	Mirror *LitView
	// WaterBody is nil if there is no water (Refractive).
	WaterBody *WaterBody
	// Backdrop is nil if there is no glass. Otherwise what blends is drawn into it too, for the glass to refract (BehindGlass).
	Backdrop *LitView
	// Color is the HDR colour and Depth its depth, with one sample a pixel (Effects). Later stages may replace Color.
	Color, Depth graph.Image
	// Motion is nil unless the frame is antialiased over time (Effects).
	Motion *MotionBuffer
	// Gain, if it is valid, is one texel whose red multiplies the exposure (Post).
	Gain graph.Image
	// Final is the finished frame: RGBA8 that holds sRGB bytes (Post).
	Final graph.Image
}

// Build makes a graph from a list of features, with the views of its camera textures.
func Build(context *Context, features []Feature, views *Views) (*Frame, error) {
	f := &Frame{Context: context, Graph: new(graph.Graph), Shapes: map[string][]int{}}
	if err := f.declareStages(features, Gather, Filter); err != nil {
		return nil, err
	}
	if err := views.declare(f); err != nil {
		return nil, err
	}
	return f, f.declareStages(features, Prepass, Overlay)
}

func (f *Frame) declareStages(features []Feature, first, last Stage) error {
	for stage := first; stage <= last; stage++ {
		for _, feature := range features {
			if err := feature.Declare(stage, f); err != nil {
				return err
			}
		}
	}
	return nil
}

// Textures finds what the wanted textures are on the device.
type Textures interface {
	gpuscene.Textures
	// LookupUnclipped gives an environment's texels, which must be multiplied by a scale.
	LookupUnclipped(*scene.Texture) (texels graph.Image, sampler vk.Sampler, scale float64)
	// Peak is a texture's greatest value, as far as the host knows.
	Peak(*scene.Texture) float64
	// Revision changes whenever a texture does, in a tick or in the passes so far. Some textures are not tracked.
	Revision(*scene.Texture) (revision uint64, isTracked bool)
	// AddFramePassesOf brings a texture up to date at this point of the graph, ahead of the Filter stage.
	AddFramePassesOf(*graph.Graph, *scene.Texture)
}

// Colliders lets compute shaders meet the scene's triangles. Positions are relative to an origin, which is read in each
// tick. A name is the caller's own, and keeps its resources apart from other callers'.
type Colliders interface {
	// Uses feed geometry/sweep.glsl. It is only for a scene in which some particles or cloth collide.
	Uses(g *graph.Graph, name string, origin *mgl64.Vec3) []graph.Use
	// Deforms reports whether any collider changes its shape, and HasTerrain whether any is a terrain.
	Deforms() bool
	HasTerrain() bool
	// Objects lists what the object of a hit counts in, for this tick. The slice is never changed.
	Objects() []*scene.Object
	// SurfaceOf prepares to pick points on an object.
	SurfaceOf(*scene.Object) (Surface, error)
}

// Surface is the triangles of one object.
type Surface interface {
	// Uses feed geometry/surface.glsl.
	Uses(g *graph.Graph, name string, origin *mgl64.Vec3) []graph.Use
	Deforms() bool
}

// ParticleSystem is the state of one of the scene's systems, as particles/state.glsl reads it.
type ParticleSystem struct {
	Name            string
	Settings        *scene.Particles
	Places, Motions graph.Image
	// Origin returns the point of the world that its positions are relative to.
	Origin func() mgl64.Vec3
	// Census waits for the device, and counts the living particles and the collisions so far.
	Census func(*graph.Runner) (alive int, hits int64, err error)
}
