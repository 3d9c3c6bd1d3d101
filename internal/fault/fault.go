// Package fault makes Vulkan calls fail, for tests. It stands between an adopted device and the loader.
package fault

import (
	"strings"
	"sync"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// Callbacks are never freed, so there is one set, and one test at a time can use it.
var (
	verdict                            func(command string) vulkan.Result
	judging                            sync.Mutex
	realInstanceProc, realDeviceProc   uintptr
	realCommands, standIns             = map[string]uintptr{}, map[string]uintptr{}
	getInstanceProcAddr, getDeviceProc = sync.OnceValue(instanceStandIn), sync.OnceValue(deviceStandIn)
)

// Adopt returns a second device on the first one's handles. Each of its calls that creates, allocates,
// binds, maps or submits is first put to a judge, and fails with any result but success.
func Adopt(t testing.TB, owner *vk.Device, judge func(command string) vulkan.Result) (*vk.Device, error) {
	t.Helper()
	library, err := vulkan.OpenLibrary("libvulkan.so.1")
	gputest.Check(t, err)
	realInstanceProc, err = vulkan.Symbol(library, "vkGetInstanceProcAddr")
	gputest.Check(t, err)
	verdict = judge
	handles := owner.Handles()
	handles.GetInstanceProcAddr = getInstanceProcAddr()
	return vk.Adopt(handles)
}

func call(proc uintptr, args ...uintptr) uintptr {
	result, _, _ := purego.SyscallN(proc, args...)
	return result
}

func instanceStandIn() uintptr {
	return purego.NewCallback(func(instance uintptr, name *byte) uintptr {
		proc := call(realInstanceProc, instance, uintptr(unsafe.Pointer(name)))
		if vulkan.GoString(name) != "vkGetDeviceProcAddr" {
			return proc
		}
		realDeviceProc = proc
		return getDeviceProc()
	})
}

func deviceStandIn() uintptr {
	return purego.NewCallback(func(device uintptr, name *byte) uintptr {
		proc, command := call(realDeviceProc, device, uintptr(unsafe.Pointer(name))), vulkan.GoString(name)
		if proc == 0 || !fallible(command) {
			return proc
		}
		if realCommands[command] = proc; standIns[command] == 0 {
			standIns[command] = purego.NewCallback(func(a, b, c, d, e, f uintptr) uintptr {
				judging.Lock() // pipelines are created on several goroutines
				result := verdict(command)
				judging.Unlock()
				if result != vulkan.Success {
					return uintptr(result)
				}
				return call(realCommands[command], a, b, c, d, e, f)
			})
		}
		return standIns[command]
	})
}

func fallible(command string) bool {
	for _, prefix := range []string{"vkCreate", "vkAllocate", "vkBind", "vkMap", "vkQueueSubmit"} {
		if strings.HasPrefix(command, prefix) {
			return true
		}
	}
	return false
}
