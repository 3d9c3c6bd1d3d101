package window

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
)

// sockets stands in for the system's joysticks.
type sockets map[int]*padReading

func (s sockets) readGamepad(slot int, to *padReading) bool {
	if s[slot] != nil {
		*to = *s[slot]
	}
	return s[slot] != nil
}

func (sockets) gamepadName(slot int) string { return fmt.Sprint("pad in ", slot) }

func atRest() *padReading { return &padReading{leftTrigger: -1, rightTrigger: -1} }

func TestSticksHaveARoundDeadZoneAndKeepTheirDirection(t *testing.T) {
	var w Window
	pad := atRest()
	for reading, want := range map[[2]float32]mgl64.Vec2{
		{0, 0}: {}, {0.1, -0.15}: {}, {0.21, 0}: {0.0125, 0}, {0.36, -0.48}: {0.3, 0.4}, {0, 1}: {0, -1},
		{-1, -1}: {-math.Sqrt2 / 2, math.Sqrt2 / 2},
	} {
		pad.rightStick = reading
		w.gamepads.poll(sockets{0: pad}, 0.2, true)
		if got := w.Gamepad(0); !(got.RightStick.Sub(want).Len() < 1e-6) || got.LeftStick.Len() != 0 || got.LeftTrigger != 0 {
			t.Errorf("%v gives %+v, want %v", reading, got, want)
		}
	}
	pad.leftTrigger, pad.rightTrigger = 0.05, 1
	w.gamepads.poll(sockets{0: pad}, 0.2, true)
	if got := w.Gamepad(0); math.Abs(got.LeftTrigger-0.5) > 1e-6 || got.RightTrigger != 1 {
		t.Errorf("the triggers are %+v", got)
	}
}

func TestPlayersKeepTheirNumbersAsGamepadsComeAndGo(t *testing.T) {
	var w Window
	plugged := sockets{3: atRest(), 7: atRest()}
	frame := func() { w.gamepads.poll(plugged, 0, true) }
	plugged[3].buttons[1] = 1
	frame()
	if !w.Gamepad(0).Pressed(PadB) || w.Gamepad(1).Held(PadB) || !w.Pressed(PadB) || w.Held(PadA) || w.Held("B") {
		t.Errorf("with the first's B down: %+v", w.gamepads.players[:2])
	}
	frame()
	if !w.Gamepad(0).Held(PadB) || w.Pressed(PadB) || w.Released(PadB) {
		t.Errorf("a frame later: %+v", w.Gamepad(0))
	}
	if allocations := testing.AllocsPerRun(10, frame); allocations > 0 {
		t.Errorf("a frame allocates %g times", allocations)
	}
	delete(plugged, 3)
	frame()
	if w.Gamepad(0).Connected || !w.Gamepad(0).Released(PadB) || w.Held(PadB) || w.Gamepad(1).Name != "pad in 7" {
		t.Errorf("with the first unplugged: %+v", w.gamepads.players[:2])
	}
	plugged[9] = &padReading{leftStick: [2]float32{1, 0}}
	w.gamepads.poll(plugged, 0, false)
	if want := (Gamepad{Connected: true, Name: "pad in 9"}); w.Gamepad(0) != want || w.Gamepad(-1).Connected || w.Gamepad(99).Connected {
		t.Errorf("plugged in while the window lacks the focus: %+v", w.Gamepad(0))
	}
}
