package vk

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/internal/vulkan"
)

const (
	// A version is packed as by VK_MAKE_API_VERSION.
	majorShift, minorShift = 22, 12
	minorMask, patchMask   = 0x3ff, 0xfff

	apiVersion13 = 1<<majorShift | 3<<minorShift
	apiVersion14 = 1<<majorShift | 4<<minorShift

	validationLayer = "VK_LAYER_KHRONOS_validation"
)

func loadLibrary(getInstanceProcAddr uintptr) (*vulkan.Table, error) {
	if getInstanceProcAddr != 0 {
		return vulkan.FromProcAddr(getInstanceProcAddr), nil
	}
	api, err := vulkan.Open()
	if err != nil {
		return nil, err
	}
	return api, nil
}

func (d *Device) createInstance(options Options) error {
	offered := extensionNames(func(count *uint32, list *vulkan.ExtensionProperties) {
		d.api.EnumerateInstanceExtensionProperties(nil, count, list)
	})
	info := vulkan.InstanceCreateInfo{PApplicationInfo: &vulkan.ApplicationInfo{
		SType:       vulkan.StructureTypeApplicationInfo,
		PEngineName: vulkan.CString("tarn"),
		ApiVersion:  apiVersion13,
	}}
	var extensions []string
	d.labelled = options.Validate || slices.Contains(offered, "VK_EXT_debug_utils")
	if d.labelled {
		extensions = append(extensions, "VK_EXT_debug_utils")
	}
	if slices.Contains(offered, "VK_KHR_portability_enumeration") { // MoltenVK is hidden without it
		extensions = append(extensions, "VK_KHR_portability_enumeration")
		info.Flags = vulkan.InstanceCreateEnumeratePortabilityBitKHR
	}
	if d.window != nil {
		extensions = append(extensions, d.window.InstanceExtensions()...)
	}
	if options.Validate {
		if !d.hasLayer(validationLayer) {
			return fmt.Errorf("%w: install it (Debian: vulkan-validationlayers) or run without validation", ErrNoLayer)
		}
		var extension string
		extension, info.PNext = d.synchronizationChecks()
		extensions = append(extensions, extension)
		info.EnabledLayerCount, info.PpEnabledLayerNames = cStrings([]string{validationLayer})
	}
	info.EnabledExtensionCount, info.PpEnabledExtensionNames = cStrings(extensions)

	result := d.api.CreateInstance(&info, &d.instance)
	if result == vulkan.ErrorExtensionNotPresent && slices.Contains(extensions, layerSettingsExtension) {
		// A loader older than the layer refuses this last extension, but passes the settings on.
		info.EnabledExtensionCount--
		result = d.api.CreateInstance(&info, &d.instance)
	}
	if result == vulkan.ErrorIncompatibleDriver {
		return fmt.Errorf("%w: %s", ErrNoDevice, driverRemedy)
	}
	if err := check(result, "creating the Vulkan instance"); err != nil {
		return err
	}
	d.api.LoadInstance(d.instance)
	if options.Validate {
		return d.listen(options.Logger)
	}
	return nil
}

func (d *Device) hasLayer(name string) bool {
	layers := enumerate(func(count *uint32, list *vulkan.LayerProperties) {
		d.api.EnumerateInstanceLayerProperties(count, list)
	})
	return slices.ContainsFunc(layers, func(layer vulkan.LayerProperties) bool {
		return fixedString(layer.LayerName[:]) == name
	})
}

// enumerate makes Vulkan's two calls, one for the count and one for the list. A failure gives a
// short list, which the caller reports as what is missing.
func enumerate[T any](call func(count *uint32, list *T)) []T {
	var count uint32
	call(&count, nil)
	list := make([]T, count)
	if count > 0 {
		call(&count, &list[0])
	}
	return list[:count]
}

func extensionNames(call func(*uint32, *vulkan.ExtensionProperties)) (names []string) {
	for _, extension := range enumerate(call) {
		names = append(names, fixedString(extension.ExtensionName[:]))
	}
	return names
}

func fixedString(padded []byte) string {
	text, _, _ := bytes.Cut(padded, []byte{0})
	return string(text)
}

func cStrings(texts []string) (uint32, **byte) {
	pointers := make([]*byte, len(texts))
	for i, text := range texts {
		pointers[i] = vulkan.CString(text)
	}
	return array(pointers)
}

// array gives a slice as Vulkan takes it: a count and a pointer.
func array[T any](list []T) (uint32, *T) {
	if len(list) == 0 {
		return 0, nil
	}
	return uint32(len(list)), &list[0]
}

func bool32(value bool) uint32 {
	if value {
		return 1
	}
	return 0
}
