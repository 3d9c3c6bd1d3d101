package frame

import (
	"image"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

// CameraTexture is a texture's request for a view of the scene.
type CameraTexture struct {
	Settings *scene.CameraImage
	// Name is that of the texture's image.
	Name string
	// Store adds the passes that put a finished view into the texture.
	Store func(view *Frame)
}

// Views makes the frames of camera textures. Each goes through the stages from Prepass to Post as the main frame does, in
// a section of the graph before that, and shares what the earlier stages made. It outlives graphs.
type Views struct {
	// NewFeatures returns those that draw one view. They are never asked whether they are stale, as the main view's
	// answer for them. They get the Gather stage too, but none from Load to Filter.
	NewFeatures func() []Feature

	bySettings map[*scene.CameraImage]*view
}

// view is what one camera texture keeps from graph to graph.
type view struct {
	context  Context
	features []Feature
}

// declare adds the views that a frame's textures ask for, and then starts the section of the frame's own.
func (vs *Views) declare(main *Frame) error {
	kept := vs.bySettings
	vs.bySettings = map[*scene.CameraImage]*view{}
	main.Scene.TextureCameras = nil
	for _, texture := range main.Cameras {
		main.Scene.TextureCameras = append(main.Scene.TextureCameras, &texture.Settings.Camera)
		v := kept[texture.Settings]
		delete(kept, texture.Settings) // two textures may share their settings
		if v == nil {
			v = &view{features: vs.NewFeatures()}
		}
		vs.bySettings[texture.Settings] = v
		f, err := v.declare(main, texture)
		if err != nil {
			return err
		}
		texture.Store(f)
	}
	if len(main.Cameras) > 0 {
		main.Graph.Section("")
		main.addViewUpdates()
	}
	return nil
}

func (v *view) declare(main *Frame, texture CameraTexture) (*Frame, error) {
	camera := v.context.Camera // with its history
	v.context = *main.Context
	v.context.Camera, v.context.Camera.settings = camera, &texture.Settings.Camera
	v.context.Size = image.Pt(texture.Settings.Size.Width, texture.Settings.Size.Height)

	f := *main
	f.Context = &v.context
	f.Lighting, f.WantedTextures, f.TickTextures = slices.Clip(f.Lighting), nil, nil
	f.Graph.Section(texture.Name + "/")
	f.Graph.Prepare(graph.EachFrame, func(graph.Clock) error {
		f.Camera.SampleIndex = main.Camera.SampleIndex
		f.Camera.History.Number = main.Camera.History.Number
		return nil
	})
	f.declareCamera()
	f.addViewUpdates()
	if err := f.declareStages(v.features, Gather, Gather); err != nil {
		return nil, err
	}
	return &f, f.declareStages(v.features, Prepass, Post)
}

// addViewUpdates has a section start by fitting to its camera what all views share: the terrains' detail, and the
// lights with their shadows.
func (f *Frame) addViewUpdates() {
	f.chooseChunks()
	f.Scene.AddChunkUpload(f.Graph)
	f.Scene.Lights.AddView(f.Graph, &f.Camera.Origin)
}

// DrawingOf lets a view use one of the main frame's features, which has gathered already. What that keeps from one
// stage to the next must not be needed once its passes are declared.
func DrawingOf(shared Feature) Feature { return drawing{shared} }

type drawing struct{ Feature }

func (d drawing) Declare(stage Stage, f *Frame) error {
	if stage == Gather {
		return nil
	}
	return d.Feature.Declare(stage, f)
}
