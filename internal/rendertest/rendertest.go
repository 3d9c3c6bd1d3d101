// Package rendertest renders scenes for tests, under validation, and has the plain geometry that
// images are checked against.
package rendertest

import (
	"cmp"
	"image"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/vk"
)

// Scene parses a scene file that needs no version line, and applies overrides.
func Scene(t testing.TB, toml string, sets ...string) *scene.Scene {
	t.Helper()
	s, err := file.Parse([]byte("version = 1\n"+toml), "test.toml", file.Options{})
	gputest.Check(t, err)
	gputest.Check(t, file.Set(s, sets...))
	return s
}

// Rig is a renderer that belongs to a test. If the test fails, its last frame is saved.
type Rig struct {
	*tarn.Renderer
	t testing.TB
}

// Options completes a test's options with validation, and with the tests' tuning unless they have their own.
func Options(t testing.TB, options tarn.Options) tarn.Options {
	options.Validate, options.Logger = true, gputest.Logger(t)
	options.PipelineCache = cmp.Or(options.PipelineCache, vk.NoPipelineCache)
	options.Tuning = cmp.Or(options.Tuning, tarn.Tuning(gputest.Tuning()))
	return options
}

// New returns a rig that shows a scene, on the device of [gputest.SharedDevice].
func New(t testing.TB, s *scene.Scene, width, height int) *Rig {
	t.Helper()
	return NewWith(t, s, tarn.Options{Width: width, Height: height, Quality: tarn.QualityMedium})
}

// NewWith is New with any options. If they say how to open a device, or ask to hear of compiling, the rig opens its own.
func NewWith(t testing.TB, s *scene.Scene, options tarn.Options) *Rig {
	t.Helper()
	needsOwn := options.Window != nil || options.DeviceName != "" || options.PipelineCache != "" || options.Capture || options.Progress != nil
	if options.Device == nil && !needsOwn {
		options.Device = gputest.SharedDevice(t)
	}
	r, err := tarn.New(s, Options(t, options))
	gputest.Check(t, err)
	r.Profile(true)
	t.Cleanup(func() {
		if t.Failed() {
			save(t, r)
		}
		gputest.Check(t, r.Close())
	})
	return &Rig{r, t}
}

func save(t testing.TB, r *tarn.Renderer) {
	img, err := r.Image()
	if err != nil {
		return
	}
	if f, err := os.CreateTemp("", strings.ReplaceAll(t.Name(), "/", "-")+"-*.png"); err == nil {
		defer f.Close()
		t.Logf("the last frame is in %s (%v)", f.Name(), png.Encode(f, img))
	}
}

// Show changes the scene.
func (r *Rig) Show(s *scene.Scene) *Rig {
	r.t.Helper()
	gputest.Check(r.t, r.SetScene(s))
	return r
}

// Set overrides keys of the running scene.
func (r *Rig) Set(assignments ...string) *Rig {
	r.t.Helper()
	gputest.Check(r.t, file.Set(r.Scene(), assignments...))
	return r
}

// After advances time.
func (r *Rig) After(seconds float64) *Rig {
	r.t.Helper()
	gputest.Check(r.t, r.Advance(seconds))
	return r
}

// Array returns a dump.
func (r *Rig) Array(name string) tarn.Array {
	r.t.Helper()
	array, err := r.Dump(name)
	gputest.Check(r.t, err)
	return array
}

// DrawImage draws a frame and returns it.
func (r *Rig) DrawImage() *image.NRGBA {
	r.t.Helper()
	gputest.Check(r.t, r.Draw())
	img, err := r.Image()
	gputest.Check(r.t, err)
	return img
}

// Light draws a frame and returns its linear light.
func (r *Rig) Light() Light {
	r.t.Helper()
	gputest.Check(r.t, r.Draw())
	array := r.Array("frame.hdr")
	return Light{array.Shape[1], array.Shape[0], r.Scene().Camera, graph.As[[4]float32](array.Data)}
}

// Light is a frame before tone mapping, with the camera that saw it.
type Light struct {
	Width, Height int
	Camera        scene.Camera
	Pixels        [][4]float32
}

// At returns a pixel.
func (l Light) At(x, y int) mgl64.Vec3 {
	p := l.Pixels[y*l.Width+x]
	return mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}
}

// Middle returns the pixel in the middle.
func (l Light) Middle() mgl64.Vec3 { return l.At(l.Width/2, l.Height/2) }

// Each visits every pixel.
func (l Light) Each(visit func(x, y int)) {
	for i := range l.Pixels {
		visit(i%l.Width, i/l.Width)
	}
}

func (l Light) axes() (right, up, forward mgl64.Vec3, halfHeight float64) {
	forward = l.Camera.Target.Sub(l.Camera.Position).Normalize()
	right = forward.Cross(l.Camera.Up).Normalize()
	halfHeight = l.Camera.Height / 2
	if halfHeight == 0 {
		halfHeight = math.Tan(l.Camera.FOV * math.Pi / 360)
	}
	return right, right.Cross(forward), forward, halfHeight
}

// Ray returns the line of sight through the middle of a pixel.
func (l Light) Ray(x, y int) Ray {
	right, up, forward, half := l.axes()
	pixel := 2 * half / float64(l.Height)
	offset := right.Mul(pixel * (float64(x) - float64(l.Width-1)/2)).Sub(up.Mul(pixel * (float64(y) - float64(l.Height-1)/2)))
	if l.Camera.Height > 0 {
		return Ray{l.Camera.Position.Add(offset), forward}
	}
	return Ray{l.Camera.Position, forward.Add(offset).Normalize()}
}

// Of returns the pixel that shows a point of the world.
func (l Light) Of(point mgl64.Vec3) mgl64.Vec3 {
	right, up, forward, half := l.axes()
	offset := point.Sub(l.Camera.Position)
	if l.Camera.Height == 0 {
		half *= offset.Dot(forward)
	}
	scale := float64(l.Height) / (2 * half)
	return l.At(int(float64(l.Width)/2+offset.Dot(right)*scale), int(float64(l.Height)/2-offset.Dot(up)*scale))
}

// Near fails the test unless each channel is within a share of what is wanted, or of 0.01 if that is more.
func Near(t testing.TB, what string, got, want mgl64.Vec3, share float64) {
	t.Helper()
	for c := range got {
		if !(math.Abs(got[c]-want[c]) <= share*max(math.Abs(want[c]), 0.01)) {
			t.Errorf("%s: got %.4g, want %.4g", what, got, want)
			return
		}
	}
}

// Gray is a colour with equal channels.
func Gray(value float64) mgl64.Vec3 { return mgl64.Vec3{value, value, value} }

// ProgressFunc makes a function a tarn.Progress.
type ProgressFunc func(done, total int)

// ShowProgress calls the function.
func (f ProgressFunc) ShowProgress(done, total int) { f(done, total) }
