package file

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/tarn3d/tarn/scene"
)

// lettered is a JPEG of gray blocks that stand for the letters "abc/def", with segments after its first marker.
func lettered(t *testing.T, segments ...[]byte) []byte {
	img := image.NewGray(image.Rect(0, 0, 24, 16))
	for i := range img.Pix {
		img.Pix[i] = uint8(20 + 40*(i%24/8+i/24/8*3))
	}
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, img, nil); err != nil {
		t.Fatal(err)
	}
	return slices.Insert(plain.Bytes(), 2, slices.Concat(segments...)...)
}

func lettersOf(img image.Image) string {
	var rows []string
	for y := 4; y < img.Bounds().Dy(); y += 8 {
		row := ""
		for x := 4; x < img.Bounds().Dx(); x += 8 {
			gray, _, _, _ := img.At(x, y).RGBA()
			row += string(rune('a' + gray>>8/40))
		}
		rows = append(rows, row)
	}
	return strings.Join(rows, "/")
}

func app1(payload []byte) []byte {
	return append(binary.BigEndian.AppendUint16([]byte{0xff, 0xe1}, uint16(2+len(payload))), payload...)
}

// exif is a TIFF header and one directory, which holds only an orientation.
func exif(order binary.AppendByteOrder, orientation uint16) []byte {
	data := []byte("Exif\x00\x00MM")
	if order == binary.LittleEndian {
		data = []byte("Exif\x00\x00II")
	}
	data = order.AppendUint32(order.AppendUint16(data, 42), 8)
	for _, short := range []uint16{1, 0x112, 3} { // one entry, its tag, and the type SHORT
		data = order.AppendUint16(data, short)
	}
	data = order.AppendUint16(order.AppendUint32(data, 1), orientation)
	return app1(append(data, make([]byte, 6)...))
}

func TestAJPEGFollowsItsOrientation(t *testing.T) {
	check := func(what string, data []byte, want string) {
		t.Helper()
		options := Options{FS: fstest.MapFS{"a.jpg": {Data: data}}}
		s, err := Parse([]byte("version = 1\ntexture.a = {type = 'image', file = 'a.jpg'}"), "a.toml", options)
		if err != nil {
			t.Fatal(what, err)
		}
		if got := lettersOf(s.Textures[0].Source.(*scene.Image).Image); got != want {
			t.Errorf("%s: got %s, want %s", what, got, want)
		}
	}
	// EXIF defines each by the sides on which the stored first row and first column are seen. 0 and 9 mean nothing.
	for orientation, want := range []string{
		"abc/def", "abc/def", "cba/fed", "fed/cba", "def/abc", "ad/be/cf", "da/eb/fc", "fc/eb/da", "cf/be/ad", "abc/def",
	} {
		check("big-endian", lettered(t, exif(binary.BigEndian, uint16(orientation))), want)
		check("little-endian", lettered(t, exif(binary.LittleEndian, uint16(orientation))), want)
	}
	xmp := app1([]byte("http://ns.adobe.com/xap/1.0/\x00<x:xmpmeta/>"))
	check("after XMP", lettered(t, xmp, exif(binary.BigEndian, 6)), "da/eb/fc")
	check("damaged", lettered(t, app1([]byte("Exif\x00\x00MM\x00\x2a\xff\xff\xff\xff"))), "abc/def")
}
