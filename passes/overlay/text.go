package overlay

import (
	"image"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/font/inconsolata"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const (
	margin  = 8 // pixels from the frame's edges
	padding = 4 // font pixels around a block of text
	// backdrop is the glyph of a plain dark box.
	backdrop = -1
	// glyphCount takes in Latin-1, and keeps the font's one column within every device's limit.
	glyphCount = 192
)

var (
	font        = inconsolata.Regular8x16
	glyphHeight = font.Ascent + font.Descent
)

// corner says which corner of a block of text is placed.
type corner int

const (
	topLeft corner = iota
	topRight
	bottomLeft
)

// box is the struct of that name in overlay/text.vert.
type box struct {
	Left, Top, Width, Height int32
	FontRow                  int32
}

// textLayout is the text of one frame, as a list of quads.
type textLayout struct {
	size  image.Point // of the frame
	scale int         // screen pixels along a pixel of the font
	boxes []box
}

func (p *textLayout) clear(scale int) {
	p.scale = scale
	p.boxes = p.boxes[:0]
}

// lines is how many fit between the margins.
func (p *textLayout) lines() int { return ((p.size.Y-2*margin)/p.scale - 2*padding) / glyphHeight }

// write lays out a block of text on a backdrop.
func (p *textLayout) write(text string, at image.Point, placed corner) {
	if text == "" {
		return
	}
	size := image.Pt(0, 2*padding)
	for line := range strings.Lines(text) {
		size.X = max(size.X, 2*padding+font.Advance*utf8.RuneCountInString(strings.TrimRight(line, "\r\n")))
		size.Y += glyphHeight
	}
	switch placed {
	case topRight:
		at.X -= p.scale * size.X
	case bottomLeft:
		at.Y -= p.scale * size.Y
	}
	p.add(at, size, backdrop)
	pen := image.Pt(padding, padding)
	for line := range strings.Lines(text) {
		for _, character := range strings.TrimRight(line, "\r\n") {
			if character != ' ' {
				p.add(at.Add(pen.Mul(p.scale)), image.Pt(font.Width, glyphHeight), glyphOf(character)*glyphHeight)
			}
			pen.X += font.Advance
		}
		pen = image.Pt(padding, pen.Y+glyphHeight)
	}
}

func (p *textLayout) add(at, size image.Point, fontRow int) {
	p.boxes = append(p.boxes, box{int32(at.X), int32(at.Y), int32(size.X), int32(size.Y), int32(fontRow)})
}

// glyphOf returns a character's index in the font, or that of a question mark.
func glyphOf(character rune) int {
	for _, r := range font.Ranges {
		glyph := r.Offset + int(character-r.Low)
		if r.Low <= character && character < r.High && glyph < glyphCount {
			return glyph
		}
	}
	return glyphOf('?')
}

// declare adds the pass that draws the boxes. The font atlas is one column of glyphs.
func (p *textLayout) declare(g *graph.Graph, frame graph.Image) {
	glyphs := graph.NewImage(g, "overlay.font", graph.ImageDesc{
		Format: vk.R8, Width: font.Width, Height: glyphCount * glyphHeight,
		Data: font.Mask.(*image.Alpha).Pix[:font.Width*glyphCount*glyphHeight],
	})
	var screen struct{ Width, Height, Scale float32 }
	g.Add(graph.Pass{
		Name: "overlay/text", Skip: func() bool { return len(p.boxes) == 0 },
		Program: vk.Program{
			Vertex: spirv.Builtin("overlay/text.vert"), Fragment: spirv.Builtin("overlay/text.frag"),
			Topology: vk.TriangleStrip, Blend: vk.Premultiplied,
		},
		Uses: []graph.Use{frame.DrawTo(), glyphs.Sample("font", vk.Sampler{}.Nearest()), graph.Elements("Boxes", &p.boxes), graph.Push(&screen)},
		Record: func(c *graph.Context) {
			screen.Width = float32(p.size.X)
			screen.Height = float32(p.size.Y)
			screen.Scale = float32(p.scale)
			c.Draw(vk.Draw{Count: 4, Instances: len(p.boxes)})
		},
	})
}
