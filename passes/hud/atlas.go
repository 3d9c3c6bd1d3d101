package hud

import (
	"errors"
	"fmt"
	"image"
	"image/draw"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const (
	atlasSide = 2048
	// mostFaces bounds the memory that a font size which keeps changing can take.
	mostFaces = 1024
)

var errAtlasFull = errors.New("the frame's glyphs do not fit in 2,048 × 2,048 pixels; use smaller fonts, or fewer sizes")

// atlas holds the coverage of each glyph at each size that has been drawn, packed in shelves. It outlives graphs.
type atlas struct {
	pixels *image.Alpha
	faces  map[faceKey]*face
	// next is where the next glyph goes, and bottom that of the present shelf.
	next   image.Point
	bottom int
	// unsent has the rows that the device lacks.
	unsent image.Rectangle
}

type faceKey struct {
	font *scene.Font
	em   fixed.Int26_6
}

// face is a font at one size. Its lengths are in pixels.
type face struct {
	font.Face
	atlas              *atlas
	ascent, lineHeight float64 // whole numbers
	glyphs             map[rune]*glyph
	kerns              map[[2]rune]float64
}

type glyph struct {
	ink     box // from the pen, on the baseline
	uvs     mgl32.Vec4
	advance float64
}

func (a *atlas) clear() {
	clear(a.pixels.Pix)
	a.faces, a.next, a.bottom = map[faceKey]*face{}, image.Point{}, 0
	a.unsent = a.pixels.Rect
}

// declare returns the atlas's image, and adds the pass that sends new glyphs to it.
func (a *atlas) declare(g *graph.Graph) graph.Image {
	if a.pixels == nil {
		a.pixels = image.NewAlpha(image.Rect(0, 0, atlasSide, atlasSide))
		a.faces = map[faceKey]*face{}
	}
	texels := graph.NewImage(g, "hud.glyphs", graph.ImageDesc{Life: graph.Persistent, Format: vk.R8, Width: atlasSide, Height: atlasSide})
	g.Prepare(graph.Once, func(graph.Clock) error { // the image may be a new one
		a.unsent = a.unsent.Union(image.Rect(0, 0, atlasSide, a.bottom))
		return nil
	})
	g.Add(graph.Pass{
		Name: "hud/glyphs", Uses: []graph.Use{texels.CopyTo()},
		Skip: func() bool { return a.unsent.Empty() },
		Record: func(c *graph.Context) {
			start, end := a.unsent.Min.Y*atlasSide, a.unsent.Max.Y*atlasSide
			c.UploadAt(texels, start, a.pixels.Pix[start:end])
			a.unsent = image.Rectangle{}
		},
	})
	return texels
}

// face returns a font, or the built-in one for nil, with an em of some pixels.
func (a *atlas) face(source *scene.Font, em float64) (*face, error) {
	key := faceKey{source, fixed.Int26_6(math.Ceil(64 * min(em, 4*atlasSide)))}
	if f := a.faces[key]; f != nil {
		return f, nil
	}
	if len(a.faces) == mostFaces {
		return nil, errAtlasFull
	}
	data := goregular.TTF
	if source != nil {
		data = source.Bytes()
	}
	parsed, err := opentype.Parse(data)
	if err != nil {
		return nil, err
	}
	const pointsInAnInch = 72 // at which a point is a pixel
	sized, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: pixelsOf(key.em), DPI: pointsInAnInch})
	if err != nil {
		return nil, err
	}
	metrics := sized.Metrics()
	f := &face{Face: sized, atlas: a, glyphs: map[rune]*glyph{}, kerns: map[[2]rune]float64{}}
	f.ascent = float64(metrics.Ascent.Ceil())
	f.lineHeight = max(float64(metrics.Height.Round()), f.ascent+float64(metrics.Descent.Ceil()))
	a.faces[key] = f
	return f, nil
}

func pixelsOf(length fixed.Int26_6) float64 { return float64(length) / 64 }

// glyph rasterises a character the first time. One that the font lacks gets its glyph for that, usually a box.
func (f *face) glyph(character rune) (*glyph, error) {
	if g := f.glyphs[character]; g != nil {
		return g, nil
	}
	bounds, _, _ := f.GlyphBounds(character)
	if size := bounds.Max.Sub(bounds.Min); size.X < 0 || size.Y < 0 || max(size.X, size.Y).Ceil() > atlasSide {
		return nil, fmt.Errorf("%q is over %d pixels large; use a smaller font", character, atlasSide)
	}
	ink, mask, inMask, advance, _ := f.Glyph(fixed.Point26_6{}, character)
	g := &glyph{advance: pixelsOf(advance)}
	if !ink.Empty() {
		// A clear border lets a turned glyph be filtered at its edges.
		bordered := ink.Inset(-1)
		place, err := f.atlas.reserve(bordered.Size())
		if err != nil {
			return nil, err
		}
		draw.Draw(f.atlas.pixels, place.Inset(1), mask, inMask, draw.Src)
		g.ink = box{vectorOf(bordered.Min), vectorOf(bordered.Size())}
		g.uvs = mgl32.Vec4{float32(place.Min.X), float32(place.Min.Y), float32(place.Max.X), float32(place.Max.Y)}.Mul(1.0 / atlasSide)
	}
	f.glyphs[character] = g
	return g, nil
}

func vectorOf(p image.Point) mgl64.Vec2 { return mgl64.Vec2{float64(p.X), float64(p.Y)} }

func (f *face) kerning(first, second rune) float64 {
	const mostPairs = 1 << 16
	pair := [2]rune{first, second}
	pixels, isKnown := f.kerns[pair]
	if !isKnown {
		if len(f.kerns) == mostPairs {
			clear(f.kerns)
		}
		pixels = pixelsOf(f.Kern(first, second))
		f.kerns[pair] = pixels
	}
	return pixels
}

func (a *atlas) reserve(size image.Point) (image.Rectangle, error) {
	if a.next.X+size.X > atlasSide {
		a.next = image.Pt(0, a.bottom)
	}
	place := image.Rectangle{a.next, a.next.Add(size)}
	if !place.In(a.pixels.Rect) {
		return place, errAtlasFull
	}
	a.next.X, a.bottom = place.Max.X, max(a.bottom, place.Max.Y)
	a.unsent = a.unsent.Union(place)
	return place, nil
}
