package uastc

import (
	"image"
	"strings"
	"testing"
)

// Package ktx2 compares the texels of every mode with those of Basis Universal's transcoder.

func TestEveryCodeButOneHasAMode(t *testing.T) {
	for bits, m := range modeByFirstBits {
		if (m == nil) != (bits == 0x45) {
			t.Errorf("bits %07b have the mode %v", bits, m)
		}
	}
}

func TestBadBlocksAreNamed(t *testing.T) {
	second := func(block ...byte) []byte {
		data := make([]byte, 2*blockBytes)
		copy(data[blockBytes:], block)
		return data
	}
	for want, data := range map[string][]byte{
		"31 bytes of UASTC blocks, where 5×3 texels need 32": make([]byte, 31),
		"at texel 4, 0 has the reserved mode":                second(0x45),
		"at texel 4, 0 names partition 11 of 11":             second(0x03, 0, 0xb0),
		"at texel 4, 0 names partition 19 of 19":             second(0x07, 0, 0x30, 1),
		"at texel 4, 0 names partition 30 of 30":             second(0x1d, 0, 0xe0, 1),
	} {
		err := Decode(image.NewNRGBA(image.Rect(0, 0, 5, 3)), data)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// A block that is cut off by an image's edges has the same texels as a whole one.
func FuzzDecode(f *testing.F) {
	for _, m := range modes {
		f.Add(append([]byte{byte(m.code), 0, 0, 0}, "twelve bytes"...), uint8(m.code), uint8(m.codeBits))
	}
	f.Fuzz(func(t *testing.T, data []byte, width, height uint8) {
		whole := image.NewNRGBA(image.Rect(0, 0, side, side))
		part := image.NewNRGBA(image.Rect(0, 0, 1+int(width%side), 1+int(height%side)))
		if Decode(whole, data) != nil {
			return
		}
		if err := Decode(part, data); err != nil {
			t.Fatal(err)
		}
		for i := range len(part.Pix) / 4 {
			x, y := i%part.Rect.Dx(), i/part.Rect.Dx()
			if part.At(x, y) != whole.At(x, y) {
				t.Fatalf("texel %d, %d is %v, not %v", x, y, part.At(x, y), whole.At(x, y))
			}
		}
	})
}
