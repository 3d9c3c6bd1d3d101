package gif

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"testing"
)

func TestFaintPixelsAreClear(t *testing.T) {
	frame := image.NewNRGBA(image.Rect(0, 0, 64, 64))
	for i := range 64 * 64 {
		x, y := uint8(i%64), uint8(i/64)
		frame.SetNRGBA(i%64, i/64, color.NRGBA{4 * x, 4 * y, 0, 4 * x})
	}
	animation := New(25, true)
	animation.Add(frame)
	animation.Add(image.NewNRGBA(frame.Rect))
	var file bytes.Buffer
	if err := animation.Write(&file); err != nil {
		t.Fatal(err)
	}
	got, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 64 * 64 {
		_, _, _, first := got.Image[0].At(i%64, i/64).RGBA()
		_, _, _, second := got.Image[1].At(i%64, i/64).RGBA()
		if (first == 0) != (i%64 < 32) || second != 0 {
			t.Fatalf("pixel %d has alphas of %d and %d", i, first, second)
		}
	}
	if got.Disposal[0] != gif.DisposalBackground {
		t.Error("the first frame would show through the second")
	}
}
