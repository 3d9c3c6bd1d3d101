package particles

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Cloth is the simulation of one cloth or rope: a grid of points joined by springs, whose mesh the device rewrites in
// each frame. A renderer keeps one for each [scene.Cloth]. It outlives graphs, and its zero value is ready.
type Cloth struct {
	settings *scene.Cloth
	in       Inputs
	grid     clothGrid
	world    *gpuscene.Scene
	driven   *gpuscene.Driven
	material *scene.Material
	key      string
	// collides, unpinned and strung are the settings that the present graph was made for.
	collides, unpinned, strung bool

	// places holds each point's position, relative to the simulation's origin, and motions its velocity.
	places, motions graph.Image
	sim             simulation
	uniforms        clothUniforms
	// corner is where the first point is in the world: exactly if it is pinned, else two ticks ago.
	corner mgl64.Vec3
	jump   clothJump
	rope   rope
}

// clothGrid is a cloth's shape at rest. Changing it restarts the simulation.
type clothGrid struct {
	columns, rows int
	width, height float64 // metres
}

func gridOf(l *scene.Cloth) clothGrid { return clothGrid{l.Grid[0], l.Grid[1], l.Width, l.Height} }

func (c clothGrid) isRope() bool { return c.columns == 1 || c.rows == 1 }

// spacing is the metres between neighbouring points, across and down.
func (c clothGrid) spacing() mgl64.Vec2 {
	return mgl64.Vec2{c.width / float64(max(c.columns-1, 1)), c.height / float64(max(c.rows-1, 1))}
}

// substeps is how many steps a tick needs. A spring's stiffness is a fixed share of its error in each step, so a
// line of n springs of length s, hanging under gravity, strains its first in proportion to n g dt² / s.
func (c clothGrid) substeps(tickRate float64) int {
	const (
		greatestLoad = 0.012 // of n g dt² / s: a strain of 3% at the structural stiffness of 0.4
		fewest, most = 8, 48
	)
	spacing := c.spacing()
	springsOverLength := max(float64(c.columns-1)/spacing[0], float64(c.rows-1)/spacing[1])
	stepsPerSecond := math.Sqrt(springsOverLength * physics.Gravity / greatestLoad)
	return min(max(int(math.Ceil(stepsPerSecond/tickRate)), fewest), most)
}

// clothUniforms is the block of particles/cloth_settings.glsl, which describes its members.
type clothUniforms struct {
	FrameBefore, FrameAfter [3]mgl32.Vec4

	Gravity      mgl32.Vec3
	Seconds      float32
	Wind         mgl32.Vec3
	Turbulence   float32
	OriginShift  mgl32.Vec3
	PressureDrag float32
	GustPhases   mgl32.Vec3
	Drag         float32
	Spacing      mgl32.Vec2

	Stiffness, Friction, Thickness float32

	_           [3]float32
	EndBefore   mgl32.Vec3
	TetherScale float32
	EndAfter    mgl32.Vec3
}

// Stale reports whether the cloth must be declared in a new graph: it has no settings yet, or they have changed its
// grid, its size, whether it collides, or whether it has no pins or one at each end.
func (l *Cloth) Stale() bool {
	s := l.settings
	return s == nil || l.grid != gridOf(s) || l.collides != s.Collide || l.unpinned != (s.Pin == scene.PinNone) ||
		l.strung != (s.Pin == scene.PinEnds)
}

// Declare adds the cloth to a graph, after Adopt and the world's own Declare. Its dump has the name of
// the object that Adopt gave.
func (l *Cloth) Declare(g *graph.Graph, world *gpuscene.Scene, in Inputs) {
	name := l.driven.Object.Name
	l.in = in
	l.collides = l.settings.Collide
	l.unpinned = l.settings.Pin == scene.PinNone
	l.strung = l.settings.Pin == scene.PinEnds
	points := l.grid.columns * l.grid.rows
	desc := graph.ImageDesc{Life: graph.PingPong, Format: vk.RGBA32F, Width: l.grid.columns, Height: l.grid.rows, Key: l.key}
	l.places = graph.NewImage(g, name+".places", desc)
	l.motions = graph.NewImage(g, name+".motions", desc)
	desc.Life = graph.Persistent
	desc.Data = make([]byte, points*vk.RGBA32F.TexelSize())
	previous := graph.NewImage(g, name+".former places", desc) // at the start of the last tick, for frames to interpolate
	g.Keep(l.places)
	g.Prepare(graph.EachTick, l.prepareTick)
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		if l.sim.ticks == 0 {
			l.updateUniforms()
		}
		return nil
	})
	next := []graph.Use{l.places.Write("nextPlaces"), l.motions.Write("nextMotions"), graph.Uniform("cloth", &l.uniforms)}
	start := graph.Pass{Name: "particles/cloth start", Program: compute("cloth_start.comp"), Uses: next}
	if l.strung {
		start.Program = compute("rope_start.comp")
		start.Uses = []graph.Use{l.places.Write("nextPlaces"), l.motions.Write("nextMotions"), graph.Elements("Curve", &l.rope.curve)}
	}
	l.sim.addStart(g, start)
	l.addJump(g)
	g.Add(graph.Pass{
		Name: "particles/cloth", When: graph.EachTick, Uses: []graph.Use{l.places.CopyFrom(), previous.CopyTo()},
		Record: func(c *graph.Context) { c.Copy(previous, l.places) },
	})
	l.addSubsteps(g, next)
	if l.unpinned {
		l.addTracking(g, name)
	}
	l.addMesh(g, world, previous)
	rows := graph.NewBuffer(g, name, graph.BufferDesc[[3]float32]{Count: points})
	l.sim.addDump(g, graph.EachFrame, "cloth_dump.comp", l.grid.columns, l.grid.rows, l.places.Read("places"), rows.Write("Rows"))
}

// addSubsteps adds a pass for each step of a tick. The uses in next write the new state.
func (l *Cloth) addSubsteps(g *graph.Graph, next []graph.Use) {
	const pinConstant, collidesConstant = 0, 1 // of particles/cloth_step.comp
	collides := l.collides && l.in.Colliders != nil
	program := compute("cloth_step.comp")
	program.Constants[collidesConstant] = glsl.Bool(collides)
	program.Constants[colliderKindsConstant] = l.in.colliderKinds(collides)
	specialised := func() vk.Program {
		program.Constants[pinConstant] = uint32(l.settings.Pin)
		return program
	}
	uses := slices.Concat(next, colliderUses(g, collides, l.in.Colliders, &l.sim.origin))
	steps := l.grid.substeps(l.in.TickRate)
	for step := range steps {
		substep := &struct{ Times mgl32.Vec2 }{mgl32.Vec2{float32(step) / float32(steps), float32(step+1) / float32(steps)}}
		g.Add(graph.Pass{
			Name: "particles/cloth", When: graph.EachTick, Programs: programs.One(specialised),
			Uses: append(slices.Clip(uses), l.places.Read("places"), l.motions.Read("motions"), graph.Push(substep)),
			Record: func(c *graph.Context) {
				c.Use(specialised())
				c.Dispatch(l.grid.columns, l.grid.rows, 1)
			},
		})
	}
}

// addTracking reads back the first point of a cloth with no pins, so that its bounds follow it wherever it blows.
func (l *Cloth) addTracking(g *graph.Graph, name string) {
	corner := graph.NewBuffer(g, name+".corner", graph.BufferDesc[[3]float32]{Life: graph.Persistent, Count: 1})
	l.sim.addDump(g, graph.EachTick, "cloth_dump.comp", 1, 1, l.places.Read("places"), corner.Write("Rows"))
	g.Readback(graph.Readback{
		Name: "particles/cloth corner", When: graph.EachTick, Source: corner, Delay: 2,
		Deliver: func(_ int64, data []byte) { l.corner = toFloat64(graph.As[mgl32.Vec3](data)[0]) },
	})
}

// updateUniforms fills the uniforms from the settings, and moves the pins and the bounds.
func (l *Cloth) updateUniforms() {
	const (
		halfAirDensity = 0.6  // kilograms in a cubic metre: the dynamic pressure is this times the speed squared
		leastDensity   = 1e-6 // kilograms in a square metre
		originCell     = 2    // metres
	)
	p, u := l.settings, &l.uniforms
	before, shift := l.sim.follow(&l.in, p.Follow, l.localFrame(), originCell)
	l.jump.pinVelocity = l.sim.frame.Col(3).Sub(before.Col(3)).Vec3().Mul(l.in.TickRate)
	u.FrameBefore = glsl.Rows(before, l.sim.origin)
	u.FrameAfter = glsl.Rows(l.sim.frame, l.sim.origin)
	u.OriginShift = glsl.Vec3(shift)
	u.Seconds = float32(1 / l.in.TickRate)

	u.Gravity = glsl.Vec3(p.Gravity)
	u.Wind = glsl.Vec3(p.Wind)
	u.Turbulence = float32(p.Turbulence)
	u.Drag = float32(p.Drag)
	u.PressureDrag = float32(halfAirDensity / max(p.Density, leastDensity))

	spacing := l.grid.spacing()
	u.Spacing = mgl32.Vec2{float32(spacing[0]), float32(spacing[1])}
	u.Stiffness = float32(p.Stiffness)
	u.Friction = float32(p.Friction)
	u.Thickness = float32(p.Thickness)
	u.TetherScale = 1
	if l.strung {
		l.updateRope(before.Col(3).Vec3())
	}
	if !l.unpinned || l.sim.ticks == 0 {
		l.corner = l.sim.frame.Col(3).Vec3()
	}
	l.updateBounds()
}

// localFrame places the flat cloth on what it follows.
func (l *Cloth) localFrame() mgl64.Mat4 {
	return mgl64.Translate3D(l.settings.Position.Elem()).Mul4(l.settings.Rotation.Normalize().Mat4())
}

// advanceGusts moves the three waves of turbulence on by the distance that the wind covers in a tick. Their wave
// numbers share no simple ratio, so the pattern does not repeat.
func (l *Cloth) advanceGusts() {
	phases := &l.uniforms.GustPhases
	for axis, radiansPerMetre := range [...]float64{0.37, 0.83, 1.9} {
		advance := radiansPerMetre * l.settings.Wind.Len() / l.in.TickRate
		phases[axis] = float32(math.Mod(float64(phases[axis])+advance, 2*math.Pi))
	}
}
