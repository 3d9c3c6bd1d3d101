package hdr_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene/hdr"
)

const start = "#?RADIANCE\n# a comment\nFORMAT=32-bit_rle_rgbe\n"

// A mantissa of 128 with the exponent 129 is 1.
var samples = map[string]struct {
	file string
	want [][3]float32
}{
	"flat":      {start + "\n-Y 2 +X 1\n\x80\x40\x00\x81\x80\x80\x80\x8b", [][3]float32{{1, 0.5, 0}, {1024, 1024, 1024}}},
	"bottom up": {start + "\n+Y 2 +X 2\n\x80\x00\x00\x81\x80\x00\x00\x82\x80\x00\x00\x83\x80\x00\x00\x84", [][3]float32{{4}, {8}, {1}, {2}}},
	"mirrored":  {start + "\n-Y 1 -X 2\n\x80\x00\x00\x81\x80\x00\x00\x82", [][3]float32{{2}, {1}}},
	"exposed":   {"#?RGBE\r\nEXPOSURE= 4\r\n\r\n-Y 1 +X 1\r\n\x80\x00\x00\x81", [][3]float32{{0.25}}},
	"old runs":  {start + "\n-Y 1 +X 3\n\x80\x00\x00\x81\x01\x01\x01\x02", [][3]float32{{1}, {1}, {1}}},
	"runs": {
		start + "\n-Y 1 +X 8\n\x02\x02\x00\x08" + "\x86\x80\x02\x40\x20" + "\x88\x00" + "\x88\x00" + "\x88\x81",
		append(slices.Repeat([][3]float32{{1}}, 6), [3]float32{0.5}, [3]float32{0.25}),
	},
}

func TestDecode(t *testing.T) {
	for name, sample := range samples {
		decoded, _, err := image.Decode(strings.NewReader(sample.file))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := decoded.(*hdr.Image).Pix; !slices.Equal(got, sample.want) {
			t.Errorf("%s: got %v, want %v", name, got, sample.want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n":          "save it as RGBE",
		start + "\n-Y 99999 +X 99999\n":                   "the limit is",
		start + "\n+X 1 -Y 1\n":                           "row by row",
		start + "\n-Y 2 +X 1\n\x80\x40\x00\x81":           "ends in row 1 of 2",
		start + "\n-Y 1 +X 8\n\x02\x02\x00\x08\x89\x00":   "past its end",
		start + "\n-Y 1 +X 8\n\x02\x02\x00\x09\x88\x00":   "9 pixels, not 8",
		start + "\n-Y 1 +X 2\n\x01\x01\x01\x01\x00\x00\n": "past its end",
	} {
		if _, err := hdr.Decode(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if decoded, err := hdr.Decode(strings.NewReader(file)); err == nil {
			if m := decoded.(*hdr.Image); len(m.Pix) != m.Width*m.Height {
				t.Errorf("%d pixels for %d×%d", len(m.Pix), m.Width, m.Height)
			}
		}
	})
}
