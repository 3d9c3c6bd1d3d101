package vk

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// blockSize is how much is asked of the driver at a time. Drivers allow few allocations, so small
// resources are cut from blocks; one of over a quarter of this gets a block of its own.
const blockSize = 16 << 20

// Memory says where a buffer lives.
type Memory int

// The places for a buffer.
const (
	OnDevice   Memory = iota // fastest for shaders, and hidden from the host
	ToDevice                 // mapped, for the host to write
	FromDevice               // mapped and cached, for the host to read

	// toShaders is mapped for the host to write, and on the device if it can be, so that shaders do not read
	// across the bus. There is often only 256 MiB of that, so it is not for uploads.
	toShaders Memory = -1
)

// choices lists the property flags to look for, the best first.
func (m Memory) choices() []vulkan.MemoryPropertyFlags {
	const visible = vulkan.MemoryPropertyHostVisibleBit
	switch m {
	case ToDevice:
		return []vulkan.MemoryPropertyFlags{visible | vulkan.MemoryPropertyHostCoherentBit}
	case toShaders:
		const coherent = visible | vulkan.MemoryPropertyHostCoherentBit
		return []vulkan.MemoryPropertyFlags{coherent | vulkan.MemoryPropertyDeviceLocalBit, coherent}
	case FromDevice:
		return []vulkan.MemoryPropertyFlags{visible | vulkan.MemoryPropertyHostCachedBit, visible}
	}
	return []vulkan.MemoryPropertyFlags{vulkan.MemoryPropertyDeviceLocalBit, 0}
}

// pool tells apart blocks that must not be mixed. Keeping images and buffers apart satisfies
// bufferImageGranularity.
type pool struct {
	memoryType uint32
	place      Memory
	images     bool
}

type block struct {
	pool
	handle vulkan.DeviceMemory
	size   uint64
	mapped []byte
	free   freeList
}

// allocation is a span of a block, which several resources may share.
type allocation struct {
	span
	block *block
	users int
}

type allocator struct {
	properties vulkan.PhysicalDeviceMemoryProperties
	blocks     []*block
}

// MemoryBytes is how much memory the device holds from the driver.
func (d *Device) MemoryBytes() (total int) {
	for _, b := range d.memory.blocks {
		total += int(b.size)
	}
	return total
}

// ordinaryMemory is the properties that need no feature. Lazily allocated and protected types are left alone.
const ordinaryMemory = vulkan.MemoryPropertyDeviceLocalBit | vulkan.MemoryPropertyHostVisibleBit |
	vulkan.MemoryPropertyHostCoherentBit | vulkan.MemoryPropertyHostCachedBit

// typesFor lists the memory types that suit a place, the best first. Allowed has a bit for each type.
func (a *allocator) typesFor(allowed uint32, place Memory) (types []uint32) {
	for _, wanted := range place.choices() {
		for i := range a.properties.MemoryTypeCount {
			has := a.properties.MemoryTypes[i].PropertyFlags
			if allowed>>i&1 != 0 && has&wanted == wanted && has&^ordinaryMemory == 0 && !slices.Contains(types, i) {
				types = append(types, i)
			}
		}
	}
	return types
}

// allocate tries each suitable type in turn, so that what a small heap cannot hold goes to a slower one.
func (d *Device) allocate(needs vulkan.MemoryRequirements, place Memory, images bool) (*allocation, error) {
	if place == FromDevice { // it may not be coherent, and is then invalidated by whole atoms
		needs.Alignment = max(needs.Alignment, d.limits.NonCoherentAtomSize)
		needs.Size = alignUp(needs.Size, d.limits.NonCoherentAtomSize)
	}
	failure := fmt.Errorf("its kind of memory is %w", ErrUnsupported)
	for _, memoryType := range d.memory.typesFor(needs.MemoryTypeBits, place) {
		memory, err := d.allocateIn(pool{memoryType, place, images}, needs)
		if !errors.Is(err, ErrOutOfMemory) {
			return memory, err
		}
		failure = err
	}
	return nil, failure
}

func (d *Device) allocateIn(wanted pool, needs vulkan.MemoryRequirements) (*allocation, error) {
	for _, b := range d.memory.blocks {
		if b.pool != wanted {
			continue
		}
		if taken, ok := b.free.take(needs.Size, needs.Alignment); ok {
			return &allocation{span: taken, block: b}, nil
		}
	}
	size := uint64(blockSize)
	if wanted.place != OnDevice {
		size /= 4
	}
	if needs.Size > size/4 {
		size = needs.Size
	}
	b, err := d.newBlock(wanted, size)
	if err != nil {
		return nil, err
	}
	taken, _ := b.free.take(needs.Size, needs.Alignment)
	return &allocation{span: taken, block: b}, nil
}

func (d *Device) newBlock(p pool, size uint64) (*block, error) {
	heap := d.memory.properties.MemoryHeaps[d.memory.properties.MemoryTypes[p.memoryType].HeapIndex]
	if size > heap.Size {
		return nil, fmt.Errorf("%w: it needs %d MiB and the device has %d", ErrOutOfMemory, size>>20, heap.Size>>20)
	}
	b := &block{pool: p, size: size, free: freeList{{0, size}}}
	info := vulkan.MemoryAllocateInfo{AllocationSize: size, MemoryTypeIndex: p.memoryType}
	if err := check(d.api.AllocateMemory(d.handle, &info, &b.handle), "allocating memory"); err != nil {
		return nil, err
	}
	visible := d.memory.properties.MemoryTypes[p.memoryType].PropertyFlags&vulkan.MemoryPropertyHostVisibleBit != 0
	if p.place != OnDevice || d.info.Kind == Software && visible {
		var address unsafe.Pointer
		if err := check(d.api.MapMemory(d.handle, b.handle, 0, vulkan.WholeSize, 0, &address), "mapping memory"); err != nil {
			d.api.FreeMemory(d.handle, b.handle)
			return nil, err
		}
		if b.mapped = unsafe.Slice((*byte)(address), size); p.place == OnDevice {
			adviseHugePages(b.mapped)
			d.api.UnmapMemory(d.handle, b.handle)
			b.mapped = nil
		}
	}
	d.memory.blocks = append(d.memory.blocks, b)
	return b, nil
}

// release drops one user of an allocation, and returns an empty block to the driver.
func (d *Device) release(a *allocation) {
	if a == nil {
		return
	}
	if a.users--; a.users > 0 {
		return
	}
	b := a.block
	if b.free.give(a.span); b.free[0].size == b.size {
		d.api.FreeMemory(d.handle, b.handle)
		d.memory.blocks = slices.DeleteFunc(d.memory.blocks, func(other *block) bool { return other == b })
	}
}

// tenant is a buffer or an image, as far as its memory goes.
type tenant struct {
	name   string
	needs  vulkan.MemoryRequirements
	memory *allocation
	bind   func(vulkan.DeviceMemory, uint64) vulkan.Result
}

// Size is how many bytes of memory it takes.
func (t *tenant) Size() int { return int(t.needs.Size) }

// house gives the tenants one allocation between them, or one each if no memory suits them all.
func (d *Device) house(tenants []*tenant, place Memory, images bool) error {
	needs := vulkan.MemoryRequirements{MemoryTypeBits: ^uint32(0)}
	for _, t := range tenants {
		needs.Size = max(needs.Size, t.needs.Size)
		needs.Alignment = max(needs.Alignment, t.needs.Alignment)
		needs.MemoryTypeBits &= t.needs.MemoryTypeBits
	}
	if needs.MemoryTypeBits == 0 && len(tenants) > 1 {
		if err := d.house(tenants[:1], place, images); err != nil {
			return err
		}
		return d.house(tenants[1:], place, images)
	}
	memory, err := d.allocate(needs, place, images)
	if err != nil {
		return fmt.Errorf("%q: %w", tenants[0].name, err)
	}
	for _, t := range tenants {
		t.memory = memory
		memory.users++
		if err := check(t.bind(memory.block.handle, memory.offset), "binding memory"); err != nil {
			return fmt.Errorf("%q: %w", t.name, err)
		}
	}
	return nil
}
