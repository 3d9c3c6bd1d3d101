package hud

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// paint is what fills a quad. The values are those of hud/quad.frag.
type paint float32

const (
	flatPaint paint = iota
	glyphPaint
	colorPaint // a texture of linear colours
	dataPaint  // a texture that is shown as it is
)

// quad is an instance of hud/quad.vert, which describes its members.
type quad struct {
	Corner mgl32.Vec2
	Paint  paint
	_      float32
	Sides  [2]mgl32.Vec2
	UVs    mgl32.Vec4
	Color  mgl32.Vec4
}

const quadBytes = 64

// run is some quads in a row that sample one texture, or the glyphs if that is nil.
type run struct {
	texture *scene.Texture
	quads   int
}

// layout is the HUD of one frame, in pixels.
type layout struct {
	frameSize mgl64.Vec2
	scale     float64 // pixels to a point
	glyphs    atlas
	quads     []quad
	runs      []run

	// These are of the item in hand. Its own pixels run from its top left corner, which lies at the origin.
	origin mgl64.Vec2
	turn   mgl64.Mat2
	text   paragraph
}

// place lays the items out. When the atlas is full it starts that afresh, with only the glyphs that are now needed.
func (l *layout) place(items []*scene.HUDItem, images map[*scene.Texture]picture) error {
	err := l.placeAll(items, images)
	if errors.Is(err, errAtlasFull) {
		l.glyphs.clear()
		err = l.placeAll(items, images)
	}
	return err
}

func (l *layout) placeAll(items []*scene.HUDItem, images map[*scene.Texture]picture) error {
	l.quads, l.runs = l.quads[:0], l.runs[:0]
	for _, item := range items {
		switch {
		case item.Hidden:
		case item.Texture != nil:
			l.placeTexture(item, images[item.Texture])
		case item.Text != "":
			if err := l.placeText(item); err != nil {
				return fmt.Errorf("the text of %q: %w", item.Name, err)
			}
		default:
			l.add(nil, flatPaint, l.begin(item, mgl64.Vec2{}), mgl32.Vec4{}, tintOf(item))
		}
	}
	return nil
}

// box is a rectangle in an item's own pixels.
type box struct{ corner, size mgl64.Vec2 }

func (l *layout) padding(item *scene.HUDItem) float64 { return math.Round(item.Padding * l.scale) }

// givenSize is that of an item's content in pixels, or 0 for a side that is to fit it.
func (l *layout) givenSize(item *scene.HUDItem) (size mgl64.Vec2) {
	for axis, side := range item.Size {
		if side > 0 {
			size[axis] = max(math.Round(side*l.scale)-2*l.padding(item), math.SmallestNonzeroFloat32)
		}
	}
	return size
}

// begin puts an item in the frame, draws its background, and returns the box of its content. The natural size serves
// for a side that the item leaves open. Unless it is turned, its edges lie between pixels, which keeps text sharp.
func (l *layout) begin(item *scene.HUDItem, natural mgl64.Vec2) (content box) {
	padding := l.padding(item)
	content = box{mgl64.Vec2{padding, padding}, l.givenSize(item)}
	pivot := item.Anchor
	if item.Pivot != nil {
		pivot = *item.Pivot
	}
	var whole, place, toCorner mgl64.Vec2
	for axis := range whole {
		if content.size[axis] == 0 {
			content.size[axis] = math.Round(natural[axis])
		}
		whole[axis] = content.size[axis] + 2*padding
		place[axis] = item.Anchor[axis]*l.frameSize[axis] + item.Offset[axis]*l.scale
		toCorner[axis] = -pivot[axis] * whole[axis]
	}
	l.turn = mgl64.Rotate2D(-mgl64.DegToRad(item.Rotation)) // as y runs down
	l.origin = place.Add(l.turn.Mul2x1(toCorner))
	if item.Rotation == 0 {
		l.origin = mgl64.Vec2{math.Floor(l.origin[0] + 0.5), math.Floor(l.origin[1] + 0.5)}
	}
	l.add(nil, flatPaint, box{size: whole}, mgl32.Vec4{}, glsl.Vec3(item.Background).Vec4(float32(item.BackgroundOpacity)))
	return content
}

func tintOf(item *scene.HUDItem) mgl32.Vec4 { return glsl.Vec3(item.Color).Vec4(float32(item.Opacity)) }

func (l *layout) placeTexture(item *scene.HUDItem, image picture) {
	crop := item.Crop
	natural := mgl64.Vec2{math.Abs(crop[2]-crop[0]) * image.size[0], math.Abs(crop[3]-crop[1]) * image.size[1]}
	zoom := l.scale
	for axis, side := range l.givenSize(item) {
		if side > 0 && natural[axis] > 0 {
			zoom = side / natural[axis]
		}
	}
	uvs := mgl32.Vec4{float32(crop[0]), float32(crop[1]), float32(crop[2]), float32(crop[3])}
	l.add(item.Texture, image.kind, l.begin(item, natural.Mul(zoom)), uvs, tintOf(item))
}

func (l *layout) placeText(item *scene.HUDItem) error {
	face, err := l.glyphs.face(item.Font, item.FontSize*l.scale)
	if err != nil {
		return err
	}
	text := &l.text
	if err := text.set(item.Text, face, l.givenSize(item)[0]); err != nil {
		return err
	}
	height := float64(len(text.lines)) * face.lineHeight
	content := l.begin(item, mgl64.Vec2{math.Ceil(text.width), height})
	baseline := content.corner[1] + math.Round(item.Align[1]*(content.size[1]-height)) + face.ascent
	for _, line := range text.lines {
		left := content.corner[0] + item.Align[0]*(content.size[0]-line.width)
		for _, placed := range text.glyphs[line.first:line.end] {
			pen := mgl64.Vec2{math.Round(left + placed.x), baseline}
			l.add(nil, glyphPaint, box{pen.Add(placed.ink.corner), placed.ink.size}, placed.uvs, tintOf(item))
		}
		baseline += face.lineHeight
	}
	return nil
}

// add appends a box of the item in hand, unless nothing would be seen of it.
func (l *layout) add(texture *scene.Texture, kind paint, b box, uvs, color mgl32.Vec4) {
	if color[3] == 0 || b.size[0] == 0 || b.size[1] == 0 {
		return
	}
	l.quads = append(l.quads, quad{
		Corner: narrow(l.origin.Add(l.turn.Mul2x1(b.corner))),
		Sides:  [2]mgl32.Vec2{narrow(l.turn.Col(0).Mul(b.size[0])), narrow(l.turn.Col(1).Mul(b.size[1]))},
		Paint:  kind, UVs: uvs, Color: color,
	})
	if len(l.runs) == 0 || l.runs[len(l.runs)-1].texture != texture {
		l.runs = append(l.runs, run{texture: texture})
	}
	l.runs[len(l.runs)-1].quads++
}
