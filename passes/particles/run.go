package particles

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

// run is the host's part of a simulation's state.
type run struct {
	ticks  int64
	origin mgl64.Vec3
	// frame is that of the emitter or the pins, as the last tick left it.
	frame mgl64.Mat4
	// wait is the share of a burst's interval until the next, whose first particle takes nextSlot.
	wait     float64
	nextSlot int
	// hadBirths says that some tick has had a rate, or respawned.
	hadBirths bool
}

func (in *Inputs) carriage(o *scene.Object) (before, now mgl64.Mat4) {
	if o == nil || in.Carriage == nil {
		return mgl64.Ident4(), mgl64.Ident4()
	}
	return in.Carriage(o)
}

// follow moves the frame to a place on an object, and returns where it was. The origin jumps along a
// grid to stay within two cells of it, which keeps float32 precise; shift is that jump.
func (r *run) follow(in *Inputs, o *scene.Object, place mgl64.Mat4, cell float64) (before mgl64.Mat4, shift mgl64.Vec3) {
	carriageBefore, carriage := in.carriage(o)
	if before = r.frame; r.ticks == 0 {
		before = carriageBefore.Mul4(place)
	}
	r.frame = carriage.Mul4(place)
	at := r.frame.Col(3).Vec3()
	if r.ticks > 0 && at.Sub(r.origin).Len() <= 2*cell {
		return before, shift
	}
	last := r.origin
	for axis := range at {
		r.origin[axis] = math.Round(at[axis]/cell) * cell
	}
	if r.ticks > 0 {
		shift = r.origin.Sub(last)
	}
	return before, shift
}

// addStart makes the initial state in the first tick. Frames before that do so too, only to show it, so
// the simulation does not depend on whether there were any.
func (r *run) addStart(g *graph.Graph, start graph.Pass) {
	add := func(when graph.Phase, ticks int64, time float32) {
		pass := start
		pass.When = when
		pass.Skip = func() bool { return r.ticks != ticks }
		pass.Uses = append(slices.Clip(start.Uses), graph.Push(&struct{ Time float32 }{time}))
		g.Add(pass)
	}
	add(graph.EachTick, 1, 0)
	add(graph.EachFrame, 0, 1)
}

// addDump runs a shader that turns positions into the world's, over an image of the state.
func (r *run) addDump(g *graph.Graph, when graph.Phase, shader string, width, height int, uses ...graph.Use) {
	var frame struct{ Origin mgl32.Vec3 }
	g.Add(graph.Pass{
		Name: "particles/dump", When: when, Program: compute(shader), Uses: append(uses, graph.Push(&frame)),
		Record: func(c *graph.Context) {
			frame.Origin = draw.Vec3(r.origin)
			c.Dispatch(width, height, 1)
		},
	})
}
