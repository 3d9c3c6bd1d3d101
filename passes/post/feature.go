package post

import (
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

// Feature accumulates the renderer's frames, and turns their HDR colour into its image, with the scene's post effects.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	passes      *Passes
	accumulates bool
	effects     effects
}

func (f *feature) Stale(gpuscene.Changes) bool {
	return f.passes.Stale() || f.accumulates != (f.passes.scene.Render.Accumulate > 1) || f.effects.stale(f.passes.scene)
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	switch stage {
	case frame.Gather:
		return f.effects.gather(fr)
	case frame.Temporal:
		f.accumulates = fr.Scene.Source.Render.Accumulate > 1
		if f.accumulates {
			fr.Color = Accumulate(fr.Graph, fr.Color, &fr.Camera.SampleIndex)
		}
	case frame.Post:
		fr.Color = f.effects.addBeforeTonemap(fr, fr.Color)
		f.passes = declare(fr.Graph, fr.Scene.Source, fr.Color, fr.Gain, fr.Size, f.effects.inputName(0))
		f.passes.drawn = fr.Scene
		fr.Final = f.effects.addAfterTonemap(fr, f.passes.Frame)
		fr.Color = Enlarge(fr.Graph, fr.Color, fr.Size)
	}
	return nil
}
