// Package vulkan is a thin binding to Vulkan that needs no cgo. tools/vkgen generates its types, constants
// and commands.
//
// A command is a method of [Table] with the C parameters less pAllocator. It fills in the SType of the
// structures it is handed directly; nested and chained ones are left to the caller. What a pointer argument
// leads to escapes to the heap, so code that must not allocate keeps its structures for reuse.
package vulkan

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync/atomic"
	"unsafe"
)

// ErrNoLoader reports that the Vulkan loader library could not be opened.
var ErrNoLoader = errors.New("no Vulkan loader")

// Table holds the commands of one instance and one device. It is safe for concurrent use. A command that
// is not loaded does nothing, and returns ErrorExtensionNotPresent if it has a result.
type Table struct {
	getInstanceProcAddr uintptr
	getDeviceProcAddr   atomic.Uintptr
	procs               [commandCount]atomic.Uintptr
}

type command struct {
	level level
	names []string // its own, then those it had in extensions
}

// level is the kind of object that knows a command's address.
type level int

const (
	globalLevel level = iota
	instanceLevel
	deviceLevel
)

// Open loads the system's Vulkan loader, or the library named by TARN_VULKAN_LOADER, and its global commands.
func Open() (*Table, error) {
	names, remedy := systemLoader(runtime.GOOS)
	chosen := os.Getenv("TARN_VULKAN_LOADER")
	if chosen != "" {
		names, remedy = []string{chosen}, "correct or unset TARN_VULKAN_LOADER"
	}
	for _, name := range names {
		library, err := OpenLibrary(name)
		if err != nil {
			continue
		}
		if proc, err := Symbol(library, "vkGetInstanceProcAddr"); err == nil {
			return FromProcAddr(proc), nil
		}
	}
	return nil, fmt.Errorf("%w (cannot load %s): %s", ErrNoLoader, names[0], remedy)
}

func systemLoader(goos string) (names []string, remedy string) {
	switch goos {
	case "windows":
		return []string{"vulkan-1.dll"}, "install your graphics card's driver"
	case "darwin":
		return []string{
			"libvulkan.1.dylib", "/usr/local/lib/libvulkan.1.dylib", "/opt/homebrew/lib/libvulkan.1.dylib",
			"libMoltenVK.dylib", "/usr/local/lib/libMoltenVK.dylib", "/opt/homebrew/lib/libMoltenVK.dylib",
		}, "run brew install vulkan-loader molten-vk, or install the Vulkan SDK"
	}
	return []string{"libvulkan.so.1", "libvulkan.so"}, "install it and a driver (Debian: libvulkan1 mesa-vulkan-drivers)"
}

// FromProcAddr makes a table with the global commands from the address of a vkGetInstanceProcAddr.
func FromProcAddr(getInstanceProcAddr uintptr) *Table {
	t := &Table{getInstanceProcAddr: getInstanceProcAddr}
	t.load(globalLevel, getInstanceProcAddr, 0)
	return t
}

// LoadInstance loads the commands of an instance, of its physical devices and of its extensions.
func (t *Table) LoadInstance(instance Instance) {
	t.load(instanceLevel, t.getInstanceProcAddr, uintptr(instance))
	t.getDeviceProcAddr.Store(lookUp(t.getInstanceProcAddr, uintptr(instance), "vkGetDeviceProcAddr"))
}

// LoadDevice loads the commands of a device. LoadInstance comes first.
func (t *Table) LoadDevice(device Device) {
	t.load(deviceLevel, t.getDeviceProcAddr.Load(), uintptr(device))
}

// Has reports whether the command with this C name is loaded.
func (t *Table) Has(name string) bool {
	i := commandIndex(name)
	return i >= 0 && t.procs[i].Load() != 0
}

// Replace swaps the address of the command with this C name, so that tests can inject faults. It returns
// the address it had, or 0 if there is no such command.
func (t *Table) Replace(name string, proc uintptr) (old uintptr) {
	i := commandIndex(name)
	if i >= 0 {
		return t.procs[i].Swap(proc)
	}
	return 0
}

func commandIndex(name string) int {
	return slices.IndexFunc(commands[:], func(c command) bool { return slices.Contains(c.names, name) })
}

func (t *Table) load(level level, getProcAddr, owner uintptr) {
	for i, c := range commands {
		if c.level == level {
			t.procs[i].Store(lookUp(getProcAddr, owner, c.names...))
		}
	}
}

// lookUp returns the address of the first of the names that the owner knows, or 0.
func lookUp(getProcAddr, owner uintptr, names ...string) uintptr {
	if getProcAddr == 0 {
		return 0
	}
	for _, name := range names {
		f := newFrame()
		f.word(owner)
		f.pointer(unsafe.Pointer(CString(name)))
		proc := f.invoke(getProcAddr)
		if proc != 0 {
			return proc
		}
	}
	return 0
}
