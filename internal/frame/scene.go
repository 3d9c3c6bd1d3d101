package frame

import (
	"cmp"
	"image"
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/terrain"
	"github.com/tarn3d/tarn/internal/tuning"
)

// SceneFeature puts the objects, the camera and the lights in the graph. It must follow the feature that sets
// Frame.Textures.
func SceneFeature() Feature { return new(sceneFeature) }

type sceneFeature struct {
	context  *Context
	tickRate float64
}

func (s *sceneFeature) Stale(changes gpuscene.Changes) bool {
	camera := &s.context.Camera
	return changes.Outgrown || s.tickRate != s.context.Scene.Source.TickRate || s.context.drawnSize() != image.Pt(camera.Width, camera.Height)
}

func (s *sceneFeature) Declare(stage Stage, f *Frame) error {
	switch stage {
	case Gather:
		f.WantedTextures = append(f.WantedTextures, f.Scene.Textures()...)
	case Load:
		s.context, s.tickRate = f.Context, f.Scene.Source.TickRate
		f.Scene.Declare(f.Graph, f.Textures)
		f.declareCamera()
		if len(f.Cameras) == 0 { // otherwise each view chooses in its turn
			f.chooseChunks()
		}
		f.Scene.Lights.Declare(f.Graph, f.Textures, &f.Camera.Origin)
		f.Lighting = f.Scene.Lights.Uses()
	}
	return nil
}

// drawnSize is the image's before it is enlarged.
func (c *Context) drawnSize() image.Point {
	scale := cmp.Or(c.Scene.Source.Render.Scale, tuning.Pick(c.Quality, 2.0/3, 1, 1))
	return image.Pt(int(math.Ceil(scale*float64(c.Size.X))), int(math.Ceil(scale*float64(c.Size.Y))))
}

func (f *Frame) declareCamera() {
	camera, size := &f.Camera, f.drawnSize()
	camera.Width, camera.Height = size.X, size.Y
	camera.look(f.Scene, Sample{}) // passes list their programs by it, before any frame
	f.Graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		camera.startFrame(f.Scene, f.Size)
		return nil
	})
}

// chooseChunks has each frame give the terrains the detail that suits the camera.
func (f *Frame) chooseChunks() {
	detail := terrain.Detail{Error: tuning.Pick(f.Quality, 2, 1, 0.5), SmallestCell: tuning.Pick(f.Quality, 6.0, 4, 2)}
	f.Graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		f.Scene.ChooseChunks(&f.Camera.View, detail)
		return nil
	})
}
