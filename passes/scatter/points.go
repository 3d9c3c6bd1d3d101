package scatter

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// pointsBlock is the block Points of scatter/points.frag.
type pointsBlock struct {
	Color  mgl32.Vec3
	Lit    uint32
	Origin mgl32.Vec3
	Lag    float32
}

func (e *effect) points(cloud *scene.PointCloud) {
	state := e.Swarm(cloud.Particles)
	block := new(pointsBlock)
	e.graph.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		var lag float64
		if clock.Tick > 0 {
			lag = (1 - clock.Blend) / e.World.Source.TickRate
		}
		*block = pointsBlock{
			Color: glsl.Vec3(cloud.Color), Lit: glsl.Bool(cloud.Lit), Origin: glsl.Vec3(state.Origin().Sub(e.Camera.Origin)),
			Lag: float32(lag),
		}
		return nil
	})
	e.uses = append(e.uses, graph.Uniform("effect", block), state.Places.Read("places"), state.Motions.Read("motions"))
	e.overState("scatter/points.frag", state.Places)
}
