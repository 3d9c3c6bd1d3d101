package particles

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// Feature simulates and draws the renderer's particles and cloth. It must follow the features that set Frame.Water
// and Frame.Colliders. Each tick fires the bursts, and empties their list.
func Feature(onHits func(Hits), bursts *[]Burst) frame.Feature {
	return &feature{onHits: onHits, bursts: bursts}
}

type feature struct {
	onHits  func(Hits)
	bursts  *[]Burst
	scene   *gpuscene.Scene
	systems registry[scene.Particles, System]
	cloths  registry[scene.Cloth, Cloth]
	driven  []*gpuscene.Driven // one for each cloth
	drawing *drawing
	// hasNewCloths says that they were gathered for a graph which has not yet reached the device.
	hasNewCloths bool
	// loadedScene is that of the last graph that did.
	loadedScene *scene.Scene
}

// Drive gives the scene the objects that show the cloths.
func (f *feature) Drive(context *frame.Context) []*gpuscene.Driven {
	settings := context.Scene.Source.Cloths
	if f.hasNewCloths || !slices.Equal(settings, f.cloths.settings) || slices.ContainsFunc(f.cloths.simulations, (*Cloth).Stale) {
		f.cloths.gather(settings, func(l *scene.Cloth) string { return l.Name })
		f.hasNewCloths, f.driven = true, nil
		for i, cloth := range f.cloths.simulations {
			f.driven = append(f.driven, cloth.Adopt(f.cloths.names[i], settings[i], context.Scene, context.Seed))
		}
	}
	for _, cloth := range f.cloths.simulations {
		cloth.Follow()
	}
	return f.driven
}

func (f *feature) Stale(gpuscene.Changes) bool {
	return f.hasNewCloths || !slices.Equal(f.scene.Source.Particles, f.systems.settings) || slices.ContainsFunc(f.systems.simulations, (*System).Stale)
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	switch stage {
	case frame.Gather:
		f.scene = fr.Scene
		for _, p := range fr.Scene.Source.Particles {
			fr.WantedTextures = append(fr.WantedTextures, p.Texture)
		}
		return f.gatherSystems(fr.Runner)
	case frame.Simulate:
		return f.simulate(fr)
	case frame.BeyondWater:
		f.drawing = newDrawing(f.systems.simulations)
		f.drawing.addBeyondWater(fr)
		f.drawing.addReflections(fr)
	case frame.BehindGlass:
		if fr.Backdrop != nil {
			f.drawing.add(fr, "lit/particles/behind glass", fr.Backdrop, fr.Backdrop.Depth)
		}
	case frame.Translucent:
		f.drawing.addInFront(fr)
	case frame.TranslucentMotion:
		if fr.Motion != nil {
			f.drawing.addMotion(fr)
		}
	}
	return nil
}

// gatherSystems follows the scene's list. Settings that take over a system's name are the same system loaded again,
// unless it has no living particle, or they fire once and join the running scene.
func (f *feature) gatherSystems(runner *graph.Runner) error {
	source := f.scene.Source
	f.systems.gather(source.Particles, func(p *scene.Particles) string { return p.Name })
	for i, p := range source.Particles {
		if !f.systems.tookOver(i) {
			continue
		}
		firesOnce := p.Rate == 0 && !p.Respawn && !p.OnDemand && (p.Life > 0 || p.Collide && p.OnHit == scene.ResponseDie)
		restarts := firesOnce && source == f.loadedScene
		if !restarts {
			alive, _, err := f.systems.simulations[i].Census(runner)
			if err != nil {
				return err
			}
			restarts = alive == 0
		}
		if restarts {
			f.systems.simulations[i] = new(System)
		}
	}
	return nil
}

// simulate adds the ticks, and the frame passes that must come before shadows.
func (f *feature) simulate(fr *frame.Frame) error {
	fr.Graph.Prepare(graph.Once, func(graph.Clock) error {
		f.systems.commit()
		f.cloths.commit()
		f.hasNewCloths, f.loadedScene = false, fr.Scene.Source
		return nil
	})
	fr.Graph.Prepare(graph.EachTick, f.handOutBursts)
	for i, cloth := range f.cloths.simulations {
		name := "cloth." + f.cloths.names[i]
		cloth.Declare(fr.Graph, fr.Scene, f.inputs(fr, name))
		fr.Shapes[name] = cloth.Shape()
	}
	for i, system := range f.systems.simulations {
		name, settings := f.systems.names[i], f.systems.settings[i]
		if err := f.declareSystem(fr, system, name, settings); err != nil {
			return err
		}
		if system.structure.castsShadow {
			fr.ShadowCasters = append(fr.ShadowCasters, newCaster(fr, system))
		} else {
			system.bounds = nil
		}
		fr.Particles = append(fr.Particles, frame.ParticleSystem{
			Name: name, Settings: settings, Places: system.Places, Motions: system.Motions, Origin: system.Origin, Census: system.Census,
		})
	}
	return nil
}

func (f *feature) declareSystem(fr *frame.Frame, system *System, name string, p *scene.Particles) error {
	in := f.inputs(fr, "particles."+name)
	if p.Surface != nil {
		surface, err := fr.Colliders.SurfaceOf(p.Surface)
		if err != nil {
			return &scene.KeyError{Key: "particles." + name + ".surface", Problem: err.Error()}
		}
		in.Surface = func(origin *mgl64.Vec3) []graph.Use { return surface.Uses(fr.Graph, name, origin) }
		in.surfaceDeforms = surface.Deforms()
	}
	return system.DeclareIn(fr.Graph, name, p, in)
}

func (f *feature) inputs(fr *frame.Frame, name string) Inputs {
	water := fr.Scene.Source.Water
	return Inputs{
		TickRate: fr.Scene.Source.TickRate, Seed: fr.Seed, Device: fr.Device.Info(), Tuning: fr.Tuning, Carriage: fr.Scene.RigidTransforms,
		Colliders: func(origin *mgl64.Vec3) []graph.Use { return fr.Colliders.Uses(fr.Graph, name, origin) },
		Deforms:   fr.Colliders.Deforms(), Objects: fr.Colliders.Objects, Water: fr.Water, OnHits: f.onHits,
		isOcean: water != nil && water.Ocean != nil, hasTerrain: fr.Colliders.HasTerrain(), hasJumped: fr.Scene.HasJumped,
	}
}
