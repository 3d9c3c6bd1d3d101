package graph

import (
	"fmt"
	"image"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// Copy copies a buffer or the first level of an image to another of either kind. Between images that
// differ in size or format it scales and converts, except that integers are copied as they are to and
// from other colours of as many bytes. Otherwise the sizes must agree.
func (c *Context) Copy(to, from Resource) {
	target, source := handleOf(to).CopyTo(), handleOf(from).CopyFrom()
	if c.declared(&target) == nil || c.declared(&source) == nil {
		return
	}
	commands := c.runner.commands
	a := target.resource()
	b := source.resource()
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

// converts reports whether a copy between two formats needs a blit.
func converts(to, from vk.Format) bool {
	sameBits := to.Scalar() != from.Scalar() && to.TexelSize() == from.TexelSize() && !to.HasDepth() && !from.HasDepth()
	return to != from && !sameBits
}

// scale blits one image to another, if the device can filter both formats.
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
	size := target.byteSize()
	switch {
	case len(data) > size || r.isImage && (len(data) < size || r.image.Samples > 1):
		c.Fail(misuse(ErrInvalid, "%d bytes were uploaded to %q; it takes %d", len(data), r.name, size))
	case r.isImage:
		commands.CopyToImage(c.region(&target), c.runner.stageUpload(data))
	case len(data) > 0:
		commands.CopyBuffer(c.span(&target), c.runner.stageUpload(data))
	}
}

// UploadAt copies bytes into a buffer from a byte offset on, and leaves the rest as it is. For a flat image the offset
// is into the first level, row after row, and both it and the bytes are whole texels. The resource must be
// Persistent or imported. A pass's uploads are not ordered among themselves, so they must not overlap.
func (c *Context) UploadAt(to Resource, offset int, data []byte) {
	target := handleOf(to).CopyTo()
	if c.declared(&target) == nil || !c.ok(checkUploadAt(&target, offset, len(data))) {
		return
	}
	for piece := range slices.Chunk(data, uploadsPerSubmission) {
		if !c.limitUploads() {
			return
		}
		from := c.runner.stageUpload(piece)
		if target.resource().isImage {
			c.copyToRows(&target, offset, from.Offset, from.Buffer, len(piece))
		} else {
			c.runner.commands.CopyBuffer(vk.Range{Buffer: c.span(&target).Buffer, Offset: offset, Size: len(piece)}, from)
		}
		offset += len(piece)
	}
}

func checkUploadAt(target *Use, offset, size int) error {
	r := target.resource()
	switch {
	case r.life != Persistent && r.life != Imported:
		return misuse(ErrInvalid, "UploadAt keeps the rest of %q; make that Persistent", r.name)
	case offset < 0 || size > target.byteSize()-offset:
		return misuse(ErrInvalid, "%d bytes were uploaded to %q from byte %d on; it takes %d", size, r.name, offset, target.byteSize())
	case !r.isImage:
		return nil
	case target.extent()[2] > 1 || r.image.Samples > 1 || r.image.Format.HasDepth():
		return misuse(ErrInvalid, "UploadAt takes one flat layer of colours, which %q is not; use Upload", r.name)
	case offset%r.image.Format.TexelSize() != 0 || size%r.image.Format.TexelSize() != 0:
		return misuse(ErrInvalid, "UploadAt takes whole texels of %q, which have %d bytes", r.name, r.image.Format.TexelSize())
	}
	return nil
}

// copyToRows copies staged bytes to a run of texels. That is up to three rectangles: the end of a row, some whole
// rows, and the start of another.
func (c *Context) copyToRows(target *Use, offset, stagedAt int, staged *vk.Buffer, size int) {
	width := target.extent()[0]
	texelSize := target.resource().image.Format.TexelSize()
	for first, left := offset/texelSize, size/texelSize; left > 0; {
		corner := image.Pt(first%width, first/width)
		sides := image.Pt(min(left, width-corner.X), 1)
		if sides.X == width {
			sides.Y = left / width
		}
		count := sides.X * sides.Y
		from := vk.Range{Buffer: staged, Offset: stagedAt, Size: count * texelSize}
		c.runner.commands.CopyToRectangle(c.region(target), image.Rectangle{Min: corner, Max: corner.Add(sides)}, from)
		first = first + count
		left = left - count
		stagedAt = stagedAt + from.Size
	}
}

// limitUploads is Runner.limitUploads within a pass of a Load. It reports whether the pass can go on.
func (c *Context) limitUploads() bool {
	r := c.runner
	if r.pace.phase == Once && r.pace.uploaded >= uploadsPerSubmission {
		if c.ok(r.limitUploads()) {
			r.openRegions()
		}
	}
	return c.ok(nil)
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
