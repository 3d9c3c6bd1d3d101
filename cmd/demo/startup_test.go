package main

import (
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/scene/file"
)

// Draws and dispatches are dropped, as a software device would spend its time compiling them again.
func TestNoBuiltInSceneCompilesAfterItHasLoaded(t *testing.T) {
	gputest.SkipIfShort(t)
	var compiled atomic.Int32
	count := func(c *fault.Call) vulkan.Result {
		compiled.Add(1)
		return c.Pass()
	}
	drop := func(*fault.Call) vulkan.Result { return vulkan.Success }
	device := fault.Device(t, fault.Hooks{
		"vkCreateGraphicsPipelines": count, "vkCreateComputePipelines": count,
		"vkCmdDraw": drop, "vkCmdDrawIndexed": drop, "vkCmdDispatch": drop, "vkCmdDispatchBase": drop,
	})
	load := func(name string, tuning tarn.Tuning) {
		t.Run(name, func(t *testing.T) {
			s, err := (&source{name: name}).read(file.Options{})
			gputest.Check(t, err)
			rig := rendertest.NewWith(t, s, tarn.Options{Device: device, Width: 64, Height: 36, Tuning: tuning})
			loaded := compiled.Load()
			for range 4 {
				gputest.Check(t, rig.Draw())
				rig.After(0.1)
			}
			if late := compiled.Load() - loaded; late > 0 {
				t.Errorf("%d pipelines were compiled late", late)
			}
		})
	}
	for _, name := range sceneNames() {
		load(name, tarn.TuningGPU)
	}
	load("pool", tarn.TuningSoftware)
}

func TestTheFlagMovesThePipelineCacheOrTurnsItOff(t *testing.T) {
	home := t.TempDir()
	p := newPlace(t, "XDG_CACHE_HOME="+home)
	p.write("s.toml", "version = 1")
	count := func(folder ...string) int {
		files, _ := filepath.Glob(filepath.Join(append(folder, "*.bin")...))
		return len(files)
	}
	const run = "s.toml --headless --frames 0 --size 8x8 --pipeline-cache="
	p.succeed(run + "off")
	p.succeed(run + "mine")
	if count(p.folder, "mine") != 1 || count(p.folder, "off") != 0 || count(home, "tarn", "pipelines") != 0 {
		t.Error("the cache is not in the folder that was named, or is elsewhere too")
	}
	p.succeed(run)
	if count(home, "tarn", "pipelines") != 1 {
		t.Error("there is no cache in the user's cache folder")
	}
}
