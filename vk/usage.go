package vk

import (
	"fmt"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Usage is the set of things that will be done with a buffer or an image.
type Usage uint32

// The usages.
const (
	UsageCopyFrom Usage = 1 << iota
	UsageCopyTo
	UsageSampled
	UsageFiltered // sampled or scaled with a linear filter
	UsageScaled   // the source or target of Blit
	UsageStorage
	UsageColor
	UsageBlended
	UsageDepth
	UsageUniform
	UsageVertices
	UsageIndices
	UsageIndirect
)

var usages = []struct {
	usage   Usage
	name    string
	image   vulkan.ImageUsageFlags
	feature vulkan.FormatFeatureFlags
	buffer  vulkan.BufferUsageFlags
}{
	{UsageCopyFrom, "copying from", vulkan.ImageUsageTransferSrcBit, vulkan.FormatFeatureTransferSrcBit, vulkan.BufferUsageTransferSrcBit},
	{UsageCopyTo, "copying to", vulkan.ImageUsageTransferDstBit, vulkan.FormatFeatureTransferDstBit, vulkan.BufferUsageTransferDstBit},
	{UsageSampled, "sampling", vulkan.ImageUsageSampledBit, vulkan.FormatFeatureSampledImageBit, 0},
	{UsageFiltered, "linear filtering", 0, vulkan.FormatFeatureSampledImageFilterLinearBit, 0},
	{UsageScaled, "scaling", 0, vulkan.FormatFeatureBlitSrcBit | vulkan.FormatFeatureBlitDstBit, 0},
	{UsageStorage, "storage", vulkan.ImageUsageStorageBit, vulkan.FormatFeatureStorageImageBit, vulkan.BufferUsageStorageBufferBit},
	{UsageColor, "a colour attachment", vulkan.ImageUsageColorAttachmentBit, vulkan.FormatFeatureColorAttachmentBit, 0},
	{UsageBlended, "blending", 0, vulkan.FormatFeatureColorAttachmentBlendBit, 0},
	{UsageDepth, "a depth attachment", vulkan.ImageUsageDepthStencilAttachmentBit, vulkan.FormatFeatureDepthStencilAttachmentBit, 0},
	{UsageUniform, "uniforms", 0, 0, vulkan.BufferUsageUniformBufferBit},
	{UsageVertices, "vertices", 0, 0, vulkan.BufferUsageVertexBufferBit},
	{UsageIndices, "indices", 0, 0, vulkan.BufferUsageIndexBufferBit},
	{UsageIndirect, "indirect commands", 0, 0, vulkan.BufferUsageIndirectBufferBit},
}

func (u Usage) flags() (image vulkan.ImageUsageFlags, buffer vulkan.BufferUsageFlags) {
	for _, row := range usages {
		if u&row.usage != 0 {
			image, buffer = image|row.image, buffer|row.buffer
		}
	}
	return image, buffer
}

// Supports returns nil if images of the format can have the usage, or else names what is lacking.
func (d *Device) Supports(format Format, usage Usage) error {
	if d.closed {
		return ErrClosed
	}
	if format.TexelSize() == 0 {
		return fmt.Errorf("%v is %w: choose one of package vk's formats", format, ErrUnsupported)
	}
	for _, row := range usages {
		if usage&row.usage == 0 {
			continue
		}
		asked := format
		if row.usage == UsageStorage {
			asked = format.Stored()
		}
		var properties vulkan.FormatProperties
		d.api.GetPhysicalDeviceFormatProperties(d.physical, vulkan.Format(asked), &properties)
		if properties.OptimalTilingFeatures&row.feature != row.feature {
			return fmt.Errorf("format %v for %s is %w: choose another format", format, row.name, ErrUnsupported)
		}
	}
	if usage&UsageStorage != 0 && format.Stored() != format && !d.supportsStorageView(format) {
		return fmt.Errorf("%v as a storage image is %w: use rgba16f, or draw to it with a fragment shader", format, ErrUnsupported)
	}
	return nil
}

// supportsStorageView reports whether an sRGB image can have a plain view for storage. Metal's cannot everywhere.
func (d *Device) supportsStorageView(format Format) bool {
	info := ImageDesc{Format: format, Usage: UsageStorage}.createInfo()
	return vulkan.Success == d.api.GetPhysicalDeviceImageFormatProperties(
		d.physical, info.Format, info.ImageType, info.Tiling, info.Usage, info.Flags, new(vulkan.ImageFormatProperties))
}
