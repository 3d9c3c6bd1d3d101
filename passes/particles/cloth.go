package particles

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Cloth is one cloth or rope of the renderer's. It outlives graphs, and its zero value is ready.
//
// It is internal to tarn, and may change.
type Cloth struct {
	settings *scene.Cloth
	in       Inputs
	cut      cut
	driven   *draw.Driven
	material *scene.Material
	key      string
	// collides and loose are the settings that the present graph was made for.
	collides, loose bool

	places, motions graph.Image
	run             run
	weave           weave
	// corner is where the first point is: exactly if it is pinned, else two ticks ago.
	corner mgl64.Vec3
}

// cut is a cloth's shape at rest. Another starts it afresh.
type cut struct {
	columns, rows int
	width, height float64
}

func cutOf(l *scene.Cloth) cut { return cut{l.Grid[0], l.Grid[1], l.Width, l.Height} }

func (c cut) isRope() bool { return c.columns == 1 || c.rows == 1 }

func (c cut) spacing() mgl64.Vec2 {
	return mgl64.Vec2{c.width / float64(max(c.columns-1, 1)), c.height / float64(max(c.rows-1, 1))}
}

// steps is how many a tick needs, for the springs to carry a line of points with little stretch.
func (c cut) steps(tickRate float64) int {
	load := max(float64(c.columns-1)/c.spacing()[0], float64(c.rows-1)/c.spacing()[1])
	return min(max(int(math.Ceil(math.Sqrt(load*draw.Gravity/0.012)/tickRate)), 8), 48)
}

// weave is the block of particles/weave.glsl.
type weave struct {
	FrameBefore, FrameAfter [3]mgl32.Vec4

	Gravity    mgl32.Vec3
	Seconds    float32
	Wind       mgl32.Vec3
	Turbulence float32
	Shift      mgl32.Vec3
	Sail       float32
	Phases     mgl32.Vec3
	Drag       float32
	Spacing    mgl32.Vec2

	Stiffness, Friction, Thickness float32
}

// Stale reports whether the settings now need another graph.
func (l *Cloth) Stale() bool {
	return l.cut != cutOf(l.settings) || l.collides != l.settings.Collide || l.loose != (l.settings.Pin == scene.PinNone)
}

// Declare adds the cloth to a graph, after Adopt and the world's own Declare. Its dump has the name of
// the object that Adopt gave.
func (l *Cloth) Declare(g *graph.Graph, world *draw.World, in Inputs) {
	name := l.driven.Object.Name
	l.in, l.collides, l.loose = in, l.settings.Collide, l.settings.Pin == scene.PinNone
	desc := graph.ImageDesc{Life: graph.PingPong, Format: vk.RGBA32F, Width: l.cut.columns, Height: l.cut.rows, Key: l.key}
	l.places, l.motions = graph.NewImage(g, name+".places", desc), graph.NewImage(g, name+".motions", desc)
	desc.Life, desc.Data = graph.Persistent, make([]byte, l.cut.columns*l.cut.rows*vk.RGBA32F.TexelSize())
	former := graph.NewImage(g, name+".former places", desc)
	g.Keep(l.places)
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		l.describe()
		l.blow()
		l.run.ticks++
		return nil
	})
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		if l.run.ticks == 0 {
			l.describe()
		}
		return nil
	})
	next := []graph.Use{l.places.Write("nextPlaces"), l.motions.Write("nextMotions"), graph.Uniform("weave", &l.weave)}
	l.run.addStart(g, graph.Pass{Name: "particles/cloth start", Program: compute("cloth_start.comp"), Uses: next})
	g.Add(graph.Pass{
		Name: "particles/cloth", When: graph.EachTick, Uses: []graph.Use{l.places.CopyFrom(), former.CopyTo()},
		Record: func(c *graph.Context) { c.Copy(former, l.places) },
	})
	l.addSteps(g, next)
	if l.loose {
		l.addTracking(g, name)
	}
	l.addMesh(g, world, former)
	rows := graph.NewBuffer(g, name, graph.BufferDesc[[3]float32]{Count: l.cut.columns * l.cut.rows})
	l.run.addDump(g, graph.EachFrame, "cloth_dump.comp", l.cut.columns, l.cut.rows, l.places.Read("places"), rows.Write("Rows"))
}

func (l *Cloth) addSteps(g *graph.Graph, next []graph.Use) {
	collides, program, steps := l.collides && l.in.Colliders != nil, compute("cloth_step.comp"), l.cut.steps(l.in.TickRate)
	program.Constants[1], program.Constants[7] = draw.Flag(collides), draw.Flag(collides && l.in.Deforms)
	uses := slices.Concat(next, colliderUses(g, collides, l.in.Colliders, &l.run.origin))
	pinned := func() vk.Program {
		program.Constants[0] = uint32(l.settings.Pin)
		return program
	}
	for step := range steps {
		part := &struct{ Times mgl32.Vec2 }{mgl32.Vec2{float32(step) / float32(steps), float32(step+1) / float32(steps)}}
		g.Add(graph.Pass{
			Name: "particles/cloth", When: graph.EachTick, Programs: draw.One(pinned),
			Uses: append(slices.Clip(uses), l.places.Read("places"), l.motions.Read("motions"), graph.Push(part)),
			Record: func(c *graph.Context) {
				c.Use(pinned())
				c.Dispatch(l.cut.columns, l.cut.rows, 1)
			},
		})
	}
}

// addTracking finds a cloth that nothing holds, so that it is not culled from view wherever it blows.
func (l *Cloth) addTracking(g *graph.Graph, name string) {
	corner := graph.NewBuffer(g, name+".corner", graph.BufferDesc[[3]float32]{Life: graph.Persistent, Count: 1})
	l.run.addDump(g, graph.EachTick, "cloth_dump.comp", 1, 1, l.places.Read("places"), corner.Write("Rows"))
	g.Readback(graph.Readback{
		Name: "particles/cloth corner", When: graph.EachTick, Source: corner, Delay: 2,
		Deliver: func(_ int64, data []byte) { l.corner = widen(graph.As[mgl32.Vec3](data)[0]) },
	})
}

// describe fills the uniforms from the settings.
func (l *Cloth) describe() {
	const halfAirDensity = 0.6
	p, w := l.settings, &l.weave
	place := mgl64.Translate3D(p.Position.Elem()).Mul4(p.Rotation.Normalize().Mat4())
	before, shift := l.run.follow(&l.in, p.Follow, place, 2)
	w.FrameBefore, w.FrameAfter, w.Shift = draw.Rows(before, l.run.origin), draw.Rows(l.run.frame, l.run.origin), draw.Vec3(shift)
	w.Gravity, w.Wind, w.Seconds = draw.Vec3(p.Gravity), draw.Vec3(p.Wind), float32(1/l.in.TickRate)
	w.Turbulence, w.Drag, w.Sail = float32(p.Turbulence), float32(p.Drag), float32(halfAirDensity/max(p.Density, 1e-6))
	w.Stiffness, w.Friction, w.Thickness = float32(p.Stiffness), float32(p.Friction), float32(p.Thickness)
	w.Spacing = mgl32.Vec2{float32(l.cut.spacing()[0]), float32(l.cut.spacing()[1])}
	if !l.loose || l.run.ticks == 0 {
		l.corner = l.run.frame.Col(3).Vec3()
	}
	l.dress()
}

// blow moves the gusts on with the wind.
func (l *Cloth) blow() {
	p, w := l.settings, &l.weave
	for axis, radiansPerMetre := range [...]float64{0.37, 0.83, 1.9} {
		w.Phases[axis] = float32(math.Mod(float64(w.Phases[axis])+radiansPerMetre*p.Wind.Len()/l.in.TickRate, 2*math.Pi))
	}
}
