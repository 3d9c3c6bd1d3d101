package tarn_test

import (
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
object.ghost = { shape = "sphere", material = { opacity = 0.5, unlit = true } }`).Objects
	gputest.Check(t, rig.Precompile(guests...))
	ahead := compiled.Load()

	rig.Scene().Objects = append(rig.Scene().Objects, guests...)
	rig.After(0.1).Picture()
	if ahead == atLoad || compiled.Load() != ahead || reported != int(ahead) {
		t.Errorf("there were %d pipelines at the start, %d ahead and %d at last; %d were reported", atLoad, ahead, compiled.Load(), reported)
	}

	broken := scene.NewObject("broken", scene.NewModel(&scene.Mesh{Indices: []uint32{0, 1, 2}}))
	for want, object := range map[string]*scene.Object{"broken": broken, "model": {Name: "empty"}, "object": nil} {
		if err := rig.Precompile(object); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	rig.Picture()
}
