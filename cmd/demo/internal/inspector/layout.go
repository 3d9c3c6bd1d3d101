package inspector

import (
	"math"

	"github.com/tarn3d/tarn/cmd/demo/internal/canvas"
)

// Sizes, in points.
const (
	// Width is the panel's, at the right of the window.
	Width        = 440
	margin       = 10
	headerHeight = 42
	footerHeight = 50
	indent       = 12
	// valueShare is the part of a row that its value has.
	valueShare = 0.45
	cellGap    = 3
)

// layout is where the panel's parts were last drawn, which is also where the mouse finds them.
type layout struct{ panel canvas.Box }

func newLayout(c *canvas.Canvas) layout {
	width := min(Width, c.Width)
	return layout{canvas.Box{X: c.Width - width, Width: width, Height: c.Height}}
}

// rows is how many there is room for.
func (l layout) rows() int {
	return max(int((l.panel.Height-headerHeight-footerHeight)/canvas.LineHeight), 1)
}

func (l layout) filter() canvas.Box {
	return canvas.Box{X: l.panel.X + margin, Y: margin, Width: l.panel.Width - 2*margin, Height: canvas.LineHeight + 4}
}

// row is the box of a line, counted from the top of the list.
func (l layout) row(line int) canvas.Box {
	return canvas.Box{X: l.panel.X, Y: headerHeight + float64(line)*canvas.LineHeight, Width: l.panel.Width, Height: canvas.LineHeight}
}

// cell is the box of one of a value's components.
func (l layout) cell(line, part, parts int) canvas.Box {
	box := l.row(line)
	all := math.Round(box.Width * valueShare)
	each := math.Floor((all + cellGap) / float64(parts))
	return canvas.Box{X: box.X + box.Width - margin - all + float64(part)*each, Y: box.Y + 1, Width: each - cellGap, Height: box.Height - 2}
}
