package inspector

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/cmd/demo/internal/canvas"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/window"
)

// user works an inspector in a window of 800×600, and reads what it draws.
type user struct {
	Inspector
	scene  *scene.Scene
	canvas canvas.Canvas
}

// newUser opens a scene of boxes that share a material.
func newUser(boxes int) *user {
	u := &user{scene: scene.New()}
	material := scene.NewMaterial()
	for i := range boxes {
		box := scene.NewObject(fmt.Sprint("box ", i), scene.Box())
		box.Material = material
		u.scene.Objects = append(u.scene.Objects, box)
	}
	u.Show(file.Tree(u.scene, ".", file.Options{}))
	u.frame()
	return u
}

func (u *user) frame() {
	u.canvas.Begin(800, 600, 1, 0)
	u.Draw(&u.canvas)
	u.BeginFrame()
}

// keys types text, in which <Name> is a key, perhaps with Shift+ or Control+ before the name.
func (u *user) keys(script string) {
	for piece := range strings.SplitSeq(script, ">") {
		text, key, _ := strings.Cut(piece, "<")
		for _, character := range text {
			u.Type(window.Keystroke{Rune: character})
		}
		key, shift := strings.CutPrefix(key, "Shift+")
		key, control := strings.CutPrefix(key, "Control+")
		if key != "" {
			u.Type(window.Keystroke{Key: window.Key(key), Shift: shift, Control: control})
		}
	}
}

// find draws a frame, and returns a point in the first text that begins so.
func (u *user) find(text string) (mgl64.Vec2, bool) {
	u.frame()
	items := u.canvas.Items()
	i := slices.IndexFunc(items, func(item *scene.HUDItem) bool { return strings.HasPrefix(item.Text, text) })
	if i < 0 {
		return mgl64.Vec2{}, false
	}
	return items[i].Offset.Add(mgl64.Vec2{3, 10}), true
}

func (u *user) shows(text string) bool {
	_, found := u.find(text)
	return found
}

func (u *user) click(text string) {
	at, _ := u.find(text)
	u.Point(Mouse{At: at, Pressed: true, Released: true, Held: true})
}

func TestKeysChangeEachKindOfValue(t *testing.T) {
	for script, isRight := range map[string]func(s *scene.Scene) bool{
		"camera.fov<Right><Shift+Right><Control+Left>":                   func(s *scene.Scene) bool { return s.Camera.FOV == 60.9 },
		"FOV cam<Enter>.5<Enter>":                                        func(s *scene.Scene) bool { return s.Camera.FOV == 0.5 },
		"camera.fov<Enter>7<Escape>":                                     func(s *scene.Scene) bool { return s.Camera.FOV == 50 },
		"camera.fov<Enter><Left><Backspace>7<KeypadEnter>":               func(s *scene.Scene) bool { return s.Camera.FOV == 70 },
		"camera.fov<Right><Right><Control+Z>":                            func(s *scene.Scene) bool { return s.Camera.FOV == 51 },
		"camera.pos<Tab><Left><Left><Left>":                              func(s *scene.Scene) bool { return s.Camera.Position == mgl64.Vec3{0, 1.7, 6} },
		"camera.pos<Enter>1<Tab><Tab>-3<Enter>":                          func(s *scene.Scene) bool { return s.Camera.Position == mgl64.Vec3{1, 2, -3} },
		"camera.follow<Left>":                                            func(s *scene.Scene) bool { return s.Camera.Follow == s.Objects[1] },
		"box parent<Right><Right>":                                       func(s *scene.Scene) bool { return s.Objects[0].Parent == s.Objects[1] }, // past itself
		"box 1 shape<Right>":                                             func(s *scene.Scene) bool { return s.Objects[1].Model == scene.Sphere() },
		"hidden<Down><Enter>":                                            func(s *scene.Scene) bool { return !s.Objects[0].Hidden && s.Objects[1].Hidden },
		"accumulate<Control+Right>":                                      func(s *scene.Scene) bool { return s.Render.Accumulate == 2 },
		"background<Enter>sky<Enter>":                                    func(s *scene.Scene) bool { return s.Render.Background.Sky },
		"bloom<Enter><Escape>bloom.strength<Enter>0.25<Enter>":           func(s *scene.Scene) bool { return s.Bloom.Strength == 0.25 },
		"light<Enter>type='sun'<Enter>":                                  func(s *scene.Scene) bool { return len(s.Lights) == 1 },
		"hud.a.text=né \"☺\"<Enter><Enter><End>\\<Enter>":                func(s *scene.Scene) bool { return s.HUD[0].Text == `né "☺"\` },
		"water.ocean={}<Enter><Escape>wave_height<Enter>3<Enter><Right>": func(s *scene.Scene) bool { return *s.Water.Ocean.WaveHeight == 3.1 },
		"pattern_colors.1<Tab><Enter>0.5<Enter>": func(s *scene.Scene) bool {
			return s.Objects[0].Material.PatternColors == [2]scene.Color{{}, {0, 0.5, 0}}
		},
		"material.color<Enter>#ff0000<Enter><Left><Left>": func(s *scene.Scene) bool {
			return s.Objects[0].Material.Color == scene.Color{0.98, 0, 0} && s.Objects[1].Material.Color == scene.NewMaterial().Color
		},
		"box rotation<Tab>" + strings.Repeat("<Shift+Right>", 15): func(s *scene.Scene) bool {
			return s.Objects[0].Rotation.ApproxEqualThreshold(scene.Euler(0, 150, 0), 1e-9)
		},
	} {
		u := newUser(2)
		u.keys(script)
		if u.problem != nil || !isRight(u.scene) {
			t.Errorf("%s did not do it; the problem is %v", script, u.problem)
		}
	}
}

func TestAWrongValueIsShownAndChangesNothing(t *testing.T) {
	u := newUser(1)
	u.keys("camera.fov<Enter>200<Enter>")
	if !u.shows("camera.fov: 200") || u.scene.Camera.FOV != 50 {
		t.Errorf("the field of view is %g, and the problem is %v", u.scene.Camera.FOV, u.problem)
	}
	u.keys("<Backspace><Enter>")
	if u.shows("camera.fov: ") || u.scene.Camera.FOV != 20 {
		t.Errorf("after mending it, the field of view is %g, and the problem is %v", u.scene.Camera.FOV, u.problem)
	}
	if u.Refuse(errors.New("it is not the inspector's fault")) {
		t.Error("a change that had been drawn was taken back")
	}
	u.keys("<Right><Right>")
	if !u.Refuse(errors.New("the device says no")) || u.scene.Camera.FOV != 20 || !u.shows("the device says no") {
		t.Errorf("after the renderer refused it, the field of view is %g", u.scene.Camera.FOV)
	}
}

func TestTheMouseOpensDragsAndScrolls(t *testing.T) {
	u := newUser(100)
	u.click("fog")
	hadFog := u.scene.Fog != nil
	u.keys("<Delete>")
	if !hadFog || u.scene.Fog != nil {
		t.Errorf("a click should add fog, and Delete remove it; the problem is %v", u.problem)
	}
	u.click("camera")
	at, _ := u.find("50")
	u.Point(Mouse{At: at, Pressed: true, Held: true})
	for _, by := range []float64{-100, -20} { // the first is off the panel, and too far
		if !u.Point(Mouse{At: at.Add(mgl64.Vec2{by * 4, 50}), Held: true}) {
			t.Error("the panel let go of its drag")
		}
	}
	u.Point(Mouse{At: at.Add(mgl64.Vec2{-40, 0}), Released: true})
	if u.scene.Camera.FOV != 40 || u.value != nil {
		t.Errorf("after a drag of ten steps down, the field of view is %g", u.scene.Camera.FOV)
	}
	u.keys("<Control+Z>")
	if u.scene.Camera.FOV != 50 {
		t.Errorf("undoing the drag left %g", u.scene.Camera.FOV)
	}
	u.click("50")
	u.keys("35<Enter>")
	if u.scene.Camera.FOV != 35 {
		t.Errorf("a click and typing gave %g", u.scene.Camera.FOV)
	}

	u.Point(Mouse{At: mgl64.Vec2{100, 100}, Pressed: true, Held: true})
	if u.Point(Mouse{At: at, Held: true}) || u.Point(Mouse{At: at, Released: true}) {
		t.Error("the panel took a drag that began on the scene")
	}
	u.keys("hidden")
	u.frame()
	u.Point(Mouse{At: at, Wheel: -10})
	u.click("false")
	if !u.scene.Objects[30].Hidden {
		t.Error("ten notches down, the first row is not the thirty-first")
	}
}

func TestALargeSceneIsSearchedOverSeveralFrames(t *testing.T) {
	u := newUser(1000)
	u.keys("999 roughness")
	frames := 1
	for ; !u.shows("box 999.material."); frames++ {
		if frames > 100 {
			t.Fatal("the key is never found")
		}
	}
	if frames < 5 || len(u.canvas.Items()) > 200 {
		t.Errorf("the search took %d frames, and the last has %d items", frames, len(u.canvas.Items()))
	}
}

func TestRandomInputLeavesTheSceneAndTheHUDRight(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	inputs := strings.Fields(`<Down> <Down> <Down> <Down> <Up> <PageDown> <Home> <End> <Left> <Right> <Right> <Enter> <Enter> <Enter> <Tab>
		<Escape> <Escape> <Delete> <Backspace> <Control+Z> e 1 - = é nan`)
	u := newUser(2)
	for step := range 5000 {
		u.keys(inputs[random.IntN(len(inputs))])
		at := mgl64.Vec2{random.Float64() * 800, random.Float64() * 600}
		u.Point(Mouse{At: at, Pressed: random.IntN(8) == 0, Released: random.IntN(2) == 0, Wheel: random.NormFloat64()})
		if step%10 == 0 {
			u.canvas.Begin(random.IntN(900), random.IntN(700), 1, 0)
			u.Draw(&u.canvas)
			drawn := scene.New()
			drawn.HUD = u.canvas.Items()
			if err := errors.Join(u.scene.Check(), drawn.Check()); err != nil {
				t.Fatalf("at step %d: %v", step, err)
			}
		}
	}
	if len(u.history.changes) < 20 {
		t.Errorf("only %d changes were made", len(u.history.changes))
	}
}

// BenchmarkTenThousandObjects times a frame of each use.
func BenchmarkTenThousandObjects(b *testing.B) {
	for _, c := range []struct{ name, before, each string }{
		{"still", "hidden<End>", ""},
		{"searching", "", "q<Backspace>q"},
		{"nudging", "9999 position", "<Right>"},
	} {
		b.Run(c.name, func(b *testing.B) {
			u := newUser(10_000)
			u.keys(c.before + "<Tab>")
			for b.Loop() {
				u.keys(c.each)
				u.frame()
				u.filter.text, u.filter.caret = nil, 0
			}
		})
	}
}
