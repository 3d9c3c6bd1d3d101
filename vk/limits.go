package vk

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// checkProgram refuses a program that is past the device's limits. A driver need not check them, and may crash.
func (d *Device) checkProgram(program *Program, in *Interface) error {
	limits := &d.limits
	if in.Push != nil && in.Push.Size > int(limits.MaxPushConstantsSize) {
		return fmt.Errorf("%d bytes of push constants are %w, whose limit is %d: use a uniform block",
			in.Push.Size, ErrUnsupported, limits.MaxPushConstantsSize)
	}
	for _, shader := range program.Shaders() {
		if shader == nil {
			continue
		}
		if err := cmp.Or(checkStageCounts(limits, shader), checkWorkgroup(limits, shader)); err != nil {
			return err
		}
		for i := range shader.Bindings {
			binding := &shader.Bindings[i]
			if err := cmp.Or(checkBlock(limits, binding), d.portability.checkBinding(binding)); err != nil {
				return err
			}
		}
	}
	return checkCounts(slices.Concat(in.Sets[:]...), "one program", descriptorLimits{
		spirv.SampledImage:    min(limits.MaxDescriptorSetSamplers, limits.MaxDescriptorSetSampledImages),
		spirv.StorageImage:    limits.MaxDescriptorSetStorageImages,
		spirv.UniformBuffer:   limits.MaxDescriptorSetUniformBuffers,
		spirv.StorageBuffer:   limits.MaxDescriptorSetStorageBuffers,
		spirv.SeparateImage:   limits.MaxDescriptorSetSampledImages,
		spirv.SeparateSampler: limits.MaxDescriptorSetSamplers,
	})
}

// descriptorLimits is the most bindings of each spirv.Kind.
type descriptorLimits [spirv.SeparateSampler + 1]uint32

func checkStageCounts(limits *vulkan.PhysicalDeviceLimits, shader *spirv.Module) error {
	where := fmt.Sprintf("a %v shader", shader.Stage)
	if len(shader.Bindings) > int(limits.MaxPerStageResources) {
		return fmt.Errorf("%d images and buffers in %s are %w, whose limit is %d: merge some, or split the pass",
			len(shader.Bindings), where, ErrUnsupported, limits.MaxPerStageResources)
	}
	return checkCounts(shader.Bindings, where, descriptorLimits{
		spirv.SampledImage:    min(limits.MaxPerStageDescriptorSamplers, limits.MaxPerStageDescriptorSampledImages),
		spirv.StorageImage:    limits.MaxPerStageDescriptorStorageImages,
		spirv.UniformBuffer:   limits.MaxPerStageDescriptorUniformBuffers,
		spirv.StorageBuffer:   limits.MaxPerStageDescriptorStorageBuffers,
		spirv.SeparateImage:   limits.MaxPerStageDescriptorSampledImages,
		spirv.SeparateSampler: limits.MaxPerStageDescriptorSamplers,
	})
}

func checkCounts(bindings []spirv.Binding, where string, most descriptorLimits) error {
	var counts descriptorLimits
	for _, binding := range bindings {
		counts[binding.Kind]++
	}
	// A combined image and sampler is one of each.
	counts[spirv.SeparateImage] += counts[spirv.SampledImage]
	counts[spirv.SeparateSampler] += counts[spirv.SampledImage]
	for kind, count := range counts {
		if count > most[kind] {
			return fmt.Errorf("%d %vs in %s are %w, whose limit is %d: merge some, or split the pass",
				count, spirv.Kind(kind), where, ErrUnsupported, most[kind])
		}
	}
	return nil
}

func checkBlock(limits *vulkan.PhysicalDeviceLimits, binding *spirv.Binding) error {
	if binding.Kind == spirv.UniformBuffer && binding.Block.Size > int(limits.MaxUniformBufferRange) {
		return fmt.Errorf("the uniform block %q of %d bytes is %w, whose limit is %d: use a storage buffer",
			binding.Name, binding.Block.Size, ErrUnsupported, limits.MaxUniformBufferRange)
	}
	return nil
}

func checkWorkgroup(limits *vulkan.PhysicalDeviceLimits, shader *spirv.Module) error {
	size, most := shader.LocalSize, limits.MaxComputeWorkGroupSize
	fits := size[0] <= int(most[0]) && size[1] <= int(most[1]) && size[2] <= int(most[2])
	if !fits || size[0]*size[1]*size[2] > int(limits.MaxComputeWorkGroupInvocations) {
		return fmt.Errorf("a workgroup of %d is %w, whose limits are %d and %d invocations in all: make it smaller",
			size, ErrUnsupported, most, limits.MaxComputeWorkGroupInvocations)
	}
	return nil
}
