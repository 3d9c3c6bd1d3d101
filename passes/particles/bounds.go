package particles

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// boundsDelay is the ticks that a measurement takes to reach the host. It is fixed, so that a frame does not depend on
// the device's pace.
const boundsDelay = 2

// bounds follows the box that a system's particles lie in, for shadow maps to fit and cull by. It outlives graphs.
type bounds struct {
	// measured is what the device last found, if hasMeasured.
	measured    scene.Bounds
	hasMeasured bool
	// spawned is where particles began in each of the ticks since.
	spawned [boundsDelay]scene.Bounds
	// held has room to spare, and seldom changes, as a sun's cascades change their scale with it.
	held scene.Bounds
}

func newBounds() *bounds {
	empty := scene.EmptyBounds()
	return &bounds{measured: empty, spawned: [boundsDelay]scene.Bounds{empty, empty}, held: empty}
}

// addBounds adds the passes that measure the particles after each tick.
func (s *System) addBounds(g *graph.Graph, world *gpuscene.Scene) {
	if s.bounds == nil || s.sim.ticks == 0 {
		s.bounds = newBounds()
	}
	b := s.bounds
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		b.spawned[s.sim.ticks%boundsDelay] = s.spawnBox()
		b.hold(s.estimateBounds(world))
		return nil
	})

	const name = "particles/bounds"
	extremes := graph.NewBuffer(g, s.Rows.Name()+".bounds", graph.BufferDesc[int32]{Life: graph.Persistent, Count: 6})
	none := graph.Bytes(slices.Repeat([]int32{math.MinInt32}, extremes.Count()))
	g.Add(graph.Pass{
		Name: name, When: graph.EachTick, Uses: []graph.Use{extremes.CopyTo()},
		Record: func(c *graph.Context) { c.Upload(extremes, none) },
	})
	var measure struct {
		Origin  mgl32.Vec3
		Seconds float32
	}
	g.Add(graph.Pass{
		Name: name, When: graph.EachTick, Program: compute("bounds.comp"), Uses: s.reads(extremes.Modify("Extremes"), graph.Push(&measure)),
		Record: func(c *graph.Context) {
			measure.Origin = glsl.Vec3(s.sim.origin)
			measure.Seconds = float32(s.unseenSeconds() + s.settings.Streak)
			s.overSlots(c)
		},
	})
	g.Readback(graph.Readback{Name: name, When: graph.EachTick, Source: extremes, Delay: boundsDelay, Deliver: b.deliver})
}

// unseenSeconds is how long a particle may fly before the host hears of it, with a tick to spare.
func (s *System) unseenSeconds() float64 { return (boundsDelay + 1) / s.in.TickRate }

// deliver decodes the result of particles/bounds.comp.
func (b *bounds) deliver(_ int64, data []byte) {
	extremes := graph.As[int32](data)
	b.measured = scene.EmptyBounds()
	b.hasMeasured = true
	if extremes[0] == math.MinInt32 {
		return
	}
	for axis := range 3 {
		b.measured.Max[axis] = fromOrderedBits(extremes[axis])
		b.measured.Min[axis] = -fromOrderedBits(extremes[3+axis])
	}
}

func fromOrderedBits(bits int32) float64 {
	return float64(math.Float32frombits(uint32(bits ^ (bits >> 31 & math.MaxInt32))))
}

// spawnBox holds the centres of the particles that this tick may spawn, until they have been measured.
func (s *System) spawnBox() scene.Bounds {
	p := s.settings
	box := scene.EmptyBounds()
	fillsAtStart := s.sim.ticks <= 1 && !p.OnDemand
	if p.Rate > 0 || p.Respawn || fillsAtStart {
		box = s.aroundEmitter(s.sim.frame, 0)
	}
	for i := range s.bursts {
		box = box.Union(s.aroundEmitter(s.bursts[i].transform(), s.bursts[i].Velocity.Len()))
	}
	return box
}

// aroundEmitter holds the emitter's shapes under a transform, and the first flight of particles with some more speed.
func (s *System) aroundEmitter(transform mgl64.Mat4, moreSpeed float64) scene.Bounds {
	p := s.settings
	speed := p.Velocity.Len() + p.Spread + math.Abs(p.NormalSpeed) + moreSpeed
	margin := p.Radius*slices.Max(p.Squash[:]) + speed*s.unseenSeconds()
	center, halfExtent := geom.TransformBox(transform, mgl64.Vec3{}, p.Box.Mul(0.5))
	return widen(scene.Bounds{Min: center.Sub(halfExtent), Max: center.Add(halfExtent)}, margin)
}

// estimateBounds returns a box that holds the particles as they are drawn after this tick.
func (s *System) estimateBounds(world *gpuscene.Scene) scene.Bounds {
	b, p := s.bounds, s.settings
	box := b.measured
	if s.sim.ticks == 0 {
		box = s.spawnBox()
	}
	for _, spawned := range b.spawned {
		box = box.Union(spawned)
	}
	// Until the first measurement, those on a surface, or from before the shadow was turned on, may be over any object.
	if !b.hasMeasured && (p.Surface != nil || s.sim.ticks > boundsDelay) {
		box = box.Union(world.Bounds)
	}
	size := p.Size
	if len(p.SizeOverLife) > 0 {
		size *= slices.Max(p.SizeOverLife)
	}
	return widen(box, size/math.Sqrt2) // as far as the corner of a sprite
}

// hold keeps the held box, unless another does not fit in it or is much smaller.
func (b *bounds) hold(box scene.Bounds) {
	const (
		spare    = 0.1 // of the diagonal, on each side
		mostRoom = 3   // times the diagonal
	)
	if box.Empty() {
		b.held = box
		return
	}
	diagonal := box.Size().Len()
	if b.held.Union(box) != b.held || b.held.Size().Len() > mostRoom*diagonal {
		b.held = widen(box, spare*diagonal)
	}
}

// widen moves each side of a box out by some metres. An empty one stays so.
func widen(box scene.Bounds, metres float64) scene.Bounds {
	if box.Empty() {
		return box
	}
	margin := mgl64.Vec3{metres, metres, metres}
	return scene.Bounds{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)}
}
