package window

import "slices"

// Key names a key by its place on a US keyboard, whatever the layout: "A" to "Z", "0" to "9", "F1" to "F25", "Keypad0" to
// "Keypad9", punctuation such as ".", and the constants. The buttons of the mouse and of gamepads are keys too, so
// one table can hold a game's bindings.
type Key string

// The keys that have no character.
const (
	Left        Key = "Left"
	Right       Key = "Right"
	Up          Key = "Up"
	Down        Key = "Down"
	Space       Key = "Space"
	Escape      Key = "Escape"
	Enter       Key = "Enter"
	Tab         Key = "Tab"
	Backspace   Key = "Backspace"
	Delete      Key = "Delete"
	Insert      Key = "Insert"
	Home        Key = "Home"
	End         Key = "End"
	PageUp      Key = "PageUp"
	PageDown    Key = "PageDown"
	CapsLock    Key = "CapsLock"
	NumLock     Key = "NumLock"
	ScrollLock  Key = "ScrollLock"
	PrintScreen Key = "PrintScreen"
	Pause       Key = "Pause"
	Menu        Key = "Menu"
)

// The modifiers. One with no side is down while either side's is. Super is the Windows or Command key.
const (
	Shift        Key = "Shift"
	LeftShift    Key = "LeftShift"
	RightShift   Key = "RightShift"
	Control      Key = "Control"
	LeftControl  Key = "LeftControl"
	RightControl Key = "RightControl"
	Alt          Key = "Alt"
	LeftAlt      Key = "LeftAlt"
	RightAlt     Key = "RightAlt"
	Super        Key = "Super"
	LeftSuper    Key = "LeftSuper"
	RightSuper   Key = "RightSuper"
)

// The keypad, besides its digits, and the two keys that some layouts have and the US one lacks.
const (
	KeypadDecimal  Key = "KeypadDecimal"
	KeypadDivide   Key = "KeypadDivide"
	KeypadMultiply Key = "KeypadMultiply"
	KeypadSubtract Key = "KeypadSubtract"
	KeypadAdd      Key = "KeypadAdd"
	KeypadEnter    Key = "KeypadEnter"
	KeypadEqual    Key = "KeypadEqual"
	World1         Key = "World1"
	World2         Key = "World2"
)

// modifiers lists each modifier with its two sides.
var modifiers = [...]struct{ either, left, right Key }{
	{Shift, LeftShift, RightShift}, {Control, LeftControl, RightControl}, {Alt, LeftAlt, RightAlt}, {Super, LeftSuper, RightSuper},
}

// Keystroke is one step of typing: a key that went down or repeated, or else a character that keys made.
type Keystroke struct {
	Key  Key  // empty for a character
	Rune rune // 0 for a key
	// Repeat says that the key was down already.
	Repeat bool
	// Shift and Control say whether those were down at that moment.
	Shift, Control bool
}

// keys is the state of the keyboard and of the mouse's buttons, and what has happened to it since the last frame.
type keys struct {
	down, pressed, released map[Key]bool
	strokes                 []Keystroke
}

func newKeys() keys {
	const room = 64 // so that frames need not allocate
	return keys{make(map[Key]bool, room), make(map[Key]bool, room), make(map[Key]bool, room), make([]Keystroke, 0, room)}
}

func (k *keys) beginFrame() {
	clear(k.pressed)
	clear(k.released)
	k.strokes = k.strokes[:0]
}

// set notes a key or a button that is now down or up.
func (k *keys) set(key Key, down bool) {
	switch {
	case down == k.down[key]:
	case down:
		k.down[key], k.pressed[key] = true, true
	default:
		delete(k.down, key)
		k.released[key] = true
	}
}

// key takes an event of the keyboard. A repeat is one more that says down.
func (k *keys) key(key Key, down bool) {
	if key == "" {
		return
	}
	isRepeat := k.down[key]
	k.set(key, down)
	for _, m := range modifiers {
		k.set(m.either, k.down[m.left] || k.down[m.right])
	}
	if down {
		k.add(Keystroke{Key: key, Repeat: isRepeat})
	}
}

func (k *keys) add(stroke Keystroke) {
	stroke.Shift, stroke.Control = k.down[Shift], k.down[Control]
	k.strokes = append(k.strokes, stroke)
}

func (k *keys) releaseAll() {
	for key := range k.down {
		k.set(key, false)
	}
}

// Held reports whether the key is down, or was at some time since the last frame. All keys are let go when the window
// loses the focus.
func (w *Window) Held(key Key) bool {
	return w.keys.down[key] || w.keys.pressed[key] || w.gamepads.all.Held(key)
}

// Pressed reports whether the key went down since the last frame.
func (w *Window) Pressed(key Key) bool { return w.keys.pressed[key] || w.gamepads.all.Pressed(key) }

// Released reports whether the key went up since the last frame.
func (w *Window) Released(key Key) bool { return w.keys.released[key] || w.gamepads.all.Released(key) }

// Repeated is Pressed, and is also true whenever the system repeats a key of the keyboard that is held. It suits menus.
func (w *Window) Repeated(key Key) bool {
	isKey := func(s Keystroke) bool { return s.Rune == 0 && s.Key == key }
	return w.Pressed(key) || slices.ContainsFunc(w.keys.strokes, isKey)
}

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

// Typed returns the text that was typed since the last frame, as the layout, dead keys and input method made it. It has
// no control characters: Enter and Backspace are keys.
func (w *Window) Typed() (text string) {
	for _, s := range w.keys.strokes {
		if s.Rune != 0 {
			text += string(s.Rune)
		}
	}
	return text
}

// Keystrokes lists the keys and characters since the last frame in their order, which a text field needs when frames are
// slow. A key that makes a character comes just before it. The next frame reuses the slice.
func (w *Window) Keystrokes() []Keystroke { return w.keys.strokes }
