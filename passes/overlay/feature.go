package overlay

import (
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

// Feature draws the renderer's overlay.
func Feature() frame.Feature { return new(feature) }

type feature struct{ passes *Passes }

func (f *feature) Stale(gpuscene.Changes) bool { return f.passes.Stale() }

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) (err error) {
	if stage == frame.Overlay {
		f.passes, err = Declare(fr.Graph, fr.Scene, fr.Final, fr.Runner)
	}
	return err
}
