// Package imagefile decodes PNG, JPEG, WebP, KTX2, Radiance and PFM images within size limits, and encodes the first and the last.
package imagefile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"io"

	_ "golang.org/x/image/webp" // registers the format

	_ "github.com/tarn3d/tarn/scene/hdr" // registers the format
	"github.com/tarn3d/tarn/scene/internal/ktx2"
	"github.com/tarn3d/tarn/scene/internal/limit"
)

// Measure returns the size that an image's header claims, or an error if that
// is past the limits.
func Measure(r io.Reader) (image.Point, error) {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(len(ktx2.Identifier))
	if isKTX2(start) {
		size, err := ktx2.Measure(buffered)
		return size, blameKTX2(err)
	}
	config, format, err := image.DecodeConfig(buffered)
	switch {
	case errors.Is(err, image.ErrFormat):
		return image.Point{}, errors.New("it is not a PNG, JPEG, WebP, KTX2 or Radiance HDR image; convert it to one of those")
	case err != nil:
		return image.Point{}, fmt.Errorf("the %s image cannot be read: %w", format, err)
	}
	size := image.Pt(config.Width, config.Height)
	if err := limit.Image(size); err != nil {
		return image.Point{}, err
	}
	return size, nil
}

// Decode reads an image, knowing its format by its content. Sixteen-bit PNGs
// keep their depth.
func Decode(data []byte) (image.Image, error) {
	if isKTX2(data) {
		return decodeKTX2(data)
	}
	if _, err := Measure(bytes.NewReader(data)); err != nil {
		return nil, err
	}
	decoded, format, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the %s image is damaged: %w", format, err)
	}
	switch lossy := decoded.(type) {
	case *image.YCbCr:
		if format == "webp" {
			widenRange(lossy)
		}
	case *image.NYCbCrA:
		widenRange(&lossy.YCbCr)
	}
	return decoded, nil
}

// widenRange takes lossy WebP's video range (luma 16 to 235, chroma 16 to 240)
// to the full range that image.YCbCr assumes. Without it, black is grey.
func widenRange(m *image.YCbCr) {
	stretch := func(plane []uint8, from, to, span float32) {
		for i, v := range plane {
			plane[i] = uint8(min(max((float32(v)-from)*255/span+to+0.5, 0), 255))
		}
	}
	stretch(m.Y, 16, 0, 219)
	stretch(m.Cb, 128, 128, 224)
	stretch(m.Cr, 128, 128, 224)
}
