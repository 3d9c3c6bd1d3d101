// Package particles steps particles and cloth in compute shaders, and draws them from the same memory.
//
// A [System] needs only a graph: give it [scene.Particles], and read its Rows or its state. The renderer
// adds the triangles and the water that it can meet, and draws it.
package particles

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const (
	// tableWidth is the slots in a row of the state, as in geometry/table.glsl.
	tableWidth = 1 << 11
	// slotBytes is the most that a slot takes: its state, its position at the tick's start, and two entries for sorting.
	slotBytes = 64
)

// Feed returns the uses that a shader include needs, for positions relative to an origin. The origin may move between
// ticks, so a Feed keeps the pointer and reads it in each tick.
type Feed func(origin *mgl64.Vec3) []graph.Use

// Options are what a system needs besides its settings.
type Options struct {
	// TickRate is the ticks in a second; by default 60.
	TickRate float64
	Seed     uint64
}

// Inputs are what the rest of the world gives a simulation for one graph. Only TickRate is required.
type Inputs struct {
	// TickRate is the ticks in a second.
	TickRate float64
	// Seed varies the random numbers, together with the name.
	Seed uint64
	// Device, if given, is used to refuse a count that does not fit in memory, before anything is allocated.
	Device vk.Info
	// Tuning picks how a tick is run.
	Tuning tuning.Tuning
	// Carriage gives an object's rigid transform into the world at the start of this tick and now, for whatever follows it.
	Carriage func(*scene.Object) (before, now mgl64.Mat4)
	// hasJumped reports whether an object was teleported just before this tick.
	hasJumped func(*scene.Object) bool
	// Colliders feeds geometry/sweep.glsl, Surface geometry/surface.glsl and Water water/splash.glsl. Without the
	// first nothing collides, and without the last nothing splashes.
	Colliders, Surface, Water Feed
	// Deforms says that some of the colliders change their shape.
	Deforms bool
	// hasTerrain says that some are terrains.
	hasTerrain bool
	// isOcean says that Water feeds ocean/splash.glsl instead.
	isOcean bool
	// surfaceDeforms says that the surface does.
	surfaceDeforms bool
	// Objects lists the colliders of this tick, in a slice that is never changed.
	Objects func() []*scene.Object
	// OnHits gets each tick's hits, if the settings ask for Events.
	OnHits func(Hits)
}

// System is one system of particles. It outlives graphs, and its zero value is ready.
type System struct {
	// Places holds position and age, and Motions velocity, for the present graph. Slots fill their rows
	// of 2,048 texels in order. Positions are relative to Origin, and a negative age is an empty slot.
	Places, Motions graph.Image
	// Rows lists position in the world, velocity and age as [7]float32, after a frame. Keep it to read it.
	Rows graph.Buffer

	settings  *scene.Particles
	in        Inputs
	structure structure
	key       string
	// startPlaces is where colliding particles began the last tick, for frames to interpolate.
	startPlaces graph.Image
	hitCount    graph.Buffer // the low and the high word of all hits so far

	sim      simulation
	uniforms uniforms
	reporter *reporter
	bursts   []Burst // of this tick
	bounds   *bounds // nil unless it casts shadows
}

// structure is what in the settings decides the passes and resources.
type structure struct {
	count, events                int
	collides, attracts, splashes bool
	hasTree                      bool
	onDemand, waterEvents        bool
	drawn, sorted, soft, lit     bool
	reflects, castsShadow        bool
	surface                      *scene.Object
	texture                      *scene.Texture
}

func structureOf(p *scene.Particles) structure {
	return structure{
		count: p.Count, events: p.Events,
		collides: p.Collide, attracts: p.Attraction != 0, splashes: p.Splash > 0,
		hasTree:  p.Attraction != 0 && p.AttractionTree,
		onDemand: p.OnDemand, waterEvents: p.WaterEvents,
		drawn: p.Size > 0, sorted: p.Blend == scene.BlendAlpha, soft: p.Soft, lit: p.Lit,
		reflects: p.Reflect, castsShadow: p.CastShadow && p.Size > 0,
		surface: p.Surface, texture: p.Texture,
	}
}

// Stale reports whether the settings now need another graph. All others are read in each tick.
func (s *System) Stale() bool {
	return s.settings == nil || s.structure != structureOf(s.settings)
}

// Origin is the place in the world that positions on the device are relative to. It stays near the emitter.
func (s *System) Origin() mgl64.Vec3 { return s.sim.origin }

var errNoGraph = errors.New("a system needs a graph, and settings from scene.NewParticles")

var keys atomic.Uint64

// freshKey makes resources start afresh, whatever had their names before.
func freshKey() string { return fmt.Sprint(keys.Add(1)) }

// Declare adds the system to a graph, with resources named after "particles." and its name. It carries
// on from the last graph, unless its name or count has changed, or all its lives are over and these are other settings.
func (s *System) Declare(g *graph.Graph, settings *scene.Particles, options Options) error {
	if g == nil || settings == nil {
		return errNoGraph
	}
	return s.DeclareIn(g, settings.Name, settings, Inputs{TickRate: cmp.Or(options.TickRate, 60), Seed: options.Seed})
}

// DeclareIn is [System.Declare] with a name of the caller's choice, and with the colliders, surface and water that the
// particles can meet. The renderer uses it.
func (s *System) DeclareIn(g *graph.Graph, name string, settings *scene.Particles, in Inputs) error {
	if g == nil || settings == nil {
		return errNoGraph
	}
	if err := checkSystem(name, settings, in); err != nil {
		return err
	}
	name = "particles." + name
	isOther := s.key == "" || s.Rows.Name() != name || s.structure.count != settings.Count
	if isOther || settings != s.settings && s.isSpent() {
		s.key = freshKey()
		s.sim = simulation{}
	}
	s.settings, s.in = settings, in
	s.structure = structureOf(settings)
	s.uniforms.Seed = crc32.ChecksumIEEE(fmt.Append(nil, name, " ", in.Seed))
	life := graph.Persistent
	if s.isRasterised() {
		life = graph.PingPong
	}
	s.Places = s.newTable(g, name+".places", life, vk.RGBA32F)
	s.Motions = s.newTable(g, name+".motions", life, vk.RGBA32F)
	s.Rows = graph.NewBuffer(g, name, graph.BufferDesc[[7]float32]{Count: settings.Count})
	s.hitCount = graph.NewBuffer(g, name+".tally", graph.BufferDesc[uint32]{Life: graph.Persistent, Count: 2, Key: s.key})
	g.Keep(s.Places)
	g.Keep(s.hitCount)
	g.Prepare(graph.EachTick, s.prepareTick)
	g.Prepare(graph.EachFrame, s.prepareFrame)

	surface := s.surfaceUses(g)
	state := slices.Concat(surface, []graph.Use{
		s.Places.Modify("places"), s.Motions.Modify("motions"), graph.Uniform("system", &s.uniforms),
	})
	s.sim.addStart(g, s.passOverSlots("particles/start", "start.comp", state))
	if s.structure.onDemand {
		s.addBursts(g, surface)
	}
	events := s.declareEvents(g, name)
	s.addStep(g, name, state, surface, events)
	if s.splashes() {
		s.addSplash(g, state, events)
	}
	if s.reporter != nil {
		g.Readback(graph.Readback{Name: "particles/events", When: graph.EachTick, Source: events, Deliver: s.reporter.deliver})
	}
	width, height := s.Places.Size()
	s.sim.addDump(g, graph.EachFrame, "dump.comp", width, height, s.reads(s.Rows.Write("Rows"))...)
	return nil
}

// isSpent reports whether the system spawned only at its start, and those lives are over.
func (s *System) isSpent() bool {
	u := &s.uniforms
	return s.sim.ticks > 0 && !s.sim.hasSpawned && float64(s.sim.ticks)*float64(u.Seconds) >= float64(u.Life)
}

func checkSystem(name string, p *scene.Particles, in Inputs) error {
	if err := p.Check(); err != nil {
		return err
	}
	fail := func(key, problem string) error {
		return &scene.KeyError{Key: "particles." + name + key, Problem: problem}
	}
	most := min(in.Device.TotalMemory()/slotBytes, in.Device.MaxImageSize*tableWidth)
	switch {
	case !(in.TickRate > 0):
		return fail("", fmt.Sprintf("a tick rate of %g is not above 0", in.TickRate))
	case most > 0 && p.Count > most:
		return fail(".count", fmt.Sprintf("%d do not fit in the device's memory; use at most %d", p.Count, most))
	case p.Surface != nil && in.Surface == nil:
		return fail(".surface", "needs a renderer, which has the triangles")
	}
	return nil
}

func compute(shader string) vk.Program {
	return vk.Program{Compute: spirv.Builtin("particles/" + shader)}
}

// newTable returns an image with a texel for each slot. An image can be larger than a storage buffer may be.
func (s *System) newTable(g *graph.Graph, name string, life graph.Life, format vk.Format) graph.Image {
	const group = 128 // rows are whole workgroups, so shaders need not test for their end
	count := s.structure.count
	return graph.NewImage(g, name, graph.ImageDesc{
		Life: life, Format: format, Key: s.key,
		Width: min((count+group-1)/group*group, tableWidth), Height: (count + tableWidth - 1) / tableWidth,
	})
}

func (s *System) overSlots(c *graph.Context) {
	width, height := s.Places.Size()
	c.Dispatch(width, height, 1)
}

// reads appends the uses of a shader that only reads particles/state.glsl.
func (s *System) reads(more ...graph.Use) []graph.Use {
	return append(more, s.Places.Read("places"), s.Motions.Read("motions"))
}

// Census waits for the device, and counts the living particles and the hits since the start.
func (s *System) Census(runner *graph.Runner) (alive int, hits int64, err error) {
	if s.settings == nil {
		return 0, 0, errors.New("the system is in no graph; Declare it first")
	}
	if s.sim.ticks == 0 {
		if s.settings.Rate == 0 && !s.settings.OnDemand { // all spawn at the start
			alive = s.settings.Count
		}
		return alive, 0, nil
	}
	places, err := runner.Read(s.Places)
	if err != nil {
		return 0, 0, err
	}
	for _, place := range graph.As[mgl32.Vec4](places) {
		age := place.W()
		if age >= 0 {
			alive++
		}
	}
	hitCount, err := runner.Read(s.hitCount)
	if err != nil {
		return 0, 0, err
	}
	words := graph.As[uint32](hitCount)
	return alive, int64(words[1])<<32 | int64(words[0]), nil
}
