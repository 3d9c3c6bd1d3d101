package texanim_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
	"github.com/tarn3d/tarn/vk"
)

func automaton(name, rule string, s scene.Size, pattern *life.Pattern) (*scene.Texture, *scene.Automaton) {
	a := scene.NewAutomaton()
	a.Rule, a.Size, a.Pattern = rule, s, pattern
	return scene.NewTexture(name, a), a
}

func nextGeneration(cells []uint8, grid life.Grid, next func(state uint8, neighbours int) uint8) []uint8 {
	result := make([]uint8, len(cells))
	for i, state := range cells {
		count := 0
		for around := range 9 {
			x, y := i%grid.Width+around%3-1, i/grid.Width+around/3-1
			wx, wy := (x+grid.Width)%grid.Width, (y+grid.Height)%grid.Height
			if around != 4 && cells[wy*grid.Width+wx] == 1 && (!grid.Bounded || wx == x && wy == y) {
				count++
			}
		}
		result[i] = next(state, count)
	}
	return result
}

func TestAutomataMatchPlainGo(t *testing.T) {
	r := newRig(t)
	for _, c := range []struct {
		rule string
		size scene.Size
	}{
		{"B3/S23", size(50, 30)}, {"B3/S23:P0", size(64, 9)}, {"B0123478/S01234678", size(33, 17)},
		{"B017/S1:P0", size(97, 5)}, {"B1357/S02468", size(1, 1)}, {"B2468/S1357", size(32, 2)},
		{"345/2/4", size(50, 30)}, {"/2/3:P0", size(31, 7)}, {"23/3/256", size(20, 20)},
	} {
		texture, a := automaton("a", c.rule, c.size, nil)
		a.Steps = 2
		rule, err := a.Resolve()
		gputest.Check(t, err)
		want, err := a.Cells(0)
		gputest.Check(t, err)
		r.load(texture)
		r.tick(5)
		for range 10 {
			want = nextGeneration(want, rule.Grid, rule.Next)
		}
		wantClose(t, fmt.Sprint(c), dump[byte](r, "texture.a"), want, 0)
	}
}

func TestAUsersOwnTableRuns(t *testing.T) {
	// Wireworld, whose states are empty, head, tail and wire.
	table := [][9]int{{}, {2, 2, 2, 2, 2, 2, 2, 2, 2}, {3, 3, 3, 3, 3, 3, 3, 3, 3}, {3, 1, 1, 3, 3, 3, 3, 3, 3}}
	texture, a := automaton("wire", "", size(6, 3), &life.Pattern{Width: 6, Height: 1, Cells: []uint8{2, 1, 3, 3, 3, 3}})
	a.Table = table
	r := newRig(t, texture)
	r.tick(3)
	wantClose(t, "the wire", dump[byte](r, "texture.wire")[6:12], []byte{3, 3, 3, 2, 1, 3}, 0)
}

func TestAGliderCirclesItsTorus(t *testing.T) {
	texture, _ := automaton("a", "", size(50, 30), &life.Pattern{Width: 3, Height: 3, Cells: []uint8{0, 1, 0, 0, 0, 1, 1, 1, 1}})
	r := newRig(t, texture)
	start := dump[byte](r, "texture.a")
	r.tick(200)
	if bytes.Equal(dump[byte](r, "texture.a"), start) {
		t.Error("it is back after 200 generations")
	}
	r.tick(400)
	wantClose(t, "after 600 generations", dump[byte](r, "texture.a"), start, 0)
}

func TestCellsGetTheirColours(t *testing.T) {
	device := gputest.SharedDevice(t)
	for _, kind := range []vk.Kind{vk.Software, vk.DiscreteGPU} {
		for _, rule := range []string{"B3/S23", "/2/3"} {
			texture, a := automaton("a", rule, size(45, 7), nil)
			r := rigOn(t, device, texanim.Options{Device: vk.Info{Kind: kind}}, texture)
			r.tick(1)
			r.frame()
			a.Dead, a.Alive, a.Dying = scene.SRGB(0x010203), scene.SRGB(0xf08040), scene.SRGB(0x2060a0)
			colors, want := [][]byte{{1, 2, 3, 255}, {0xf0, 0x80, 0x40, 255}, {0x20, 0x60, 0xa0, 255}}, []byte{}
			got := dump[byte](r, "texture.a.color")
			for _, state := range dump[byte](r, "texture.a") {
				want = append(want, colors[state]...)
			}
			wantClose(t, fmt.Sprint(rule, kind), got, want, 1)
		}
	}
}

func TestTheRPentominoSettlesAt116Cells(t *testing.T) {
	texture, _ := automaton("a", "", size(512, 512), &life.Pattern{Width: 3, Height: 3, Cells: []uint8{0, 1, 1, 1, 1, 0, 0, 1, 0}})
	r := newRig(t, texture)
	r.tick(1103)
	if alive := bytes.Count(dump[byte](r, "texture.a"), []byte{1}); alive != 116 {
		t.Errorf("%d cells are alive", alive)
	}
}

func TestEightNeighboursAreNotSeven(t *testing.T) {
	ring := &life.Pattern{Width: 3, Height: 3, Cells: []uint8{1, 1, 1, 1, 0, 1, 1, 1, 1}}
	conway, _ := automaton("conway", "B3/S23", size(9, 9), ring)
	pedestrian, _ := automaton("pedestrian", "B38/S23", size(9, 9), ring)
	r := newRig(t, conway, pedestrian)
	r.tick(1)
	const centre = 4*9 + 4
	if a, b := dump[byte](r, "texture.conway")[centre], dump[byte](r, "texture.pedestrian")[centre]; a != 0 || b != 1 {
		t.Errorf("the ring's centre is %d under B3/S23 and %d under B38/S23", a, b)
	}
}
