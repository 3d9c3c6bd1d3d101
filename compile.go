package tarn

import (
	"time"

	"github.com/tarn3d/tarn/scene"
)

// Precompile compiles, on all cores, the pipelines that some objects will need, so that no frame stalls when they
// join the scene or stop being hidden. It also covers the scene's own objects as they now are, so call it after
// changing many materials. A pipeline depends on what kinds of map, pattern and shading a material has, and not on
// its numbers or textures, nor on lights or fog. It does depend on whether the scene has projectors, planar or volume
// shadows, ambient light and an environment, so set those first.
func (r *Renderer) Precompile(objects ...*scene.Object) error {
	if err := r.sync(); err != nil {
		return err
	}
	holder := scene.New()
	holder.Objects = objects
	if err := holder.Check(); err != nil {
		return err
	}
	if err := r.context.Scene.Expect(objects); err != nil {
		return err
	}
	defer r.context.Scene.Expect(nil)
	if err := r.sync(); err != nil { // they may need passes that the graph has done without
		return err
	}
	r.context.FixLights()
	return r.runner.Precompile()
}

// reportProgress is called while pipelines compile. A window gets a bar until it has a frame to show.
func (r *Renderer) reportProgress(done, total int) {
	// Presenting may wait for the display, and a pipeline from a warm cache takes far less than that.
	const interval = 50 * time.Millisecond
	isDue := done == total || time.Since(r.progressShown) >= interval
	if r.output.swapchain != nil && r.runner.Clock().Frame == 0 && isDue {
		// The first frame meets any fault of the window or the device again, and reports it.
		_ = r.output.swapchain.ShowProgress(float64(done) / float64(total))
		r.progressShown = time.Now()
	}
	if r.options.Progress != nil {
		r.options.Progress.ShowProgress(done, total)
	}
}
