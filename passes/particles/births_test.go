package particles_test

import (
	"testing"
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
