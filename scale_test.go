package tarn_test

import (
	"slices"
	"testing"

	"github.com/tarn3d/tarn/internal/rendertest"
)

func TestAScaledImageIsASmallOneEnlarged(t *testing.T) {
	small := rendertest.New(t, rendertest.Scene(t, screen), 8, 6).DrawImage()
	rig := rendertest.New(t, rendertest.Scene(t, screen), 24, 18)
	whole := rig.DrawImage()
	// At three times the size, the middle one of each nine pixels lies on a small one.
	large := rig.Set("render.scale=0.333").DrawImage()
	for i := range 8 * 6 {
		x, y := i%8, i/8
		if got, want := int(large.NRGBAAt(3*x+1, 3*y+1).G), int(small.NRGBAAt(x, y).G); got < want-2 || got > want+2 {
			t.Errorf("small pixel (%d, %d) is %d, and enlarged %d", x, y, want, got)
		}
	}
	if shape := rig.Array("frame.hdr").Shape; !slices.Equal(shape, []int{18, 24, 4}) || slices.Equal(large.Pix, whole.Pix) {
		t.Errorf("the light is %v, or the scale changed nothing", shape)
	}
	if !slices.Equal(rig.Set("render.scale=0").DrawImage().Pix, whole.Pix) {
		t.Error("at medium quality, a scale of 0 should be 1")
	}
}
