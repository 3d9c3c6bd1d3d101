package particles_test

import (
	"math"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/passes/particles"
)

func TestALifeCanBeShorterThanATick(t *testing.T) {
	a := newAlone(t)
	for keys, want := range map[string]float64{
		"count = 1000\nrate = 6000":                    30, // rate × life
		"count = 30\nrate = 6000":                      30,
		"count = 1000\nrate = 6000\nburst = 5":         30,
		"count = 10\nrate = 6000":                      10, // every slot is taken
		"count = 20\nrespawn = true":                   20,
		"count = 5000\nrate = 120000\nlife_spread = 1": 300,
	} {
		a.start(60, "life = 0.005\ngravity = [0, 0, 0]\nvelocity = [10, 0, 0]\n"+keys)
		var living float64
		for _, p := range a.after(7) {
			if alive(p) {
				living++
				near(t, keys+": age", p.age, 0.0025, 0.00252)
				near(t, keys+": distance flown", p.position[0], 10*p.age, 1e-4)
			}
		}
		near(t, keys+": alive", living, want, 0.1*want)
	}
}

func TestBirthsInheritTheVelocityOfTheirPointOfTheSurface(t *testing.T) {
	const spray = `
tick_rate = 240
object.it = { shape = "cylinder", scale = [2, 0.2, 2] }
particles.p = { count = 600, rate = 6000, life = 1, surface = "it", inherit = 0.5, gravity = [0, 0, 0] }
`
	const seconds = 0.1
	for _, c := range []struct {
		sets []string
		// velocity is the surface's, at a place and a time.
		velocity func(at vec, time float64) vec
	}{
		{[]string{"object.it.spin=[0, 360, 0]", "object.it.velocity=[3, 0, 0]"}, func(at vec, time float64) vec {
			return vec{0, 2 * math.Pi, 0}.Cross(at.Sub(vec{3 * time, 0, 0})).Add(vec{3, 0, 0})
		}},
		// The height is 0.5 sin(2π (x - time)).
		{[]string{"object.it.shape=plane", "object.it.scale=1", "object.it.wave={height=0.5, length=1, speed=1}"}, func(at vec, time float64) vec {
			return vec{0, -math.Pi * math.Cos(2*math.Pi*(at[0]-time)), 0}
		}},
	} {
		for _, p := range fresh(t, spray, c.sets...).after(seconds * 240) {
			if alive(p) && p.age < seconds-1.0/240 { // in its first tick, a mesh has no earlier pose
				want := c.velocity(p.position.Sub(p.velocity.Mul(p.age)), seconds-p.age).Mul(0.5)
				nearVec(t, c.sets[0], p.velocity, want, 0.1)
			}
		}
	}
}

func TestNewSettingsFireASpentSystemAgain(t *testing.T) {
	a := newAlone(t)
	first := a.start(60, "count = 10\nlife = 0.1")
	first.Name = ""
	for range 3 {
		next, g := *first, new(graph.Graph)
		gputest.Check(t, a.system.Declare(g, &next, particles.Options{}))
		g.Keep(a.system.Rows)
		gputest.Check(t, a.runner.Load(g))
		near(t, "the share alive at first", share(a.after(2), alive), 1, 0)
		near(t, "the share alive later", share(a.after(10), alive), 0, 0)
	}
}
