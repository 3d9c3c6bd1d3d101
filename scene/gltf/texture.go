package gltf

import (
	"cmp"
	"fmt"
	"image"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/imagefile"
)

// The ways in which a material reads a texture.
const linear, sRGB = false, true

// The sampler constants that differ from a texture's defaults.
const (
	filterNearest        = 9728
	filterLinear         = 9729
	nearestMipmapNearest = 9984
	linearMipmapNearest  = 9985
	nearestMipmapLinear  = 9986
	wrapClamp            = 33071
	wrapMirror           = 33648
)

type textureKey struct {
	index integer
	srgb  bool
}

// texture returns nil for a texture with no image in a supported format.
func (r *reader) texture(key textureKey) (t *scene.Texture, err error) {
	if t, known := r.textures[key]; known {
		return t, nil
	}
	t, err = convert(r.doc.Textures, "textures", key.index, func(from *texture) (*scene.Texture, error) {
		if from.image() == nil {
			r.warn(fmt.Sprintf("textures[%d] has no PNG, JPEG, WebP or KTX2 image, and is ignored", key.index))
			return nil, nil
		}
		pixels, err := r.imageOrFallback(from)
		if err != nil {
			return nil, err
		}
		name := cmp.Or(from.Name, fmt.Sprintf("textures[%d]", key.index))
		t := scene.NewTexture(name, &scene.Image{Image: pixels, SRGB: key.srgb})
		if from.Sampler == nil {
			return t, nil
		}
		return convert(r.doc.Samplers, "samplers", *from.Sampler, func(s *sampler) (*scene.Texture, error) {
			s.applyTo(t)
			return t, nil
		})
	})
	if err == nil {
		r.textures[key] = t
	}
	return t, err
}

func (s *sampler) applyTo(t *scene.Texture) {
	wraps := map[integer]scene.Wrap{wrapClamp: scene.WrapClamp, wrapMirror: scene.WrapMirror}
	t.Wrap = [2]scene.Wrap{wraps[s.WrapS], wraps[s.WrapT]}
	t.Mipmaps = s.MinFilter != filterNearest && s.MinFilter != filterLinear
	if s.MagFilter == filterNearest {
		t.MagFilter = scene.FilterNearest
	}
	if s.MinFilter == filterNearest || s.MinFilter == nearestMipmapNearest || s.MinFilter == nearestMipmapLinear {
		t.MinFilter = scene.FilterNearest
	}
	if s.MinFilter == nearestMipmapNearest || s.MinFilter == linearMipmapNearest {
		t.MipFilter = scene.FilterNearest
	}
}

// image prefers an extension's image to the fallback, and WebP to KTX2, since either is uploaded uncompressed.
func (t *texture) image() *integer {
	return cmp.Or(t.Extensions.WebP.Source, t.Extensions.Basis.Source, t.Source)
}

func (r *reader) imageBytes(from *imageFile) ([]byte, error) {
	if from.BufferView != nil {
		return r.bufferView(*from.BufferView)
	}
	return r.fetch(from.URI)
}

func (r *reader) decodeImage(from *imageFile) (image.Image, error) {
	data, err := r.imageBytes(from)
	if err != nil {
		return nil, err
	}
	return imagefile.Decode(data)
}
