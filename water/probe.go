package water

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/physics"
)

// readbackDelay is how many ticks after it was made a reading is used. Being fixed, it keeps what follows from
// the readings the same at any frame rate.
const readbackDelay = 2

// inFlight is a ring with a list for each tick whose readings may still be on their way.
type inFlight[T any] [readbackDelay + 1][]T

func (f *inFlight[T]) at(tick int64) *[]T { return &f[tick%int64(len(f))] }

// reading is the surface at one point, as water/height_probe.comp writes it.
type reading struct {
	Height         float32 // metres above the level
	SlopeX, SlopeZ float32
	Velocity       float32 // upwards, in metres a second
}

// heightProbe measures the surface at some points at the end of a tick, and reads the results back.
type heightProbe struct {
	points      []mgl32.Vec4 // xy in texels of the tile, zw in texels of the local field
	capacity    int
	heightsOnly bool // skips the slopes
}

// add lists a point, given as x and z in the world, for this tick.
func (p *heightProbe) add(s *Sea, point mgl64.Vec2) {
	inTile, inLocal := s.gridCoordinates(point)
	p.points = append(p.points, mgl32.Vec4{inTile[0], inTile[1], inLocal[0], inLocal[1]})
}

// addGrid lists a body's probes, in rows along x. Each axis converts by itself, so the diagonal gives all the points.
func (p *heightProbe) addGrid(s *Sea, grid *physics.Probes) {
	var inTile, inLocal [physics.ProbesAcross]mgl32.Vec2
	for i := range inTile {
		inTile[i], inLocal[i] = s.gridCoordinates(mgl64.Vec2{grid.X[i], grid.Z[i]})
	}
	first := len(p.points)
	p.points = slices.Grow(p.points, probesPerBody)[:first+probesPerBody]
	points := p.points[first:]
	for row := range physics.ProbesAcross {
		for column := range physics.ProbesAcross {
			point := &points[row*physics.ProbesAcross+column]
			point[0], point[1] = inTile[column][0], inTile[row][1]
			point[2], point[3] = inLocal[column][0], inLocal[row][1]
		}
	}
}

// declare adds the pass and its readback. Deliver gets the readings in the order of the points, readbackDelay ticks later.
func (p *heightProbe) declare(g *graph.Graph, s *Sea, name string, deliver func(tick int64, readings []reading)) {
	var push struct{ Count uint32 }
	readings := graph.NewBuffer(g, "water."+name, graph.BufferDesc[mgl32.Vec4]{Life: graph.Persistent, Count: p.capacity})
	program := compute("height_probe.comp")
	program.Constants[0] = glsl.Bool(p.heightsOnly)
	idle := func() bool { return len(p.points) == 0 }
	g.Add(graph.Pass{
		Name: "water/" + name, When: graph.EachTick, Program: program, Skip: idle,
		Uses: s.probeUses(graph.Elements("Points", &p.points), readings.Write("Readings"), graph.Push(&push)),
		Record: func(c *graph.Context) {
			push.Count = uint32(len(p.points))
			c.Dispatch(len(p.points), 1, 1)
		},
	})
	g.Readback(graph.Readback{
		Name: "water/" + name, When: graph.EachTick, Source: readings, Delay: readbackDelay, Skip: idle,
		Deliver: func(tick int64, data []byte) { deliver(tick, graph.As[reading](data)) },
	})
}
