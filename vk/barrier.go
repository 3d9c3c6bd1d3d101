package vk

import (
	"fmt"
	"strings"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Stage is a set of pipeline stages, with the bits of VkPipelineStageFlags2.
type Stage uint64

// The stages.
const (
	StageIndirect    = Stage(vulkan.PipelineStage2DrawIndirectBit)
	StageVertexInput = Stage(vulkan.PipelineStage2VertexInputBit)
	StageVertex      = Stage(vulkan.PipelineStage2VertexShaderBit)
	StageFragment    = Stage(vulkan.PipelineStage2FragmentShaderBit)
	StageDepth       = Stage(vulkan.PipelineStage2EarlyFragmentTestsBit | vulkan.PipelineStage2LateFragmentTestsBit)
	StageColor       = Stage(vulkan.PipelineStage2ColorAttachmentOutputBit)
	StageCompute     = Stage(vulkan.PipelineStage2ComputeShaderBit)
	StageTransfer    = Stage(vulkan.PipelineStage2AllTransferBit)
	StageHost        = Stage(vulkan.PipelineStage2HostBit)
	StageAll         = Stage(vulkan.PipelineStage2AllCommandsBit)
)

// Access is a set of kinds of memory access, with the bits of VkAccessFlags2.
type Access uint64

// The accesses.
const (
	IndirectRead  = Access(vulkan.Access2IndirectCommandReadBit)
	IndexRead     = Access(vulkan.Access2IndexReadBit)
	VertexRead    = Access(vulkan.Access2VertexAttributeReadBit)
	UniformRead   = Access(vulkan.Access2UniformReadBit)
	ShaderRead    = Access(vulkan.Access2ShaderReadBit)
	ShaderWrite   = Access(vulkan.Access2ShaderWriteBit)
	ColorRead     = Access(vulkan.Access2ColorAttachmentReadBit)
	ColorWrite    = Access(vulkan.Access2ColorAttachmentWriteBit)
	DepthRead     = Access(vulkan.Access2DepthStencilAttachmentReadBit)
	DepthWrite    = Access(vulkan.Access2DepthStencilAttachmentWriteBit)
	TransferRead  = Access(vulkan.Access2TransferReadBit)
	TransferWrite = Access(vulkan.Access2TransferWriteBit)
	HostRead      = Access(vulkan.Access2HostReadBit)
	AnyRead       = Access(vulkan.Access2MemoryReadBit)
	AnyWrite      = Access(vulkan.Access2MemoryWriteBit)
)

// Writes keeps only the accesses that write.
func (a Access) Writes() Access {
	return a & (ShaderWrite | ColorWrite | DepthWrite | TransferWrite | AnyWrite)
}

// Layout is an image's arrangement in memory, with the values of VkImageLayout.
type Layout int32

// The layouts.
const (
	LayoutUndefined = Layout(vulkan.ImageLayoutUndefined)
	LayoutGeneral   = Layout(vulkan.ImageLayoutGeneral)
	LayoutColor     = Layout(vulkan.ImageLayoutColorAttachmentOptimal)
	LayoutDepth     = Layout(vulkan.ImageLayoutDepthStencilAttachmentOptimal)
	LayoutDepthRead = Layout(vulkan.ImageLayoutDepthStencilReadOnlyOptimal)
	LayoutSampled   = Layout(vulkan.ImageLayoutShaderReadOnlyOptimal)
	LayoutCopyFrom  = Layout(vulkan.ImageLayoutTransferSrcOptimal)
	LayoutCopyTo    = Layout(vulkan.ImageLayoutTransferDstOptimal)
	LayoutPresent   = Layout(vulkan.ImageLayoutPresentSrcKHR)
)

// Scope is one side of a barrier. Buffers have no Layout.
type Scope struct {
	Stage  Stage
	Access Access
	Layout Layout
}

// Barrier orders the work After it behind the work Before it, on a region of an image or, with no
// image, on all memory.
type Barrier struct {
	Region        Region
	Before, After Scope
}

type barrierScratch struct {
	dependency vulkan.DependencyInfo
	memory     []vulkan.MemoryBarrier2
	images     []vulkan.ImageMemoryBarrier2
}

// Barriers records the barriers as one command.
func (c *Commands) Barriers(barriers ...Barrier) {
	if len(barriers) == 0 {
		return
	}
	s := &c.scratch.barriers
	s.memory, s.images = s.memory[:0], s.images[:0]
	for _, b := range barriers {
		m := vulkan.MemoryBarrier2{
			SType:         vulkan.StructureTypeMemoryBarrier2,
			SrcStageMask:  vulkan.PipelineStageFlags2(b.Before.Stage),
			SrcAccessMask: vulkan.AccessFlags2(b.Before.Access),
			DstStageMask:  vulkan.PipelineStageFlags2(b.After.Stage),
			DstAccessMask: vulkan.AccessFlags2(b.After.Access),
		}
		image := b.Region.Image
		if image == nil {
			s.memory = append(s.memory, m)
			continue
		}
		if image.presented != nil {
			c.presents = image.presented
		}
		s.images = append(s.images, vulkan.ImageMemoryBarrier2{
			SType:               vulkan.StructureTypeImageMemoryBarrier2,
			SrcStageMask:        m.SrcStageMask,
			SrcAccessMask:       m.SrcAccessMask,
			DstStageMask:        m.DstStageMask,
			DstAccessMask:       m.DstAccessMask,
			OldLayout:           vulkan.ImageLayout(b.Before.Layout),
			NewLayout:           vulkan.ImageLayout(b.After.Layout),
			SrcQueueFamilyIndex: vulkan.QueueFamilyIgnored,
			DstQueueFamilyIndex: vulkan.QueueFamilyIgnored,
			Image:               image.handle,
			SubresourceRange:    b.Region.subresources(image.desc.Format.aspects()),
		})
	}
	s.dependency.MemoryBarrierCount, s.dependency.PMemoryBarriers = array(s.memory)
	s.dependency.ImageMemoryBarrierCount, s.dependency.PImageMemoryBarriers = array(s.images)
	c.api.CmdPipelineBarrier2(c.handle, &s.dependency)
}

type bitName struct {
	bits uint64
	name string
}

func nameBits(bits uint64, names []bitName) string {
	var found []string
	for _, n := range names {
		if bits&n.bits != 0 {
			found = append(found, n.name)
		}
	}
	if found == nil {
		return "none"
	}
	return strings.Join(found, "+")
}

// String names the stages.
func (s Stage) String() string {
	return nameBits(uint64(s), []bitName{
		{uint64(StageIndirect), "indirect"}, {uint64(StageVertexInput), "vertex input"},
		{uint64(StageVertex), "vertex"}, {uint64(StageFragment), "fragment"}, {uint64(StageDepth), "depth"},
		{uint64(StageColor), "color"}, {uint64(StageCompute), "compute"}, {uint64(StageTransfer), "transfer"},
		{uint64(StageHost), "host"}, {uint64(StageAll), "all"},
	})
}

// String says whether the accesses read, write, or both.
func (a Access) String() string {
	return nameBits(uint64(a), []bitName{{uint64(a &^ a.Writes()), "read"}, {uint64(a.Writes()), "write"}})
}

var layoutNames = map[Layout]string{
	LayoutUndefined: "undefined", LayoutGeneral: "general", LayoutColor: "color", LayoutDepth: "depth",
	LayoutDepthRead: "depth read", LayoutSampled: "sampled", LayoutCopyFrom: "copy from",
	LayoutCopyTo: "copy to", LayoutPresent: "present",
}

// String names the layout.
func (l Layout) String() string {
	if name, known := layoutNames[l]; known {
		return name
	}
	return fmt.Sprintf("layout(%d)", int32(l))
}
