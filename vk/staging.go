package vk

import "slices"

const (
	// stagingChunk is the unit of a chunk's size, in bytes, and one of more than largeChunk is freed sooner.
	stagingChunk = 256 << 10
	largeChunk   = 8 * stagingChunk
	// largestTexel is the least alignment, in bytes, as a copy to an image must start at a whole texel.
	largestTexel = 16
	// leastStaged is the bytes that empty data takes, as Vulkan has no empty range.
	leastStaged = 4
)

// staging is mapped memory that lasts for one recording.
type staging struct {
	memory Memory
	chunks []chunk
}

type chunk struct {
	buffer *Buffer
	bytes  []byte
	used   int
	idle   int // recordings since it was last used
}

// Stage copies data to memory that the device can read as uniforms, storage, vertices or the source
// of a copy, until this recording has run. The range has at least the least size, zero-filled.
func (c *Commands) Stage(data []byte, least int) Range { return c.stage(&c.shaderData, data, least) }

// StageUpload is Stage for data that is only copied, and so is best left in the host's memory.
func (c *Commands) StageUpload(data []byte) Range { return c.stage(&c.uploads, data, 0) }

// ReleaseUploads gives back the memory of StageUpload once this recording has run, where it would otherwise be
// kept for a while in case later ones need as much.
func (c *Commands) ReleaseUploads() { c.uploads.destroy() }

// stage is a bump allocator: it copies data to the first chunk with room, and adds a chunk if there is none. After a
// failure it returns an empty range.
func (c *Commands) stage(s *staging, data []byte, least int) Range {
	limits := &c.device.limits
	alignment := max(limits.MinUniformBufferOffsetAlignment, limits.MinStorageBufferOffsetAlignment, largestTexel)
	size := max(len(data), least, leastStaged)
	for i := 0; i < len(s.chunks) || c.ok(s.grow(c.device, size)); i++ {
		chunk := &s.chunks[i]
		offset := int(alignUp(uint64(chunk.used), alignment))
		if offset+size <= len(chunk.bytes) {
			room := chunk.bytes[offset : offset+size]
			clear(room[copy(room, data):])
			chunk.used, chunk.idle = offset+size, 0
			return Range{chunk.buffer, offset, size}
		}
	}
	return Range{}
}

// grow adds a chunk of at least a size.
func (s *staging) grow(d *Device, size int) error {
	usage := UsageCopyFrom | UsageUniform | UsageVertices
	size = int(alignUp(uint64(size), stagingChunk))
	if size <= d.info.MaxBufferSize {
		usage |= UsageStorage
	}
	buffer, err := d.NewBuffer(BufferDesc{Name: "staging", Size: size, Usage: usage, Memory: s.memory})
	if err != nil {
		return err
	}
	buffer.dependant.Forget() // it is the device's own
	bytes, err := buffer.Bytes()
	s.chunks = append(s.chunks, chunk{buffer: buffer, bytes: bytes})
	return err
}

// reset empties the chunks, and frees those that have gone unused. A recording serves ticks and frames by turns,
// so a small chunk is given long enough for its frame to come round again.
func (s *staging) reset() {
	const largeIdleLimit, smallIdleLimit = 3, 16 // recordings
	s.chunks = slices.DeleteFunc(s.chunks, func(c chunk) bool {
		isLarge := len(c.bytes) > largeChunk
		stale := c.idle >= smallIdleLimit || isLarge && c.idle >= largeIdleLimit
		if stale {
			c.buffer.Destroy()
		}
		return stale
	})
	for i := range s.chunks {
		s.chunks[i].used = 0
		s.chunks[i].idle++
	}
}

func (s *staging) destroy() {
	for _, c := range s.chunks {
		c.buffer.Destroy()
	}
	s.chunks = nil
}
