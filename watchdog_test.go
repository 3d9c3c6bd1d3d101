package tarn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/internal/vulkan"
)

// The work is counted and not run, which would take minutes. Package graph tests that slices compute the same.
func TestTheHeaviestPassesAreSpreadOverSubmissions(t *testing.T) {
	gputest.SkipIfShort(t)
	row := "[" + strings.Repeat("1, -1, ", 31) + "1]"
	for name, heavy := range map[string]struct {
		toml string
		// steps is the least that it can be taken to cost.
		steps float64
	}{
		"n-body": {"particles.stars = { count = 65536, attraction = 1, size = 0 }", 65536 * 65536},
		"drops":  {"water = { size = 16, local.size = 512, drop = [" + strings.Repeat("{ radius = 1000 },", 16384) + "] }", 512 * 512 * 16384},
		"kernel": {fmt.Sprintf(`texture.cells = { type = "automaton", size = 1024 }
texture.it = { type = "convolve", source = "cells", kernel = [%s] }
object.it = { shape = "box", material = { unlit = true, texture = "it" } }`, strings.Repeat(row+",", 63)), 1024 * 1024 * 63 * 63},
		"oversampled scatter": {`object.it = { shape = "box", material.unlit = true }
scatter.it = { object = "it", oversample = 8, size = 32, displace = {} }`, 128 * 128 * 8 * 8 * 32 * 32},
	} {
		t.Run(name, func(t *testing.T) {
			submissions := 0
			drop := func(*fault.Call) vulkan.Result { return vulkan.Success }
			device := fault.Device(t, fault.Hooks{
				"vkCmdDispatch": drop, "vkCmdDispatchBase": drop, "vkCmdDraw": drop, "vkCmdDrawIndexed": drop,
				"vkQueueSubmit2": func(c *fault.Call) vulkan.Result {
					submissions++
					return c.Pass()
				},
			})
			rig := rendertest.NewWith(t, rendertest.Scene(t, heavy.toml), tarn.Options{Device: device, Width: 128, Height: 128, Quality: tarn.QualityLow})
			submissions = 0
			gputest.Check(t, rig.After(1.0/60).Draw())
			if least := int(heavy.steps / tuning.SubmissionWork(device.Info())); submissions < least {
				t.Errorf("a tick and a frame took %d submissions, want at least %d", submissions, least)
			}
		})
	}
}
