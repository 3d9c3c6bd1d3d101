package tarn

import (
	"cmp"
	"errors"
	"fmt"
	"image"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/passes/post"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// output is where frames go besides the renderer's own image.
type output struct {
	swapchain *vk.Swapchain
	target    graph.External
	// declared is the target that the graph was made for, and wanted whether this frame goes to it.
	declared vk.ImageDesc
	wanted   bool
}

// Stale is false, since the renderer drops the graph when it is given another kind of target.
func (o *output) Stale(gpuscene.Changes) bool { return false }

func (o *output) Declare(stage frame.Stage, f *frame.Frame) error {
	if stage != frame.Overlay {
		return nil
	}
	f.Graph.Keep(f.Final)
	if f.Size != image.Pt(o.declared.Width, o.declared.Height) {
		o.declared = vk.ImageDesc{}
		return nil
	}
	post.Present(f.Graph, graph.ImportImage(f.Graph, "target", &o.target), f.Final, func() bool { return !o.wanted })
	return nil
}

// SetVSync changes Options.VSync from the next frame on. With no window it does nothing.
func (r *Renderer) SetVSync(vsync vk.VSync) error {
	if err := r.alive(); err != nil || r.output.swapchain == nil {
		return err
	}
	return r.output.swapchain.SetVSync(vsync)
}

// DrawTo is Draw into an image of the caller's, which needs vk.UsageColor. The image takes its size.
func (r *Renderer) DrawTo(target graph.External) error {
	if err := r.usable(); err != nil {
		return err
	}
	return cmp.Or(r.drawTo(target, 0), r.endCapture())
}

// Record is DrawTo recorded into a primary VkCommandBuffer of the caller's, which is recording and not
// within a render pass. Submit that once, to the device's queue, before the renderer is next used;
// after an error, drop it. The buffer's pipelines, bindings and dynamic state are left changed.
func (r *Renderer) Record(commandBuffer uintptr, target graph.External) error {
	switch err := r.usable(); {
	case err != nil:
		return err
	case commandBuffer == 0:
		return errors.New("the command buffer is null; begin one, or let DrawTo submit its own")
	case r.output.swapchain != nil:
		return errors.New("a renderer with a Window submits its own frames; call Draw")
	case r.capture.path != "":
		return errors.New("a capture is under way, and only Draw or DrawTo can end it")
	}
	return r.drawTo(target, commandBuffer)
}

func (r *Renderer) drawTo(target graph.External, commandBuffer uintptr) error {
	if target.Image == nil {
		return errors.New("the target has no image; wrap yours with vk.Device.WrapImage")
	}
	if err := r.device.CheckImage(target.Image, [2]vk.Layout{target.Before, target.After}); err != nil {
		return fmt.Errorf("the target: %w", err)
	}
	o, desc := &r.output, target.Image.Desc()
	if desc.Format.Scalar() != spirv.Float {
		return fmt.Errorf("the target holds integers, as %v; use a format of colours, such as vk.SRGBA8", desc.Format)
	}
	desc.Name = ""
	if desc != o.declared {
		o.declared = desc
		r.context.Size = image.Pt(desc.Width, desc.Height)
		r.frame = nil
	}
	o.target, o.wanted = target, true
	err := r.drawFrame(commandBuffer)
	o.wanted = false
	if o.swapchain != nil {
		err = cmp.Or(err, o.swapchain.Present())
	}
	if err != nil {
		o.declared, r.frame = vk.ImageDesc{}, nil
	}
	return err
}
