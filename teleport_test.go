package tarn_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/water"
)

// jump moves an object, by a teleport or by setting its position.
func jump(t *testing.T, r *rendertest.Rig, name string, to mgl64.Vec3, isTeleport bool) {
	t.Helper()
	o := r.Scene().Object(name)
	if isTeleport {
		gputest.Check(t, r.Teleport(o, to, o.Rotation))
	} else {
		o.Position = to
	}
}

// The hull is a child, so this also shows that children make wakes where they are in the world.
func TestATeleportLeavesNoWake(t *testing.T) {
	const hull = `
		object.mast = { shape = "box", hidden = true, position = [0, 20, 0] }
		object.hull = { shape = "box", hidden = true, position = [0, -20, 0], scale = [2, 1, 2], parent = "mast" }
	`
	for name, sea := range map[string]string{
		"tile":  "water = { size = 32, tile = 8, agitation = 0, local = { size = 64 } }",
		"ocean": "water.ocean.wave_height = 0",
	} {
		var highest [2]float64
		for i, isTeleport := range []bool{false, true} {
			r := rendertest.New(t, rendertest.Scene(t, sea+hull), 8, 8)
			for step := range 8 {
				jump(t, r, "mast", mgl64.Vec3{0.2 * float64(step), 20, 0}, isTeleport)
				r.After(1.0 / 60)
			}
			query := &water.Query{}
			for x := -2.0; x < 4; x += 0.25 {
				query.Points = append(query.Points, mgl64.Vec2{x, 0})
			}
			gputest.Check(t, r.QueryWater(query))
			r.After(3.0 / 60)
			for _, sample := range query.Samples {
				highest[i] = max(highest[i], math.Abs(float64(sample.Height)))
			}
		}
		if highest[0] < 0.02 || highest[1] > 1e-5 {
			t.Errorf("%s: moving makes waves of %.2g m, and teleporting of %.2g m", name, highest[0], highest[1])
		}
	}
}

// After the jump the hull stands still, so the waves must be those of a twin that stopped and was taken away.
func TestATeleportEndsAWakeWhereItWas(t *testing.T) {
	var fields [2][][2]float32
	for i, to := range []mgl64.Vec3{{-2, 0, 3}, {0, 500, 0}} {
		r := rendertest.New(t, rendertest.Scene(t, `
			water = { size = 32, tile = 8, agitation = 0, local = { size = 64 } }
			object.hull = { shape = "box", hidden = true, velocity = [3, 0, 0] }
		`), 8, 8).After(0.1)
		r.Scene().Object("hull").Velocity[0] = 0
		jump(t, r, "hull", to, true)
		fields[i] = graph.As[[2]float32](r.After(0.1).Array("water.local").Data)
	}
	for i, texel := range fields[0] {
		if math.Abs(float64(texel[0]-fields[1][i][0])) > 1e-6 {
			t.Fatalf("texel %d is %g m high, want %g", i, texel[0], fields[1][i][0])
		}
	}
}

func TestATeleportIsNotInterpolatedOrBlurred(t *testing.T) {
	const blurred = "render.accumulate = 4\n" + riderScene
	want := rendertest.New(t, rendertest.Scene(t, blurred, "object.rider.position=[2,1,0]"), 48, 48).Light()
	for _, isTeleport := range []bool{false, true} {
		s := rendertest.Scene(t, blurred, "camera.shutter=0.2", "object.rider.parent='lift'", "object.rider.position=[0,1,0]")
		r := rendertest.New(t, s, 48, 48).After(0.25)
		jump(t, r, "lift", mgl64.Vec3{2, 0, 0}, isTeleport)
		if apart := pixelsApart(r.Light(), want); apart > 0 {
			t.Errorf("before the next tick, %d pixels differ", apart)
		}
		if apart := pixelsApart(r.After(0.1).Light(), want); isTeleport != (apart == 0) {
			t.Errorf("with a teleport %t, %d pixels differ", isTeleport, apart)
		}
	}
}

func TestABadTeleportChangesNothing(t *testing.T) {
	r := rendertest.New(t, rendertest.Scene(t, `object.box = { shape = "box" }`), 8, 8)
	box, turn := r.Scene().Object("box"), mgl64.QuatIdent()
	wantError(t, "no object", r.Teleport(nil, mgl64.Vec3{}, turn), "the object is nil")
	wantError(t, "a stranger", r.Teleport(scene.NewObject("x", box.Model), mgl64.Vec3{}, turn), `"x" is not in the scene`)
	wantError(t, "NaN", r.Teleport(box, mgl64.Vec3{math.NaN()}, turn), "object.box.position")
	wantError(t, "no rotation", r.Teleport(box, mgl64.Vec3{1}, mgl64.Quat{}), "object.box.rotation")
	wantAt(t, r.After(0.1), "box", mgl64.Vec3{})
}
