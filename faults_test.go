package tarn_test

import (
	"errors"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// live starts a renderer, draws, resizes and reads the image, and stops at the first error. What it
// leaks, Close reports, or else the owner's validation when the test ends.
func live(t *testing.T, owner *vk.Device, judge func(string) vulkan.Result) error {
	device, err := fault.Adopt(t, owner, judge)
	if err != nil {
		return err
	}
	defer func() { gputest.Check(t, device.Close()) }()
	r, err := tarn.New(rendertest.Scene(t, screen, "texture.it.mipmaps=false", "render.msaa=4"), rendertest.Options(t, tarn.Options{Device: device, Width: 4, Height: 4}))
	if err != nil {
		return err
	}
	defer r.Close()
	r.Profile(true)
	for _, step := range []func() error{func() error { return r.Advance(0.02) }, r.Draw, func() error { return r.Resize(5, 5) }} {
		if err := step(); err != nil {
			return err
		}
	}
	_, err = r.Image()
	return err
}

func TestEachFailureInTurnIsAnErrorAndLeaksNothing(t *testing.T) {
	gputest.SkipIfShort(t)
	owner := gputest.Device(t)
	for doomed := 1; !t.Failed(); doomed++ {
		calls, failed := 0, ""
		err := live(t, owner, func(command string) vulkan.Result {
			calls++
			if calls != doomed {
				return vulkan.Success
			}
			failed = command
			return vulkan.ErrorOutOfDeviceMemory
		})
		if failed == "" {
			t.Logf("%d calls failed in turn", doomed-1)
			if err != nil || doomed < 50 {
				t.Errorf("with no fault, after %d calls: %v", calls, err)
			}
			return
		}
		if !errors.Is(err, vk.ErrOutOfMemory) {
			t.Errorf("call %d, %s, failed and the error was %v", doomed, failed, err)
		}
	}
}

func TestALostDeviceIsATypedErrorAndAnotherRendererWorks(t *testing.T) {
	owner, submissions := gputest.Device(t), 0
	err := live(t, owner, func(command string) vulkan.Result {
		if command == "vkQueueSubmit2" {
			submissions++
			if submissions > 2 {
				return vulkan.ErrorDeviceLost
			}
		}
		return vulkan.Success
	})
	if !errors.Is(err, vk.ErrDeviceLost) {
		t.Errorf("got %v", err)
	}
	gputest.Check(t, live(t, owner, func(string) vulkan.Result { return vulkan.Success }))
}
