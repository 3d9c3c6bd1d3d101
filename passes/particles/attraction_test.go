package particles_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
)

// clusters are an even ball, one with a dense core, and a thin disc far from the origin.
var clusters = map[string]string{
	"ball": "radius = 1",
	"core": "radius = 4\nfalloff = 2.5",
	"disc": "radius = 2\nsquash = [1, 0.01, 1]\nfalloff = 1\nposition = [30, 0, 9]",
}

const treeKeys = "\ngravity = [0, 0, 0]\nattraction = 0.001\nsoftening = 0.01\nattraction_tree = true\n"

// exactPull sums over all the living bodies.
func exactPull(bodies []particle, on vec) (pull vec) {
	for _, body := range bodies {
		if body.age >= 0 {
			offset := body.position.Sub(on)
			soft := offset.LenSqr() + 0.01*0.01
			pull = pull.Add(offset.Mul(0.001 / (soft * math.Sqrt(soft))))
		}
	}
	return pull
}

// treeErrors runs one tick from rest, and compares the pulls on a few hundred bodies with the exact ones. It returns the
// root mean square of each one's relative error, and the greatest error over the root mean square of the pulls.
func treeErrors(a *alone, count int, keys string) (typical, worst float64) {
	const tickRate, samples = 10000, 300
	a.start(tickRate, fmt.Sprint("count = ", count, treeKeys, keys))
	before, after := a.after(0), a.after(1)
	pulls := 0.0
	for i := range samples {
		slot := i * count / samples
		want := exactPull(before, before[slot].position)
		miss := after[slot].velocity.Mul(tickRate).Sub(want).Len()
		typical += miss * miss / want.LenSqr() / samples
		pulls += want.LenSqr() / samples
		worst = max(worst, miss)
	}
	return math.Sqrt(typical), worst / math.Sqrt(pulls)
}

func TestATreesPullIsWithinAPercentOfTheExactOne(t *testing.T) {
	a := newAlone(t)
	for name, keys := range clusters {
		for _, count := range []int{5, 3001} {
			for _, integrator := range []string{"rk2", "euler"} {
				typical, worst := treeErrors(a, count, keys+"\nintegrator = '"+integrator+"'")
				t.Logf("%s, %d, %s: %.4f, at worst %.4f", name, count, integrator, typical, worst)
				if !(typical < 0.005 && worst < 0.01) {
					t.Errorf("%s of %d under %s: the error is %.4f, and at worst %.4f", name, count, integrator, typical, worst)
				}
			}
		}
	}
}

// Slots empty and fill as the bodies fall together. Only a body's first tick differs, in which a tree does not pull it.
func TestATreeFollowsBodiesThatComeAndGo(t *testing.T) {
	const keys = "count = 150\nradius = 1\nrate = 600\nlife = 0.15\ngravity = [0, 0, 0]\nattraction = 0.04\nsoftening = 0.2\n"
	a := newAlone(t)
	a.start(240, keys)
	want := a.after(80)
	a.start(240, keys+"attraction_tree = true")
	for i, p := range a.after(80) {
		if p.age != want[i].age {
			t.Fatalf("slot %d is %g s old, not %g", i, p.age, want[i].age)
		}
		if p.age >= 0 {
			nearVec(t, "velocity", p.velocity, want[i].velocity, 0.03)
		}
	}
}

// The target is that ten times the bodies cost at most 15 times as much.
func BenchmarkATickOfATree(b *testing.B) {
	for _, name := range []string{"ball", "core", "disc"} {
		for _, count := range []int{26000, 262144} {
			b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
				a := newAlone(b)
				typical, worst := treeErrors(a, count, clusters[name])
				for b.Loop() {
					gputest.Tick(b, a.runner, 1)
					gputest.Check(b, a.runner.Finish())
				}
				b.ReportMetric(100*typical, "%-typical")
				b.ReportMetric(100*worst, "%-worst")
			})
		}
	}
}
