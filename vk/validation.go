package vk

import (
	"slices"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// VK_EXT_layer_settings is newer than the registry that the binding is generated from.
const (
	layerSettingsExtension                          = "VK_EXT_layer_settings"
	structureTypeLayerSettings vulkan.StructureType = 1000496000
)

type layerSettings struct {
	sType    vulkan.StructureType
	next     unsafe.Pointer
	count    uint32
	settings *layerSetting
}

type layerSetting struct {
	layer, name *byte
	_           uint32 // the type, where 0 is VkBool32
	count       uint32
	value       *uint32
}

// synchronizationChecks returns the extension and the chain that turn on the layer's checks of hazards.
func (d *Device) synchronizationChecks() (extension string, chain unsafe.Pointer) {
	offered := extensionNames(func(count *uint32, list *vulkan.ExtensionProperties) {
		d.api.EnumerateInstanceExtensionProperties(vulkan.CString(validationLayer), count, list)
	})
	if !slices.Contains(offered, layerSettingsExtension) {
		return "VK_EXT_validation_features", unsafe.Pointer(&vulkan.ValidationFeaturesEXT{
			SType:                         vulkan.StructureTypeValidationFeaturesEXT,
			EnabledValidationFeatureCount: 1,
			PEnabledValidationFeatures:    new(vulkan.ValidationFeatureEnableSynchronizationValidationEXT),
		})
	}
	// Newer layers leave out what shaders read and write unless they are asked.
	var on []layerSetting
	for _, name := range []string{"validate_sync", "syncval_shader_accesses_heuristic"} {
		on = append(on, layerSetting{layer: vulkan.CString(validationLayer), name: vulkan.CString(name), count: 1, value: new(uint32(1))})
	}
	info := &layerSettings{sType: structureTypeLayerSettings}
	info.count, info.settings = array(on)
	return layerSettingsExtension, unsafe.Pointer(info)
}
