package imagefile

import (
	"bytes"
	"fmt"
	"image"

	"github.com/tarn3d/tarn/scene/internal/ktx2"
)

func isKTX2(data []byte) bool { return bytes.HasPrefix(data, []byte(ktx2.Identifier)) }

// IsLinear reports that a file says its values are not sRGB. Of the formats, only KTX2 is asked.
func IsLinear(data []byte) bool {
	file, err := ktx2.Parse(data)
	return err == nil && file.IsLinear()
}

func decodeKTX2(data []byte) (image.Image, error) {
	file, err := ktx2.Parse(data)
	if err != nil {
		return nil, blameKTX2(err)
	}
	decoded, err := file.Decode()
	if err != nil {
		return nil, blameKTX2(err)
	}
	return decoded, nil
}

func blameKTX2(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the KTX2 image cannot be read: %w", err)
}
