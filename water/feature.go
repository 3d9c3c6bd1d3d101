package water

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// Feature simulates and draws a sea for the renderer, whenever its scene has water.
func Feature(sea *Sea) frame.Feature { return &feature{sea: sea} }

type feature struct {
	sea     *Sea
	scene   *gpuscene.Scene
	surface *surface
	// isWet says that the present graph has the water in it.
	isWet bool
}

func (f *feature) Stale(gpuscene.Changes) bool {
	return f.isWet != (f.scene.Source.Water != nil) || f.isWet && f.sea.Stale()
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	f.scene, f.isWet = fr.Scene, fr.Scene.Source.Water != nil
	if !f.isWet {
		fr.Scene.Physics.RemoveForce(&f.sea.bodies.buoyancy)
		if stage == frame.Simulate {
			f.sea.chooseOcean(fr.Graph, nil)
		}
		return nil
	}
	switch stage {
	case frame.Gather:
		first := len(fr.WantedTextures)
		fr.WantedTextures = append(fr.WantedTextures, shoreTexture(fr.Scene.Source.Water), ocean.FlowTexture(fr.Scene.Source.Water))
		fr.TickTextures = append(fr.TickTextures, fr.WantedTextures[first:]...)
	case frame.Simulate:
		fr.Water = func(origin *mgl64.Vec3) []graph.Use { return f.sea.particleUses(fr.Graph, origin) }
		if err := f.sea.DeclareIn(fr.Graph, fr.Scene, fr.Textures); err != nil {
			return err
		}
		f.sea.addHeightMaps(fr.Graph, fr.HeightMaps)
	case frame.Waterline:
		f.surface = f.sea.newSurface(fr.Graph, fr.Lit)
		fr.BeyondWater = f.surface.beyond
		fr.Mirror = f.surface.reflection
	case frame.Refractive:
		f.surface.draw()
		fr.WaterBody = f.surface.body()
	case frame.OpaqueMotion:
		if fr.Motion != nil {
			f.surface.addMotion(fr.Motion)
		}
	}
	return nil
}
