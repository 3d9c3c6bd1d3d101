package vk

import (
	"image"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// The colours of the progress bar, in linear light.
var (
	progressBackground = [4]float32{0.006, 0.009, 0.013, 1}
	progressTrack      = [4]float32{0.03, 0.045, 0.06, 1}
	progressFill       = [4]float32{0.2, 0.6, 0.7, 1}
)

// ShowProgress presents a bar that is filled to a share, from 0 to 1. It is made of clears, so that it can be shown
// before any pipeline is compiled. It does nothing while an image is held for a frame, or another swapchain has the
// window.
func (s *Swapchain) ShowProgress(share float64) error {
	if s.device.isGone() {
		return ErrClosed
	}
	presenter := s.device.presenter
	if s.held != nil || presenter != nil && presenter != s {
		return nil
	}
	target, err := s.Acquire()
	if target == nil {
		return err
	}
	c, err := s.device.Begin(0)
	if err != nil {
		return err
	}
	drawing := Scope{Stage: StageColor, Access: ColorRead | ColorWrite, Layout: LayoutColor}
	c.Barriers(Barrier{Region: target.All(), Before: Scope{Stage: StageColor}, After: drawing})
	background := Attachment{Region: target.All(), Layout: LayoutColor, Load: LoadCleared, Clear: progressBackground}
	if c.BeginRendering([]Attachment{background}, nil) {
		width, height := target.desc.Width, target.desc.Height
		const thicknessesInHeight, leastThickness = 120, 2
		thickness := min(max(height/thicknessesInHeight, leastThickness), height)
		bar := image.Rect(width/4, (height-thickness)/2, width-width/4, (height+thickness)/2)
		c.clearColor(bar, target.desc.Format, progressTrack)
		bar.Max.X = bar.Min.X + int(min(max(share, 0), 1)*float64(bar.Dx()))
		c.clearColor(bar, target.desc.Format, progressFill)
		c.EndRendering()
	}
	c.Barriers(Barrier{Region: target.All(), Before: drawing, After: Scope{Stage: StageAll, Layout: LayoutPresent}})
	if _, err := c.Submit(); err != nil {
		return err
	}
	return s.Present()
}

// clearColor fills a part of the first colour attachment.
func (c *Commands) clearColor(area image.Rectangle, format Format, color [4]float32) {
	if !area.Empty() {
		clear := vulkan.ClearAttachment{AspectMask: vulkan.ImageAspectColorBit, ClearValue: clearValue(format, color)}
		c.api.CmdClearAttachments(c.handle, 1, &clear, 1, &vulkan.ClearRect{Rect: rect2D(area), LayerCount: 1})
	}
}
