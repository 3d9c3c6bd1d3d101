package particles

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// simulation is the host's part of the state of a system or a cloth.
type simulation struct {
	ticks int64
	// origin is the point of the world that positions on the device are relative to.
	origin mgl64.Vec3
	// frame is the transform of the emitter or the pins into the world, as the last tick left it.
	frame mgl64.Mat4
	// wait is the share of a burst's interval until the next, whose first particle takes nextSlot.
	wait     float64
	nextSlot int
	// hasSpawned says that some tick has had a rate, or respawned.
	hasSpawned bool
}

// transformOf returns an object's rigid transform at the start of this tick and now, or the identity for nil.
func (in *Inputs) transformOf(o *scene.Object) (before, now mgl64.Mat4) {
	if o == nil || in.Carriage == nil {
		return mgl64.Ident4(), mgl64.Ident4()
	}
	return in.Carriage(o)
}

// follow sets the frame to a local transform on a parent, which may be nil, and returns what it was at the start of
// the tick, after any teleport. To keep float32 precise, the origin floats: it jumps along a grid whose cells are some metres wide, to
// stay within two cells of the frame. Shift is this tick's jump.
func (r *simulation) follow(in *Inputs, parent *scene.Object, local mgl64.Mat4, cell float64) (before mgl64.Mat4, shift mgl64.Vec3) {
	parentBefore, parentNow := in.transformOf(parent)
	before = r.frame
	if r.ticks == 0 || in.hasJumped != nil && in.hasJumped(parent) {
		before = parentBefore.Mul4(local)
	}
	r.frame = parentNow.Mul4(local)
	position := r.frame.Col(3).Vec3()
	if r.ticks > 0 && position.Sub(r.origin).Len() <= 2*cell {
		return before, shift
	}
	last := r.origin
	for axis := range position {
		r.origin[axis] = math.Round(position[axis]/cell) * cell
	}
	if r.ticks > 0 {
		shift = r.origin.Sub(last)
	}
	return before, shift
}

// addStart makes the initial state in the first tick. Frames before that do so too, only to show it, so
// the simulation does not depend on whether there were any.
func (r *simulation) addStart(g *graph.Graph, start graph.Pass) {
	add := func(when graph.Phase, ticks int64, time float32) {
		pass := start
		pass.When = when
		pass.Skip = func() bool { return r.ticks != ticks }
		pass.Uses = append(slices.Clip(start.Uses), graph.Push(&struct{ Time float32 }{time}))
		g.Add(pass)
	}
	add(graph.EachTick, 1, 0)  // the first tick has already been counted, and starts at time 0
	add(graph.EachFrame, 0, 1) // a frame shows the emitter where it is now, at time 1
}

// addDump adds a pass whose shader lists an image of the state, with its positions in the world.
func (r *simulation) addDump(g *graph.Graph, when graph.Phase, shader string, width, height int, uses ...graph.Use) {
	var frame struct{ Origin mgl32.Vec3 }
	g.Add(graph.Pass{
		Name: "particles/dump", When: when, Program: compute(shader), Uses: append(uses, graph.Push(&frame)),
		Record: func(c *graph.Context) {
			frame.Origin = glsl.Vec3(r.origin)
			c.Dispatch(width, height, 1)
		},
	})
}
