//go:build cgo

package window

import (
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/go-gl/mathgl/mgl64"
)

// listenToInput passes the events of the keyboard and mouse on to the Window.
func (w *glfwWindow) listenToInput() {
	keys, mouse := &w.owner.keys, &w.owner.mouse
	w.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, _ int, action glfw.Action, _ glfw.ModifierKey) {
		keys.key(keyNames[key], action != glfw.Release)
	})
	w.SetCharCallback(func(_ *glfw.Window, character rune) { keys.add(Keystroke{Rune: character}) })
	w.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, _ glfw.ModifierKey) {
		mouse.button(button == glfw.MouseButtonLeft, action == glfw.Press)
		if int(button) < len(buttonNames) {
			keys.set(buttonNames[button], action == glfw.Press)
		}
	})
	w.SetScrollCallback(func(_ *glfw.Window, sideways, up float64) { mouse.wheel = mouse.wheel.Add(mgl64.Vec2{sideways, up}) })
	w.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) { w.moveCursor(mgl64.Vec2{x, y}) })
	w.SetDropCallback(func(_ *glfw.Window, paths []string) { w.owner.dropped = append(w.owner.dropped, paths...) })
	w.SetFocusCallback(func(_ *glfw.Window, focused bool) {
		w.owner.focused = focused
		if !focused {
			keys.releaseAll()
			mouse.turning, mouse.sliding = false, false // which is no click
			w.captureCursor(false)
		}
	})
	w.owner.focused = w.GetAttrib(glfw.Focused) == glfw.True
	w.findCursor()
}

// moveCursor takes a position in screen coordinates. That of a captured cursor has no bounds.
func (w *glfwWindow) moveCursor(to mgl64.Vec2) {
	mouse := &w.owner.mouse
	by := to.Sub(w.cursor)
	w.cursor = to
	if w.screenHeight == 0 || w.height == 0 {
		return
	}
	inPixels := to.Mul(float64(w.height) / float64(w.screenHeight))
	switch {
	case w.cursorJumps:
		mouse.position = inPixels
	case mouse.captured:
		mouse.moveCaptured(by)
	default:
		mouse.moveTo(inPixels, w.height)
	}
}

// findCursor asks where the cursor is, after it has changed place without the mouse's moving.
func (w *glfwWindow) findCursor() {
	w.cursorJumps = true
	x, y := w.GetCursorPos()
	w.moveCursor(mgl64.Vec2{x, y})
}

func (w *glfwWindow) captureCursor(capture bool) {
	if capture == w.owner.mouse.captured {
		return
	}
	w.owner.mouse.captured = capture
	mode := glfw.CursorNormal
	if capture {
		mode = glfw.CursorDisabled
	}
	if glfw.RawMouseMotionSupported() {
		w.SetInputMode(glfw.RawMouseMotion, glfw.True) // which acts only on a captured cursor
	}
	w.SetInputMode(glfw.CursorMode, mode)
	w.findCursor()
}

// buttonNames is in GLFW's order.
var buttonNames = [...]Key{MouseLeft, MouseRight, MouseMiddle, MouseBack, MouseForward}

var keyNames = nameKeys()

func nameKeys() map[glfw.Key]Key {
	names := map[glfw.Key]Key{
		glfw.KeyLeft: Left, glfw.KeyRight: Right, glfw.KeyUp: Up, glfw.KeyDown: Down,
		glfw.KeySpace: Space, glfw.KeyEscape: Escape, glfw.KeyEnter: Enter, glfw.KeyTab: Tab,
		glfw.KeyBackspace: Backspace, glfw.KeyDelete: Delete, glfw.KeyInsert: Insert,
		glfw.KeyHome: Home, glfw.KeyEnd: End, glfw.KeyPageUp: PageUp, glfw.KeyPageDown: PageDown,
		glfw.KeyCapsLock: CapsLock, glfw.KeyNumLock: NumLock, glfw.KeyScrollLock: ScrollLock,
		glfw.KeyPrintScreen: PrintScreen, glfw.KeyPause: Pause, glfw.KeyMenu: Menu,
		glfw.KeyLeftShift: LeftShift, glfw.KeyRightShift: RightShift,
		glfw.KeyLeftControl: LeftControl, glfw.KeyRightControl: RightControl,
		glfw.KeyLeftAlt: LeftAlt, glfw.KeyRightAlt: RightAlt,
		glfw.KeyLeftSuper: LeftSuper, glfw.KeyRightSuper: RightSuper,
		glfw.KeyKPDecimal: KeypadDecimal, glfw.KeyKPDivide: KeypadDivide, glfw.KeyKPMultiply: KeypadMultiply,
		glfw.KeyKPSubtract: KeypadSubtract, glfw.KeyKPAdd: KeypadAdd, glfw.KeyKPEnter: KeypadEnter, glfw.KeyKPEqual: KeypadEqual,
		glfw.KeyWorld1: World1, glfw.KeyWorld2: World2,
	}
	for key := glfw.KeyApostrophe; key <= glfw.KeyGraveAccent; key++ { // their codes are ASCII's
		names[key] = Key(rune(key))
	}
	for key := glfw.KeyF1; key <= glfw.KeyF25; key++ {
		names[key] = Key(fmt.Sprint("F", int(key-glfw.KeyF1)+1))
	}
	for key := glfw.KeyKP0; key <= glfw.KeyKP9; key++ {
		names[key] = Key(fmt.Sprint("Keypad", int(key-glfw.KeyKP0)))
	}
	return names
}
