//go:build cgo

package window

import (
	"image"

	"github.com/go-gl/glfw/v3.3/glfw"
)

func (w *glfwWindow) isFullScreen() bool { return w.GetMonitor() != nil }

func (w *glfwWindow) setFullScreen(full bool) {
	if full == w.isFullScreen() {
		return
	}
	if !full {
		w.SetMonitor(nil, w.windowed.Min.X, w.windowed.Min.Y, w.windowed.Dx(), w.windowed.Dy(), glfw.DontCare)
		return
	}
	corner := image.Pt(w.GetPos())
	w.windowed = image.Rectangle{corner, corner.Add(image.Pt(w.GetSize()))}
	if monitor, mode := monitorUnder(w.windowed); monitor != nil {
		w.SetMonitor(monitor, 0, 0, mode.Width, mode.Height, mode.RefreshRate)
	}
}

// monitorUnder returns the monitor that shows most of a rectangle of the desktop, with its present mode, or nil if there is none.
func monitorUnder(area image.Rectangle) (best *glfw.Monitor, bestMode *glfw.VidMode) {
	most := -1
	for _, monitor := range glfw.GetMonitors() {
		mode := monitor.GetVideoMode()
		if mode == nil {
			continue
		}
		shown := image.Rect(0, 0, mode.Width, mode.Height).Add(image.Pt(monitor.GetPos())).Intersect(area)
		if pixels := shown.Dx() * shown.Dy(); pixels > most {
			best, bestMode, most = monitor, mode, pixels
		}
	}
	return best, bestMode
}
