//go:build slow && linux

package tarn_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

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
		s.Objects = append(s.Objects, o)
		if len(s.Objects) > 12 {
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
			before = rig.Memory()
		}
		churn(rig.Scene(), frame, random)
		gputest.Check(t, rig.After(1.0/60).Draw())
	}
	rig.WantNoGrowth(before)
}

func TestSoakedSimulationsAreAsSmoothAfter72Hours(t *testing.T) {
	const shown = `camera = { position = [0, 3, 0], up = [0, 0, -1], height = 1 }
object.it = { shape = "plane", material = { unlit = true, texture = "it" } }
`
	early, late := filmTwice(t, map[string]*scene.Scene{
		"fire":    rendertest.Scene(t, shown+"texture.it = { type = 'fire', size = 64 }"),
		"fluid":   rendertest.Scene(t, shown+"texture.it = { type = 'fluid', size = 64 }"),
		"cloth":   rendertest.Scene(t, "camera.position = [0, 0, 4]\nrender.view = 'normal'\ncloth.it.wind = [6, 0, 2]"),
		"ripples": rendertest.Scene(t, shown+"texture.it = { type = 'water', size = 300 }"), // a drop falls in every tick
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

// Each new system runs its start shader, which lavapipe 22.3 compiles anew if a branch depends on uniforms alone.
func TestSoakedSpawningLeaksNothing(t *testing.T) {
	const warmUp, spawns = 20, 60
	for _, keys := range []string{
		"rate = 100, life = 0.01, radius = 1, velocity = [0, 1, 0], cone = 10, spread = 2",
		"surface = 'box', inherit = 1, box = 1, orbit = [0, 1, 0], attractor = [{}], attraction = 0.1",
	} {
		s := rendertest.Scene(t, "object.box = { shape = 'box', wave = {} }\nparticles.first = { count = 50, "+keys+" }")
		rig := rendertest.New(t, s, 8, 8)
		rig.Profile(false)
		var before map[string]int
		for i := range warmUp + spawns {
			if i == warmUp {
				before = rig.Memory()
			}
			next := *s.Particles[0]
			next.Name = fmt.Sprint("n", i)
			s.Particles = []*scene.Particles{&next}
			gputest.Check(t, rig.Draw())
			gputest.Check(t, rig.After(1.0/30).Draw())
		}
		rig.WantNoGrowth(before)
	}
}
