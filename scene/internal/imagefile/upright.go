package imagefile

import (
	"bytes"
	"image"
	"image/draw"

	"github.com/bep/imagemeta"
)

// DecodeUpright is [Decode], but turns and mirrors a JPEG as its EXIF orientation says, as photo viewers do.
func DecodeUpright(data []byte) (image.Image, error) {
	stored, err := Decode(data)
	if err != nil {
		return nil, err
	}
	return upright(stored, orientationOf(data)), nil
}

// orientationOf returns a JPEG's EXIF orientation, from 1 to 8. It is 1, for upright, if there is none that can be read.
func orientationOf(data []byte) int {
	orientation := 1
	_, _ = imagemeta.Decode(imagemeta.Options{ // damaged metadata does not spoil the image
		R: bytes.NewReader(data), ImageFormat: imagemeta.JPEG, Sources: imagemeta.EXIF,
		ShouldHandleTag: func(tag imagemeta.TagInfo) bool { return tag.Namespace == "IFD0" && tag.Tag == "Orientation" },
		HandleTag: func(tag imagemeta.TagInfo) error {
			if value, ok := tag.Value.(uint16); ok && value >= 1 && value <= 8 {
				orientation = int(value)
			}
			return imagemeta.ErrStopWalking
		},
	})
	return orientation
}

// orientations says how to set each EXIF orientation upright: mirror the stored image, then swap its axes.
var orientations = [...]struct{ mirrorsX, mirrorsY, swaps bool }{
	2: {true, false, false},
	3: {true, true, false},
	4: {false, true, false},
	5: {false, false, true},
	6: {false, true, true},
	7: {true, true, true},
	8: {true, false, true},
}

func upright(stored image.Image, orientation int) image.Image {
	if orientation == 1 {
		return stored
	}
	how := orientations[orientation]
	bounds := stored.Bounds()
	width, height := bounds.Dx(), bounds.Dy()
	size := image.Rect(0, 0, width, height)
	if how.swaps {
		size = image.Rect(0, 0, height, width)
	}
	result := image.NewRGBA(size)
	row := image.NewRGBA(image.Rect(0, 0, width, 1))
	for y := range height {
		draw.Draw(row, row.Rect, stored, bounds.Min.Add(image.Pt(0, y)), draw.Src)
		for x := range width {
			to := image.Pt(x, y)
			if how.mirrorsX {
				to.X = width - 1 - x
			}
			if how.mirrorsY {
				to.Y = height - 1 - y
			}
			if how.swaps {
				to.X, to.Y = to.Y, to.X
			}
			result.SetRGBA(to.X, to.Y, row.RGBAAt(x, 0))
		}
	}
	return result
}
