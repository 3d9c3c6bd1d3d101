package water

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/water/internal/ocean"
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

// readings are those of one tick, in the order of its points. A tile fills the first list, and an ocean the second.
type readings struct {
	ofTile  []reading
	ofOcean []ocean.Reading
}

// heightProbe measures the surface at some points at the end of a tick, and reads the results back.
type heightProbe struct {
	// A tile has points, with xy in its own texels and zw in those of the local field. An ocean has places.
	points      []mgl32.Vec4
	places      []ocean.Point
	capacity    int
	heightsOnly bool // skips the slopes
	isOnDemand  bool // it measures between ticks, and is read back at once
}

func (p *heightProbe) count() int { return len(p.points) + len(p.places) }

func (p *heightProbe) reset() { p.points, p.places = p.points[:0], p.places[:0] }

// add lists a point, given as x and z in the world, for this tick.
func (p *heightProbe) add(s *Sea, point mgl64.Vec2) {
	if s.ocean != nil {
		p.places = append(p.places, ocean.Point{Place: ocean.PlaceOf(point)})
		return
	}
	inTile, inLocal := s.gridCoordinates(point)
	p.points = append(p.points, mgl32.Vec4{inTile[0], inTile[1], inLocal[0], inLocal[1]})
}

// addOceanGrid is addGrid for an ocean. The probes leave out some wake fields.
func (p *heightProbe) addOceanGrid(grid *physics.Probes, unfelt uint32) {
	place := ocean.PlaceOf(mgl64.Vec2{grid.X[0], grid.Z[0]})
	first := place.Offset
	for _, z := range grid.Z {
		for _, x := range grid.X {
			place.Offset = first.Add(mgl32.Vec2{float32(x - grid.X[0]), float32(z - grid.Z[0])})
			p.places = append(p.places, ocean.Point{Place: place, Unfelt: unfelt})
		}
	}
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

// declare adds the pass and its readback. Deliver gets the readings readbackDelay ticks later, or on demand.
func (p *heightProbe) declare(g *graph.Graph, s *Sea, name string, deliver func(tick int64, r readings)) {
	var push struct{ Count uint32 }
	isIdle := func() bool { return p.count() == 0 }
	pass := graph.Pass{
		Name: "water/" + name, When: graph.EachTick, Skip: isIdle,
		Record: func(c *graph.Context) {
			push.Count = uint32(p.count())
			c.Dispatch(p.count(), 1, 1)
		},
	}
	readback := graph.Readback{Name: pass.Name, When: graph.EachTick, Delay: readbackDelay, Skip: isIdle}
	if p.isOnDemand {
		pass.When, readback.When, readback.Delay = graph.OnDemand, graph.OnDemand, 0
	}
	if s.ocean != nil {
		results := graph.NewBuffer(g, "water."+name, graph.BufferDesc[ocean.Reading]{Life: graph.Persistent, Count: p.capacity})
		pass.Program = ocean.Compute("probe.comp")
		pass.Uses = s.ocean.ProbeCompUses(graph.Elements("Points", &p.places), results.Write("Readings"), graph.Push(&push))
		readback.Source = results
		readback.Deliver = func(tick int64, data []byte) { deliver(tick, readings{ofOcean: graph.As[ocean.Reading](data)}) }
	} else {
		results := graph.NewBuffer(g, "water."+name, graph.BufferDesc[mgl32.Vec4]{Life: graph.Persistent, Count: p.capacity})
		pass.Program = compute("height_probe.comp")
		pass.Uses = s.probeUses(graph.Elements("Points", &p.points), results.Write("Readings"), graph.Push(&push))
		readback.Source = results
		readback.Deliver = func(tick int64, data []byte) { deliver(tick, readings{ofTile: graph.As[reading](data)}) }
	}
	pass.Program.Constants[0] = glsl.Bool(p.heightsOnly)
	g.Add(pass)
	g.Readback(readback)
}
