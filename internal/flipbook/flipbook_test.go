package flipbook

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// clipOf evaluates a function of a texel's place and the frame.
func clipOf(width, height, length int, tiles bool, texel func(x, y, frame float64) Texel) Clip {
	like := &Image{Tiles: [2]bool{tiles, tiles}}
	frames := make([]*Image, length)
	for i := range frames {
		frames[i] = like.generate(width, height, func(x, y int) Texel { return texel(float64(x), float64(y), float64(i)) })
	}
	return Clip{Length: length, Frame: func(i int) *Image { return frames[i] }}
}

// waves returns a smooth random field that tiles over a size, and boils at a rate in radians a frame.
func waves(width, height, rate float64) func(x, y, frame float64) Texel {
	random := rand.New(rand.NewPCG(1, 2))
	var all [24]struct{ across, down, rate, phase float64 }
	for i := range all {
		all[i].across = float64(random.IntN(13)-6) * 2 * math.Pi / width
		all[i].down = float64(random.IntN(11)-5) * 2 * math.Pi / height
		all[i].rate = rate * (0.2 + random.Float64())
		all[i].phase = 2 * math.Pi * random.Float64()
	}
	return func(x, y, frame float64) Texel {
		value := 0.5
		for _, w := range all {
			value += 0.03 * math.Sin(w.across*x+w.down*y+w.rate*frame+w.phase)
		}
		return Texel{float32(value), 0, 0, 1}
	}
}

func contrast(m *Image) float64 {
	var reds []float64
	for _, t := range m.Texels {
		reds = append(reds, float64(t[0]))
	}
	return stat.StdDev(reds, nil)
}

func TestALoopKeepsItsPaceItsContrastAndWhatIsStill(t *testing.T) {
	const frames = 40
	still := Texel{0.9, 0.1, 0.3, 0.5}
	boiling := waves(32, 24, 0.5)
	clip := clipOf(32, 24, frames+Overlap(frames), true, func(x, y, frame float64) Texel {
		if x == 0 && y == 0 {
			return still
		}
		return boiling(x, y, frame)
	})
	if clip.RepeatsAfter(frames) {
		t.Fatal("it is said to loop already")
	}
	var steps, contrasts []float64
	for i := range clip.Length - 1 {
		steps = append(steps, distance(clip.Frame(i), clip.Frame(i+1)))
		contrasts = append(contrasts, contrast(clip.Frame(i)))
	}
	looped := clip.Loop(frames)
	for i := range frames {
		frame := looped.Frame(i)
		if step := distance(frame, looped.Frame((i+1)%frames)); step > 1.25*slices.Max(steps) {
			t.Errorf("the step from frame %d is %g; the clip's largest is %g", i, step, slices.Max(steps))
		}
		if got := contrast(frame); got < 0.95*slices.Min(contrasts) || got > 1.05*slices.Max(contrasts) {
			t.Errorf("frame %d has a contrast of %g, outside %g to %g", i, got, slices.Min(contrasts), slices.Max(contrasts))
		}
		if frame.Texels[0] != still {
			t.Errorf("in frame %d the still texel is %v", i, frame.Texels[0])
		}
	}
}

func TestAPeriodicClipIsKnownToRepeat(t *testing.T) {
	field := waves(16, 16, 0)
	clip := clipOf(16, 16, 9, true, func(x, y, frame float64) Texel { return field(x+2*frame, y, 0) })
	if !clip.RepeatsAfter(8) || clip.RepeatsAfter(7) {
		t.Errorf("after 8 frames: %t; after 7: %t", clip.RepeatsAfter(8), clip.RepeatsAfter(7))
	}
}

func TestClearTexelsTakeTheNearestColour(t *testing.T) {
	red, blue := Texel{1, 0, 0, 1}, Texel{0, 0, 4, 0.75}
	before := clipOf(45, 20, 1, true, func(x, y, _ float64) Texel {
		switch {
		case math.Hypot(x-8, y-10) < 6:
			return red
		case x >= 36:
			return blue
		}
		return Texel{}
	}).Frame(0)
	after := Bleed(before, 0, Black)
	for i, got := range after.Texels {
		x, y := i%45, i/45
		want := before.Texels[i]
		switch {
		case want[alpha] > 0:
		case before.at(x, y-1) == red || before.at(x+1, y) == red || before.at(x-1, y) == red:
			want = red.withAlpha(0)
		case x == 35:
			want = blue.withAlpha(0)
		default: // a mix of the two, with no black
			want = mix(red, blue, 1-got[0]).withAlpha(0)
		}
		if off := got.minus(want); off.dot(off) > 0.01*want.dot(want) || got[alpha] != want[alpha] {
			t.Fatalf("texel %d, %d is %v, want %v", x, y, got, want)
		}
	}
	glow := Texel{0, 0.5, 0, 0}
	before.Texels[0] = glow
	if got := Bleed(before, 0, Black).Texels[0]; got != glow {
		t.Errorf("a clear texel has gone from %v to %v", glow, got)
	}
	blank := before.mapped(func(t Texel) Texel { return t.withAlpha(0) })
	if !slices.Equal(Bleed(blank, 0, Black).Texels, blank.Texels) {
		t.Error("a frame with nothing visible has changed")
	}
}

func TestKnownMotionIsFound(t *testing.T) {
	const width, height = 72, 50
	field := waves(width, height, 0)
	for name, c := range map[string]struct {
		tiles bool
		// before gives where what is now at a place was a frame ago.
		before func(x, y float64) (float64, float64)
	}{
		"still":             {true, func(x, y float64) (float64, float64) { return x, y }},
		"a part of a texel": {true, func(x, y float64) (float64, float64) { return x - 0.3, y - 0.4 }},
		"up and right":      {true, func(x, y float64) (float64, float64) { return x - 4.5, y + 3 }},
		"turning": {false, func(x, y float64) (float64, float64) {
			sin, cos := math.Sincos(0.08)
			return 36 + cos*(x-36) - sin*(y-25), 25 + sin*(x-36) + cos*(y-25)
		}},
	} {
		clip := clipOf(width, height, 2, c.tiles, func(x, y, frame float64) Texel {
			if frame == 1 {
				x, y = c.before(x, y)
			}
			return field(x, y, 0)
		})
		motion, err := clip.Motion(t.Context(), 1)
		if err != nil {
			t.Fatal(err)
		}
		var misses []float64
		for i, encoded := range motion.Encoded(0, true).Texels {
			x, y := float64(i%width), float64(i/width)
			right := float64((2*encoded[0] - 1) * motion.Scale * width)
			up := float64((2*encoded[1] - 1) * motion.Scale * height)
			backX, backY := c.before(x+right, y-up)
			if c.tiles || math.Hypot(x-36, y-25) < 20 {
				misses = append(misses, math.Hypot(backX-x, backY-y))
			}
		}
		miss := stat.Mean(misses, nil)
		t.Logf("%s: off by %.3f texels", name, miss)
		if !(miss < 0.1) {
			t.Errorf("%s: vectors are off by %g texels on average", name, miss)
		}
	}
}

func TestDepthsEncodeColoursAndNotData(t *testing.T) {
	clip := clipOf(1, 1, 3, false, func(_, _, frame float64) Texel { return Texel{0.2, float32(2 * frame), 0, 0.2} })
	for _, depth := range []Depth{Bytes, Words, Floats} {
		for isColor, want := range map[bool]uint32{false: 51, true: 124} {
			grid, _ := NewGrid(3, image.Pt(1, 1), depth)
			clip.IsColor = isColor
			atlas, err := grid.Pack(t.Context(), clip)
			if err != nil {
				t.Fatal(err)
			}
			r, g, _, a := atlas.At(0, 1).RGBA()
			if (255*r+a/2)/a != want || g != a || a>>8 != 51 {
				t.Errorf("%d bits, colour %t: the third frame is %v", depth, isColor, atlas.At(0, 1))
			}
			if floats, ok := atlas.(*FloatImage); ok && Texel(floats.Floats()[8:]) != (Texel{0.2, 4, 0, 0.2}) {
				t.Errorf("the floats are %v", floats.Floats())
			}
		}
	}
}

func BenchmarkMotion(b *testing.B) {
	clip := clipOf(256, 256, 2, true, waves(256, 256, 0.3))
	for b.Loop() {
		clip.Motion(b.Context(), 1)
	}
}
