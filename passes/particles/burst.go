package particles

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Burst is some particles that are born together. They have their system's shapes and velocities, but not its Position,
// Follow or Surface.
type Burst struct {
	System   *scene.Particles // it must be OnDemand
	Count    int              // 0 for the system's Burst
	Position mgl64.Vec3       // in the world
	Rotation mgl64.Quat       // turns the system's shapes and velocities; the zero value does not
	Velocity mgl64.Vec3       // is then added to each particle's
}

// Check returns what keeps the burst from being fired in a scene, or nil.
func (b Burst) Check(s *scene.Scene) error {
	switch {
	case b.System == nil || s == nil:
		return errors.New("the burst has no system, or there is no scene")
	case !slices.Contains(s.Particles, b.System):
		return fmt.Errorf("the particles %q are not in the scene", b.System.Name)
	case !b.System.OnDemand:
		return fmt.Errorf("the particles %q take no bursts; set on_demand", b.System.Name)
	case b.Count < 0 || b.Count > b.System.Count:
		return fmt.Errorf("a count of %d is not from 0 to the %d slots of the particles %q", b.Count, b.System.Count, b.System.Name)
	case !(b.Position.Len()+b.Rotation.Len()+b.Velocity.Len() <= math.MaxFloat32): // which is false for NaN
		return fmt.Errorf("the position %v, the rotation %v or the velocity %v is not finite", b.Position, b.Rotation, b.Velocity)
	}
	return nil
}

// transform is the burst's emitter, into the world.
func (b *Burst) transform() mgl64.Mat4 {
	return mgl64.Translate3D(b.Position.Elem()).Mul4(b.Rotation.Normalize().Mat4()) // mathgl makes zero the identity
}

// emitConstants specialises particles/emit.comp, whose emitter is always turned, and never a surface.
func (s *System) emitConstants(program vk.Program) vk.Program {
	program = s.specialised(program)
	program.Constants[featuresConstant] |= emitterMovesBit
	program.Constants[featuresConstant] &^= hasSurfaceBit
	return program
}

// addBursts adds the pass that spawns the tick's bursts, before its step. The uses in surface feed the emitter.
func (s *System) addBursts(g *graph.Graph, surface []graph.Use) {
	var (
		block uniforms
		push  struct{ Velocity mgl32.Vec3 }
	)
	plain := compute("emit.comp")
	program := func() vk.Program { return s.emitConstants(plain) }
	blockUse := graph.Uniform("system", &block)
	g.Add(graph.Pass{
		Name: "particles/emit", When: graph.EachTick, Programs: programs.One(program),
		Skip: func() bool { return len(s.bursts) == 0 },
		Uses: slices.Concat(surface, []graph.Use{s.Places.Modify("places"), s.Motions.Modify("motions"), blockUse, graph.Push(&push)}),
		Record: func(c *graph.Context) {
			c.Use(program())
			block = s.uniforms
			// The newest go first. Older ones get only the slots that are left, so no two dispatches write the same.
			end, room := s.sim.nextSlot, s.structure.count
			for i, b := range slices.Backward(s.bursts) {
				count := min(s.countOf(&b), room)
				if count == 0 {
					break
				}
				room -= count
				end = (end - count + s.structure.count) % s.structure.count
				block.FirstSlot, block.SpawnCount = int32(end), int32(count)
				block.EmitterBefore = glsl.Rows(b.transform(), s.sim.origin)
				block.EmitterAfter = block.EmitterBefore
				block.TickSeed = scramble(s.uniforms.TickSeed + uint32(i) + 1)
				push.Velocity = glsl.Vec3(b.Velocity)
				c.Bind(blockUse)
				c.Dispatch(count, 1, 1)
			}
		},
	})
}

func (s *System) countOf(b *Burst) int { return cmp.Or(b.Count, s.settings.Burst) }

// reserveBursts moves the ring of slots on past those of the tick's bursts. The ring gives out the oldest first.
func (s *System) reserveBursts() {
	for i := range s.bursts {
		s.sim.nextSlot = (s.sim.nextSlot + s.countOf(&s.bursts[i])) % s.structure.count
	}
}

// handOutBursts gives each system the bursts that were asked for since the last tick. Those of a system that has left
// the scene are dropped.
func (f *feature) handOutBursts(graph.Clock) error {
	for _, system := range f.systems.simulations {
		system.bursts = system.bursts[:0]
	}
	for _, b := range *f.bursts {
		i := slices.Index(f.systems.settings, b.System)
		if i >= 0 && f.systems.simulations[i].structure.onDemand {
			f.systems.simulations[i].bursts = append(f.systems.simulations[i].bursts, b)
		}
	}
	*f.bursts = slices.Delete(*f.bursts, 0, len(*f.bursts))
	return nil
}
