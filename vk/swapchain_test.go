//go:build cgo && linux

package vk_test

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/internal/xvfb"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/window"
)

// screen is a renderer in a real window. Validation reports what it leaks when the test ends.
type screen struct {
	*tarn.Renderer
	t       *testing.T
	window  *window.Window
	desktop xvfb.Desktop
	id      string
}

func newScreen(t *testing.T) *screen {
	runtime.LockOSThread() // on X11 any one thread can stand in for the main one
	s := &screen{t: t, desktop: xvfb.StartDesktop(t)}
	t.Setenv("DISPLAY", s.desktop.Display)
	var err error
	s.window, err = window.Open("swapchain", 64, 48)
	gputest.Check(t, err)
	t.Cleanup(s.window.Close)
	s.Renderer, err = tarn.New(rendertest.Scene(t, "object.box = { shape = 'box', material.unlit = true }"),
		rendertest.Options(t, tarn.Options{Window: s.window}))
	gputest.Check(t, err)
	t.Cleanup(func() { gputest.Check(t, s.Close()) })
	s.id = s.desktop.Focus("swapchain")
	return s
}

// frame takes in events and draws once.
func (s *screen) frame() error {
	return s.window.Run(s.Renderer, func(float64) error {
		s.window.Stop()
		return nil
	})
}

func (s *screen) frames(count int) {
	s.t.Helper()
	for range count {
		gputest.Check(s.t, s.frame())
	}
}

func (s *screen) drawUntil(what string, so func() bool) {
	s.t.Helper()
	xvfb.Eventually(s.t, what, func() bool {
		s.frames(1)
		return so()
	})
}

// intercept puts a function in a command's place. It gets the second argument, and the real call.
func (s *screen) intercept(command string, instead func(second uintptr, call func() vulkan.Result) vulkan.Result) {
	var original uintptr
	original = s.Device().Replace(command, purego.NewCallback(func(a, b, c, d, e, f uintptr) uintptr {
		return uintptr(instead(b, func() vulkan.Result {
			result, _, _ := purego.SyscallN(original, a, b, c, d, e, f)
			return vulkan.Result(result)
		}))
	}))
}

// count returns the number of a command's calls from now on.
func (s *screen) count(command string) *int {
	calls := new(int)
	s.intercept(command, func(_ uintptr, call func() vulkan.Result) vulkan.Result {
		*calls++
		return call()
	})
	return calls
}

// spoil returns a queue of results that the command's next calls give. Success lets a call through.
// With perform, the call is made all the same.
func (s *screen) spoil(command string, perform bool) *[]vulkan.Result {
	queue := new([]vulkan.Result)
	s.intercept(command, func(_ uintptr, call func() vulkan.Result) (result vulkan.Result) {
		if len(*queue) > 0 {
			result, *queue = (*queue)[0], (*queue)[1:]
		}
		if result == vulkan.Success {
			return call()
		}
		if perform || result == vulkan.SuboptimalKHR {
			call()
		}
		return result
	})
	return queue
}

func TestTwoHundredResizesAndMinimising(t *testing.T) {
	gputest.SkipIfShort(t)
	s := newScreen(t)
	made, presented := s.count("vkCreateSwapchainKHR"), s.count("vkQueuePresentKHR")
	for i := range 200 {
		width, height := 40+i*37%101, 30+i*11%53
		s.desktop.Do("windowsize", s.id, fmt.Sprint(width), fmt.Sprint(height))
		s.drawUntil("the new size", func() bool {
			w, h := s.Size()
			return w == width && h == height
		})
	}
	if *made < 200 || *presented < 200 {
		t.Errorf("%d swapchains were made, and %d frames shown", *made, *presented)
	}

	s.desktop.Do("windowminimize", s.id)
	s.drawUntil("minimising", func() bool { width, _ := s.window.Size(); return width == 0 })
	*presented = 0
	s.frames(2)
	if *presented != 0 {
		t.Errorf("%d frames were shown while minimised", *presented)
	}
	s.desktop.Do("windowactivate", s.id)
	s.drawUntil("a frame after restoring", func() bool { return *presented > 0 })
}

func TestEachImageHasItsOwnPresentSemaphore(t *testing.T) {
	s := newScreen(t)
	chain, err := s.Device().NewSwapchain()
	gputest.Check(t, err)
	_, err = chain.Acquire()
	gputest.Check(t, err)
	all := chain.PresentSemaphores()
	slices.Sort(all)
	if len(all) < 2 || len(slices.Compact(slices.Clone(all))) != len(all) {
		t.Errorf("the images' semaphores are %x", all)
	}
	chain.Destroy()

	s.frames(3)
	type image struct {
		swapchain vulkan.SwapchainKHR
		index     uint32
	}
	semaphores, images := map[image]vulkan.Semaphore{}, map[vulkan.Semaphore]image{}
	s.intercept("vkQueuePresentKHR", func(address uintptr, call func() vulkan.Result) vulkan.Result {
		info := *(**vulkan.PresentInfoKHR)(unsafe.Pointer(&address))
		shown, waited := image{*info.PSwapchains, *info.PImageIndices}, *info.PWaitSemaphores
		if other, used := images[waited]; used && other != shown || semaphores[shown] != 0 && semaphores[shown] != waited {
			t.Errorf("%v waits for %x, after %v", shown, waited, semaphores)
		}
		semaphores[shown], images[waited] = waited, shown
		return call()
	})
	s.frames(30)
	if len(images) == 0 {
		t.Error("nothing was presented")
	}
}

func TestAnOutOfDateSwapchainIsMadeAgain(t *testing.T) {
	s := newScreen(t)
	s.frames(3)
	made, presented := s.count("vkCreateSwapchainKHR"), s.count("vkQueuePresentKHR")
	for command, results := range map[string]*[]vulkan.Result{
		"acquiring": s.spoil("vkAcquireNextImageKHR", false), "presenting": s.spoil("vkQueuePresentKHR", true),
	} {
		for _, result := range []vulkan.Result{vulkan.ErrorOutOfDateKHR, vulkan.SuboptimalKHR} {
			*results, *made, *presented = []vulkan.Result{result}, 0, 0
			s.frames(4)
			if *made != 1 || *presented < 3 {
				t.Errorf("after %v in %s, %d swapchains were made and %d frames shown", result, command, *made, *presented)
			}
		}
	}
}

func TestVSyncChoosesAModeThatIsOffered(t *testing.T) {
	s := newScreen(t)
	s.frames(1)
	var modes []vulkan.PresentModeKHR
	s.intercept("vkCreateSwapchainKHR", func(address uintptr, call func() vulkan.Result) vulkan.Result {
		modes = append(modes, (*(**vulkan.SwapchainCreateInfoKHR)(unsafe.Pointer(&address))).PresentMode)
		return call()
	})
	choose := func(choices ...vk.VSync) {
		for _, vsync := range choices {
			gputest.Check(t, s.SetVSync(vsync))
			s.frames(2)
		}
	}
	choose(vk.VSyncOn, vk.VSyncMailbox, vk.VSyncMailbox, vk.VSyncOn)
	s.intercept("vkGetPhysicalDeviceSurfacePresentModesKHR", func(uintptr, func() vulkan.Result) vulkan.Result {
		return vulkan.Success // and offers none
	})
	choose(vk.VSyncOff)
	if want := []vulkan.PresentModeKHR{vulkan.PresentModeMailboxKHR, vulkan.PresentModeFifoKHR, vulkan.PresentModeFifoKHR}; !slices.Equal(modes, want) {
		t.Errorf("swapchains were made with the modes %v, want %v", modes, want)
	}
	if s.SetVSync(-1) == nil {
		t.Error("a wrong choice was taken")
	}
}

func TestEachFailureInMakingASwapchainIsAnErrorAndLeaksNothing(t *testing.T) {
	s := newScreen(t)
	s.frames(3)
	acquiring, presented := s.spoil("vkAcquireNextImageKHR", false), s.count("vkQueuePresentKHR")
	for _, command := range []string{"vkCreateSwapchainKHR", "vkGetSwapchainImagesKHR", "vkCreateSemaphore"} {
		results := s.spoil(command, false)
		for spared := 0; len(*results) == 0; spared++ {
			*acquiring = []vulkan.Result{vulkan.ErrorOutOfDateKHR}
			*results = append(make([]vulkan.Result, spared), vulkan.ErrorOutOfHostMemory)
			err := errors.Join(s.frame(), s.frame())
			if failed := len(*results) == 0; failed != errors.Is(err, vk.ErrOutOfMemory) || !failed && spared == 0 {
				t.Errorf("call %d of %s: %v", spared+1, command, err)
			}
			*presented = 0
			s.frames(1)
			if *presented != 1 {
				t.Errorf("no frame is shown after call %d of %s failed", spared+1, command)
			}
		}
		*results = nil
	}
}

func TestClosingInTheMiddleOfAFrame(t *testing.T) {
	gputest.SkipIfShort(t)
	for name, finish := range map[string]func(*screen){
		"with frames in flight": func(s *screen) { gputest.Check(s.t, s.Close()) },
		"with an image acquired": func(s *screen) {
			*s.spoil("vkQueueSubmit2", false) = []vulkan.Result{vulkan.ErrorOutOfHostMemory}
			if err := s.Draw(); !errors.Is(err, vk.ErrOutOfMemory) {
				s.t.Errorf("got %v", err)
			}
		},
		"the renderer, from its own update": func(s *screen) {
			if err := s.window.Run(s.Renderer, func(float64) error { return s.Close() }); !errors.Is(err, vk.ErrClosed) {
				s.t.Errorf("got %v", err)
			}
		},
		"the window, before its renderer": func(s *screen) {
			gputest.Check(s.t, s.window.Run(s.Renderer, func(float64) error {
				s.window.Close()
				return nil
			}))
			gputest.Check(s.t, s.Draw())
		},
		"by the window manager": func(s *screen) {
			pressed := false
			gputest.Check(s.t, s.window.Run(s.Renderer, func(float64) error {
				if !pressed {
					pressed = true
					s.desktop.Do("key", "alt+F4")
				}
				return nil
			}))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScreen(t)
			s.frames(3)
			finish(s)
		})
	}
}

func TestAStallRunsABoundedNumberOfTicksAndAPauseNone(t *testing.T) {
	s := newScreen(t)
	ticksAfterAStall := func() int64 {
		var ticks []int64
		gputest.Check(t, s.window.Run(s.Renderer, func(float64) error {
			stats, err := s.Stats()
			ticks = append(ticks, stats.Ticks)
			switch len(ticks) {
			case 1:
				s.desktop.Do("sleep", "0.7")
			case 3:
				s.window.Stop()
			}
			return err
		}))
		return ticks[2] - ticks[1]
	}
	if ticks := ticksAfterAStall(); ticks != 15 {
		t.Errorf("%d ticks ran, where a quarter of a second has 15", ticks)
	}
	s.window.Paused = true
	if ticks := ticksAfterAStall(); ticks != 0 {
		t.Errorf("%d ticks ran in a pause", ticks)
	}
}

// Vulkan allows a window one swapchain at a time, though not every driver enforces it.
func TestRenderersTakeTurnsAtAWindow(t *testing.T) {
	s := newScreen(t)
	s.frames(2)
	made, destroyed := s.count("vkCreateSwapchainKHR"), s.count("vkDestroySwapchainKHR")
	presented := s.count("vkQueuePresentKHR")
	next, err := tarn.New(rendertest.Scene(t, "object.ball = { shape = 'sphere' }"),
		tarn.Options{Device: s.Device(), Window: s.window})
	gputest.Check(t, err)
	t.Cleanup(func() { gputest.Check(t, next.Close()) })
	if *made != 0 || *presented != 0 {
		t.Errorf("loading behind another renderer made %d swapchains, and showed %d images", *made, *presented)
	}
	for turn, r := range []*tarn.Renderer{next, s.Renderer, next} {
		gputest.Check(t, r.Draw())
		if *made != *destroyed || *presented != turn+1 {
			t.Errorf("by turn %d, %d swapchains were made and %d destroyed, and %d frames shown", turn, *made, *destroyed, *presented)
		}
	}
}
