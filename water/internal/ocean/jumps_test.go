package ocean

import (
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

// towing is a hull 3 m long on a flat ocean that deals out its fields, but has no device to run them.
type towing struct {
	*Ocean
	t    *testing.T
	hull physics.Body
}

func newTowing(t *testing.T) *towing {
	s := scene.New()
	s.Water = scene.NewWater()
	s.Water.Ocean = scene.NewOcean()
	w := &towing{Ocean: New(1, s.Water, Period{}), t: t}
	w.Inputs = Inputs{
		Scene: s, Drift: new(mgl64.Vec2), LocalCorner: new(mgl64.Vec2), LocalTexel: 0.125,
		HasSplashes: func() bool { return false }, Bodies: physics.NewWorld(),
	}
	w.placeSharedFields()
	object := scene.NewObject("hull", scene.Box())
	object.Scale = mgl64.Vec3{3, 0.6, 1}
	w.Bodies.Add(&w.hull, object)
	w.hull.Floater().IsMeasured = true
	return w
}

// move puts the hull some metres further along x, runs a tick, and returns the hull's field or nil.
func (w *towing) move(metres float64) *field {
	const seconds = 1.0 / 60
	w.hull.Object.Position[0] += metres
	w.Bodies.Wake(&w.hull)
	w.Bodies.Step(seconds)
	gputest.Check(w.t, w.prepareFields(0, seconds))
	return w.ownField(w.hull.Object)
}

func TestAJumpTakesNoFieldAndLeavesTheOldWakeWhereItIs(t *testing.T) {
	w := newTowing(t)
	if w.move(100) != nil {
		t.Error("a jump took a field")
	}
	first := w.move(0.05)
	if first == nil || first.texel != 3.0/14 {
		t.Fatal("the hull's field does not have 14 texels to its length")
	}
	corner := first.corner
	w.move(1000)
	second := w.move(0.05)
	if !first.isAwake() || first.corner != corner || second == nil || second == first {
		t.Error("the hull took its old wake with it, or has no new one")
	}
}

func TestAFastBodyHasNotJumped(t *testing.T) {
	w := newTowing(t)
	w.hull.Object.Velocity[0] = 240 // 4 m a tick
	w.move(0)
	if f := w.move(0); f == nil || len(f.footprint.stamp.texels) == 0 {
		t.Error("it leaves no wake")
	}
}
