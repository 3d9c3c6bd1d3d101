package gputest

import (
	"testing"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// LayerEnvironment returns the variables that validate a program that does not ask for it, synchronization
// included. Newer layers warn of the variable that older ones need.
func LayerEnvironment(t testing.TB) []string {
	t.Helper()
	const name, firstWithSettings = "VK_LAYER_KHRONOS_validation", 1<<22 | 4<<12
	api, err := vulkan.Open()
	Check(t, err)
	layers := make([]vulkan.LayerProperties, 256)
	api.EnumerateInstanceLayerProperties(new(uint32(len(layers))), &layers[0])
	for i := range layers {
		if vulkan.GoString(&layers[i].LayerName[0]) == name && layers[i].SpecVersion >= firstWithSettings {
			return []string{"VK_INSTANCE_LAYERS=" + name, "VK_LAYER_VALIDATE_SYNC=1", "VK_LAYER_SYNCVAL_SHADER_ACCESSES_HEURISTIC=1"}
		}
	}
	return []string{"VK_INSTANCE_LAYERS=" + name, "VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"}
}
