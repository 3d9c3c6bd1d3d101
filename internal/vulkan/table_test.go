package vulkan

import (
	"errors"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/ebitengine/purego"
)

func open(t testing.TB) *Table {
	table, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// fake returns a table whose loader knows only the given commands.
func fake(procs map[string]uintptr) *Table {
	procs["vkGetDeviceProcAddr"] = purego.NewCallback(func(_ uintptr, name *byte) uintptr { return procs[GoString(name)] })
	table := FromProcAddr(procs["vkGetDeviceProcAddr"])
	table.LoadInstance(1)
	table.LoadDevice(2)
	return table
}

func TestListsDevicesFromSeveralGoroutines(t *testing.T) {
	table := open(t)
	var instance Instance
	if r := table.CreateInstance(&InstanceCreateInfo{}, &instance); r != Success {
		t.Fatal(r)
	}
	table.LoadInstance(instance)
	defer table.DestroyInstance(instance)
	if table.Has("vkCmdBeginDebugUtilsLabelEXT") {
		t.Error("a command of an extension that is off was loaded")
	}
	var device PhysicalDevice
	if r := table.EnumeratePhysicalDevices(instance, new(uint32(1)), &device); r < 0 || device == 0 {
		t.Fatal("no device:", r)
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 100 {
				var p PhysicalDeviceProperties
				table.GetPhysicalDeviceProperties(device, &p)
				if GoString(&p.DeviceName[0]) == "" || p.Limits.MaxImageDimension2D < 4096 {
					t.Errorf("implausible properties: %+v", p)
					return
				}
			}
		})
	}
	group.Wait()
}

func TestMissingLoader(t *testing.T) {
	t.Setenv("TARN_VULKAN_LOADER", "libnothing.so")
	if _, err := Open(); !errors.Is(err, ErrNoLoader) || !strings.Contains(err.Error(), "libnothing.so") {
		t.Errorf("got %v", err)
	}
}

func TestCallsDoNotAllocate(t *testing.T) {
	table, version := open(t), new(uint32)
	if n := testing.AllocsPerRun(1000, func() { table.EnumerateInstanceVersion(version) }); n != 0 || *version>>22 != 1 {
		t.Errorf("%v allocations, version %#x", n, *version)
	}
}

func TestAliasStampsAndFaults(t *testing.T) {
	table := fake(map[string]uintptr{"vkQueueSubmit2KHR": purego.NewCallback(func() uintptr { return 0 })})
	var submits [3]SubmitInfo2
	if r := table.QueueSubmit2(1, 2, &submits[0], 0); r != Success {
		t.Errorf("through the alias: %v", r)
	}
	if submits[0].SType != StructureTypeSubmitInfo2 || submits[1].SType != StructureTypeSubmitInfo2 || submits[2].SType != 0 {
		t.Errorf("stamped %+v", submits)
	}
	old := table.Replace("vkQueueSubmit2", purego.NewCallback(func() uintptr { return 1<<32 - 4 }))
	if r := table.QueueSubmit2(1, 0, nil, 0); r.Error() != "VK_ERROR_DEVICE_LOST" || old == 0 {
		t.Errorf("after Replace: %v, old address %#x", r, old)
	}
	if r := table.DeviceWaitIdle(2); r != ErrorExtensionNotPresent {
		t.Errorf("a missing command: %v", r)
	}
}

func growStack(depth int) byte {
	var pad [1024]byte
	pad[depth] = 1
	if depth > 0 {
		return growStack(depth-1) + pad[depth/2]
	}
	return 0
}

func TestArgumentsSurviveAMovingStack(t *testing.T) {
	table := fake(map[string]uintptr{"vkEnumerateInstanceVersion": purego.NewCallback(func(out *uint32) uintptr {
		growStack(1000)
		runtime.GC()
		*out = 42
		return 0
	})})
	var version uint32
	table.EnumerateInstanceVersion(&version)
	if version != 42 {
		t.Errorf("got %d", version)
	}
	table.Replace("vkEnumerateInstanceVersion", 0)
	if testing.AllocsPerRun(100, func() { table.EnumerateInstanceVersion(new(uint32)) }) == 0 {
		t.Error("a pointer argument stayed on the stack")
	}
}

func BenchmarkCall(b *testing.B) {
	table, version := open(b), new(uint32)
	table.Replace("vkEnumerateInstanceVersion", trivialFunction(b))
	for b.Loop() {
		table.EnumerateInstanceVersion(version)
	}
}

func trivialFunction(b *testing.B) uintptr {
	libc, err := OpenLibrary("libc.so.6")
	if err != nil {
		b.Skip(err)
	}
	proc, err := Symbol(libc, "abs")
	if err != nil {
		b.Fatal(err)
	}
	return proc
}
