package lit

import (
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

// Feature draws the objects and the background for the renderer, and resolves what all the features have drawn.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	passes *Passes
	// awaitsTranslucent says that the graph has water, and no passes yet for objects that blend beyond it.
	awaitsTranslucent bool
	glass             *glass // nil if the graph has none
}

func (f *feature) Stale(changes gpuscene.Changes) bool {
	p := f.passes
	s := p.Stage.Scene
	if f.awaitsTranslucent && (changes.Materials && s.Any(blends) || s.Expects(blends)) {
		return true
	}
	if (changes.Materials || changes.Objects || s.Expects(isGlass)) && (f.glass != nil) != hasGlass(s) {
		return true
	}
	return p.Stale() || changes.Materials && !p.isDeferred && defers(p.Stage.Context)
}

func hasGlass(s *gpuscene.Scene) bool { return s.Any(isGlass) || s.Expects(isGlass) }

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	source := fr.Scene.Source
	switch stage {
	case frame.Gather:
		fr.WantedTextures = append(fr.WantedTextures, environmentOf(source).Texture)
	case frame.Opaque:
		f.passes = Declare(fr.Graph, Inputs{Frame: fr, Lighting: fr.Lighting, Deferred: defers(fr.Context)})
		fr.Lit, fr.Lighting = f.passes.Stage, f.passes.Stage.Lighting
	case frame.BeyondWater:
		f.awaitsTranslucent = fr.BeyondWater != nil
		if f.awaitsTranslucent && (fr.Scene.Any(blends) || fr.Scene.Expects(blends)) {
			f.awaitsTranslucent = false
			f.passes.addBeyondWater(fr.Graph, fr.BeyondWater())
		}
	case frame.BehindGlass:
		f.glass = nil
		if hasGlass(fr.Scene) {
			f.glass = f.passes.addBackdrop(fr.Graph)
			fr.Backdrop = f.glass.behind
		}
	case frame.Translucent:
		if f.glass != nil {
			f.passes.addGlass(fr.Graph, f.glass)
		}
		f.passes.AddTranslucent(fr.Graph, "lit/translucent", nil)
	case frame.Effects:
		fr.Color, fr.Depth = fr.Lit.Resolved(fr.Graph, "lit/resolve")
	}
	return nil
}
