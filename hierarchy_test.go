package tarn_test

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// liftModel is a box, and an empty node "hook" which a clip raises by a metre a second for ten seconds.
func liftModel() *scene.Model {
	m := scene.NewModel(scene.Box().Nodes[0].Meshes...)
	hook := scene.NewNode()
	hook.Name = "hook"
	m.Nodes = append(m.Nodes, hook)
	rise := scene.Channel{Node: 1, Times: []float32{0, 10}, Values: []float32{0, 0, 0, 0, 10, 0}}
	m.Clips = []*scene.Clip{{Name: "rise", Duration: 10, Channels: []scene.Channel{rise}}}
	return m
}

func wantAt(t *testing.T, r *rendertest.Rig, name string, want mgl64.Vec3) {
	t.Helper()
	got, _, err := r.Locate(r.Scene().Object(name))
	gputest.Check(t, err)
	if !(got.Sub(want).Len() < 1e-5) {
		t.Errorf("%s is at %v, want %v", name, got, want)
	}
}

// pixelsApart counts the pixels in which two frames differ by more than rounding.
func pixelsApart(a, b rendertest.Light) (count int) {
	a.Each(func(x, y int) {
		if a.At(x, y).Sub(b.At(x, y)).Len() > 0.01 {
			count++
		}
	})
	return count
}

const riderScene = `
tick_rate = 4
camera = { position = [0, 0, 9], target = [0, 0, 0], height = 8 }
light.lamp = { type = "point", position = [0, 0, 2], follow = "rider", shadow = false }
object.rider = { shape = "box" }
object.arm = { shape = "box", hidden = true }
object.lift = { shape = "box", hidden = true }
`

// The rider stands on an arm, which hangs from the rising hook of a lift that turns and drifts. Ticks are so long that
// interpolating the rider's own place in the world would cut the corner by several pixels.
func TestAChildIsDrawnWithItsParentsBetweenTicks(t *testing.T) {
	s := rendertest.Scene(t, riderScene, "object.lift.spin=[0,0,240]", "object.lift.velocity=[0.5,0,0]",
		"object.rider.parent='arm'", "object.rider.position=[1,0,0]", "object.arm.parent='lift'", "object.arm.position=[1,0,0]")
	s.Object("lift").Model, s.Object("arm").ParentNode = liftModel(), "hook"
	r := rendertest.New(t, s, 96, 96)
	twin := rendertest.New(t, rendertest.Scene(t, riderScene), 96, 96)
	for range 5 {
		got := r.After(0.13).Light()
		time := r.Time()
		sin, cos := math.Sincos(mgl64.DegToRad(240 * time))
		alone := twin.Scene().Object("rider")
		alone.Position = mgl64.Vec3{0.5*time + 2*cos - time*sin, 2*sin + time*cos, 0}
		alone.Rotation = scene.Euler(0, 0, 240*time)
		if apart := pixelsApart(got, twin.Light()); apart > 2 || got.Of(alone.Position) == got.At(0, 0) {
			t.Errorf("at %.2f s, %d pixels differ from those of a box put there by hand", time, apart)
		}
	}
	wantAt(t, r, "rider", mgl64.Vec3{0.375 - 2, -0.75, 0}) // the third tick ends half a turn on
}

// A square that is turned by 45° and then stretched along x is a rhombus: |x| / 3 + |y| < √2.
func TestATurnedChildOfAStretchedParentIsSheared(t *testing.T) {
	light := rendertest.New(t, rendertest.Scene(t, `
		camera = { position = [0, 0, 9], target = [0, 0, 0], height = 10 }
		object.parent = { shape = "box", hidden = true, scale = [3, 1, 1] }
		object.child = { shape = "box", parent = "parent", scale = 2, rotation = [0, 0, 45], material.unlit = true }
	`), 64, 64).Light()
	light.Each(func(x, y int) {
		p := light.Ray(x, y).From
		outside := math.Abs(p[0])/3 + math.Abs(p[1]) - math.Sqrt2
		if isCovered := light.At(x, y) != light.At(0, 0); math.Abs(outside) > 0.02 && isCovered != (outside < 0) {
			t.Fatalf("at %.2f, covered is %t", p, isCovered)
		}
	})
}

func TestParentsChangeWhileTheSceneRuns(t *testing.T) {
	s := rendertest.Scene(t, `
		object.a = { shape = "box", position = [1, 0, 0] }
		object.b = { shape = "box", position = [0, 2, 0], parent = "a" }
	`)
	a, b := s.Object("a"), s.Object("b")
	r := rendertest.New(t, s, 8, 8).After(0.1)
	wantAt(t, r, "b", mgl64.Vec3{1, 2, 0})
	a.Parent, b.Parent = b, nil
	wantAt(t, r, "a", mgl64.Vec3{1, 2, 0})
	wantAt(t, r, "b", mgl64.Vec3{0, 2, 0})
	b.Model, a.ParentNode = liftModel(), "hook"
	wantAt(t, r.After(0.4), "a", mgl64.Vec3{1, 2.5, 0})

	b.Parent = a
	wantError(t, "a cycle", r.Advance(0.1), `object.b.parent: the parents form a cycle: "b" on "a" on "b"`)
	b.Parent, b.Model = nil, scene.Sphere()
	wantError(t, "a missing node", r.Draw(), `object.a.parent_node: the model of the object "b" has no node "hook"`)
	a.ParentNode = ""
	s.Objects = slices.DeleteFunc(s.Objects, func(o *scene.Object) bool { return o == b })
	wantAt(t, r.After(0.1), "a", mgl64.Vec3{1, 2, 0})
	a.Parent, a.Position = b, mgl64.Vec3{1, 0, 0}
	wantError(t, "a missing parent", r.Draw(), `object.a.parent: the object "b" is not in the scene`)
	a.Parent = nil
	wantAt(t, r.After(0.1), "a", mgl64.Vec3{1, 0, 0})
	_, _, err := r.Locate(b)
	wantError(t, "locating a stranger", err, `"b" is not in the scene`)
}
