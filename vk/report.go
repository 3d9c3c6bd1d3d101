package vk

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// identify asks for the properties of the device and of its driver.
func (d *Device) identify() (vulkan.PhysicalDeviceProperties, vulkan.PhysicalDeviceDriverProperties) {
	driver := &vulkan.PhysicalDeviceDriverProperties{SType: vulkan.StructureTypePhysicalDeviceDriverProperties}
	chain := vulkan.PhysicalDeviceProperties2{PNext: unsafe.Pointer(driver)}
	d.api.GetPhysicalDeviceProperties2(d.physical, &chain)
	return chain.Properties, *driver
}

// Report describes the device, its driver and the limits that tarn meets, in lines of text for a bug report.
// The wording may change.
func (d *Device) Report() string {
	if d.isGone() {
		return "no open device\n"
	}
	var text strings.Builder
	line := func(label, value string) { fmt.Fprintf(&text, "%-9s %s\n", label+":", value) }
	properties, driver := d.identify()
	kinds := [...]string{"discrete GPU", "integrated GPU", "other GPU", "software"}
	version := properties.ApiVersion
	l := &d.limits
	groups := d.info.MaxGroups

	line("device", fmt.Sprintf("%s (%s, PCI %04x:%04x)", d.info.Name, kinds[d.info.Kind], properties.VendorID, properties.DeviceID))
	line("driver", fmt.Sprintf("%s, version %#x, Vulkan %d.%d.%d",
		strings.TrimSpace(fixedString(driver.DriverName[:])+" "+fixedString(driver.DriverInfo[:])),
		properties.DriverVersion, version>>majorShift, version>>minorShift&minorMask, version&patchMask))
	line("memory", fmt.Sprintf("%d MiB on the device, and %d MiB in other heaps", d.info.Memory/mebibyte, d.info.OtherMemory/mebibyte))
	line("sizes", fmt.Sprintf("images %d texels, storage buffers %d MiB, uniform blocks %d KiB, push constants %d bytes",
		d.info.MaxImageSize, d.info.MaxBufferSize/mebibyte, l.MaxUniformBufferRange>>10, l.MaxPushConstantsSize))
	line("a stage", fmt.Sprintf("%d samplers, %d storage images, %d uniform blocks, %d storage buffers",
		l.MaxPerStageDescriptorSamplers, l.MaxPerStageDescriptorStorageImages,
		l.MaxPerStageDescriptorUniformBuffers, l.MaxPerStageDescriptorStorageBuffers))
	line("compute", fmt.Sprintf("%d invocations and %d KiB shared a workgroup, %d×%d×%d workgroups",
		l.MaxComputeWorkGroupInvocations, l.MaxComputeSharedMemorySize>>10, groups[0], groups[1], groups[2]))
	line("features", fmt.Sprintf("anisotropy %t, fragment stores %t, timestamps %t, %d subpixel bits",
		d.info.Anisotropy, d.info.FragmentStores, d.info.Timestamps, d.info.SubpixelBits))
	return text.String()
}
