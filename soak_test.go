//go:build slow && linux

package tarn_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

// memory returns the bytes of Go's live heap, of the device, and of the whole process with its driver.
func memory(t *testing.T, rig *rendertest.Rig) map[string]int {
	stats, err := rig.Stats()
	gputest.Check(t, err)
	debug.FreeOSMemory()
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	pages, err := os.ReadFile("/proc/self/statm")
	gputest.Check(t, err)
	var size, resident int
	_, err = fmt.Sscan(string(pages), &size, &resident)
	gputest.Check(t, err)
	return map[string]int{"Go's heap": int(heap.HeapAlloc), "the device": stats.DeviceBytes, "the process": resident * os.Getpagesize()}
}

// churn changes a scene in a way that repeats, but never with the same objects, meshes or names.
func churn(s *scene.Scene, frame int, random *rand.Rand) {
	name := fmt.Sprint("n", frame)
	o := scene.NewObject(name, scene.Box())
	o.Position = mgl64.Vec3{random.NormFloat64(), 1, random.NormFloat64()}
	o.Material = scene.NewMaterial()
	o.Material.Color[0] = random.Float64()
	switch frame % 100 {
	case 0:
		o.Model = scene.NewModel(&scene.Mesh{Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 1, 2}})
	case 20:
		o.Mass = 300
	case 40:
		cells := scene.NewAutomaton()
		cells.Size = scene.Size{Width: 16, Height: 16}
		o.Material.ColorMap.Texture = scene.NewTexture(name, cells)
	case 60:
		s.Particles[0] = scene.NewParticles(name)
		s.Particles[0].Count = 64
	case 80:
		s.Lights = []*scene.Light{scene.NewLight(name, scene.Sun)}
	}
	if frame%4 == 0 {
		if s.Objects = append(s.Objects, o); len(s.Objects) > 12 {
			s.Objects = slices.Delete(s.Objects, 1, 2)
		}
	}
}

// Validation reports any Vulkan object that is left when the rig closes.
func TestSoak(t *testing.T) {
	const warmUp, frames = 1000, 20_000
	rig := rendertest.New(t, rendertest.Scene(t, busy+"render.shadow_size = 128"), 16, 16)
	rig.Profile(false)
	random := rand.New(rand.NewPCG(1, 2))
	var before map[string]int
	for frame := range warmUp + frames {
		if frame == warmUp { // every shader has been compiled by now
			before = memory(t, rig)
		}
		churn(rig.Scene(), frame, random)
		gputest.Check(t, rig.After(1.0/60).Draw())
	}
	wantNoGrowth(t, rig, before)
}

func wantNoGrowth(t *testing.T, rig *rendertest.Rig, before map[string]int) {
	const allowed = 5e6
	for what, after := range memory(t, rig) {
		if t.Logf("%s went from %d to %d bytes", what, before[what], after); after-before[what] >= allowed {
			t.Errorf("%s grew by %d bytes", what, after-before[what])
		}
	}
}

// A driver can leak for a shader's sake, a few hundred KB at each draw, and these scenes have most shaders.
func TestSoakingTheDemosScenesLeaksNothing(t *testing.T) {
	paths, err := filepath.Glob("cmd/demo/scenes/*.toml")
	gputest.Check(t, err)
	for _, path := range append(paths, "lagoon") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := lagoon.New()
			if path != "lagoon" {
				s, err = file.Load(path, file.Options{})
				gputest.Check(t, err)
			}
			s.Render.ShadowSize = 128
			rig := rendertest.New(t, s, 32, 18)
			run := func(frames int) map[string]int {
				for range frames {
					gputest.Check(t, rig.After(1.0/60).Draw())
				}
				return memory(t, rig)
			}
			before := run(30)
			run(100)
			wantNoGrowth(t, rig, before)
		})
	}
}

func TestSoakedSimulationsAreAsSmoothAfter72Hours(t *testing.T) {
	const shown = `camera = { position = [0, 3, 0], up = [0, 0, -1], height = 1 }
object.it = { shape = "plane", material = { unlit = true, texture = "it" } }
`
	early, late := filmTwice(t, map[string]*scene.Scene{
		"fire":    rendertest.Scene(t, shown+"texture.it = { type = 'fire', size = 64 }"),
		"ripples": rendertest.Scene(t, shown+"texture.it = { type = 'water', size = 64 }"),
		"sea":     rendertest.Scene(t, "camera.position = [0, 2, 4]\nrender.background = 'sky'\nwater = { size = 64, local.size = 16 }"),
	}, 60, 2, 1.0/60)
	for name := range early {
		least, most := strides(early[name])
		lateLeast, lateMost := strides(late[name])
		t.Logf("%s changes by %.3f to %.3f a frame, and later by %.3f to %.3f", name, least, most, lateLeast, lateMost)
		if !(lateLeast > least/2 && lateMost < 2*most) {
			t.Errorf("%s stalls or jumps", name)
		}
	}
}
