package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/cmd/demo/internal/canvas"
	"github.com/tarn3d/tarn/cmd/demo/internal/inspector"
	"github.com/tarn3d/tarn/scene"
)

// screenMargin keeps panels from the window's edges, in points.
const screenMargin = 10

// screen is what the demo draws over a scene. It is attached to the scene for drawing, and taken off again
// while the scene is listed, changed or saved.
type screen struct {
	canvas canvas.Canvas
	// overlay takes the place of the scene's own while it has something to show.
	overlay scene.Overlay

	host       *scene.Scene // nil while it is off
	ownHUD     []*scene.HUDItem
	ownOverlay *scene.Overlay
	bothHUDs   []*scene.HUDItem
}

func (s *screen) attach(to *scene.Scene) {
	s.detach()
	s.host, s.ownHUD, s.ownOverlay = to, to.HUD, to.Overlay
	s.bothHUDs = append(append(s.bothHUDs[:0], to.HUD...), s.canvas.Items()...)
	to.HUD = s.bothHUDs
	if s.overlay.Times || s.overlay.Show != "" {
		to.Overlay = &s.overlay
	}
}

func (s *screen) detach() {
	if s.host != nil {
		s.host.HUD, s.host.Overlay = s.ownHUD, s.ownOverlay
		s.host = nil
	}
}

// withoutScreen calls a function while the scene is only itself.
func (d *demo) withoutScreen(do func()) {
	d.screen.detach()
	do()
	d.screen.attach(d.renderer.Scene())
}

// paint draws the help, the messages and the inspector as they now stand. Screenshots go without the notices.
func (d *demo) paint(withNotices bool) {
	d.screen.detach()
	s, c, density := d.renderer.Scene(), &d.screen.canvas, d.window.Scale()
	d.screen.overlay = scene.Overlay{Times: d.timing, Show: d.shown, Scale: int(mgl64.Clamp(math.Round(density), 1, 16))}
	width, height := d.window.Size()
	c.Begin(width, height, density, s.Render.HUDScale)

	const widestMessage = 720 // points
	room := c.Width - 2*screenMargin
	if d.inspecting && room > 1.5*inspector.Width {
		room -= inspector.Width
	}
	room = min(room, widestMessage)
	if d.messages.noticeText != "" && withNotices {
		c.Card(screenMargin, -screenMargin, room, d.messages.noticeText, canvas.Panel)
	}
	if d.inspecting {
		d.inspector.Draw(c)
	}
	if d.messages.errorText != "" {
		c.Card(screenMargin, screenMargin, room, d.messages.errorText, canvas.Alarm)
	}
	if d.helping {
		drawHelp(c)
	}
	d.screen.attach(s)
}
