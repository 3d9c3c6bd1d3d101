package main

import (
	"errors"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/xvfb"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

const redBox = `version = 1
render.tonemap = "none"
hud.own = { anchor = [0, 1], size = 4, color = "#ffffff" }
object.box = { shape = "box", material = { unlit = true, color = "#ff0000" } }
camera.position = [0, 0, 5]
`

func colorAt(img image.Image, x, y int) uint32 {
	c := color.RGBAModel.Convert(img.At(x, y)).(color.RGBA)
	return uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B)
}

// camera has the demo print its camera, and reads that as the scene's.
func (u *user) camera() scene.Camera {
	u.place.t.Helper()
	printed := strings.Count(u.demo.stderr.String(), "printed")
	u.Do("key", "F3")
	u.demo.says("printed", printed+1)
	var table string
	xvfb.Eventually(u.place.t, "the table", func() bool {
		tables := strings.Split(u.demo.stdout.String(), "[camera]")
		table = tables[len(tables)-1]
		return len(tables) == printed+2 && strings.HasSuffix(table, "\n")
	})
	s, err := file.Parse([]byte("version = 1\nobject.box.shape = 'box'\n[camera]"+table), "printed.toml", file.Options{})
	gputest.Check(u.place.t, err)
	return s.Camera
}

// rewrite changes the watched file, and waits for the demo to say something once more.
func (u *user) rewrite(text, answer string) {
	times := strings.Count(u.demo.stderr.String(), answer)
	u.write("next", text)
	gputest.Check(u.place.t, os.Rename(filepath.Join(u.folder, "next"), filepath.Join(u.folder, "s.toml")))
	u.demo.says(answer, times+1)
}

func (u *user) enter(text string) {
	u.Do("type", "--delay", "0", text)
	u.Do("key", "Return")
}

// edit finds a key in the inspector, types its value, and empties the filter again.
func (u *user) edit(key, value string) {
	u.enter(key)
	u.enter(value)
	u.Do("key", "Escape")
}

func TestInspectingAndReloadingInTheWindow(t *testing.T) {
	gputest.SkipIfShort(t)
	u := newUser(t, "s.toml --watch --size 1000x200", "s.toml", redBox, "s-1.toml", "mine")
	const panel, middle = 0x13171d, 500 // the inspector's colour over black, and where the box is
	near := func(a, b uint32) bool {
		return max(a>>16, b>>16)-min(a>>16, b>>16) <= 1 && max(a&255, b&255)-min(a&255, b&255) <= 1
	}

	u.Do("key", "F2")
	u.edit("box material.color", "#00ff00")
	if img := u.look("s"); colorAt(img, middle, 100) != 0x00ff00 || !near(colorAt(img, 998, 2), panel) {
		t.Errorf("after an edit the box is %06x, and the panel %06x", colorAt(img, middle, 100), colorAt(img, 998, 2))
	}
	// Only the renderer can tell that the graph has no such image.
	u.enter("overlay.show=nonsense")
	u.demo.says("nonsense", 1)
	u.Do("key", "Escape")
	u.edit("camera.follow", "box")
	u.Do("key", "F5")
	u.demo.says("saved s-2.toml", 1)
	saved, err := file.Load(filepath.Join(u.folder, "s-2.toml"), file.Options{})
	gputest.Check(t, err)
	if len(saved.HUD) != 1 || saved.Overlay != nil || saved.Objects[0].Material.Color != (scene.Color{0, 1, 0}) || string(u.read("s-1.toml")) != "mine" {
		t.Errorf("the saved scene is:\n%s", u.read("s-2.toml"))
	}

	u.Do("mousemove", "--window", u.window, "100", "100", "mousedown", "1", "mousemove", "--window", u.window, "200", "100", "mouseup", "1")
	u.look("s")
	turned := u.camera()
	if turned.Position[0] != -5 || turned.Follow == nil {
		t.Fatalf("after a quarter turn the camera is %+v", turned)
	}
	u.rewrite(redBox+"nonsense = 1", "nonsense: unknown key")
	if alarm := colorAt(u.look("s"), 12, 12); alarm>>16 < 0x70 {
		t.Errorf("where the error should show there is %06x", alarm)
	}
	u.rewrite(strings.Replace(redBox, "#ff0000", "#0000ff", 1), "loaded")
	img := u.look("s")
	if colorAt(img, middle, 100) != 0x0000ff || colorAt(img, 12, 12) != 0 || colorAt(img, 1, 198) != 0xffffff || !near(colorAt(img, 998, 2), panel) {
		t.Error("after a reload the box should be blue, the error gone, and the scene's HUD and the inspector there")
	}
	if kept := u.camera(); kept.Position != turned.Position || kept.Follow == nil {
		t.Errorf("a reload changed the camera to %+v", kept)
	}
	u.rewrite(redBox+"camera.fov = 30", "loaded")
	if stated := u.camera(); stated.Position[2] != 5 || stated.FOV != 30 || stated.Follow != nil {
		t.Errorf("the file's camera changed, and the window's is %+v", stated)
	}
	u.Do("key", "Escape", "Escape")
	u.demo.endsWith(succeeded)
}

func TestNoticesGoAndErrorsStay(t *testing.T) {
	d := &demo{stderr: new(output)}
	d.notify("first")
	d.noteOutcome("loading", errors.New("two\nlines\a"))
	d.noteOutcome("saving", nil)
	d.messages.age(noticeSeconds - 1)
	d.notify("second")
	if d.messages.noticeText != "first\nsecond" {
		t.Errorf("the notices are %q", d.messages.noticeText)
	}
	d.messages.age(2)
	if m := d.messages; m.noticeText != "second" || m.errorText != "two\nlines?" {
		t.Errorf("later the notices are %q, and the errors %q", m.noticeText, m.errorText)
	}
}
