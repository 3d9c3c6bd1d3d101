package gltf

import (
	"bytes"
	"image"
	"io"

	"github.com/tarn3d/tarn/scene/internal/imagefile"
	"github.com/tarn3d/tarn/scene/internal/input"
)

// peek shows a file to look without reading it. One that cannot be opened is
// reported when it is needed, as it may never be.
func (r *reader) peek(uri string, look func(file io.Reader, size int64)) {
	path, err := r.locate(uri)
	if err != nil {
		return
	}
	if file, size, err := r.files.Open(path, input.MaxSize); err == nil {
		defer file.Close()
		look(file, size)
	}
}

// checkFileSizes adds up the files that the model names, and what meshopt data expands to, before any is read.
func (r *reader) checkFileSizes() error {
	var total int64
	add := func(_ io.Reader, size int64) { total += size }
	for _, b := range r.doc.Buffers {
		if compression := b.Extensions.meshopt(); compression == nil || !compression.Fallback || r.isMeshoptOptional() {
			r.peek(b.URI, add)
		}
	}
	for _, v := range r.doc.BufferViews {
		if v.Extensions.meshopt() != nil {
			total += int64(v.ByteLength)
		}
	}
	for _, from := range r.doc.Images {
		r.peek(from.URI, add)
	}
	return spend(&r.spent.bytes, total, maxBytes, "bytes in its files")
}

// checkImageSizes adds up the pixels that images claim, and those that will be
// made from them, before any is decoded.
func (r *reader) checkImageSizes() error {
	var total int64
	sizes := make([]image.Point, len(r.doc.Images))
	for i := range sizes {
		sizes[i] = r.measure(&r.doc.Images[i])
		total += int64(sizes[i].X * sizes[i].Y)
	}
	sizeOf := func(use *textureInfo) image.Point {
		if use != nil && int(use.Index) < len(r.doc.Textures) {
			i := r.doc.Textures[use.Index].image()
			if i != nil && int(*i) < len(sizes) {
				return sizes[*i]
			}
		}
		return image.Point{}
	}
	for _, m := range r.doc.Materials {
		gloss := m.Extensions.Gloss
		if gloss != nil && gloss.SpecularGlossinessTexture != nil {
			diffuse := sizeOf(gloss.DiffuseTexture)
			specular := sizeOf(gloss.SpecularGlossinessTexture)
			total += int64(2 * max(diffuse.X, specular.X) * max(diffuse.Y, specular.Y))
		}
	}
	return spend(&r.spent.pixels, total, maxPixels, "pixels in its images")
}

// measure gives no size for an image that decoding will refuse.
func (r *reader) measure(from *imageFile) (size image.Point) {
	if from.BufferView == nil && !isDataURI(from.URI) {
		r.peek(from.URI, func(file io.Reader, _ int64) { size, _ = imagefile.Measure(file) })
	} else if data, err := r.imageBytes(from); err == nil {
		size, _ = imagefile.Measure(bytes.NewReader(data))
	}
	return size
}
