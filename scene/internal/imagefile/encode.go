package imagefile

import (
	"bytes"
	"fmt"
	"image"
	"image/png"

	"github.com/tarn3d/tarn/scene/hdr"
)

// Encode returns a file that loses nothing of an image, and its extension: PFM for floats, and otherwise PNG.
func Encode(m image.Image) (data []byte, extension string, err error) {
	if floats, ok := m.(*hdr.Image); ok {
		data, err = encodePFM(floats)
		return data, ".pfm", err
	}
	defer func() { // an image.Image has no other way to say that it has fewer pixels than its bounds
		if cause := recover(); cause != nil {
			err = fmt.Errorf("its picture cannot be read within its bounds: %v", cause)
		}
	}()
	var encoded bytes.Buffer
	err = png.Encode(&encoded, m)
	return encoded.Bytes(), ".png", err
}
