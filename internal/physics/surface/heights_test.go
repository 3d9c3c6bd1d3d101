package surface

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

func terrainOf(pixels image.Image) *scene.Object {
	return scene.NewTerrain("island", scene.NewTexture("map", scene.NewImage(pixels)))
}

func TestHeightsAreTheStoredRed(t *testing.T) {
	bounds := image.Rect(5, 7, 8, 9)
	topRight := func(pixels draw.Image, c color.Color) image.Image {
		pixels.Set(7, 7, c)
		return pixels
	}
	floats := hdr.New(3, 2)
	floats.Pix[2] = [3]float32{1.2345678, 9, 9}
	for pixels, want := range map[image.Image]float64{
		topRight(image.NewGray(bounds), color.Gray{128}):                    128.0 / 255,
		topRight(image.NewGray16(bounds), color.Gray16{12345}):              12345.0 / 65535,
		topRight(image.NewNRGBA(bounds), color.NRGBA{51, 200, 0, 0}):        0.2,
		topRight(image.NewRGBA64(bounds), color.RGBA64{12345, 1, 1, 65535}): 12345.0 / 65535,
		floats: 1.2345678,
	} {
		field, err := new(Cache).FieldOf(terrainOf(pixels))
		if err != nil {
			t.Fatal(err)
		}
		if got := field.Vertex(2, 0); got.Sub(mgl64.Vec3{0.5, want, -0.5}).Len() > 1e-7 || field.Height(2, 1) != 0 {
			t.Errorf("%T: the top right vertex is %v, and its height should be %g", pixels, got, want)
		}
	}
}

func TestWrongHeightsNameTheObject(t *testing.T) {
	notANumber := hdr.New(2, 2)
	notANumber.Pix[3][0] = float32(math.NaN())
	for pixels, want := range map[image.Image]string{
		image.NewGray(image.Rect(0, 0, 9, 1)):        "from 2 to 8193",
		&image.Gray{Rect: image.Rect(0, 0, 9000, 2)}: "from 2 to 8193",
		&image.Gray{Rect: image.Rect(0, 0, 4, 4)}:    "cannot be read",
		notANumber: "(1, 1) is NaN",
	} {
		_, err := new(Cache).Of(terrainOf(pixels))
		if err == nil || !strings.Contains(err.Error(), `"island"`) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
