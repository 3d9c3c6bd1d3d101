package ocean

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/vk"
)

// flowSeconds is the cycle of flow mapping, as in ocean/ocean.glsl.
const flowSeconds = 1.5

// Maps are the ocean as a frame draws it, between two ticks. ocean/maps.glsl describes them.
type Maps struct {
	ocean           *Ocean
	uniforms        uniforms
	cascades, wakes graph.Image
}

// DeclareMaps adds the passes that make the maps in each frame. Call Prepare before each.
func (o *Ocean) DeclareMaps(g *graph.Graph) *Maps {
	const wakeLevels = 5
	m := &Maps{ocean: o}
	desc := graph.ImageDesc{Format: vk.RGBA16F, Shape: vk.Array, Width: Texels, Height: Texels}
	desc.Layers, desc.Levels = 2*CascadeCount, vk.FullLevels(Texels, Texels)
	m.cascades = graph.NewImage(g, "water.ocean.maps", desc)
	desc.Life, desc.Layers, desc.Levels = graph.Persistent, MaxFields+1, wakeLevels
	m.wakes = graph.NewImage(g, "water.ocean.wake maps", desc)
	m.addCascades(g)
	for i := range o.fields {
		m.addField(g, i)
	}
	if o.HasLand() {
		m.addSurf(g)
	}
	return m
}

// Prepare places the ocean for a frame whose positions are relative to an origin. The current has moved the water by
// some metres since the last tick.
func (m *Maps) Prepare(clock graph.Clock, origin mgl64.Vec3, drift mgl64.Vec2) {
	o, u := m.ocean, &m.uniforms
	o.fill(u, drift)
	u.ViewOrigin = PlaceOf(xz(origin))
	for i := range u.Cascades {
		u.Cascades[i].foldIn(u.ViewOrigin.Anchor)
	}
	u.FoamTiling.foldIn(u.ViewOrigin.Anchor)
	u.StreakTiling.foldIn(u.ViewOrigin.Anchor)
	u.LevelInView = float32(o.Scene.Water.Level - origin[1])
	cycles := (o.Epoch*o.Scene.TickRate + float64(clock.Tick-1) + clock.Blend) / (o.Scene.TickRate * flowSeconds)
	u.FlowPhase = float32(cycles - math.Floor(cycles))
}

// Uses feed ocean/maps.glsl. The sampler is for the cascades.
func (m *Maps) Uses(sampler vk.Sampler) []graph.Use {
	return append(m.ocean.mapUses(), graph.Uniform("ocean", &m.uniforms),
		m.cascades.Sample("cascadeMaps", sampler), m.wakes.Sample("wakeMaps", vk.Sampler{NearestMip: sampler.NearestMip}))
}

func (m *Maps) addCascades(g *graph.Graph) {
	var moment struct{ Blend float32 }
	atTick := Compute("cascade_maps.comp")
	betweenTicks := atTick
	betweenTicks.Constants[0] = 1 // isBetweenTicks
	state := m.ocean.cascades.state
	g.Add(graph.Pass{
		Name: "water/maps", Program: atTick, Programs: programs.These(betweenTicks),
		Uses: append(m.ocean.mapUses(), graph.Uniform("ocean", &m.uniforms),
			state.Read("cascades"), state.Previous().Read("earlierCascades"), m.cascades.Level(0).Write("maps"), graph.Push(&moment)),
		Record: func(c *graph.Context) {
			moment.Blend = float32(c.Clock().Blend)
			if moment.Blend < 1 {
				c.Use(betweenTicks)
			}
			c.Dispatch(Texels, Texels, CascadeCount)
		},
	})
	addMipLevels(g, m.cascades, 2*CascadeCount, nil)
}

func (m *Maps) addField(g *graph.Graph, index int) {
	var moment struct{ Blend, TexelSize float32 }
	f, layer := &m.ocean.fields[index], m.wakes.Layer(index)
	sleeps := func() bool { return !f.isAwake() }
	g.Add(graph.Pass{
		Name: "water/maps", Program: Compute("wake_map.comp"), Skip: sleeps,
		Uses: []graph.Use{m.ocean.fieldStates.Layer(index).Read("field"), layer.Level(0).Write("map"), graph.Push(&moment)},
		Record: func(c *graph.Context) {
			moment.Blend, moment.TexelSize = float32(c.Clock().Blend), float32(f.texel)
			c.Dispatch(Texels, Texels, 1)
		},
	})
	addMipLevels(g, layer, 1, sleeps)
}

// addMipLevels does all of some layers in one dispatch for each level. Software drivers blit them one by one.
func addMipLevels(g *graph.Graph, image graph.Image, layers int, skip func() bool) {
	for level := 1; level < image.Desc().Levels; level++ {
		g.Add(graph.Pass{
			Name: "water/mipmaps", Program: Compute("downsample.comp"), Skip: skip,
			Uses:   []graph.Use{image.Level(level-1).Sample("finer", vk.Sampler{NearestMip: true}), image.Level(level).Write("coarser")},
			Record: func(c *graph.Context) { c.Dispatch(Texels>>level, Texels>>level, layers) },
		})
	}
}

// addSurf adds the pass that keeps foam and wetness on the shores. They change slowly, so it runs only now and then.
func (m *Maps) addSurf(g *graph.Graph) {
	const stepsPerSecond = 15
	o := m.ocean
	ticks := int64(math.Ceil(o.Scene.TickRate / stepsPerSecond))
	step := struct{ Seconds float32 }{float32(float64(ticks) / o.Scene.TickRate)}
	var isDue bool
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		isDue = clock.Tick%ticks == 0
		return nil
	})
	surf := newImage(g, "surf", graph.Persistent, vk.RGBA32F, 0)
	g.Add(graph.Pass{
		Name: "water/surf", When: graph.EachTick, Program: Compute("surf.comp"), Skip: func() bool { return !isDue },
		Uses: o.ProbeUses(surf.Modify("surf"), m.wakes.Layer(MaxFields).Level(0).Write("map"), graph.Push(&step)),
	})
}

// Reach bounds how far the waves move the surface from rest, in metres: up or down, and sideways.
func (o *Ocean) Reach() (vertical, horizontal float64) {
	const (
		ambientHeights = 1.25 // five standard deviations
		wakeTexels     = 4
	)
	ambient := ambientHeights * o.Weather.Height()
	var wakes float64
	for i := range o.fields {
		if o.fields[i].isAwake() {
			wakes = max(wakes, wakeTexels*o.fields[i].texel, o.fields[i].tallestDrop)
		}
	}
	return ambient + wakes, ambient * o.choppiness()
}
