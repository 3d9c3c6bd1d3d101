package water

import (
	"errors"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/vk"
)

const (
	// rimLoss is what the rim's fade comes to at the edge, over the time that a wave takes to cross it.
	rimLoss     = 5
	foamSeconds = 3
	// foamDiffusion is in square metres a second.
	foamDiffusion = 0.04
)

type localStep struct{ RimWidth, RimFade, RimMatch, Travel, FoamKept, FoamSpread float32 }

func newLocalStep(t tuning, size int) localStep {
	width := float64(min(max(size/8, 16), 32, size/4))
	fade, match := rimLoss*t.travel/width, 0.0
	if width >= 8 && t.travel > 0 {
		// Fading both height and velocity by σ(x) reflects long waves. An outgoing wave passes exactly if
		// the force gains c σ'(x) H. All of that would be on the edge of stability.
		match = 0.8 * t.travel * 2 * fade / width / t.Drive()
	}
	return localStep{
		RimWidth: float32(width), RimFade: float32(fade), RimMatch: float32(match), Travel: float32(t.travel),
		FoamKept:   float32(math.Exp(-1 / (foamSeconds * t.stepsPerSecond))),
		FoamSpread: float32(min(4*foamDiffusion/(t.texel*t.texel*t.stepsPerSecond), 0.5)),
	}
}

func (s *Sea) wantedOrigin() mgl64.Vec2 {
	local, camera := &s.scene.Water.Local, &s.scene.Camera
	centre := local.Position
	switch {
	case local.Follow != nil:
		centre = ground(local.Follow.Position)
	case local.FollowCamera && camera.Follow != nil:
		centre = ground(camera.Position.Add(camera.Follow.Position))
	case local.FollowCamera:
		centre = ground(camera.Position)
	}
	half := float64(s.shape.localSize) / 2
	return mgl64.Vec2{math.Floor(centre[0]/s.tuning.texel - half + 0.5), math.Floor(centre[1]/s.tuning.texel - half + 0.5)}
}

// addScroll takes up the scene's settings at the start of each tick, and moves the local field.
func (s *Sea) addScroll(g *graph.Graph) {
	var scroll struct{ Shift [2]int32 }
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		if s.scene.Water == nil {
			return ErrNoWater
		}
		tuning, err := tune(s.scene.Water, s.scene.TickRate)
		if err != nil {
			return err
		}
		if tuning.substeps != s.tuning.substeps || shapeOf(s.scene.Water) != s.shape {
			return errors.New("the water's size or steps have changed; declare the sea in a new graph")
		}
		origin, size := s.wantedOrigin(), float64(s.shape.localSize)
		if !finite(origin[:]...) {
			return errors.New("the local water's position is not finite")
		}
		for axis, shift := range origin.Sub(s.origin) {
			scroll.Shift[axis] = int32(mgl64.Clamp(shift, -size, size))
		}
		s.tuning, s.origin = tuning, origin
		s.describeField()
		return nil
	})
	g.Add(graph.Pass{
		Name: "water/scroll", When: graph.EachTick, Program: compute("scroll.comp"),
		Uses: []graph.Use{s.fieldUse(), s.local.Read("before"), s.local.Write("after"), graph.Push(&scroll)},
		Skip: func() bool { return !s.localAwake || scroll.Shift == [2]int32{} },
	})
}

// addSteps steps the two grids in turn, as barriers need the tile of the same moment. They may be nil.
func (s *Sea) addSteps(g *graph.Graph, barriers *barriers) {
	if barriers == nil {
		barriers = noBarriers(g)
	}
	var step localStep
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		step = newLocalStep(s.tuning, s.shape.localSize)
		s.tileAwake = s.tileAwake || s.scene.Water.Agitation > 0 || s.scene.Water.Rain > 0
		s.localAwake = s.localAwake || barriers.present
		return nil
	})
	open, walled, size := compute("local.comp"), compute("local.comp"), s.shape.localSize
	walled.Constants[0] = 1
	for substep := range s.tuning.substeps {
		s.addTileStep(g, substep)
		g.Add(graph.Pass{
			Name: "water/local", When: graph.EachTick, Program: open, Programs: draw.These(walled),
			Uses: []graph.Use{
				s.fieldUse(), s.local.Read("before"), s.local.Write("after"), s.tile.Read("tile"),
				barriers.image.Read("barriers"), graph.Push(&step),
			},
			Skip: func() bool { return !s.localAwake },
			Record: func(c *graph.Context) {
				if barriers.present {
					c.Use(walled)
				}
				c.Dispatch(size, size, 1)
			},
		})
	}
	s.addQueries(g)
	totals := graph.NewImage(g, "water.local", graph.ImageDesc{Format: vk.RG32F, Width: s.shape.localSize, Height: s.shape.localSize})
	g.Add(graph.Pass{Name: "water/totals", Program: compute("totals.comp"), Uses: s.probeUses(totals.Write("totals"))})
}
