package graph

import (
	"fmt"

	"github.com/tarn3d/tarn/vk"
)

// Dispatch runs the compute program for a box of invocations. The box is rounded up to whole
// workgroups, so the shader must leave alone what lies outside it.
func (c *Context) Dispatch(width, height, depth int) {
	if min(width, height, depth) <= 0 || !c.flush(Compute, "Dispatch") {
		return
	}
	groups, most := [3]int{width, height, depth}, c.runner.device.Info().MaxGroups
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
	if from, ok := c.arguments(arguments, offset, 3); ok && c.flush(Compute, "DispatchIndirect") {
		c.runner.commands.DispatchIndirect(from)
	}
}

// Draw draws vertices in order.
func (c *Context) Draw(d vk.Draw) {
	if d.Count > 0 && d.Instances > 0 && c.flush(Raster, "Draw") &&
		c.within("vertices", d.First, d.Count, c.held.vertices) && c.within("instances", d.FirstInstance, d.Instances, c.held.instances) {
		c.draw(d, false)
	}
}

// DrawIndexed draws by the Indices that are bound.
func (c *Context) DrawIndexed(d vk.Draw) {
	if d.Count > 0 && d.Instances > 0 && c.flush(Raster, "DrawIndexed") && c.flushIndices() &&
		c.within("indices", d.First, d.Count, c.held.indices) && c.within("instances", d.FirstInstance, d.Instances, c.held.instances) {
		c.draw(d, true)
	}
}

// DrawIndirect draws by four uint32s at a byte offset in a buffer: vertices, instances, first vertex, 0.
func (c *Context) DrawIndirect(arguments Buffer, offset int) {
	if from, ok := c.arguments(arguments, offset, 4); ok && c.flush(Raster, "DrawIndirect") {
		c.runner.commands.DrawIndirect(from, false)
	}
}

// DrawIndexedIndirect draws by five uint32s at a byte offset in a buffer: indices, instances, first
// index, base vertex, 0.
func (c *Context) DrawIndexedIndirect(arguments Buffer, offset int) {
	if from, ok := c.arguments(arguments, offset, 5); ok && c.flush(Raster, "DrawIndexedIndirect") && c.flushIndices() {
		c.runner.commands.DrawIndirect(from, true)
	}
}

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
	c.dirty.indices, c.held.indices = false, u.byteSize()/4
	return true
}

func (c *Context) within(what string, first, count, held int) bool {
	if first < 0 || count > held-first {
		c.Fail(misuse(ErrInvalid, "a draw takes %d %s from number %d on, and there are %d", count, what, first, held))
	}
	return c.err == nil
}

func (c *Context) arguments(buffer Buffer, offset, words int) (vk.Range, bool) {
	u := buffer.Indirect()
	if c.declared(&u) == nil {
		return vk.Range{}, false
	}
	if offset < 0 || offset%4 != 0 || offset+4*words > u.byteSize() {
		c.Fail(misuse(ErrInvalid, "%q has no %d words at byte %d; use an aligned offset within it", u.Name(), words, offset))
	}
	from := c.span(&u)
	from.Offset = offset
	return from, c.err == nil
}
