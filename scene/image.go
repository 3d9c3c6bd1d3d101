package scene

import (
	"image"
	"reflect"
)

// Image is the source of a texture whose pixels the program supplies.
type Image struct {
	Image image.Image `key:"file,required"`
	SRGB  bool        // false for heights, normals and other data
	// Revision tells the renderer to upload the pixels again: add one after
	// changing them.
	Revision uint64 `key:"-"`
}

// NewImage returns a source that shows an sRGB image.
func NewImage(pixels image.Image) *Image { return &Image{Image: pixels, SRGB: true} }

// Inputs returns no textures.
func (*Image) Inputs() Inputs { return Inputs{} }

func (i *Image) check() *KeyError {
	if i == nil {
		return noSource()
	}
	v := reflect.ValueOf(i.Image)
	if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return &KeyError{"file", "is missing; name a picture"}
	}
	var c checker
	size := i.Image.Bounds().Size()
	c.size("file", Size{size.X, size.Y})
	return c.err
}
