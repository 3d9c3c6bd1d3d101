// Package fault stands between a device and the Vulkan loader, for tests: to watch calls, to make them fail, and to
// pose as other devices. It is above the validation layer, which sees only what gets through.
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

// Call is a Vulkan call on its way to the driver.
type Call struct {
	// Args are those of the C function, with pAllocator.
	Args [8]uintptr
	real uintptr
}

// Pass makes the call.
func (c *Call) Pass() vulkan.Result { return vulkan.Result(call(c.real, c.Args[:]...)) }

// Arg returns an argument that is a pointer.
func Arg[T any](c *Call, index int) *T { return *(**T)(unsafe.Pointer(&c.Args[index])) }

// Hook takes a command's place. Those that create pipelines, their layouts and their shaders run on several
// goroutines at once.
type Hook func(*Call) vulkan.Result

// Hooks are by the C names of their commands.
type Hooks map[string]Hook

// Callbacks are never freed, so each command has one, and one device at a time can use them.
var (
	hookFor                          func(command string) Hook
	realInstanceProc, realDeviceProc uintptr
	realCommands, standIns           = map[string]uintptr{}, map[string]uintptr{}

	getInstanceProcAddr = sync.OnceValue(instanceStandIn)
	getDeviceProcAddr   = sync.OnceValue(deviceStandIn)
)

// Loader returns a vkGetInstanceProcAddr whose commands go through the hooks.
func Loader(t testing.TB, hooks Hooks) uintptr {
	return loader(t, func(command string) Hook { return hooks[command] })
}

func loader(t testing.TB, find func(command string) Hook) uintptr {
	t.Helper()
	library, err := vulkan.OpenLibrary("libvulkan.so.1")
	gputest.Check(t, err)
	realInstanceProc, err = vulkan.Symbol(library, "vkGetInstanceProcAddr")
	gputest.Check(t, err)
	hookFor = find
	return getInstanceProcAddr()
}

// Device returns a validated device whose calls go through the hooks. It is closed when the test ends.
func Device(t testing.TB, hooks Hooks) *vk.Device {
	t.Helper()
	handles := gputest.Device(t).Handles()
	handles.GetInstanceProcAddr = Loader(t, hooks)
	device, err := vk.Adopt(handles)
	gputest.Check(t, err)
	t.Cleanup(func() { gputest.Check(t, device.Close()) })
	return device
}

// Adopt returns a second device on the first one's handles. Each of its calls that creates, allocates,
// binds, maps or submits is first put to a judge, one at a time, and fails with any result but success.
func Adopt(t testing.TB, owner *vk.Device, judge func(command string) vulkan.Result) (*vk.Device, error) {
	t.Helper()
	var judging sync.Mutex
	handles := owner.Handles()
	handles.GetInstanceProcAddr = loader(t, func(command string) Hook {
		if !fallible(command) {
			return nil
		}
		return func(c *Call) vulkan.Result {
			judging.Lock()
			verdict := judge(command)
			judging.Unlock()
			if verdict != vulkan.Success {
				return verdict
			}
			return c.Pass()
		}
	})
	return vk.Adopt(handles)
}

func fallible(command string) bool {
	for _, prefix := range []string{"vkCreate", "vkAllocate", "vkBind", "vkMap", "vkQueueSubmit"} {
		if strings.HasPrefix(command, prefix) {
			return true
		}
	}
	return false
}

func call(proc uintptr, args ...uintptr) uintptr {
	result, _, _ := purego.SyscallN(proc, args...)
	return result
}

func instanceStandIn() uintptr {
	return purego.NewCallback(func(instance uintptr, name *byte) uintptr {
		proc := call(realInstanceProc, instance, uintptr(unsafe.Pointer(name)))
		command := vulkan.GoString(name)
		if command != "vkGetDeviceProcAddr" {
			return standIn(command, proc)
		}
		realDeviceProc = proc
		return getDeviceProcAddr()
	})
}

func deviceStandIn() uintptr {
	return purego.NewCallback(func(device uintptr, name *byte) uintptr {
		return standIn(vulkan.GoString(name), call(realDeviceProc, device, uintptr(unsafe.Pointer(name))))
	})
}

// standIn returns what to call in place of a command that has a hook, or else the command.
func standIn(command string, proc uintptr) uintptr {
	if proc == 0 || hookFor(command) == nil {
		return proc
	}
	realCommands[command] = proc
	if standIns[command] == 0 {
		standIns[command] = purego.NewCallback(func(a, b, c, d, e, f, g, h uintptr) uintptr {
			made := &Call{Args: [8]uintptr{a, b, c, d, e, f, g, h}, real: realCommands[command]}
			hook := hookFor(command)
			if hook != nil {
				return uintptr(hook(made))
			}
			return uintptr(made.Pass()) // for a device of an earlier Loader, which is being closed
		})
	}
	return standIns[command]
}
