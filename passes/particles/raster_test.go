package particles_test

import (
	"fmt"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/rendertest"
)

// Tuned for software, the renderer draws the steps of a large system, and one that is alone steps in place.
func TestDrawnStepsEqualStepsInPlace(t *testing.T) {
	const keys = "count = 70001\nrate = 400000\nlife = 0.17\nvelocity = [0, 7, 0]\nspread = 3\ndrag = 0.1\nsize = 0\n"
	options := tarn.Options{Width: 8, Height: 8, Tuning: tarn.TuningSoftware}
	drawn, inPlace := world{rendertest.NewWith(t, rendertest.Scene(t, "[particles.p]\n"+keys), options), t}, newAlone(t)
	inPlace.start(60, keys)
	// Births go round the slots in 11 ticks. Colliding changes the renderer's way, and must keep the state.
	for _, collide := range []bool{false, true, false} {
		drawn.Set(fmt.Sprint("particles.p.collide=", collide))
		got, want := drawn.after(9), inPlace.after(9)
		for slot := range want {
			near(t, "age", got[slot].age, want[slot].age, 1e-5)
			if alive(want[slot]) {
				nearVec(t, "position", got[slot].position, want[slot].position, 1e-4)
				nearVec(t, "velocity", got[slot].velocity, want[slot].velocity, 1e-4)
			}
		}
		if living := share(got, alive); living < 0.8 {
			t.Errorf("%.2f of the slots are alive", living)
		}
	}
}
