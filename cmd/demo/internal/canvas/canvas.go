// Package canvas lets the demo draw its panels afresh in each frame, as HUD items in one style.
package canvas

import (
	"cmp"
	"unicode/utf8"

	"github.com/go-gl/mathgl/mgl64"
	"golang.org/x/image/font/gofont/gomono"

	"github.com/tarn3d/tarn/scene"
)

// The palette.
var (
	Panel  = scene.SRGB(0x14181f)
	Field  = scene.SRGB(0x262d38)
	Chosen = scene.SRGB(0x27405c)
	Bright = scene.SRGB(0xe8ecf2)
	Dim    = scene.SRGB(0x8d98a8)
	Accent = scene.SRGB(0x6cb8ff)
	Alarm  = scene.SRGB(0x8c2029)
)

// Sizes, in points.
const (
	FontSize = 13
	// Advance is the width of a character of the monospaced font.
	Advance = 7
	// LineHeight suits a row of a list.
	LineHeight = 20
)

// PanelOpacity lets a little of the scene through.
const PanelOpacity = 0.94

// monoSize is the em at which Go Mono's characters, which are 1229 of its 2048 units wide, have the Advance.
const monoSize = Advance * 2048.0 / 1229

var mono, _ = scene.NewFont(gomono.TTF) // it is a font

// Box is a rectangle, in points from the top left of the window.
type Box struct{ X, Y, Width, Height float64 }

// Has reports whether a point is inside.
func (b Box) Has(p mgl64.Vec2) bool {
	return p[0] >= b.X && p[0] < b.X+b.Width && p[1] >= b.Y && p[1] < b.Y+b.Height
}

// Canvas collects one frame's items. It reuses them in the next, so that it seldom allocates.
type Canvas struct {
	// Width and Height are the window's, in points.
	Width, Height float64
	// zoom is the HUD's points to one of the window's.
	zoom  float64
	items []*scene.HUDItem
	used  int
}

// Begin empties the canvas, for a window of a size in pixels and a density. It draws at that density whatever the
// scene's own HUDScale.
func (c *Canvas) Begin(width, height int, density, hudScale float64) {
	const largestZoom = 64 // which keeps text within the HUD's limit
	c.Width, c.Height = float64(width)/density, float64(height)/density
	c.zoom, c.used = min(density/cmp.Or(hudScale, density), largestZoom), 0
}

// Items returns what has been drawn, from the bottom up.
func (c *Canvas) Items() []*scene.HUDItem { return c.items[:c.used] }

func (c *Canvas) add(x, y float64, color scene.Color) *scene.HUDItem {
	if c.used == len(c.items) {
		c.items = append(c.items, new(scene.HUDItem))
	}
	item := c.items[c.used]
	c.used++
	*item = scene.HUDItem{Offset: mgl64.Vec2{x, y}.Mul(c.zoom), Color: color, Opacity: 1, FontSize: FontSize * c.zoom}
	return item
}

// Fill draws a rectangle.
func (c *Canvas) Fill(b Box, color scene.Color, opacity float64) {
	item := c.add(b.X, b.Y, color)
	item.Size, item.Opacity = mgl64.Vec2{max(b.Width, 0), max(b.Height, 0)}.Mul(c.zoom), opacity
}

// Text draws one line, in the middle of a row whose top is at y. Its FontSize may be scaled afterwards.
func (c *Canvas) Text(x, y float64, text string, color scene.Color) *scene.HUDItem {
	item := c.add(x, y, color)
	item.Text, item.Hidden = text, text == ""
	item.Size[1], item.Align[1] = LineHeight*c.zoom, 0.5
	return item
}

// Mono is Text in the monospaced font, whose width is known.
func (c *Canvas) Mono(x, y float64, text string, color scene.Color) {
	item := c.Text(x, y, text, color)
	item.Font, item.FontSize = mono, monoSize*c.zoom
}

// Card draws a paragraph on a background of its own, which is no wider than a width. Its top left corner is at a
// place, or its bottom left if y is negative, which then counts from the bottom of the window.
func (c *Canvas) Card(x, y, width float64, text string, background scene.Color) {
	const padding = 8
	item := c.add(x, y, Bright)
	item.Text, item.Padding = text, padding*c.zoom
	item.Background, item.BackgroundOpacity = background, PanelOpacity
	if y < 0 {
		item.Anchor[1] = 1
	}
	if float64(longestLine(text))*Advance+2*padding > width { // few lines of the proportional font are wider than that
		item.Size[0] = max(width, 4*padding) * c.zoom
	}
}

func longestLine(text string) (longest int) {
	length := 0
	for _, character := range text {
		length++
		if character == '\n' {
			length = 0
		}
		longest = max(longest, length)
	}
	return longest
}

// Head cuts the end off text that has more than some characters, and marks the cut.
func Head(text string, most int) string {
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:max(most-1, 0)]) + "…"
}

// Tail cuts its start off.
func Tail(text string, most int) string {
	excess := utf8.RuneCountInString(text) - max(most, 1)
	if excess <= 0 {
		return text
	}
	return "…" + string([]rune(text)[excess+1:])
}
