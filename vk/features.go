package vk

import (
	"slices"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
)

const (
	dynamicState      = "VK_EXT_extended_dynamic_state"
	imageRobustness   = "VK_EXT_image_robustness"
	portabilitySubset = "VK_KHR_portability_subset"
)

// features chains the feature structs one by one rather than asking for version 1.3, because
// RenderDoc lowers the reported version while the features still work.
type features struct {
	core      vulkan.PhysicalDeviceFeatures2
	rendering vulkan.PhysicalDeviceDynamicRenderingFeatures
	sync      vulkan.PhysicalDeviceSynchronization2Features
	timeline  vulkan.PhysicalDeviceTimelineSemaphoreFeatures

	// These join the chain only where the device knows them.
	robustness  vulkan.PhysicalDeviceImageRobustnessFeatures
	portability vulkan.PhysicalDevicePortabilitySubsetFeaturesKHR
	dynamic     vulkan.PhysicalDeviceExtendedDynamicStateFeaturesEXT
}

// newFeatures returns the chain for a device with some extensions, with every feature off.
func newFeatures(c *candidate) *features {
	f := new(features)
	f.core.SType = vulkan.StructureTypePhysicalDeviceFeatures2
	f.rendering.SType = vulkan.StructureTypePhysicalDeviceDynamicRenderingFeatures
	f.sync.SType = vulkan.StructureTypePhysicalDeviceSynchronization2Features
	f.timeline.SType = vulkan.StructureTypePhysicalDeviceTimelineSemaphoreFeatures
	f.robustness.SType = vulkan.StructureTypePhysicalDeviceImageRobustnessFeatures
	f.portability.SType = vulkan.StructureTypePhysicalDevicePortabilitySubsetFeaturesKHR
	f.dynamic.SType = vulkan.StructureTypePhysicalDeviceExtendedDynamicStateFeaturesEXT

	f.prepend(unsafe.Pointer(&f.rendering), &f.rendering.PNext)
	f.prepend(unsafe.Pointer(&f.sync), &f.sync.PNext)
	f.prepend(unsafe.Pointer(&f.timeline), &f.timeline.PNext)
	if c.version >= apiVersion13 || slices.Contains(c.extensions, imageRobustness) {
		f.prepend(unsafe.Pointer(&f.robustness), &f.robustness.PNext)
	}
	if slices.Contains(c.extensions, portabilitySubset) {
		f.prepend(unsafe.Pointer(&f.portability), &f.portability.PNext)
	}
	if slices.Contains(c.extensions, dynamicState) { // version 1.3 has it with no feature to ask for
		f.prepend(unsafe.Pointer(&f.dynamic), &f.dynamic.PNext)
	}
	return f
}

// prepend links a struct, whose PNext is given, into the chain.
func (f *features) prepend(link unsafe.Pointer, next *unsafe.Pointer) {
	*next = f.core.PNext
	f.core.PNext = link
}

type feature struct {
	name string
	flag *uint32
}

func (f *features) required() []feature {
	return []feature{
		{"dynamicRendering", &f.rendering.DynamicRendering},
		{"synchronization2", &f.sync.Synchronization2},
		{"timelineSemaphore", &f.timeline.TimelineSemaphore},
		{"depthClamp", &f.core.Features.DepthClamp},
		{"shaderStorageImageExtendedFormats", &f.core.Features.ShaderStorageImageExtendedFormats},
	}
}

// featuresToEnable returns the required features, and those of the optional ones that the device offers.
func featuresToEnable(c *candidate) *features {
	enabled, offered := newFeatures(c), c.features
	for _, feature := range enabled.required() {
		*feature.flag = 1
	}
	enabled.dynamic.ExtendedDynamicState = 1
	enabled.core.Features.SamplerAnisotropy = bool32(c.Anisotropy)
	enabled.core.Features.FragmentStoresAndAtomics = bool32(c.FragmentStores)

	// With these a shader that reads or writes out of range cannot fault, nor touch another resource.
	enabled.core.Features.RobustBufferAccess = offered.core.Features.RobustBufferAccess
	enabled.robustness.RobustImageAccess = offered.robustness.RobustImageAccess

	// What the portability subset lists is plain Vulkan everywhere else, so users' passes may rely on any of it.
	next := enabled.portability.PNext
	enabled.portability = offered.portability
	enabled.portability.PNext = next
	return enabled
}

func (d *Device) createDevice(c candidate) error {
	enabled := featuresToEnable(&c)
	info := vulkan.DeviceCreateInfo{
		PNext:                unsafe.Pointer(&enabled.core),
		QueueCreateInfoCount: 1,
		PQueueCreateInfos: &vulkan.DeviceQueueCreateInfo{
			SType:            vulkan.StructureTypeDeviceQueueCreateInfo,
			QueueFamilyIndex: c.family,
			QueueCount:       1,
			PQueuePriorities: new(float32(1)),
		},
	}
	info.EnabledExtensionCount, info.PpEnabledExtensionNames = cStrings(c.extensions)
	if err := check(d.api.CreateDevice(c.handle, &info, &d.handle), "opening "+c.Name); err != nil {
		return err
	}
	d.physical, d.family = c.handle, c.family
	d.api.LoadDevice(d.handle)
	d.api.GetDeviceQueue(d.handle, c.family, 0, &d.queue)
	return nil
}
