package vk

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Kind is a class of device, from the most wanted to the least.
type Kind int

// The kinds of device.
const (
	DiscreteGPU Kind = iota
	IntegratedGPU
	OtherGPU
	Software
)

// Info describes a device and the limits that matter to a scene.
type Info struct {
	Name string
	Kind Kind
	// MaxImageSize is the longest side of a 2D image, in texels.
	MaxImageSize int
	// MaxBufferSize is the most bytes of a buffer that a shader can see.
	MaxBufferSize int
	// Memory is the bytes of the largest heap on the device.
	Memory int
	// OtherMemory is the bytes of its other heaps, such as the host's, which take what that one cannot hold.
	OtherMemory int
	// SubpixelBits is the precision of a triangle's corners on the screen.
	SubpixelBits int
	// MaxGroups is the most workgroups of one dispatch along each axis.
	MaxGroups [3]int
	// Optional features.
	Anisotropy, FragmentStores, Timestamps bool
}

// TotalMemory is the most bytes that resources can take between them.
func (i Info) TotalMemory() int { return i.Memory + i.OtherMemory }

// candidate is a physical device, with the reason it cannot be used, if there is one.
type candidate struct {
	Info
	handle     vulkan.PhysicalDevice
	family     uint32
	version    uint32    // of Vulkan
	extensions []string  // to enable
	features   *features // that it offers
	lacks      string
}

func (d *Device) candidates() (all []candidate) {
	for _, handle := range enumerate(func(count *uint32, list *vulkan.PhysicalDevice) {
		d.api.EnumeratePhysicalDevices(d.instance, count, list)
	}) {
		if handle != 0 {
			all = append(all, d.examine(handle))
		}
	}
	return all
}

// examine reads a physical device's limits, extensions and features, and notes what it lacks.
func (d *Device) examine(handle vulkan.PhysicalDevice) candidate {
	var properties vulkan.PhysicalDeviceProperties
	d.api.GetPhysicalDeviceProperties(handle, &properties)
	c := candidate{handle: handle, version: properties.ApiVersion, Info: Info{
		Name:          fixedString(properties.DeviceName[:]),
		Kind:          kindOf(properties.DeviceType),
		MaxImageSize:  int(properties.Limits.MaxImageDimension2D),
		MaxBufferSize: int(min(properties.Limits.MaxStorageBufferRange, math.MaxInt32)),
		SubpixelBits:  int(properties.Limits.SubPixelPrecisionBits),
		Timestamps:    properties.Limits.TimestampComputeAndGraphics != 0,
	}}
	var memory vulkan.PhysicalDeviceMemoryProperties
	d.api.GetPhysicalDeviceMemoryProperties(handle, &memory)
	for _, heap := range memory.MemoryHeaps[:memory.MemoryHeapCount] {
		if heap.Flags&vulkan.MemoryHeapDeviceLocalBit != 0 {
			c.Memory = max(c.Memory, int(heap.Size))
		}
		c.OtherMemory += int(heap.Size)
	}
	c.OtherMemory -= c.Memory
	for axis, most := range properties.Limits.MaxComputeWorkGroupCount {
		c.MaxGroups[axis] = int(min(most, math.MaxInt32))
	}
	offered := extensionNames(func(count *uint32, list *vulkan.ExtensionProperties) {
		d.api.EnumerateDeviceExtensionProperties(handle, nil, count, list)
	})
	wanted := []string{portabilitySubset}
	if properties.ApiVersion < apiVersion13 {
		wanted = append(wanted, "VK_KHR_dynamic_rendering", "VK_KHR_synchronization2", dynamicState, imageRobustness)
	}
	if d.window != nil {
		wanted = append(wanted, "VK_KHR_swapchain")
	}
	c.extensions = slices.DeleteFunc(wanted, func(name string) bool { return !slices.Contains(offered, name) })

	c.features = newFeatures(&c)
	d.api.GetPhysicalDeviceFeatures2(handle, &c.features.core)
	c.Anisotropy = c.features.core.Features.SamplerAnisotropy != 0
	c.FragmentStores = c.features.core.Features.FragmentStoresAndAtomics != 0

	var found bool
	c.family, found = d.queueFamily(handle)
	if !found {
		c.lacks = "a queue for graphics, compute and this window"
	}
	if d.window != nil && !slices.Contains(offered, "VK_KHR_swapchain") {
		c.lacks = "VK_KHR_swapchain"
	}
	for _, feature := range c.features.required() {
		if *feature.flag == 0 {
			c.lacks = "the feature " + feature.name
		}
	}
	return c
}

func kindOf(deviceType vulkan.PhysicalDeviceType) Kind {
	switch deviceType {
	case vulkan.PhysicalDeviceTypeDiscreteGpu:
		return DiscreteGPU
	case vulkan.PhysicalDeviceTypeIntegratedGpu:
		return IntegratedGPU
	case vulkan.PhysicalDeviceTypeCpu:
		return Software
	}
	return OtherGPU
}

// queueFamily finds the first family that does graphics and compute, and can present if there is a window.
func (d *Device) queueFamily(handle vulkan.PhysicalDevice) (uint32, bool) {
	const needed = vulkan.QueueGraphicsBit | vulkan.QueueComputeBit
	for index, family := range enumerate(func(count *uint32, list *vulkan.QueueFamilyProperties) {
		d.api.GetPhysicalDeviceQueueFamilyProperties(handle, count, list)
	}) {
		presents := bool32(d.surface == 0)
		if d.surface != 0 {
			d.api.GetPhysicalDeviceSurfaceSupportKHR(handle, uint32(index), d.surface, &presents)
		}
		if family.QueueFlags&needed == needed && presents != 0 {
			return uint32(index), true
		}
	}
	return 0, false
}

// chooseDevice picks the best usable device whose name contains the text.
func chooseDevice(all []candidate, text string) (candidate, error) {
	if len(all) == 0 {
		return candidate{}, fmt.Errorf("%w: %s", ErrNoDevice, driverRemedy)
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(a.Kind, b.Kind) })
	var names, refusals []string
	for _, c := range all {
		names = append(names, fmt.Sprintf("%q", c.Name))
		if !strings.Contains(strings.ToLower(c.Name), strings.ToLower(text)) {
			continue
		}
		if c.lacks == "" {
			return c, nil
		}
		refusals = append(refusals, c.Name+" lacks "+c.lacks)
	}
	if len(refusals) == 0 {
		return candidate{}, fmt.Errorf("%w: no name contains %q; choose from %s", ErrNoDevice, text, strings.Join(names, ", "))
	}
	return candidate{}, fmt.Errorf("%w: %s; update the driver", ErrNoDevice, strings.Join(refusals, ", "))
}
