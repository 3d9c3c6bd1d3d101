package graph

import (
	"fmt"

	"github.com/tarn3d/tarn/vk"
)

// wordSize is the bytes of an index, and of each argument of an indirect command.
const wordSize = 4

// The words of VkDispatchIndirectCommand, VkDrawIndirectCommand and VkDrawIndexedIndirectCommand.
const (
	dispatchWords    = 3
	drawWords        = 4
	indexedDrawWords = 5
)

// Dispatch runs the compute program for a box of invocations. The box is rounded up to whole
// workgroups, so the shader must leave alone what lies outside it.
func (c *Context) Dispatch(width, height, depth int) {
	if min(width, height, depth) <= 0 || !c.flush(Compute, "Dispatch") {
		return
	}
	groups := [3]int{width, height, depth}
	most := c.runner.device.Info().MaxGroups
	for axis, size := range c.program.Compute.LocalSize {
		groups[axis] = (groups[axis]-1)/max(size, 1) + 1
		if groups[axis] > most[axis] {
			c.Fail(fmt.Errorf("%d workgroups along an axis are %w, whose limit is %d: use larger groups, or two axes",
				groups[axis], vk.ErrUnsupported, most[axis]))
			return
		}
	}
	c.dispatch(groups)
}

// DispatchIndirect runs as many workgroups as three uint32s say, at a byte offset in a buffer.
func (c *Context) DispatchIndirect(arguments Buffer, offset int) {
	if from, ok := c.arguments(arguments, offset, dispatchWords); ok && c.flush(Compute, "DispatchIndirect") {
		c.runner.commands.DispatchIndirect(from)
	}
}

// Draw draws vertices in order.
func (c *Context) Draw(d vk.Draw) {
	if d.Count > 0 && d.Instances > 0 && c.flush(Raster, "Draw") &&
		c.within("vertices", d.First, d.Count, c.available.vertices) && c.within("instances", d.FirstInstance, d.Instances, c.available.instances) {
		c.draw(d, false)
	}
}

// DrawIndexed draws by the Indices that are bound.
func (c *Context) DrawIndexed(d vk.Draw) {
	if d.Count > 0 && d.Instances > 0 && c.flush(Raster, "DrawIndexed") && c.flushIndices() &&
		c.within("indices", d.First, d.Count, c.available.indices) && c.within("instances", d.FirstInstance, d.Instances, c.available.instances) {
		c.draw(d, true)
	}
}

// DrawIndirect draws by four uint32s at a byte offset in a buffer: vertices, instances, first vertex, 0.
func (c *Context) DrawIndirect(arguments Buffer, offset int) {
	if from, ok := c.arguments(arguments, offset, drawWords); ok && c.flush(Raster, "DrawIndirect") {
		c.runner.commands.DrawIndirect(from, false)
	}
}

// DrawIndexedIndirect draws by five uint32s at a byte offset in a buffer: indices, instances, first
// index, base vertex, 0.
func (c *Context) DrawIndexedIndirect(arguments Buffer, offset int) {
	if from, ok := c.arguments(arguments, offset, indexedDrawWords); ok && c.flush(Raster, "DrawIndexedIndirect") && c.flushIndices() {
		c.runner.commands.DrawIndirect(from, true)
	}
}

// flushIndices binds the index buffer if it has changed, and reports whether there is one.
func (c *Context) flushIndices() bool {
	if !c.dirty.indices {
		return true
	}
	u := named(c.bound, indicesName)
	if u == nil {
		c.Fail(misuse(ErrUndeclared, "an indexed draw with no indices; add a buffer's Indices to the pass's Uses"))
		return false
	}
	c.runner.commands.BindIndices(c.span(u))
	c.dirty.indices = false
	c.available.indices = u.byteSize() / wordSize
	return true
}

// within fails unless a draw's range of vertices, indices or instances lies in the bound buffers.
func (c *Context) within(what string, first, count, available int) bool {
	if first < 0 || count > available-first {
		c.Fail(misuse(ErrInvalid, "a draw takes %d %s from number %d on, and there are %d", count, what, first, available))
	}
	return c.err == nil
}

// arguments returns where an indirect command of some words lies, or fails.
func (c *Context) arguments(buffer Buffer, offset, words int) (vk.Range, bool) {
	u := buffer.Indirect()
	if c.declared(&u) == nil {
		return vk.Range{}, false
	}
	if offset < 0 || offset%wordSize != 0 || offset > u.byteSize()-wordSize*words {
		c.Fail(misuse(ErrInvalid, "%q has no %d words at byte %d; use an aligned offset within it", u.Name(), words, offset))
	}
	from := c.span(&u)
	from.Offset = offset
	return from, c.err == nil
}
