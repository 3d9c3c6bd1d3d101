package tarn_test

import (
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/scene"
)

func TestPrecompiledObjectsJoinTheSceneWithoutCompiling(t *testing.T) {
	var compiled atomic.Int32
	count := func(c *fault.Call) vulkan.Result {
		compiled.Add(1)
		return c.Pass()
	}
	reported := 0
	rig := rendertest.NewWith(t, rendertest.Scene(t, "light.sun.type = 'sun'\nrender.shadow_size = 128\nobject.floor.shape = 'plane'"), tarn.Options{
		Width: 8, Height: 8,
		Device: fault.Device(t, fault.Hooks{"vkCreateGraphicsPipelines": count, "vkCreateComputePipelines": count}),
		Progress: rendertest.ProgressFunc(func(done, total int) {
			if done == total {
				reported += total
			}
		}),
	})
	atLoad := compiled.Load()
	guests := rendertest.Scene(t, `
object.fence = { shape = "box", material = { pattern = "lattice", unlit = true } }
object.swell = { shape = "box", material = { unlit = true, glsl = "vec3 displace(vec3 p, vec3 n) { return p + n; }" } }
object.ghost = { shape = "sphere", material = { opacity = 0.5, unlit = true } }`).Objects
	gputest.Check(t, rig.Precompile(guests...))
	ahead := compiled.Load()

	rig.Scene().Objects = append(rig.Scene().Objects, guests...)
	rig.After(0.1).DrawImage()
	if ahead == atLoad || compiled.Load() != ahead || reported != int(ahead) {
		t.Errorf("there were %d pipelines at the start, %d ahead and %d at last; %d were reported", atLoad, ahead, compiled.Load(), reported)
	}

	broken := scene.NewObject("broken", scene.NewModel(&scene.Mesh{Indices: []uint32{0, 1, 2}}))
	for want, object := range map[string]*scene.Object{"broken": broken, "model": {Name: "empty"}, "object": nil} {
		if err := rig.Precompile(object); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	rig.DrawImage()
}

func TestAddingALightOrSwitchingFogCompilesNothing(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, tuning := range map[string]tarn.Tuning{"gpu": tarn.TuningGPU, "software": tarn.TuningSoftware} {
		t.Run(name, func(t *testing.T) {
			var compiled atomic.Int32
			count := func(c *fault.Call) vulkan.Result {
				compiled.Add(1)
				return c.Pass()
			}
			rig := rendertest.NewWith(t, rendertest.Scene(t, `
camera.position = [0, 3, 4]
render = { background = "sky", shadow_size = 128 }
water = { level = -0.2, size = 16, local.size = 16 }
particles.smoke = { count = 8, lit = true }
object.floor = { shape = "plane", scale = 3 }
object.fence = { shape = "box", material.pattern = "lattice" }
object.ghost = { shape = "sphere", position = [1, 1, 0], material.opacity = 0.7 }`), tarn.Options{
				Width: 16, Height: 16, Tuning: tuning,
				Device: fault.Device(t, fault.Hooks{"vkCreateGraphicsPipelines": count, "vkCreateComputePipelines": count}),
			})
			last, atFirst := rig.After(0.1).Light().Pixels, compiled.Load()
			for _, change := range [][]string{
				{"light.a.type = 'point'", "light.a.position = [0, 2, 2]", "light.a.shadow = false"},
				{"light.b.type = 'sun'", "light.b.position = [1, 2, 1]"},
				{"fog.density = 0.2"},
				{"light.c.type = 'spot'", "light.c.position = [0, 3, 0]", "light.c.softness = 0.2"},
				{"fog.mode = 'linear'"},
				{"light.d.type = 'point'", "light.d.position = [1, 1, 2]", "light.d.range = 4"},
				{"light.e.type = 'sun'"},
			} {
				now := rig.Set(change...).Light().Pixels
				if compiled.Load() != atFirst || slices.Equal(now, last) {
					t.Fatalf("%q compiled %d pipelines, or changed nothing", change, compiled.Load()-atFirst)
				}
				last = now
			}
		})
	}
}
