package scatter

import (
	"slices"

	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// Feature draws the renderer's scatters, and counts its histograms, from which comes its automatic exposure.
func Feature() frame.Feature { return new(feature) }

// ViewFeature draws the scatters that land in the scene for a camera texture, apart from flows, which have a state.
func ViewFeature() frame.Feature { return &viewFeature{feature{set: Set{isForView: true}}} }

type viewFeature struct{ feature }

// Declare gives a view the work of the Paint stage, which it does not get, in its first.
func (f *viewFeature) Declare(stage frame.Stage, fr *frame.Frame) error {
	if stage == frame.Prepass {
		stage = frame.Paint
	}
	return f.feature.Declare(stage, fr)
}

type feature struct {
	set    Set
	meters bool
	// glow holds the additive scatters, or is nil. They write no depth, so they are drawn on both sides of the water.
	glow *stageLayer
}

func (f *feature) Stale(gpuscene.Changes) bool {
	return f.set.Stale() || f.meters != f.set.in.World.Source.Render.AutoExposure
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	g, source := fr.Graph, fr.Scene.Source
	switch stage {
	case frame.Gather:
		fr.WantedTextures = append(fr.WantedTextures, TexturesOf(source)...)
	case frame.Paint:
		return f.set.Declare(g, inputsOf(fr))
	case frame.Opaque:
		f.set.DrawSolid(g, fr.Lit)
	case frame.BeyondWater:
		f.glow = f.set.newStageLayer(g, scene.OrderAdd)
		if f.glow != nil && fr.BeyondWater != nil {
			beyond := fr.BeyondWater()
			f.glow.fill(beyond.OpaqueDepth)
			f.glow.addTo(beyond.Layer)
		}
	case frame.BehindGlass:
		if f.glow != nil && fr.Backdrop != nil {
			f.glow.addTo(fr.Backdrop)
		}
	case frame.Translucent:
		if f.glow != nil {
			f.glow.addTo(fr.Lit)
		}
	case frame.OpaqueMotion:
		if fr.Motion != nil {
			for _, l := range f.set.solid {
				l.addMotion(fr.Motion)
			}
		}
	case frame.TranslucentMotion:
		if fr.Motion != nil && f.glow != nil {
			f.glow.addMotion(fr.Motion)
		}
	case frame.Post:
		f.meters = source.Render.AutoExposure
		if f.meters {
			fr.Gain = AddMeter(g, fr.Color)
		}
	case frame.Overlay:
		addHistograms(fr)
	}
	return nil
}

func inputsOf(fr *frame.Frame) Inputs {
	stateOf := func(settings *scene.Particles) Swarm {
		system := fr.Particles[slices.IndexFunc(fr.Particles, func(s frame.ParticleSystem) bool { return s.Settings == settings })]
		return Swarm{Places: system.Places, Motions: system.Motions, Origin: system.Origin}
	}
	return Inputs{
		World: fr.Scene, Camera: &fr.Camera.View, Quality: fr.Quality, Textures: fr.Textures, Swarm: stateOf,
		Device: fr.Device.Info(), Seed: fr.Seed,
	}
}

// addHistograms offers those of the image and of the named textures.
func addHistograms(fr *frame.Frame) {
	AddHistogram(fr.Graph, "frame", fr.Final)
	for _, t := range fr.Scene.Source.Textures {
		if t.Name != "" {
			image, _ := fr.Textures.Lookup(t)
			AddHistogram(fr.Graph, "texture."+t.Name, image)
		}
	}
}
