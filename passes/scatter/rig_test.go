package scatter_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// flatView looks down -Z at an image one metre high.
const flatView = "camera = { position = [0, 0, 5], height = 1 }\n"

// shader returns the key of a scatter shader with a body.
func shader(body string) string {
	return fmt.Sprintf("shader.glsl = '''void scatter(inout Fragment f) { %s }'''\n", body)
}

// canvases returns the tables of textures to draw to.
func canvases(width, height int, names ...string) (toml string) {
	for _, name := range names {
		toml += fmt.Sprintf("[texture.%s]\ntype = 'canvas'\nsize = [%d, %d]\n", name, width, height)
	}
	return toml
}

// paint gives a texture an image of data.
func paint(t *scene.Texture, width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		img.SetNRGBA(i%width, i/width, at(i%width, i/width))
	}
	t.Source = &scene.Image{Image: img}
	return img
}

// texelsOf draws a frame and returns a texture's bytes.
func texelsOf(rig *rendertest.Rig, name string) [][4]uint8 {
	rig.DrawImage()
	return graph.As[[4]uint8](rig.Array("texture." + name).Data)
}

// differing counts the pixels that differ by more than a share of their brightness.
func differing(a, b rendertest.Light, share float64) (count int) {
	a.Each(func(x, y int) {
		if !(a.At(x, y).Sub(b.At(x, y)).Len() <= share*max(a.At(x, y).Len(), 0.05)) {
			count++
		}
	})
	return count
}

// covered lists the pixels that are not black.
func covered(l rendertest.Light) map[image.Point]bool {
	pixels := map[image.Point]bool{}
	l.Each(func(x, y int) {
		if l.At(x, y) != (mgl64.Vec3{}) {
			pixels[image.Pt(x, y)] = true
		}
	})
	return pixels
}

// parts counts the groups of pixels that touch at an edge or a corner.
func parts(pixels map[image.Point]bool) (count int) {
	seen := map[image.Point]bool{}
	var visit func(p image.Point)
	visit = func(p image.Point) {
		if pixels[p] && !seen[p] {
			seen[p] = true
			for i := range 9 {
				visit(p.Add(image.Pt(i%3-1, i/3-1)))
			}
		}
	}
	for p := range pixels {
		if !seen[p] {
			count++
			visit(p)
		}
	}
	return count
}

func boxOf(pixels map[image.Point]bool) (box image.Rectangle) {
	for p := range pixels {
		box = box.Union(image.Rectangle{p, p.Add(image.Pt(1, 1))})
	}
	return box
}

// project gives the place of a point in the image.
func project(l rendertest.Light, point mgl64.Vec3) mgl64.Vec2 {
	c := l.Camera
	seen, half := mgl64.TransformCoordinate(point, mgl64.LookAtV(c.Position, c.Target, c.Up)), c.Height/2
	if half == 0 {
		half = -seen[2] * math.Tan(mgl64.DegToRad(c.FOV/2))
	}
	scale := float64(l.Height) / 2 / half
	return mgl64.Vec2{float64(l.Width)/2 + scale*seen[0], float64(l.Height)/2 - scale*seen[1]}
}

func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	t.Logf("%s: %.4g, for %.4g", what, got, want)
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is off by more than %g%%", what, 100*share)
	}
}
