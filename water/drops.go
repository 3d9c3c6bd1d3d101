package water

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

// drop is the struct Drop of water/drops.glsl.
type drop struct {
	Centre mgl32.Vec2 // in texels of its grid
	Radius float32    // in texels
	Height float32    // in metres
}

type drops struct {
	waiting      []scene.Drop // from Sea.Drop, for the next tick
	tiled, local []drop       // of this tick, for each grid
}

// Drop disturbs the water at the next tick, whatever the drop's Tick. With a tile, one that is not Tiled has no
// effect outside the local field.
func (s *Sea) Drop(d scene.Drop) error {
	d.Tick = 0
	if err := d.Check(); err != nil {
		return fmt.Errorf("drop: %w", err)
	}
	if len(s.drops.waiting) >= scene.MaxDrops {
		return fmt.Errorf("drop: %d are waiting already, which is the limit; run a tick first", scene.MaxDrops)
	}
	s.drops.waiting = append(s.drops.waiting, d)
	return nil
}

// gatherDrops lists each tick's drops: those that the scene has for it, then those from Sea.Drop.
func (s *Sea) gatherDrops(g *graph.Graph) {
	d := &s.drops
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		d.tiled, d.local = d.tiled[:0], d.local[:0]
		for _, planned := range s.scene.Water.Drops {
			if int64(planned.Tick) != clock.Tick {
				continue
			}
			if err := planned.Check(); err != nil {
				return fmt.Errorf("drop: %w", err)
			}
			s.queueDrop(planned)
		}
		for i := range d.waiting {
			s.queueDrop(&d.waiting[i])
		}
		d.waiting = d.waiting[:0]
		return nil
	})
}

// addDrops adds the passes that apply them to the tile's grids.
func (s *Sea) addDrops(g *graph.Graph) {
	d := &s.drops
	add := func(shader string, grid graph.Image, list *[]drop) {
		g.Add(graph.Pass{
			Name: "water/drops", When: graph.EachTick, Program: compute(shader),
			Uses: []graph.Use{grid.Read("before"), grid.Write("after"), graph.Elements("Drops", list)},
			Cost: func() float64 { return float64(len(*list)) }, // if they all overlap
			Skip: func() bool { return len(*list) == 0 },
		})
	}
	add("tile_drops.comp", s.tile, &d.tiled)
	add("local_drops.comp", s.local, &d.local)
}

// queueDrop converts a drop to texels, lists it for this tick, and wakes its grid.
func (s *Sea) queueDrop(d *scene.Drop) {
	const smallestRadius = 1e-6 // texels; the shader divides by it
	if s.ocean != nil {
		s.ocean.Drop(d)
		return
	}
	inTile, inLocal := s.gridCoordinates(d.Position)
	radius := float32(max(d.Radius/s.stepping.texel, smallestRadius))
	if d.Tiled {
		s.drops.tiled = append(s.drops.tiled, drop{inTile, radius, float32(d.Height)})
		s.tileAwake = true
	} else {
		s.drops.local = append(s.drops.local, drop{inLocal, radius, float32(d.Height)})
		s.localAwake = true
	}
}
