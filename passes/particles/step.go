package particles

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// The specialisation constants of particles/system.glsl.
const (
	featuresConstant = iota
	attractorCountConstant
	responseConstant
)

// colliderKindsConstant is that of geometry/sweep.glsl.
const colliderKindsConstant = 7

// colliderKinds is its value, which is 0 for what does not collide.
func (in *Inputs) colliderKinds(collides bool) uint32 {
	return glsl.Bool(collides && in.Deforms) | glsl.Bool(collides && in.hasTerrain)<<1
}

// Some of the features of particles/system.glsl.
const (
	spawnsBit       = 1 << 1
	hasSurfaceBit   = 1 << 4
	reportsHitsBit  = 1 << 11
	emitterMovesBit = 1 << 12
)

// packFlags gives each flag a bit, the first lowest.
func packFlags(flags ...bool) (packed uint32) {
	for i, flag := range flags {
		packed |= glsl.Bool(flag) << i
	}
	return packed
}

func (s *System) collides() bool { return s.structure.collides && s.in.Colliders != nil }

// specialised sets the constants of particles/system.glsl.
func (s *System) specialised(program vk.Program) vk.Program {
	p := s.settings
	zero := mgl64.Vec3{}
	program.Constants[featuresConstant] = packFlags(
		p.Integrator == scene.IntegratorEuler, // isEuler
		p.Rate > 0 || p.Respawn,               // spawns
		p.Radius > 0,                          // hasBall
		p.Box != zero,                         // hasBox
		s.structure.surface != nil,            // hasSurface
		p.Cone > 0 && p.Velocity != zero,      // hasCone
		p.Spread > 0,                          // hasSpread
		p.Orbit != zero,                       // hasOrbit
		p.LifeSpread > 0,                      // hasLifeSpread
		s.structure.attracts,                  // hasAttraction
		s.collides(),                          // collides
		s.reporter != nil,                     // reportsHits
		p.Follow != nil || p.Inherit != 0,     // emitterMoves
		s.in.surfaceDeforms,                   // surfaceDeforms
		s.structure.hasTree,                   // hasTree
	)
	program.Constants[attractorCountConstant] = uint32(len(p.Attractors))
	program.Constants[responseConstant] = uint32(p.OnHit)
	program.Constants[colliderKindsConstant] = s.in.colliderKinds(s.collides())
	return program
}

// passOverSlots is a pass that runs a shader for each slot, specialised to the settings as they then are.
func (s *System) passOverSlots(name, shader string, uses []graph.Use) graph.Pass {
	plain := compute(shader)
	program := func() vk.Program { return s.specialised(plain) }
	return graph.Pass{
		Name: name, When: graph.EachTick, Uses: uses, Programs: programs.One(program),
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
	if s.structure.attracts && !s.structure.hasTree {
		steps += float64(s.structure.count)
	}
	return steps
}

// addStep adds the passes of one tick. The uses in state modify the particles, and those in surface feed the emitter.
func (s *System) addStep(g *graph.Graph, name string, state, surface []graph.Use, events graph.Buffer) {
	if s.collides() {
		s.startPlaces = s.newTable(g, name+".trail", graph.Persistent, vk.RGBA32F)
	} else {
		s.startPlaces = placeholderImage(g, "trail", vk.RGBA32F)
	}
	if s.isRasterised() {
		s.addRasterisedStep(g, name, surface)
		return
	}
	uses := slices.Concat(state, colliderUses(g, s.collides(), s.in.Colliders, &s.sim.origin), []graph.Use{
		s.attractionUse(g, name), s.startPlaces.Modify("startPlaces"), s.hitCount.Modify("HitCount"), events.Modify("Events"),
	})
	step := s.passOverSlots("particles/step", "step.comp", uses)
	if s.stepCost() > 0 {
		step.Cost = s.stepCost
	}
	g.Add(step)
}

func (s *System) splashes() bool { return s.structure.splashes && s.in.Water != nil }

// addSplash adds the pass that ends the particles which the step has taken into the water.
func (s *System) addSplash(g *graph.Graph, state []graph.Use, events graph.Buffer) {
	program := compute("splash.comp")
	if s.in.isOcean {
		program = compute("ocean_splash.comp")
	}
	if s.reporter != nil && s.structure.waterEvents {
		program.Constants[featuresConstant] = reportsHitsBit
	}
	g.Add(graph.Pass{
		Name: "particles/splash", When: graph.EachTick, Program: program,
		Uses: append(slices.Concat(state, s.in.Water(&s.sim.origin)), events.Modify("Events")), Record: s.overSlots,
	})
}

// surfaceUses feed geometry/surface.glsl, with placeholders if the emitter is no surface.
func (s *System) surfaceUses(g *graph.Graph) []graph.Use {
	if s.structure.surface != nil {
		return s.in.Surface(&s.sim.origin)
	}
	return []graph.Use{
		placeholderBuffer[mgl32.Vec3]("SurfacePositions"), placeholderBuffer[[4]uint32]("SurfaceTriangles"),
		placeholderBuffer[float32]("SurfaceShares"), placeholderBuffer[[3]mgl32.Vec4]("SurfaceFrames"),
		placeholderImage(g, "surface", vk.RGBA32F).Read("surfaceFormerCorners"),
	}
}

// colliderUses feed geometry/sweep.glsl, with placeholders if nothing collides.
func colliderUses(g *graph.Graph, collides bool, colliders Feed, origin *mgl64.Vec3) []graph.Use {
	if collides {
		return colliders(origin)
	}
	blank := placeholderImage(g, "colliders", vk.RGBA32F)
	return []graph.Use{blank.Read("colliders"), blank.Read("meshNodes"), blank.Read("meshCorners"), blank.Read("formerCorners")}
}

// placeholderBuffer feeds a buffer that a specialised shader will not read.
func placeholderBuffer[T any](variable string) graph.Use { return graph.Elements(variable, new([]T)) }

// placeholderImage returns an image for a variable that a specialised shader will not touch.
func placeholderImage(g *graph.Graph, purpose string, format vk.Format) graph.Image {
	name := "blank." + purpose
	if image, found := g.Find(name).(graph.Image); found {
		return image
	}
	return graph.NewImage(g, name, graph.ImageDesc{Format: format, Width: 1, Height: 1, Data: make([]byte, format.TexelSize())})
}
