package water

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// heightMapper is how one kind of sea fills a height map.
type heightMapper struct {
	// pass writes the map's heights. It has no name, phase or Record.
	pass graph.Pass
	// place brings the pass's inputs up to date, and returns a range of metres about the level that holds the waves.
	place func() (waveRange float64)
}

// addHeightMaps measures the surface for water_height textures. It must follow the passes that step the sea.
func (s *Sea) addHeightMaps(g *graph.Graph, maps []frame.HeightMap) {
	mapperOf := s.tileMapper
	if s.ocean != nil {
		mapperOf = s.oceanMapper
	}
	for _, m := range maps {
		mapper := mapperOf(m)
		if m.IsReadInTicks {
			// Frames leave such a map alone, even if it has moved, so that no tick depends on when they come.
			mapper.add(g, m, graph.Once)
			mapper.add(g, m, graph.EachTick)
		} else {
			mapper.add(g, m, graph.EachFrame)
		}
	}
}

// add adds the pass to one phase. It is skipped while neither the tick nor the map's settings have changed.
func (mapper heightMapper) add(g *graph.Graph, m frame.HeightMap, when graph.Phase) {
	const stepsPerTexel = 128 // an ocean's, for the graph's budget of work
	type moment struct {
		tick     int64
		settings scene.WaterHeight // never zero, once checked
	}
	var measured, now moment
	var waveRange float64
	g.Prepare(when, func(clock graph.Clock) error {
		now = moment{clock.Tick, *m.Settings}
		if now == measured {
			return nil
		}
		waveRange = mapper.place()
		// A frame draws the texture after this pass, and must know the range by then. A tick draws it before.
		if when != graph.EachTick {
			m.Measured(waveRange)
		}
		return nil
	})
	width, height := m.Heights.Size()
	pass := mapper.pass
	pass.Name, pass.When = "water/height map", when
	pass.Cost = func() float64 { return stepsPerTexel }
	pass.Skip = func() bool { return now == measured }
	pass.Record = func(c *graph.Context) {
		c.Dispatch(width, height, 1)
		measured = now
		m.Measured(waveRange)
	}
	g.Add(pass)
}

// tileMapper feeds water/tile_height_map.comp.
func (s *Sea) tileMapper(m frame.HeightMap) heightMapper {
	// At an agitation of 1 the waves' standard deviation is about a third of a texel. The rest is for wakes and drops.
	const rangeInTexels = 8
	width, height := m.Heights.Size()
	lines := make([]mgl32.Vec2, width+height)
	return heightMapper{
		pass: graph.Pass{
			Program: compute("tile_height_map.comp"),
			Uses:    s.probeUses(graph.Elements("Lines", &lines), m.Heights.Write("heights")),
		},
		place: func() float64 {
			eachLine(m, func(line, axis int, point mgl64.Vec2) {
				inTile, inLocal := s.gridCoordinates(point)
				lines[line] = mgl32.Vec2{inTile[axis], inLocal[axis]}
			})
			return rangeInTexels * s.stepping.texel * max(s.scene.Water.Agitation, 1)
		},
	}
}

// oceanMapper feeds ocean/height_map.comp.
func (s *Sea) oceanMapper(m frame.HeightMap) heightMapper {
	const (
		rangeInHeights = 2.5 // significant ones, so five standard deviations either way
		leastRange     = 1   // metres, for the wakes on a calm sea
	)
	width, height := m.Heights.Size()
	lines := make([]ocean.Place, width+height)
	sea := s.ocean
	return heightMapper{
		pass: graph.Pass{
			Program: ocean.Compute("height_map.comp"),
			Uses:    sea.ProbeUses(graph.Elements("Lines", &lines), m.Heights.Write("heights")),
		},
		place: func() float64 {
			eachLine(m, func(line, _ int, point mgl64.Vec2) { lines[line] = ocean.PlaceOf(point) })
			return max(rangeInHeights*sea.Weather.Height(), leastRange)
		},
	}
}

// eachLine visits a map's columns and then its rows, with the axis that they are spaced along and a point on each.
func eachLine(m frame.HeightMap, visit func(line, axis int, point mgl64.Vec2)) {
	width, height := m.Heights.Size()
	for axis, count := range [...]int{width, height} {
		for i := range count {
			point := m.Settings.Position
			point[axis] += m.Settings.Extent * ((float64(i)+0.5)/float64(count) - 0.5)
			visit(axis*width+i, axis, point)
		}
	}
}
