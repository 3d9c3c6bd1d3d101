package tarn

import (
	"slices"

	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/passes/geometry"
	"github.com/tarn3d/tarn/passes/hud"
	"github.com/tarn3d/tarn/passes/lit"
	"github.com/tarn3d/tarn/passes/overlay"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/passes/post"
	"github.com/tarn3d/tarn/passes/projector"
	"github.com/tarn3d/tarn/passes/scatter"
	"github.com/tarn3d/tarn/passes/taa"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/passes/volumetric"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/shadows"
	"github.com/tarn3d/tarn/water"
)

// newFeatures lists all that the renderer does. Within each frame.Stage, their passes run in this order.
func (r *Renderer) newFeatures() []frame.Feature {
	sea := water.Feature(r.sea)
	systems := particles.Feature(r.deliverHits, &r.bursts)
	// A camera texture shares the two that simulate, and has its own of the others that draw.
	r.views.NewFeatures = func() []frame.Feature {
		return []frame.Feature{
			lit.PrepassFeature(), shadows.Feature(), projector.Feature(), lit.Feature(), frame.DrawingOf(sea), volumetric.Feature(),
			scatter.ViewFeature(), frame.DrawingOf(systems), taa.Feature(), post.Feature(),
		}
	}
	return []frame.Feature{
		texanim.Feature(),
		frame.SceneFeature(),
		lit.PrepassFeature(),
		shadows.Feature(),
		projector.Feature(),
		lit.Feature(),
		sea,
		volumetric.Feature(),
		geometry.Feature(),
		&r.insertions,
		scatter.Feature(),
		systems,
		taa.Feature(),
		post.Feature(),
		hud.Feature(r.density),
		overlay.Feature(),
		&r.output,
	}
}

// sync checks the scene and follows it, and loads another graph if a feature needs one.
func (r *Renderer) sync() error {
	if err := r.usable(); err != nil {
		return err
	}
	r.syncs++
	r.followClock()
	changes, err := r.context.Scene.Sync(r.drive)
	if err != nil {
		return err
	}
	s := r.Scene()
	r.runner.Profile(r.profiling || s.Overlay != nil && s.Overlay.Times)
	if r.frame != nil && slices.ContainsFunc(r.features, func(f frame.Feature) bool { return f.Stale(changes) }) {
		r.frame = nil
	}
	// This check allocates, so it waits for a change that is seldom made in every frame.
	if r.frame == nil || changes.Lights || changes.Meshes {
		if err := s.CheckNames(); err != nil {
			r.frame = nil
			return err
		}
	}
	if r.frame != nil {
		return nil
	}
	return r.load()
}

// density is the display's pixels to a point, if there is a window that knows.
func (r *Renderer) density() float64 {
	if r.display == nil {
		return 1
	}
	return r.display.Scale()
}

// firstHeights computes a texture for a terrain that is new to it.
func (r *Renderer) firstHeights(t *scene.Texture) (surface.Heights, error) {
	return texanim.FirstHeights(r.device, t, texanim.Options{Seed: r.context.Seed, TickRate: r.Scene().TickRate, Tuning: &r.context.Tuning})
}

// driversOf is called once, as asserting an interface allocates now and then, which a frame must not.
func driversOf(features []frame.Feature) (drivers []frame.Driver) {
	for _, f := range features {
		driver, ok := f.(frame.Driver)
		if ok {
			drivers = append(drivers, driver)
		}
	}
	return drivers
}

// drive collects the objects that features add to the scene.
func (r *Renderer) drive() []*gpuscene.Driven {
	r.driven = r.driven[:0]
	for _, driver := range r.drivers {
		r.driven = append(r.driven, driver.Drive(&r.context)...)
	}
	return r.driven
}

func (r *Renderer) load() error {
	r.drawn = false
	f, err := frame.Build(&r.context, r.features, &r.views)
	if err != nil {
		return err
	}
	for name := range r.kept {
		f.Graph.Keep(find(f, name))
	}
	if err := r.runner.Load(f.Graph); err != nil {
		return err
	}
	r.frame, r.tickRate = f, r.Scene().TickRate
	if f.IsBehind {
		r.frame = nil
		return r.sync()
	}
	return nil
}
