package window

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Orbit moves a camera by the mouse: dragging turns it about its target, dragging with another button
// slides both, and the wheel zooms. Call it once a frame.
func (w *Window) Orbit(camera *scene.Camera) {
	in := &w.input
	if in.turned == (mgl64.Vec2{}) && in.slid == (mgl64.Vec2{}) && in.scrolled == 0 {
		return
	}
	arm := camera.Position.Sub(camera.Target)
	facing := scene.Facing(camera.Position, camera.Target, camera.Up)
	tall := camera.Height
	if tall == 0 {
		tall = 2 * arm.Len() * math.Tan(mgl64.DegToRad(camera.FOV)/2)
	}
	camera.Target = camera.Target.Add(facing.Mul3x1(mgl64.Vec3{-in.slid[0], in.slid[1], 0}).Mul(tall))

	zoom := math.Pow(0.9, in.scrolled)
	if camera.Height > 0 {
		camera.Height, zoom = camera.Height*zoom, 1
	}
	// Stop short of the poles, where the picture would flip.
	const nearPole = 0.02
	up := camera.Up.Normalize()
	fromPole := math.Acos(mgl64.Clamp(arm.Normalize().Dot(up), -1, 1))
	pitch := mgl64.Clamp(fromPole-math.Pi*in.turned[1], nearPole, math.Pi-nearPole) - fromPole
	turn := mgl64.QuatRotate(-math.Pi*in.turned[0], up).Mul(mgl64.QuatRotate(pitch, facing.Col(0)))
	camera.Position = camera.Target.Add(turn.Rotate(arm).Mul(zoom))
}
