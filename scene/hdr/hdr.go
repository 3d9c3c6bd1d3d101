// Package hdr holds images of linear colour with no upper limit, and reads them from Radiance files.
// Importing it registers the format with package image.
package hdr

import (
	"image"
	"image/color"
	"math"

	"github.com/tarn3d/tarn/internal/srgb"
)

// Image is linear red, green and blue. As a texture's source it keeps its range.
type Image struct {
	Width, Height int
	// Pix holds the pixels row by row from the top.
	Pix [][3]float32
}

// New returns a black image.
func New(width, height int) *Image {
	width, height = max(width, 0), max(height, 0)
	return &Image{width, height, make([][3]float32, width*height)}
}

// Bounds is for image.Image.
func (m *Image) Bounds() image.Rectangle { return image.Rect(0, 0, m.Width, m.Height) }

// ColorModel is for image.Image.
func (m *Image) ColorModel() color.Model { return color.RGBA64Model }

// At returns a pixel as sRGB, clipped to white.
func (m *Image) At(x, y int) color.Color {
	if !image.Pt(x, y).In(m.Bounds()) || y*m.Width+x >= len(m.Pix) {
		return color.RGBA64{}
	}
	var encoded [3]uint16
	for c, value := range m.Pix[y*m.Width+x] {
		encoded[c] = uint16(math.Round(math.MaxUint16 * srgb.Encode(float64(value))))
	}
	return color.RGBA64{encoded[0], encoded[1], encoded[2], math.MaxUint16}
}
