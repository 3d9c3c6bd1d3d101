// Package ocean simulates a sea of dispersive waves: an ambient spectrum in FFT cascades, wake fields that follow
// bodies, currents, and ponds and rivers. Package water joins it to a scene, and draws it. docs/ocean.md has the methods.
package ocean

import (
	"errors"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Texels is the side of each of the ocean's images.
const Texels = 256

// Inputs are what a sea gives its ocean for one graph. What they point to is read in each tick.
type Inputs struct {
	Scene *scene.Scene
	// Epoch is the seconds on the clock at tick 0.
	Epoch float64
	// Drift is the metres that the uniform current has moved the water. The waves are simulated in a frame that moves with it.
	Drift *mgl64.Vec2
	// LocalCorner is that of the local field in that frame, in whole texels of LocalTexel metres.
	LocalCorner *mgl64.Vec2
	LocalTexel  float64
	// Splashes feed water/dents.glsl, and HasSplashes says whether any pass makes them.
	Splashes    []graph.Use
	HasSplashes func() bool
	// Shelter, if it is valid, is the shelter map of ocean/ocean.glsl, over ShelterArea.
	Shelter     graph.Image
	ShelterArea *Area
	// Bodies and Textures are nil for a sea with no world.
	Bodies   *physics.World
	Textures gpuscene.Textures
}

// Area is a rectangle of the world's x and z.
type Area struct{ Corner, Size mgl64.Vec2 }

// Overlaps reports whether it meets the rectangle between two corners.
func (a Area) Overlaps(least, greatest mgl64.Vec2) bool {
	beyond := a.Corner.Add(a.Size)
	return least[0] <= beyond[0] && greatest[0] >= a.Corner[0] && least[1] <= beyond[1] && greatest[1] >= a.Corner[1]
}

// Ocean outlives graphs.
type Ocean struct {
	Inputs
	seed uint64
	// Weather is that of the last tick, on its way to the scene's.
	Weather  Weather
	cascades cascades
	fields   [MaxFields]field
	wakes    wakes
	sheets   sheets
	flow     flow
	uniforms uniforms

	// fieldStates has a layer for each field.
	fieldStates graph.Image
	// shelter is that of the Inputs, or one texel of open sea.
	shelter graph.Image
}

// New returns an ocean that has a scene's weather from the start. Its waves repeat with a period, if that is not zero.
func New(seed uint64, water *scene.Water, period Period) *Ocean {
	o := &Ocean{seed: seed, Weather: weatherOf(water)}
	o.cascades.layOut(period)
	o.cascades.measure(&o.Weather)
	return o
}

// Declare adds the passes of a tick, and those that give the sea its first state.
func (o *Ocean) Declare(g *graph.Graph, in Inputs) {
	o.Inputs = in
	o.shelter = in.Shelter
	if !o.HasLand() {
		o.shelter = graph.NewImage(g, "water.ocean.open", graph.ImageDesc{Format: vk.RGBA8, Width: 1, Height: 1, Data: []byte{255, 0, 0, 0}})
	}
	o.placeSharedFields()
	o.sheets.declare(g, in.Scene.Water)
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		seconds := 1 / o.Scene.TickRate
		hasChanged := o.Weather.follow(o.Scene.Water, seconds)
		if hasChanged {
			o.cascades.measure(&o.Weather)
		}
		o.noteJump(hasChanged)
		return o.prepareFields(clock.Tick, seconds)
	})
	for _, when := range [...]graph.Phase{graph.Once, graph.EachTick, graph.EachFrame, graph.OnDemand} {
		g.Prepare(when, func(graph.Clock) error {
			if o.Stale() {
				return errors.New("the ocean's shape has changed; declare the sea in a new graph")
			}
			o.fill(&o.uniforms, mgl64.Vec2{})
			return nil
		})
	}
	o.addFlow(g)
	o.addCascades(g)
	o.addFields(g)
}

// Stale reports whether the scene has changed so that the ocean must be declared in a new graph.
func (o *Ocean) Stale() bool {
	water := o.Scene.Water
	return water == nil || water.Ocean == nil || o.sheets.differFrom(water) || o.flow.texture != FlowTexture(water)
}

// Period is what New was given.
func (o *Ocean) Period() Period { return o.cascades.period }

// HasLand reports whether the present graph has a shelter map.
func (o *Ocean) HasLand() bool { return o.Shelter.Valid() }

// HasStreams reports whether the present graph has any current that is not uniform.
func (o *Ocean) HasStreams() bool { return o.flow.texture != nil || len(o.sheets.list) > 0 }

var clamped = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}

// mapUses feed the samplers of ocean/ocean.glsl.
func (o *Ocean) mapUses() []graph.Use {
	return []graph.Use{
		o.shelter.Sample("shelterMap", clamped), o.flow.image.Sample("flowMap", clamped),
		o.sheets.maps.Sample("sheetMaps", clamped.Nearest()),
	}
}

// ProbeUses feed ocean/probe.glsl, in a tick after the ocean's passes or in a frame.
func (o *Ocean) ProbeUses(more ...graph.Use) []graph.Use {
	uses := append(o.mapUses(), graph.Uniform("ocean", &o.uniforms), o.cascades.state.Read("cascades"), o.fieldStates.Read("wakeFields"))
	return append(uses, more...)
}

// newImage declares a square of Texels, or an array of them.
func newImage(g *graph.Graph, name string, life graph.Life, format vk.Format, layers int) graph.Image {
	desc := graph.ImageDesc{Life: life, Format: format, Width: Texels, Height: Texels}
	if layers > 0 {
		desc.Shape, desc.Layers = vk.Array, layers
	}
	return graph.NewImage(g, "water.ocean."+name, desc)
}

// Compute returns the program of one of the ocean's compute shaders.
func Compute(name string) vk.Program { return vk.Program{Compute: spirv.Builtin("ocean/" + name)} }

// radix is how many invocations of ocean/fft.glsl share a line.
const radix = 16

func xz(v mgl64.Vec3) mgl64.Vec2 { return mgl64.Vec2{v[0], v[2]} }
