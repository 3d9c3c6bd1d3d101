package tarn

import (
	"cmp"
	"errors"
	"fmt"
	"image"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/passes/post"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// output is where frames go besides the renderer's own picture.
type output struct {
	swapchain *vk.Swapchain
	target    graph.External
	// declared is the target that the graph was made for, and wanted whether this frame goes to it.
	declared vk.ImageDesc
	wanted   bool
}

func (o *output) declare(g *graph.Graph, frame graph.Image) {
	g.Keep(frame)
	if width, height := frame.Size(); o.declared.Width != width || o.declared.Height != height {
		o.declared = vk.ImageDesc{}
		return
	}
	post.Present(g, graph.ImportImage(g, "target", &o.target), frame, func() bool { return !o.wanted })
}

// DrawTo is Draw into an image of the caller's, which needs vk.UsageColor. The picture takes its size.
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
	if desc.Name = ""; desc != o.declared {
		o.declared, r.size, r.wiring = desc, image.Pt(desc.Width, desc.Height), nil
	}
	o.target, o.wanted = target, true
	err := r.drawFrame(commandBuffer)
	if o.wanted = false; o.swapchain != nil {
		err = cmp.Or(err, o.swapchain.Present())
	}
	if err != nil {
		o.declared, r.wiring = vk.ImageDesc{}, nil
	}
	return err
}
