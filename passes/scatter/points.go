package scatter

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

type pointsBlock struct {
	Color  mgl32.Vec3
	Lit    uint32
	Origin mgl32.Vec3
	Lag    float32
}

func (e *effect) points(cloud *scene.PointCloud) {
	swarm, block := e.Swarm(cloud.Particles), new(pointsBlock)
	e.graph.Prepare(graph.EachFrame, func(clock graph.Clock) error {
		*block = pointsBlock{
			Color: draw.Vec3(cloud.Color), Lit: draw.Flag(cloud.Lit), Origin: draw.Vec3(swarm.Origin().Sub(e.Camera.Origin)),
			Lag: float32((1 - clock.Blend) * float64(min(clock.Tick, 1)) / e.World.Scene.TickRate),
		}
		return nil
	})
	e.uses = append(e.uses, graph.Uniform("effect", block), swarm.Places.Read("places"), swarm.Motions.Read("motions"))
	e.overState("scatter/points.frag", swarm.Places)
}
