//go:build cgo && linux

package vk_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/internal/xvfb"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/window"
)

func TestAWindowShowsProgressUntilItsFirstFrame(t *testing.T) {
	runtime.LockOSThread()
	desktop := xvfb.StartDesktop(t)
	t.Setenv("DISPLAY", desktop.Display)
	w, err := window.Open("waiting", 200, 100)
	gputest.Check(t, err)
	t.Cleanup(w.Close)
	id := desktop.Focus("waiting")

	presented, bars := 0, []uint32{}
	device, err := vk.OpenThrough(fault.Loader(t, fault.Hooks{
		"vkQueuePresentKHR": func(c *fault.Call) vulkan.Result {
			presented++
			return c.Pass()
		},
		"vkCmdClearAttachments": func(c *fault.Call) vulkan.Result {
			bars = append(bars, fault.Arg[vulkan.ClearRect](c, 4).Rect.Extent.Width)
			return c.Pass()
		},
	}), vk.Options{Window: w, Validate: true, Logger: gputest.Logger(t), PipelineCache: vk.NoPipelineCache})
	gputest.Check(t, err)
	t.Cleanup(func() { gputest.Check(t, device.Close()) })

	progress := rendertest.ProgressFunc(func(done, total int) {
		w.ShowProgress(done, total)
		want := "waiting"
		if done < total {
			want = fmt.Sprintf("%d of %d)", done, total)
		}
		xvfb.Eventually(t, want, func() bool { return strings.HasSuffix(desktop.Do("getwindowname", id), want) })
	})
	rig := rendertest.NewWith(t, rendertest.Scene(t, ""), tarn.Options{Device: device, Window: w, Progress: progress})
	if last := len(bars) - 1; presented < 2 || bars[0] != 100 || bars[last-1] != 100 || bars[last] != 100 { // the track, then the fill
		t.Fatalf("%d pictures were shown, with bars %d wide", presented, bars)
	}

	rig.DrawImage()
	presented = 0
	rig.Show(rendertest.Scene(t, "object.box = { shape = 'box', material.unlit = true }"))
	if presented > 0 {
		t.Error("a bar replaced the last frame")
	}
}
