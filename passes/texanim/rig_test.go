package texanim_test

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/passes/texanim"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// rig runs textures as a renderer does.
type rig struct {
	testing.TB
	library *texanim.Library
	runner  *graph.Runner
	graph   *graph.Graph
}

func newRig(t testing.TB, textures ...*scene.Texture) *rig {
	t.Helper()
	device := gputest.SharedDevice(t)
	return rigOn(t, device, texanim.Options{Device: device.Info(), Tuning: new(tuning.For(device.Info(), gputest.Tuning()))}, textures...)
}

func rigOn(t testing.TB, device *vk.Device, options texanim.Options, textures ...*scene.Texture) *rig {
	t.Helper()
	r := &rig{TB: t, library: texanim.New(options), runner: graph.NewRunner(device)}
	t.Cleanup(r.runner.Close)
	r.load(textures...)
	return r
}

// load builds a new graph in which the textures are in use.
func (r *rig) load(textures ...*scene.Texture) {
	r.Helper()
	r.graph = new(graph.Graph)
	gputest.Check(r, r.library.Declare(r.graph, textures))
	r.library.AddFramePasses(r.graph)
	for _, t := range textures {
		img, _ := r.library.Lookup(t)
		r.graph.Keep(img)
	}
	gputest.Check(r, r.runner.Load(r.graph))
}

func (r *rig) tick(ticks int) {
	r.Helper()
	gputest.Tick(r, r.runner, ticks)
}

func (r *rig) frame() {
	r.Helper()
	gputest.Check(r, r.runner.Frame(1))
}

// dump returns a resource as it is after a frame.
func dump[T any](r *rig, name string) []T {
	r.Helper()
	resource := r.graph.Find(name)
	if resource == nil {
		r.Fatalf("there is no %s", name)
	}
	for _, planned := range r.runner.Plan().Resources {
		if planned.Name == name && (planned.Usage == 0 || planned.Life == graph.Transient) {
			r.graph.Keep(resource)
			gputest.Check(r, r.runner.Load(r.graph))
		}
	}
	r.frame()
	return gputest.Read[T](r, r.runner, resource)
}

func size(width, height int) scene.Size { return scene.Size{Width: width, Height: height} }

// data returns a texture that holds an image's bytes as they are.
func data(name string, img image.Image) *scene.Texture {
	return scene.NewTexture(name, &scene.Image{Image: img})
}

func randomImage(s scene.Size) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, s.Width, s.Height))
	rand.NewChaCha8([32]byte{}).Read(img.Pix)
	return img
}

// wantClose compares bytes.
func wantClose(t testing.TB, what string, got, want []byte, tolerance int) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %d bytes, want %d", what, len(got), len(want))
	}
	for i := range got {
		if difference := int(got[i]) - int(want[i]); max(difference, -difference) > tolerance {
			t.Errorf("%s: byte %d is %d, want %d", what, i, got[i], want[i])
			return
		}
	}
}
