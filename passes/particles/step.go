package particles

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// bits packs flags, the first lowest.
func bits(flags ...bool) (packed uint32) {
	for i, flag := range flags {
		packed |= draw.Flag(flag) << i
	}
	return packed
}

func (s *System) collides() bool { return s.structure.collides && s.in.Colliders != nil }

// specialised sets the constants of particles/system.glsl.
func (s *System) specialised(program vk.Program) vk.Program {
	p, zero := s.settings, mgl64.Vec3{}
	program.Constants[0] = bits(
		p.Integrator == scene.IntegratorEuler, p.Rate > 0 || p.Respawn, p.Radius > 0, p.Box != zero, s.structure.surface != nil,
		p.Cone > 0 && p.Velocity != zero, p.Spread > 0, p.Orbit != zero, p.LifeSpread > 0, s.structure.attracts,
		s.collides(), s.reporter != nil, p.Follow != nil || p.Inherit != 0, s.in.SurfaceDeforms)
	program.Constants[1], program.Constants[2] = uint32(len(p.Attractors)), uint32(p.OnHit)
	program.Constants[7] = draw.Flag(s.in.Deforms && s.collides())
	return program
}

// passOverSlots is a pass that runs a shader for each slot, specialised to the settings as they then are.
func (s *System) passOverSlots(name, shader string, uses []graph.Use) graph.Pass {
	plain := compute(shader)
	program := func() vk.Program { return s.specialised(plain) }
	return graph.Pass{
		Name: name, When: graph.EachTick, Uses: uses, Programs: draw.One(program),
		Record: func(c *graph.Context) {
			c.Use(program())
			s.overSlots(c)
		},
	}
}

// stepCost estimates the work of one particle in a tick, as graph.Pass.Cost counts it.
func (s *System) stepCost() (steps float64) {
	const collisionSteps = 400 // for a few sweeps down a bounding volume hierarchy
	if s.collides() {
		steps += collisionSteps
	}
	if s.structure.attracts {
		steps += float64(s.structure.count)
	}
	return steps
}

func (s *System) addStep(g *graph.Graph, name string, state, surface []graph.Use) {
	if s.collides() {
		s.trail = s.newTable(g, name+".trail", graph.Persistent, vk.RGBA32F)
	} else {
		s.trail = unused(g, "trail", vk.RGBA32F)
	}
	events := s.declareEvents(g, name)
	if s.isRastered() {
		s.addRasteredStep(g, name, surface)
		return
	}
	uses := slices.Concat(state, colliderUses(g, s.collides(), s.in.Colliders, &s.run.origin), []graph.Use{
		s.bodiesUse(g, name), s.trail.Modify("trail"), s.tally.Modify("Tally"), events.Modify("Events"),
	})
	step := s.passOverSlots("particles/step", "step.comp", uses)
	if s.stepCost() > 0 {
		step.Cost = s.stepCost
	}
	g.Add(step)
	if s.reporter != nil {
		g.Readback(graph.Readback{Name: "particles/events", When: graph.EachTick, Source: events, Deliver: s.reporter.deliver})
	}
}

// bodiesUse adds the copy of the positions that attraction reads while the state changes.
func (s *System) bodiesUse(g *graph.Graph, name string) graph.Use {
	if !s.structure.attracts {
		return nothing[[2]mgl32.Vec4]("Bodies")
	}
	bodies := graph.NewBuffer(g, name+".bodies", graph.BufferDesc[[2]mgl32.Vec4]{Count: (s.structure.count + 3) &^ 3})
	g.Add(graph.Pass{
		Name: "particles/gather", When: graph.EachTick, Program: compute("gather.comp"),
		Uses: s.reads(bodies.Write("Bodies"), graph.Uniform("system", &s.uniforms)),
	})
	return bodies.Read("Bodies")
}

func (s *System) surfaceUses(g *graph.Graph) []graph.Use {
	if s.structure.surface != nil {
		return s.in.Surface(&s.run.origin)
	}
	return []graph.Use{
		nothing[mgl32.Vec3]("SurfacePositions"), nothing[[4]uint32]("SurfaceTriangles"),
		nothing[float32]("SurfaceShares"), nothing[[3]mgl32.Vec4]("SurfaceFrames"),
		unused(g, "surface", vk.RGBA32F).Read("surfaceFormerCorners"),
	}
}

func colliderUses(g *graph.Graph, collides bool, colliders Feed, origin *mgl64.Vec3) []graph.Use {
	if collides {
		return colliders(origin)
	}
	blank := unused(g, "colliders", vk.RGBA32F)
	return []graph.Use{blank.Read("colliders"), blank.Read("meshNodes"), blank.Read("meshCorners"), blank.Read("formerCorners")}
}

// nothing feeds a buffer that a specialised shader will not read.
func nothing[T any](variable string) graph.Use { return graph.Elements(variable, new([]T)) }

// unused returns an image for a variable that a specialised shader will not touch.
func unused(g *graph.Graph, purpose string, format vk.Format) graph.Image {
	name := "blank." + purpose
	if image, found := g.Find(name).(graph.Image); found {
		return image
	}
	return graph.NewImage(g, name, graph.ImageDesc{Format: format, Width: 1, Height: 1, Data: make([]byte, format.TexelSize())})
}
