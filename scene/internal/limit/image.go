package limit

import (
	"fmt"
	"image"
)

// The limits of one image.
const (
	maxSide   = 16384
	maxPixels = 1 << 26
)

// Image returns an error if an image of this size is empty, or too large to decode.
func Image(size image.Point) error {
	w, h := size.X, size.Y
	if min(w, h) < 1 || max(w, h) > maxSide || w*h > maxPixels {
		return fmt.Errorf("the image is %d×%d; the limit is %d a side and %d pixels", w, h, maxSide, maxPixels)
	}
	return nil
}
