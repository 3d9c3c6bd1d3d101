package texanim

import (
	"slices"

	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
)

// Feature puts the renderer's textures on the device. It comes first, so that the scene's own get their names.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	library *Library
	scene   *gpuscene.Scene
	named   []*scene.Texture
	// heights are the computed textures that shape terrains.
	heights []*scene.Texture
}

// frameTextures is a library with the further look-ups that the renderer's features need.
type frameTextures struct{ *Library }

// Revision does not track a texture that other passes fill, such as a canvas.
func (l frameTextures) Revision(t *scene.Texture) (revision uint64, isTracked bool) {
	if image, isPlain := t.Source.(*scene.Image); isPlain {
		return image.Revision, true
	}
	n := l.byTexture[t]
	if n == nil || len(n.drawing) == 0 {
		return 0, false
	}
	return n.drawings, true
}

func (f *feature) Stale(gpuscene.Changes) bool {
	return !slices.Equal(f.scene.Source.Textures, f.named) || !areComputedHeights(f.heights, f.scene) || f.library.Stale()
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	source := fr.Scene.Source
	switch stage {
	case frame.Gather:
		f.scene, f.named = fr.Scene, slices.Clone(source.Textures)
		f.heights = computedHeights(fr.Scene)
		fr.WantedTextures = slices.Concat(fr.WantedTextures, f.named, f.heights)
		fr.TickTextures = append(fr.TickTextures, f.heights...)
	case frame.Load:
		if f.library == nil {
			f.library = New(Options{
				Seed: fr.Seed, Device: fr.Device.Info(), Tuning: &fr.Tuning, Anisotropic: fr.Quality == tuning.High,
				freezesImages: true, drawsCameras: true,
			})
		}
		f.library.options.TickRate, f.library.options.epoch = source.TickRate, fr.Scene.Epoch
		fr.Textures = frameTextures{f.library}
		f.library.tickTextures = fr.TickTextures
		if err := f.library.Declare(fr.Graph, fr.WantedTextures); err != nil {
			return err
		}
		for _, t := range f.heights {
			n, surfaces := f.library.byTexture[t], &fr.Scene.Physics.Surfaces
			fr.IsBehind = surfaces.Resized(t, n.size().Width, n.size().Height) || fr.IsBehind
			n.readHeights(surfaces)
		}
		fr.HeightMaps, fr.Cameras = f.library.heightMaps, f.library.cameras
		if source.Water == nil {
			return f.library.needWater("set the scene's Water to scene.NewWater()")
		}
	case frame.Filter:
		f.library.AddFramePasses(fr.Graph)
	}
	return nil
}
