package tarn

import (
	"cmp"
	"errors"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/passes/post"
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
	if target.Image == nil {
		return errors.New("the target has no image; wrap yours with vk.Device.WrapImage")
	}
	o, desc := &r.output, target.Image.Desc()
	if desc.Name = ""; desc != o.declared {
		o.declared, r.camera.Width, r.camera.Height, r.wiring = desc, desc.Width, desc.Height, nil
	}
	o.target, o.wanted = target, true
	err := r.drawFrame()
	if o.wanted = false; o.swapchain != nil {
		err = cmp.Or(err, o.swapchain.Present())
	}
	if err != nil {
		o.declared, r.wiring = vk.ImageDesc{}, nil
	}
	return cmp.Or(err, r.endCapture())
}
