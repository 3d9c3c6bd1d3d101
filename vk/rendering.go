package vk

import (
	"image"
	"math"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// Load says what an attachment holds when drawing begins.
type Load int32

// The loads, with the values of VkAttachmentLoadOp.
const (
	LoadKept Load = iota
	LoadCleared
	LoadUndefined
)

// Attachment is one level of one layer to draw to.
type Attachment struct {
	Region Region
	Layout Layout
	Load   Load
	// Clear is the colour, or the depth first. Stencil clears to 0.
	Clear [4]float32
	// Discard says that nothing needs the result.
	Discard bool
	// Resolve, if set, gets the mean of a colour's samples, or a depth's first sample.
	Resolve Region
}

type renderingScratch struct {
	info     vulkan.RenderingInfo
	color    [MaxColorAttachments]vulkan.RenderingAttachmentInfo
	depth    vulkan.RenderingAttachmentInfo
	viewport vulkan.Viewport
	scissor  vulkan.Rect2D
	clear    vulkan.ClearAttachment
	cleared  vulkan.ClearRect
	buffer   vulkan.Buffer
	offset   uint64
}

// BeginRendering starts drawing to the whole of the attachments. Depth may be nil. After a failure
// it reports false, and EndRendering must not follow.
func (c *Commands) BeginRendering(color []Attachment, depth *Attachment) bool {
	return c.BeginRenderingIn(image.Rectangle{}, color, depth)
}

// BeginRenderingIn is BeginRendering for a part of the attachments, or for the whole if the area is empty. Only
// that part is loaded, cleared and stored.
func (c *Commands) BeginRenderingIn(area image.Rectangle, color []Attachment, depth *Attachment) bool {
	s := &c.scratch.rendering
	s.info = vulkan.RenderingInfo{LayerCount: 1, ColorAttachmentCount: uint32(len(color)), PColorAttachments: &s.color[0]}
	var size [3]int
	for i := range color {
		s.color[i] = c.attachmentInfo(&color[i], UsageColor)
		size = color[i].Region.extent()
	}
	if depth != nil {
		s.depth = c.attachmentInfo(depth, UsageDepth)
		size = depth.Region.extent()
		s.info.PDepthAttachment = &s.depth
		if depth.Region.Image.desc.Format.HasStencil() {
			s.info.PStencilAttachment = &s.depth
		}
	}
	if c.err != nil {
		return false
	}
	if area.Empty() {
		area = image.Rect(0, 0, size[0], size[1])
	}
	s.info.RenderArea = rect2D(area)
	c.api.CmdBeginRendering(c.handle, &s.info)
	c.Viewport(area)
	return true
}

// attachmentInfo gives an attachment's view, its load and store operations, and its resolve.
func (c *Commands) attachmentInfo(a *Attachment, usage Usage) vulkan.RenderingAttachmentInfo {
	info := vulkan.RenderingAttachmentInfo{
		SType:       vulkan.StructureTypeRenderingAttachmentInfo,
		ImageLayout: vulkan.ImageLayout(a.Layout),
		LoadOp:      vulkan.AttachmentLoadOp(a.Load),
		ClearValue:  clearValue(a.Region.Image.desc.Format, a.Clear),
	}
	switch {
	case a.Layout == LayoutDepthRead:
		info.StoreOp = vulkan.AttachmentStoreOpNone
	case a.Discard:
		info.StoreOp = vulkan.AttachmentStoreOpDontCare
	}
	var err error
	info.ImageView, err = a.Region.view(vulkan.ImageViewType2d, usage)
	if c.ok(err) && a.Resolve.Image != nil {
		info.ResolveMode, info.ResolveImageLayout = vulkan.ResolveModeAverageBit, vulkan.ImageLayoutColorAttachmentOptimal
		if usage == UsageDepth {
			info.ResolveMode, info.ResolveImageLayout = vulkan.ResolveModeSampleZeroBit, vulkan.ImageLayoutDepthStencilAttachmentOptimal
		}
		info.ResolveImageView, err = a.Resolve.view(vulkan.ImageViewType2d, usage)
		c.ok(err)
	}
	return info
}

// clearValue packs a colour or a depth as VkClearValue has it: as floats, or as integers for an integer format.
func clearValue(format Format, values [4]float32) (clear vulkan.ClearValue) {
	if format.HasDepth() {
		return vulkan.ClearValue{math.Float32bits(values[0])}
	}
	for i, value := range values {
		clear[i] = math.Float32bits(value)
		if format.Scalar() != spirv.Float {
			clear[i] = uint32(int64(value))
		}
	}
	return clear
}

// EndRendering finishes drawing to the attachments.
func (c *Commands) EndRendering() { c.api.CmdEndRendering(c.handle) }

// Viewport maps clip space to a part of the attachments, and clips to it.
func (c *Commands) Viewport(area image.Rectangle) {
	s := &c.scratch.rendering
	s.viewport = vulkan.Viewport{
		X: float32(area.Min.X), Y: float32(area.Min.Y), Width: float32(area.Dx()), Height: float32(area.Dy()), MaxDepth: 1,
	}
	c.api.CmdSetViewport(c.handle, 0, 1, &s.viewport)
	c.Scissor(area)
}

// Scissor clips to a part of the viewport.
func (c *Commands) Scissor(area image.Rectangle) {
	s := &c.scratch.rendering
	s.scissor = rect2D(area)
	c.api.CmdSetScissor(c.handle, 0, 1, &s.scissor)
}

// ClearDepth sets the depth within the viewport.
func (c *Commands) ClearDepth(depth float32) {
	s := &c.scratch.rendering
	s.clear = vulkan.ClearAttachment{AspectMask: vulkan.ImageAspectDepthBit, ClearValue: vulkan.ClearValue{math.Float32bits(depth)}}
	s.cleared = vulkan.ClearRect{Rect: s.scissor, LayerCount: 1}
	c.api.CmdClearAttachments(c.handle, 1, &s.clear, 1, &s.cleared)
}

func rect2D(r image.Rectangle) vulkan.Rect2D {
	return vulkan.Rect2D{
		Offset: vulkan.Offset2D{X: int32(r.Min.X), Y: int32(r.Min.Y)},
		Extent: vulkan.Extent2D{Width: uint32(r.Dx()), Height: uint32(r.Dy())},
	}
}

// BindVertices binds one of the pipeline's Streams.
func (c *Commands) BindVertices(stream int, from Range) {
	s := &c.scratch.rendering
	s.buffer, s.offset = from.Buffer.handle, uint64(from.Offset)
	c.api.CmdBindVertexBuffers(c.handle, uint32(stream), 1, &s.buffer, &s.offset)
}

// BindIndices binds 32-bit indices.
func (c *Commands) BindIndices(from Range) {
	c.api.CmdBindIndexBuffer(c.handle, from.Buffer.handle, uint64(from.Offset), vulkan.IndexTypeUint32)
}

// Draw says which vertices, or which indices, and which instances to draw.
type Draw struct {
	First, Count             int
	FirstInstance, Instances int
	// BaseVertex is added to each index.
	BaseVertex int
}

// Draw draws vertices in order, or by the bound indices.
func (c *Commands) Draw(d Draw, indexed bool) {
	if indexed {
		c.api.CmdDrawIndexed(c.handle, uint32(d.Count), uint32(d.Instances), uint32(d.First), int32(d.BaseVertex), uint32(d.FirstInstance))
	} else {
		c.api.CmdDraw(c.handle, uint32(d.Count), uint32(d.Instances), uint32(d.First), uint32(d.FirstInstance))
	}
}

// DrawIndirect draws by a VkDrawIndirectCommand or VkDrawIndexedIndirectCommand in a buffer.
func (c *Commands) DrawIndirect(command Range, indexed bool) {
	if indexed {
		c.api.CmdDrawIndexedIndirect(c.handle, command.Buffer.handle, uint64(command.Offset), 1, 0)
	} else {
		c.api.CmdDrawIndirect(c.handle, command.Buffer.handle, uint64(command.Offset), 1, 0)
	}
}

// Dispatch runs workgroups of the compute pipeline.
func (c *Commands) Dispatch(groups [3]int) {
	c.api.CmdDispatch(c.handle, uint32(groups[0]), uint32(groups[1]), uint32(groups[2]))
}

// DispatchFrom is Dispatch with workgroup numbers that start at a base. The pipeline must be Sliced.
func (c *Commands) DispatchFrom(base, groups [3]int) {
	c.api.CmdDispatchBase(c.handle, uint32(base[0]), uint32(base[1]), uint32(base[2]), uint32(groups[0]), uint32(groups[1]), uint32(groups[2]))
}

// DispatchIndirect runs as many workgroups as three uint32s in a buffer say.
func (c *Commands) DispatchIndirect(command Range) {
	c.api.CmdDispatchIndirect(c.handle, command.Buffer.handle, uint64(command.Offset))
}
