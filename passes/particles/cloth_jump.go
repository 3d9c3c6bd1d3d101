package particles

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// clothJump carries a cloth rigidly along when its pins are teleported. The next tick changes the state, and frames
// until then only draw it in its new place, so the simulation does not depend on whether there were any.
type clothJump struct {
	// motion takes the world from before the jump to after it. It is valid while isPending.
	motion    mgl64.Mat4
	isPending bool
	// isInTick says that the present tick applies one.
	isInTick bool
	// pinVelocity is that of the cloth's frame in the last tick, in metres a second.
	pinVelocity mgl64.Vec3
	push        struct { // the push constants of particles/cloth_jump.comp
		Turn [3]mgl32.Vec4
		Gain mgl32.Vec3
	}
}

// noticeJump looks for a teleport since the last tick.
func (l *Cloth) noticeJump() {
	p, world := l.settings, l.world
	isEndJumping := p.Pin == scene.PinEnds && world.IsJumping(p.EndFollow)
	if p.Pin == scene.PinNone && l.sim.ticks > 0 || !world.IsJumping(p.Follow) && !isEndJumping {
		return
	}
	frame := l.sim.frame
	if world.IsJumping(p.Follow) {
		parent, _ := world.RigidTransforms(p.Follow)
		frame = parent.Mul4(l.localFrame())
	}
	l.jump.motion = frame.Mul4(l.sim.frame.Inv())
	if p.Pin == scene.PinEnds && !l.endFits(l.jump.motion) {
		l.sim.ticks = 0 // which strings it anew
	}
	l.jump.isPending = l.sim.ticks > 0
	l.corner = frame.Col(3).Vec3()
	l.updateBounds()
	world.Teleport(l.driven.Object)
}

// shown returns the origin and the rotation with which a frame draws the state.
func (j *clothJump) shown(origin mgl64.Vec3) (mgl64.Vec3, mgl64.Mat3) {
	if !j.isPending {
		return origin, mgl64.Ident3()
	}
	return mgl64.TransformCoordinate(origin, j.motion), j.motion.Mat3()
}

// prepareTick moves the pins, and the origin with any jump. What is left for the device is to turn the state about it.
func (l *Cloth) prepareTick(graph.Clock) error {
	j := &l.jump
	origin, turn := j.shown(l.sim.origin)
	l.sim.origin = origin
	j.isInTick, j.isPending = j.isPending, false
	lastVelocity := j.pinVelocity
	l.updateUniforms()
	// The points keep their velocities relative to the pins, which may now move quite otherwise.
	j.push.Turn = glsl.Rows(turn.Mat4(), mgl64.Vec3{})
	j.push.Gain = glsl.Vec3(j.pinVelocity.Sub(turn.Mul3x1(lastVelocity)))
	l.advanceGusts()
	l.sim.ticks++
	return nil
}

// addJump adds the pass that applies a jump at the start of a tick.
func (l *Cloth) addJump(g *graph.Graph) {
	g.Add(graph.Pass{
		Name: "particles/cloth jump", When: graph.EachTick, Program: compute("cloth_jump.comp"),
		Skip: func() bool { return !l.jump.isInTick },
		Uses: []graph.Use{
			l.places.Read("places"), l.motions.Read("motions"), l.places.Write("nextPlaces"), l.motions.Write("nextMotions"),
			graph.Push(&l.jump.push),
		},
	})
}
