package water

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

type drop struct {
	Place          mgl32.Vec2
	Radius, Height float32
}

type drops struct {
	waiting      []scene.Drop
	tiled, local []drop
}

// Drop disturbs the water at the next tick, whatever the drop's Tick. One that is not Tiled has no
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

func (s *Sea) addDrops(g *graph.Graph) {
	d := &s.drops
	g.Prepare(graph.EachTick, func(clock graph.Clock) error {
		d.tiled, d.local = d.tiled[:0], d.local[:0]
		for _, planned := range s.scene.Water.Drops {
			if int64(planned.Tick) == clock.Tick {
				if err := planned.Check(); err != nil {
					return fmt.Errorf("drop: %w", err)
				}
				s.place(planned)
			}
		}
		for i := range d.waiting {
			s.place(&d.waiting[i])
		}
		d.waiting = d.waiting[:0]
		return nil
	})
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

func (s *Sea) place(d *scene.Drop) {
	inTile, inLocal := s.placeOf(d.Position)
	radius := float32(max(d.Radius/s.tuning.texel, 1e-6))
	if d.Tiled {
		s.drops.tiled, s.tileAwake = append(s.drops.tiled, drop{inTile, radius, float32(d.Height)}), true
	} else {
		s.drops.local, s.localAwake = append(s.drops.local, drop{inLocal, radius, float32(d.Height)}), true
	}
}
