package particles

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

// Hits are the collisions of one system in one tick.
type Hits struct {
	System *scene.Particles
	Tick   int64 // the first is 1
	// List is in order of slot, then of time. It is valid only during the call.
	List []Hit
	// Lost counts the hits beyond the system's Events. Which ones they are is up to the device.
	Lost int
}

// Hit is one particle striking one triangle, or with WaterEvents the water. Lying or sliding is not a hit.
type Hit struct {
	Slot     int
	Position mgl64.Vec3
	Normal   mgl64.Vec3    // on the side that was struck
	Speed    float64       // into the surface, relative to it
	Object   *scene.Object // nil for the water
	IsWater  bool          // its Speed is then relative to water at rest
}

// event is the struct Event of particles/events.glsl. The first of a buffer is a header, whose Slot counts the
// events that were offered, including those that did not fit.
type event struct {
	Position             mgl32.Vec3
	Speed                float32
	Normal               mgl32.Vec3
	Slot, Bounce, Object uint32
	_                    [2]uint32
}

// waterObject is an event's Object for the water, as in particles/events.glsl.
const waterObject = math.MaxUint32

// reporter turns one graph's events into Hits.
type reporter struct {
	settings *scene.Particles
	in       Inputs
	pending  []pendingTick
	events   []event
	hits     []Hit
}

// pendingTick is what a tick's events refer to, which may have changed by the time that they arrive.
type pendingTick struct {
	tick    int64
	origin  mgl64.Vec3
	objects []*scene.Object
}

// declareEvents returns the buffer that hits are written to, and adds the pass that empties it in each tick. If
// nobody wants them, it has only a header.
func (s *System) declareEvents(g *graph.Graph, name string) graph.Buffer {
	s.reporter = nil
	canHit := s.collides() || s.splashes() && s.structure.waterEvents
	if s.structure.events == 0 || !canHit || s.in.OnHits == nil {
		return graph.NewBuffer(g, name+".events", graph.BufferDesc[event]{Life: graph.Persistent, Count: 1})
	}
	s.reporter = &reporter{settings: s.settings, in: s.in}
	events := graph.NewBuffer(g, name+".events", graph.BufferDesc[event]{Life: graph.Persistent, Count: 1 + s.structure.events})
	header := graph.Bytes(make([]event, 1))
	g.Add(graph.Pass{
		Name: "particles/events", When: graph.EachTick, Uses: []graph.Use{events.CopyTo()},
		Record: func(c *graph.Context) { c.Upload(events, header) },
	})
	return events
}

// expect notes the origin and the colliders of a tick that is about to run.
func (r *reporter) expect(tick int64, origin mgl64.Vec3) {
	a := pendingTick{tick: tick, origin: origin}
	if r.in.Objects != nil {
		a.objects = r.in.Objects()
	}
	r.pending = append(r.pending, a)
}

// deliver sorts a tick's events, as atomics wrote them in any order, and hands them to OnHits.
func (r *reporter) deliver(tick int64, data []byte) {
	at := slices.IndexFunc(r.pending, func(a pendingTick) bool { return a.tick == tick })
	then := r.pending[at]
	all := graph.As[event](data)
	r.pending = slices.Delete(r.pending, 0, at+1)
	offered := int(all[0].Slot)
	if offered == 0 {
		return
	}
	r.events = append(r.events[:0], all[1:min(1+offered, len(all))]...)
	r.hits = r.hits[:0]
	slices.SortFunc(r.events, func(a, b event) int { return cmp.Or(cmp.Compare(a.Slot, b.Slot), cmp.Compare(a.Bounce, b.Bounce)) })
	for _, e := range r.events {
		hit := Hit{Slot: int(e.Slot), Position: then.origin.Add(toFloat64(e.Position)), Normal: toFloat64(e.Normal), Speed: float64(e.Speed)}
		hit.IsWater = e.Object == waterObject
		if !hit.IsWater && int(e.Object) < len(then.objects) {
			hit.Object = then.objects[e.Object]
		}
		r.hits = append(r.hits, hit)
	}
	r.in.OnHits(Hits{System: r.settings, Tick: tick, List: r.hits, Lost: offered - len(r.hits)})
}

func toFloat64(v mgl32.Vec3) mgl64.Vec3 {
	return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])}
}
