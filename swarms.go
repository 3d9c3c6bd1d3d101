package tarn

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/passes/geometry"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
)

// OnHits sets the function that gets the collisions of particles whose Events is above 0; nil stops
// them. Ticks with no hits are left out, and the rest come in order, as the device finishes them, from
// within Advance, Draw and Finish. After Finish all have come. The function is one of the [Renderer]'s callbacks.
func (r *Renderer) OnHits(receive func(particles.Hits)) { r.swarms.onHits = receive }

// swarms is the renderer's particles and cloth.
type swarms struct {
	world     *draw.World
	systems   roster[scene.Particles, particles.System]
	cloths    roster[scene.Cloth, particles.Cloth]
	hierarchy geometry.Hierarchy
	// loadedScene is that of the last graph that reached the device.
	loadedScene *scene.Scene
	// features are the parts of the present graph that can go stale.
	features []feature
	onHits   func(particles.Hits)
}

// Stale reports whether the particles or the cloth need another graph. It also hands on changes to the
// cloths' materials, for the world to judge next.
func (s *swarms) Stale() bool {
	for _, cloth := range s.cloths.simulations {
		cloth.Follow()
	}
	return !slices.Equal(s.world.Scene.Particles, s.systems.settings) || !slices.Equal(s.world.Scene.Cloths, s.cloths.settings) ||
		slices.ContainsFunc(s.features, feature.Stale)
}

// gatherSwarms follows the scene's lists before a graph is made, and gives the world its Driven objects.
func (r *Renderer) gatherSwarms() error {
	s := &r.swarms
	s.world = r.world
	err := cmp.Or(
		s.systems.gather(r.world.Scene.Particles, func(p *scene.Particles) string { return p.Name }, r.restartsParticles),
		s.cloths.gather(r.world.Scene.Cloths, func(l *scene.Cloth) string { return l.Name }, nil))
	if err != nil {
		return err
	}
	r.world.Driven = nil
	for i, cloth := range s.cloths.simulations {
		r.world.Driven = append(r.world.Driven, cloth.Adopt(s.cloths.names[i], s.cloths.settings[i], r.world, r.options.Seed))
	}
	return nil
}

// restartsParticles reports whether settings that take over a system's name are a new system, and not the same
// one loaded again. They are if it has no living particle, or if they fire once and join the running scene.
func (r *Renderer) restartsParticles(p *scene.Particles, last *particles.System) (bool, error) {
	firesOnce := p.Rate == 0 && !p.Respawn && (p.Life > 0 || p.Collide && p.OnHit == scene.ResponseDie)
	if firesOnce && r.world.Scene == r.swarms.loadedScene {
		return true, nil
	}
	alive, _, err := last.Census(r.runner)
	return alive == 0, err
}

// swarmTextures lists the sprites.
func (r *Renderer) swarmTextures() (sprites []*scene.Texture) {
	for _, p := range r.world.Scene.Particles {
		if p.Texture != nil {
			sprites = append(sprites, p.Texture)
		}
	}
	return sprites
}

// simulateSwarms adds the ticks, and the frame passes that must come before shadows.
func (r *Renderer) simulateSwarms(g *graph.Graph) error {
	s := &r.swarms
	s.features = nil
	g.Prepare(graph.Once, func(graph.Clock) error {
		s.systems.commit()
		s.cloths.commit()
		s.loadedScene = r.world.Scene
		return nil
	})
	if slices.ContainsFunc(s.systems.settings, func(p *scene.Particles) bool { return p.Collide }) ||
		slices.ContainsFunc(s.cloths.settings, func(l *scene.Cloth) bool { return l.Collide }) {
		if err := s.hierarchy.Declare(g, r.world, r.device.Info()); err != nil {
			return err
		}
		s.features = append(s.features, &s.hierarchy)
	}
	for i, cloth := range s.cloths.simulations {
		cloth.Declare(g, r.world, r.swarmInputs(g, "cloth."+s.cloths.names[i]))
		s.features = append(s.features, cloth)
	}
	for i, system := range s.systems.simulations {
		if err := r.simulateParticles(g, system, s.systems.names[i], s.systems.settings[i]); err != nil {
			return err
		}
	}
	return nil
}

func (r *Renderer) simulateParticles(g *graph.Graph, system *particles.System, name string, p *scene.Particles) error {
	s, in := &r.swarms, r.swarmInputs(g, "particles."+name)
	if p.Surface != nil {
		surface, err := geometry.NewSurface(r.world, p.Surface)
		if err != nil {
			return &scene.KeyError{Key: "particles." + name + ".surface", Problem: err.Error()}
		}
		in.Surface = func(origin *mgl64.Vec3) []graph.Use { return surface.Uses(g, name, origin) }
		in.SurfaceDeforms = surface.Deforms()
		s.features = append(s.features, surface)
	}
	s.features = append(s.features, system)
	return system.DeclareIn(g, name, p, in)
}

func (r *Renderer) swarmInputs(g *graph.Graph, name string) particles.Inputs {
	s := &r.swarms
	in := particles.Inputs{
		TickRate: r.tickRate, Seed: r.options.Seed, Device: r.device.Info(), Tuning: r.world.Tuning, Carriage: r.world.CarriageOf,
		Colliders: func(origin *mgl64.Vec3) []graph.Use { return s.hierarchy.Uses(g, name, origin) },
		Deforms:   s.hierarchy.Deforms(), Objects: s.hierarchy.Objects,
		OnHits: func(hits particles.Hits) {
			if s.onHits != nil {
				s.onHits(hits)
			}
		},
	}
	if r.sea.wet {
		in.Water = func(origin *mgl64.Vec3) []graph.Use { return r.sea.SplashUses(g, origin) }
	}
	return in
}

// drawSwarms adds the passes that draw the particles.
func (r *Renderer) drawSwarms(g *graph.Graph, stage *draw.Stage) {
	particles.Draw(g, stage, r.textures, r.swarms.systems.simulations)
}

// shaped gives the dump of a cloth its rows and columns.
func (s *swarms) shaped(name string, dump Array) Array {
	for i, cloth := range s.cloths.simulations {
		if name == "cloth."+s.cloths.names[i] {
			dump.Shape = cloth.Shape()
		}
	}
	return dump
}

// swarmStats fills in the particles' figures. The device has finished its work.
func (r *Renderer) swarmStats(stats *Stats) error {
	stats.Particles = map[string]ParticleStats{}
	for i, system := range r.swarms.systems.simulations {
		alive, hits, err := system.Census(r.runner)
		if err != nil {
			return err
		}
		stats.Particles[r.swarms.systems.names[i]] = ParticleStats{alive, hits}
	}
	return nil
}
