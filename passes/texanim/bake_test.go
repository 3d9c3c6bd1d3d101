package texanim_test

import (
	"bytes"
	"image"
	"image/draw"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
)

// page returns one frame of a flipbook, in 8 bits.
func page(book *texanim.Flipbook, frame int) []byte {
	result := image.NewNRGBA(image.Rect(0, 0, book.Width, book.Height))
	corner := image.Pt(frame%book.Columns*book.Width, frame/book.Columns*book.Height)
	deep, isDeep := book.Atlas.(*image.NRGBA64)
	if !isDeep {
		draw.Draw(result, result.Rect, book.Atlas, corner, draw.Src)
		return result.Pix
	}
	for i := range result.Pix {
		result.Pix[i] = deep.Pix[deep.PixOffset(corner.X+i/4%book.Width, corner.Y+i/4/book.Width)+2*(i%4)]
	}
	return result.Pix
}

func TestAFlipbookHoldsTheFramesOfARun(t *testing.T) {
	device := gputest.SharedDevice(t)
	fire := scene.NewFire()
	fire.Size = size(20, 12)
	life, _ := automaton("life", "", size(20, 12), nil)
	for name, texture := range map[string]*scene.Texture{"texture.fire": scene.NewTexture("fire", fire), "texture.life.color": life} {
		for _, deep := range []bool{false, true} {
			book, err := texanim.Bake(t.Context(), device, texture, 5, 25, texanim.Options{Seed: 3, Deep: deep})
			gputest.Check(t, err)
			if book.Columns != 3 || book.Rows != 2 || book.Atlas.Bounds().Size() != image.Pt(60, 24) {
				t.Fatalf("the atlas is %d×%d frames in %v", book.Columns, book.Rows, book.Atlas.Bounds())
			}
			r := rigOn(t, device, texanim.Options{Seed: 3}, texture)
			for frame, ticks := range []int{3, 2, 3, 2, 2} { // 2.4 a frame, rounded up
				r.tick(ticks)
				tolerance := map[bool]int{true: 4}[deep] // near black, a step of the 8-bit ramp is several values
				wantClose(t, name, page(book, frame), dump[byte](r, name), tolerance)
			}
		}
	}
}

func TestBakedWaterLoops(t *testing.T) {
	const frames = 20
	device, water := gputest.SharedDevice(t), scene.NewRipples()
	water.Size = size(48, 32)
	bake := func(frames int, deep bool) *texanim.Flipbook {
		book, err := texanim.Bake(t.Context(), device, scene.NewTexture("w", water), frames, 30, texanim.Options{Deep: deep})
		gputest.Check(t, err)
		return book
	}
	book := bake(frames, false)
	water.Loop = 2 * frames // the same drops, for one frame more
	longer := bake(frames+1, true)
	wantClose(t, "the frame after the last", page(longer, frames), page(book, 0), 1)
	if bytes.Equal(page(book, frames/2), page(book, 0)) {
		t.Error("the water is still")
	}
	levels := map[[2]byte]bool{}
	for deep, i := longer.Atlas.(*image.NRGBA64), 0; i < len(deep.Pix); i += 8 {
		levels[[2]byte(deep.Pix[i:])] = true
	}
	if len(levels) <= 256 {
		t.Errorf("16 bits give only %d levels", len(levels))
	}
}

func TestAHugeFlipbookIsRefused(t *testing.T) {
	_, err := texanim.Bake(t.Context(), gputest.SharedDevice(t), scene.NewTexture("f", scene.NewFire()), 1e6, 60, texanim.Options{})
	if err == nil || !strings.Contains(err.Error(), "texture.f: an atlas of 128000×128000") {
		t.Errorf("got %v", err)
	}
}
