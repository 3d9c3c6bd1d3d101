package window

import "github.com/go-gl/mathgl/mgl64"

// The mouse's buttons.
const (
	MouseLeft    Key = "MouseLeft"
	MouseRight   Key = "MouseRight"
	MouseMiddle  Key = "MouseMiddle"
	MouseBack    Key = "MouseBack"
	MouseForward Key = "MouseForward"
)

const (
	// clickSlack is how far the cursor can move during a click, as a share of the window's height.
	clickSlack = 0.01
	// countsPerHeight is the motion of a captured mouse that turns a camera as far as a drag down the whole window.
	countsPerHeight = 750
)

// mouse is where the cursor is, and what it has done since the last frame.
type mouse struct {
	position, motion mgl64.Vec2 // in pixels
	wheel            mgl64.Vec2 // in notches
	captured         bool

	turning, sliding  bool
	turned, slid      mgl64.Vec2 // in heights of the window
	draggedSincePress float64
	clicked           bool
	clickedAt         mgl64.Vec2
}

func (m *mouse) beginFrame() {
	var none mgl64.Vec2
	m.motion, m.wheel, m.turned, m.slid = none, none, none, none
	m.clicked = false
}

func (m *mouse) button(primary, down bool) {
	if !primary {
		m.sliding = down
		return
	}
	if !down && m.turning && m.draggedSincePress < clickSlack {
		m.clicked, m.clickedAt = true, m.position
	}
	m.turning, m.draggedSincePress = down, 0
}

// moveTo takes a free cursor's new position, in a window that is some pixels high.
func (m *mouse) moveTo(position mgl64.Vec2, height int) {
	by := position.Sub(m.position)
	m.position, m.motion = position, m.motion.Add(by)
	drag := by.Mul(1 / float64(height))
	if m.turning {
		m.turned = m.turned.Add(drag)
		m.draggedSincePress += drag.Len()
	}
	if m.sliding {
		m.slid = m.slid.Add(drag)
	}
}

// moveCaptured takes the motion of a captured mouse, in its own counts.
func (m *mouse) moveCaptured(by mgl64.Vec2) {
	m.motion = m.motion.Add(by)
	m.turned = m.turned.Add(by.Mul(1.0 / countsPerHeight))
}

// Cursor is where the mouse points, in pixels from the top left of the window, as [tarn.Renderer.CameraRay] takes them.
// During a drag it can be outside. A captured cursor is in the middle.
func (w *Window) Cursor() mgl64.Vec2 { return w.pointedAt(w.mouse.position) }

func (w *Window) pointedAt(position mgl64.Vec2) mgl64.Vec2 {
	if w.mouse.captured {
		width, height := w.Size()
		return mgl64.Vec2{float64(width) / 2, float64(height) / 2}
	}
	return position
}

// CursorInPoints is Cursor in the points of the HUD that Run is drawing.
func (w *Window) CursorInPoints() mgl64.Vec2 {
	scale := w.Scale()
	if s := w.running.Scene(); s != nil && s.Render.HUDScale > 0 {
		scale = s.Render.HUDScale
	}
	return w.Cursor().Mul(1 / scale)
}

// Motion is how far the mouse has moved right and down since the last frame: in pixels, or while the cursor is captured
// in the mouse's own counts, with no acceleration where the system allows that.
func (w *Window) Motion() mgl64.Vec2 { return w.mouse.motion }

// Wheel is how many notches the wheel has turned since the last frame, sideways and then up. Touchpads give fractions.
func (w *Window) Wheel() mgl64.Vec2 { return w.mouse.wheel }

// Clicked reports whether the first mouse button was clicked, without a drag, since the last frame,
// and where: from (0, 0) at the top left of the window to (1, 1).
func (w *Window) Clicked() (position mgl64.Vec2, clicked bool) {
	position = w.Cursor()
	if w.mouse.clicked {
		position = w.pointedAt(w.mouse.clickedAt)
	}
	width, height := w.Size()
	return mgl64.Vec2{position[0] / float64(max(width, 1)), position[1] / float64(max(height, 1))}, w.mouse.clicked
}

// CaptureCursor hides the cursor and keeps it in the window, for mouse-look, or lets it go. Motion then has no bounds, and
// Orbit and Fly turn with no button held. The cursor is also let go when the window loses the focus.
func (w *Window) CaptureCursor(capture bool) {
	if w.native != nil {
		w.native.captureCursor(capture)
	}
}

// CursorCaptured reports whether the cursor is captured.
func (w *Window) CursorCaptured() bool { return w.mouse.captured }
