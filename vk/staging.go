package vk

import "slices"

const stagingChunk = 256 << 10

// staging is mapped memory that lasts for one recording.
type staging struct {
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
func (c *Commands) Stage(data []byte, least int) Range {
	limits := &c.device.limits
	alignment := max(limits.MinUniformBufferOffsetAlignment, limits.MinStorageBufferOffsetAlignment, 16)
	size := max(len(data), least, 4)
	for i := 0; i < len(c.staging.chunks) || c.growStaging(size); i++ {
		chunk := &c.staging.chunks[i]
		if offset := int(alignUp(uint64(chunk.used), alignment)); offset+size <= len(chunk.bytes) {
			room := chunk.bytes[offset : offset+size]
			clear(room[copy(room, data):])
			chunk.used, chunk.idle = offset+size, 0
			return Range{chunk.buffer, offset, size}
		}
	}
	return Range{}
}

func (c *Commands) growStaging(size int) bool {
	usage := UsageCopyFrom | UsageUniform | UsageVertices
	size = int(alignUp(uint64(size), stagingChunk))
	if size <= c.device.info.MaxBufferSize {
		usage |= UsageStorage
	}
	buffer, err := c.device.NewBuffer(BufferDesc{Name: "staging", Size: size, Usage: usage, Memory: ToDevice})
	if err == nil {
		buffer.dependant.Forget() // it is the device's own
	}
	if !c.ok(err) {
		if buffer != nil {
			buffer.Destroy()
		}
		return false
	}
	bytes, err := buffer.Bytes()
	c.staging.chunks = append(c.staging.chunks, chunk{buffer: buffer, bytes: bytes})
	return c.ok(err)
}

// reset empties the chunks, and frees large ones that a passing upload left behind.
func (s *staging) reset() {
	const patience = 3
	s.chunks = slices.DeleteFunc(s.chunks, func(c chunk) bool {
		stale := c.idle >= patience && len(c.bytes) > 8*stagingChunk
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
