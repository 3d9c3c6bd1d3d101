package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/vk"
)

// body describes the water for volumetric light. The graph culls the map of the waves' curvature unless that reads it.
func (f *surface) body() *frame.WaterBody {
	const texels, side = 256, 48.0 // metres
	body := &frame.WaterBody{OpaqueDepth: f.behindDepth, CausticsSide: side}
	body.Caustics = graph.NewImage(f.graph, "water.shafts", graph.ImageDesc{Format: vk.R16F, Width: texels, Height: texels})
	var square struct {
		Corner mgl32.Vec2
		Side   float32
	}
	f.graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		// The map lies mostly ahead of the eye, and moves by whole texels so that it does not shimmer.
		view := f.lit.View
		middle := xz(view.Eye.Add(view.Forward().Mul(side / 4)))
		for axis, origin := range xz(view.Origin) {
			corner := math.Round(middle[axis]*texels/side)*side/texels - side/2
			body.CausticsCorner[axis] = float32(corner - origin)
		}
		square.Corner, square.Side = body.CausticsCorner, side
		return nil
	})
	fragment := f.shader("curvature.frag")
	program := func() vk.Program {
		p := vk.Program{Fragment: fragment}
		p.Constants[featuresConstant] = f.features()
		p.Constants[wavesConstant] = f.waves.constant()
		return p
	}
	f.graph.Add(graph.Pass{
		Name: "lit/water/shafts", Programs: programs.One(program),
		Uses: append([]graph.Use{body.Caustics.ClearTo(nil), f.lit.View.Use(), graph.Push(&square)}, f.shared...),
		Record: func(c *graph.Context) {
			c.Use(program())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
	return body
}
