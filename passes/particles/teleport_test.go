package particles_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

func (w world) teleport(name string, to vec, rotation mgl64.Quat) {
	w.t.Helper()
	gputest.Check(w.t, w.Teleport(w.Scene().Object(name), to, rotation))
}

func TestATeleportedEmitterLeavesNoTrail(t *testing.T) {
	for _, emitter := range []string{"follow='funnel'", "surface='funnel'"} {
		w := fresh(t, `
			object.ship = { shape = "box" }
			object.funnel = { shape = "box", parent = "ship", position = [0, 2, 0], scale = 0.1 }
			particles.p = { count = 200, rate = 3000, inherit = 1, gravity = [0, 0, 0], size = 0 }`, "particles.p."+emitter)
		w.after(2)
		w.teleport("ship", vec{10, 0, 0}, scene.Euler(0, 0, 90))
		all := w.after(2)
		for _, place := range []vec{{0, 2, 0}, {8, 0, 0}} {
			near(t, emitter, share(all, func(p particle) bool { return alive(p) && p.position.Sub(place).Len() < 0.1 }), 0.5, 0.01)
		}
	}
}

func TestATeleportedColliderSweepsNothing(t *testing.T) {
	const paddle = `
		object.paddle = { shape = "box", position = [-2, 0, 0] }
		particles.p = { count = 10, radius = 0.1, gravity = [0, 0, 0], collide = true, size = 0 }`
	moved, teleported := fresh(t, paddle), fresh(t, paddle)
	moved.after(2)
	teleported.after(2)
	moved.Scene().Object("paddle").Position[0] = 2
	teleported.teleport("paddle", vec{2, 0, 0}, mgl64.QuatIdent())
	isFlung := func(p particle) bool { return p.velocity.Len() > 0 }
	near(t, "the share that a move flings", share(moved.after(2), isFlung), 1, 0)
	near(t, "the share that a teleport flings", share(teleported.after(2), isFlung), 0, 0)
}

// With no air, a flag on a ship at any steady speed swings as one on a ship that stands still.
func TestATeleportedFlagSwingsOnAsItsTwinDoes(t *testing.T) {
	const ship = `
		object.ship = { shape = "box", velocity = [5, 0, 0] }
		object.mast = { shape = "box", parent = "ship", position = [0, 3, 0] }
		cloth.c = { grid = [6, 4], follow = "mast", collide = false, drag = 0, density = 1e9 }`
	w, twin := fresh(t, ship), fresh(t, ship)
	w.cloth(0.3)
	twin.cloth(0.3)
	turn := scene.Euler(0, 120, 0)
	w.teleport("ship", vec{300, 0, -40}, turn)
	w.Scene().Object("ship").Velocity = vec{0, 0, 2}
	got, want := w.cloth(0.1), twin.cloth(0.1)
	for y := range got {
		for x, point := range got[y] {
			onShip := want[y][x].Sub(twin.Scene().Object("ship").Position)
			nearVec(t, "a point", point, w.Scene().Object("ship").Position.Add(turn.Rotate(onShip)), 2e-3)
		}
	}
}

// The camera jumps and turns with the ship, so the picture must stay as it was.
func TestATeleportedFlagIsDrawnInItsNewPlaceBeforeTheNextTick(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `
		camera = { follow = "ship", follow_node = "#0", position = [0, 0, 4] }
		object.ship = { shape = "box", hidden = true }
		cloth.c = { grid = [6, 4], follow = "ship", collide = false, material.unlit = true }`), 32, 32)
	before := r.After(0.2).Light()
	gputest.Check(t, r.Teleport(r.Scene().Object("ship"), vec{50, 9, 0}, scene.Euler(0, 120, 0)))
	after, covered, changed := r.Light(), 0.0, 0.0
	before.Each(func(x, y int) {
		covered += math.Round(before.At(x, y)[0])
		changed += math.Round(math.Abs(before.At(x, y)[0] - after.At(x, y)[0]))
	})
	if covered < 20 || changed > 1 {
		t.Errorf("of the flag's %g pixels, %g have changed", covered, changed)
	}
}
