package texanim_test

import (
	"image"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
)

func smallFire(side int) (*scene.Texture, *scene.Fire) {
	fire := scene.NewFire()
	fire.Size = size(side, side)
	return scene.NewTexture("fire", fire), fire
}

func bake(t *testing.T, texture *scene.Texture, frames int, fps float64, options texanim.FlipbookOptions) *texanim.Flipbook {
	t.Helper()
	book, err := texanim.Bake(t.Context(), gputest.SharedDevice(t), texture, frames, fps, texanim.Options{Flipbook: options})
	gputest.Check(t, err)
	return book
}

// cell returns the bytes of one frame of an atlas.
func cell(book *texanim.Flipbook, atlas image.Image, frame int) (texels []byte) {
	m := atlas.(*image.NRGBA)
	for y := range book.Height {
		offset := m.PixOffset(frame%book.Columns*book.Width, frame/book.Columns*book.Height+y)
		texels = append(texels, m.Pix[offset:][:4*book.Width]...)
	}
	return texels
}

// shown returns a frame's green, from 0 to 255, as it looks over black.
func shown(book *texanim.Flipbook, frame int) (greens []float64) {
	for texel := range slices.Chunk(cell(book, book.Atlas, frame%book.Frames), 4) {
		greens = append(greens, float64(texel[1])*float64(texel[3])/255)
	}
	return greens
}

func TestAWarmUpSkipsFrames(t *testing.T) {
	texture, _ := smallFire(16)
	whole := bake(t, texture, 7, 25, texanim.FlipbookOptions{})
	late := bake(t, texture, 2, 25, texanim.FlipbookOptions{Warmup: 0.2})
	for frame := range 2 {
		wantClose(t, "a frame", cell(late, late.Atlas, frame), cell(whole, whole.Atlas, 5+frame), 0)
	}
	if whole.Loop {
		t.Error("a fire is said to loop by itself")
	}
}

func TestALoopedFireHasNoSeamAndDoesNotPump(t *testing.T) {
	const frames = 32
	fire, _ := smallFire(48)
	// A fire is looped through its heat, and any other texture through its colours.
	for _, texture := range []*scene.Texture{fire, scene.NewTexture("blurred", scene.NewBlur(fire))} {
		measure := func(book *texanim.Flipbook) (steps, contrasts []float64) {
			for frame := range book.Frames {
				steps = append(steps, floats.Distance(shown(book, frame), shown(book, frame+1), 2))
				contrasts = append(contrasts, stat.StdDev(shown(book, frame), nil))
			}
			return steps, contrasts
		}
		plainSteps, plainContrasts := measure(bake(t, texture, frames*3/2, 30, texanim.FlipbookOptions{Warmup: 2}))
		plainSteps = plainSteps[:len(plainSteps)-1]
		looped := bake(t, texture, frames, 30, texanim.FlipbookOptions{Warmup: 2, Loop: true})
		steps, contrasts := measure(looped)

		seam, usual := steps[frames-1], stat.Mean(steps, nil)
		t.Logf("%s: seam %.0f, mean step %.0f, largest %.0f (unlooped %.0f); contrast %.1f to %.1f (unlooped %.1f to %.1f)", texture.Name,
			seam, usual, slices.Max(steps), slices.Max(plainSteps),
			slices.Min(contrasts), slices.Max(contrasts), slices.Min(plainContrasts), slices.Max(plainContrasts))
		if !looped.Loop || seam > usual || slices.Max(steps) > 1.1*slices.Max(plainSteps) {
			t.Errorf("%s has a jump", texture.Name)
		}
		if slices.Min(contrasts) < 0.97*slices.Min(plainContrasts) || slices.Max(contrasts) > 1.03*slices.Max(plainContrasts) {
			t.Errorf("%s pumps", texture.Name)
		}
	}
}

func TestWaterIsSaidToLoopAndKeepsItsGreen(t *testing.T) {
	water := scene.NewRipples()
	water.Size = size(16, 16)
	normal := scene.NewNormal(scene.NewTexture("water", water))
	normal.FlipGreen = true
	book := bake(t, scene.NewTexture("normal", normal), 10, 30, texanim.FlipbookOptions{Warmup: 0.1, Premultiply: true})
	if !book.Loop || book.Green != "down" || book.ColorSpace != "linear" || book.Alpha != "straight" {
		t.Errorf("loop %t, green %s, %s, %s alpha", book.Loop, book.Green, book.ColorSpace, book.Alpha)
	}
}

func TestColourBleedsWithinItsCell(t *testing.T) {
	texture, fire := smallFire(32)
	plain := bake(t, texture, 4, 2, texanim.FlipbookOptions{})
	bled := bake(t, texture, 4, 2, texanim.FlipbookOptions{Bleed: true})
	before, after := cell(plain, plain.Atlas, 3), cell(bled, bled.Atlas, 3)
	for i := 0; i < len(before); i += 4 {
		was, is := [4]byte(before[i:]), [4]byte(after[i:])
		if was[3] > 0 && is != was || was[3] == 0 && (is[3] != 0 || is[0] < 128) {
			t.Fatalf("texel %d has gone from %v to %v", i/4, was, is)
		}
	}
	alone := bake(t, texture, 1, 2, texanim.FlipbookOptions{Bleed: true, Warmup: 1.5})
	wantClose(t, "the frame without its neighbours", cell(alone, alone.Atlas, 0), after, 0)

	fire.Ramp = []scene.Color{{1, 1, 1}, {1, 1, 1}}
	premultiplied := bake(t, texture, 1, 1, texanim.FlipbookOptions{Bleed: true, Premultiply: true})
	for texel := range slices.Chunk(cell(premultiplied, premultiplied.Atlas, 0), 4) {
		if want := 255 * srgb.Encode(float64(texel[3])/255); math.Abs(float64(texel[0])-want) > 0.51 {
			t.Fatalf("premultiplied white is %v", texel)
		}
	}
}

func TestGlowingFlamesAreBrighterThanOne(t *testing.T) {
	texture, fire := smallFire(24)
	fire.Ramp = []scene.Color{{0, 0, 0}, {2, 1, 0.5}}
	fire.Glow = 3
	book := bake(t, texture, 1, 2, texanim.FlipbookOptions{Float: true})
	got := book.Atlas.(interface{ Floats() []float32 }).Floats()
	r := rigOn(t, gputest.SharedDevice(t), texanim.Options{}, texture)
	r.tick(30)
	for i, heat := range dump[float32](r, "texture.fire.state") {
		heat = min(heat, 1)
		if want := 2 * heat * (1 + 3*heat*heat); math.Abs(float64(got[4*i]-want)) > 0.02 {
			t.Fatalf("at a heat of %g, red is %g, want %g", heat, got[4*i], want)
		}
	}
	if slices.Max(got) < 4 || book.ColorSpace != "linear" {
		t.Errorf("the brightest is %g, in %s", slices.Max(got), book.ColorSpace)
	}
}

// The frames of a bake at twice the rate are the right answers for the times half way between.
func TestMotionInterpolatesBetterThanACrossFade(t *testing.T) {
	const side, frames = 64, 6
	texture, _ := smallFire(side)
	book := bake(t, texture, frames, 15, texanim.FlipbookOptions{Warmup: 2, Motion: true})
	fine := bake(t, texture, 2*frames, 30, texanim.FlipbookOptions{Warmup: 2})
	// warped samples a frame as docs/textures.md tells a shader to, some way along its vectors.
	warped := func(frame int, along float64) (result []float64) {
		source := shown(book, frame)
		at := func(x, y float64) float64 {
			return source[int(min(max(y, 0), side-1))*side+int(min(max(x, 0), side-1))]
		}
		for vector := range slices.Chunk(cell(book, book.Motion, frame), 4) {
			reach := along * book.MotionScale * side
			x := float64(len(result)%side) + reach*(float64(vector[0])/127.5-1)
			y := float64(len(result)/side) - reach*(float64(vector[1])/127.5-1)
			u, v := x-math.Floor(x), y-math.Floor(y)
			result = append(result, (1-v)*((1-u)*at(x, y)+u*at(x+1, y))+v*((1-u)*at(x, y+1)+u*at(x+1, y+1)))
		}
		return result
	}
	miss := func(along float64) (sum float64) {
		for frame := range frames - 1 {
			halfway := warped(frame, -along)
			floats.Add(halfway, warped(frame+1, along))
			floats.Scale(0.5, halfway)
			sum += floats.Distance(halfway, shown(fine, 2*frame+2), 2)
		}
		return sum
	}
	ratio := miss(0.5) / miss(0)
	t.Logf("the error is %.2f of a cross-fade's", ratio)
	if !(ratio < 0.65) {
		t.Fail()
	}
}
