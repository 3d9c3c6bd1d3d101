package vk

import (
	"fmt"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// BufferDesc describes a buffer.
type BufferDesc struct {
	Name   string
	Size   int
	Usage  Usage
	Memory Memory
}

// Buffer is a run of bytes on the device.
type Buffer struct {
	backing
	device     *Device
	desc       BufferDesc
	handle     vulkan.Buffer
	invalidate vulkan.MappedMemoryRange
	dependant  Dependant
}

// NewBuffer makes a buffer with undefined contents.
func (d *Device) NewBuffer(desc BufferDesc) (*Buffer, error) {
	buffers, err := d.NewAliasedBuffers(desc)
	if err != nil {
		return nil, err
	}
	return buffers[0], nil
}

// NewAliasedBuffers makes buffers that share their memory, so that only one holds data at a time.
// They live where the first one asks to.
func (d *Device) NewAliasedBuffers(descs ...BufferDesc) (buffers []*Buffer, err error) {
	var backings []*backing
	for _, desc := range descs {
		var b *Buffer
		b, err = d.createBuffer(desc)
		if err != nil {
			err = fmt.Errorf("%q: %w", desc.Name, err)
			break
		}
		buffers = append(buffers, b)
		backings = append(backings, &b.backing)
	}
	if err == nil && len(descs) > 0 {
		err = d.allocateAndBind(backings, descs[0].Memory, false)
	}
	if err != nil {
		for _, b := range buffers {
			b.Destroy()
		}
		return nil, fmt.Errorf("buffer %w", err)
	}
	return buffers, nil
}

// createBuffer makes a buffer that has no memory yet.
func (d *Device) createBuffer(desc BufferDesc) (*Buffer, error) {
	_, usage := desc.Usage.flags()
	switch {
	case d.closed:
		return nil, ErrClosed
	case desc.Size <= 0 || usage == 0:
		return nil, fmt.Errorf("it has %d bytes and usage %d, and both must be positive", desc.Size, usage)
	case desc.Usage&UsageStorage != 0 && desc.Size > d.info.MaxBufferSize:
		return nil, fmt.Errorf("a size of %d bytes is %w, whose limit is %d", desc.Size, ErrUnsupported, d.info.MaxBufferSize)
	}
	b := &Buffer{device: d, desc: desc, backing: backing{name: desc.Name}}
	info := vulkan.BufferCreateInfo{Size: uint64(desc.Size), Usage: usage}
	if err := check(d.api.CreateBuffer(d.handle, &info, &b.handle), "creating it"); err != nil {
		return nil, err
	}
	b.dependant = Dependant{Name: fmt.Sprintf("the buffer %q", desc.Name), End: b.Destroy}
	d.Register(&b.dependant)
	d.name(vulkan.ObjectTypeBuffer, uint64(b.handle), desc.Name)
	d.api.GetBufferMemoryRequirements(d.handle, b.handle, &b.requirements)
	b.bind = func(memory vulkan.DeviceMemory, offset uint64) vulkan.Result {
		return d.api.BindBufferMemory(d.handle, b.handle, memory, offset)
	}
	return b, nil
}

// WrapBuffer describes a VkBuffer that the caller owns.
func (d *Device) WrapBuffer(handle uint64, desc BufferDesc) *Buffer {
	return &Buffer{device: d, desc: desc, handle: vulkan.Buffer(handle)}
}

// Desc returns the buffer's description.
func (b *Buffer) Desc() BufferDesc { return b.desc }

// Handle returns the VkBuffer.
func (b *Buffer) Handle() uint64 { return uint64(b.handle) }

// All is the whole buffer as a Range.
func (b *Buffer) All() Range { return Range{b, 0, b.desc.Size} }

// Bytes is the mapped memory of a buffer that is not OnDevice, with what the device has finished
// writing made visible.
func (b *Buffer) Bytes() ([]byte, error) {
	if b.handle == 0 || b.device.closed {
		return nil, ErrClosed
	}
	if b.memory == nil || b.memory.block.mapped == nil {
		return nil, fmt.Errorf("buffer %q is not mapped: copy it to a FromDevice buffer", b.desc.Name)
	}
	var err error
	m := b.memory
	if m.block.place == FromDevice {
		b.invalidate = vulkan.MappedMemoryRange{Memory: m.block.handle, Offset: m.offset, Size: m.size}
		err = check(b.device.api.InvalidateMappedMemoryRanges(b.device.handle, 1, &b.invalidate), "reading memory")
	}
	return b.memory.block.mapped[b.memory.offset:][:b.desc.Size:b.desc.Size], err
}

// Destroy frees the buffer once the device has finished with it. Destroying twice is harmless.
func (b *Buffer) Destroy() {
	d, handle := b.device, b.handle
	b.handle = 0
	if handle == 0 || b.bind == nil {
		return
	}
	b.dependant.Forget()
	d.retire(func() {
		d.api.DestroyBuffer(d.handle, handle)
		d.release(b.memory)
	})
}

// Range is Size bytes of a buffer, from the byte Offset on.
type Range struct {
	Buffer       *Buffer
	Offset, Size int
}
