package gltf

import (
	"fmt"
	"image"
	"slices"
)

// A model that uses a compression extension without requiring it must also hold its data in a form that any reader takes.
// That fallback is read only if the compressed data is refused.

// isOptional reports whether the model requires none of these extensions.
func (r *reader) isOptional(extensions ...string) bool {
	return !slices.ContainsFunc(extensions, func(name string) bool { return slices.Contains(r.doc.ExtensionsRequired, name) })
}

func (r *reader) warnOfFallback(cause error) {
	r.warn(fmt.Sprintf("the model's fallback is used in place of this: %v", cause))
}

// hasDracoFallback reports whether a primitive's accessors have data of their own. Without any they would read as zeros.
func (r *reader) hasDracoFallback(p *primitive) bool {
	positions, err := element(r.doc.Accessors, "accessors", p.Attributes["POSITION"])
	return r.isOptional("KHR_draco_mesh_compression") && err == nil && (positions.BufferView != nil || positions.Sparse != nil)
}

func (r *reader) isMeshoptOptional() bool {
	return r.isOptional("KHR_meshopt_compression", "EXT_meshopt_compression")
}

// meshoptOrFallback returns a compressed view's bytes. If there is no fallback either, the error is the decoder's.
func (r *reader) meshoptOrFallback(compressed *meshoptExtension, v *bufferView) ([]byte, error) {
	data, refusal := r.decodeMeshopt(compressed, v)
	if refusal == nil || !r.isMeshoptOptional() {
		return data, refusal
	}
	data, err := r.bytesIn(v.bufferRange)
	if err != nil {
		return nil, refusal
	}
	r.warnOfFallback(refusal)
	return data, nil
}

// imageOrFallback decodes the image that [texture.image] prefers, or else the texture's plain source.
func (r *reader) imageOrFallback(t *texture) (image.Image, error) {
	pixels, refusal := once(r.images, r.doc.Images, "images", *t.image(), r.decodeImage)
	if refusal == nil || t.Source == nil || t.image() == t.Source || !r.isOptional("KHR_texture_basisu", "EXT_texture_webp") {
		return pixels, refusal
	}
	pixels, err := once(r.images, r.doc.Images, "images", *t.Source, r.decodeImage)
	if err != nil {
		return nil, refusal
	}
	r.warnOfFallback(refusal)
	return pixels, nil
}
