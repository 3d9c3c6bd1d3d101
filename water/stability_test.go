package water

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

func TestSmallBodiesFloatAtTheirDraught(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, c := range map[string]struct {
		model          *scene.Model
		size           mgl64.Vec3
		mass, tickRate float64
	}{
		"matchstick":     {scene.Box(), mgl64.Vec3{0.045, 0.002, 0.002}, 0.00009, 60},
		"5 mm cube":      {scene.Box(), mgl64.Vec3{0.005, 0.005, 0.005}, 0.0000625, 60},
		"ping-pong ball": {scene.Sphere(), mgl64.Vec3{0.04, 0.04, 0.04}, 0.0027, 30},
		"football":       {scene.Sphere(), mgl64.Vec3{0.22, 0.22, 0.22}, 0.43, 10},
		"foam board":     {scene.Box(), mgl64.Vec3{1, 0.01, 1}, 0.2, 10},
	} {
		s := still(64)
		s.TickRate = c.tickRate
		o := addBox(s, c.size, c.mass)
		o.Model, o.Position[1], o.Rotation = c.model, 2, scene.Euler(45, 0, 45)
		newRig(t, s).tick(int(10 * c.tickRate))
		// A ball's cap of height h holds π h² (3 r - h) / 3.
		draught := c.size[1]/2 - o.Position[1]
		displaced := physics.WaterDensity * c.size[0] * c.size[2] * draught
		if c.model == scene.Sphere() {
			displaced = physics.WaterDensity * math.Pi * draught * draught * (1.5*c.size[1] - draught) / 3
		}
		near(t, name+": share of its mass that it displaces", displaced/c.mass, 1, 0.15)
		near(t, name+": metres from where it fell", xz(o.Position).Len(), 0, 0.2+3*c.size[0])
	}
}

func TestALeafStaysOnTheWaves(t *testing.T) {
	s := still(64)
	s.Water.Agitation = 1
	leaf := addBox(s, mgl64.Vec3{0.1, 0.1, 0.1}, 0.001)
	leaf.Model = scene.Plane()
	r := newRig(t, s).tick(240)
	// The leaf feels the water of two ticks ago, and so does a query.
	var query Query
	var highest, gap float64
	for range 120 {
		query.Points = []mgl64.Vec2{xz(leaf.Position)}
		gputest.Check(t, r.Ask(&query))
		r.tick(1)
		if query.Tick > 0 {
			highest = max(highest, math.Abs(query.Samples[0].Height))
			gap = max(gap, math.Abs(leaf.Position[1]-query.Samples[0].Height))
		}
	}
	near(t, "its greatest distance from the surface, as a share of the waves' height", gap/highest, 0, 0.15)
}
