package water

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// MaxPoints is how many points one Query can have, and how many are measured in one tick.
const MaxPoints = 4096

// Query is a batch of points at which to measure the surface. It can be asked again and again, without
// waiting for the answer, and then allocates nothing.
type Query struct {
	// Points are x and z in the world.
	Points []mgl64.Vec2
	// Samples is the latest answer, with one for each point that was asked.
	Samples []Sample
	// Flows has the velocity of the water itself at each of the Samples, in metres a second: the currents, and the
	// orbital motion of an ocean's waves.
	Flows []mgl64.Vec3
	// Tick is how many ticks had run when the Samples were true; 0 before the first answer.
	Tick int64

	asked []mgl64.Vec2 // a copy of Points, as they were at Ask
}

// Sample is the surface at one point, ripples included.
type Sample struct {
	// Height is the surface's y in the world.
	Height float64
	Normal mgl64.Vec3
	// Velocity is how fast the Height rises, in metres a second.
	Velocity float64
}

type queries struct {
	probe   heightProbe
	waiting []*Query
	sent    inFlight[sentQuery]
}

// sentQuery is a query on its way, with its count of points and the water's settings as they were when it was measured.
type sentQuery struct {
	query   *Query
	count   int
	level   float64
	current mgl64.Vec2
}

// Ask measures the query's present points in the next tick that has room for them, and fills in the
// answer when the second tick after that begins.
func (s *Sea) Ask(q *Query) error {
	if q == nil || len(q.Points) == 0 {
		return errors.New("the query has no points")
	}
	if len(q.Points) > MaxPoints {
		return fmt.Errorf("the query has %d points, and the limit is %d; split it", len(q.Points), MaxPoints)
	}
	for i, p := range q.Points {
		if !finite(p[:]...) {
			return fmt.Errorf("point %d of the query, (%g, %g), is not finite", i, p[0], p[1])
		}
	}
	q.asked = append(q.asked[:0], q.Points...)
	if !slices.Contains(s.queries.waiting, q) {
		s.queries.waiting = append(s.queries.waiting, q)
	}
	return nil
}

// addQueries measures the waiting queries in each tick, in the order asked, for as many as fit.
func (s *Sea) addQueries(g *graph.Graph) {
	all := &s.queries
	all.probe.capacity = MaxPoints
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		sent := all.sent.at(clock.Tick + 1)
		*sent = (*sent)[:0]
		all.probe.reset()
		for _, q := range all.waiting {
			if all.probe.count()+len(q.asked) > MaxPoints {
				break
			}
			for _, point := range q.asked {
				all.probe.add(s, point)
			}
			*sent = append(*sent, sentQuery{q, len(q.asked), s.scene.Water.Level, s.scene.Water.Current})
		}
		all.waiting = slices.Delete(all.waiting, 0, len(*sent))
		return nil
	})
	all.probe.declare(g, s, "queries", all.answer)
	s.addImmediate(g)
}

// answer deals a tick's readings out to its queries.
func (all *queries) answer(tick int64, r readings) {
	first := 0
	for _, sent := range *all.sent.at(tick) {
		sent.query.Tick = tick
		sent.fill(r, first)
		first += sent.count
	}
}

// fill gives the query its readings, which start at an index.
func (sent sentQuery) fill(r readings, first int) {
	q := sent.query
	q.Samples, q.Flows = q.Samples[:0], q.Flows[:0]
	for i := first; i < first+sent.count; i++ {
		if r.ofOcean != nil {
			sent.add(r.ofOcean[i])
		} else {
			sent.add(r.ofTile[i].carriedBy(toFloat32(sent.current)))
		}
	}
}

// carriedBy completes a reading of the tile, which the current moves past the point.
func (r reading) carriedBy(current mgl32.Vec2) ocean.Reading {
	return ocean.Reading{
		Height: r.Height, SlopeX: r.SlopeX, SlopeZ: r.SlopeZ, Rise: r.Velocity - current.Dot(mgl32.Vec2{r.SlopeX, r.SlopeZ}),
		Orbit: mgl32.Vec3{0, r.Velocity, 0}, Current: current,
	}
}

func (sent sentQuery) add(r ocean.Reading) {
	q := sent.query
	normal := mgl64.Vec3{-float64(r.SlopeX), 1, -float64(r.SlopeZ)}.Normalize()
	q.Samples = append(q.Samples, Sample{sent.level + float64(r.Height), normal, float64(r.Rise)})
	q.Flows = append(q.Flows, mgl64.Vec3{float64(r.Orbit[0] + r.Current[0]), float64(r.Orbit[1]), float64(r.Orbit[2] + r.Current[1])})
}
