package window

import "github.com/go-gl/mathgl/mgl64"

// Key names a key by its place on a US keyboard: "A" to "Z", "0" to "9", "F1" to "F12", punctuation
// such as ".", and the constants.
type Key string

// The keys that have no character.
const (
	Left   Key = "Left"
	Right  Key = "Right"
	Up     Key = "Up"
	Down   Key = "Down"
	Space  Key = "Space"
	Escape Key = "Escape"
	Enter  Key = "Enter"
	Tab    Key = "Tab"
	Shift  Key = "Shift"
)

// clickSlack is how far the pointer can move during a click, as a share of the window's height.
const clickSlack = 0.01

// input is what has happened since the last frame. Positions run from (0, 0) at the top left to (1, 1).
type input struct {
	down, pressed map[Key]bool
	dropped       []string
	scrolled      float64

	pointer           mgl64.Vec2
	turning, sliding  bool
	turned, slid      mgl64.Vec2 // in heights of the window
	draggedSincePress float64
	clicked           bool
}

func (in *input) beginFrame() {
	clear(in.pressed)
	in.dropped, in.scrolled, in.clicked = nil, 0, false
	in.turned, in.slid = mgl64.Vec2{}, mgl64.Vec2{}
}

func (in *input) key(key Key, down bool) {
	in.pressed[key] = in.pressed[key] || down && !in.down[key]
	in.down[key] = down
}

func (in *input) button(primary, down bool) {
	if !primary {
		in.sliding = down
		return
	}
	in.clicked = in.clicked || !down && in.turning && in.draggedSincePress < clickSlack
	in.turning, in.draggedSincePress = down, 0
}

func (in *input) move(to mgl64.Vec2, aspect float64) {
	by := to.Sub(in.pointer)
	by[0] *= aspect
	in.pointer = to
	if in.turning {
		in.turned = in.turned.Add(by)
		in.draggedSincePress += by.Len()
	}
	if in.sliding {
		in.slid = in.slid.Add(by)
	}
}

// Held reports whether the key is down, or was at some time since the last frame.
func (w *Window) Held(key Key) bool { return w.input.down[key] || w.input.pressed[key] }

// Axis is -1 while the first key is held, 1 while the second is, and 0 for both or neither.
func (w *Window) Axis(less, more Key) (value float64) {
	if w.Held(less) {
		value--
	}
	if w.Held(more) {
		value++
	}
	return value
}

// Pressed reports whether the key went down since the last frame.
func (w *Window) Pressed(key Key) bool { return w.input.pressed[key] }

// Clicked reports whether the first mouse button was clicked, without a drag, since the last frame,
// and where: from (0, 0) at the top left of the window to (1, 1).
func (w *Window) Clicked() (position mgl64.Vec2, clicked bool) {
	return w.input.pointer, w.input.clicked
}

// Dropped lists the files dropped on the window since the last frame.
func (w *Window) Dropped() []string { return w.input.dropped }
