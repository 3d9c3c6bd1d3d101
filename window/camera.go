package window

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Orbit moves a camera by the mouse: dragging turns it about its target, dragging with another button
// slides both, and the wheel zooms. Call it once a frame. At the first such input a camera leaves its Path, from where that has it.
func (w *Window) Orbit(camera *scene.Camera) {
	m := &w.mouse
	if camera == nil || m.turned == (mgl64.Vec2{}) && m.slid == (mgl64.Vec2{}) && m.wheel[1] == 0 {
		return
	}
	w.leavePath(camera)
	offset := camera.Position.Sub(camera.Target)
	facing := scene.Facing(camera.Position, camera.Target, camera.Up)
	viewHeight := camera.Height
	if viewHeight == 0 {
		viewHeight = 2 * offset.Len() * math.Tan(mgl64.DegToRad(camera.FOV)/2)
	}
	camera.Target = camera.Target.Add(facing.Mul3x1(mgl64.Vec3{-m.slid[0], m.slid[1], 0}).Mul(viewHeight))

	zoom := m.zoom(cmp.Or(camera.Height, offset.Len()))
	if camera.Height > 0 {
		camera.Height *= zoom
		zoom = 1
	}
	camera.Position = camera.Target.Add(orbit(offset, facing, camera.Up, m.turned.Mul(math.Pi)).Mul(zoom))
}

// Fly moves a camera freely: W, A, S and D go along the view and across it, E and Q go up and down, Shift
// hurries, and dragging looks around. In a second it covers half the distance to its target, which the
// wheel changes. Call it once a frame, with the seconds since the last. It takes a camera from its Path as Orbit does.
func (w *Window) Fly(camera *scene.Camera, seconds float64) {
	m := &w.mouse
	across, rise := mgl64.Vec3{w.Axis("A", "D"), 0, w.Axis("W", "S")}, w.Axis("Q", "E")
	if camera == nil || across == (mgl64.Vec3{}) && rise == 0 && m.turned == (mgl64.Vec2{}) && m.wheel[1] == 0 {
		return
	}
	w.leavePath(camera)
	offset := camera.Position.Sub(camera.Target)
	facing := scene.Facing(camera.Position, camera.Target, camera.Up)
	direction := facing.Mul3x1(across).Add(camera.Up.Normalize().Mul(rise))
	speed := offset.Len() / 2
	if w.Held(Shift) {
		speed *= 4
	}
	camera.Position = camera.Position.Add(direction.Mul(speed * seconds))
	camera.Target = camera.Position.Sub(orbit(offset, facing, camera.Up, m.turned.Mul(math.Pi/2)).Mul(m.zoom(offset.Len())))
}

// leavePath stops a camera where the last frame showed it.
func (w *Window) leavePath(camera *scene.Camera) {
	if w.running != nil {
		*camera = camera.At(w.running.Time())
	}
}

// zoom is the factor by which the wheel changes a length. It never spins one down to nothing.
func (m *mouse) zoom(length float64) float64 {
	const shortest, longest = 1e-6, 1e9 // metres
	const perNotch = 0.9
	return mgl64.Clamp(math.Pow(perNotch, m.wheel[1]), min(shortest/length, 1), max(longest/length, 1))
}

// orbit rotates the offset from a camera's target to its position, so that the view turns right and down by
// some radians. It stops short of the poles, where the image would flip.
func orbit(offset mgl64.Vec3, facing mgl64.Mat3, up mgl64.Vec3, by mgl64.Vec2) mgl64.Vec3 {
	const nearPole = 0.02 // radians
	up = up.Normalize()
	fromPole := math.Acos(mgl64.Clamp(offset.Normalize().Dot(up), -1, 1))
	pitch := mgl64.Clamp(fromPole-by[1], nearPole, math.Pi-nearPole) - fromPole
	return mgl64.QuatRotate(-by[0], up).Mul(mgl64.QuatRotate(pitch, facing.Col(0))).Rotate(offset)
}
