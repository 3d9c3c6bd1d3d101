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
		if groups[axis] = (groups[axis]-1)/max(size, 1) + 1; groups[axis] > most[axis] {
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

// Copy copies a buffer or the first level of an image to another of either kind. Between images that
// differ in size or format it scales and converts, except that integers are copied as they are to and
// from other colours of as many bytes. Otherwise the sizes must agree.
func (c *Context) Copy(to, from Resource) {
	target, source := handleOf(to).CopyTo(), handleOf(from).CopyFrom()
	if c.declared(&target) == nil || c.declared(&source) == nil {
		return
	}
	commands, a, b := c.runner.commands, target.resource(), source.resource()
	switch {
	case a.isImage && b.isImage && (converts(a.image.Format, b.image.Format) || target.extent() != source.extent()):
		c.scale(&target, &source)
	case target.byteSize() != source.byteSize() || a.image.Samples > 1:
		c.Fail(misuse(ErrInvalid, "%q has %d bytes and %q has %d; give them one size, and one sample a texel",
			b.name, source.byteSize(), a.name, target.byteSize()))
	case a.isImage && b.isImage:
		commands.CopyImage(c.region(&target), c.region(&source))
	case a.isImage:
		commands.CopyToImage(c.region(&target), c.span(&source))
	case b.isImage:
		commands.CopyFromImage(c.span(&target), c.region(&source))
	default:
		commands.CopyBuffer(c.span(&target), c.span(&source))
	}
}

func converts(to, from vk.Format) bool {
	sameBits := to.Scalar() != from.Scalar() && to.TexelSize() == from.TexelSize() && !to.HasDepth() && !from.HasDepth()
	return to != from && !sameBits
}

func (c *Context) scale(target, source *Use) {
	for _, u := range [...]*Use{target, source} {
		image := &u.resource().image
		err, known := c.scalable[image.Format]
		if !known {
			err = c.runner.device.Supports(image.Format, vk.UsageScaled|vk.UsageFiltered)
			c.scalable[image.Format] = err
		}
		if err != nil {
			c.Fail(fmt.Errorf("%q: %w", u.Name(), err))
		}
		if image.Format.HasDepth() || image.Samples > 1 || target.part.Layers != source.part.Layers {
			c.Fail(misuse(ErrInvalid, "%q cannot be scaled to %q; use colour images with one sample and as many layers",
				source.Name(), target.Name()))
		}
	}
	if c.ok(nil) {
		c.runner.commands.Blit(c.region(target), c.region(source))
	}
}

// Upload copies bytes to the start of a buffer, or fills the first level of an image with them.
func (c *Context) Upload(to Resource, data []byte) {
	target := handleOf(to).CopyTo()
	if c.declared(&target) == nil {
		return
	}
	commands, r := c.runner.commands, target.resource()
	switch size := target.byteSize(); {
	case len(data) > size || r.isImage && (len(data) < size || r.image.Samples > 1):
		c.Fail(misuse(ErrInvalid, "%d bytes were uploaded to %q; it takes %d", len(data), r.name, size))
	case r.isImage:
		commands.CopyToImage(c.region(&target), c.runner.stageUpload(data))
	case len(data) > 0:
		commands.CopyBuffer(c.span(&target), c.runner.stageUpload(data))
	}
}

// Clear fills a resource with zeros.
func (c *Context) Clear(to Resource) {
	target := handleOf(to).CopyTo()
	switch {
	case c.declared(&target) == nil:
	case target.resource().isImage:
		c.runner.commands.ClearImage(c.region(&target))
	default:
		c.runner.commands.ClearBuffer(c.span(&target).Buffer)
	}
}
