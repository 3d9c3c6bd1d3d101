package lit

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

// Feature draws the objects and the background for the renderer, and resolves what all the features have drawn.
func Feature() frame.Feature { return new(feature) }

type feature struct{ passes *Passes }

func (f *feature) Stale(changes gpuscene.Changes) bool {
	p := f.passes
	return p.Stale() || changes.Materials && !p.isDeferred && defers(p.Stage.Context)
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	source := fr.Scene.Source
	// Water comes between what is beyond its surface and what is before it.
	var cameraSide func() mgl64.Vec4
	if source.Water != nil {
		cameraSide = func() mgl64.Vec4 {
			level := source.Water.Level
			return mgl64.Vec4{0, 1, 0, -level}.Mul(math.Copysign(1, fr.Camera.Eye[1]-level))
		}
	}
	switch stage {
	case frame.Gather:
		fr.WantedTextures = append(fr.WantedTextures, environmentOf(source).Texture)
	case frame.Opaque:
		f.passes = Declare(fr.Graph, Inputs{Frame: fr, Lighting: fr.Lighting, Deferred: defers(fr.Context)})
		fr.Lit, fr.Lighting = f.passes.Stage, f.passes.Stage.Lighting
	case frame.Refractive:
		if cameraSide != nil {
			f.passes.AddTranslucent(fr.Graph, "lit/translucent/beyond water", func() mgl64.Vec4 { return cameraSide().Mul(-1) })
		}
	case frame.Translucent:
		f.passes.AddTranslucent(fr.Graph, "lit/translucent", cameraSide)
	case frame.Effects:
		fr.Color, fr.Depth = fr.Lit.Resolved(fr.Graph, "lit/resolve")
	}
	return nil
}
