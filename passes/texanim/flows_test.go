package texanim_test

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
)

func TestWaterFollowsItsFormula(t *testing.T) {
	const width, height = 50, 30
	water := scene.NewRipples()
	water.Size = size(width, height)
	r := newRig(t, scene.NewTexture("w", water))
	r.tick(70)
	water.Agitation = 0
	r.tick(1)
	want := dump[[2]float32](r, "texture.w.state")
	at := func(state [][2]float32, i, dx, dy int) float32 {
		return state[(i/width+dy+height)%height*width+(i%width+dx+width)%width][0]
	}
	for range 20 {
		old := slices.Clone(want)
		for i, s := range old {
			sum := at(old, i, -1, 0) + at(old, i, 1, 0) + at(old, i, 0, -1) + at(old, i, 0, 1)
			v := s[1] + 0.4*(sum-4*s[0]-0.15*s[0])
			want[i] = [2]float32{0.9*(0.9875*s[0]+0.48*v) + 0.1*sum/4, v}
		}
	}
	r.tick(20)
	normals, steepest := dump[[4]byte](r, "texture.w"), 0.0
	for i, got := range dump[[2]float32](r, "texture.w.state") {
		if math.Hypot(float64(got[0]-want[i][0]), float64(got[1]-want[i][1])) > 1e-4 {
			t.Fatalf("texel %d is %v, want %v", i, got, want[i])
		}
		right, up := float64(at(want, i, 1, 0)-at(want, i, -1, 0))/2, float64(at(want, i, 0, -1)-at(want, i, 0, 1))/2
		length := math.Sqrt(right*right + up*up + 1)
		wantClose(t, "normal", normals[i][:2], []byte{byte(128 - 127.5*right/length), byte(128 - 127.5*up/length)}, 1)
		steepest = max(steepest, right)
	}
	if steepest < 0.05 {
		t.Errorf("the steepest slope is only %g", steepest)
	}
}

func TestWaterTakesAtMost24BytesATexel(t *testing.T) {
	if bytes, _ := newRig(t, scene.NewTexture("w", scene.NewRipples())).runner.Memory(); bytes > 24*256*256 {
		t.Errorf("it takes %d", bytes/256/256)
	}
}

// divergence is the root of the summed squares of what leaves each cell.
func divergence(flow [][2]float32, width int) float64 {
	sum := 0.0
	for i, own := range flow {
		out := -float64(own[0]) - float64(own[1])
		if i%width < width-1 {
			out += float64(flow[i+1][0])
		}
		if i+width < len(flow) {
			out += float64(flow[i+width][1])
		}
		sum += out * out
	}
	return math.Sqrt(sum)
}

// blocks is an image with a square in the middle and a wall from the left.
func blocks(s scene.Size) *image.Gray {
	img := image.NewGray(image.Rect(0, 0, s.Width, s.Height))
	for i := range img.Pix {
		x, y := 20*(i%s.Width)/s.Width, 20*(i/s.Width)/s.Height
		if x >= 8 && x < 12 && y >= 11 && y < 15 || x < 9 && y == 7 {
			img.Pix[i] = 255
		}
	}
	return img
}

func TestProjectionCutsDivergenceAHundredfold(t *testing.T) {
	gputest.SkipIfShort(t)
	r := newRig(t)
	for _, s := range []scene.Size{size(128, 128), size(50, 30), size(257, 129)} {
		for _, obstructed := range []bool{false, true} {
			fluid, solid := scene.NewFluid(), blocks(s)
			fluid.Size = s
			if obstructed {
				fluid.Obstacles = data("solid", solid)
			}
			name := fmt.Sprint("f", obstructed)
			r.load(scene.NewTexture(name, fluid))
			advected := r.graph.Find("texture." + name + ".advected")
			r.graph.Keep(advected)
			gputest.Check(t, r.runner.Load(r.graph))
			for _, ticks := range []int{1, 8} {
				r.tick(ticks)
				flow := dump[[2]float32](r, "texture."+name+".state")
				before, after := divergence(gputest.Read[[2]float32](t, r.runner, advected), s.Width), divergence(flow, s.Width)
				if !(after < before/100) {
					t.Errorf("%v, obstacles %v: it fell from %g to %g", s, obstructed, before, after)
				}
				for i, v := range flow {
					if obstructed && solid.Pix[i] > 0 && v != [2]float32{} {
						t.Fatalf("%v: the flow %v enters an obstacle", s, v)
					}
				}
			}
		}
	}
}

func TestAJetCarriesItsDye(t *testing.T) {
	fluid, jet := scene.NewFluid(), scene.NewJet()
	jet.Color, jet.Sway, jet.Radius = scene.Color{0, 1, 0}, 0, 0.1
	fluid.Size, fluid.Jets = size(32, 32), []*scene.Jet{jet}
	r := newRig(t, scene.NewTexture("f", fluid))
	r.tick(50)
	dye := dump[[4]byte](r, "texture.f")
	if ahead, aside := dye[21*32+16], dye[28*32+3]; ahead[1] < 150 || ahead[0] > 0 || aside[1] > 0 {
		t.Errorf("ahead of the jet is %v, and far beside it %v", ahead, aside)
	}
}

// totals sums mass and momentum from the sites' bits.
func totals(sites [][4]float32) (sums [3]int) {
	for _, site := range sites {
		for heading := range 6 {
			if int(site[3])>>heading&1 == 1 {
				sin, cos := math.Sincos(float64(heading) * math.Pi / 3)
				sums = [3]int{sums[0] + 1, sums[1] + int(math.Round(2*cos)), sums[2] + int(math.Round(sin))}
			}
		}
	}
	return sums
}

func TestTheGasKeepsItsMassAndMomentum(t *testing.T) {
	r := newRig(t)
	for _, s := range []scene.Size{size(50, 30), size(33, 17), size(1, 1)} {
		gas := &scene.LatticeGas{Size: s, Density: 0.3}
		r.load(scene.NewTexture("g", gas))
		start := dump[[4]float32](r, "texture.g.state")
		r.tick(100)
		end := dump[[4]float32](r, "texture.g.state")
		if totals(end) != totals(start) || s.Width > 1 && slices.Equal(start, end) {
			t.Errorf("%v: mass and momentum went from %v to %v", s, totals(start), totals(end))
		}
		gas.Wind, gas.Obstacles = 0.05, data("solid", blocks(s))
		r.load(scene.NewTexture("g", gas))
		r.tick(50)
		if blown := totals(dump[[4]float32](r, "texture.g.state")); blown[0] != totals(start)[0] || s.Width > 1 && blown[1] < blown[0]/8 {
			t.Errorf("%v: in a wind they went from %v to %v", s, totals(start), blown)
		}
	}
}

func TestFireTapersLeansAndDiesOut(t *testing.T) {
	const side = 48
	fire := scene.NewFire()
	fire.Size = size(side, side)
	r := newRig(t, scene.NewTexture("f", fire))
	lean := func(wind float64) (sum int) {
		fire.Wind = wind
		r.tick(60)
		for i, texel := range dump[[4]byte](r, "texture.f") {
			if x := i % side; (i < side || x == 0 || x == side-1) && texel[3] > 8 {
				t.Fatalf("texel %d on the edge is %v", i, texel)
			}
			sum += (2*(i%side) - side + 1) * int(texel[3])
		}
		return sum
	}
	if left, right := lean(-0.6), lean(0.6); left >= 0 || right <= 0 {
		t.Errorf("the winds lean it by %d and %d", left, right)
	}
	fire.Fuel = 0
	r.tick(120)
	wantClose(t, "heat", dump[byte](r, "texture.f.state"), make([]byte, 4*side*side), 0)
	wantClose(t, "picture", dump[byte](r, "texture.f"), make([]byte, 4*side*side), 0)
}

func TestALargeFiresGridOfAirGivesTheSameFlames(t *testing.T) {
	const side = 384 // the least height with a grid
	heats := map[int][]float32{}
	for _, height := range []int{side - 1, side} {
		fire := scene.NewFire()
		fire.Size = size(side, height)
		r := newRig(t, scene.NewTexture("f", fire))
		r.tick(40)
		heats[height] = dump[float32](r, "texture.f.state")
	}
	var total, apart float64
	for i, heat := range heats[side-1] {
		total, apart = total+float64(heat), apart+math.Abs(float64(heat-heats[side][i]))
	}
	if total < 0.05*side*side || apart > 0.08*total {
		t.Errorf("of a heat of %.0f, %.0f differs", total, apart)
	}
}
