package selftest

import (
	"cmp"
	"image"
	"math/rand/v2"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// side is the width and height of every check's image, in pixels.
const side = 64

// tickSeconds is the length of a tick at the default rate.
const tickSeconds = 1.0 / 60

// rig is a renderer whose errors end the check.
type rig struct{ *tarn.Renderer }

// show starts a scene at time 0. Each line of keys is a key of a scene file with its value, and may name the textures.
func (t *trial) show(keys string, textures ...*scene.Texture) rig {
	s := scene.New()
	s.Textures = textures
	must(file.Set(s, assignments(keys)...))
	r, err := tarn.New(s, tarn.Options{Width: side, Height: side, Device: t.device, Tuning: t.tuning, Quality: t.quality})
	must(err)
	t.renderers = append(t.renderers, r)
	return rig{r}
}

func assignments(keys string) []string {
	return strings.FieldsFunc(keys, func(r rune) bool { return r == '\n' })
}

// set changes keys of the running scene.
func (r rig) set(keys string) { must(file.Set(r.Scene(), assignments(keys)...)) }

func (r rig) tick(ticks int) { must(r.Advance(float64(ticks) / r.Scene().TickRate)) }

func (r rig) dump(name string) tarn.Array {
	array, err := r.Dump(name)
	must(err)
	return array
}

// grid reads an image of 8-bit levels or of floats.
func (r rig) grid(name string) grid {
	array := r.dump(name)
	height, width := array.Shape[0], array.Shape[1]
	var values []float64
	if array.Type == "float32" {
		values = toFloat64(graph.As[float32](array.Data))
	} else {
		values = toFloat64(array.Data)
	}
	return grid{width, height, len(values) / (width * height), values}
}

// vectorOf takes the first three of some floats.
func vectorOf(values []float32) mgl64.Vec3 { return mgl64.Vec3(toFloat64(values[:3])) }

func toFloat64[T byte | float32](narrow []T) []float64 {
	wide := make([]float64, len(narrow))
	for i, value := range narrow {
		wide[i] = float64(value)
	}
	return wide
}

// dataTexture makes a texture whose levels are numbers, not sRGB colours.
func dataTexture(name string, img image.Image) *scene.Texture {
	source := scene.NewImage(img)
	source.SRGB = false
	return scene.NewTexture(name, source)
}

// noise is an opaque image of random levels, the same on every run.
func noise(width, height int) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	rand.NewChaCha8([32]byte{}).Read(img.Pix)
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 255
	}
	return img
}

// oneIf is 1 for true and 0 for false.
func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func clamp[T cmp.Ordered](value, low, high T) T { return min(max(value, low), high) }
