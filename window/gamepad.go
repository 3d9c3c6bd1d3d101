package window

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// The buttons of a gamepad, by their places on an Xbox controller: A is the lowest of the four, and B the right one. To
// [Window.Held] and its like they mean those of any gamepad.
const (
	PadA           Key = "PadA"
	PadB           Key = "PadB"
	PadX           Key = "PadX"
	PadY           Key = "PadY"
	PadLeftBumper  Key = "PadLeftBumper"
	PadRightBumper Key = "PadRightBumper"
	PadBack        Key = "PadBack"
	PadStart       Key = "PadStart"
	PadGuide       Key = "PadGuide"
	PadLeftStick   Key = "PadLeftStick"
	PadRightStick  Key = "PadRightStick"
	PadUp          Key = "PadUp"
	PadRight       Key = "PadRight"
	PadDown        Key = "PadDown"
	PadLeft        Key = "PadLeft"
)

// padButtons is in GLFW's order.
var padButtons = [...]Key{
	PadA, PadB, PadX, PadY, PadLeftBumper, PadRightBumper, PadBack, PadStart, PadGuide, PadLeftStick, PadRightStick,
	PadUp, PadRight, PadDown, PadLeft,
}

const (
	joystickSlots   = 16 // GLFW's
	defaultDeadZone = 0.15
	triggerDeadZone = 0.05
)

// Gamepad is the state of one controller in this frame. That of an absent one is all zeros, so it needs no check.
type Gamepad struct {
	Connected bool
	Name      string
	// The sticks have x to the right and y up, and a length of at most 1. See [Window.DeadZone].
	LeftStick, RightStick mgl64.Vec2
	// The triggers run from 0 at rest to 1.
	LeftTrigger, RightTrigger float64

	down, wasDown uint16 // a bit for each of padButtons
}

// Held reports whether one of this gamepad's buttons is down.
func (g Gamepad) Held(button Key) bool { return hasButton(g.down, button) }

// Pressed reports whether it went down since the last frame.
func (g Gamepad) Pressed(button Key) bool { return hasButton(g.down&^g.wasDown, button) }

// Released reports whether it went up since the last frame, as all do when the gamepad is unplugged.
func (g Gamepad) Released(button Key) bool { return hasButton(g.wasDown&^g.down, button) }

func hasButton(bits uint16, button Key) bool {
	if bits == 0 {
		return false
	}
	i := slices.Index(padButtons[:], button)
	return i >= 0 && bits&(1<<i) != 0
}

// Gamepad returns a player's gamepad, counting from 0. One that is plugged in takes the lowest free number, and keeps
// it while others come and go. All are at rest while the window lacks the focus.
func (w *Window) Gamepad(player int) Gamepad {
	if player < 0 || player >= joystickSlots {
		return Gamepad{}
	}
	return w.gamepads.players[player]
}

// padReading has the layout of GLFWgamepadstate.
type padReading struct {
	buttons [len(padButtons)]uint8
	// These run from -1 to 1. The sticks' y is down, and a trigger rests at -1.
	leftStick, rightStick     [2]float32
	leftTrigger, rightTrigger float32
}

// joysticks is the system's part.
type joysticks interface {
	// readGamepad reports false for a slot that is empty, or whose joystick has no mapping to a gamepad.
	readGamepad(slot int, to *padReading) bool
	gamepadName(slot int) string
}

// gamepads gives the joysticks to players.
type gamepads struct {
	players [joystickSlots]Gamepad
	// inSlot points to the player of each slot that has a gamepad.
	inSlot [joystickSlots]*Gamepad
	// all has the buttons of all players together.
	all     Gamepad
	reading padReading
}

func (g *gamepads) poll(from joysticks, deadZone float64, focused bool) {
	for i, last := range g.players {
		g.players[i] = Gamepad{Connected: last.Connected, Name: last.Name, wasDown: last.down}
	}
	g.all = Gamepad{wasDown: g.all.down}
	for slot, pad := range g.inSlot {
		present := from.readGamepad(slot, &g.reading)
		switch {
		case present && pad == nil:
			free := slices.IndexFunc(g.players[:], func(p Gamepad) bool { return !p.Connected })
			pad = &g.players[free]
			pad.Connected, pad.Name = true, from.gamepadName(slot)
		case !present && pad != nil:
			pad.Connected, pad.Name = false, ""
			pad = nil
		}
		g.inSlot[slot] = pad
		if present && focused {
			pad.take(&g.reading, deadZone)
			g.all.down |= pad.down
		}
	}
}

func (g *Gamepad) take(r *padReading, deadZone float64) {
	for i, state := range r.buttons {
		if state != 0 {
			g.down |= 1 << i
		}
	}
	g.LeftStick, g.RightStick = stick(r.leftStick, deadZone), stick(r.rightStick, deadZone)
	g.LeftTrigger = beyond(triggerDeadZone, float64(r.leftTrigger+1)/2)
	g.RightTrigger = beyond(triggerDeadZone, float64(r.rightTrigger+1)/2)
}

// stick applies a scaled radial dead zone, which keeps the direction.
func stick(axes [2]float32, deadZone float64) mgl64.Vec2 {
	tilt := mgl64.Vec2{float64(axes[0]), -float64(axes[1])}
	length := tilt.Len()
	if length == 0 {
		return mgl64.Vec2{}
	}
	return tilt.Mul(beyond(deadZone, min(length, 1)) / length)
}

// beyond stretches the travel past a dead zone to run from 0 to 1, so that there is no step at its edge.
func beyond(deadZone, travel float64) float64 {
	if travel > deadZone {
		return (travel - deadZone) / (1 - deadZone)
	}
	return 0
}
