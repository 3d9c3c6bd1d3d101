package fault

import "github.com/tarn3d/tarn/internal/vulkan"

// The memory types of Heaps, each with a heap of its own.
const (
	DeviceMemory       = iota // the host cannot map it
	HostMemory                // 8 GiB
	MappedDeviceMemory        // 16 MiB, as through a small PCI window
)

// Heaps poses a software device, whose one type of memory is all things, as a GPU whose heaps can run out.
type Heaps struct {
	// Sizes, Held and Peak are in bytes, by memory type.
	Sizes, Held, Peak [3]int
	// Refused counts the allocations that did not fit.
	Refused int

	allocations map[vulkan.DeviceMemory]vulkan.MemoryAllocateInfo
}

// NewHeaps returns heaps with some bytes on the device.
func NewHeaps(deviceBytes int) *Heaps {
	return &Heaps{Sizes: [3]int{deviceBytes, 8 << 30, 16 << 20}, allocations: map[vulkan.DeviceMemory]vulkan.MemoryAllocateInfo{}}
}

// Hooks returns those that make the pose.
func (h *Heaps) Hooks() Hooks {
	anyType := func(c *Call) vulkan.Result {
		c.Pass()
		Arg[vulkan.MemoryRequirements](c, 2).MemoryTypeBits = 1<<len(h.Sizes) - 1
		return vulkan.Success
	}
	return Hooks{
		"vkGetPhysicalDeviceMemoryProperties": h.describe,
		"vkGetImageMemoryRequirements":        anyType,
		"vkGetBufferMemoryRequirements":       anyType,
		"vkAllocateMemory":                    h.allocate,
		"vkFreeMemory":                        h.free,
	}
}

func (h *Heaps) describe(c *Call) vulkan.Result {
	const local, mapped = vulkan.MemoryPropertyDeviceLocalBit, vulkan.MemoryPropertyHostVisibleBit | vulkan.MemoryPropertyHostCoherentBit
	memory := Arg[vulkan.PhysicalDeviceMemoryProperties](c, 1)
	*memory = vulkan.PhysicalDeviceMemoryProperties{MemoryTypeCount: 3, MemoryHeapCount: 3}
	for i, flags := range []vulkan.MemoryPropertyFlags{local, mapped, local | mapped} {
		memory.MemoryTypes[i] = vulkan.MemoryType{PropertyFlags: flags, HeapIndex: uint32(i)}
		memory.MemoryHeaps[i].Size = uint64(h.Sizes[i])
		if flags&local != 0 {
			memory.MemoryHeaps[i].Flags = vulkan.MemoryHeapDeviceLocalBit
		}
	}
	return vulkan.Success
}

func (h *Heaps) allocate(c *Call) vulkan.Result {
	info := Arg[vulkan.MemoryAllocateInfo](c, 1)
	asked := *info
	heap := asked.MemoryTypeIndex
	size := int(asked.AllocationSize)
	if h.Held[heap]+size > h.Sizes[heap] {
		h.Refused++
		return vulkan.ErrorOutOfDeviceMemory
	}
	info.MemoryTypeIndex = 0
	result := c.Pass()
	if result == vulkan.Success {
		h.allocations[*Arg[vulkan.DeviceMemory](c, 3)] = asked
		h.Held[heap] += size
		h.Peak[heap] = max(h.Peak[heap], h.Held[heap])
	}
	return result
}

func (h *Heaps) free(c *Call) vulkan.Result {
	memory := vulkan.DeviceMemory(c.Args[1])
	freed := h.allocations[memory]
	h.Held[freed.MemoryTypeIndex] -= int(freed.AllocationSize)
	delete(h.allocations, memory)
	return c.Pass()
}
