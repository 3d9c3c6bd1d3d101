package tarn_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

// smallTile is 8 m of windy water, and mappedSeas are all the kinds of sea that a height map can show.
const smallTile = "water = { level = 3, size = 64, tile = 8, damping = 1, local.size = 64 }\n"

var mappedSeas = map[string]string{
	"tile":              smallTile,
	"tile in a current": "water = { size = 64, tile = 8, damping = 1, local.size = 64, current = [0.7, -0.3], rain = 0.5 }\n",
	"ocean":             "water = { level = 3, current = [0.7, -0.3], rain = 0.5, ocean = { wave_height = 0.4, wavelength = 6 } }\n",
}

func heightsOf(r *rendertest.Rig) []float32 {
	return graph.As[float32](r.Array("texture.h.state").Data)
}

func TestAHeightMapHoldsWhatQueriesMeasure(t *testing.T) {
	gputest.SkipIfShort(t)
	const columns, rows, extent = 40, 24, 21.3
	for name, sea := range mappedSeas {
		for _, centre := range []mgl64.Vec2{{1.7, -0.4}, {100_000.3, -70_000.9}} {
			for _, reader := range []string{"", `texture.fire = { type = "fire", size = 8, source = "h" }`} {
				s := rendertest.Scene(t, sea+`texture.h = { type = "water_height", size = [40, 24], extent = 21.3 }`+"\n"+reader)
				s.Texture("h").Source.(*scene.WaterHeight).Position = centre
				s.Water.Local.Position = centre
				r := rendertest.New(t, s, 8, 8)
				gputest.Check(t, r.Drop(scene.Drop{Position: centre, Radius: 1.5, Height: 0.2}))
				var query water.Query
				for i := range columns * rows {
					share := mgl64.Vec2{(float64(i%columns) + 0.5) / columns, (float64(i/columns) + 0.5) / rows}
					query.Points = append(query.Points, centre.Add(share.Sub(mgl64.Vec2{0.5, 0.5}).Mul(extent)))
				}
				r.After(10.0 / 60).DrawImage()
				gputest.Check(t, r.QueryWater(&query))
				heights := heightsOf(r.After(1.0 / 60))
				r.After(3.0 / 60)
				if query.Tick != 11 || len(heights) != len(query.Samples) {
					t.Fatalf("%s: %d heights, and %d samples of tick %d", name, len(heights), len(query.Samples), query.Tick)
				}
				var worst float64
				for i, sample := range query.Samples {
					worst = max(worst, math.Abs(float64(heights[i])+s.Water.Level-sample.Height))
				}
				if !(worst < 1e-4 && slices.Max(heights) > 0.05) {
					t.Errorf("%s at %v: the map peaks at %g m, and is up to %g m from the query", name, centre, slices.Max(heights), worst)
				}
			}
		}
	}
}

func TestAHeightMapIsRightBeforeTheFirstTickAndFollowsItsKeys(t *testing.T) {
	const heights = `texture.h = { type = "water_height", size = 64, extent = 8, position = [4, 4], range = 0.5 }` + "\n"
	wantTile := func(r *rendertest.Rig, shift int, metres float64) {
		t.Helper()
		tile := graph.As[[2]float32](r.Array("water.tiled").Data)
		grey := r.Array("texture.h").Data
		for i, got := range heightsOf(r) {
			want := tile[i/64*64+(i+shift)%64][0]
			wantGrey := 255 * mgl64.Clamp(0.5+float64(want)/metres, 0, 1)
			if got != want || want == 0 || math.Abs(float64(grey[4*i])-wantGrey) > 1 {
				t.Fatalf("texel %d is %g m and grey %d, want %g m and %.0f", i, got, grey[4*i], want, wantGrey)
			}
		}
	}
	wantTile(rendertest.New(t, rendertest.Scene(t, smallTile+heights+`texture.f = { type = "fire", size = 8, source = "h" }`), 8, 8), 0, 0.5)
	r := rendertest.New(t, rendertest.Scene(t, smallTile+heights), 8, 8)
	wantTile(r, 0, 0.5)
	r.Set("texture.h.position=[5, 4]", "texture.h.range=0").DrawImage()
	wantTile(r, 8, 1)
	wantTile(r.After(0.1), 8, 1)
	frame := func() {
		gputest.Check(t, r.Advance(1.0/60))
		gputest.Check(t, r.Draw())
	}
	for range 20 { // which warms every recording in the device's ring
		frame()
	}
	allocations := testing.AllocsPerRun(20, frame)
	if allocations > 0 {
		t.Errorf("a frame allocates %g times", allocations)
	}
}

// The significant height is four standard deviations, and the range is two and a half of those heights.
func TestAnOceansHeightMapHasItsWavesBeforeTheFirstTick(t *testing.T) {
	for _, reader := range []string{"", `texture.fire = { type = "fire", size = 8, source = "h" }`} {
		r := rendertest.New(t, rendertest.Scene(t, `
water.ocean = { wave_height = 2, wavelength = 40 }
texture.h = { type = "water_height", size = 128, extent = 1000 }
`+reader), 8, 8)
		heights, grey := heightsOf(r), r.Array("texture.h").Data
		var variance float64
		for i, height := range heights {
			variance += float64(height*height) / float64(len(heights))
			if want := 255 * mgl64.Clamp(0.5+float64(height)/5, 0, 1); math.Abs(float64(grey[4*i])-want) > 1 {
				t.Fatalf("a height of %g m is grey %d, want %.0f", height, grey[4*i], want)
			}
		}
		if got := 4 * math.Sqrt(variance); math.Abs(got-2) > 0.2 {
			t.Errorf("the significant height is %g m", got)
		}
	}
}

func TestWaterThatReadsItsOwnHeightsIsTheSameBitsAtAnyFrameRate(t *testing.T) {
	gputest.SkipIfShort(t)
	run := func(fps int, reader string) []byte {
		r := rendertest.New(t, rendertest.Scene(t, `
[texture]
h = { type = "water_height", size = 32, extent = 8, range = 0.2 }
soft = { type = "blur", source = "h" }
fire = { type = "fire", size = 16, source = "h" }
[water]
size = 64
tile = 8
local.size = 64
`+reader), 8, 8)
		for frame := range fps / 4 {
			r.After(1 / float64(fps)).DrawImage()
			if frame == 3 {
				gputest.Check(t, r.Resize(16, 16))
			}
		}
		return slices.Concat(r.Array("texture.h.state").Data, r.Array("texture.fire.state").Data)
	}
	for _, reader := range []string{
		`barrier = { size = 8, height = 0.1, texture = "h" }`,
		`barrier = { size = 8, height = 0.1, texture = "soft" }`,
		`barrier = { size = 8, height = 0.1, texture = "fire" }`,
		`flow = { size = 8, texture = "soft" }` + "\nocean.wave_height = 0.1",
		`barrier = { size = 8, texture = "h" }` + "\nocean.wave_height = 0.1",
	} {
		if !bytes.Equal(run(24, reader), run(144, reader)) {
			t.Errorf("with %s, the state differs between 24 and 144 frames a second", reader)
		}
	}
}

func TestAHeightMapNeedsWater(t *testing.T) {
	heights := scene.NewTexture("h", scene.NewWaterHeight())
	listed, hidden := scene.New(), scene.New()
	listed.Textures = []*scene.Texture{heights}
	hidden.Textures = []*scene.Texture{scene.NewTexture("n", scene.NewNormal(heights))}
	_, declared := tarn.New(hidden, rendertest.Options(t, tarn.Options{Width: 8, Height: 8, Device: gputest.SharedDevice(t)}))
	_, baked := texanim.Bake(t.Context(), gputest.SharedDevice(t), heights, 1, 30, texanim.Options{})
	for _, err := range []error{listed.Check(), declared, baked} {
		if message := fmt.Sprint(err); !strings.Contains(message, "texture.h") || !strings.Contains(message, "needs water") {
			t.Errorf("the error is: %v", err)
		}
	}
}

// flipbookReds gives the red of a flipbook of 16 bits, from 0 to 1.
func flipbookReds(book *texanim.Flipbook) func(frame, x, y int) float64 {
	return func(frame, x, y int) float64 {
		at := image.Pt(frame%book.Columns*book.Width+x, frame/book.Columns*book.Height+y)
		return float64(book.Atlas.At(at.X, at.Y).(color.NRGBA64).R) / math.MaxUint16
	}
}

// A smooth signal has small second differences everywhere, and a seam in time or in space has large ones.
func TestBakedHeightsAndNormalsLoopAndTile(t *testing.T) {
	gputest.SkipIfShort(t)
	const frames, size = 90, 128
	for name, sea := range mappedSeas {
		s := rendertest.Scene(t, sea+`
object.crate = { shape = "box", mass = 300, velocity = [2, 0, 0] }
texture.h = { type = "water_height", size = 128, extent = 8, position = [3, 1] }
texture.n = { type = "normal", source = "h", strength = 16 }`)
		s.Water.Drops = []*scene.Drop{{Radius: 1, Height: 1, Tick: 30}}
		for _, texture := range s.Textures {
			options := texanim.Options{Deep: true, Water: water.Looping{Scene: s}}
			book, err := texanim.Bake(t.Context(), gputest.SharedDevice(t), texture, frames, 60, options)
			gputest.Check(t, err)
			if (book.Range > 0) != (texture.Name == "h") {
				t.Errorf("%s, %s: the range is %g", name, texture.Name, book.Range)
			}
			red := flipbookReds(book)
			// Each takes a place along its own axis, which wraps, and two along the others.
			for axis, c := range map[string]struct {
				length int
				at     func(i, j, k int) float64
			}{
				"time": {frames, func(i, j, k int) float64 { return red(i, j, k) }},
				"x":    {size, func(i, j, k int) float64 { return red(j, i, k) }},
				"z":    {size, func(i, j, k int) float64 { return red(j, k, i) }},
			} {
				bends := make([]float64, c.length) // the sum of the squares of second differences at each place
				for i := range bends {
					for j := 0; j < frames; j += 3 {
						for k := 0; k < size; k += 3 {
							bend := c.at((i+c.length-1)%c.length, j, k) - 2*c.at(i, j, k) + c.at((i+1)%c.length, j, k)
							bends[i] += bend * bend
						}
					}
				}
				seam, within := max(bends[0], bends[c.length-1]), slices.Max(bends[1:c.length-1])
				if !(within > 0 && seam < 1.3*within) {
					t.Errorf("%s, %s: along %s the seam bends by %g, and the rest by up to %g", name, texture.Name, axis, seam, within)
				}
			}
		}
	}
}
