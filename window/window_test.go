//go:build cgo && linux

package window_test

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/xvfb"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/window"
)

func TestMain(m *testing.M) { gputest.Main(m) }

// user works a real window, and notes what its frames see.
type user struct {
	*window.Window
	t        *testing.T
	renderer *tarn.Renderer
	desktop  xvfb.Desktop
	id       string
	// update is called in each frame.
	update func()

	typed                       string
	strokes                     []window.Keystroke
	motion, wheel               mgl64.Vec2
	clicks                      []mgl64.Vec2
	pressed, released, repeated map[window.Key]int
}

var watched = []window.Key{
	"A", "7", ";", "F9", "Keypad5", window.KeypadEnter, window.Enter, window.Backspace, window.PageDown, window.Shift, window.LeftShift,
	window.RightShift, window.Control, window.LeftControl, window.MouseLeft, window.MouseRight, window.MouseMiddle, window.MouseBack,
}

func (u *user) forget() {
	*u = user{
		Window: u.Window, t: u.t, renderer: u.renderer, desktop: u.desktop, id: u.id, update: u.update,
		pressed: map[window.Key]int{}, released: map[window.Key]int{}, repeated: map[window.Key]int{},
	}
}

func (u *user) frame() {
	gputest.Check(u.t, u.Run(u.renderer, func(float64) error {
		u.Stop()
		u.typed += u.Typed()
		u.strokes = append(u.strokes, u.Keystrokes()...)
		u.motion, u.wheel = u.motion.Add(u.Motion()), u.wheel.Add(u.Wheel())
		if at, clicked := u.Clicked(); clicked {
			u.clicks = append(u.clicks, at)
		}
		for _, key := range watched {
			count := func(counts map[window.Key]int, happened bool) {
				if happened {
					counts[key]++
				}
			}
			count(u.pressed, u.Pressed(key))
			count(u.released, u.Released(key))
			count(u.repeated, u.Repeated(key))
		}
		if u.update != nil {
			u.update()
		}
		return nil
	}))
}

func (u *user) until(what string, so func() bool) {
	u.t.Helper()
	xvfb.Eventually(u.t, what, func() bool {
		u.frame()
		return so()
	})
}

// do runs a line of xdotool, and draws until its events have arrived, which a press of F8 after them shows.
func (u *user) do(line string) {
	u.t.Helper()
	u.forget()
	u.desktop.Do(strings.Fields(strings.ReplaceAll(line, "WINDOW", u.id))...)
	u.desktop.Do("key", "F8")
	u.until("the end of "+line, func() bool { return u.Released("F8") })
}

// One display serves all the checks. They are no subtests, as those would run on other threads.
func TestInputInARealWindow(t *testing.T) {
	runtime.LockOSThread() // on X11 any one thread can stand in for the main one
	u := &user{t: t, desktop: xvfb.StartDesktop(t)}
	t.Setenv("DISPLAY", u.desktop.Display)
	var err error
	u.Window, err = window.Open("input", 160, 100)
	gputest.Check(t, err)
	defer u.Close()
	s := rendertest.Scene(t, "camera.position = [0, 0, 3]\nobject.box = { shape = 'box', material.unlit = true, velocity = [0, 0, -0.01] }")
	u.renderer, err = tarn.New(s, rendertest.Options(t, tarn.Options{Window: u.Window}))
	gputest.Check(t, err)
	defer func() { gputest.Check(t, u.renderer.Close()) }()
	u.id = u.desktop.Focus("input")
	u.forget()
	u.until("the focus", u.Focused)

	u.checkKeys()
	u.checkText()
	u.checkMouse()
	u.checkPath(&s.Camera)
	u.checkMouseLook(&s.Camera)
	u.checkLosingTheFocus()
	u.checkBeforeDraw()
	u.checkAllocations()
	u.checkFullScreen()
}

func (u *user) checkKeys() {
	u.do("key a 7 semicolon F9 KP_Begin KP_Enter BackSpace Next")
	for _, key := range []window.Key{"A", "7", ";", "F9", "Keypad5", window.KeypadEnter, window.Backspace, window.PageDown} {
		if u.pressed[key] != 1 || u.released[key] != 1 || u.pressed[window.Enter] != 0 {
			u.t.Errorf("%s: pressed %v, released %v", key, u.pressed, u.released)
		}
	}
	const leftShift, rightShift = "50", "62" // key codes, as xdotool adds a left Shift to the right one's name
	u.do("keydown " + leftShift + " keydown " + rightShift + " keyup " + leftShift)
	u.frame()
	if !u.Held(window.Shift) || !u.Held(window.RightShift) || u.Held(window.LeftShift) || u.released[window.Shift] != 0 {
		u.t.Errorf("with one Shift of two let go: pressed %v, released %v", u.pressed, u.released)
	}
	u.do("keyup " + rightShift)
	if u.Held(window.Shift) || u.released[window.Shift] != 1 {
		u.t.Errorf("with both let go: released %v", u.released)
	}
	u.forget()
	u.desktop.Do("keydown", "a")
	u.until("repeats", func() bool { return u.repeated["A"] >= 3 })
	if u.pressed["A"] != 1 || !u.Held("A") || u.strokes[0].Repeat || !u.strokes[2].Repeat {
		u.t.Errorf("a key that repeats was pressed %d times, with the strokes %+v", u.pressed["A"], u.strokes)
	}
	u.do("keyup a")
}

func (u *user) checkText() {
	u.do("key H i space BackSpace ctrl+a plusminus")
	want := []window.Keystroke{
		{Key: window.LeftShift, Shift: true}, {Key: "H", Shift: true}, {Rune: 'H', Shift: true}, {Key: "I"}, {Rune: 'i'},
		{Key: window.Space}, {Rune: ' '}, {Key: window.Backspace}, {Key: window.LeftControl, Control: true}, {Key: "A", Control: true},
	}
	if u.typed != "Hi ±" || len(u.strokes) < len(want) || !slices.Equal(u.strokes[:len(want)], want) {
		u.t.Errorf("typed %q, by %+v", u.typed, u.strokes)
	}
}

func (u *user) checkMouse() {
	u.do("mousemove --window WINDOW 20 30")
	u.do("mousemove --window WINDOW 40 25 click 1 click 2 click 3 click 8 click 4 click 4 click 5 click 6 mousemove --window WINDOW 50 20")
	if u.Cursor() != (mgl64.Vec2{50, 20}) || u.motion != (mgl64.Vec2{30, -10}) || u.wheel != (mgl64.Vec2{1, 1}) {
		u.t.Errorf("the cursor is at %v, after a motion of %v and %v of the wheel", u.Cursor(), u.motion, u.wheel)
	}
	if !slices.Equal(u.clicks, []mgl64.Vec2{{0.25, 0.25}}) || len(u.pressed) != 4 || u.released[window.MouseBack] != 1 {
		u.t.Errorf("clicks at %v, and presses of %v", u.clicks, u.pressed)
	}
	u.renderer.Scene().Render.HUDScale = 2
	u.update = func() {
		if at := u.CursorInPoints(); at != (mgl64.Vec2{25, 10}) {
			u.t.Errorf("at two pixels to a point the cursor is at %v", at)
		}
	}
	u.frame()
}

func (u *user) checkPath(camera *scene.Camera) {
	start := *camera
	u.Paused = true
	camera.Path = &scene.CameraPath{Orbit: 90 / u.renderer.Time()} // so it is now on +X
	u.update = func() { u.Orbit(camera) }
	u.do("mousemove --window WINDOW 20 50")
	if camera.Path == nil {
		u.t.Error("the camera left its path with no drag")
	}
	u.do("mousedown 1 mousemove --window WINDOW 45 50 mouseup 1") // an eighth of a turn back
	if want := (mgl64.Vec3{3 / math.Sqrt2, 0, 3 / math.Sqrt2}); camera.Path != nil || camera.Position.Sub(want).Len() > 1e-9 {
		u.t.Errorf("after a drag the camera is %+v", *camera)
	}
	*camera, u.Paused, u.update = start, false, nil
}

func (u *user) checkMouseLook(camera *scene.Camera) {
	u.update = func() { u.Fly(camera, 0) }
	u.do("mousemove --window WINDOW 10 10")
	start := *camera
	u.CaptureCursor(true)
	u.do("key F7")
	if u.motion.Len() != 0 || *camera != start || u.Cursor() != (mgl64.Vec2{80, 50}) {
		u.t.Errorf("capturing moved the mouse by %v, and left the cursor at %v", u.motion, u.Cursor())
	}
	// This is several times the window's width, and a quarter turn to the right.
	u.do(strings.Repeat("mousemove_relative 250 0 ", 3))
	if u.motion != (mgl64.Vec2{750, 0}) || camera.Position != start.Position || camera.Target.Sub(mgl64.Vec3{3, 0, 3}).Len() > 1e-9 {
		u.t.Errorf("after a motion of %v the camera is %+v", u.motion, *camera)
	}
	u.CaptureCursor(false)
	u.do("key F7")
	if u.motion.Len() != 0 || u.Cursor() != (mgl64.Vec2{10, 10}) {
		u.t.Errorf("letting go moved the mouse by %v, and left the cursor at %v", u.motion, u.Cursor())
	}
	u.update = nil
}

func (u *user) checkLosingTheFocus() {
	u.CaptureCursor(true)
	u.do("keydown ctrl mousedown 1")
	other, err := window.Open("other", 32, 32)
	gputest.Check(u.t, err)
	u.desktop.Focus("other")
	u.until("the loss of the focus", func() bool { return !u.Focused() })
	u.frame()
	if u.CursorCaptured() || u.Held(window.Control) || u.Held(window.MouseLeft) || u.released[window.LeftControl] != 1 || len(u.clicks) > 0 {
		u.t.Errorf("captured is %v, with releases of %v and clicks at %v", u.CursorCaptured(), u.released, u.clicks)
	}
	u.desktop.Do("keyup", "ctrl", "mouseup", "1")
	other.Close()
	u.desktop.Focus("input")
	u.until("the focus", u.Focused)
}

func (u *user) checkBeforeDraw() {
	var updated, hooked float64
	stop := errors.New("stop")
	u.BeforeDraw = func() error {
		hooked = u.renderer.Time()
		return stop
	}
	err := u.Run(u.renderer, func(seconds float64) error {
		updated = u.renderer.Time() + seconds
		return nil
	})
	if err != stop || math.Abs(hooked-updated) > 1e-7 {
		u.t.Errorf("the hook saw the time %v, want %v; Run gave %v", hooked, updated, err)
	}
	u.BeforeDraw = nil
}

func (u *user) checkAllocations() {
	update := func(seconds float64) error {
		u.Stop()
		u.Fly(&u.renderer.Scene().Camera, seconds)
		if u.Typed() != "" || u.Repeated("A") || u.FullScreen() || u.Gamepad(0).Held(window.PadA) {
			return errors.New("there is input from nobody")
		}
		return nil
	}
	if allocations := testing.AllocsPerRun(20, func() { gputest.Check(u.t, u.Run(u.renderer, update)) }); allocations > 0 {
		u.t.Errorf("a frame allocates %g times", allocations)
	}
}

func (u *user) checkFullScreen() {
	for _, want := range []struct {
		full          bool
		width, height int
	}{{true, 1280, 1024}, {false, 160, 100}} {
		u.SetFullScreen(want.full)
		u.until("the new size", func() bool {
			width, height := u.renderer.Size()
			return width == want.width && height == want.height && u.FullScreen() == want.full
		})
	}
}
