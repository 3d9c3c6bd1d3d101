package vk

import (
	"fmt"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Wrap says what lies beyond an image's edge.
type Wrap uint8

// The wrap modes, with the values of VkSamplerAddressMode.
const (
	Repeat Wrap = iota
	Mirror
	Clamp
)

// Sampler says how an image is sampled. The zero value is trilinear and repeats.
type Sampler struct {
	// WrapU applies across; WrapV applies down, and into a volume.
	WrapU, WrapV Wrap
	// These take the nearest texel when magnifying, when minifying, and between mip levels.
	NearestMag, NearestMin, NearestMip bool
	// Anisotropic sharpens slanted surfaces, where the device can.
	Anisotropic bool
	// Compare makes it a shadow sampler.
	Compare Compare
}

// Nearest returns the sampler with all filtering off.
func (s Sampler) Nearest() Sampler {
	s.NearestMag, s.NearestMin, s.NearestMip, s.Anisotropic = true, true, true, false
	return s
}

func (d *Device) sampler(s Sampler) (vulkan.Sampler, error) {
	if handle, found := d.samplers[s]; found {
		return handle, nil
	}
	return d.createSampler(s)
}

func (d *Device) createSampler(s Sampler) (handle vulkan.Sampler, err error) {
	if s.Compare != Always && d.portability.noComparisonSamplers {
		return 0, fmt.Errorf("a sampler that compares (mutableComparisonSamplers) is %w: compare in the shader", ErrUnsupported)
	}
	const allLevels = 1000 // VK_LOD_CLAMP_NONE
	const anisotropy = 8   // the most samples along a slanted footprint
	err = check(d.api.CreateSampler(d.handle, &vulkan.SamplerCreateInfo{
		MagFilter:        vulkan.Filter(bool32(!s.NearestMag)),
		MinFilter:        vulkan.Filter(bool32(!s.NearestMin)),
		MipmapMode:       vulkan.SamplerMipmapMode(bool32(!s.NearestMip)),
		AddressModeU:     vulkan.SamplerAddressMode(s.WrapU),
		AddressModeV:     vulkan.SamplerAddressMode(s.WrapV),
		AddressModeW:     vulkan.SamplerAddressMode(s.WrapV),
		AnisotropyEnable: bool32(s.Anisotropic && d.info.Anisotropy),
		MaxAnisotropy:    min(anisotropy, d.limits.MaxSamplerAnisotropy),
		CompareEnable:    bool32(s.Compare != Always),
		CompareOp:        s.Compare.op(),
		MaxLod:           allLevels,
	}, &handle), "creating a sampler")
	if err == nil {
		d.samplers[s] = handle
	}
	return handle, err
}
