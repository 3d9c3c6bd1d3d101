package water

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
)

// delay is how many ticks after it was made a reading is used. Being fixed, it keeps what follows from
// the readings the same at any frame rate.
const delay = 2

// inFlight holds something for each tick whose readings may be on their way.
type inFlight[T any] [delay + 1][]T

func (f *inFlight[T]) at(tick int64) *[]T { return &f[tick%int64(len(f))] }

type reading struct{ Height, SlopeX, SlopeZ, Rise float32 }

// gauge measures the surface at some places at the end of a tick.
type gauge struct {
	places      []mgl32.Vec4
	capacity    int
	heightsOnly bool
}

func (m *gauge) add(s *Sea, point mgl64.Vec2) {
	inTile, inLocal := s.placeOf(point)
	m.places = append(m.places, mgl32.Vec4{inTile[0], inTile[1], inLocal[0], inLocal[1]})
}

func (m *gauge) declare(g *graph.Graph, s *Sea, name string, deliver func(tick int64, readings []reading)) {
	var job struct{ Count uint32 }
	readings := graph.NewBuffer(g, "water."+name, graph.BufferDesc[mgl32.Vec4]{Life: graph.Persistent, Count: m.capacity})
	program, idle := compute("gauge.comp"), func() bool { return len(m.places) == 0 }
	program.Constants[0] = draw.Flag(m.heightsOnly)
	g.Add(graph.Pass{
		Name: "water/" + name, When: graph.EachTick, Program: program, Skip: idle,
		Uses: s.probeUses(graph.Elements("Places", &m.places), readings.Write("Readings"), graph.Push(&job)),
		Record: func(c *graph.Context) {
			job.Count = uint32(len(m.places))
			c.Dispatch(len(m.places), 1, 1)
		},
	})
	g.Readback(graph.Readback{
		Name: "water/" + name, When: graph.EachTick, Source: readings, Delay: delay, Skip: idle,
		Deliver: func(tick int64, data []byte) { deliver(tick, graph.As[reading](data)) },
	})
}
