package texanim

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// jet is the struct Jet of advect.glsl, in texels and ticks.
type jet struct {
	Color              [4]float32
	Position, Velocity [2]float32
	Radius             float32
	_                  [3]float32
}

// fluidStep is the push constants of advect.glsl.
type fluidStep struct {
	JetCount                    int32
	VelocityKept, DyeKept, Pull float32
}

// fluid declares an incompressible fluid, after Stam's "Stable Fluids" (1999). A tick advects the velocity, solves for
// the pressure, projects the velocity, and advects the dye. The grid is staggered: a texel holds the velocities across
// its left and top faces.
func (n *node) fluid(f *scene.Fluid) error {
	if err := n.sized(&f.Size); err != nil {
		return err
	}
	rebuildOn(n, &f.Cycles)
	var jets []jet
	push := stepPush(n, func(tick int64) fluidStep {
		const pullPerSecond = 40 // the rate at which a jet imposes its velocity and colour
		jets = jets[:0]
		for i, j := range f.Jets {
			jets = append(jets, n.jetAt(j, i, tick))
		}
		kept := func(rate float64) float32 { return float32(math.Exp(-rate / n.TickRate)) }
		return fluidStep{int32(len(jets)), kept(f.Drag), kept(f.Fade), 1 - kept(pullPerSecond)}
	})
	nearest := clamped.Nearest()
	forces := graph.Elements("Jets", &jets)
	velocity := n.newState(".state", vk.RG32F, f.Size, start{})
	dye := n.newState(".dye", vk.RGBA16F, f.Size, start{})
	advected := n.newImage(".advected", graph.Transient, vk.RG32F, f.Size, nil)
	open := n.newImage(".open", graph.Transient, vk.R8, f.Size, nil)
	walls := open.Sample("open", nearest)

	n.step(pass("fluid obstacles", fragment("fluid_open"), n.input(1, "obstacles", clamped), open.DrawTo()))
	n.step(pass("fluid advect", fragment("fluid_advect"), velocity.Sample("velocity", nearest), walls, advected.DrawTo(), forces, push))
	pressure, err := n.solvePressure(advected, walls, f.Cycles)
	if err != nil {
		return err
	}
	n.step(pass("fluid project", fragment("fluid_project"),
		advected.Sample("velocity", nearest), pressure.Sample("pressure", nearest), walls, velocity.DrawTo()))
	n.step(pass("fluid dye", fragment("fluid_dye"),
		velocity.Sample("velocity", nearest), dye.Sample("dye", nearest), n.input(0, "poured", clamped), walls, dye.DrawTo(), forces, push))

	n.newOutput(n.name, vk.SRGBA8, f.Size)
	n.drawCopy("fluid colors", dye)
	return nil
}

// jetAt gives a jet as it is at a tick. Each sways at its own pace, so that they never fall into step.
func (n *node) jetAt(j *scene.Jet, index int, tick int64) jet {
	size := n.size()
	width, height := float64(size.Width), float64(size.Height)
	radiansPerSecond := 0.9 + 0.37*float64(index%5)
	swing := math.Sin(n.seconds(tick) * radiansPerSecond)
	velocity := mgl64.Rotate2D(mgl64.DegToRad(j.Sway) * swing).Mul2x1(j.Velocity).Mul(height / n.TickRate)
	return jet{
		Color: opaque(j.Color), Radius: float32(j.Radius * height),
		Position: [2]float32{float32(j.Position[0] * width), float32(j.Position[1] * height)},
		Velocity: [2]float32{float32(velocity[0]), float32(velocity[1])},
	}
}

// drawCopy draws the image as a copy of a state.
func (n *node) drawCopy(name string, state graph.Image) {
	n.draw(pass(name, fragment("copy"), state.Sample("source", clamped.Nearest()), n.top().DrawTo()))
}
