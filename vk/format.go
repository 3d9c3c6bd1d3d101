package vk

import (
	"fmt"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// Format is the layout of an image's texels. Its values are those of VkFormat.
type Format int32

// The formats. Shaders sample an sRGB image as linear light, but see plain rgba8 when they store to
// it, and so must encode.
const (
	R8         = Format(vulkan.FormatR8Unorm)
	RG8        = Format(vulkan.FormatR8g8Unorm)
	RGBA8      = Format(vulkan.FormatR8g8b8a8Unorm)
	SRGBA8     = Format(vulkan.FormatR8g8b8a8Srgb)
	BGRA8      = Format(vulkan.FormatB8g8r8a8Unorm)
	SBGRA8     = Format(vulkan.FormatB8g8r8a8Srgb)
	R16        = Format(vulkan.FormatR16Unorm)
	RGBA16     = Format(vulkan.FormatR16g16b16a16Unorm)
	R16F       = Format(vulkan.FormatR16Sfloat)
	RG16F      = Format(vulkan.FormatR16g16Sfloat)
	RGBA16F    = Format(vulkan.FormatR16g16b16a16Sfloat)
	R32F       = Format(vulkan.FormatR32Sfloat)
	RG32F      = Format(vulkan.FormatR32g32Sfloat)
	RGBA32F    = Format(vulkan.FormatR32g32b32a32Sfloat)
	R8Uint     = Format(vulkan.FormatR8Uint)
	R32Uint    = Format(vulkan.FormatR32Uint)
	R32Int     = Format(vulkan.FormatR32Sint)
	RG32Uint   = Format(vulkan.FormatR32g32Uint)
	RGBA32Uint = Format(vulkan.FormatR32g32b32a32Uint)

	Depth16         = Format(vulkan.FormatD16Unorm)
	Depth32         = Format(vulkan.FormatD32Sfloat)
	Depth24Stencil8 = Format(vulkan.FormatD24UnormS8Uint)
	Depth32Stencil8 = Format(vulkan.FormatD32SfloatS8Uint)
)

type formatInfo struct {
	name   string
	size   int
	scalar spirv.Scalar
}

var formats = map[Format]formatInfo{
	R8:              {"r8", 1, spirv.Float},
	RG8:             {"rg8", 2, spirv.Float},
	RGBA8:           {"rgba8", 4, spirv.Float},
	SRGBA8:          {"srgba8", 4, spirv.Float},
	BGRA8:           {"bgra8", 4, spirv.Float},
	SBGRA8:          {"sbgra8", 4, spirv.Float},
	R16:             {"r16", 2, spirv.Float},
	RGBA16:          {"rgba16", 8, spirv.Float},
	R16F:            {"r16f", 2, spirv.Float},
	RG16F:           {"rg16f", 4, spirv.Float},
	RGBA16F:         {"rgba16f", 8, spirv.Float},
	R32F:            {"r32f", 4, spirv.Float},
	RG32F:           {"rg32f", 8, spirv.Float},
	RGBA32F:         {"rgba32f", 16, spirv.Float},
	R8Uint:          {"r8ui", 1, spirv.Uint},
	R32Uint:         {"r32ui", 4, spirv.Uint},
	R32Int:          {"r32i", 4, spirv.Int},
	RG32Uint:        {"rg32ui", 8, spirv.Uint},
	RGBA32Uint:      {"rgba32ui", 16, spirv.Uint},
	Depth16:         {"depth16", 2, spirv.Float},
	Depth32:         {"depth32", 4, spirv.Float},
	Depth24Stencil8: {"depth24stencil8", 4, spirv.Float},
	Depth32Stencil8: {"depth32stencil8", 4, spirv.Float},
}

// String gives the format's GLSL qualifier, where it has one.
func (f Format) String() string {
	if info, known := formats[f]; known {
		return info.name
	}
	return fmt.Sprintf("format(%d)", int32(f))
}

// TexelSize is the bytes of one texel in a copy, without stencil. It is 0 for an unknown format.
func (f Format) TexelSize() int { return formats[f].size }

// Scalar is what a shader gets from the format.
func (f Format) Scalar() spirv.Scalar { return formats[f].scalar }

// HasDepth reports whether it is a depth format.
func (f Format) HasDepth() bool { return f == Depth16 || f == Depth32 || f.HasStencil() }

// HasStencil reports whether it has a stencil part.
func (f Format) HasStencil() bool { return f == Depth24Stencil8 || f == Depth32Stencil8 }

// Stored is the format that a shader's storage image has: the format without its sRGB encoding.
func (f Format) Stored() Format {
	switch f {
	case SRGBA8:
		return RGBA8
	case SBGRA8:
		return BGRA8
	}
	return f
}

// aspects are all the parts of the format.
func (f Format) aspects() vulkan.ImageAspectFlags {
	if f.HasStencil() {
		return vulkan.ImageAspectDepthBit | vulkan.ImageAspectStencilBit
	}
	return f.mainAspect()
}

// mainAspect is the part that is sampled and copied.
func (f Format) mainAspect() vulkan.ImageAspectFlags {
	if f.HasDepth() {
		return vulkan.ImageAspectDepthBit
	}
	return vulkan.ImageAspectColorBit
}
