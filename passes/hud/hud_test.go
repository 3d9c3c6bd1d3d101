package hud_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

const width, height = 64, 48 // points

var (
	red, green = color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 255, 0, 255}
	white      = color.NRGBA{255, 255, 255, 255}
)

// patch is a rectangle in points, and its colour.
type patch struct {
	area  image.Rectangle
	color color.NRGBA
}

// wantPatches draws a HUD at two scales, and compares every pixel with patches on black.
func wantPatches(t *testing.T, s *scene.Scene, patches ...patch) {
	t.Helper()
	for _, scale := range []int{1, 2} {
		s.Render.HUDScale = float64(scale)
		want := image.NewNRGBA(image.Rect(0, 0, scale*width, scale*height))
		draw.Draw(want, want.Rect, image.Black, image.Point{}, draw.Src)
		for _, p := range patches {
			draw.Draw(want, image.Rectangle{p.area.Min.Mul(scale), p.area.Max.Mul(scale)}, image.NewUniform(p.color), image.Point{}, draw.Over)
		}
		wantImage(t, fmt.Sprint("at scale ", scale), rendertest.New(t, s, scale*width, scale*height).DrawImage(), want)
	}
}

func wantImage(t *testing.T, what string, got, want *image.NRGBA) {
	t.Helper()
	for i, value := range want.Pix {
		if difference := int(got.Pix[i]) - int(value); max(difference, -difference) > 1 {
			x, y := i/4%want.Rect.Dx(), i/4/want.Rect.Dx()
			t.Fatalf("%s, pixel %d, %d is %v, not %v", what, x, y, got.At(x, y), want.At(x, y))
		}
	}
}

func TestRectanglesAreAnchoredScaledAndLaidInOrder(t *testing.T) {
	wantPatches(t, rendertest.Scene(t, `
hud.corner = { anchor = [1, 1], offset = [-2, -3], size = [10, 5], color = [1, 0, 0] }
hud.middle = { anchor = [0.5, 0.5], size = 8, padding = 2, color = [0, 1, 0], background = [1, 0, 0], background_opacity = 1 }
hud.veil = { anchor = [0.5, 0.5], pivot = [0, 0], size = 6, opacity = 0.5 }
hud.turned = { offset = [4, 20], size = [10, 2], rotation = 90 }
hud.unseen = { size = 30, hidden = true }`),
		patch{image.Rect(52, 40, 62, 45), red},
		patch{image.Rect(28, 20, 36, 28), red}, patch{image.Rect(30, 22, 34, 26), green},
		patch{image.Rect(32, 24, 38, 30), color.NRGBA{255, 255, 255, 128}},
		patch{image.Rect(4, 10, 6, 20), white})
}

func TestTexturesLandOnTheirPixels(t *testing.T) {
	pixels := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	brown, faint := color.NRGBA{150, 90, 30, 255}, color.NRGBA{0, 0, 255, 102}
	pixels.SetNRGBA(0, 0, red)
	pixels.SetNRGBA(1, 0, brown)
	pixels.SetNRGBA(0, 1, faint)
	s := rendertest.Scene(t, `
hud.natural = { offset = [1, 2] }
hud.wide = { anchor = [1, 0], size = [8, 0], crop = [0, 0, 1, 0.5] }`)
	for _, item := range s.HUD {
		item.Texture = scene.NewTexture("", scene.NewImage(pixels))
		item.Texture.MagFilter = scene.FilterNearest
	}
	s.HUD[1].Texture.Source.(*scene.Image).SRGB = false // data is shown as it is
	wantPatches(t, s,
		patch{image.Rect(1, 2, 2, 3), red}, patch{image.Rect(2, 2, 3, 3), brown}, patch{image.Rect(1, 3, 2, 4), faint},
		patch{image.Rect(56, 0, 60, 4), red}, patch{image.Rect(60, 0, 64, 4), brown})
}

// barsFont has glyphs that are rectangles. At an em of 8, each is 4 wide on a line 8 high, whose baseline is 6 down.
func barsFont(t *testing.T) *scene.Font {
	data, err := os.ReadFile("../../scene/file/testdata/version1/bars.ttf")
	gputest.Check(t, err)
	bars, err := scene.NewFont(data)
	gputest.Check(t, err)
	return bars
}

// barsAt returns the patches of some lines of that font, in which ? stands for a character that it lacks.
func barsAt(x, y int, lines ...string) (patches []patch) {
	inks := map[rune]image.Rectangle{
		'I': image.Rect(1, 0, 3, 6), '_': image.Rect(0, 7, 4, 8), 'é': image.Rect(0, 3, 3, 6), '?': image.Rect(1, 3, 3, 4),
	}
	for row, line := range lines {
		for column, character := range []rune(line) {
			patches = append(patches, patch{inks[character].Add(image.Pt(x+4*column, y+8*row)), white})
		}
	}
	return patches
}

func TestTextInAUsersFontLandsOnItsPixels(t *testing.T) {
	for keys, want := range map[string][]patch{
		`text = "Ié_\r\n\n I\tI", offset = [3, 1]`:           barsAt(3, 1, "Ié_", "", " I  I"),
		`text = "II\nI", anchor = [1, 1], align = [1, 0]`:    barsAt(56, 32, "II", " I"),
		`text = "I", size = [12, 24], align = [0.5, 0.5]`:    barsAt(4, 8, "I"),
		`text = "I II IIIIII", size = [18, 0], padding = 1`:  barsAt(1, 1, "I II", "IIII", "II"),
		`text = "%s<I>\u0000\u001b[I\u202e\U0001F600\\n{{I"`: barsAt(0, 0, "???I????I??????I"),
	} {
		s := rendertest.Scene(t, "hud.it = { font_size = 8, "+keys+" }")
		s.HUD[0].Font = barsFont(t)
		t.Run(keys, func(t *testing.T) { wantPatches(t, s, want...) })
	}
}

func TestTheBuiltInFontMatchesGosOwnDrawing(t *testing.T) {
	parsed, err := opentype.Parse(goregular.TTF)
	gputest.Check(t, err)
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: 32, DPI: 72})
	gputest.Check(t, err)
	for _, text := range []string{"g", "Ж", "λ"} {
		want := image.NewNRGBA(image.Rect(0, 0, width, height))
		draw.Draw(want, want.Rect, image.Black, image.Point{}, draw.Src)
		drawer := font.Drawer{Dst: want, Src: image.White, Face: face, Dot: fixed.P(10, face.Metrics().Ascent.Ceil())}
		drawer.DrawString(text)
		s := rendertest.Scene(t, "render.hud_scale = 2\nhud.it = { offset = [5, 0], text = '"+text+"' }")
		wantImage(t, text, rendertest.New(t, s, width, height).DrawImage(), want)
	}
}

func TestADecomposedAccentIsDrawnOnItsLetter(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `hud.it.text = "\u00e9\u00f6\u0439"`), width, height)
	composed := rig.DrawImage()
	rig.Scene().HUD[0].Text = "e\u0301o\u0308\u0438\u0306"
	wantImage(t, "decomposed", rig.DrawImage(), composed)
}

func TestAnyBytesAreTextAndAFullAtlasStartsAfresh(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `hud.it.text = "Q"`), width, height)
	item, first := rig.Scene().HUD[0], rig.DrawImage()
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		text := make([]byte, 30)
		for i := range text {
			text[i] = byte(random.Uint32())
		}
		item.Text, item.FontSize, item.Size[0] = string(text), 1+300*random.Float64(), 100*random.Float64()
		gputest.Check(t, rig.Draw())
	}
	item.Text, item.FontSize, item.Size[0] = "ABCDEFGHIJKLMNOP", 1000, 0
	if err := rig.Draw(); err == nil || !strings.Contains(err.Error(), `the text of "it": the frame's glyphs do not fit`) {
		t.Errorf("got %v", err)
	}
	item.Text, item.FontSize = "Q", 16
	wantImage(t, "afterwards", rig.DrawImage(), first)
}

func TestOverATransparentFrameAlphaStaysStraight(t *testing.T) {
	s := rendertest.Scene(t, "render.transparent = true\nhud.it = { size = 2, color = [1, 0, 0], opacity = 0.4 }")
	img := rendertest.New(t, s, 4, 4).DrawImage()
	if in, out := img.NRGBAAt(1, 1), img.NRGBAAt(3, 3); in != (color.NRGBA{255, 0, 0, 102}) || out.A != 0 {
		t.Errorf("it is %v, and beside it %v", in, out)
	}
}

func TestADamagedFontIsDrawnOrRefused(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `hud.it.text = "Ié_?"`), 8, 8)
	sound, random := barsFont(t).Bytes(), rand.New(rand.NewPCG(3, 4))
	const tries = 200
	refused := 0
	for range tries {
		data := slices.Clone(sound)
		for range 4 {
			data[random.IntN(len(data))] = byte(random.Uint32())
		}
		damaged, err := scene.NewFont(data)
		rig.Scene().HUD[0].Font = damaged
		if err != nil || rig.Draw() != nil {
			refused++
		}
	}
	if refused == 0 || refused == tries {
		t.Errorf("%d of %d were refused, so the damage tests nothing", refused, tries)
	}
}
