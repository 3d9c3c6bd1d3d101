package physics

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// displaced sums a body's wet cells into their volume and its centre.
func displaced(t *testing.T, b *Body, level float64) (total float64, middle mgl64.Vec3) {
	t.Helper()
	err := b.Displacement(level, func(centre, _ mgl64.Vec3, volume float64) {
		total += volume
		middle = middle.Add(centre.Mul(volume))
	})
	if err != nil {
		t.Fatal(err)
	}
	return total, middle.Mul(1 / total)
}

func TestTheWetCellsOfABoxWithNoMass(t *testing.T) {
	o := newBox(mgl64.Vec3{4, 1, -2}, 0)
	o.Position, o.Rotation = mgl64.Vec3{100, 7, -20}, scene.Euler(0, 90, 0)
	b := add(NewWorld(), o)
	length, err := b.Length()
	if err != nil {
		t.Fatal(err)
	}
	near(t, "length", length, 4, 1e-12)

	measure(t, b, func(_, _ float64) float64 { return -0.2 })
	volume, centre := displaced(t, b, 7)
	near(t, "volume", volume, 4*2*0.3, 1e-9)
	nearVector(t, "centre of buoyancy", centre, mgl64.Vec3{100, 6.65, -20}, 1e-9)
	err = b.Displacement(7, func(_, halfExtent mgl64.Vec3, _ float64) {
		nearVector(t, "a cell's half extent", halfExtent, mgl64.Vec3{2, 1, 4}.Mul(1.0/16), 1e-9)
	})
	if err != nil {
		t.Fatal(err)
	}

	// Under a slope s, the centre of a prism of length L and mean draught d moves by s L² / 12 d.
	measure(t, b, func(_, z float64) float64 { return 0.1 * (z + 20) })
	volume, centre = displaced(t, b, 7)
	near(t, "volume under a slope", volume, 4, 1e-9)
	near(t, "its centre's z", centre[2], -20+0.1*16/(12*0.5), 0.005)
}

func TestVisitingTheAwakeBodiesAllocatesNothing(t *testing.T) {
	w := flooded(0)
	first, removed, last := add(w, newCube(500)), add(w, newCube(500)), add(w, newCube(500))
	add(w, newCube(0))
	w.Remove(removed)
	if got := slices.Collect(w.Awake()); !slices.Equal(got, []*Body{first, last}) {
		t.Errorf("the awake bodies are %v", got)
	}
	allocations := testing.AllocsPerRun(5, func() {
		var total float64
		for b := range w.Awake() {
			if err := b.Displacement(0, func(_, _ mgl64.Vec3, volume float64) { total += volume }); err != nil {
				t.Error(err)
			}
		}
		near(t, "volume", total, 1, 1e-9)
	})
	near(t, "allocations", allocations, 0, 0)
}
