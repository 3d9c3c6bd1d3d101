package shadows

import (
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

// Feature draws the renderer's shadows.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	shadows *Shadows
	// neighbours outlives graphs, as it is slow to find.
	neighbours map[*gpuscene.Mesh][]uint32
}

func (f *feature) Stale(changes gpuscene.Changes) bool {
	s := f.shadows
	return s.size != s.wantedSize() || changes.LightSettings && s.Stale() || changes.Meshes && s.hasVolumes
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	if stage != frame.Shadows {
		return nil
	}
	s := &Shadows{context: fr.Context, scene: fr.Scene, camera: &fr.Camera.View, others: fr.ShadowCasters, neighbours: f.neighbours}
	if err := s.declare(fr.Graph); err != nil {
		return err
	}
	f.shadows, f.neighbours = s, s.neighbours
	fr.Lighting = append(fr.Lighting, s.Uses()...)
	return nil
}
