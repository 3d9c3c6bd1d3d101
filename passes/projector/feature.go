package projector

import (
	"slices"

	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// Feature makes the slides of the renderer's projectors.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	lights   *gpuscene.Lights
	declared []structure
}

// structure is what in a projector decides the graph.
type structure struct {
	light   *gpuscene.Light
	texture *scene.Texture
	isDecal bool
}

func structureOf(l *gpuscene.Light) structure { return structure{l, l.Projector.Texture, l.IsDecal()} }

func (f *feature) Stale(changes gpuscene.Changes) bool {
	isSame := func(l *gpuscene.Light, declared structure) bool { return structureOf(l) == declared }
	return changes.LightSettings && !slices.EqualFunc(f.lights.Projectors(), f.declared, isSame)
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	switch stage {
	case frame.Gather:
		for _, p := range fr.Scene.Source.Projectors {
			fr.WantedTextures = append(fr.WantedTextures, p.Texture)
		}
	case frame.Shadows:
		f.lights, f.declared = &fr.Scene.Lights, nil
		for _, l := range f.lights.Projectors() {
			f.declared = append(f.declared, structureOf(l))
		}
		fr.Lighting = append(fr.Lighting, declareSlides(fr))
	case frame.TranslucentMotion:
		if fr.Motion != nil {
			addChanges(fr)
		}
	}
	return nil
}
