package vk_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"unsafe"

	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// runWithCache opens a device whose driver is some versions newer, compiles a pipeline, and closes it. It returns
// the data that the driver was given, and the data that the driver gave back.
func runWithCache(t *testing.T, folder string, newer uint32) (given, returned []byte) {
	t.Helper()
	loader := fault.Loader(t, fault.Hooks{
		"vkGetPhysicalDeviceProperties2": func(c *fault.Call) vulkan.Result {
			c.Pass()
			fault.Arg[vulkan.PhysicalDeviceProperties2](c, 1).Properties.DriverVersion += newer
			return vulkan.Success
		},
		"vkCreatePipelineCache": func(c *fault.Call) vulkan.Result {
			info := fault.Arg[vulkan.PipelineCacheCreateInfo](c, 1)
			given = slices.Clone(unsafe.Slice((*byte)(info.PInitialData), info.InitialDataSize))
			return c.Pass()
		},
		"vkGetPipelineCacheData": func(c *fault.Call) vulkan.Result {
			result := c.Pass()
			if data := fault.Arg[byte](c, 3); data != nil {
				returned = slices.Clone(unsafe.Slice(data, *fault.Arg[uintptr](c, 2)))
			}
			return result
		},
	})
	device, err := vk.OpenThrough(loader, vk.Options{Validate: true, Logger: gputest.Logger(t), PipelineCache: folder})
	gputest.Check(t, err)
	_, err = device.Pipeline(vk.Program{Compute: spirv.Builtin("scatter/entropy.comp")}, vk.Targets{})
	gputest.Check(t, err)
	gputest.Check(t, device.Close())
	return given, returned
}

func onlyFileIn(t *testing.T, folder string) string {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(folder, "*"))
	if len(files) != 1 {
		t.Fatalf("%s holds %q", folder, files)
	}
	return files[0]
}

func TestThePipelineCacheLastsUnlessItIsStaleOrDamaged(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "not", "yet")
	given, saved := runWithCache(t, folder, 0)
	if len(given) > 0 || len(saved) == 0 {
		t.Fatalf("the first run was given %d bytes, and saved %d", len(given), len(saved))
	}
	if given, _ := runWithCache(t, folder, 0); !bytes.Equal(given, saved) {
		t.Errorf("the second run was given %x, want %x", given, saved)
	}
	path := onlyFileIn(t, folder)
	whole, err := os.ReadFile(path)
	gputest.Check(t, err)
	flipped := slices.Clone(whole)
	flipped[len(flipped)-1] ^= 1
	for what, content := range map[string][]byte{"flipped": flipped, "cut short": whole[:len(whole)-1], "empty": nil} {
		gputest.Check(t, os.WriteFile(path, content, 0o666))
		if given, _ := runWithCache(t, folder, 0); len(given) > 0 {
			t.Errorf("a file that is %s reached the driver", what)
		}
		if given, _ := runWithCache(t, folder, 0); len(given) == 0 {
			t.Errorf("a file that is %s was not replaced", what)
		}
	}
	if given, _ := runWithCache(t, folder, 1); len(given) > 0 {
		t.Error("a newer driver was given the old one's data")
	}
	onlyFileIn(t, folder)
}

func TestWhereThePipelineCacheIsKept(t *testing.T) {
	home := t.TempDir()
	t.Chdir(t.TempDir())
	t.Setenv("XDG_CACHE_HOME", home)
	folder := filepath.Join(home, "tarn", "pipelines")
	runWithCache(t, vk.NoPipelineCache, 0)
	for _, path := range []string{folder, vk.NoPipelineCache} {
		if _, err := os.Stat(path); err == nil {
			t.Errorf("with no cache, %s was made", path)
		}
	}
	runWithCache(t, "", 0)
	runWithCache(t, filepath.Join(onlyFileIn(t, folder), "a folder that cannot be"), 0)
}
