package main

import (
	"fmt"
	"io"

	"github.com/tarn3d/tarn/cmd/demo/internal/canvas"
)

var help = []struct{ input, does string }{
	{"W A S D, arrows", "Steer the boat"},
	{"Drag, wheel", "Turn, zoom; a right drag slides"},
	{"C", "Orbit, or fly by W A S D Q E, Shift"},
	{"M", "Mouse-look"},
	{"Click", "Drop a ripple"},
	{"Space, .", "Pause, step a tick"},
	{"Tab, drop a file", "Another scene"},
	{"F2", "The inspector"},
	{"F3, F5", "Print the camera, save the scene"},
	{"T", "The passes' times"},
	{"], [", "The images of the graph"},
	{"P, F12", "Screenshot, RenderDoc capture"},
	{"F11, V", "Full screen, vsync"},
	{"H, Esc", "This help, quit"},
}

func printHelp(to io.Writer) {
	fmt.Fprintln(to, "In the window:")
	for _, line := range help {
		fmt.Fprintf(to, "%-18s%s\n", line.input, line.does)
	}
}

// drawHelp puts the help at the top left, in as many columns as the window's height needs.
func drawHelp(c *canvas.Canvas) {
	const padding, inputWidth, columnWidth = 10, 124, 340
	rows := min(max(int((c.Height-2*screenMargin-2*padding)/canvas.LineHeight), 1), len(help))
	columns := (len(help) + rows - 1) / rows
	box := canvas.Box{X: screenMargin, Y: screenMargin, Width: float64(columns*columnWidth + 2*padding), Height: float64(rows*canvas.LineHeight + 2*padding)}
	c.Fill(box, canvas.Panel, canvas.PanelOpacity)
	for i, line := range help {
		x, y := box.X+padding+float64(i/rows*columnWidth), box.Y+padding+float64(i%rows*canvas.LineHeight)
		c.Mono(x, y, line.input, canvas.Accent)
		c.Text(x+inputWidth, y, line.does, canvas.Bright)
	}
}
