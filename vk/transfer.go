package vk

import (
	"image"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Transfers expect their images in LayoutCopyFrom and LayoutCopyTo, and but for ClearImage work on
// the first mip level of a region.

type transferScratch struct {
	buffers vulkan.BufferCopy
	mixed   vulkan.BufferImageCopy
	images  vulkan.ImageCopy
	blit    vulkan.ImageBlit
	cleared vulkan.ImageSubresourceRange
	color   vulkan.ClearColorValue
	depth   vulkan.ClearDepthStencilValue
}

const (
	copyFrom = vulkan.ImageLayoutTransferSrcOptimal
	copyTo   = vulkan.ImageLayoutTransferDstOptimal
)

// CopyBuffer copies as many bytes as both ranges hold.
func (c *Commands) CopyBuffer(to, from Range) {
	if c.err == nil {
		s := &c.scratch.transfer.buffers
		*s = vulkan.BufferCopy{SrcOffset: uint64(from.Offset), DstOffset: uint64(to.Offset), Size: uint64(min(to.Size, from.Size))}
		c.api.CmdCopyBuffer(c.handle, from.Buffer.handle, to.Buffer.handle, 1, s)
	}
}

// CopyToImage fills a region from tightly packed texels.
func (c *Commands) CopyToImage(to Region, from Range) {
	if c.err == nil {
		c.api.CmdCopyBufferToImage(c.handle, from.Buffer.handle, to.Image.handle, copyTo, 1, c.mixedCopy(to, from))
	}
}

// CopyToRectangle fills a rectangle of a flat region from tightly packed texels.
func (c *Commands) CopyToRectangle(to Region, rectangle image.Rectangle, from Range) {
	if c.err == nil {
		s := c.mixedCopy(to, from)
		s.ImageOffset = vulkan.Offset3D{X: int32(rectangle.Min.X), Y: int32(rectangle.Min.Y)}
		s.ImageExtent = extent3D([3]int{rectangle.Dx(), rectangle.Dy(), 1})
		c.api.CmdCopyBufferToImage(c.handle, from.Buffer.handle, to.Image.handle, copyTo, 1, s)
	}
}

// CopyFromImage packs a region's texels tightly into a buffer.
func (c *Commands) CopyFromImage(to Range, from Region) {
	c.api.CmdCopyImageToBuffer(c.handle, from.Image.handle, copyFrom, to.Buffer.handle, 1, c.mixedCopy(from, to))
}

// mixedCopy describes a copy between a region's first level and tightly packed bytes, in either direction.
func (c *Commands) mixedCopy(region Region, bytes Range) *vulkan.BufferImageCopy {
	s := &c.scratch.transfer.mixed
	*s = vulkan.BufferImageCopy{
		BufferOffset:     uint64(bytes.Offset),
		ImageSubresource: region.firstLevel(),
		ImageExtent:      extent3D(region.extent()),
	}
	return s
}

// CopyImage copies between regions of the same size and format.
func (c *Commands) CopyImage(to, from Region) {
	s := &c.scratch.transfer.images
	*s = vulkan.ImageCopy{SrcSubresource: from.firstLevel(), DstSubresource: to.firstLevel(), Extent: extent3D(from.extent())}
	c.api.CmdCopyImage(c.handle, from.Image.handle, copyFrom, to.Image.handle, copyTo, 1, s)
}

// Blit scales and converts one region to another, with a linear filter.
func (c *Commands) Blit(to, from Region) {
	corners := func(r Region) [2]vulkan.Offset3D {
		e := r.extent()
		return [2]vulkan.Offset3D{{}, {X: int32(e[0]), Y: int32(e[1]), Z: int32(e[2])}}
	}
	s := &c.scratch.transfer.blit
	*s = vulkan.ImageBlit{
		SrcSubresource: from.firstLevel(), SrcOffsets: corners(from),
		DstSubresource: to.firstLevel(), DstOffsets: corners(to),
	}
	c.api.CmdBlitImage(c.handle, from.Image.handle, copyFrom, to.Image.handle, copyTo, 1, s, vulkan.FilterLinear)
}

// ClearBuffer fills a buffer with zeros.
func (c *Commands) ClearBuffer(buffer *Buffer) {
	c.api.CmdFillBuffer(c.handle, buffer.handle, 0, vulkan.WholeSize, 0)
}

// ClearImage fills a region with zeros.
func (c *Commands) ClearImage(region Region) {
	s, format := &c.scratch.transfer, region.Image.desc.Format
	s.cleared = region.subresources(format.aspects())
	if format.HasDepth() {
		c.api.CmdClearDepthStencilImage(c.handle, region.Image.handle, copyTo, &s.depth, 1, &s.cleared)
	} else {
		c.api.CmdClearColorImage(c.handle, region.Image.handle, copyTo, &s.color, 1, &s.cleared)
	}
}
