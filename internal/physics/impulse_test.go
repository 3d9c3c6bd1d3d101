package physics

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// A box of 12 kg and 2×1×3 m has the moments 10, 13 and 5 kg m². A quarter turn about y lays them along z, y and x.
func TestAnImpulseOffCentre(t *testing.T) {
	for _, ballast := range []float64{0, 1} {
		o := newBox(mgl64.Vec3{2, 1, 3}, 12)
		o.Ballast = ballast
		o.Position = mgl64.Vec3{10, 20, 30}
		o.Rotation = mgl64.QuatRotate(math.Pi/2, mgl64.Vec3{0, 1, 0})
		toCentre := mgl64.Vec3{0, -ballast / 2, 0}
		arm, impulse := mgl64.Vec3{1, 0.5, -1}, mgl64.Vec3{2, 4, 6} // their cross product is (7, -8, 3)
		if err := Push(new(Hulls), o, impulse, o.Position.Add(toCentre).Add(arm)); err != nil {
			t.Fatal(err)
		}
		spin := o.Spin.Mul(math.Pi / 180)
		nearVector(t, "spin", spin, mgl64.Vec3{7.0 / 5, -8.0 / 13, 3.0 / 10}, 1e-7)
		nearVector(t, "velocity of the centre of mass", o.Velocity.Add(spin.Cross(toCentre)), impulse.Mul(1.0/12), 1e-12)
	}
}

func TestABadPushIsAnErrorAndChangesNothing(t *testing.T) {
	broken := newCube(1)
	mesh := *scene.Box().Nodes[0].Meshes[0]
	mesh.Indices = []uint32{0, 1, 999}
	broken.Model = scene.NewModel(&mesh)
	for _, c := range []struct {
		want        string
		object      *scene.Object
		impulse, at mgl64.Vec3
	}{
		{"no object", nil, mgl64.Vec3{1}, mgl64.Vec3{}},
		{"has no mass", newCube(0), mgl64.Vec3{1}, mgl64.Vec3{}},
		{"not finite", newCube(1), mgl64.Vec3{1, math.NaN()}, mgl64.Vec3{}},
		{"not finite", newCube(1), mgl64.Vec3{1}, mgl64.Vec3{0, 0, -1e39}},
		{"index 2 is 999", broken, mgl64.Vec3{1}, mgl64.Vec3{}},
	} {
		err := Push(new(Hulls), c.object, c.impulse, c.at)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		if c.object != nil && c.object.Velocity != (mgl64.Vec3{}) {
			t.Errorf("%s: its velocity is now %v", c.want, c.object.Velocity)
		}
	}
}
